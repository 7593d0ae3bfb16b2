import fc from 'fast-check';
import { expect } from 'vitest';
import { condense, cubatureOf } from '../../beams/ancf/cubature.ts';
import { channel, edgesOf, jagged } from '../beams/polygons.ts';
import { atMost, test } from './support/case.ts';

const DEGREE = 5;
const POWERS = Array.from({ length: DEGREE + 1 }, (_, p) =>
  Array.from({ length: DEGREE + 1 - p }, (_, q) => [p, q]),
).flat();

const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
const choose = (n, k) => factorial(n) / (factorial(k) * factorial(n - k));
const oddFactorial = (n) => (n < 2 ? 1 : n * oddFactorial(n - 2));

/** Each of these gives ∬ yᵖ z^q dA. */
const ellipse = (a, b) => (p, q) =>
  p % 2 || q % 2
    ? 0
    : (2 * Math.PI * a ** (p + 1) * b ** (q + 1) * oddFactorial(p - 1) * oddFactorial(q - 1)) / oddFactorial(p + q + 2);
const box = (y0, y1, z0, z1) => (p, q) =>
  ((y1 ** (p + 1) - y0 ** (p + 1)) * (z1 ** (q + 1) - z0 ** (q + 1))) / ((p + 1) * (q + 1));
const less = (whole, hole) => (p, q) => whole(p, q) - hole(p, q);
/** A fan of triangles from the origin, each by Dirichlet's integral. */
const fan = (corners) => (p, q) => {
  let sum = 0;
  for (const [[y0, z0], [y1, z1]] of edgesOf(corners)) {
    for (let i = 0; i <= p; i++) {
      for (let j = 0; j <= q; j++) {
        const term = choose(p, i) * choose(q, j) * y0 ** i * y1 ** (p - i) * z0 ** j * z1 ** (q - j);
        sum += ((y0 * z1 - y1 * z0) * term * factorial(i + j) * factorial(p + q - i - j)) / factorial(p + q + 2);
      }
    }
  }
  return sum;
};

function worstError(contour, exact, powers = POWERS, rule = cubatureOf(contour, DEGREE)) {
  const integral = (p, q) => rule.reduce((sum, { y, z, weight }) => sum + weight * y ** p * z ** q, 0);
  return Math.max(...powers.map(([p, q]) => Math.abs(integral(p, q) - exact(p, q))));
}

const polygon = (corners) => ({ kind: 'polygon', corners });

test.for([
  ['an ellipse', { kind: 'oval', semiAxes: [1.2, 0.7] }, ellipse(1.2, 0.7)],
  ['an elliptical tube', { kind: 'oval', semiAxes: [1.2, 0.7], wall: 0.2 }, less(ellipse(1.2, 0.7), ellipse(1, 0.5))],
  ['a C', polygon(channel(1.2, 0.8, 0.1)), less(box(0, 1.2, 0, 0.8), box(0.1, 1.1, 0.1, 0.8))],
  ['a jagged polygon', polygon(jagged(3, 17)), fan(jagged(3, 17))],
])('W9 outline cubature on %s', ([, contour, exact], { check }) => {
  check('error of the area', worstError(contour, exact, [[0, 0]]), atMost(1e-14));
  check('worst error of the moments up to degree 5', worstError(contour, exact), atMost(1e-13));
});

test('outline cubature is exact on any polygon, also once condensed, but not beyond its degree', () => {
  const property = fc.property(fc.nat(), fc.integer({ min: 3, max: 30 }), (seed, count) => {
    const corners = jagged(seed, count);
    expect(worstError(polygon(corners), fan(corners))).toBeLessThan(1e-12);
    const grid = condense(cubatureOf(polygon(corners), DEGREE), DEGREE);
    expect(grid).toHaveLength(36);
    expect(worstError(null, fan(corners), POWERS, grid)).toBeLessThan(1e-12);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
  expect(worstError(polygon(jagged(3, 5)), fan(jagged(3, 5)), [[8, 0]])).toBeGreaterThan(1e-6);
});
