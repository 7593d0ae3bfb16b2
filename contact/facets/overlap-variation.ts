/**
 * How an overlap changes when the two pieces move. All but the frame's own turn is seen from the midplane's frame.
 * A patch's moments change by what its edges sweep (Reynolds' theorem), which holds however the edges coincide.
 */
import { MAX_ELEMENT_SIZE, PointJacobian } from '../../beams/material-point.ts';
import { gaussLegendre } from '../../math/quadrature.ts';
import { ZERO } from '../../math/real.ts';
import {
  add,
  addScaled,
  cross,
  dot,
  norm,
  read,
  scale,
  set,
  subtract,
  type Vector,
  vector,
} from '../../math/vector.ts';
import { SkinKinematics } from '../skin/kinematics.ts';
import { Corners, type Facet } from './facet.ts';
import { type Overlap, WATERLINE } from './overlap.ts';
import { Linear } from './polygon.ts';
import { Quadrature } from './quadrature.ts';

const ALONG_EDGE = gaussLegendre(2);
const NO_TILT = vector();

const scratch = vector();
const other = vector();
const velocity = vector();

/** One facet's motion. */
class Moves extends Corners {
  readonly normal: Vector = vector();
  private facet!: Facet;
  private readonly jacobians = [new PointJacobian(), new PointJacobian()];
  private readonly skins = [new SkinKinematics(), new SkinKinematics()];

  aim(facet: Facet, moving: boolean): void {
    const { strand, ends } = facet.piece;
    this.facet = facet;
    this.resize(facet.count);
    for (let k = 0; moving && k < 2; k++) {
      strand.model.differentiate(this.jacobians[k], ends[k]);
      if (strand.skin) this.skins[k].measure(strand.skin, ends[k], strand.model.elementSize);
    }
  }

  /** By one of its element's unknowns, or by none for −1. */
  vary(unknown: number): void {
    const { facet, points } = this;
    for (let i = 0; i < facet.count; i++) {
      set(points[i], 0, 0, 0);
      if (unknown < 0) continue;
      const end = facet.piece.endOf(facet.face, i);
      const { translation, rotation } = this.jacobians[end];
      subtract(other, facet.points[i], facet.piece.ends[end].position);
      if (facet.piece.strand.skin) this.skins[end].carry(other, unknown, other);
      else cross(other, read(scratch, rotation, 3 * unknown), other);
      add(points[i], read(points[i], translation, 3 * unknown), other);
    }
    this.update();
  }

  /** Takes out a turn of the frame about its origin. */
  unturn(turn: Vector, origin: Vector): void {
    const { facet, points } = this;
    for (let i = 0; i < facet.count; i++) {
      subtract(points[i], points[i], cross(other, turn, subtract(other, facet.points[i], origin)));
    }
    this.update();
  }

  /** How fast the facet's axis turns about the midplane's normal, which itself turns by `tilt`. */
  spin(normal: Vector, tilt: Vector): number {
    const { axis } = this.facet;
    subtract(scratch, this.axis, cross(scratch, tilt, axis));
    return dot(scratch, cross(other, normal, axis)) / dot(other, other);
  }

  /** Adds the change of the plane's height above the midplane to that of the gap. */
  addHeight(out: Linear, overlap: Overlap, sign: number): void {
    const { normal, centre } = this.facet;
    const upright = dot(normal, overlap.normal);
    // height = w · (centre − x), with w = normal / upright
    scale(other, addScaled(other, this.normal, normal, -dot(this.normal, overlap.normal) / upright), sign / upright);
    out.value += dot(other, subtract(scratch, centre, overlap.origin)) + (sign * dot(normal, this.centre)) / upright;
    out.alongU -= dot(other, overlap.u);
    out.alongV -= dot(other, overlap.v);
  }

  private update(): void {
    this.findCentreAndAxis();
    this.facet.varyNormal(this.normal, this);
  }
}

/** What one unknown does to a patch. */
class Change {
  /** Of the midplane's frame. */
  readonly turn: Vector = vector();
  readonly rule = new Quadrature();
  /** δ ln(weight) */
  growth = ZERO;
}

