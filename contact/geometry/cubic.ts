/** Bounds on a cubic Bézier curve, from its control points. */
import type { Vector } from '../../math/vector.ts';

/** Numbers in one element's four control points. */
export const CONTROL = 12;
/** The most that the two inner Bernstein polynomials add up to. */
export const INNER_WEIGHT = 0.75;

/** The least of x · direction over the control points of the cubic at `at`, and so a bound for all of it. */
export function leastAlong(direction: Vector, points: Float64Array, at: number): number {
  const x = direction[0];
  const y = direction[1];
  const z = direction[2];
  let least = Number.POSITIVE_INFINITY;
  for (let i = at; i < at + CONTROL; i += 3)
    least = Math.min(least, x * points[i] + y * points[i + 1] + z * points[i + 2]);
  return least;
}

/** The squared distance from the point at `at` in `from` to the chord of the cubic at `start` in `points`. */
export function offChordSquared(from: Float64Array, at: number, points: Float64Array, start: number): number {
  const ux = points[start + 9] - points[start];
  const uy = points[start + 10] - points[start + 1];
  const uz = points[start + 11] - points[start + 2];
  const x = from[at] - points[start];
  const y = from[at + 1] - points[start + 1];
  const z = from[at + 2] - points[start + 2];
  const along = (x * ux + y * uy + z * uz) / (ux * ux + uy * uy + uz * uz);
  const foot = along > 0 ? Math.min(along, 1) : 0;
  return (x - foot * ux) ** 2 + (y - foot * uy) ** 2 + (z - foot * uz) ** 2;
}

/** How far the cubic with the control points at `at` can stray from its chord. */
export function bulgeOf(points: Float64Array, at: number): number {
  const worst = Math.max(offChordSquared(points, at + 3, points, at), offChordSquared(points, at + 6, points, at));
  return INNER_WEIGHT * Math.sqrt(worst);
}

/** The furthest that a control point of the cubic at `at` lies from its counterpart. */
export function shiftOf(here: Float64Array, there: Float64Array, at: number): number {
  const atFirst = Math.max(apartSquared(here, there, at), apartSquared(here, there, at + 3));
  const atLast = Math.max(apartSquared(here, there, at + 6), apartSquared(here, there, at + 9));
  return Math.sqrt(Math.max(atFirst, atLast));
}

function apartSquared(here: Float64Array, there: Float64Array, at: number): number {
  const x = here[at] - there[at];
  const y = here[at + 1] - there[at + 1];
  const z = here[at + 2] - there[at + 2];
  return x * x + y * y + z * z;
}
