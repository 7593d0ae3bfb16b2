import { expect, test } from 'vitest';
import { gaussLegendre } from '../../math/quadrature.ts';

test.each([1, 2, 3, 5, 10, 32])('%i ascending points integrate every power below twice their number', (count) => {
  const { points, weights } = gaussLegendre(count);
  expect(points).toHaveLength(count);
  expect(points).toEqual(points.toSorted());
  for (let power = 0; power < 2 * count; power++) {
    expect(points.reduce((sum, x, i) => sum + weights[i] * x ** power, 0)).toBeCloseTo(1 / (power + 1), 14);
  }
});

test('a rule is built once', () => {
  expect(gaussLegendre(4)).toBe(gaussLegendre(4));
});
