/** What a constraint takes over from the one that it continues, and hands on to the next. */
import { type Constraint, Kind } from '../constraint.ts';
import type { ConstraintList } from '../constraint-list.ts';
import type { ConstraintMemory } from './memory.ts';

/** A constraint with less than this share of its stiffness is dropped. */
const LEAST_SHARE = 0.01;
/** A blend reaches its wanted value over this much motion, in radii. */
const BLEND_TRAVEL = 0.5;

/** Gives a new constraint its forces, blend and allowance. */
export function inherit(list: ConstraintList, index: number): void {
  const constraint = list.items[index];
  const { pairing, lead } = constraint;
  const { settled, latest } = pairing.a;
  const record = recordOf(settled, list, index);
  const latestRecord = recordOf(latest, list, index);
  settled.recall(constraint.settledForce, record, constraint);
  latest.recall(constraint.force, latestRecord, constraint);
  if (latestRecord >= 0) latest.recallBlend(constraint, latestRecord);
  else if (record >= 0) settled.recallBlend(constraint, record);
  else {
    constraint.share = constraint.wantedShare;
    constraint.recess = constraint.wantedRecess;
  }
  constraint.stiffness *= constraint.share < LEAST_SHARE ? 0 : constraint.share;
  constraint.allowance =
    record >= 0 ? settled.allowanceOf(record) : settled.allowanceNear(lead.a.element, pairing.b.id, lead.b.element);
}

/** A closest point that has just appeared must not take the record of a neighbour that is still there. */
function recordOf(memory: ConstraintMemory, { items, count }: ConstraintList, index: number): number {
  const constraint = items[index];
  const record = memory.find(constraint);
  if (record < 0 || constraint.kind !== Kind.closest) return record;
  const { pairing, cell, lead } = constraint;
  for (let way = -1; way <= 1; way += 2) {
    for (let i = index + way; i >= 0 && i < count; i += way) {
      const rival = items[i];
      if (rival.pairing.a !== pairing.a || Math.abs(rival.lead.a.element - lead.a.element) > 2) break;
      if (rival.kind !== Kind.closest || rival.pairing !== pairing || rival.cell !== cell) continue;
      if (memory.isNearer(record, rival, constraint)) return -1;
    }
  }
  return record;
}

/**
 * Blends depend on curvatures, which the contact force itself changes and which jump at nodes. Following them at
 * once would make Newton cycle. So a loaded constraint keeps its blend through a step, and afterwards moves it
 * only as far as the beams have moved: at rest, not at all.
 */
export function followBlend(constraint: Constraint): void {
  const { a, beamB, thickness } = constraint.pairing;
  const { lead } = constraint;
  const motion = a.travel[lead.a.element] + (beamB ? beamB.travel[lead.b.element] : 0);
  const rate = Math.min(1, motion / (BLEND_TRAVEL * thickness));
  constraint.share += rate * (constraint.wantedShare - constraint.share);
  constraint.recess += rate * (constraint.wantedRecess - constraint.recess);
}
