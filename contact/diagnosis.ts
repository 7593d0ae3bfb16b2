/** Finds the contact that is to blame when a step goes wrong. */
import type { ContactSet } from './contact-set.ts';
import type { Candidate } from './formulations/formulation.ts';
import { isWithin } from './geometry/probe.ts';
import { isOutOfReach } from './search/motion-guard.ts';

/** A contact is being crushed from this share of the deepest overlap on. */
const CRUSHED = 0.2;

/** A contact that its formulation cannot deal with, and why. */
export interface BlindSpot {
  readonly candidate: Candidate;
  readonly reason: string;
}

/** After a step has been solved. */
export function findBlindSpot({ guard, list }: ContactSet): BlindSpot | undefined {
  for (const candidate of guard.candidates) {
    const { formulation } = candidate.pairing;
    if (!formulation.blindSpot || isOutOfReach(candidate) || !isWithin(candidate, 0)) continue;
    const reason = formulation.blindSpot(list, candidate);
    if (reason) return { candidate, reason };
  }
  return undefined;
}

/** After a step has failed. */
export function blameFormulation({ list }: ContactSet): BlindSpot | undefined {
  for (const constraint of list.items.slice(0, list.count)) {
    const reason = constraint.pairing.formulation.blame?.(constraint);
    if (reason) return { candidate: constraint.candidate(), reason };
  }
  return undefined;
}

/** After a step has failed: whether a contact that should hardly give is pressed far in. */
export function isCrushed({ list }: ContactSet): boolean {
  return list.items
    .slice(0, list.count)
    .some(
      ({ gap, allowance, pairing }) => !pairing.enforcement.compliant && -(gap + allowance) > CRUSHED * pairing.deepest,
    );
}

/** After a step has failed: the contact that is pressed far in, or else the last one that stopped a move. */
export function findObstruction({ guard, list }: ContactSet): Candidate | null {
  let deepest = CRUSHED;
  let found = guard.obstruction;
  for (const constraint of list.items.slice(0, list.count)) {
    const depth = -(constraint.gap + constraint.allowance) / constraint.pairing.deepest;
    if (depth <= deepest) continue;
    deepest = depth;
    found = constraint.candidate();
  }
  return found;
}
