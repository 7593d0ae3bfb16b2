import { expect, test } from 'vitest';
import { partsFor, subdivide, valueAt } from '../../../../src/scene/output/viewer/smoothing.ts';

/** Poses along the unit circle about z. */
const arc = (count, step) =>
  Float32Array.from(
    Array.from({ length: count }, (_, i) => {
      const angle = i * step;
      return [Math.sin(angle), -Math.cos(angle), 0, 0, 0, Math.sin(angle / 2), Math.cos(angle / 2)];
    }).flat(),
  );

test('stations between those on a circle lie on it, far nearer than the chord does', () => {
  const [coarse, fine] = [arc(5, 0.5), arc(17, 0.125)];
  expect([partsFor([arc(5, 0)]), partsFor([arc(5, 0.1), coarse])]).toEqual([1, 4]);
  const errors = subdivide(new Float32Array(fine.length), coarse, 4).map((value, i) => Math.abs(value - fine[i]));
  expect(Math.max(...errors)).toBeLessThan(0.1 * (1 - Math.cos(0.25)));
  expect([0, 0.25, 1].map((station) => valueAt(Float32Array.of(2, 6), station))).toEqual([2, 3, 6]);
});
