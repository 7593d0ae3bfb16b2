import { ZERO } from '../../math/real.ts';
import { copy, norm, perpendicular, scale, set, type Vector, vector } from '../../math/vector.ts';

/** A signed distance to second order: its Hessian is bendFirst · first ⊗ first + bendSecond · second ⊗ second. */
export interface Distance {
  distance: number;
  /** The gradient. */
  readonly normal: Vector;
  /** A unit vector normal to the gradient; second = normal × first. */
  readonly first: Vector;
  bendFirst: number;
  bendSecond: number;
}

export function newDistance(): Distance {
  return { distance: ZERO, normal: vector(), first: vector(), bendFirst: ZERO, bendSecond: ZERO };
}

/** Completes the distance to a plane, whose normal is written. */
export function flat(out: Distance, distance: number): void {
  out.distance = distance;
  perpendicular(out.first, out.normal);
  out.bendFirst = 0;
  out.bendSecond = 0;
}

/** The distance to a point, or to a line along the unit vector `along`, that lies `away` behind x. */
export function round(out: Distance, away: Vector, along: Vector | null): void {
  const distance = norm(away);
  if (distance > 0) scale(out.normal, away, 1 / distance);
  else if (along) perpendicular(out.normal, along);
  else set(out.normal, 0, 1, 0);
  if (along) copy(out.first, along);
  else perpendicular(out.first, out.normal);
  out.distance = distance;
  out.bendSecond = distance > 0 ? 1 / distance : 0;
  out.bendFirst = along ? 0 : out.bendSecond;
}
