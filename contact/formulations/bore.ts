/**
 * A round wire in a round bore. The gap is the clearance less the distance between the centrelines, so it is that
 * of two solid beams with the distance and one radius negated. It is held at the wire's Gauss points and ends, and
 * at the minima between them, which stand back as in all-angle contact.
 */
import type { MaterialPoint } from '../../beams/material-point.ts';
import { gaussLegendre } from '../../math/quadrature.ts';
import { ZERO } from '../../math/real.ts';
import { dot } from '../../math/vector.ts';
import { Kind } from '../constraint.ts';
import type { ConstraintList } from '../constraint-list.ts';
import { project } from '../geometry/projection.ts';
import type { Pairing } from '../pairing.ts';
import { GAUSS_POINTS, type Strand } from '../parts/strand.ts';
import type { ContactPoint } from '../point.ts';
import { elementFacing } from '../tube/along.ts';
import { addBackstops } from '../tube/backstops.ts';
import type { Passage, Threading } from '../tube/threading.ts';

/**
 * How far a minimum stands back, in the wire's radii, and at most in thicknesses. It then acts only if the Gauss
 * points miss a dip.
 */
const RECESS = 0.03;
const MOST_RECESS = 0.2;
/** The same under a law that the user chose, as a share of the deepest overlap. */
const COMPLIANT_RECESS = 0.2;
/** A minimum counts as at least this share as sharp as the gap is on average between its two samples. */
const FLATTEST = 0.01;
/** EA h² / EI, which is this for a solid rod with elements of 16 radii. */
const RIGID = 1024;
/** A clearance below this share of the wire's radius is a close fit. */
const CLOSE_FIT = 0.2;
const MAX_ITERATIONS = 10;
/** A search that has not converged is in a kink if it is within this share of its bracket from a node. */
const NEAR_NODE = 0.1;

/** The gap at a place along the wire, and its slope there. */
class Sample {
  place = ZERO;
  gap = ZERO;
  slope = ZERO;
}

class Bore {
  list!: ConstraintList;
  threading!: Threading;
  pairing!: Pairing;
  wire!: Strand;
  tube!: Strand;
  private wireIsA = true;
  /** The tube's element around the last point measured, and what `project` returned there. */
  private around = 0;
  private overshoot = ZERO;
  private behind = new Sample();
  private here = new Sample();

  collect({ from, to, element: around }: Passage): void {
    const { wire, tube, pairing } = this;
    const { intervals = 1, gaussPoints = hardlyBends(wire) ? 1 : GAUSS_POINTS } = pairing.settings;
    const { points, weights } = gaussLegendre(gaussPoints);
    this.wireIsA = wire === pairing.a;
    this.around = around;
    this.here.slope = 0;
    this.visit(from, from === 0, 0);
    for (let element = Math.floor(from); element < to; element++) {
      // The wire's points have to hold a tube that is meshed more finely, too.
      const length = wire.lengthOf(element);
      const count = intervals * Math.max(1, Math.round(length / tube.longest));
      for (let i = 0; i < count; i++) {
        for (let k = 0; k < gaussPoints; k++) {
          const place = element + (i + points[k]) / count;
          if (place > from && place < to) this.visit(place, true, (weights[k] * length) / count);
        }
      }
    }
    this.visit(to, to === wire.model.elements, 0);
  }

  private visit(place: number, holds: boolean, span: number): void {
    const { list, wireIsA } = this;
    const point = this.measure(place);
    const here = this.behind;
    this.behind = this.here;
    this.here = here;
    here.place = place;
    here.gap = point.distance - this.pairing.reach;
    here.slope = this.slopeOf(point);
    const margin = this.threading.marginAt((wireIsA ? point.a : point.b).element, this.around);
    if (holds && here.gap < margin) {
      this.letSlide(point.settle(this.pairing, span), 0);
      list.add(wireIsA ? Kind.onA : Kind.onB).wantedRecess = this.threading.recess;
      if (-this.pairing.reach < CLOSE_FIT * this.wire.radius) addBackstops(list, point, margin, RECESS);
    }
    this.addMinimum(margin);
  }

  /** Between the last two samples. */
  private addMinimum(margin: number): void {
    const { behind, here, pairing, wire } = this;
    if (!(behind.slope < 0 && here.slope >= 0)) return;
    const length = wire.lengthOf(Math.floor(behind.place));
    const width = (here.place - behind.place) * length;
    const dip = (here.slope - behind.slope) * width;
    if (dip < RECESS * pairing.thickness || Math.min(behind.gap, here.gap) - dip > margin) return;
    const point = this.list.draft;
    if (this.descend(length))
      this.letSlide(point, 1 / Math.max(this.sharpnessOf(point), (FLATTEST * dip) / width ** 2));
    else this.standInKink(point);
    if (point.settle(pairing, 0).gap >= margin) return;
    // A stiff point in a flat gap would take the whole load and skate, so it gets only what the samples miss.
    const { enforcement, thickness, deepest } = pairing;
    const sampled = Math.max(0, enforcement.range - Math.min(behind.gap, here.gap));
    this.list.add(Kind.closest).wantedRecess =
      sampled +
      (enforcement.compliant ? COMPLIANT_RECESS * deepest : Math.min(RECESS * wire.radius, MOST_RECESS * thickness));
  }

