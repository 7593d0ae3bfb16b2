/** Places along a beam's outline. A place is an element's number plus the share of the way through it. */
import type { Vector } from '../../math/vector.ts';
import { CONTROL } from '../geometry/cubic.ts';
import type { Outline } from '../geometry/outline.ts';
import { ahead } from '../geometry/projection.ts';

/** A cubic with the given control values. */
export function bezier(p0: number, p1: number, p2: number, p3: number, xi: number): number {
  const rest = 1 - xi;
  return rest * rest * (rest * p0 + 3 * xi * p1) + xi * xi * (3 * rest * p2 + xi * p3);
}

export function pointAt(out: Vector, { points, bulge }: Outline, place: number): Vector {
  const element = Math.min(Math.floor(place), bulge.length - 1);
  for (let i = 0, at = CONTROL * element; i < 3; i++, at++) {
    out[i] = bezier(points[at], points[at + 3], points[at + 6], points[at + 9], place - element);
  }
  return out;
}

/** Goes from element to element until x lies between the planes through one's nodes, or the beam ends. */
export function elementFacing({ points, bulge }: Outline, from: number, x: Vector): number {
  let element = from;
  while (element + 1 < bulge.length && ahead(x, points, CONTROL * (element + 1), CONTROL * (element + 1)) >= 0)
    element++;
  while (element > 0 && ahead(x, points, CONTROL * element, CONTROL * element) < 0) element--;
  return element;
}
