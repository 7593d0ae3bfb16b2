import { expect } from 'vitest';

export const RADIUS = 0.001;
/** E / (1 − ν²) of steel. */
export const STEEL = 210e9 / 0.91;
export const WIRES = { radii: [RADIUS, RADIUS], angle: Math.PI / 2, force: 100, material: 'steel' } as const;

export function expectWithin(measured: number, expected: number, share: number) {
  expect(Math.abs(measured / expected - 1), `${measured} against ${expected}`).toBeLessThan(share);
}

/** The gap's curvatures and the approach that a patch's ellipsoid of pressure closes (Johnson 1985, eq. 3.40). */
export function closedBy({ semiAxes: [a, b], force }, modulus: number) {
  const sums = [0, 0, 0];
  for (let t = -40; t < 60; t += 0.25) {
    const w = b * b * Math.exp(t);
    const weight = (0.25 * w) / Math.sqrt((a * a + w) * (b * b + w) * w);
    for (const [i, factor] of [1 / (a * a + w), 1 / (b * b + w), 0.5].entries()) sums[i] += weight * factor;
  }
  const [least, greatest, approach] = sums.map((sum) => (1.5 * force * sum) / (Math.PI * modulus));
  return { least, greatest, approach };
}

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
