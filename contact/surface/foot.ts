import { AxesChange } from '../../beams/skin.ts';
import { transform, transformTransposed } from '../../math/matrix3.ts';
import { ZERO } from '../../math/real.ts';
import {
  add,
  addScaled,
  copy,
  cross,
  dot,
  norm,
  normalize,
  scale,
  set,
  subtract,
  type Vector,
  vector,
} from '../../math/vector.ts';
import type { Strand } from '../parts/strand.ts';
import type { DeformedSection } from '../skin/section.ts';
import { type Feature, OUT_OF_RANGE } from './feature.ts';
import { Station } from './station.ts';

const UNSTRAINED = new AxesChange();
/** δF and δF′ of a foot's section, with what its slide along the beam adds. */
const strain = new AxesChange();
const local = vector();
const turn = vector();
const drift = vector();
const spinChange = vector();
const scratch = vector();

/** A small change in all that places a foot. */
export class Nudge {
  /** δx, δθ, δx′ and (δθ)′ of its section. */
  readonly shift: Vector = vector();
  readonly turn: Vector = vector();
  readonly slope: Vector = vector();
  readonly turnSlope: Vector = vector();
  /** What takes the place of the turns, for a section that deforms. */
  strain: AxesChange | null = null;
  /** Of its outward normal, and of its two parameters. */
  readonly tilt: Vector = vector();
  along = ZERO;
  across = ZERO;
}

/**
 * The point of a feature that has a given outward normal m, at given parameters:
 *
 *   P = x(s) + R(s) ρ(t) + r m ± A m / √(m · A m).
 *
 * The last two terms are the points of a ball and an ellipsoid that lie furthest along m. Its first parameter,
 * `along`, is the arc length s on a beam's side, and runs aside on a flat that is not one. Its second runs `across`.
 * On a section that deforms, F takes the place of R, and strains the ellipsoid too.
 */
export class Foot {
  feature!: Feature;
  station!: Station;
  aside = ZERO;
  across = ZERO;
  /** Which parameters may change. */
  slidesAlong = false;
  slidesAcross = false;

  readonly outward: Vector = vector();
  /** P, and P − x. */
  readonly position: Vector = vector();
  readonly arm: Vector = vector();
  /** ∂P by the two parameters, and ∂²P by the second. */
  readonly alongWay: Vector = vector();
  readonly acrossWay: Vector = vector();
  private readonly bow: Vector = vector();
  /** R ρ; A m / h; and ±1 / h. */
  private readonly core: Vector = vector();
  private readonly pad: Vector = vector();
  private flatness = ZERO;
  private readonly own = new Station();

  /** What `respond` gives: the changes of the arm, of P, and of m · ∂P by each parameter. */
  readonly armChange: Vector = vector();
  readonly positionChange: Vector = vector();
  alongChange = ZERO;
  acrossChange = ZERO;

  /** Starts on a station that others may share, with all parameters free. */
  stand(feature: Feature, station: Station, across = 0, aside = 0): this {
    this.feature = feature;
    this.station = station;
    this.across = across;
    this.aside = aside;
    this.slidesAlong = feature.on === 'side' || feature.aside !== null;
    this.slidesAcross = feature.across !== null || feature.ring !== null;
    this.place();
    return this;
  }

  /** The length of its element, or of a unit of `aside`. */
  get pace(): number {
    return this.feature.on === 'side' ? (this.station.strand as Strand).lengthOf(this.station.at.element) : 1;
  }

  slide(along: number, across: number): void {
    const { strand, at } = this.station;
    if (this.feature.on !== 'side') this.aside += along;
    else if (along !== 0) this.station = this.own.onBeam(strand as Strand, at.element, at.xi + along / this.pace);
    this.across += across;
    this.place();
  }

  /** On a ring: goes to where it faces a point. */
  goRoundTo(x: Vector): void {
    const { feature, station } = this;
    const [first, second] = feature.ring as readonly [Vector, Vector];
    subtract(local, transformTransposed(local, station.dual, subtract(local, x, station.at.position)), feature.origin);
    this.across =
      norm(first) * Math.atan2(dot(local, second) / dot(second, second), dot(local, first) / dot(first, first));
    this.place();
  }

  /** Finds P for the outward normal sign · normal. */
  face(normal: Vector, sign: number): void {
    const { feature, station, outward, arm, pad } = this;
    addScaled(arm, this.core, scale(outward, normal, sign), feature.radius);
    if (feature.oval) {
      const reach = Math.sqrt(dot(this.stretch(pad, outward), outward));
      this.flatness = (feature.concave ? -1 : 1) / reach;
      addScaled(arm, arm, pad, this.flatness);
      scale(pad, pad, 1 / reach);
    }
    add(this.position, station.at.position, arm);
    if (feature.on === 'side') add(this.alongWay, station.at.tangent, station.sweep(scratch, arm));
  }

  /** Whether its feature can have the outward normal sign · normal. */
  admits(normal: Vector, sign: number, leeway = OUT_OF_RANGE): boolean {
    const { feature, station, bow } = this;
    // From a sharp ring the surface also goes on towards its centre.
    if (feature.ring && !feature.padded && sign * dot(normal, bow) > leeway * norm(bow)) return false;
    transformTransposed(local, station.axes, normal);
    return feature.admits(scale(local, station.deformed ? normalize(local, local) : local, sign), leeway);
  }

