/** Rotations as unit quaternions (x, y, z, w). Each function fills its first argument, which may alias an input. */

import type { Matrix3 } from './matrix3.ts';
import { add, cross, dot, norm, perpendicular, scale, set, type Vector, vector } from './vector.ts';

export type Quaternion = Float64Array;

/** Below this square of the argument, the short series here are exact to round-off. */
const SERIES_LIMIT = 0.01;
/** Unit vectors whose sum has a smaller square than this are opposite as far as round-off can tell. */
const OPPOSITE = 1e-24;

const relative = quaternion();
const axis = vector();

/** A new identity. */
export function quaternion(): Quaternion {
  return Float64Array.of(0, 0, 0, 1);
}

function setQuaternion(out: Quaternion, x: number, y: number, z: number, w: number): Quaternion {
  out[0] = x;
  out[1] = y;
  out[2] = z;
  out[3] = w;
  return out;
}

/** out = from[at .. at + 4] */
export function readQuaternion(out: Quaternion, from: Float64Array, at: number): Quaternion {
  return setQuaternion(out, from[at], from[at + 1], from[at + 2], from[at + 3]);
}

/** into[at .. at + 4] = q */
export function writeQuaternion(into: Float64Array, at: number, q: Quaternion): void {
  into[at] = q[0];
  into[at + 1] = q[1];
  into[at + 2] = q[2];
  into[at + 3] = q[3];
}

export function normalizeQuaternion(out: Quaternion, q: Quaternion): Quaternion {
  const factor = 1 / Math.sqrt(q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3]);
  for (let i = 0; i < 4; i++) out[i] = factor * q[i];
  return out;
}

export function exp(out: Quaternion, rotationVector: Vector): Quaternion {
  const t = dot(rotationVector, rotationVector) / 4;
  let sinc: number;
  let cosine: number;
  if (t < SERIES_LIMIT) {
    sinc = 1 + t * (-1 / 6 + t * (1 / 120 + t * (-1 / 5040 + t * (1 / 362880))));
    cosine = 1 + t * (-1 / 2 + t * (1 / 24 + t * (-1 / 720 + t * (1 / 40320))));
  } else {
    const half = Math.sqrt(t);
    sinc = Math.sin(half) / half;
    cosine = Math.cos(half);
  }
  // Written out, since a number that crosses a call that was not inlined is allocated.
  for (let i = 0; i < 3; i++) out[i] = (sinc / 2) * rotationVector[i];
  out[3] = cosine;
  return out;
}

/** The shortest rotation vector: its length is at most π. */
export function log(out: Vector, q: Quaternion): Vector {
  const sineSquared = dot(q, q);
  const cosine = q[3];
  const t = sineSquared / (cosine * cosine);
  if (t < SERIES_LIMIT) {
    const tail = 1 / 9 + t * (-1 / 11 + t * (1 / 13 - t * (1 / 15)));
    return scale(out, q, (2 * (1 + t * (-1 / 3 + t * (1 / 5 + t * (-1 / 7 + t * tail))))) / cosine);
  }
  const sine = Math.sqrt(sineSquared);
  return scale(out, q, (2 * Math.atan(sine / cosine)) / sine);
}

/** As `log`, but the quaternion's sign counts: a negative w means a turn of more than π. */
export function longLog(out: Vector, q: Quaternion): Vector {
  if (q[3] > 0) return log(out, q);
  const sine = norm(q);
  return scale(out, q, (2 * Math.atan2(sine, q[3])) / sine);
}

/** out = a · b: first b, then a. */
export function compose(out: Quaternion, a: Quaternion, b: Quaternion): Quaternion {
  const x = a[3] * b[0] + a[0] * b[3] + a[1] * b[2] - a[2] * b[1];
  const y = a[3] * b[1] + a[1] * b[3] + a[2] * b[0] - a[0] * b[2];
  const z = a[3] * b[2] + a[2] * b[3] + a[0] * b[1] - a[1] * b[0];
  out[3] = a[3] * b[3] - a[0] * b[0] - a[1] * b[1] - a[2] * b[2];
  out[0] = x;
  out[1] = y;
  out[2] = z;
  return out;
}

export function conjugate(out: Quaternion, q: Quaternion): Quaternion {
  return setQuaternion(out, -q[0], -q[1], -q[2], q[3]);
}

/** out = R v */
export function rotate(out: Vector, q: Quaternion, v: Vector): Vector {
  return rotateSigned(out, q, v, 1);
}

/** out = Rᵀ v */
export function unrotate(out: Vector, q: Quaternion, v: Vector): Vector {
  return rotateSigned(out, q, v, -1);
}

/** v ± 2 w (u × v) + 2 u × (u × v), for q = (u, w). */
function rotateSigned(out: Vector, q: Quaternion, v: Vector, sign: number): Vector {
  const w = sign * q[3];
  const x = 2 * (q[1] * v[2] - q[2] * v[1]);
  const y = 2 * (q[2] * v[0] - q[0] * v[2]);
  const z = 2 * (q[0] * v[1] - q[1] * v[0]);
  return set(
    out,
    v[0] + w * x + q[1] * z - q[2] * y,
    v[1] + w * y + q[2] * x - q[0] * z,
    v[2] + w * z + q[0] * y - q[1] * x,
  );
}

/** The matrix R, whose columns are the turned axes. */
export function rotationMatrix(out: Matrix3, q: Quaternion): Matrix3 {
  const x = q[0];
  const y = q[1];
  const z = q[2];
  const w = q[3];
  out[0] = 1 - 2 * (y * y + z * z);
  out[1] = 2 * (x * y - z * w);
  out[2] = 2 * (x * z + y * w);
  out[3] = 2 * (x * y + z * w);
  out[4] = 1 - 2 * (x * x + z * z);
  out[5] = 2 * (y * z - x * w);
  out[6] = 2 * (x * z - y * w);
  out[7] = 2 * (y * z + x * w);
  out[8] = 1 - 2 * (x * x + y * y);
  return out;
}

/** The least turn that takes one unit vector to another; half a turn about some normal if they are opposite. */
export function smallestRotation(out: Quaternion, from: Vector, to: Vector): Quaternion {
  // (from × to, 1 + from · to), written with the sum so that nothing cancels near half a turn.
  add(axis, from, to);
  const sumSquared = axis[0] * axis[0] + axis[1] * axis[1] + axis[2] * axis[2];
  if (sumSquared < OPPOSITE) perpendicular(out, from);
  else cross(out, from, axis);
  out[3] = sumSquared / 2;
  return normalizeQuaternion(out, out);
}

/** The rotation vector of the shortest turn from a to b, in world axes. */
export function turnBetween(out: Vector, a: Quaternion, b: Quaternion): Vector {
  return log(out, compose(relative, b, conjugate(relative, a)));
}

/** A steady turn the short way round, from a at t = 0 to b at t = 1. */
export function slerp(out: Quaternion, a: Quaternion, b: Quaternion, t: number): Quaternion {
  return compose(out, exp(relative, scale(axis, turnBetween(axis, a, b), t)), a);
}

export function angleBetween(a: Quaternion, b: Quaternion): number {
  return norm(turnBetween(axis, a, b));
}
