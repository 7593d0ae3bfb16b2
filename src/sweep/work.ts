/** What the pool and the queue are both given. */

import { once } from 'node:events';
import type { Bundle, Result } from './case.ts';
import type { Case } from './grid.ts';
import { ATTEMPTS } from './limits.ts';

export interface Work {
  /** Tells this sweep from all others on a queue. It stays the same when the sweep is resumed. */
  readonly id: string;
  readonly bundle: Bundle;
  /** Those that are still to be run. There is at least one. */
  readonly cases: readonly Case[];
  /** Ends the work early. */
  readonly signal: AbortSignal;
  /** Called once for each case that ends, in any order. If it throws, so does the work. */
  readonly onResult: (ended: Case, result: Result) => void;
}

export const LOST: Result = {
  reason: `its worker died ${ATTEMPTS} times; see that it has enough memory, and try it again with --resume.`,
  isLost: true,
};

export async function aborted(signal: AbortSignal): Promise<void> {
  if (!signal.aborted) await once(signal, 'abort');
}
