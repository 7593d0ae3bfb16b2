/**
 * Central differences are stable while 4 M / h² − 2 C / h − K is positive definite, which is h < 2 / ω for the highest
 * mode without damping. A factorization tells that for certain, whatever kind of mode the highest is.
 */
import { SparseSolver } from '../math/sparse-solver.ts';
import type { System } from './system.ts';

/**
 * Shares of the critical step: the one that is chosen, and the range in which an earlier choice is kept, since a step
 * that keeps changing can pump a mode. The top of that range leaves a sixteenth of the margin to contact.
 */
const CHOSEN = 0.9;
const MOST_KEPT = 0.93;
const LEAST_KEPT = 0.8;
const BISECTIONS = 6;
/** Far more than the ratio of any two steps calls for. */
const MAX_HALVINGS = 100;

/** Factors the system's tangent, and returns whether it is positive definite. */
export function isDefinite({ tangent }: System): boolean {
  return SparseSolver.of(tangent).factor() === 'positive';
}

/** The step to take, up to `most`, where `last` was the one so far. It is 0 if none is stable. */
export function findStableStep(system: System, last: number, most: number): number {
  const isStable = (h: number): boolean => {
    system.explicit.assembleMargin(h);
    return isDefinite(system);
  };
  if (last < most && !isStable(last / LEAST_KEPT) && isStable(last / MOST_KEPT)) return last;
  let stable = most / CHOSEN;
  if (isStable(stable)) return most;
  for (let halvings = 0; halvings === 0 || !isStable(stable); halvings++) {
    if (halvings === MAX_HALVINGS) return 0;
    stable /= 2;
  }
  for (let i = 0, gap = stable / 2; i < BISECTIONS; i++, gap /= 2) if (isStable(stable + gap)) stable += gap;
  return CHOSEN * stable;
}
