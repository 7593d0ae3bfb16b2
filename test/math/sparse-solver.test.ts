import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { BlockMatrix } from '../../math/block-matrix.ts';
import { SparseSolver } from '../../math/sparse-solver.ts';
import { largestDifference, layouts, MirroredMatrix, randomNumbers } from './mirrored-matrix.ts';

const forAllLayouts = (check, numRuns = 60) => fc.assert(fc.property(layouts, check), { seed: 2, numRuns });

function assemble(matrix, groups, diagonal = () => 2) {
  matrix.clear();
  for (const block of matrix.sizes.keys()) matrix.addIdentity(block, diagonal(block));
  for (const group of groups) matrix.couple(group);
  return matrix;
}

function expectSolves(solver, matrix, tolerance = 1e-10) {
  const x = matrix.randomVector();
  const exact = solve(matrix.dense, Matrix.columnVector(x));
  solver.solve(x);
  expect(largestDifference(x, exact.to1DArray())).toBeLessThan(tolerance * exact.norm());
}

/** Adds a random B and Bᵀ between a multiplier and another block, and nothing to the diagonal. */
function constrain(matrix, multiplier, block) {
  const rank = matrix.sizes[multiplier];
  const size = rank + matrix.sizes[block];
  const unit = Matrix.eye(size, rank);
  const gradient = Matrix.rand(size, rank, { random: matrix.random }).setSubMatrix(Matrix.zeros(rank, rank), 0, 0);
  const join = (a, b) =>
    Matrix.zeros(size, 2 * rank)
      .setSubMatrix(a, 0, 0)
      .setSubMatrix(b, 0, rank);
  matrix.addProduct([multiplier, block], join(unit, gradient), join(gradient, unit));
}

