import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { largestDifference, layouts, MirroredMatrix } from './mirrored-matrix.ts';

const forAllLayouts = (check) => fc.assert(fc.property(layouts, check), { seed: 1, numRuns: 40 });

function expectMirrored({ sparse, dense }) {
  const entries = Array.from({ length: sparse.size ** 2 }, (_, i) =>
    sparse.get(Math.floor(i / sparse.size), i % sparse.size),
  );
  expect(largestDifference(entries, dense.to1DArray())).toBeLessThan(1e-12);
}

function coupled(layout, groups = layout.groups) {
  const matrix = new MirroredMatrix(layout);
  for (const [i, group] of groups.entries()) matrix.couple(group, 1 + (i % 7));
  return matrix;
}

describe('BlockMatrix', () => {
  test('sums products of any rank over blocks in any order', () => {
    forAllLayouts((layout) => expectMirrored(coupled(layout)));
  });

  test('sums dense matrices, and reads only their lower triangle if it is symmetric', () => {
    forAllLayouts((layout) => {
      const matrix = new MirroredMatrix(layout);
      for (const group of layout.groups) {
        const count = Math.min(group.length, layout.sizes.length - group[0]);
        const size = matrix.sparse.offsets[group[0] + count] - matrix.sparse.offsets[group[0]];
        const local = Matrix.rand(size, size, { random: matrix.random });
        matrix.addDense(group[0], count, layout.symmetric ? local.add(local.transpose()) : local);
      }
      expectMirrored(matrix);
    });
  });

  test('multiplies a vector', () => {
    forAllLayouts((layout) => {
      const matrix = coupled(layout);
      const x = matrix.randomVector();
      const product = matrix.randomVector();
      matrix.sparse.multiply(product, x);
      expect(largestDifference(product, matrix.dense.mmul(Matrix.columnVector(x)).to1DArray())).toBeLessThan(1e-11);
    });
  });

  test('scales its diagonal', () => {
    forAllLayouts((layout) => {
      const matrix = coupled(layout);
      matrix.sparse.scaleDiagonal(1.5);
      matrix.dense.add(Matrix.diag(matrix.dense.diag()).mul(0.5));
      expectMirrored(matrix);
    });
  });

  test('restores saved values, with zeros in the blocks created since', () => {
    forAllLayouts((layout) => {
      const matrix = coupled(layout, layout.groups.slice(0, 3));
      const saved = matrix.dense.clone();
      matrix.sparse.save();
      for (const group of layout.groups) matrix.couple(group);
      matrix.sparse.restore();
      expectMirrored({ sparse: matrix.sparse, dense: saved });
    });
  });

  describe.each([true, false])('pruning, with symmetric = %s', (symmetric) => {
    const blocks = 40;

    /** A chain that is written in every step, with some long links that were written once. */
    function chainAfter(steps, links) {
      const matrix = new MirroredMatrix({ sizes: Array.from({ length: blocks }, (_, i) => 1 + (i % 3)), symmetric });
      for (let i = 0; i < links; i++) matrix.couple([i, i + 10]);
      for (let step = 0; step < steps; step++) {
        matrix.sparse.prune();
        matrix.clear();
        for (let i = 1; i < blocks; i++) matrix.couple([i - 1, i]);
      }
      return matrix;
    }
    const linksLeft = ({ sparse }) => (sparse.pattern.count - blocks) / (symmetric ? 1 : 2) - (blocks - 1);

    test('keeps blocks that were written lately', () => expect(linksLeft(chainAfter(3, 20))).toBe(20));

    test('keeps a few stale blocks', () => expect(linksLeft(chainAfter(30, 2))).toBe(2));

    test('drops many stale blocks, and creates them again from zero', () => {
      const matrix = chainAfter(30, 20);
      expect(linksLeft(matrix)).toBe(0);
      matrix.couple([0, 10]);
      expectMirrored(matrix);
    });
  });
});
