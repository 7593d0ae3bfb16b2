/**
 * Row-major 3×3 primitives for kernels. Each fills its first argument, which may alias an input unless it
 * says otherwise. A tilde is the cross-product matrix: ã b = a × b.
 */

import { set, type Vector } from './vector.ts';

export type Matrix3 = Float64Array;

export function matrix3(): Matrix3 {
  return new Float64Array(9);
}

/** out = diagonal · I + factor · ã */
export function setSkew(out: Matrix3, diagonal: number, a: Vector, factor: number): Matrix3 {
  out[0] = out[4] = out[8] = diagonal;
  out[7] = factor * a[0];
  out[2] = factor * a[1];
  out[3] = factor * a[2];
  out[5] = -out[7];
  out[6] = -out[2];
  out[1] = -out[3];
  return out;
}

/** out += factor · ã */
export function addSkew(out: Matrix3, a: Vector, factor: number): Matrix3 {
  out[7] += factor * a[0];
  out[5] -= factor * a[0];
  out[2] += factor * a[1];
  out[6] -= factor * a[1];
  out[3] += factor * a[2];
  out[1] -= factor * a[2];
  return out;
}

/** out += factor · a bᵀ */
export function addOuter(out: Matrix3, a: Vector, b: Vector, factor: number): Matrix3 {
  const x = factor * b[0];
  const y = factor * b[1];
  const z = factor * b[2];
  const a0 = a[0];
  const a1 = a[1];
  const a2 = a[2];
  out[0] += a0 * x;
  out[1] += a0 * y;
  out[2] += a0 * z;
  out[3] += a1 * x;
  out[4] += a1 * y;
  out[5] += a1 * z;
  out[6] += a2 * x;
  out[7] += a2 * y;
  out[8] += a2 * z;
  return out;
}

/** out = diagonal · I + factor · (a bᵀ + b aᵀ) */
export function setSymmetric(out: Matrix3, diagonal: number, a: Vector, b: Vector, factor: number): Matrix3 {
  out[0] = diagonal + 2 * factor * a[0] * b[0];
  out[4] = diagonal + 2 * factor * a[1] * b[1];
  out[8] = diagonal + 2 * factor * a[2] * b[2];
  out[1] = out[3] = factor * (a[0] * b[1] + a[1] * b[0]);
  out[2] = out[6] = factor * (a[0] * b[2] + a[2] * b[0]);
  out[5] = out[7] = factor * (a[1] * b[2] + a[2] * b[1]);
  return out;
}

/** out = aᵀ b. It must alias neither. */
export function multiplyTransposed(out: Matrix3, a: Matrix3, b: Matrix3): Matrix3 {
  for (let i = 0; i < 3; i++) {
    const x = a[i];
    const y = a[i + 3];
    const z = a[i + 6];
    out[3 * i] = x * b[0] + y * b[3] + z * b[6];
    out[3 * i + 1] = x * b[1] + y * b[4] + z * b[7];
    out[3 * i + 2] = x * b[2] + y * b[5] + z * b[8];
  }
  return out;
}

/** out = diag(factors) m */
export function scaleRows(out: Matrix3, factors: Vector, m: Matrix3): Matrix3 {
  out[0] = factors[0] * m[0];
  out[1] = factors[0] * m[1];
  out[2] = factors[0] * m[2];
  out[3] = factors[1] * m[3];
  out[4] = factors[1] * m[4];
  out[5] = factors[1] * m[5];
  out[6] = factors[2] * m[6];
  out[7] = factors[2] * m[7];
  out[8] = factors[2] * m[8];
  return out;
}

/** out = m a */
export function transform(out: Vector, m: Matrix3, a: Vector): Vector {
  const x = a[0];
  const y = a[1];
  const z = a[2];
  return set(out, m[0] * x + m[1] * y + m[2] * z, m[3] * x + m[4] * y + m[5] * z, m[6] * x + m[7] * y + m[8] * z);
}

/** out = mᵀ a */
export function transformTransposed(out: Vector, m: Matrix3, a: Vector): Vector {
  const x = a[0];
  const y = a[1];
  const z = a[2];
  return set(out, m[0] * x + m[3] * y + m[6] * z, m[1] * x + m[4] * y + m[7] * z, m[2] * x + m[5] * y + m[8] * z);
}

/** Writes factor · m into a larger row-major matrix, with its first entry at `at`. */
export function writeBlock(into: Float64Array, at: number, stride: number, m: Matrix3, factor: number): void {
  into[at] = factor * m[0];
  into[at + 1] = factor * m[1];
  into[at + 2] = factor * m[2];
  into[at + stride] = factor * m[3];
  into[at + stride + 1] = factor * m[4];
  into[at + stride + 2] = factor * m[5];
  into[at + 2 * stride] = factor * m[6];
  into[at + 2 * stride + 1] = factor * m[7];
  into[at + 2 * stride + 2] = factor * m[8];
}
