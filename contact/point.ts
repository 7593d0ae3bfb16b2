import type { MaterialPoint } from '../beams/material-point.ts';
import { transform } from '../math/matrix3.ts';
import { ZERO } from '../math/real.ts';
import { slabFloats } from '../math/slab.ts';
import { quaternion, rotate, unrotate } from '../math/so3.ts';
import { add, addScaled, dot, scale, type Vector, vector } from '../math/vector.ts';
import type { PointKinematics } from './enforcement/kinematics.ts';
import type { Variation } from './enforcement/variation.ts';
import { Proximity } from './geometry/proximity.ts';
import type { Segment } from './geometry/segment.ts';
import type { Pairing } from './pairing.ts';
import type { Solid } from './parts/solid.ts';
import type { Strand } from './parts/strand.ts';
import { DeformedSection } from './skin/section.ts';

/** A gap flatter than this, in 1 / reach, would let a closest point slide without bound. */
const FLATTEST = 1e-8;
/** At a node, a normal that is off square by more than this angle means a kink. */
const KINK = 1e-7;
/** In spacings: how far a mark on a mesh moves with the normal, and with the arm. No usual symmetry keeps `OBLIQUE`. */
const TURN_MARK = 4;
const ARM_MARK = 0.25;
const OBLIQUE = vector(0.3313, 0.5477, 0.7683);

const frame = quaternion();
const section = new DeformedSection();
const scratch = vector();

/** What places a point on the true surfaces of two parts. */
export interface SurfaceRule {
  /** Whether the gap is stationary where the rule puts the point, so that without friction its tangent is symmetric. */
  readonly stationary: boolean;
  /** Fills the variation's `slides`, `armA`, `armB`, `normal` and `span`. All the kinematics' Jacobians are in place. */
  vary(variation: Variation, kinematics: PointKinematics, point: ContactPoint): void;
  /** Whether one of the two surfaces is flat, and whether an oval rolls here. The stiffness of that is never negligible. */
  readonly flat?: boolean;
  readonly rolls?: boolean;
  /** Whether side a is round and the point is measured as against an obstacle, so that its distance and bends hold. */
  readonly byDistance?: boolean;
  /** Adds both surfaces' curvatures [xx, xy, yy] along `first` and `second`. No edge has less than the radius `sharpest`. */
  addCurvatures?(out: Float64Array, point: ContactPoint, sharpest: number): void;
}

/** Two material points that face each other, and the rule by which they follow the motion. */
export class ContactPoint extends Proximity {
  pairing!: Pairing;
  /** Arc lengths; on an obstacle sb is 0, but on a mesh it tells the contacts of one section apart. */
  sa = ZERO;
  sb = ZERO;
  gap = ZERO;
  /** The gap less normal · (xa − xb), or less normal · xa against an obstacle. It holds while the point is followed. */
  offset = ZERO;
  /** The length of contact line that it stands for; 0 in point contact. */
  span = ZERO;
  /** The area that it stands for, in a pressure on facets; otherwise 0. */
  area = ZERO;
  /** A half pass pushes one side only. */
  actsOn: 'both' | 'a' | 'b' = 'both';

  /** The inverse Hessian of the distance, over those of (sa, sb) that slide as closest points. */
  slideAA = ZERO;
  slideAB = ZERO;
  slideBB = ZERO;
  /** Set for a quadrature point that keeps its place, `along` from 0 to 1, between ends that move. */
  segment: Segment | null = null;
  along = ZERO;
  /** `first` follows guideA · xa′ + guideB · xb′. Where both are 0 it is any direction in the tangent plane. */
  guideA = ZERO;
  guideB = ZERO;

  /** Set for a point on true surfaces. Otherwise the sections are round, and forces pass through their centres. */
  rule: SurfaceRule | null = null;
  /** With a rule: from each centreline to its surface point, in world axes. The two points lie along the normal. */
  readonly armA: Vector = slabFloats(3);
  readonly armB: Vector = slabFloats(3);
  /** The same in the sections' own axes. */
  private readonly localA: Vector = slabFloats(3);
  private readonly localB: Vector = slabFloats(3);

  /** Its place in the step's report, or −1. */
  touch = -1;

