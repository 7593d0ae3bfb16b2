/**
 * Gauss-point-to-segment contact (Meier, Popp and Wall 2016, section 4). Each Gauss point of the slave's
 * integration intervals is projected on the master. An interval that the master's end divides is integrated
 * only up to there.
 */
import { gaussLegendre } from '../../math/quadrature.ts';
import { dot, norm, read, subtract, vector } from '../../math/vector.ts';
import { Kind } from '../constraint.ts';
import type { ConstraintList } from '../constraint-list.ts';
import { CONTROL } from '../geometry/cubic.ts';
import { project } from '../geometry/projection.ts';
import { Segment } from '../geometry/segment.ts';
import type { Solid } from '../parts/solid.ts';
import type { Strand } from '../parts/strand.ts';
import type { Candidate, Formulation } from './formulation.ts';
import { ends, endsAndCrossings } from './handover.ts';
import { integrate, integrateOnObstacle, setMix, slaveOf } from './line.ts';

const GAUSS_POINTS = 5;

const segment = new Segment();
const tip = vector();
const outward = vector();
const fromTip = vector();

export function gaussPointsOnObstacle(list: ConstraintList, candidate: Candidate, margin: number): void {
  integrateOnObstacle(list, candidate, candidate.pairing.settings.gaussPoints ?? GAUSS_POINTS, margin, ({ gap }) => {
    if (gap < margin) list.add(Kind.onA);
  });
}

/** One pass over the slave's intervals. */
class Pass {
  list!: ConstraintList;
  candidate!: Candidate;
  side: 'a' | 'b' = 'a';
  slave!: Strand;
  master!: Strand;
  slaveElement = 0;
  masterElement = 0;
  margin = 0;

  /** Whether the plane through one of the master's ends divides an interval nearby. */
  isDivided(from: number, to: number): boolean {
    const { slave, master } = this;
    const { points } = master.current;
    const near = (to - from) * slave.lengthOf(this.slaveElement) + 2 * this.candidate.pairing.reach + this.margin;
    const at = this.list.draft[this.side];
    for (let last = 0; last <= 1; last++) {
      const end = last ? CONTROL * master.model.elements - 3 : 0;
      const arc = master.arcLength(this.masterElement, last);
      if ((last ? master.length - arc : arc) > near) continue;
      subtract(outward, read(tip, points, end), read(outward, points, last ? end - 3 : 3));
      let beyond = 0;
      for (const xi of [from, to]) {
        at.element = this.slaveElement;
        at.xi = xi;
        slave.model.locate(at);
        if (dot(subtract(fromTip, at.position, tip), outward) > 0) beyond++;
      }
      if (beyond === 1 && norm(fromTip) < near) return true;
    }
    return false;
  }

  /** Cutting a divided interval at the master's other nodes too keeps each piece within one pair of elements. */
  integrateDivided(from: number, to: number, count: number): void {
    const { list, margin } = this;
    const onA = this.side === 'a';
    setMix(segment.normalTo, onA ? 0 : 1, onA ? 1 : 0);
    setMix(segment.along, onA ? 1 : 0, onA ? 0 : 1);
    Object.assign(segment.measure, segment.along);
    if (!segment.clip(this.candidate, this.side, from, to)) return;
    integrate(list, segment, count, ({ gap }) => {
      if (gap < margin) list.add(onA ? Kind.driftingA : Kind.driftingB);
    });
  }

  integrateWhole(from: number, to: number, count: number): void {
    const { list, slave, side } = this;
    const { pairing } = this.candidate;
    const { points, weights } = gaussLegendre(count);
    for (let i = 0; i < count; i++) {
      const point = list.draft;
      const own = side === 'a' ? point.a : point.b;
      own.element = this.slaveElement;
      own.xi = from + points[i] * (to - from);
      slave.model.locate(own);
      if (this.master.current.leastDistance(this.masterElement, own.position) > pairing.reach + this.margin) continue;
      if (project(side === 'a' ? point.b : point.a, this.master, this.masterElement, own.position) !== 0) continue;
      point.betweenBeams(pairing.reach);
      if (point.distance - pairing.reach >= this.margin) continue;
      point
        .settle(pairing, weights[i] * (to - from) * slave.lengthOf(this.slaveElement))
        .letSlide(side === 'b', side === 'a');
      list.add(side === 'a' ? Kind.onA : Kind.onB);
    }
  }
}

const pass = new Pass();

export class GaussPoint implements Formulation {
  readonly oneSided = false;
  readonly weighted = false;
  private readonly segmented: boolean;

  /** Without segmentation, Gauss points drop off the master's end one by one. Only verification wants that. */
  constructor(segmented: boolean) {
    this.segmented = segmented;
  }

  collect(list: ConstraintList, candidate: Candidate, margin: number): void {
    const { pairing, elementA, elementB } = candidate;
    const { a, beamB, slaveIsB } = pairing;
    // A crease that slipped between the Gauss points would let the beam through a mesh for good.
    (!beamB && (pairing.b as Solid).mesh ? endsAndCrossings : ends).collect(list, candidate, margin);
    if (!beamB) {
      gaussPointsOnObstacle(list, candidate, margin);
      return;
    }
    pass.list = list;
    pass.candidate = candidate;
    pass.margin = margin;
    pass.side = slaveOf(pairing);
    pass.slave = slaveIsB ? beamB : a;
    pass.master = slaveIsB ? a : beamB;
    pass.slaveElement = slaveIsB ? elementB : elementA;
    pass.masterElement = slaveIsB ? elementA : elementB;
    const { intervals = 1, gaussPoints = GAUSS_POINTS } = pairing.settings;
    for (let i = 0; i < intervals; i++) {
      const from = i / intervals;
      const to = (i + 1) / intervals;
      if (this.segmented && pass.isDivided(from, to)) pass.integrateDivided(from, to, gaussPoints);
      else pass.integrateWhole(from, to, gaussPoints);
    }
  }
}
