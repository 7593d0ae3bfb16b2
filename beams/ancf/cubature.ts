/**
 * Integrals over a section from its outline alone (Sommariva and Vianello 2009). By Green's formula
 * ∬ f dy dz = ∮ F dz with F = ∫ f dy from the line y = 0, and a quadrature rule does each of the two.
 */

import { gaussLegendre } from '../../math/quadrature.ts';
import type { Contour, Corner } from '../contour.ts';
import { lagrange } from '../cutout.ts';

/** Where an outline is not convex, some lie outside it, and some weights are negative. */
interface CubaturePoint {
  readonly y: number;
  readonly z: number;
  readonly weight: number;
}

/** A rule that is exact for polynomials up to the given degree. */
export function cubatureOf(contour: Contour, degree: number): CubaturePoint[] {
  const { points, weights } = gaussLegendre(Math.ceil((degree + 1) / 2));
  return boundaryOf(contour, degree + 1)
    .filter(({ y, weight }) => y * weight !== 0)
    .flatMap(({ y, z, weight }) => Array.from(points, (t, i) => ({ y: t * y, z, weight: weights[i] * y * weight })));
}

/**
 * As exact a rule with (degree + 1)² points, however many corners the outline has. They form a grid over the given
 * ones, and each takes the integral of its Lagrange polynomial as its weight.
 */
export function condense(rule: readonly CubaturePoint[], degree: number): CubaturePoint[] {
  const [ys, zs] = (['y', 'z'] as const).map((axis) => {
    const low = rule.reduce((least, point) => Math.min(least, point[axis]), Number.POSITIVE_INFINITY);
    const high = rule.reduce((most, point) => Math.max(most, point[axis]), Number.NEGATIVE_INFINITY);
    return Array.from(gaussLegendre(degree + 1).points, (t) => low + t * (high - low));
  });
  const weightOf = (i: number, j: number): number =>
    rule.reduce((sum, { y, z, weight }) => sum + weight * lagrange(ys, i, y) * lagrange(zs, j, z), 0);
  return ys.flatMap((y, i) => zs.map((z, j) => ({ y, z, weight: weightOf(i, j) })));
}

/** A rule for ∮ F dz. A bore is traced the other way round. */
function boundaryOf(contour: Contour, degree: number): CubaturePoint[] {
  if (contour.kind === 'polygon')
    return contour.corners.flatMap((from, i, all) => alongEdge(from, all[(i + 1) % all.length], degree));
  const [a, b] = contour.semiAxes;
  const { wall = Number.POSITIVE_INFINITY } = contour;
  return [...aroundOval(a, b, degree), ...(wall < Math.min(a, b) ? aroundOval(a - wall, wall - b, degree) : [])];
}

function alongEdge([y0, z0]: Corner, [y1, z1]: Corner, degree: number): CubaturePoint[] {
  const { points, weights } = gaussLegendre(Math.ceil((degree + 1) / 2));
  return Array.from(points, (t, i) => ({
    y: y0 + t * (y1 - y0),
    z: z0 + t * (z1 - z0),
    weight: weights[i] * (z1 - z0),
  }));
}

/** Even steps are exact for the trigonometric polynomial F dz/dθ. They come in fours, to be as symmetric as the oval. */
function aroundOval(a: number, b: number, degree: number): CubaturePoint[] {
  const count = 4 * Math.ceil((degree + 2) / 4);
  const step = (2 * Math.PI) / count;
  return Array.from({ length: count }, (_, i) => {
    const angle = (i + 0.5) * step;
    return { y: a * Math.cos(angle), z: b * Math.sin(angle), weight: b * Math.cos(angle) * step };
  });
}
