import type { Corner } from '../contour.ts';
import { around, orientation, spanOf, squaredDistance, trueCorners } from './plane.ts';
import { Triangulation, turnsOf } from './triangulation.ts';

/** A corner within this share of the span from the line through its neighbours is straight. */
const STRAIGHT = 1e-12;

/**
 * Cuts a polygon contour along diagonals into convex parts, each anticlockwise with no three corners in a line.
 * Triangles merge across every diagonal that is not needed, the longest first. That leaves at most two cuts for
 * each reflex corner (Hertel and Mehlhorn 1983).
 */
export function convexParts(corners: readonly Corner[]): Corner[][] {
  const tolerance = STRAIGHT * spanOf(corners);
  const isConvex = (ring: Corner[]): boolean =>
    ring.every((corner, i) => {
      const [before, after] = [around(ring, i - 1), around(ring, i + 1)];
      return orientation(before, corner, after) >= -tolerance * Math.sqrt(squaredDistance(before, after));
    });
  if (isConvex([...corners])) return [[...corners]];

  let parts = new Triangulation(corners).triangles().map((triangle) => triangle.map((i) => corners[i]));
  const edges = parts.flatMap(turnsOf).sort(([a, b], [c, d]) => squaredDistance(c, d) - squaredDistance(a, b));
  for (const [a, b] of edges) {
    const sides = parts.filter((part) => part.includes(a) && part.includes(b));
    // The corners of a part come in the order of the whole outline.
    const merged = corners.filter((corner) => sides.some((side) => side.includes(corner)));
    if (sides.length === 2 && isConvex(merged)) parts = [...parts.filter((part) => !sides.includes(part)), merged];
  }
  return parts.map((part) => trueCorners(part, tolerance));
}
