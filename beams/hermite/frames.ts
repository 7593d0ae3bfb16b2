/** Section frames along a Hermite element, as in Meier, Popp and Wall 2014. Local x is along the tangent. */

import {
  compose,
  conjugate,
  exp,
  normalizeQuaternion,
  type Quaternion,
  quaternion,
  smallestRotation,
} from '../../math/so3.ts';
import { addScaled, cross, dot, scale, set, type Vector, vector } from '../../math/vector.ts';
import type { FrameAlong } from '../material-point.ts';
import { end, middle, tangents } from './element.ts';
import { blend, type Station, StationSlope } from './station.ts';

/** The second derivatives of a station's weights by ξ. */
const WEIGHT_BOWS = vector(4, -8, 4);

const slope = new StationSlope();
const turn = quaternion();
const carried = quaternion();
const axis = vector();
const normal = vector();
const bow = vector();

/** The frame's local x. */
export function directionOf(out: Vector, q: Quaternion): Vector {
  return set(
    out,
    1 - 2 * (q[1] * q[1] + q[2] * q[2]),
    2 * (q[0] * q[1] + q[2] * q[3]),
    2 * (q[0] * q[2] - q[1] * q[3]),
  );
}

/** Turns a frame by the smallest rotation that points it along a direction. */
export function align(out: Quaternion, frame: Quaternion, direction: Vector): Quaternion {
  return normalizeQuaternion(out, compose(out, smallestRotation(turn, directionOf(axis, frame), direction), frame));
}

/** Turns a frame about its own x. */
export function roll(out: Quaternion, frame: Quaternion, angle: number): Quaternion {
  return compose(out, frame, exp(turn, set(axis, angle, 0, 0)));
}

/** The roll from a, once it is aligned with b, to b. Of those that differ by whole turns, the nearest to `near`. */
export function twistBetween(a: Quaternion, b: Quaternion, near: number): number {
  compose(turn, conjugate(turn, a), b);
  const angle = turn[0] === 0 ? 0 : 2 * Math.atan(turn[0] / turn[3]);
  return angle + 2 * Math.PI * Math.round((near - angle) / (2 * Math.PI));
}

/**
 * The frames of one element: that of its middle, carried to each station by the smallest rotation and then
 * rolled by a quadratic angle. Being local to the element makes them objective and independent of the path.
 */
export class FrameField {
  /** The roll from the first node to the last. */
  twist = 0;
  /** What the roll at ξ = ½ has beyond the mean of the ends. */
  bulge = 0;
  private readonly reference: Quaternion = quaternion();

  /** Fits the loaded element, with a twist within half a turn of `near`. */
  fit(startFrame: Quaternion, endFrame: Quaternion, bulge: number, near: number): void {
    align(carried, align(this.reference, startFrame, middle.direction), end.direction);
    this.twist = twistBetween(carried, endFrame, near);
    this.bulge = bulge;
  }

  frameAt(out: Quaternion, { xi, weights, direction }: Station): Quaternion {
    return roll(out, align(out, this.reference, direction), xi * this.twist + weights[1] * this.bulge);
  }

  /**
   * With the middle's direction m and the roll α, ω = t × t′ + τ t, where τ = α′ − n · t′ and
   * n = m × t / (1 + m · t). The station must be measured.
   */
  spinAt({ spin, spinSlope }: FrameAlong, station: Station, length: number): void {
    const { direction, stretch } = station;
    const turning = slope.measure(station, tangents).direction;
    // t″, but for a part along t that drops out below.
    scale(bow, addScaled(bow, blend(bow, WEIGHT_BOWS, tangents), turning, -2 * slope.stretch), 1 / stretch);
    const factor = 1 / (1 + dot(middle.direction, direction));
    scale(normal, cross(normal, middle.direction, direction), factor);
    const drift = dot(normal, turning);
    const driftSlope = dot(normal, bow) - factor * drift * dot(middle.direction, turning);
    const torsion = this.twist + slope.weights[1] * this.bulge - drift;
    const torsionSlope = WEIGHT_BOWS[1] * this.bulge - driftSlope;
    scale(spin, addScaled(spin, cross(spin, direction, turning), direction, torsion), 1 / length);
    addScaled(spinSlope, cross(spinSlope, direction, bow), direction, torsionSlope);
    scale(spinSlope, addScaled(spinSlope, spinSlope, turning, torsion), 1 / (length * length));
  }
}