  /** Newton's method, kept inside the bracket. Returns false if the slope jumps over zero. */
  private descend(length: number): boolean {
    const { behind, here } = this;
    let low = behind.place;
    let high = here.place;
    let place = low + ((high - low) * behind.slope) / (behind.slope - here.slope);
    let point = this.measure(place);
    for (let i = 0; i < MAX_ITERATIONS; i++) {
      const slope = this.slopeOf(point);
      if (slope < 0) low = place;
      else high = place;
      const step = -slope / (length * this.sharpnessOf(point));
      const isInside = place + step >= low && place + step <= high;
      place = isInside ? place + step : (low + high) / 2;
      point = this.measure(place);
      if (isInside && Math.abs(step) * length < 1e-4 * this.pairing.thickness) return true;
    }
    return false;
  }

  /** Shear kinks a centreline at its nodes, and a minimum rests there: that node is projected on the other side. */
  private standInKink(point: ContactPoint): void {
    const { pairing } = this;
    const { a, b } = point;
    const beamB = pairing.beamB as Strand;
    const onA = offNode(pairing.a, a) < offNode(beamB, b);
    const [node, foot] = onA ? [a, b] : [b, a];
    const [kinked, other] = onA ? [pairing.a, beamB] : [beamB, pairing.a];
    if (offNode(kinked, node) < NEAR_NODE * (this.here.place - this.behind.place) * this.wire.longest)
      node.xi = Math.round(node.xi);
    kinked.model.locate(node);
    const overshoot = project(foot, other, elementFacing(other.current, foot.element, node.position), node.position);
    point.betweenBeams(pairing.thickness);
    point.turnInsideOut();
    point.slideAA = onA || overshoot !== 0 ? 0 : slideOf(point, point.aa);
    point.slideBB = onA && overshoot === 0 ? slideOf(point, point.bb) : 0;
    point.slideAB = 0;
  }

  /** Measures from a place of the wire to its projection on the tube, with the list's draft. */
  private measure(place: number): ContactPoint {
    const { wire, tube, wireIsA } = this;
    const point = this.list.draft;
    const own = wireIsA ? point.a : point.b;
    own.element = Math.min(Math.floor(place), wire.model.elements - 1);
    own.xi = place - own.element;
    wire.model.locate(own);
    this.around = elementFacing(tube.current, this.around, own.position);
    this.overshoot = project(wireIsA ? point.b : point.a, tube, this.around, own.position);
    point.betweenBeams(this.pairing.thickness);
    point.turnInsideOut();
    return point;
  }

  private slopeOf({ normal, a, b }: ContactPoint): number {
    return this.wireIsA ? dot(normal, a.tangent) : -dot(normal, b.tangent);
  }

  /** The inverse of the distance's second derivative along the tube, where the projection is free to slide. */
  private slideOnTube(point: ContactPoint): number {
    return this.overshoot === 0 ? slideOf(point, this.wireIsA ? point.bb : point.aa) : 0;
  }

  /** How sharply the gap curves along the wire, while the projection follows. */
  private sharpnessOf(point: ContactPoint): number {
    return (this.wireIsA ? point.aa : point.bb) - point.ab ** 2 * this.slideOnTube(point);
  }

  /** Writes the inverse Hessian, given its entry for the wire: 0 for a point that keeps its place there. */
  private letSlide(point: ContactPoint, onWire: number): void {
    const projected = this.slideOnTube(point);
    point.slideAB = -onWire * point.ab * projected;
    const onTube = projected - point.slideAB * point.ab * projected;
    point.slideAA = this.wireIsA ? onWire : onTube;
    point.slideBB = this.wireIsA ? onTube : onWire;
  }
}

/** Whether no tension that it can bear would make an element sag between its middle and the next one's. */
function hardlyBends({ model, longest }: Strand): boolean {
  const { axial, bending } = model.spec.stiffness;
  return axial * longest ** 2 < RIGID * bending[0];
}

function offNode(strand: Strand, { element, xi }: MaterialPoint): number {
  return Math.min(xi, 1 - xi) * strand.lengthOf(element);
}

/** The inverse of a projection's second derivative, which is negative, and kept off zero. */
function slideOf({ bendSecond }: ContactPoint, secondDerivative: number): number {
  return 1 / Math.min(secondDerivative, 0.2 * bendSecond);
}

const bore = new Bore();

/** Adds the constraints of all that is lodged, in order along the wire. */
export function collectInBore(list: ConstraintList, threading: Threading): void {
  const { pairing, wire, tube, passages, count } = threading;
  bore.threading = threading;
  bore.list = list;
  bore.pairing = pairing.bore as Pairing;
  bore.wire = wire;
  bore.tube = tube;
  for (let i = 0; i < count; i++) bore.collect(passages[i]);
}
