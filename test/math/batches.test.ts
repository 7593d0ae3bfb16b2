import { afterEach, expect, test } from 'vitest';
import { BlockMatrix } from '../../math/block-matrix.ts';
import { SparseSolver } from '../../math/sparse-solver.ts';
import { Springs } from '../../math/springs.ts';
import { ARGUMENTS, callWith, sharedWorkspace } from '../../math/workspace.ts';
import { randomNumbers } from './mirrored-matrix.ts';

const SIDE = 30;
const SIZES = Array.from({ length: SIDE * SIDE }, (_, block) => 5 + (block % 3));

afterEach(() => {
  sharedWorkspace().helpers = null;
});

/** Stands in for helpers, by making each batch's calls from last to first. Returns the names of what is called. */
function helpBackwards(count: number): Set<string> {
  const batches = new Set<string>();
  sharedWorkspace().helpers = {
    count,
    run({ exports }, name, calls, length) {
      batches.add(name);
      const backwards = Array.from({ length }, (_, i) => ARGUMENTS * (length - 1 - i));
      return Math.max(...backwards.map((at) => callWith(exports[name], calls, at)));
    },
  };
  return batches;
}

/** Solves a random system on a grid of blocks, of which one has the given diagonal. */
function solveGrid(symmetric: boolean, odd: number, diagonal: number) {
  const random = randomNumbers(3);
  const matrix = new BlockMatrix(SIZES, symmetric);
  SIZES.forEach((size, block) => {
    const own = Float64Array.from({ length: size * size }, (_, i) =>
      i % (size + 1) ? 0 : block === odd ? diagonal : 30,
    );
    matrix.addDense(block, 1, own);
    for (const other of [block % SIDE > 0 ? block - 1 : -1, block - SIDE].filter((each) => each >= 0)) {
      const [left, right] = [0, 1].map(() => Float64Array.from({ length: size + SIZES[other] }, random));
      matrix.addProduct(Int32Array.of(block, other), 2, left, symmetric ? left : right, 1);
    }
  });
  const solver = new SparseSolver(matrix);
  const outcome = solver.factor();
  const x = Float64Array.from({ length: matrix.size }, random);
  if (outcome !== 'singular') solver.solve(x);
  return { outcome, x };
}

test.for([
  [true, 1, 0, 30, 'positive'],
  [false, 2, 0, 30, 'positive'],
  [true, 4, 0, -1e3, 'indefinite'],
  [false, 63, 465, -1e3, 'indefinite'],
  [true, 1, 0, Number.NaN, 'singular'],
] as const)('a shared factor has the bits of a whole one (symmetric: %s, helpers: %i, block %i of %d)', (row) => {
  const [symmetric, count, odd, diagonal, outcome] = row;
  const whole = solveGrid(symmetric, odd, diagonal);
  const batches = helpBackwards(count);
  expect(solveGrid(symmetric, odd, diagonal)).toEqual(whole);
  expect(whole.outcome).toBe(outcome);
  expect([...batches]).toEqual(outcome === 'singular' ? ['factorGroup'] : ['factorGroup', 'updateTop']);
});

/** Adds random springs between the blocks, and returns the load, a product with the matrix, and their stretches. */
function pull(symmetric: boolean) {
  const random = randomNumbers(4);
  const numbers = (length: number) => Float64Array.from({ length }, random);
  const matrix = new BlockMatrix(SIZES, symmetric);
  const couplings = Array.from({ length: 2001 }, (_, i) => {
    const blocks = Int32Array.of(i % SIZES.length, (i + 1 + ((37 * i) % 800)) % SIZES.length);
    const size = SIZES[blocks[0]] + SIZES[blocks[1]];
    return { blocks, blockCount: 2, size, rows: numbers(3 * size), slopes: numbers(3 * size) };
  });
  const springs = new Springs();
  springs.layOut(matrix, couplings, couplings.length);
  couplings.forEach((coupling, i) => {
    const [normalSpring, spring10, spring20, spring11, spring12, spring22] = numbers(6);
    springs.connect(i, matrix, coupling);
    springs.engage(
      i,
      { bias: numbers(3), normalSpring, spring10, spring20, spring11, spring12, spring22 },
      i % 2 ? 1 : 3,
    );
  });
  const [load, x, product] = [0, 1, 2].map(() => numbers(matrix.size));
  springs.addTo(matrix, load);
  matrix.multiply(product, x);
  springs.stretch(x);
  const stretches = couplings.map(() => numbers(3));
  stretches.forEach((out, i) => void springs.readStretch(out, i));
  return { load, product, stretches };
}

test.for([true, false])('shared springs have the bits of whole ones (symmetric: %s)', (symmetric) => {
  const batches = helpBackwards(2);
  const shared = pull(symmetric);
  sharedWorkspace().helpers = null;
  expect(shared).toEqual(pull(symmetric));
  expect([...batches]).toEqual(['addSprings', 'stretchSprings']);
});
