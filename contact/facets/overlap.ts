/** Two facets seen from the plane that is equally inclined to both (Sahu, section 3.2). */
import { ZERO } from '../../math/real.ts';
import {
  add,
  addScaled,
  copy,
  cross,
  dot,
  normalize,
  scale,
  subtract,
  type Vector,
  vector,
} from '../../math/vector.ts';
import { Proximity } from '../geometry/proximity.ts';
import type { Solid } from '../parts/solid.ts';
import type { Facet } from './facet.ts';
import { Linear, Polygon } from './polygon.ts';
import { Quadrature } from './quadrature.ts';

/** Facets face each other up to 80°, as in the paper. They fade out from 70°, so that the force has no jump. */
export const LEAST_FACING = Math.cos((80 * Math.PI) / 180);
const FULL_FACING = Math.cos((70 * Math.PI) / 180);
/** The cosine at which one facet's axis is reversed. That only renumbers the points, at an angle that is rare. */
const REVERSED = -0.55;
/** A patch below this share of the smaller facet is round-off. */
const LEAST_AREA = 1e-13;
/** The line of a polygon's edge that comes from the gap. Others are numbered by the corner of a, then b, they leave. */
export const WATERLINE = -1;

/** The part of an overlap in which the facets' planes press on each other, and the rest. */
export type Part = 'pressed' | 'clear';

const scratch = vector();
const other = vector();
const fromPlane = new Proximity();
const edge = new Linear();

export class Overlap {
  a!: Facet;
  /** Null for a plane obstacle. That is rigid, and so is the midplane itself. */
  b: Facet | null = null;
  /** The midplane's frame. The normal points from b to a, and u halves the angle between the facets' axes. */
  readonly origin: Vector = vector();
  readonly u: Vector = vector();
  readonly v: Vector = vector();
  readonly normal: Vector = vector();
  /** The share of the pressure that is left at this angle, and its derivative by the cosine. */
  fade = ZERO;
  fadeSlope = ZERO;
  /** The corners of a, then those of b, projected. */
  readonly corners = new Polygon();
  /** Between the two planes, along the normal. */
  readonly gap = new Linear();
  /** The part last selected, and its rule. */
  readonly patch = new Polygon();
  readonly rule = new Quadrature();
  private whole = new Polygon();
  private spare = new Polygon();

  /** Returns whether the projections of two facets that face each other overlap. */
  project(a: Facet, b: Facet): boolean {
    const { origin, normal, u, v } = this;
    this.b = b;
    scale(origin, add(origin, a.centre, b.centre), 0.5);
    normalize(normal, subtract(normal, b.normal, a.normal));
    normalize(u, addScaled(u, a.axis, normal, -dot(normal, a.axis)));
    normalize(v, addScaled(v, b.axis, normal, -dot(normal, b.axis)));
    normalize(u, addScaled(u, u, v, dot(u, v) < REVERSED ? -1 : 1));
    this.start(a, b.normal);
    this.addCorners(b);
    this.addHeight(b, -1);
    return this.intersect();
  }

  /** Returns whether a facet faces a plane obstacle, and if so projects it there. */
  projectOnPlane(a: Facet, plane: Solid): boolean {
    const { origin, normal, u, corners, whole } = this;
    plane.measure(fromPlane, plane.shape, a.centre);
    if (-dot(a.normal, fromPlane.normal) <= LEAST_FACING) return false;
    this.b = null;
    addScaled(origin, a.centre, copy(normal, fromPlane.normal), -fromPlane.distance);
    normalize(u, addScaled(u, a.axis, normal, -dot(normal, a.axis)));
    this.start(a, normal);
    whole.count = 0;
    for (let i = a.count - 1; i >= 0; i--) whole.push(corners.u[this.after(i)], corners.v[this.after(i)], i);
    return true;
  }

  /** Cuts the overlap where the gap is at a level, and puts the rule on one part. Returns whether there is any. */
  select(part: Part, level: number): boolean {
    this.patch.clip(this.whole, this.gap, level, part === 'pressed', WATERLINE);
    if (!(this.patch.measure(this.rule).area > LEAST_AREA * Math.min(this.a.area, (this.b ?? this.a).area)))
      return false;
    this.rule.takeRoot();
    return true;
  }

  /** The least gap between the planes within the patch. */
  leastGap(): number {
    const { u, v, count } = this.patch;
    let least = Number.POSITIVE_INFINITY;
    for (let i = 0; i < count; i++) least = Math.min(least, this.gap.at(u[i], v[i]));
    return least;
  }

  /** A point of the midplane, from its origin. */
  pointAt(out: Vector, u: number, v: number): Vector {
    return addScaled(out, scale(out, this.u, u), this.v, v);
  }

  /** The corner after one, round the same facet. */
  after(corner: number): number {
    return corner + 1 === this.a.count ? 0 : corner + 1 === this.corners.count ? this.a.count : corner + 1;
  }

  /** Completes the frame, and takes in facet a. */
  private start(a: Facet, normalB: Vector): void {
    const { gap } = this;
    this.a = a;
    this.fade = Math.min(1, (-dot(a.normal, normalB) - LEAST_FACING) / (FULL_FACING - LEAST_FACING));
    this.fadeSlope = this.fade < 1 ? 1 / (FULL_FACING - LEAST_FACING) : 0;
    cross(this.v, this.normal, this.u);
    this.corners.count = 0;
    this.addCorners(a);
    gap.value = gap.alongU = gap.alongV = 0;
    this.addHeight(a, 1);
  }

  private addCorners({ points, count }: Facet): void {
    for (let i = 0; i < count; i++) {
      subtract(scratch, points[i], this.origin);
      this.corners.push(dot(this.u, scratch), dot(this.v, scratch), this.corners.count);
    }
  }

  /** Adds the height of a facet's plane above the midplane to the gap. */
  private addHeight({ normal, centre }: Facet, sign: number): void {
    scale(other, normal, sign / dot(normal, this.normal));
    this.gap.value += dot(other, subtract(scratch, centre, this.origin));
    this.gap.alongU -= dot(other, this.u);
    this.gap.alongV -= dot(other, this.v);
  }

  /** Facet b runs anticlockwise on the midplane, and a clockwise. */
  private intersect(): boolean {
    const { u, v, count } = this.corners;
    this.whole.count = 0;
    for (let i = this.a.count; i < count; i++) this.whole.push(u[i], v[i], i);
    for (let i = 0; i < this.a.count && this.whole.count > 0; i++) {
      const next = this.after(i);
      edge.alongU = v[i] - v[next];
      edge.alongV = u[next] - u[i];
      edge.value = -edge.alongU * u[i] - edge.alongV * v[i];
      const { whole, spare } = this;
      this.whole = spare.clip(whole, edge, 0, true, i);
      this.spare = whole;
    }
    return this.whole.count > 2;
  }
}
