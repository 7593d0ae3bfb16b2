/** The three-node element's interpolation (Bozorgmehri et al. 2023, eq. 2). */

import type { Vector } from '../../math/vector.ts';

/** A node has three vectors: its position r, and the section's axes a = ∂r/∂y and b = ∂r/∂z. */
export const POSITION = 0;
export const AXIS_Y = 3;
export const AXIS_Z = 6;
export const NODE_SIZE = 9;
/** From one element's first unknown to the next one's. */
export const STRIDE = 18;
export const ELEMENT_SIZE = 27;

/** Writes the weights of the first, middle and last node, or their derivative of some order by arc length. */
export function shapeFunctions(out: Vector, xi: number, order: 0 | 1 | 2, length: number): Vector {
  if (order === 0) {
    out[0] = (1 - xi) * (1 - 2 * xi);
    out[2] = xi * (2 * xi - 1);
  } else if (order === 1) {
    out[0] = (4 * xi - 3) / length;
    out[2] = (4 * xi - 1) / length;
  } else out[0] = out[2] = 4 / (length * length);
  out[1] = (order === 0 ? 1 : 0) - out[0] - out[2];
  return out;
}

/** Σ weightₖ vectorₖ over an element's nodes, for the vector that the first node has at `at`. */
export function blend(out: Vector, weights: Vector, values: Float64Array, at: number): Vector {
  for (let i = 0; i < 3; i++, at++)
    out[i] = weights[0] * values[at] + weights[1] * values[at + NODE_SIZE] + weights[2] * values[at + STRIDE];
  return out;
}
