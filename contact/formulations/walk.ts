import { gaussLegendre } from '../../math/quadrature.ts';
import { ZERO } from '../../math/real.ts';
import { dot } from '../../math/vector.ts';
import { Kind } from '../constraint.ts';
import type { ConstraintList } from '../constraint-list.ts';
import { CONTROL } from '../geometry/cubic.ts';
import { Probe } from '../geometry/probe.ts';
import { overshoots, project } from '../geometry/projection.ts';
import { PAST_BORDER } from '../mesh/pieces.ts';
import type { Bead } from '../parts/bead.ts';
import type { Solid } from '../parts/solid.ts';
import { GAUSS_POINTS, type Strand } from '../parts/strand.ts';
import type { ContactPoint } from '../point.ts';
import { type Blend, ramp } from './blend.ts';
import type { Candidate } from './formulation.ts';
import { Dips, visitFeet } from './mesh-walk.ts';

/** Closest points hand over to a beam's end sphere within this distance of the end, in radii. */
const END_FADE = 0.2;
/** Two closest points nearer than this, in reaches, are one point seen from both sides of a node. */
const SAME_POINT = 0.05;
/** An element of side b gets Gauss points of its own once its curvature passes this, in 1 / reach. */
const WRAPS = 0.1;
/** On a mesh, that takes normals that agree this well. */
const SAME_WAY = Math.sqrt(1 - PAST_BORDER ** 2);
/** In radii: how far a point on a smooth crease stands back. */
const SMOOTH_RECESS = 0.05;
const MAX_EDGE_SAMPLES = 64;

const probe = new Probe();

/**
 * Walks along a candidate's elements and finds every kind of single contact point: spheres at the beams' ends,
 * Gauss points, and the closest points between them (Meier, Popp and Wall 2016, sections 3 to 5).
 */
export class Walk {
  private readonly blend: Blend;
  private list!: ConstraintList;
  private candidate!: Candidate;
  private margin = ZERO;
  private readonly addFoot = (point: ContactPoint): void => this.addFixed(point, 'a', 0);
  private readonly dips = new Dips(probe, (sharpness) => this.addClosest(this.blend.lineShare ? 1 - sharpness : 0));

  constructor(blend: Blend) {
    this.blend = blend;
  }

  collect(list: ConstraintList, candidate: Candidate, margin: number): void {
    this.list = list;
    this.candidate = candidate;
    this.margin = margin;
    const { beamB, b } = candidate.pairing;
    if (!beamB && (b as Solid).mesh) {
      this.walkOnMesh();
      return;
    }
    probe.aim(candidate, beamB ? null : (b as Solid).shape, this.blend.flatness?.(candidate.pairing));
    if (!beamB || this.mayFace(beamB)) this.walkA();
    if (beamB) this.walkB(beamB);
    else if (this.blend.closestRecess) this.walkEdges(b as Solid);
  }

  /** Whether any point of element a can be this candidate's to take. If not, a neighbour of element b takes it. */
  private mayFace(beamB: Strand): boolean {
    const { candidate } = this;
    const { pairing, elementA, elementB } = candidate;
    const { points, error } = pairing.a.current;
    const slack = SAME_POINT * pairing.reach + error[elementA];
    for (let sense = -1; sense <= 1; sense += 2) {
      if (overshoots(beamB, elementB, points, CONTROL * elementA, sense, slack))
        return stopsAt(candidate, 'b', sense > 0);
    }
    return true;
  }

  private walkA(): void {
    const { list, candidate, blend } = this;
    const { pairing, elementA } = candidate;
    const { intervals = 1, gaussPoints = GAUSS_POINTS } = pairing.settings;
    const rule = gaussLegendre(gaussPoints);
    const count = blend.lineShare || blend.closestRecess ? intervals * gaussPoints : 0;
    const length = pairing.a.lengthOf(elementA) / intervals;
    if (stopsAt(candidate, 'a', false)) {
      probe.visit(list.draft, 0, true);
      this.addVisited(0);
    } else probe.startAtNode();
    for (let i = 0; i < count; i++) {
      const within = i % gaussPoints;
      probe.visit(list.draft, ((i - within) / gaussPoints + rule.points[within]) / intervals, false);
      if (blend.lineShare) this.addVisited(rule.weights[within] * length);
      this.addMinimum();
    }
    const atEnd = stopsAt(candidate, 'a', true);
    if (atEnd || (blend.closestRecess && probe.isFalling)) {
      probe.visit(list.draft, 1, atEnd);
      if (atEnd) this.addVisited(0);
      this.addMinimum();
    }
    for (const bead of pairing.a.beads) {
      if (!this.needsPoint(bead, 'a')) continue;
      probe.visit(list.draft, bead.xi, true);
      this.addVisited(0);
    }
  }

