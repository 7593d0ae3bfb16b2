import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { BlockMatrix } from '../../math/block-matrix.ts';

/** Reproducible numbers in (−1, 1). */
export function randomNumbers(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return state / 2 ** 31;
  };
}

/** Block sizes, groups of distinct blocks to couple, and a seed for the values. */
export const layouts = fc
  .array(fc.oneof(fc.constantFrom(6, 8), fc.integer({ min: 1, max: 17 })), { minLength: 1, maxLength: 18, size: 'max' })
  .chain((sizes) =>
    fc.record({
      sizes: fc.constant(sizes),
      groups: fc.array(fc.uniqueArray(fc.nat(sizes.length - 1), { minLength: 1, maxLength: 4 }), {
        maxLength: 24,
        size: 'max',
      }),
      symmetric: fc.boolean(),
      seed: fc.integer(),
    }),
  );

/** A block matrix beside a dense one that receives the same sums. */
export class MirroredMatrix {
  constructor({ sizes, symmetric, seed = 1 }) {
    this.sizes = sizes;
    this.sparse = new BlockMatrix(sizes, symmetric);
    this.dense = Matrix.zeros(this.sparse.size, this.sparse.size);
    this.random = randomNumbers(seed);
  }

  unknowns(blocks) {
    return blocks.flatMap((block) =>
      Array.from({ length: this.sizes[block] }, (_, i) => this.sparse.offsets[block] + i),
    );
  }

  randomVector(length = this.sparse.size) {
    return Float64Array.from({ length }, this.random);
  }

  clear() {
    this.sparse.clear();
    this.dense = Matrix.zeros(this.sparse.size, this.sparse.size);
  }

  /** `left` and `right` are dense matrices, [unknowns][rank]. */
  addProduct(blocks, left, right) {
    const flat = (matrix) => Float64Array.from(matrix.to1DArray());
    // The list is longer than the count, as a caller's scratch array is.
    this.sparse.addProduct(Int32Array.from([...blocks, 0]), blocks.length, flat(left), flat(right), left.columns);
    this.mirror(blocks, left.mmul(right.transpose()));
  }

  /** Adds a random product: positive semi-definite if the matrix is symmetric, and close to that otherwise. */
  couple(blocks, rank = 3) {
    const randomFactor = () => Matrix.rand(this.unknowns(blocks).length, rank, { random: this.random });
    const left = randomFactor();
    this.addProduct(blocks, left, this.sparse.symmetric ? left : randomFactor().mul(0.2).add(left));
  }

  addDense(first, count, local) {
    const values = Float64Array.from(local.to1DArray());
    if (this.sparse.symmetric) {
      for (let i = 0; i < local.rows; i++) values.fill(Number.NaN, i * local.rows + i + 1, (i + 1) * local.rows);
    }
    this.sparse.addDense(first, count, values);
    const blocks = Array.from({ length: count }, (_, i) => first + i);
    this.mirror(blocks, local);
  }

  addIdentity(block, factor) {
    this.addDense(block, 1, Matrix.eye(this.sizes[block]).mul(factor));
  }

  mirror(blocks, local) {
    const unknowns = this.unknowns(blocks);
    for (const [i, row] of unknowns.entries()) {
      for (const [j, column] of unknowns.entries()) {
        this.dense.set(row, column, this.dense.get(row, column) + local.get(i, j));
      }
    }
  }
}

export function largestDifference(a, b) {
  return Array.from(a).reduce((largest, value, i) => Math.max(largest, Math.abs(value - b[i])), 0);
}
