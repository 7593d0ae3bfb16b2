/**
 * Where a limp rope wraps something, a contact's own force can undo the point that carries it: a dip is pressed flat,
 * or a projection leaps to another foot. If the point were dropped, the next iterate would sink back in, and Newton
 * would cycle. So it is retained on its two material points for as long as it presses, like a cutting plane. Such a
 * pair is never nearer than the surfaces are, so it forbids no motion that they allow.
 */
import type { ConstraintList } from '../constraint-list.ts';
import type { Candidate } from '../formulations/formulation.ts';
import type { Pairing } from '../pairing.ts';
import type { Solid } from '../parts/solid.ts';
import type { Strand } from '../parts/strand.ts';
import { isOutOfReach } from '../search/motion-guard.ts';

/** A point within this many spacings of the last one's place has only slid. */
const SLID = 0.5;
/** In radii: a point that has opened further than this is let go. */
const LET_GO = 0.03;

/** Adds the points that carried force at the last iterate, and are not in the list. Returns whether there were any. */
export function retainLostPoints(
  list: ConstraintList,
  strands: readonly Strand[],
  candidates: readonly Candidate[],
): boolean {
  for (const { latest } of strands) latest.beginSearch();
  const { items, count } = list;
  for (let i = 0; i < count; i++) {
    const { pairing } = items[i];
    if (!retains(pairing)) continue;
    const { a, beamB, thickness } = pairing;
    const withinA = SLID * Math.max(a.spacing, thickness);
    a.latest.markFound(items[i], withinA, beamB ? SLID * Math.max(beamB.spacing, thickness) : withinA);
  }
  for (let i = 0; i < candidates.length; i++) {
    const candidate = candidates[i];
    const { pairing } = candidate;
    const { latest } = pairing.a;
    if (latest.count === 0 || !retains(pairing)) continue;
    for (let record = latest.nextLost(candidate, -1); record >= 0; record = latest.nextLost(candidate, record))
      if (!isOutOfReach(candidate)) retain(list, candidate, record);
  }
  return list.count > count;
}

/** Under a law that the user chose, overlaps are deep, and a second point would add to the stiffness. */
function retains({ formulation, enforcement, b }: Pairing): boolean {
  return formulation.revisit !== undefined && !enforcement.compliant && !(b as Solid).mesh;
}

function retain(list: ConstraintList, candidate: Candidate, record: number): void {
  const { a, formulation, thickness } = candidate.pairing;
  const place = a.latest.placeOf(record);
  formulation.revisit?.(list.draft, candidate, place);
  if (list.draft.gap >= LET_GO * thickness) return;
  const constraint = list.add(place.kind);
  a.latest.recallBlend(constraint, record);
  constraint.wantedShare = constraint.share;
  constraint.wantedRecess = constraint.recess;
}