describe('SparseSolver', () => {
  test('agrees with a dense solver for any block sizes, and leaves the matrix intact', () => {
    forAllLayouts((layout) => {
      const matrix = assemble(new MirroredMatrix(layout), layout.groups);
      const product = () => {
        const out = new Float64Array(x.length);
        matrix.sparse.multiply(out, x);
        return out;
      };
      const x = matrix.randomVector();
      const before = product();
      const solver = new SparseSolver(matrix.sparse);
      expect(solver.factor()).toBe('positive');
      expectSolves(solver, matrix);
      expectSolves(solver, matrix);
      expect(largestDifference(product(), before)).toBe(0);
    }, 150);
  });

  test('reports an indefinite matrix, and solves it', () => {
    forAllLayouts((layout) => {
      const negative = Math.abs(layout.seed) % layout.sizes.length;
      const matrix = assemble(new MirroredMatrix(layout), layout.groups, (block) => (block === negative ? -1e3 : 2));
      const solver = new SparseSolver(matrix.sparse);
      expect(solver.factor()).toBe('indefinite');
      expectSolves(solver, matrix);
    });
  });

  test.each([0, Number.NaN, Number.POSITIVE_INFINITY])('reports a pivot of %s, and recovers', (pivot) => {
    forAllLayouts((layout) => {
      const bad = Math.abs(layout.seed) % layout.sizes.length;
      const others = layout.groups.filter((group) => !group.includes(bad));
      const matrix = assemble(new MirroredMatrix(layout), others, (block) => (block === bad ? pivot : 2));
      const solver = new SparseSolver(matrix.sparse);
      expect(solver.factor()).toBe('singular');
      solver.solve(matrix.randomVector());
      assemble(matrix, others);
      expect(solver.factor()).toBe('positive');
      expectSolves(solver, matrix);
    }, 15);
  });

  test('reports a pivot that cancels to zero', () => {
    const matrix = new BlockMatrix([1, 1], true);
    matrix.addDense(0, 2, Float64Array.of(4, -4, -4, 4));
    expect(new SparseSolver(matrix).factor()).toBe('singular');
  });

  test('solves saddle points whose multipliers have a zero diagonal', () => {
    forAllLayouts((layout) => {
      const count = layout.sizes.length;
      const multipliers = layout.sizes.map((_, block) => count + block);
      const sizes = [...layout.sizes, ...layout.sizes.map((size) => Math.ceil(size / 3))];
      const matrix = assemble(new MirroredMatrix({ ...layout, sizes }), layout.groups, (block) =>
        block < count ? 2 : 0,
      );
      for (const multiplier of multipliers) constrain(matrix, multiplier, multiplier - count);
      const solver = new SparseSolver(matrix.sparse, multipliers);
      expect(solver.factor()).toBe('indefinite');
      expectSolves(solver, matrix, 1e-7);
    }, 40);
  });

  test('keeps a multiplier after a neighbour that it gains later', () => {
    // Around a ring some choices of the new neighbour lie in the fill, and some come after the multiplier.
    const ring = [0, 1, 2, 3, 4, 5];
    const links = ring.map((block) => [block, (block + 1) % ring.length]);
    for (const [first, second] of ring.flatMap((a) => ring.map((b) => [a, b]))) {
      const matrix = new MirroredMatrix({ sizes: [6, 6, 6, 6, 6, 6, 3], symmetric: true });
      const solver = new SparseSolver(matrix.sparse, [6]);
      for (const neighbour of [first, second]) {
        assemble(matrix, links, (block) => (block < 6 ? 2 : 0));
        constrain(matrix, 6, neighbour);
        expect(solver.factor()).toBe('indefinite');
        expectSolves(solver, matrix);
      }
    }
  });

  test('follows a pattern that grows and is pruned', () => {
    forAllLayouts((layout) => {
      const matrix = new MirroredMatrix(layout);
      const solver = new SparseSolver(matrix.sparse);
      for (let step = 0; step < layout.groups.length + 12; step++) {
        matrix.sparse.prune();
        assemble(matrix, layout.groups.slice(Math.max(0, step - 3), step));
        expect(solver.factor()).toBe('positive');
        expectSolves(solver, matrix);
      }
      expect(matrix.sparse.pattern.count).toBe(layout.sizes.length);
    }, 15);
  });

  test('gives the same bits when other solvers use the workspace in between', () => {
    const check = (all) => {
      const systems = all.map((layout) => {
        const matrix = assemble(new MirroredMatrix(layout), layout.groups);
        const solver = new SparseSolver(matrix.sparse);
        const x = matrix.randomVector();
        const undisturbed = x.slice();
        solver.factor();
        solver.solve(undisturbed);
        return { layout, matrix, solver, x, undisturbed };
      });
      expect(() => systems[0].solver.factor()).toThrow('another matrix has taken the workspace');
      for (const { layout, matrix, solver, x, undisturbed } of systems) {
        matrix.random = randomNumbers(layout.seed);
        assemble(matrix, layout.groups);
        solver.factor();
        solver.solve(x);
        expect(x).toEqual(undisturbed);
      }
    };
    fc.assert(fc.property(fc.array(layouts, { minLength: 2, maxLength: 4 }), check), { seed: 3, numRuns: 20 });
  });

  test('has no limit on the number of solvers', () => {
    const matrix = new BlockMatrix([1], true);
    matrix.addDense(0, 1, Float64Array.of(1));
    const solvers = Array.from({ length: 20_000 }, () => new SparseSolver(matrix));
    expect(solvers.every((solver) => solver.factor() === 'positive')).toBe(true);
  });

  test('accepts a matrix with no blocks', () => {
    const solver = new SparseSolver(new BlockMatrix([], true));
    expect(solver.factor()).toBe('positive');
    solver.solve(new Float64Array(0));
  });

  test.each([true, false])('solves a large sheet with wide panels, with symmetric = %s', (symmetric) => {
    const side = 40;
    const random = randomNumbers(4);
    const matrix = new BlockMatrix(new Array(side * side).fill(6), symmetric);
    const identity = Float64Array.from(Matrix.eye(6).to1DArray());
    for (let block = 0; block < side * side; block++) {
      matrix.addDense(block, 1, identity);
      for (const neighbour of [block % side ? block - 1 : -1, block - side].filter((other) => other >= 0)) {
        const left = Float64Array.from({ length: 36 }, random);
        const right = symmetric ? left : left.map((value) => value + 0.1 * random());
        matrix.addProduct(Int32Array.of(block, neighbour), 2, left, right, 3);
      }
    }
    const exact = Float64Array.from({ length: matrix.size }, random);
    const x = new Float64Array(matrix.size);
    matrix.multiply(x, exact);
    const solver = new SparseSolver(matrix);
    expect(solver.factor()).toBe('positive');
    solver.solve(x);
    expect(largestDifference(x, exact)).toBeLessThan(1e-11);
  });
});
