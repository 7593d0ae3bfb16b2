/** Contact in an explicit step: each force follows from the overlap and the slip as they are, with nothing to solve. */
import type { Assembly } from '../../beams/model.ts';
import { dotAt, set } from '../../math/vector.ts';
import type { Constraint } from '../constraint.ts';
import type { ActiveSet } from './active-set.ts';
import { returnToCone } from './friction.ts';

/**
 * The most that a contact's vibration may advance in a step, in radians. Stability alone would allow 2, but a contact
 * that closes or opens between two steps gains or loses up to a quarter of its square, as a share of that vibration's
 * energy. Among bodies that is all the energy of the blow.
 */
const PHASE_OF_BEAMS = 0.5;
const PHASE_OF_BODIES = 0.15;

let springRows = new Float64Array(0);

/** Gives a linearized constraint its force, and adds that to the residual. Returns whether it overlaps. */
export function press({ residual }: Assembly, constraint: Constraint, activeSet: ActiveSet): boolean {
  const { force, depth, law, stiffness, rows, unknowns } = constraint;
  constraint.closed = depth > 0;
  set(force, depth > 0 ? stiffness * law.load(depth) : 0, 0, 0);
  activeSet.followNormalForce(constraint);
  if (!overlaps(constraint)) return false;
  returnToCone(constraint);
  for (let i = 0; i < constraint.size; i++) residual[unknowns[i]] -= dotAt(force, rows, 3 * i);
  return true;
}

/** Adds a constraint's springs, those of stick too, each over the square of the phase that a step may advance it by. */
export function addWeightedSprings({ tangent }: Assembly, constraint: Constraint): void {
  if (!overlaps(constraint)) return;
  const { pairing, force, law, stiffness, allowance, rows, slopes } = constraint;
  const phase = pairing.a.rigid && pairing.movingB?.rigid !== false ? PHASE_OF_BODIES : PHASE_OF_BEAMS;
  // An overlap that is being eased carries no force yet, but a long step would withdraw too much of it at once.
  const normal = stiffness * Math.max(law.slope(force[0] / stiffness), allowance > 0 ? law.workingSlope : 0);
  const stick = pairing.friction > 0 ? constraint.stickStiffness : 0;
  if (springRows.length < rows.length) springRows = new Float64Array(rows.length);
  const weighted = springRows.subarray(0, 3 * constraint.size);
  for (let i = 0; i < weighted.length; i++) weighted[i] = (slopes[i] * (i % 3 === 0 ? normal : stick)) / phase ** 2;
  tangent.addProduct(constraint.blocks, constraint.blockCount, rows, weighted, 3);
}

function overlaps({ depth, allowance }: Constraint): boolean {
  return depth > 0 || allowance > 0;
}
