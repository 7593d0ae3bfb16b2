/** Where the answer of two elastic half-spaces stops being that of the wires. */

import { figure } from './figure.ts';
import type { Elastic, Pair, Problem } from './problem.ts';
import type { PatchWarning } from './types.ts';

/** In the thinner wire's radius. A patch may be longer than it is wide, since it then lies along the wires. */
const WIDEST = 0.1;
const LONGEST = 0.5;
/** With fewer of the finest cells on a semi-axis than this, its length may be out by more than a hundredth. */
const FEWEST_CELLS = 6;

export function sizeWarnings({ kind, size }: Problem, [major, minor]: Pair): PatchWarning[] {
  const isWide = minor > WIDEST * size;
  if (!isWide && (kind === 'line' || major <= LONGEST * size)) return [];
  const [axis, length, limit] = isWide ? ['minor', minor, WIDEST] : ['major', major, LONGEST];
  const message =
    `The patch is not small beside the wire: its ${axis} semi-axis is ${figure(length / size)} of the least radius ` +
    `or wall, and half-space theory holds to about ${limit}. Take the figures as estimates.`;
  return [{ code: 'large-patch', message }];
}

/** `stress` is von Mises's, in this body. */
export function yieldWarnings({ name, yieldStress }: Elastic, stress: number): PatchWarning[] {
  if (yieldStress === undefined || stress <= yieldStress) return [];
  const message =
    `${name} would yield: the von Mises stress reaches ${figure(stress)}, and its yield stress is ` +
    `${figure(yieldStress)}. The true patch is larger, and its pressure lower.`;
  return [{ code: 'yield', message }];
}

/** `cells` is how many of the finest fit on a semi-axis. */
export function meshWarnings(cells: number): PatchWarning[] {
  if (cells >= FEWEST_CELLS) return [];
  const message = `A semi-axis spans only ${figure(cells)} cells. Use a smaller rootSize, or a higher level.`;
  return [{ code: 'coarse-cells', message }];
}
