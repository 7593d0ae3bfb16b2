/** What a constraint takes over from the one that it continues, and hands on to the next. */
import type { Constraint } from '../constraint.ts';

/** A constraint with less than this share of its stiffness is dropped. */
const LEAST_SHARE = 0.01;
/** A blend reaches its wanted value over this much motion, in radii. */
const BLEND_TRAVEL = 0.5;

/** Gives a new constraint its forces, blend and allowance. */
export function inherit(constraint: Constraint): void {
  const { pairing, lead } = constraint;
  const { settled, latest } = pairing.a;
  const record = settled.find(constraint);
  const latestRecord = latest.find(constraint);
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
