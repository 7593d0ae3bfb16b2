/** Plane geometry for setting up a polygon section. None of it runs during a step. */

import type { Corner } from '../contour.ts';

/** Twice the area of a triangle, positive if it runs anticlockwise. */
export function orientation(a: Corner, b: Corner, c: Corner): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

/** (b − a) · (c − a) */
export function alignment(a: Corner, b: Corner, c: Corner): number {
  return (b[0] - a[0]) * (c[0] - a[0]) + (b[1] - a[1]) * (c[1] - a[1]);
}

export function squaredDistance(a: Corner, b: Corner): number {
  return alignment(a, b, b);
}

export function midpoint(a: Corner, b: Corner): Corner {
  return [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
}

export function distanceToEdge(point: Corner, a: Corner, b: Corner): number {
  const along = Math.min(Math.max(alignment(a, b, point) / squaredDistance(a, b) || 0, 0), 1);
  return Math.sqrt((point[0] - a[0] - along * (b[0] - a[0])) ** 2 + (point[1] - a[1] - along * (b[1] - a[1])) ** 2);
}

/** The item at an index that may have gone once round the ring, either way. */
export function around<Item>(ring: readonly Item[], index: number): Item {
  return ring[(index + ring.length) % ring.length];
}

/** The greatest distance from the first point. */
export function spanOf(points: readonly Corner[]): number {
  return points.reduce((most, [y, z]) => Math.max(most, Math.hypot(y - points[0][0], z - points[0][1])), 0);
}

/** The ring without the points that lie within `tolerance` of the edge between their neighbours. */
export function trueCorners(points: readonly Corner[], tolerance: number): Corner[] {
  const ring = [...points];
  for (let count = Infinity; ring.length < count; ) {
    count = ring.length;
    for (let i = count - 1; i >= 0 && ring.length > 2; i--) {
      if (distanceToEdge(ring[i], around(ring, i - 1), around(ring, i + 1)) <= tolerance) ring.splice(i, 1);
    }
  }
  return ring;
}