  /** out = ∂P/∂m v: the surface's radii of curvature, applied to a turn v of the normal. */
  roll(out: Vector, v: Vector): Vector {
    const { feature, pad } = this;
    if (!feature.oval) return scale(out, v, feature.radius);
    const towardsPad = dot(pad, v);
    return scale(out, addScaled(out, this.stretch(out, v), pad, -towardsPad), this.flatness);
  }

  respond(nudge: Nudge): void {
    if (this.station.deformed) this.respondDeformed(nudge, this.station.deformed);
    else this.respondRigidly(nudge);
  }

  private respondRigidly(nudge: Nudge): void {
    const { feature, station, outward, arm, armChange, alongWay, acrossWay } = this;
    const { spin, spinSlope } = station.turning;
    const onSide = feature.on === 'side';
    const travel = onSide ? nudge.along : 0;
    addScaled(turn, nudge.turn, spin, travel);
    // The arm turns with the section, and rolls as the normal turns against the section.
    this.roll(armChange, subtract(armChange, nudge.tilt, cross(scratch, turn, outward)));
    add(armChange, armChange, cross(scratch, turn, arm));
    if (this.slidesAcross) addScaled(armChange, armChange, acrossWay, nudge.across);
    if (feature.aside) addScaled(armChange, armChange, alongWay, nudge.along);
    addScaled(this.positionChange, add(scratch, nudge.shift, armChange), station.at.tangent, travel);

    if (onSide) {
      addScaled(spinChange, add(spinChange, nudge.turnSlope, cross(scratch, nudge.turn, spin)), spinSlope, travel);
      add(scratch, cross(scratch, spinChange, arm), cross(local, spin, armChange));
      addScaled(scratch, add(scratch, scratch, nudge.slope), station.at.curvature, travel);
    } else cross(scratch, turn, alongWay);
    this.alongChange = dot(nudge.tilt, alongWay) + dot(outward, scratch);
    addScaled(scratch, cross(scratch, turn, acrossWay), this.bow, nudge.across);
    this.acrossChange = dot(nudge.tilt, acrossWay) + dot(outward, scratch);
  }

  /** As above, with L = δF F⁻¹ in place of the turn. */
  private respondDeformed(nudge: Nudge, section: DeformedSection): void {
    const { feature, station, outward, arm, armChange, alongWay, acrossWay } = this;
    const onSide = feature.on === 'side';
    const travel = onSide ? nudge.along : 0;
    const { axes, slope } = nudge.strain ?? UNSTRAINED;
    for (let i = 0; i < 9; i++) {
      strain.axes[i] = axes[i] + travel * section.slope[i];
      strain.slope[i] = slope[i] + travel * section.curvature[i];
    }
    // The foot drifts through the material as the normal turns against it, which it does by δm + Lᵀ m.
    add(turn, nudge.tilt, transform(turn, section.dual, transformTransposed(turn, strain.axes, outward)));
    this.roll(drift, turn);
    if (this.slidesAcross) addScaled(drift, drift, acrossWay, nudge.across);
    if (feature.aside) addScaled(drift, drift, alongWay, nudge.along);
    add(armChange, section.carry(armChange, strain.axes, arm), drift);
    addScaled(this.positionChange, add(scratch, nudge.shift, armChange), station.at.tangent, travel);

    this.acrossChange = dot(turn, acrossWay) + dot(outward, this.bow) * nudge.across;
    if (onSide) {
      add(scratch, section.carry(scratch, strain.slope, arm), station.sweep(drift, drift));
      addScaled(scratch, add(scratch, scratch, nudge.slope), station.at.curvature, travel);
      this.alongChange = dot(nudge.tilt, alongWay) + dot(outward, scratch);
    } else this.alongChange = dot(turn, alongWay);
  }

  /** Finds all that does not depend on the normal, and P as if nothing padded it. */
  private place(): void {
    const { feature, station, core, acrossWay, alongWay, bow } = this;
    const { axes, at } = station;
    const { ring, across, aside } = feature;
    copy(local, feature.origin);
    set(bow, 0, 0, 0);
    if (ring) {
      // The angle is scaled so that `across` is about a length.
      const radius = norm(ring[0]);
      const cosine = Math.cos(this.across / radius);
      const sine = Math.sin(this.across / radius);
      addScaled(bow, scale(bow, ring[0], cosine), ring[1], sine);
      add(local, local, bow);
      transform(bow, axes, scale(bow, bow, -1 / radius ** 2));
      transform(acrossWay, axes, addScaled(scratch, scale(scratch, ring[0], -sine / radius), ring[1], cosine / radius));
    } else if (across) {
      addScaled(local, local, across, this.across);
      transform(acrossWay, axes, across);
    }
    if (aside) {
      addScaled(local, local, aside, this.aside);
      transform(alongWay, axes, aside);
    }
    add(this.position, at.position, transform(core, axes, local));
    if (feature.on === 'side') add(alongWay, at.tangent, station.sweep(scratch, core));
  }

  /** out = A v */
  private stretch(out: Vector, v: Vector): Vector {
    const oval = this.feature.oval as Vector;
    transformTransposed(local, this.station.axes, v);
    return transform(out, this.station.axes, set(local, oval[0] * local[0], oval[1] * local[1], oval[2] * local[2]));
  }
}
