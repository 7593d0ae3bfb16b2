import { dot } from '../../math/vector.ts';
import type { Pairing } from '../pairing.ts';
import type { ContactPoint } from '../point.ts';

/** Under a law that the user chose, a single point stands back by this share of the deepest overlap of a step. */
export const FAR_BACK = 0.8;

/** How a formulation shares a contact among the kinds of points that a `Walk` finds. */
export interface Blend {
  /** The share of its stiffness that a Gauss point of side a or b gets. Leave it out to have none. */
  lineShare?(point: ContactPoint, side: 'a' | 'b'): number;
  /**
   * How far a closest point stands back, or undefined to leave it out. `shoulder` is the gap at the further of
   * the two samples beside it. Leave the method out to have no closest points.
   */
  closestRecess?(point: ContactPoint, shoulder: number): number | undefined;
  /** The gap's curvature below which a closest point would stand back too far to act, and so is not looked for. */
  flatness?(pairing: Pairing): number;
  /** Whether point masses get contact points of their own. */
  readonly hasBeads?: boolean;
  /** How far the sphere at an end of side a or b stands back. */
  endRecess(point: ContactPoint, side: 'a' | 'b'): number;
}

/** Rises smoothly from 0 at `from` to 1 at `to`. */
export function ramp(x: number, from: number, to: number): number {
  const t = (x - from) / (to - from);
  return t <= 0 ? 0 : t >= 1 ? 1 : t * t * (3 - 2 * t);
}

/** The lesser of the gap's curvatures along the two sides: a closest point is well posed where it is large. */
export function sharpnessOf(point: ContactPoint): number {
  return point.pairing.beamB ? Math.min(point.sharpnessA(), point.sharpnessB()) : point.sharpnessA();
}

/** sin² of the angle between two beams, and 0 against an obstacle. */
export function sineSquared({ a, b, pairing }: ContactPoint): number {
  return pairing.beamB
    ? 1 - dot(a.tangent, b.tangent) ** 2 / (dot(a.tangent, a.tangent) * dot(b.tangent, b.tangent))
    : 0;
}
