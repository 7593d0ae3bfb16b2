/**
 * All-angle contact (after Meier, Wall and Popp 2017): closest points where beams cross, Gauss points where
 * they lie along each other, and spheres at their ends.
 *
 * The paper blends by the angle between the beams. Here the blend follows how sharply the gap curves along
 * each beam, which is the same thing for straight beams. It also turns to line contact where one beam wraps
 * around the other, as in a knot, and it serves obstacles unchanged.
 */
import { dot } from '../../math/vector.ts';
import type { Pairing } from '../pairing.ts';
import type { Solid } from '../parts/solid.ts';
import type { ContactPoint } from '../point.ts';
import { type Blend, ramp, sharpnessOf } from './blend.ts';
import type { Candidate, Formulation, Place } from './formulation.ts';
import { Walk } from './walk.ts';

/** Line contact fades out between these values of sharpness · distance: sin² 18° and sin² 39°. */
const LINE_FULL = 0.1;
const LINE_OFF = 0.4;
/** In radii: how far a closest point stands back where the gap is flat. It then acts only if Gauss points miss a dip. */
export const RECESS = 0.03;
/** A dip of less than this share of the recess gets no closest point. */
const IDLE_SHARE = 1 / 3;

/** From 0 on a line to 1 at a point. With the slope, the sum is sin² α all along straight beams, also beside a crossing. */
export function crossing(sharpnessTimesRadius: number, slope: number): number {
  return ramp(sharpnessTimesRadius + slope * slope, LINE_FULL, LINE_OFF);
}

function crossingAt(point: ContactPoint, sharpness: number, slope: number): number {
  return crossing(sharpness * Math.max(point.distance, point.pairing.reach), slope);
}

/** Sharpness · reach, up to which a dip between Gauss points is shallower than the recess, or they have all the load. */
function missedFrom({ a, reach, thickness }: Pairing): number {
  return Math.min((8 * RECESS * thickness * reach) / a.spacing ** 2, LINE_FULL);
}

export const ALL_ANGLE = {
  lineShare(point: ContactPoint, side: 'a' | 'b'): number {
    const offA = crossingAt(point, point.sharpnessA(), point.slope);
    if (side === 'a') return 1 - offA;
    const wrapping = ramp(1 - point.bb * point.distance, 0.3, 0.5);
    return wrapping * offA * (1 - crossingAt(point, point.sharpnessB(), dot(point.normal, point.b.tangent)));
  },

  closestRecess(point: ContactPoint, shoulder: number): number {
    const share = crossingAt(point, (sharpnessOf(point) * LINE_FULL) / missedFrom(point.pairing), 0);
    return (1 - share) * (RECESS * point.pairing.thickness + Math.max(0, -shoulder));
  },

  flatness: (pairing: Pairing): number => (IDLE_SHARE * missedFrom(pairing)) / pairing.reach,
  hasBeads: true,
  endRecess: () => 0,
} satisfies Blend;

const walk = new Walk(ALL_ANGLE);

export const allAngle: Formulation = {
  oneSided: false,
  weighted: false,
  collect: (list, candidate, margin) => walk.collect(list, candidate, margin),
  revisit,
};

export function revisit(
  point: ContactPoint,
  { pairing, elementA, elementB }: Candidate,
  { sa, sb, span }: Place,
): void {
  const { a, b, beamB, reach } = pairing;
  a.locate(point.a, elementA, sa);
  if (beamB) {
    beamB.locate(point.b, elementB, sb);
    point.betweenBeams(reach);
  } else {
    point.b.element = 0;
    point.toSolid(b as Solid, (b as Solid).shape);
  }
  point.settle(pairing, span).letSlide(false, false);
}
