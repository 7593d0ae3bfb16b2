/** What the line formulations share: quadrature over segments, and over a beam that faces an obstacle. */
import { gaussLegendre } from '../../math/quadrature.ts';
import { vector } from '../../math/vector.ts';
import type { ConstraintList } from '../constraint-list.ts';
import type { Mix, Segment } from '../geometry/segment.ts';
import type { Pairing } from '../pairing.ts';
import type { Solid } from '../parts/solid.ts';
import type { ContactPoint } from '../point.ts';
import type { Candidate } from './formulation.ts';
import { visitFeet } from './mesh-walk.ts';

/** Called with the list's draft, measured and settled, and the value of the segment's parameter there. */
export type Visit = (point: ContactPoint, s: number) => void;

const guide = vector();

export function setMix(mix: Mix, a: number, b: number): void {
  mix.a = a;
  mix.b = b;
}

export function slaveOf(pairing: Pairing): 'a' | 'b' {
  return pairing.slaveIsB ? 'b' : 'a';
}

/** Visits the Gauss points of a segment, which is kept in the list. */
export function integrate(list: ConstraintList, piece: Segment, count: number, visit: Visit): void {
  const segment = list.newSegment().copy(piece);
  const { pairing } = segment.candidate;
  const { points, weights } = gaussLegendre(count);
  const length = Math.abs(segment.extent(segment.measure));
  for (let i = 0; i < count; i++) {
    const point = list.draft;
    if (!segment.locate(point, points[i])) continue;
    point.betweenBeams(pairing.reach);
    point.settle(pairing, weights[i] * length);
    point.segment = segment;
    point.along = points[i];
    // A symmetric tangent takes the pair for a closest point on the side that the parameter does not follow.
    point.letSlide(segment.along.a === 0, segment.along.a !== 0);
    visit(point, segment.parameter(segment.start) + points[i] * segment.extent(segment.along));
  }
}

/** Visits the Gauss points of a candidate's element a, measured against its obstacle. Those beyond the margin may be left out. */
export function integrateOnObstacle(
  list: ConstraintList,
  candidate: Candidate,
  count: number,
  margin: number,
  visit: Visit,
): void {
  const { pairing, elementA } = candidate;
  const solid = pairing.b as Solid;
  const { intervals = 1 } = pairing.settings;
  const { points, weights } = gaussLegendre(count);
  for (let interval = 0; interval < intervals; interval++) {
    for (let i = 0; i < count; i++) {
      const xi = (interval + points[i]) / intervals;
      const span = (weights[i] * pairing.a.lengthOf(elementA)) / intervals;
      if (solid.mesh) {
        visitFeet(list, candidate, xi, span, margin, visit);
        continue;
      }
      const point = list.draft;
      point.a.element = elementA;
      point.a.xi = xi;
      point.b.element = 0;
      pairing.a.model.locate(point.a);
      point.toSolid(solid, solid.shape);
      point.settle(pairing, span).letSlide(false, false);
      visit(point, point.sa);
    }
  }
}

/**
 * Keeps the draft and includes it in the weighted gaps of a multiplier field, at s in a cell from `from` that has
 * the given length. Constant multipliers belong to cells, and linear ones to the nodes between them.
 */
export function weigh(list: ConstraintList, cell: number, from: number, length: number, s: number): void {
  const point = list.draft;
  // Slips are averaged too, so the points of one constraint need frames that agree.
  point.guideA = point.segment ? point.segment.normalTo.a : 1;
  point.guideB = point.segment ? point.segment.normalTo.b : 0;
  if (!point.alignFirst(point.segment ? point.segment.guide(guide, point) : point.a.tangent)) return;
  list.keep();
  const share = (s - from) / length;
  if (point.pairing.settings.multiplierOrder === 0) list.weighted(point, cell, length).include(point, 1, 0);
  else {
    list.weighted(point, cell, length).include(point, 1 - share, -1 / length);
    list.weighted(point, cell + 1, length).include(point, share, 1 / length);
  }
}