  /** Takes the minimum between the last two visits, if there is one. */
  private addMinimum(): void {
    if (this.blend.closestRecess && probe.findMinimum(this.list.draft, this.margin) && !probe.onEdge) this.addClosest();
  }

  /** Takes the point of side a that was last visited, if it is near and this candidate's to take. */
  private addVisited(span: number): void {
    const { pairing } = this.candidate;
    const point = this.list.draft;
    const owned = probe.overshoot === 0 || stopsAt(this.candidate, 'b', probe.overshoot > 0);
    if (!(owned && point.distance - pairing.reach < this.margin)) return;
    point.settle(pairing, span);
    point.letSlide(false, pairing.beamB !== null && probe.overshoot === 0);
    this.addFixed(point, 'a', probe.overshoot);
  }

  /** Whether a bead is on the candidate's element, and has no end sphere to serve it. */
  private needsPoint({ element, xi }: Bead, side: 'a' | 'b'): boolean {
    const { candidate } = this;
    if (!this.blend.hasBeads || element !== (side === 'a' ? candidate.elementA : candidate.elementB)) return false;
    return (
      (xi > 0 && xi < 1) || (candidate.pairing[side] !== candidate.pairing.tube && !stopsAt(candidate, side, xi === 1))
    );
  }

  /** The points of `walkA` and `walkEdges`, of which each may touch a mesh in several places. */
  private walkOnMesh(): void {
    const { list, candidate, blend, margin, dips } = this;
    const { pairing, elementA } = candidate;
    const { intervals = 1, gaussPoints = GAUSS_POINTS } = pairing.settings;
    const rule = gaussLegendre(gaussPoints);
    const count = intervals * gaussPoints;
    dips.begin(list, candidate, margin);
    for (let i = -1; i <= count; i++) {
      const inner = i >= 0 && i < count;
      const within = i % gaussPoints;
      const xi = inner ? ((i - within) / gaussPoints + rule.points[within]) / intervals : i < 0 ? 0 : 1;
      const span = inner ? (rule.weights[within] * pairing.a.lengthOf(elementA)) / intervals : 0;
      if (inner ? blend.lineShare : stopsAt(candidate, 'a', i === count))
        visitFeet(list, candidate, xi, span, margin, this.addFoot);
      if (blend.closestRecess) dips.sample(xi);
    }
    if (blend.closestRecess) dips.search();
    for (const bead of pairing.a.beads)
      if (this.needsPoint(bead, 'a')) visitFeet(list, candidate, bead.xi, 0, margin, this.addFoot);
  }

  /** Side b's own points: its end spheres, its beads, and Gauss points where it wraps around a. */
  private walkB(beamB: Strand): void {
    const { pairing, elementB } = this.candidate;
    for (let xi = 0; xi <= 1; xi++) if (stopsAt(this.candidate, 'b', xi === 1)) this.visitB(beamB, xi, 0);
    for (const bead of beamB.beads) if (this.needsPoint(bead, 'b')) this.visitB(beamB, bead.xi, 0);
    const length = beamB.lengthOf(elementB);
    const { turning } = beamB.current;
    if (!this.blend.lineShare || (turning[elementB + 1] - turning[elementB]) * pairing.reach < WRAPS * length) return;
    const { points, weights } = gaussLegendre(pairing.settings.gaussPoints ?? GAUSS_POINTS);
    for (let i = 0; i < points.length; i++) this.visitB(beamB, points[i], weights[i] * length);
  }

  private visitB(beamB: Strand, xi: number, span: number): void {
    const { pairing, elementA, elementB } = this.candidate;
    const point = this.list.draft;
    point.b.element = elementB;
    point.b.xi = xi;
    beamB.model.locate(point.b);
    if (pairing.a.current.leastDistance(elementA, point.b.position) >= pairing.reach + this.margin) return;
    const overshoot = project(point.a, pairing.a, elementA, point.b.position);
    if (overshoot !== 0 && (span > 0 || !stopsAt(this.candidate, 'a', overshoot > 0))) return;
    point.betweenBeams(pairing.reach);
    if (point.distance - pairing.reach >= this.margin) return;
    point.settle(pairing, span).letSlide(overshoot === 0, false);
    this.addFixed(point, 'b', overshoot);
  }

