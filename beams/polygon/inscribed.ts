import type { Corner } from '../contour.ts';
import { around, distanceToEdge, midpoint, squaredDistance } from './plane.ts';
import { Triangulation, turnsOf } from './triangulation.ts';

/** The radius may fall short by this share. */
const PRECISION = 0.002;

/**
 * The radius of the largest circle within a simple, anticlockwise polygon, by halving every triangle that could
 * hold a better centre. The mean distance to two edges bounds the radius, and being convex it is greatest at a
 * corner of the triangle. That bound is exact between parallel edges, so a thin wall needs no search.
 */
export function inscribedRadius(corners: readonly Corner[]): number {
  const distances = (point: Corner): number[] =>
    corners.map((corner, i) => distanceToEdge(point, corner, around(corners, i + 1)));
  const probes = corners.map((point) => ({ point, distances: distances(point) }));
  const queue = new Triangulation(corners).triangles().map((triangle) => triangle.map((i) => probes[i]));
  const length = ([a, b]: typeof probes): number => squaredDistance(a.point, b.point);
  let radius = 0;
  for (const triangle of queue) {
    const [a, b, c] = turnsOf(triangle).reduce((longest, edge) => (length(edge) > length(longest) ? edge : longest));
    const point = midpoint(a.point, b.point);
    const middle = { point, distances: distances(point) };
    const clearance = Math.min(...middle.distances);
    const nearest = middle.distances.indexOf(clearance);
    radius = Math.max(radius, clearance);
    const enough = 2 * radius * (1 + PRECISION);
    const bounds = (edge: number): boolean =>
      triangle.every(({ distances }) => distances[nearest] + distances[edge] <= enough);
    if (!corners.some((_, edge) => bounds(edge))) queue.push([a, middle, c], [middle, b, c]);
  }
  return radius;
}
