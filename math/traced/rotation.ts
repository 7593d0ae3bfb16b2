/** Rotations of traced numbers. A quaternion is (x, y, z, w). */

import {
  add,
  cross,
  dot,
  identity,
  type Matrix,
  multiply,
  scale,
  skew,
  subtract,
  triple,
  type Vector,
} from './algebra.ts';
import type { Real } from './scalar.ts';

/** constant · I + linear · ω̃ + quadratic · ω̃². Every analytic function of ω̃ has this form. */
export function skewPolynomial(axis: Vector, constant: Real, linear: Real, quadratic: Real): Matrix {
  return add(identity(constant), skew(scale(axis, linear)), scale(multiply(skew(axis), skew(axis)), quadratic));
}

export function rotationMatrix(quaternion: Vector): Matrix {
  return skewPolynomial(triple(quaternion, 0), 1, scale(quaternion[3], 2), 2);
}

/** First b, then a. */
export function compose(a: Vector, b: Vector): Vector {
  const [u, v] = [triple(a, 0), triple(b, 0)];
  return [...add(scale(v, a[3]), scale(u, b[3]), cross(u, v)), subtract(scale(a[3], b[3]), dot(u, v))];
}
