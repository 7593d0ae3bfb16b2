/**
 * Coulomb friction with return mapping. The trial force τ = anchor − k · slip is returned to the cone:
 * f = τ · min(1, limit / |τ|). With the last step's force as the anchor, stick is elastic. With the last
 * round's, f is a Lagrange multiplier and stick is exact.
 */
import { ZERO } from '../../math/real.ts';
import { vector } from '../../math/vector.ts';
import type { Constraint } from '../constraint.ts';

/** The error that may be left in one constraint: in its force, and in its gap and slips. */
export class Tolerance {
  force = ZERO;
  gap = ZERO;
}

/** `hold` is a hair over 1. A contact that has just stopped sliding sits exactly on the limit, and would creep. */
interface Grip {
  readonly hold: number;
}

/** τ, along first and second at indices 1 and 2. A number that was returned instead would be garbage. */
const trialForce = vector();

export function anchorFriction(constraint: Constraint): void {
  const from = constraint.exact ? constraint.force : constraint.settledForce;
  constraint.anchor1 = from[1];
  constraint.anchor2 = from[2];
}

function findTrial({ anchor1, anchor2, stickStiffness, travel, shift }: Constraint): void {
  trialForce[1] = anchor1 - stickStiffness * (travel[1] + shift[1]);
  trialForce[2] = anchor2 - stickStiffness * (travel[2] + shift[2]);
}

export function isSlipping(constraint: Constraint, hold: number): boolean {
  findTrial(constraint);
  return trialForce[1] ** 2 + trialForce[2] ** 2 > (hold * constraint.limit) ** 2;
}

/**
 * Chooses friction's piece about the constraint's shift. In slip, Newton on f alone has no stiffness along the
 * slip and overshoots for ever. Linearizing |τ| f = limit · τ with f as a variable of its own does not
 * (Chan, Golub and Mulet 1999): the spring is k (limit / |τ|) (I − sym(w ⊗ τ/|τ|)) with w = f / limit.
 * If `coupled`, the limit follows the normal piece within the model, which makes the tangent unsymmetric.
 */
export function linearizeFriction(constraint: Constraint, { hold }: Grip, coupled: boolean): void {
  const { stickStiffness, limit, force, shift, bias, pairing } = constraint;
  findTrial(constraint);
  const trial1 = trialForce[1];
  const trial2 = trialForce[2];
  const trial = Math.sqrt(trial1 * trial1 + trial2 * trial2);
  const sticks = trial < hold * limit;
  const share = sticks ? 1 : limit > 0 ? limit / trial : 0;
  const against = sticks || limit === 0 ? 0 : 1 / (trial * Math.max(limit, Math.sqrt(force[1] ** 2 + force[2] ** 2)));
  constraint.spring11 = stickStiffness * share * (1 - against * force[1] * trial1);
  constraint.spring12 = stickStiffness * share * -against * 0.5 * (force[1] * trial2 + force[2] * trial1);
  constraint.spring22 = stickStiffness * share * (1 - against * force[2] * trial2);
  const follows = coupled && !sticks && trial > 0 ? pairing.friction / trial : 0;
  const gain = follows > 0 ? follows * bias[0] : share;
  constraint.spring10 = follows * trial1 * constraint.normalSpring;
  constraint.spring20 = follows * trial2 * constraint.normalSpring;
  bias[1] = gain * trial1 + constraint.spring11 * shift[1] + constraint.spring12 * shift[2];
  bias[2] = gain * trial2 + constraint.spring12 * shift[1] + constraint.spring22 * shift[2];
}

/** Takes the friction force from its piece. */
export function updateFriction(constraint: Constraint): void {
  const { force, shift, bias, spring10, spring20, spring11, spring12, spring22 } = constraint;
  force[1] = bias[1] - spring10 * shift[0] - spring11 * shift[1] - spring12 * shift[2];
  force[2] = bias[2] - spring20 * shift[0] - spring12 * shift[1] - spring22 * shift[2];
}

/** Whether the force is within tolerances of Coulomb's law: inside the cone, and against any real slip. */
export function obeysCoulomb(constraint: Constraint, tolerance: Tolerance): boolean {
  const { force, limit, stickStiffness } = constraint;
  findTrial(constraint);
  // Return f + c (τ − f) to the cone: the same law for any c > 0, and this c weighs the two tolerances.
  const weight = tolerance.force / (stickStiffness * tolerance.gap);
  const c = constraint.exact ? weight : Math.min(1, weight);
  const probe1 = force[1] + c * (trialForce[1] - force[1]);
  const probe2 = force[2] + c * (trialForce[2] - force[2]);
  const probe = Math.sqrt(probe1 * probe1 + probe2 * probe2);
  const share = probe > limit ? limit / probe : 1;
  return (share * probe1 - force[1]) ** 2 + (share * probe2 - force[2]) ** 2 <= tolerance.force ** 2;
}

/** Brings the friction force back to where stick holds it. */
export function clampFriction({ force, pairing }: Constraint, hold: number): void {
  const limit = ((1 + hold) / 2) * pairing.friction * force[0];
  const size = Math.sqrt(force[1] ** 2 + force[2] ** 2);
  if (size <= limit) return;
  force[1] *= limit / size;
  force[2] *= limit / size;
}

/** Takes the friction force from the slip so far, where there is no correction to solve for. */
export function returnToCone(constraint: Constraint): void {
  const { force, limit } = constraint;
  findTrial(constraint);
  const trial = Math.sqrt(trialForce[1] ** 2 + trialForce[2] ** 2);
  const share = trial > limit ? limit / trial : 1;
  force[1] = share * trialForce[1];
  force[2] = share * trialForce[2];
}
