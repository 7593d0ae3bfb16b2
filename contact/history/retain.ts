/**
 * Where a limp rope wraps something, a contact's own force can undo the point that carries it: a dip is pressed flat,
 * or a projection leaps to another foot. If the point were dropped, the next iterate would sink back in, and Newton
 * would cycle. So it is retained on its two material points for as long as it presses, like a cutting plane. Such a
 * pair is never nearer than the surfaces are, so it forbids no motion that they allow.
 */
import type { MaterialPoint } from '../../beams/material-point.ts';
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
function retains({ formulation, enforcement, beamB, b }: Pairing): boolean {
  return formulation.retains === true && !enforcement.compliant && (beamB !== null || !(b as Solid).mesh);
}

function retain(list: ConstraintList, { pairing, elementA, elementB }: Candidate, record: number): void {
  const { a, b, beamB, reach, thickness } = pairing;
  const { kind, sa, sb, extent } = a.latest.placeOf(record);
  const point = list.draft;
  locate(point.a, a, elementA, sa);
  if (beamB) {
    locate(point.b, beamB, elementB, sb);
    point.betweenBeams(reach);
  } else {
    point.b.element = 0;
    point.toSolid(b as Solid, (b as Solid).shape);
  }
  if (point.settle(pairing, extent).gap >= LET_GO * thickness) return;
  point.letSlide(false, false);
  const constraint = list.add(kind);
  a.latest.recallBlend(constraint, record);
  constraint.wantedShare = constraint.share;
  constraint.wantedRecess = constraint.recess;
}

function locate(point: MaterialPoint, strand: Strand, element: number, s: number): void {
  point.element = element;
  point.xi = (s - strand.arcLength(element, 0)) / strand.lengthOf(element);
  strand.model.locate(point);
}
