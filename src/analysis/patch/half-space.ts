/**
 * An elastic half-space under a rectangle of unit pressure (Love 1929). Each function is of one corner, at (x, y) from
 * the place of interest. A rectangle's effect is the sum over its corners, with alternating signs.
 */

import type { PatchCell } from './types.ts';

/** π E* times the sinking of the surface. Unlike the usual logarithms, it stays finite in line with an edge. */
export function sinking(x: number, y: number): number {
  return x === 0 || y === 0 ? 0 : x * Math.asinh(y / Math.abs(x)) + y * Math.asinh(x / Math.abs(y));
}

/** −2π σ, at a depth z > 0, along x. Swap x and y for the other. */
function alongSurface(x: number, y: number, z: number, poissonRatio: number): number {
  const r = Math.sqrt(x * x + y * y + z * z);
  return (
    2 * poissonRatio * Math.atan((x * y) / (z * r)) -
    (x * y * z) / (r * (x * x + z * z)) +
    (1 - 2 * poissonRatio) * Math.atan2(x * y * (r - z), x * x * r + y * y * z)
  );
}

/** −2π σ along z. */
function downwards(x: number, y: number, z: number): number {
  const r = Math.sqrt(x * x + y * y + z * z);
  return Math.atan((x * y) / (z * r)) + ((x * y * z) / r) * (1 / (x * x + z * z) + 1 / (y * y + z * z));
}

/** The stresses along x, y and z under the centre of a symmetric patch, where they are the principal ones. */
function stressesUnder(quarter: readonly PatchCell[], z: number, poissonRatio: number): number[] {
  const stresses = [0, 0, 0];
  for (const cell of quarter) {
    for (let corner = 0; corner < 4 && cell.pressure > 0; corner++) {
      const [i, j] = [corner & 1 ? 1 : -1, corner & 2 ? 1 : -1];
      const [x, y] = [cell.x + (i * cell.width) / 2, cell.y + (j * cell.height) / 2];
      const weight = (-4 * i * j * cell.pressure) / (2 * Math.PI);
      stresses[0] += weight * alongSurface(x, y, z, poissonRatio);
      stresses[1] += weight * alongSurface(y, x, z, poissonRatio);
      stresses[2] += weight * downwards(x, y, z);
    }
  }
  return stresses;
}

/** In minor semi-axes. The peak lies at most 0.8 deep, and for a small Poisson's ratio it may be at the surface. */
const DEPTHS = Array.from({ length: 11 }, (_, i) => 1e-6 + i / 10);

/** The greatest von Mises stress under the centre: the best of a few depths, and then the top of a parabola. */
export function peakVonMises(
  quarter: readonly PatchCell[],
  minor: number,
  poissonRatio: number,
): { stress: number; depth: number } {
  const at = (depth: number): number => {
    const [x, y, z] = stressesUnder(quarter, depth, poissonRatio);
    return Math.hypot(x - y, y - z, z - x) / Math.SQRT2;
  };
  const values = DEPTHS.map((depth) => at(depth * minor));
  const best = values.indexOf(Math.max(...values));
  if (best === 0) return { stress: values[0], depth: 0 };
  const [above, peak, below = above] = values.slice(best - 1);
  const depth = minor * (DEPTHS[best] + ((DEPTHS[1] - DEPTHS[0]) * (below - above)) / (2 * (2 * peak - above - below)));
  return { stress: at(depth), depth };
}
