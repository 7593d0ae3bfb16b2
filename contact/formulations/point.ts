/** Point contact (Meier, Popp and Wall 2016, sections 3 and 5; Litewka 2005): closest points and the beams' ends. */
import { type Constraint, Kind } from '../constraint.ts';
import { ConstraintList } from '../constraint-list.ts';
import type { ContactPoint } from '../point.ts';
import { NEAR } from '../regions/touch.ts';
import { sharpnessOf, sineSquared } from './blend.ts';
import type { Candidate, Formulation } from './formulation.ts';
import { Walk } from './walk.ts';

/** A closest point is not unique once sharpness · reach falls to this: an angle of 1° between straight beams. */
const ILL_POSED = 3e-4;
/** An overlap that no closest point accounts for is reported from this depth on, in radii. */
const UNSEEN_DEPTH = 0.02;

/** sin² 18°. Below acos(1 − 2κr) a closest point may jump about, and few beams bend so much that this is more. */
const SHALLOW = 0.1;

const isWellPosed = (point: ContactPoint): boolean => sharpnessOf(point) * point.pairing.reach > ILL_POSED;

const walk = new Walk({ closestRecess: (point) => (isWellPosed(point) ? 0 : undefined), endRecess: () => 0 });
/** Finds whatever overlaps at all. */
const survey = new Walk({ lineShare: () => 1, closestRecess: () => 0, endRecess: () => 0 });
const surveyed = new ConstraintList();

/** The deepest overlap that the pair's closest points and ends hold near a point. */
function heldDepth(list: ConstraintList, point: ContactPoint): number {
  let depth = 0;
  for (let i = 0; i < list.count; i++) {
    const { pairing, lead, kind } = list.items[i];
    // An end holds only what slopes down towards it. A closest point holds the whole of its dip.
    const holds = kind === Kind.closest || Math.abs(lead.slope) ** 2 + sineSquared(lead) > ILL_POSED;
    if (pairing === point.pairing && holds) depth = Math.max(depth, -lead.gap + list.items[i].lift);
  }
  return depth;
}

function alongALine(point: ContactPoint): string {
  const degrees = ((Math.asin(Math.sqrt(Math.max(0, sineSquared(point)))) * 180) / Math.PI).toFixed(1);
  return `they touch along a line, at ${degrees}°, where the closest point of formulation 'point' is ill-posed. Use 'all-angle' or 'gauss-point'`;
}

export const point: Formulation = {
  oneSided: false,
  weighted: false,
  collect: (list, candidate, margin) => walk.collect(list, candidate, margin),

  blindSpot(list: ConstraintList, candidate: Candidate): string | undefined {
    const { thickness, a, b } = candidate.pairing;
    const eased = a.settled.allowanceNear(candidate.elementA, b.id, candidate.elementB);
    surveyed.clear();
    survey.collect(surveyed, candidate, -eased - UNSEEN_DEPTH * thickness);
    for (let i = 0; i < surveyed.count; i++) {
      const { lead } = surveyed.items[i];
      if (lead.span === 0 && isWellPosed(lead)) continue;
      if (-lead.gap < heldDepth(list, lead) + UNSEEN_DEPTH * thickness) continue;
      return alongALine(lead);
    }
    return undefined;
  },

  blame: ({ lead }: Constraint) =>
    lead.pairing.beamB && lead.gap < NEAR * lead.pairing.thickness && sineSquared(lead) < SHALLOW
      ? alongALine(lead)
      : undefined,
};
