import { HawserError } from '../../errors.ts';
import type { Contact } from '../../handles.ts';
import { patchOf } from './contact-patch.ts';
import { problemOfContact } from './live.ts';
import { hertzAxes, hertzPressure, jointModulus, type Problem } from './problem.ts';
import type { ContactPatch } from './types.ts';

/**
 * The patch with the highest pressure, if any contact carries force, and the number of loaded contacts that have no
 * patch. Hertz's formula picks it, so that only one is solved.
 */
export function worstPatch(contacts: readonly Contact[]): { patch?: ContactPatch; skipped: number } {
  let worst: Problem | undefined;
  let [highest, skipped] = [0, 0];
  for (const contact of contacts) {
    // Forces this small are round-off in any units, and their patches would be out of range.
    if (contact.normalForce < 1e-30) continue;
    try {
      const problem = problemOfContact(contact);
      const { gap, force, bodies } = problem;
      const pressure = hertzPressure(hertzAxes(gap, force, jointModulus(bodies)), force);
      if (pressure > highest) [worst, highest] = [problem, pressure];
    } catch (error) {
      if (!(error instanceof HawserError)) throw error;
      skipped++;
    }
  }
  return { patch: worst && patchOf(worst), skipped };
}
