import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { SparseSolver } from '../../math/sparse-solver.ts';
import { Springs } from '../../math/springs.ts';
import { sharedWorkspace } from '../../math/workspace.ts';
import { layouts, MirroredMatrix } from './mirrored-matrix.ts';

/** A spring on some blocks, with the same as dense matrices. Its arrays are longer than it needs, as a constraint's are. */
function randomSpring(matrix, blocks) {
  const { random, sparse } = matrix;
  const unknowns = matrix.unknowns(blocks);
  const size = unknowns.length;
  const rows = matrix.randomVector(3 * size + 5);
  const slopes = sparse.symmetric ? rows : matrix.randomVector(3 * size + 2);
  const dense = (values) => Matrix.from1DArray(size, 3, [...values.subarray(0, 3 * size)]);
  const coupling = { blocks: Int32Array.from([...blocks, 0]), blockCount: blocks.length, size, rows, slopes };
  const randomForce = (rank) => {
    const rubbing = () => (rank === 3 ? random() : 0);
    const [k00, k11, k12, k22] = [random(), rubbing(), rubbing(), rubbing()];
    const [k10, k20] = sparse.symmetric ? [0, 0] : [rubbing(), rubbing()];
    const bias = Float64Array.of(random(), rubbing(), rubbing());
    const stiffness = Matrix.from1DArray(3, 3, [k00, 0, 0, k10, k11, k12, k20, k12, k22]);
    const springs = { normalSpring: k00, spring10: k10, spring20: k20, spring11: k11, spring12: k12, spring22: k22 };
    return { bias, stiffness, ...springs };
  };
  return { ...coupling, list: blocks, unknowns, denseRows: dense(rows), denseSlopes: dense(slopes), randomForce };
}

function laidOut(layout) {
  const matrix = new MirroredMatrix(layout);
  const all = layout.groups.map((blocks) => randomSpring(matrix, blocks));
  const springs = new Springs();
  springs.layOut(matrix.sparse, all, all.length);
  return { matrix, all, springs };
}

const largestDifference = (xs, ys) => xs.reduce((largest, x, i) => Math.max(largest, Math.abs(x - ys[i])), 0);
const forAllLayouts = (check) => fc.assert(fc.property(layouts, check), { seed: 1, numRuns: 15 });

describe('springs', () => {
  test('add what dense algebra does, as they are engaged and released from round to round', () => {
    forAllLayouts((layout) => {
      const { matrix, all, springs } = laidOut(layout);
      const { sparse } = matrix;
      const connected = new Set();
      sparse.save();
      for (let round = 0; round < 3; round++) {
        sparse.restore();
        matrix.dense.mul(0);
        const load = matrix.randomVector();
        const expected = load.slice();
        for (const [i, spring] of all.entries()) {
          const rank = [0, 1, 3][(i + round) % 3];
          if (rank === 0) {
            springs.release(i);
            continue;
          }
          if (!connected.has(i)) springs.connect(i, sparse, spring);
          connected.add(i);
          const force = spring.randomForce(rank);
          springs.engage(i, force, rank);
          matrix.mirror(spring.list, spring.denseRows.mmul(force.stiffness).mmul(spring.denseSlopes.transpose()));
          const pushes = spring.denseRows.mmul(Matrix.columnVector([...force.bias]));
          for (const [k, unknown] of spring.unknowns.entries()) expected[unknown] += pushes.get(k, 0);
        }
        springs.addTo(sparse, load);
        expect(largestDifference(load, expected)).toBeLessThan(1e-12);
        const [x, product] = [matrix.randomVector(), matrix.randomVector()];
        sparse.multiply(product, x);
        expect(largestDifference(product, matrix.dense.mmul(Matrix.columnVector([...x])).to1DArray())).toBeLessThan(
          1e-11,
        );
      }
    });
  });

  test('stretch by their slopes', () => {
    forAllLayouts((layout) => {
      const { matrix, all, springs } = laidOut(layout);
      const [x, stretch] = [matrix.randomVector(), new Float64Array(3)];
      springs.stretch(x);
      for (const [i, { unknowns, denseSlopes }] of all.entries()) {
        springs.readStretch(stretch, i);
        const expected = Matrix.rowVector(unknowns.map((unknown) => x[unknown])).mmul(denseSlopes);
        expect(largestDifference(stretch, expected.to1DArray())).toBeLessThan(1e-13);
      }
    });
  });

  test('refuse to act once others have taken their place', () => {
    const layout = { sizes: [6, 6], groups: [[0, 1]], symmetric: true };
    const { matrix, springs } = laidOut(layout);
    laidOut(layout);
    expect(() => springs.stretch(matrix.randomVector())).toThrow('other springs have taken the workspace');
  });
});

test('a factor outlasts the growth of the workspace, which detaches no buffer', () => {
  const matrix = new MirroredMatrix({ sizes: [6, 3], symmetric: false });
  matrix.couple([0, 1]);
  for (const block of [0, 1]) matrix.addIdentity(block, 5);
  const solver = new SparseSolver(matrix.sparse);
  const before = matrix.randomVector();
  const after = before.slice();
  solver.factor();
  solver.solve(before);

  const workspace = sharedWorkspace();
  const { floats } = workspace;
  const { length } = floats;
  workspace.stage(length);
  workspace.unstage();
  expect(workspace.floats.length).toBeGreaterThan(length);
  expect(floats.length).toBe(length);
  solver.solve(after);
  expect(after).toEqual(before);
});
