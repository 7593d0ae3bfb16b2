/** Vectors and quaternions as they cross the public API. These checks are cheap enough for every frame. */

import type { Vector } from '../math/vector.ts';

/** x, y, z */
export type Vec3 = [number, number, number];
/** x, y, z, w */
export type Quat = [number, number, number, number];
/** Three numbers in an array or a typed array. */
export type Vec3Like = ArrayLike<number>;
/** Four numbers (x, y, z, w) in an array or a typed array. Any length but zero: it is normalised. */
export type QuatLike = ArrayLike<number>;

/** One kind of value: how to recognise it, what to say when it is something else, and how to store it. */
export interface Quantity {
  readonly size: number;
  readonly expected: string;
  accepts(value: unknown): value is ArrayLike<number>;
  store(out: Float64Array, value: ArrayLike<number>): Float64Array;
}

export const VECTOR: Quantity = {
  size: 3,
  expected: 'three finite numbers [x, y, z]',
  accepts: (value): value is Vec3Like => isFiniteList(value, 3),
  store: (out, value) => storeScaled(out, value, 1),
};

/** A bare number, stored like a vector of one. */
export const SCALAR: Quantity = {
  size: 1,
  expected: 'a finite number',
  accepts: (value): value is ArrayLike<number> => Number.isFinite(value),
  store: (out, value) => out.fill(Number(value)),
};

export const DIRECTION: Quantity = unitQuantity(3, 'three finite numbers [x, y, z], not all zero');
export const ROTATION: Quantity = unitQuantity(4, 'a quaternion [x, y, z, w] of finite numbers, not all zero');

export function toVec3(vector: Vector): Vec3 {
  return [vector[0], vector[1], vector[2]];
}

export function toQuat(quaternion: Float64Array): Quat {
  return [quaternion[0], quaternion[1], quaternion[2], quaternion[3]];
}

function unitQuantity(size: number, expected: string): Quantity {
  return {
    size,
    expected,
    accepts: (value): value is ArrayLike<number> =>
      isFiniteList(value, size) && magnitude(value) > 0 && magnitude(value) < Infinity,
    store: (out, value) => storeScaled(out, value, 1 / magnitude(value)),
  };
}

function isFiniteList(value: unknown, size: number): value is ArrayLike<number> {
  if (!Array.isArray(value) && !ArrayBuffer.isView(value)) return false;
  const list = value as ArrayLike<unknown>;
  if (list.length !== size) return false;
  for (let i = 0; i < size; i++) if (!Number.isFinite(list[i])) return false;
  return true;
}

function magnitude(value: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < value.length; i++) sum += value[i] * value[i];
  return Math.sqrt(sum);
}

function storeScaled(out: Float64Array, value: ArrayLike<number>, factor: number): Float64Array {
  for (let i = 0; i < value.length; i++) out[i] = factor * value[i];
  return out;
}
