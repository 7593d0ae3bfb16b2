/** Tells from the constraints of a solved step whether something struck. */
import { norm } from '../math/vector.ts';
import type { Constraint } from './constraint.ts';
import { type ContactSet, LEAST_GAP_TOLERANCE } from './contact-set.ts';

/** A contact that closes by more than this share of the step's largest motion is an impact. */
const IMPACT_SHARE = 0.05;
/** Work matters to bodies from this share of their kinetic energy on. */
const NOTABLE_WORK = 0.01;
/** In radii: a contact that opens by less than this in a step is not being left. */
const LEAST_RECESSION = 0.1;

/**
 * Whether a body was pushed ever harder by a contact that it was leaving. The step has then carried it round a corner
 * that it should have hit, and the work of that push comes from nowhere.
 */
export function skippedImpact({ list }: ContactSet): boolean {
  const { items, count } = list;
  for (let i = 0; i < count; i++) {
    const { travel, shift, pairing } = items[i];
    const receded = travel[0] + shift[0];
    if (receded > LEAST_RECESSION * pairing.thickness && strikesBody(items[i], receded)) return true;
  }
  return false;
}

/** Whether a contact has closed at a speed that matters, or an overlap is being eased. */
export function hadImpact({ list, guard }: ContactSet): boolean {
  const { items, count } = list;
  for (let i = 0; i < count; i++) {
    const { force, settledForce, travel, shift, pairing, allowance } = items[i];
    if (force[0] > 0 && allowance > 0) return true;
    if (force[0] === 0 || settledForce[0] > 0) continue;
    const least = Math.max(IMPACT_SHARE * guard.motion, LEAST_GAP_TOLERANCE * pairing.thickness);
    // A glancing blow may end the step with the gap as it began.
    if (-(travel[0] + shift[0]) > least || (norm(travel) > pairing.thickness && strikesBody(items[i], norm(travel))))
      return true;
  }
  return false;
}

/** Whether the rise in a force among bodies and obstacles does work that matters to them over a distance. */
function strikesBody({ force, settledForce, pairing: { a, movingB } }: Constraint, distance: number): boolean {
  if (!a.rigid || movingB?.rigid === false || force[0] <= settledForce[0]) return false;
  const kinetic = a.model.kineticEnergy() + (movingB?.model.kineticEnergy() ?? 0);
  return (force[0] - settledForce[0]) * distance > NOTABLE_WORK * kinetic;
}
