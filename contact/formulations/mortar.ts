/**
 * Mortar contact (Bosten et al. 2022; Tomec and Jelenić 2024, section 3.3). The gap, measured in the plane
 * normal to the slave, is weighted by constant or linear multipliers on the slave's mesh, and integrated
 * over segments between the nodes of both beams.
 */
import { Kind } from '../constraint.ts';
import type { ConstraintList } from '../constraint-list.ts';
import { isWithin } from '../geometry/probe.ts';
import { alignment, Segment } from '../geometry/segment.ts';
import type { Solid } from '../parts/solid.ts';
import { GAUSS_POINTS as SINGLE_POINTS } from '../parts/strand.ts';
import type { Candidate, Formulation } from './formulation.ts';
import { endsAndCrossings } from './handover.ts';
import { integrate, integrateOnObstacle, setMix, slaveOf, weigh } from './line.ts';

export const GAUSS_POINTS = 4;
/** Elements that cross at more than 60° are left to the single points. */
export const LEAST_ALIGNMENT = 0.5;

const segment = new Segment();

export function weighOnObstacle(list: ConstraintList, candidate: Candidate, margin: number): void {
  const { pairing, elementA } = candidate;
  const { a, b, settings } = pairing;
  // A mean gap over both walls of a groove would hold nothing sideways, so on a mesh each point acts by itself.
  if ((b as Solid).mesh) {
    integrateOnObstacle(list, candidate, settings.gaussPoints ?? SINGLE_POINTS, margin, () => list.add(Kind.onA));
    return;
  }
  integrateOnObstacle(list, candidate, settings.gaussPoints ?? GAUSS_POINTS, margin, (_, s) =>
    weigh(list, elementA, a.arcLength(elementA, 0), a.lengthOf(elementA), s),
  );
}

export const mortar: Formulation = {
  oneSided: false,
  weighted: true,

  collect(list: ConstraintList, candidate: Candidate, margin: number): void {
    const { pairing, elementA, elementB } = candidate;
    const { a, beamB, slaveIsB } = pairing;
    if (isWithin(candidate, margin)) endsAndCrossings.collect(list, candidate, margin);
    if (!beamB) {
      weighOnObstacle(list, candidate, margin);
      return;
    }
    const cosine = alignment(candidate);
    if (Math.abs(cosine) < LEAST_ALIGNMENT) return;
    setMix(segment.along, slaveIsB ? 0 : 1, slaveIsB ? 1 : 0);
    setMix(segment.normalTo, Math.sign(cosine) * segment.along.a, Math.sign(cosine) * segment.along.b);
    Object.assign(segment.measure, segment.along);
    const [slave, element] = slaveIsB ? [beamB, elementB] : [a, elementA];
    const { intervals = 1, gaussPoints = GAUSS_POINTS } = pairing.settings;
    for (let i = 0; i < intervals; i++) {
      if (!segment.clip(candidate, slaveOf(pairing), i / intervals, (i + 1) / intervals)) continue;
      integrate(list, segment, gaussPoints, (_, s) =>
        weigh(list, element, slave.arcLength(element, 0), slave.lengthOf(element), s),
      );
    }
  },
};
