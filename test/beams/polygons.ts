import { randomArrays } from '../math/numerics.ts';

const pairs = (...flat) => Array.from({ length: flat.length / 2 }, (_, i) => [flat[2 * i], flat[2 * i + 1]]);

export const box = (height, width) => pairs(0, 0, height, 0, height, width, 0, width);
export const angle = (a, b, t) => pairs(0, 0, a, 0, a, t, t, t, t, b, 0, b);
export const channel = (web, flange, t) =>
  pairs(0, 0, web, 0, web, flange, web - t, flange, web - t, t, t, t, t, flange, 0, flange);
export const tee = (b, h, t) => pairs(-b, 0, b, 0, b, t, t / 2, t, t / 2, h, -t / 2, h, -t / 2, t, -b, t);

/** Corners at even angles, with radii from `radiusOf(index)`. */
export const radial = (count, radiusOf) =>
  Array.from({ length: count }, (_, i) => turned([[radiusOf(i), 0]], (2 * Math.PI * i) / count)[0]);
export const star = (tips, inner) => radial(2 * tips, (i) => (i % 2 ? inner : 1));
export const oval = (count, a, b) => radial(count, () => 1).map(([y, z]) => [a * y, b * z]);

/** Teeth of width 1 with gaps of 1, on a back of thickness 1. Many of its corners lie in a line. */
export const comb = (teeth, height) => [
  ...pairs(0, 0, 2 * teeth - 1, 0),
  ...Array.from({ length: teeth }, (_, i) => 2 * (teeth - i) - 1)
    .flatMap((y) => pairs(y, 1, y, height, y - 1, height, y - 1, 1))
    .slice(1, -1),
];

export function jagged(seed, count) {
  const radii = randomArrays(seed)(count, 0.8);
  return radial(count, (i) => 1 + radii[i]);
}

export function turned(points, by) {
  const [cos, sin] = [Math.cos(by), Math.sin(by)];
  return points.map(([y, z]) => [cos * y - sin * z, sin * y + cos * z]);
}

export const edgesOf = (points) => points.map((point, i) => [point, points[(i + 1) % points.length]]);
export const areaOf = (points) => edgesOf(points).reduce((sum, [a, b]) => sum + (a[0] * b[1] - a[1] * b[0]) / 2, 0);

/** By the parity of the edges that a ray crosses. */
export const contains = (points, y, z) =>
  edgesOf(points).filter(([a, b]) => a[1] > z !== b[1] > z && y < a[0] + ((z - a[1]) * (b[0] - a[0])) / (b[1] - a[1]))
    .length %
    2 ===
  1;
