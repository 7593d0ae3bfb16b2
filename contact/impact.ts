/** Tells from the constraints of a solved step whether something struck. */
import { norm, vector } from '../math/vector.ts';
import type { Constraint } from './constraint.ts';
import { type ContactSet, LEAST_GAP_TOLERANCE } from './contact-set.ts';
import { gather } from './enforcement/kinematics.ts';

/** A contact that closes by more than this share of the step's largest motion is an impact. */
const IMPACT_SHARE = 0.05;
/**
 * A slow part that landed unnoticed beside a fast one would rebound faster than it came, so it is judged by its own
 * motion too. But only from this approach in a step on, in radii: a quiver must not damp the whole island.
 */
const NOTABLE_APPROACH = 0.02;
/** Work matters to bodies from this share of their kinetic energy on. */
const NOTABLE_WORK = 0.01;
/** Ropes slide round each other all the time, so their work matters only from this share of the island's on. */
const NOTABLE_GAIN = 0.1;
/** In radii: a contact that opens by less than this in a step is not being left. */
const LEAST_RECESSION = 0.1;

const velocity = vector();

/**
 * Whether something was pushed ever harder by a contact that it was leaving. The step has then carried it round a
 * corner that it should have hit, and the work of that push comes from nowhere.
 */
export function skippedImpact({ list }: ContactSet, startVelocity: Float64Array, masses: Float64Array): boolean {
  const { items, count } = list;
  let work = 0;
  for (let i = 0; i < count; i++) {
    const { force, settledForce, travel, shift, pairing, allowance } = items[i];
    const receded = travel[0] + shift[0];
    if (receded <= LEAST_RECESSION * pairing.thickness) continue;
    if (strikesBody(items[i], receded)) return true;
    // An overlap that is being eased is meant to be pushed open.
    if (allowance > 0) continue;
    // What slides round a bend recedes from each tangent too, but friction takes far more than that gives.
    const rubbed = force[1] * (travel[1] + shift[1]) + force[2] * (travel[2] + shift[2]);
    work += Math.max(0, (force[0] - settledForce[0]) * receded + Math.min(0, rubbed));
  }
  if (work === 0) return false;
  let kinetic = 0;
  for (let i = 0; i < masses.length; i++) kinetic += (masses[i] * startVelocity[i] ** 2) / 2;
  return work > NOTABLE_GAIN * kinetic;
}

/** Whether a contact has closed at a speed that matters, or an overlap is being eased. */
export function hadImpact({ list, guard }: ContactSet, startVelocity: Float64Array, duration: number): boolean {
  const { items, count } = list;
  for (let i = 0; i < count; i++) {
    const { force, settledForce, travel, shift, pairing, allowance, rows, unknowns, size } = items[i];
    if (force[0] > 0 && allowance > 0) return true;
    if (force[0] === 0 || settledForce[0] > 0) continue;
    const { a, movingB, thickness } = pairing;
    const closing = -(travel[0] + shift[0]);
    if (closing > Math.max(IMPACT_SHARE * guard.motion, LEAST_GAP_TOLERANCE * thickness)) return true;
    // A glancing blow may close the gap but little, or end the step with it as it began.
    if (strikesBody(items[i], norm(travel) > thickness ? norm(travel) : closing)) return true;
    const ownMotion = Math.max(a.motion, movingB?.motion ?? 0);
    if (ownMotion === guard.motion) continue;
    // What was stopped early in the step has closed the gap by less than its speed would.
    const approach = Math.max(closing, -duration * gather(velocity, rows, unknowns, size, startVelocity)[0]);
    if (approach > Math.max(IMPACT_SHARE * ownMotion, NOTABLE_APPROACH * thickness)) return true;
  }
  return false;
}

/** Whether the rise in a force among bodies and obstacles does work that matters to them over a distance. */
function strikesBody({ force, settledForce, pairing: { a, movingB } }: Constraint, distance: number): boolean {
  if (!a.rigid || movingB?.rigid === false || force[0] <= settledForce[0]) return false;
  const kinetic = a.model.kineticEnergy() + (movingB?.model.kineticEnergy() ?? 0);
  return (force[0] - settledForce[0]) * distance > NOTABLE_WORK * kinetic;
}