export class OverlapVariation {
  /** By the unknowns of element a, then those of element b. */
  readonly changes = Array.from({ length: 2 * MAX_ELEMENT_SIZE }, () => new Change());
  private overlap!: Overlap;
  private readonly a = new Moves();
  private readonly b = new Moves();
  private readonly gap = new Linear();

  measure(overlap: Overlap, sizeA: number, size: number): void {
    const { a, b, gap } = this;
    this.overlap = overlap;
    a.aim(overlap.a, true);
    if (overlap.b) b.aim(overlap.b, size > sizeA);
    for (let j = 0; j < size; j++) {
      const change = this.changes[j];
      gap.value = gap.alongU = gap.alongV = 0;
      a.vary(j < sizeA ? j : -1);
      let facing = -dot(a.normal, (overlap.b ?? overlap).normal);
      if (overlap.b) {
        b.vary(j < sizeA ? -1 : j - sizeA);
        facing -= dot(b.normal, overlap.a.normal);
        this.turnMidplane(change.turn, overlap.b);
        b.unturn(change.turn, overlap.origin);
        b.addHeight(gap, overlap, -1);
      } else scale(change.turn, overlap.normal, a.spin(overlap.normal, NO_TILT));
      a.unturn(change.turn, overlap.origin);
      a.addHeight(gap, overlap, 1);
      this.sweepEdges(change.rule);
      change.growth = change.rule.area / overlap.rule.area + (facing * overlap.fadeSlope) / overlap.fade;
    }
  }

  private turnMidplane(turn: Vector, facetB: Facet): void {
    const { a, b, overlap } = this;
    const { normal } = overlap;
    const length = norm(subtract(scratch, facetB.normal, overlap.a.normal));
    scale(turn, cross(turn, normal, subtract(turn, b.normal, a.normal)), 1 / length);
    addScaled(turn, turn, normal, (a.spin(normal, turn) + b.spin(normal, turn)) / 2);
  }

  private sweepEdges(out: Quadrature): void {
    const { patch, rule } = this.overlap;
    out.clear();
    for (let i = 0; i < patch.count; i++) {
      const next = (i + 1) % patch.count;
      const alongU = patch.u[next] - patch.u[i];
      const alongV = patch.v[next] - patch.v[i];
      for (let k = 0; k < ALONG_EDGE.points.length; k++) {
        const u = patch.u[i] + ALONG_EDGE.points[k] * alongU;
        const v = patch.v[i] + ALONG_EDGE.points[k] * alongV;
        this.moveLine(velocity, patch.lines[i], u, v);
        out.add(ALONG_EDGE.weights[k] * (velocity[0] * alongV - velocity[1] * alongU), u - rule.u, v - rule.v);
      }
    }
    out.uu -= rule.uu * out.area;
    out.uv -= rule.uv * out.area;
    out.vv -= rule.vv * out.area;
    out.divide(rule.area);
    out.varyRoot(rule);
  }

  /** How a point of one of the patch's lines moves along u and v. */
  private moveLine(out: Vector, line: number, u: number, v: number): Vector {
    const { overlap } = this;
    if (line === WATERLINE) {
      set(out, overlap.gap.alongU, overlap.gap.alongV, 0);
      return scale(out, out, -this.gap.at(u, v) / dot(out, out));
    }
    const { corners } = overlap;
    const next = overlap.after(line);
    set(other, corners.u[next] - corners.u[line], corners.v[next] - corners.v[line], 0);
    const share = ((u - corners.u[line]) * other[0] + (v - corners.v[line]) * other[1]) / dot(other, other);
    addScaled(out, scale(out, this.moveOf(line), 1 - share), this.moveOf(next), share);
    return set(out, dot(out, overlap.u), dot(out, overlap.v), 0);
  }

  private moveOf(corner: number): Vector {
    return corner < this.a.count ? this.a.points[corner] : this.b.points[corner - this.a.count];
  }
}
