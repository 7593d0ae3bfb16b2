import { MaterialPoint } from '../../beams/material-point.ts';
import { ZERO } from '../../math/real.ts';
import { slabFloats } from '../../math/slab.ts';
import { addScaled, cross, dot, norm, perpendicular, scale, set, type Vector } from '../../math/vector.ts';
import type { Solid } from '../parts/solid.ts';
import type { Distance } from './distance.ts';
import type { Field } from './shapes.ts';

/** Centrelines nearer than this share of the reach have no direction between them. */
const COINCIDENT = 1e-6;
const LEAST_SINE = 0.1;

/** The distance D(sa, sb) from a point of beam a to a point of beam b or to an obstacle, to second order. */
export class Proximity implements Distance {
  readonly a = new MaterialPoint();
  /** Unused against an obstacle. */
  readonly b = new MaterialPoint();
  distance = ZERO;
  /** From b to a. With `first` and `second` it makes the contact's frame. */
  readonly normal: Vector = slabFloats(3);
  readonly first: Vector = slabFloats(3);
  readonly second: Vector = slabFloats(3);
  bendFirst = ZERO;
  bendSecond = ZERO;
  /** first · ∇²D second, which is 0 unless the frame has been aligned with something else. */
  bendMixed = ZERO;

  /** ∂D/∂sa */
  slope = ZERO;
  /** The Hessian of D by (sa, sb). */
  aa = ZERO;
  ab = ZERO;
  bb = ZERO;

  /** Measures between the located points a and b. */
  betweenBeams(reach: number): void {
    const { a, b, normal } = this;
    let x = a.position[0] - b.position[0];
    let y = a.position[1] - b.position[1];
    let z = a.position[2] - b.position[2];
    const distance = Math.sqrt(x * x + y * y + z * z);
    const isApart = distance > COINCIDENT * reach;
    const bend = 1 / (isApart ? distance : COINCIDENT * reach);
    if (isApart) {
      normal[0] = x * bend;
      normal[1] = y * bend;
      normal[2] = z * bend;
    } else this.chooseNormal();
    x = normal[0];
    y = normal[1];
    z = normal[2];
    // Written out, since this is the innermost work of every search.
    const { tangent: s, curvature: k } = a;
    const { tangent: t, curvature: l } = b;
    const slopeA = x * s[0] + y * s[1] + z * s[2];
    const slopeB = x * t[0] + y * t[1] + z * t[2];
    this.aa = bend * (s[0] * s[0] + s[1] * s[1] + s[2] * s[2] - slopeA * slopeA) + (x * k[0] + y * k[1] + z * k[2]);
    this.ab = -bend * (s[0] * t[0] + s[1] * t[1] + s[2] * t[2] - slopeA * slopeB);
    this.bb = bend * (t[0] * t[0] + t[1] * t[1] + t[2] * t[2] - slopeB * slopeB) - (x * l[0] + y * l[1] + z * l[2]);
    this.distance = distance;
    this.slope = slopeA;
    this.bendFirst = bend;
    this.bendSecond = bend;
    this.bendMixed = 0;
    this.completeFrame();
  }

  /** Negates the distance between two beams, for one that lies within the other. */
  turnInsideOut(): void {
    scale(this.normal, this.normal, -1);
    scale(this.second, this.second, -1);
    this.distance = -this.distance;
    this.bendFirst = -this.bendFirst;
    this.bendSecond = -this.bendSecond;
    this.slope = -this.slope;
    this.aa = -this.aa;
    this.ab = -this.ab;
    this.bb = -this.bb;
  }

  /** Measures from the located point a to an obstacle's shape or edge, as `Field.measure` does. */
  toSolid(solid: Solid, field: Field): boolean {
    const { a, normal, first, second } = this;
    const onEdge = solid.measure(this, field, a.position);
    cross(second, normal, first);
    set(this.b.tangent, 0, 0, 0);
    this.bendMixed = 0;
    this.slope = dot(normal, a.tangent);
    this.aa = dot(normal, a.curvature);
    if (this.bendFirst !== 0) this.aa += this.bendFirst * dot(a.tangent, first) ** 2;
    if (this.bendSecond !== 0) this.aa += this.bendSecond * dot(a.tangent, second) ** 2;
    this.ab = 0;
    this.bb = this.bendSecond;
    return onEdge;
  }

  /** Turns the frame about the normal until `first` follows a direction. Returns false if that lies along the normal. */
  alignFirst(direction: Vector): boolean {
    const { normal, first, second, bendFirst, bendSecond } = this;
    const x = dot(direction, first);
    const y = dot(direction, second);
    const length = Math.sqrt(x * x + y * y);
    if (length < LEAST_SINE * norm(direction)) return false;
    const cosine = x / length;
    const sine = y / length;
    cross(second, normal, addScaled(first, scale(first, first, cosine), second, sine));
    this.bendFirst = cosine * cosine * bendFirst + sine * sine * bendSecond;
    this.bendSecond = sine * sine * bendFirst + cosine * cosine * bendSecond;
    this.bendMixed = cosine * sine * (bendSecond - bendFirst);
    return true;
  }

  /** out = ∇²D v: how the normal turns when a moves by v. */
  bend(out: Vector, v: Vector): Vector {
    const { first, second, bendFirst, bendMixed, bendSecond } = this;
    const x = dot(v, first);
    const y = dot(v, second);
    return addScaled(out, scale(out, first, bendFirst * x + bendMixed * y), second, bendMixed * x + bendSecond * y);
  }

  /**
   * How sharply the gap curves along a while b's point follows as its projection. For straight beams it is
   * sin²α / D: zero for line contact, large at a crossing.
   */
  sharpnessA(): number {
    return this.ab === 0 ? this.aa : this.aa - (this.ab * this.ab) / this.wellPosed(this.bb);
  }

  sharpnessB(): number {
    return this.bb - (this.ab * this.ab) / this.wellPosed(this.aa);
  }

  /** Bounds a second derivative from below: it vanishes where one beam wraps tightly around the other. */
  wellPosed(secondDerivative: number): number {
    return Math.max(secondDerivative, 0.2 * this.bendSecond);
  }

  /** For centrelines that meet. */
  private chooseNormal(): void {
    const { a, b, normal } = this;
    const sine = norm(cross(normal, a.tangent, b.tangent));
    if (sine > COINCIDENT) scale(normal, normal, 1 / sine);
    else perpendicular(normal, a.tangent);
  }

  private completeFrame(): void {
    cross(this.second, this.normal, perpendicular(this.first, this.normal));
  }
}
