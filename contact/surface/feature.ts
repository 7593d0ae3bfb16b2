import type { Corner } from '../../beams/contour.ts';
import { type Quaternion, rotate } from '../../math/so3.ts';
import { dot, subtract, type Vector, vector } from '../../math/vector.ts';

/**
 * An edge or a corner is looked at until its normal is this far (a sine) outside its own range. A face that lies flat
 * on another is held at its edges, with normals right on that border, and must be caught there before it lands.
 */
export const OUT_OF_RANGE = 0.35;
/** The normal of a flat stays within 45° of its own, and that of a beam's side within 45° of the section's plane. */
const FACING = Math.SQRT1_2;

const offset = vector();

export interface FeatureSpec {
  /** On the section that slides along a beam, on its first or last one, or on the shape of an obstacle or a body. */
  readonly on: 'side' | 'start' | 'end' | 'obstacle';
  readonly origin?: Vector;
  /** Unit directions in which it spreads from the origin: `across` by up to `width`, `aside` as far as `covers` says. */
  readonly across?: Vector;
  readonly width?: number;
  readonly aside?: Vector;
  readonly covers?: (across: number, aside: number, slack: number) => boolean;
  /** With `aside`: how far it goes from the origin along each axis. */
  readonly half?: Vector;
  /** Makes it the closed curve origin + ring[0] cos t + ring[1] sin t. */
  readonly ring?: readonly [Vector, Vector];
  /** It is padded by a ball and an ellipsoid. A bore has negative ones. */
  readonly radius?: number;
  readonly semiAxes?: readonly [number, ...Corner];
  /** The outward normal of a flat. */
  readonly normal?: Vector;
  /** Of a sharp edge or corner: the unit directions in which the surface goes on from it. */
  readonly inward?: readonly Vector[];
  /** The flats that meet in it. */
  readonly flats?: readonly Feature[];
}

/** One smooth piece of a part's surface, in the axes of a section or an obstacle: a point, a curve or a flat, maybe padded. */
export class Feature {
  readonly on: FeatureSpec['on'];
  readonly origin: Vector;
  readonly across: Vector | null;
  readonly width: number;
  readonly aside: Vector | null;
  readonly ring: readonly [Vector, Vector] | null;
  readonly radius: number;
  /** The squares of the ellipsoid's semi-axes. */
  readonly oval: Vector | null;
  readonly concave: boolean;
  readonly normal: Vector | null;
  readonly flats: readonly Feature[];
  /** In how many directions a point can slide on it without the normal's help. */
  readonly dimension: number;
  readonly padded: boolean;
  /** The middle of a box around it, and that box's half sizes. On a beam's side it is that of one section. */
  readonly middle: Vector = vector();
  readonly half: Vector = vector();
  /** Its place among its part's features. */
  id = 0;
  private readonly spec: FeatureSpec;
  private readonly inward: readonly Vector[];

  constructor(spec: FeatureSpec) {
    const { on, across, aside, ring, radius = 0, semiAxes } = spec;
    this.spec = spec;
    this.on = on;
    this.origin = spec.origin ?? vector();
    this.across = across ?? null;
    this.width = spec.width ?? Number.POSITIVE_INFINITY;
    this.aside = aside ?? null;
    this.ring = ring ?? null;
    this.radius = radius;
    this.oval = semiAxes ? vector(...semiAxes.map((length) => length * length)) : null;
    this.concave = (semiAxes?.[1] ?? radius) < 0;
    this.normal = spec.normal ?? null;
    this.inward = spec.inward ?? [];
    this.flats = spec.flats ?? [];
    this.dimension = (on === 'side' || aside ? 1 : 0) + (across || ring ? 1 : 0);
    this.padded = radius !== 0 || semiAxes !== undefined;
    for (let i = 0; i < 3; i++) {
      const spread = across && !aside ? (across[i] * this.width) / 2 : 0;
      const flat = aside ? (spec.half?.[i] ?? Infinity) : ring ? Math.hypot(ring[0][i], ring[1][i]) : 0;
      this.middle[i] = this.origin[i] + spread;
      this.half[i] =
        Math.abs(spread) +
        flat +
        Math.abs(semiAxes?.[i] ?? radius) * Math.sqrt(Math.max(0, 1 - (across?.[i] ?? 0) ** 2));
    }
  }

  /** The same feature after a turn that takes axes to axes, given what becomes of its flats. */
  turned(turn: Quaternion, flats: readonly Feature[]): Feature {
    const { origin, across, aside, half, ring, normal, inward } = this.spec;
    const to = (v: Vector): Vector => rotate(vector(), turn, v);
    return new Feature({
      ...this.spec,
      origin: origin && to(origin),
      across: across && to(across),
      aside: aside && to(aside),
      half: half && to(half).map(Math.abs),
      ring: ring && [to(ring[0]), to(ring[1])],
      normal: normal && to(normal),
      inward: inward?.map(to),
      flats,
    });
  }

  /** Whether the surface here can have this outward normal. */
  admits(normal: Vector, leeway: number): boolean {
    if (this.normal) return dot(normal, this.normal) > FACING;
    if (this.on === 'side' && Math.abs(normal[0]) > FACING) return false;
    for (const direction of this.inward) if (dot(normal, direction) > leeway) return false;
    return true;
  }

  covers(across: number, aside: number, slack: number): boolean {
    if (this.spec.covers) return this.spec.covers(across, aside, slack);
    return (
      !this.across || this.width === Number.POSITIVE_INFINITY || (across >= -slack && across <= this.width + slack)
    );
  }

  /** How far a point lies beneath a flat or a padded line, whose normal there is written. Infinity if it lies beside. */
  depthOf(normal: Vector, x: Vector, slack: number): number {
    subtract(offset, x, this.origin);
    const across = this.across ? dot(offset, this.across) : 0;
    if (!this.across || !this.covers(across, this.aside ? dot(offset, this.aside) : 0, slack)) return Infinity;
    if (this.normal) {
      normal.set(this.normal);
      return -dot(offset, normal);
    }
    if (!this.padded) return Infinity;
    const distance = Math.sqrt(dot(offset, offset) - across * across);
    for (let i = 0; i < 3; i++) normal[i] = (offset[i] - across * this.across[i]) / distance;
    return this.radius - distance;
  }
}

export function numbered(features: Feature[]): readonly Feature[] {
  features.forEach((feature, id) => {
    feature.id = id;
  });
  return features;
}
