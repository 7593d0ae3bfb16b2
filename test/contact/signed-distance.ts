import type { ShapeSpec } from '../../contact/geometry/shapes.ts';
import { inner, plus } from '../math/numerics.ts';

/** The distance to a product of intervals, from how far the point lies beyond each. */
const beyond = (...excess: number[]): number =>
  Math.hypot(...excess.map((x) => Math.max(x, 0))) + Math.min(Math.max(...excess), 0);

/** The signed distance from a point in a shape's own frame, by formulas that share nothing with the engine's. */
export function signedDistance(shape: ShapeSpec, point: ArrayLike<number>): number {
  const [x, y, z] = [point[0], point[1], point[2]];
  switch (shape.type) {
    case 'plane':
      return inner(plus(point, shape.point, -1), shape.normal);
    case 'sphere':
      return Math.hypot(x, y, z) - shape.radius;
    case 'capsule':
      return Math.hypot(x, Math.max(0, Math.abs(y) - shape.length / 2), z) - shape.radius;
    case 'cylinder':
      return beyond(Math.hypot(x, z) - shape.radius, Math.abs(y) - shape.length / 2);
    case 'box':
      return beyond(...[x, y, z].map((value, i) => Math.abs(value) - shape.size[i] / 2));
  }
}