  /** Closest points on an obstacle's sharp edges, wherever they fall between the nodes. */
  private walkEdges(solid: Solid): void {
    const { list, candidate, margin } = this;
    const { pairing, elementA } = candidate;
    const length = pairing.a.lengthOf(elementA);
    for (const edge of solid.shape.edges) {
      probe.aim(candidate, edge);
      probe.visit(list.draft, 0.5, true);
      if (list.draft.distance > length + pairing.reach + margin) continue;
      const samples = Math.min(MAX_EDGE_SAMPLES, Math.max(2, Math.ceil(length / edge.detail)));
      probe.restart();
      for (let i = 0; i <= samples; i++) {
        probe.visit(list.draft, i / samples, false);
        if (probe.findMinimum(list.draft, margin) && probe.isOutside(list.draft)) this.addClosest();
      }
    }
  }

  /** An end sphere, a bead or a Gauss point. One with no share is kept while it overlaps, since its share fades out slowly. */
  private addFixed(point: ContactPoint, side: 'a' | 'b', overshoot: number): void {
    // Where two ends meet, each finds the other, and takes half.
    const share = point.span > 0 ? (this.blend.lineShare?.(point, side) ?? 0) : overshoot === 0 ? 1 : 0.5;
    if (share === 0 && point.gap >= 0) return;
    const recess = point.span > 0 ? 0 : this.blend.endRecess(point, side);
    const constraint = this.list.add(side === 'a' ? Kind.onA : Kind.onB);
    constraint.wantedShare = share;
    constraint.wantedRecess = recess;
  }

  /** On a crease that stands for a smooth surface, it stands back for the Gauss points. */
  private addClosest(smoothness = 0): void {
    const { pairing } = this.candidate;
    const { a, beamB, reach } = pairing;
    const point = this.list.draft.settle(pairing, 0);
    if (point.gap >= this.margin) return;
    // A crossing at one of b's nodes is found from both sides, each to within round-off of owning it.
    const tie = 0.4 * SAME_POINT * reach * point.distance * Math.max(0, point.sharpnessB());
    if (Math.abs(probe.overshoot) > tie && (point.b.xi === 0 || point.b.xi === 1)) return;
    const recess = this.blend.closestRecess?.(point, probe.shoulder - reach);
    if (recess === undefined || ((beamB || (pairing.b as Solid).mesh) && this.yieldsToTwin(point))) return;
    point.letSlide(true, beamB !== null);
    const constraint = this.list.add(Kind.closest);
    constraint.wantedShare = endFade(a, point.sa) * (beamB ? endFade(beamB, point.sb) : 1);
    constraint.wantedRecess = Math.max(recess, smoothness * SMOOTH_RECESS * pairing.thickness);
  }

  /** Looks for a closest point that is the same as this one. Of the two the nearer counts: says if that is the other. */
  private yieldsToTwin(point: ContactPoint): boolean {
    const { list } = this;
    const { pairing, sa, sb } = point;
    for (let i = list.count - 1; i >= 0; i--) {
      const { lead: twin, kind } = list.items[i];
      if (twin.pairing.a !== pairing.a || twin.a.element < point.a.element - 1) break;
      if (twin.pairing !== pairing || kind !== Kind.closest) continue;
      if (Math.abs(twin.sa - sa) > SAME_POINT * pairing.reach) continue;
      if (
        pairing.beamB ? Math.abs(twin.sb - sb) > SAME_POINT * pairing.reach : dot(twin.normal, point.normal) < SAME_WAY
      )
        continue;
      if (twin.distance <= point.distance) return true;
      list.remove(i);
    }
    return false;
  }
}

function endFade(strand: Strand, s: number): number {
  return ramp(Math.min(s, strand.length - s), 0, END_FADE * strand.radius);
}

/** Whether the beam, or the part of it that this pair may touch, stops at an element's first or last node. An open end is a lip's. */
function stopsAt({ pairing, elementA, elementB }: Candidate, side: 'a' | 'b', last: boolean): boolean {
  if (pairing[side] === pairing.tube) return false;
  const self = pairing.a === pairing.b;
  if (side === 'a') {
    if (!last) return elementA === 0;
    return self ? pairing.a.adjoins(elementA + 1, elementB) : elementA === pairing.a.model.elements - 1;
  }
  if (last) return elementB + 1 === pairing.beamB?.model.elements;
  return self ? pairing.a.adjoins(elementA, elementB - 1) : elementB === 0;
}
