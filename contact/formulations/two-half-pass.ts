/**
 * Two-half-pass contact (Sauer and De Lorenzis 2015). Each beam in turn is projected on the other and takes its
 * own traction only. Both integrate over the common contact line, midway between their arc lengths, so action and
 * reaction agree as the meshes are refined.
 */
import { Kind } from '../constraint.ts';
import type { ConstraintList } from '../constraint-list.ts';
import { alignment, Segment } from '../geometry/segment.ts';
import type { Candidate, Formulation } from './formulation.ts';
import { gaussPointsOnObstacle } from './gauss-point.ts';
import { endsAndCrossings } from './handover.ts';
import { integrate, setMix } from './line.ts';

const GAUSS_POINTS = 3;
/** At a crossing one pass may find the contact and the other miss it, so from 45° on closest points take it alone. */
const LEAST_ALIGNMENT = Math.SQRT1_2;

const segment = new Segment();

function halfPass(list: ConstraintList, candidate: Candidate, side: 'a' | 'b', margin: number): void {
  const onA = side === 'a';
  const { intervals = 1, gaussPoints = GAUSS_POINTS } = candidate.pairing.settings;
  setMix(segment.normalTo, onA ? 0 : 1, onA ? 1 : 0);
  setMix(segment.along, onA ? 1 : 0, onA ? 0 : 1);
  setMix(segment.measure, 0.5, alignment(candidate) < 0 ? -0.5 : 0.5);
  for (let i = 0; i < intervals; i++) {
    if (!segment.clip(candidate, side, i / intervals, (i + 1) / intervals)) continue;
    integrate(list, segment, gaussPoints, (point) => {
      point.actsOn = side;
      if (point.gap < margin) list.add(onA ? Kind.driftingA : Kind.driftingB);
    });
  }
}

export const twoHalfPass: Formulation = {
  oneSided: true,
  weighted: false,

  collect(list: ConstraintList, candidate: Candidate, margin: number): void {
    const { beamB, movingB } = candidate.pairing;
    endsAndCrossings.collect(list, candidate, margin);
    if (!beamB) gaussPointsOnObstacle(list, candidate, margin);
    else if (Math.abs(alignment(candidate)) >= LEAST_ALIGNMENT) {
      halfPass(list, candidate, 'a', margin);
      if (movingB) halfPass(list, candidate, 'b', margin);
    }
  },
};
