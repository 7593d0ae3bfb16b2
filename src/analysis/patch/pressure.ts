/**
 * The pressure between two half-spaces, uniform in each leaf of a quadtree (Roda-Casanova and Sanchez-Marin). At a
 * leaf's centre either the gap is closed or the pressure is zero, and the pressures add up to the force.
 */

import type { GapCurvature } from '../../../contact/enforcement/patch.ts';
import { solveByResiduals } from '../../../math/conjugate-residual.ts';
import { HawserError } from '../../errors.ts';
import { sinking } from './half-space.ts';
import { hertzAxes, type Pair } from './problem.ts';
import { type Leaf, refine, uniformLeaves } from './quadtree.ts';
import type { PatchCell } from './types.ts';

const MOST_ROUNDS = 200;
/** An overlap below this share of the approach is round-off. */
const CLOSED = 1e-10;

export interface Tree {
  readonly rootSize: Pair;
  readonly levels: Pair;
  readonly threshold: number;
}

/** The cells with x > 0 and y > 0, and the approach. */
export function solvePressure(
  gap: GapCurvature,
  force: number,
  modulus: number,
  { rootSize, levels: [coarsest, finest], threshold }: Tree,
): { quarter: PatchCell[]; approach: number } {
  const span = 2 ** (finest - 1);
  const [width, height] = rootSize.map((side) => side / (2 * span));
  // Lengths count in the finest cell's height, and forces in quarters of the load, so that no choice of units matters.
  const unitPressure = force / (4 * width * height);
  const unitGap = (unitPressure * height) / (Math.PI * modulus);
  const influence = influenceOn(span, width / height);
  const cellOf = ({ i, j, side, pressure }: Leaf): PatchCell => ({
    x: width * (i + side / 2),
    y: height * (j + side / 2),
    width: width * side,
    height: height * side,
    pressure: unitPressure * pressure,
  });
  const gapAt = (leaf: Leaf): number => {
    const { x, y } = cellOf(leaf);
    return (gap.least * x * x + gap.greatest * y * y) / (2 * unitGap);
  };

  let leaves = uniformLeaves(span, 2 ** (finest - coarsest));
  // Any start leads to the same answer, and Hertz's ellipse gets there soonest.
  const [major, minor] = hertzAxes(gap, force, modulus);
  for (const leaf of leaves)
    leaf.pressure = Number(Math.hypot((width * leaf.i) / major, (height * leaf.j) / minor) < 1);
  for (;;) {
    const approach = unitGap * press(leaves, influence, gapAt);
    const finer = refine(leaves, span, threshold);
    if (finer.length === leaves.length) return { quarter: leaves.map(cellOf), approach };
    leaves = finer;
  }
}

/** How far unit pressure on a leaf and its three mirror images sinks the centre of another. */
type Influence = (at: Leaf, from: Leaf) => number;

/** Every corner and centre lies on a lattice of half cells, so one table of corners serves all pairs. */
function influenceOn(span: number, aspect: number): Influence {
  const reach = 4 * span;
  const row = 2 * reach + 1;
  const table = new Float64Array(row * row);
  const origin = reach * row + reach;
  for (let j = 1; j <= reach; j++) {
    for (let i = 1; i <= reach; i++) {
      const value = sinking((aspect * i) / 2, j / 2);
      table[origin + row * j + i] = table[origin - row * j - i] = value;
      table[origin + row * j - i] = table[origin - row * j + i] = -value;
    }
  }
  const strip = (at: number, near: number, far: number): number =>
    table[at + far] - table[at + near] + table[at - near] - table[at - far];
  return (at, { i, j, side }) => {
    const centre = origin - row * (2 * at.j + at.side) - (2 * at.i + at.side);
    const [left, right, low, high] = [2 * i, 2 * (i + side), 2 * row * j, 2 * row * (j + side)];
    return (
      strip(centre + high, left, right) -
      strip(centre + low, left, right) +
      strip(centre - low, left, right) -
      strip(centre - high, left, right)
    );
  };
}

/** Kalker's active set, from the leaves that have pressure: drops those that pull, and then adds those that overlap. */
function press(leaves: readonly Leaf[], influence: Influence, gapAt: (leaf: Leaf) => number): number {
  let loaded = leaves.filter(({ pressure }) => pressure > 0);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    for (const leaf of leaves) leaf.pressure = 0;
    const approach = close(loaded, influence, gapAt);
    const pushing = loaded.filter(({ pressure }) => pressure > 0);
    if (pushing.length < loaded.length) {
      loaded = pushing;
      continue;
    }
    const opening = (leaf: Leaf): number =>
      pushing.reduce((sum, from) => sum + from.pressure * influence(leaf, from), gapAt(leaf) - approach);
    const overlapping = leaves.filter((leaf) => leaf.pressure === 0 && opening(leaf) < -CLOSED * approach);
    if (overlapping.length === 0) return approach;
    loaded = [...loaded, ...overlapping];
  }
  throw new HawserError('not-converged', 'contactPatch: the loaded cells did not settle; use other levels.');
}

/** Sets the pressures that close the gap at all these leaves under a unit force, and returns the approach. */
function close(leaves: readonly Leaf[], influence: Influence, gapAt: (leaf: Leaf) => number): number {
  const count = leaves.length;
  const matrix = new Float64Array(count * count);
  for (let i = 0; i < count; i++)
    for (let j = 0; j < count; j++) matrix[count * i + j] = influence(leaves[i], leaves[j]);
  // A flat punch's pressure, less that which would take up the gap.
  const punch = solveByResiduals(matrix, new Float64Array(count).fill(1));
  const relief = solveByResiduals(matrix, Float64Array.from(leaves, gapAt));
  const forceOf = (pressures: Float64Array): number =>
    leaves.reduce((sum, { side }, i) => sum + side ** 2 * pressures[i], 0);
  const approach = (1 + forceOf(relief)) / forceOf(punch);
  for (const [i, leaf] of leaves.entries()) leaf.pressure = approach * punch[i] - relief[i];
  return approach;
}
