/**
 * A round wire on the lip of a round tube: a torus about the middle of the wall in the end section. They touch where
 * the wire's centreline is nearest to that ring, which is found by going round the ring and projecting on the wire.
 */
import type { MaterialPoint } from '../../beams/material-point.ts';
import { ZERO } from '../../math/real.ts';
import { quaternion, rotate } from '../../math/so3.ts';
import { addScaled, cross, dot, norm, perpendicular, scale, set, subtract, vector } from '../../math/vector.ts';
import { Kind } from '../constraint.ts';
import type { ConstraintList } from '../constraint-list.ts';
import { project } from '../geometry/projection.ts';
import type { Pairing } from '../pairing.ts';
import type { Strand } from '../parts/strand.ts';
import type { ContactPoint } from '../point.ts';
import { wallOf } from '../tube/fit.ts';
import { LIP_RULE, stiffnessAlong } from '../tube/lip-rule.ts';
import type { Mouth } from '../tube/mouth.ts';
import type { Threading } from '../tube/threading.ts';

const SAMPLES = 16;
const STEP = (2 * Math.PI) / SAMPLES;
const MAX_ITERATIONS = 30;
/** In thicknesses: a point this near to a node may be found from both of its elements. */
const SAME_POINT = 0.02;
/** Shear tilts the end section off the plane that is square to the centreline, by at most about this angle. */
const SHEAR = 0.05;
/** Keeps a lip's history apart from that of the other closest points. */
const CELL = 1;

const frame = quaternion();
const u = vector();
const v = vector();
const spoke = vector();
const around = vector();
const onRing = vector();
const apart = vector();

class Lip {
  list!: ConstraintList;
  pairing!: Pairing;
  /** Where this pair's constraints on lips start in the list. */
  firstConstraint = 0;
  recess = ZERO;
  private wire!: Strand;
  private onWire!: MaterialPoint;
  private onTube!: MaterialPoint;
  private element = 0;
  private radius = ZERO;
  private overshoot = ZERO;

  collect(element: number, mouth: Mouth, margin: number): void {
    this.wire = this.pairing.wire as Strand;
    this.element = element;
    this.radius = mouth.current.semiAxes[0];
    this.stand(mouth);
    // The samples are off the tube's axes, so that a wire at rest on one of those is well within a bracket.
    let before = this.measure(-STEP / 2);
    for (let i = 0; i < SAMPLES; i++) {
      const slope = this.measure((i + 0.5) * STEP);
      const near = norm(apart) - this.radius * STEP < this.pairing.barrier + margin;
      if (near && before < 0 && slope >= 0) {
        this.refine((i - 0.5) * STEP, (i + 0.5) * STEP);
        if (this.add(margin)) this.stand(mouth);
      }
      before = slope;
    }
  }

  /** Puts the list's draft on the end section. */
  private stand(mouth: Mouth): void {
    const { a, b } = this.list.draft;
    const { model } = this.pairing.tube as Strand;
    this.onWire = this.wire === this.pairing.a ? a : b;
    this.onTube = this.wire === this.pairing.a ? b : a;
    this.onTube.element = mouth.element;
    this.onTube.xi = mouth.xi;
    model.locate(this.onTube);
    model.frame(frame, this.onTube);
    rotate(u, frame, set(u, 0, 1, 0));
    rotate(v, frame, set(v, 0, 0, 1));
  }

  /** Projects the ring's point at an angle on the wire's element. Returns the slope of half the squared distance. */
  private measure(angle: number): number {
    const cosine = this.radius * Math.cos(angle);
    const sine = this.radius * Math.sin(angle);
    addScaled(spoke, scale(spoke, u, cosine), v, sine);
    addScaled(around, scale(around, v, cosine), u, -sine);
    this.overshoot = project(this.onWire, this.wire, this.element, addScaled(onRing, this.onTube.position, spoke, 1));
    return -dot(around, subtract(apart, this.onWire.position, onRing));
  }

  /** Newton's method, kept inside the bracket. */
  private refine(from: number, to: number): void {
    const { onWire, radius } = this;
    let low = from;
    let high = to;
    let angle = (low + high) / 2;
    let slope = this.measure(angle);
    for (let i = 0; i < MAX_ITERATIONS; i++) {
      if (slope < 0) low = angle;
      else high = angle;
      const sliding = this.overshoot === 0 ? dot(around, onWire.tangent) ** 2 / stiffnessAlong(onWire, apart) : 0;
      const next = angle - slope / (radius * radius + dot(apart, spoke) - sliding);
      const step = (next >= low && next <= high ? next : (low + high) / 2) - angle;
      angle += step;
      slope = this.measure(angle);
      if (Math.abs(step) * radius < 1e-6 * this.pairing.thickness) break;
    }
  }

  private add(margin: number): boolean {
    const { list, pairing, wire, overshoot, element } = this;
    const point = list.draft;
    const distance = norm(apart);
    const isTip = overshoot < 0 ? element === 0 : element + 1 === wire.model.elements;
    const tie = SAME_POINT * pairing.thickness;
    if (!(distance > 0) || distance - pairing.barrier >= margin || (Math.abs(overshoot) > tie && !isTip)) return false;
    const wireIsA = wire === pairing.a;
    scale(point.normal, apart, (wireIsA ? 1 : -1) / distance);
    cross(point.second, point.normal, perpendicular(point.first, point.normal));
    scale(wireIsA ? point.armA : point.armB, apart, -wire.radius / distance);
    addScaled(
      wireIsA ? point.armB : point.armA,
      spoke,
      apart,
      wallOf((pairing.tube as Strand).contour) / (2 * distance),
    );
    point.settleOnSurfaces(pairing, 0, distance - pairing.barrier, LIP_RULE);
    if (this.yieldsToTwin(point, 4 * tie)) return false;
    const constraint = list.add(Kind.closest);
    constraint.cell = CELL;
    constraint.wantedRecess = this.recess;
    return true;
  }

  /** Of two points that are the same, the nearer counts. Says if that is one found before. */
  private yieldsToTwin(point: ContactPoint, within: number): boolean {
    const { list } = this;
    for (let i = list.count - 1; i >= this.firstConstraint; i--) {
      const twin = list.items[i].lead;
      if (norm(subtract(onRing, twin.site(onRing), point.site(around))) > within) continue;
      if (twin.gap <= point.gap) return true;
      list.remove(i);
    }
    return false;
  }
}

const lip = new Lip();

/** Adds the constraints of a wire on both lips of a tube. */
export function collectAtLips(list: ConstraintList, threading: Threading): void {
  const { pairing, wire } = threading;
  lip.list = list;
  lip.pairing = pairing;
  lip.recess = threading.recess;
  lip.firstConstraint = list.count;
  for (const candidate of threading.atMouths) {
    const element = threading.wireElementOf(candidate);
    const margin = threading.marginAt(element, threading.tubeElementOf(candidate));
    for (const mouth of threading.mouths) {
      if (mouth.element !== threading.tubeElementOf(candidate)) continue;
      const least = mouth.current.leastDistance(wire.current, element) - wire.current.error[element];
      if (least < pairing.barrier + margin + SHEAR * mouth.current.semiAxes[0]) lip.collect(element, mouth, margin);
    }
  }
}
