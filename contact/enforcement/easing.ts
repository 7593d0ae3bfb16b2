/**
 * Parts that start overlapping are eased apart. The overlap becomes an allowance that carries no force, and
 * the allowance is withdrawn at a slow, steady speed.
 */
import { norm } from '../../math/vector.ts';
import type { Constraint } from '../constraint.ts';
import type { Strand } from '../parts/strand.ts';
import { isTiedNear } from '../parts/tie.ts';

/** Overlaps below this, in radii, are left to the contact law. */
const NEGLIGIBLE = 1e-3;
/** The share of the radius, or of a deeper overlap, that is withdrawn in a unit of time, and at most in a step. */
const RATE = 3;
const MOST_IN_A_STEP = 0.1;
/** Withdrawal waits while the constraint is pressed in further than this, in radii: something holds it there. */
const RESISTED = 0.03;
/** In radii: the depth beyond which a new constraint counts as found late, if it has moved less than this. */
const FOUND_LATE = 0.05;

function isHeldAt(strand: Strand, s: number, reach: number): boolean {
  return strand.held.some((at) => Math.abs(at - s) < 2 * reach + strand.spacing);
}

/** The allowance for a constraint that overlaps without having been pressed there. */
export function firstAllowance({ gap, pairing }: Constraint): number {
  return -gap > NEGLIGIBLE * pairing.thickness ? -gap : 0;
}

/**
 * The allowance for a constraint that is new in this step. If it is too deep for the step's motion to have put it there,
 * it was found late, and without a larger one it would be pushed out within the step, however short. As far as its
 * neighbours are pressed in, it is not late: an allowance for that would let a crushed rope sink twice as deep.
 */
export function lateAllowance({ travel, pairing, gap, recess, allowance, lead, law, stiffness }: Constraint): number {
  const { a, b, thickness, enforcement } = pairing;
  const least = FOUND_LATE * thickness;
  // An overlap that is being eased is deeper than its allowance by what was last withdrawn.
  const expected = least + (allowance > 0 ? allowance + MOST_IN_A_STEP * Math.max(thickness, allowance) : 0);
  const atStart = -gap + travel[0] - recess;
  if (!(atStart > expected) || enforcement.compliant || norm(travel) >= least) return allowance;
  const late = atStart - law.depth(a.settled.forceNear(lead.a.element, b.id, lead.b.element) / stiffness);
  return late > expected ? late : allowance;
}

/** The allowance that a constraint keeps after a step. A static step counts as a long one. */
export function easedAllowance(constraint: Constraint, duration: number): number {
  const { pairing, lead, gap, recess } = constraint;
  const { a, beamB, barrier, thickness } = pairing;
  const allowance = Math.min(constraint.allowance, -gap);
  const resisted = !pairing.enforcement.compliant && -gap - recess - allowance > RESISTED * thickness;
  const held = isHeldAt(a, lead.sa, barrier) && (!beamB || beamB.fixed || isHeldAt(beamB, lead.sb, barrier));
  const tied = beamB && !a.rigid && isTiedNear(a, lead.sa, a.spacing, beamB, lead.sb, beamB.spacing);
  const withdrawn =
    resisted || held || tied ? 0 : Math.max(thickness, allowance) * Math.min(MOST_IN_A_STEP, RATE * duration);
  return Math.max(0, allowance - withdrawn);
}