  /** Completes a point that has been measured. It then stands on its own, on material points of both sides. */
  settle(pairing: Pairing, span: number): this {
    this.pairing = pairing;
    this.sa = pairing.a.arcLength(this.a.element, this.a.xi);
    this.sb = pairing.beamB
      ? pairing.beamB.arcLength(this.b.element, this.b.xi)
      : this.markOnMesh(this.normal, TURN_MARK);
    this.gap = this.distance - pairing.reach;
    this.offset = pairing.beamB ? -pairing.reach : this.gap - dot(this.normal, this.a.position);
    this.span = span;
    this.area = 0;
    this.actsOn = 'both';
    this.segment = null;
    this.guideA = 0;
    this.guideB = 0;
    this.rule = null;
    this.touch = -1;
    return this;
  }

  /** The same for a point on true surfaces, whose sections, arms, and frame of normal, first and second are set. */
  settleOnSurfaces(pairing: Pairing, span: number, gap: number, rule: SurfaceRule): this {
    const { a, beamB } = pairing;
    this.settle(pairing, span);
    this.rule = rule;
    if (!beamB) this.sb += this.markOnMesh(this.armA, ARM_MARK / a.extent);
    this.gap = gap;
    this.slideAA = this.slideAB = this.slideBB = 0;
    fixArm(this.localA, a, this.a, this.armA);
    if (beamB) fixArm(this.localB, beamB, this.b, this.armB);
    this.offset = gap - this.separation();
    return this;
  }

  /** Whether a normal that lags a little stays right. */
  get flat(): boolean {
    return this.rule ? this.rule.flat === true : this.bendFirst === 0 && this.bendSecond === 0;
  }

  /** The point of side a that the contact's forces act through. */
  site(out: Vector): Vector {
    return addScaled(out, this.a.position, this.armA, this.rule ? 1 : 0);
  }

  /** Keeps the material points and the normal, and measures the gap again. */
  follow(): void {
    const { a, b, pairing } = this;
    pairing.a.model.locate(a);
    pairing.movingB?.model.locate(b);
    if (this.rule) {
      turnArm(this.armA, pairing.a, a, this.localA);
      if (pairing.movingB) turnArm(this.armB, pairing.movingB, b, this.localB);
    }
    this.gap = this.offset + this.separation();
    this.touch = -1;
  }

  /** Says which of the two points slide, as closest points to the other side. One that sits in a kink stays there. */
  letSlide(slidesA: boolean, slidesB: boolean): void {
    const alongB = slidesB && !this.isInKink(this.b) ? 1 / this.wellPosed(this.bb) : 0;
    // A projection on a beam is as well posed as one on b is. A closest point can be much flatter.
    const sharpness = slidesB || !this.pairing.beamB ? this.aa - this.ab * this.ab * alongB : this.wellPosed(this.aa);
    const alongA = slidesA && !this.isInKink(this.a) ? 1 / Math.max(sharpness, FLATTEST / this.pairing.reach) : 0;
    this.slideAA = alongA;
    this.slideAB = -alongA * this.ab * alongB;
    this.slideBB = alongB - this.slideAB * this.ab * alongB;
  }

  /** A vector of the tangent plane, in world axes. */
  tangential(out: Vector, first: number, second: number): Vector {
    return addScaled(out, scale(out, this.first, first), this.second, second);
  }

  /** A section may touch a mesh in several places, and each has to find its own history again: by the nearest mark. */
  private markOnMesh(direction: Vector, spacings: number): number {
    const { a, b } = this.pairing;
    return (b as Solid).mesh ? spacings * a.spacing * dot(direction, OBLIQUE) : 0;
  }

  private separation(): number {
    const { b, normal, pairing, rule } = this;
    const ofB = pairing.beamB ? dot(normal, rule ? add(scratch, b.position, this.armB) : b.position) : 0;
    return dot(normal, rule ? this.site(scratch) : this.a.position) - ofB;
  }

  private isInKink({ xi, tangent }: MaterialPoint): boolean {
    return (xi === 0 || xi === 1) && Math.abs(dot(this.normal, tangent)) > KINK;
  }
}

function fixArm(out: Vector, { model, skin }: Strand, at: MaterialPoint, arm: Vector): Vector {
  if (skin) return section.place(skin, at).toLocal(out, arm);
  model.frame(frame, at);
  return unrotate(out, frame, arm);
}

function turnArm(out: Vector, { model, skin }: Strand, at: MaterialPoint, local: Vector): Vector {
  if (skin) return transform(out, section.place(skin, at).axes, local);
  model.frame(frame, at);
  return rotate(out, frame, local);
}
