import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Analysis } from '../../math/sparse/analysis.ts';
import { BlockPattern } from '../../math/sparse/block-pattern.ts';
import { FactorStructure } from '../../math/sparse/factor-structure.ts';
import { minimumDegree } from '../../math/sparse/minimum-degree.ts';
import { dissect } from '../../math/sparse/nested-dissection.ts';

const range = (length) => Array.from({ length }, (_, i) => i);
const chain = (length) => range(length - 1).map((i) => [i, i + 1]);
const grid = (side) =>
  range(side * side).flatMap((i) => [...(i % side ? [[i - 1, i]] : []), ...(i >= side ? [[i - side, i]] : [])]);

function link(pattern, [a, b]) {
  if (pattern.find(Math.max(a, b), Math.min(a, b)) < 0) pattern.add(Math.max(a, b), Math.min(a, b));
}

function analyse(sizes, edges) {
  const pattern = new BlockPattern(Int32Array.from(sizes));
  for (const edge of edges) link(pattern, edge);
  return new Analysis(pattern, true, null);
}

/** The blocks below the factor's diagonal, counted by eliminating one node at a time. */
function factorBlocks(order, edges) {
  const neighbours = range(order.length).map(() => new Set());
  for (const [a, b] of edges) {
    neighbours[a].add(b);
    neighbours[b].add(a);
  }
  let count = 0;
  for (const node of order) {
    count += neighbours[node].size;
    for (const a of neighbours[node]) {
      neighbours[a].delete(node);
      for (const b of neighbours[node]) if (a !== b) neighbours[a].add(b);
    }
  }
  return count;
}

const fill = (sizes, edges) => factorBlocks(analyse(sizes, edges).structure.order, edges) - edges.length;
const sixes = (count) => new Array(count).fill(6);

describe('ordering', () => {
  const graphs = fc.integer({ min: 2, max: 60 }).chain((nodes) => {
    const edge = fc.uniqueArray(fc.nat(nodes - 1), { minLength: 2, maxLength: 2 });
    return fc.tuple(fc.constant(nodes), fc.array(edge, { maxLength: 4 * nodes, size: 'max' }));
  });

  test('lists every block once, and the factor has a place for exactly the fill', () => {
    const check = ([nodes, edges]) => {
      const { structure } = analyse(sixes(nodes), edges);
      const { order } = structure;
      expect([...order.toSorted()]).toEqual(range(nodes));
      const placed = range(nodes).flatMap((i) => range(i).filter((j) => structure.locate(order[i], order[j]) >= 0));
      expect(placed.length).toBe(factorBlocks(order, edges));
    };
    fc.assert(fc.property(graphs, check), { seed: 5, numRuns: 300 });
  });

  test('makes no fill on a tree, whatever its block sizes', () => {
    const nodes = fc.array(fc.tuple(fc.integer({ min: 1, max: 16 }), fc.nat()), {
      minLength: 2,
      maxLength: 80,
      size: 'max',
    });
    const check = (tree) => {
      const edges = tree.slice(1).map(([, parent], i) => [parent % (i + 1), i + 1]);
      const sizes = tree.map(([size]) => size);
      expect(fill(sizes, edges)).toBe(0);
    };
    fc.assert(fc.property(nodes, check), { seed: 6 });
  });

  test('makes no fill on a chain of 100,000 shuffled blocks', () => {
    const length = 100_000;
    const edges = chain(length).map((edge) => edge.map((i) => (i * 7919) % length));
    expect(fill(sixes(length), edges)).toBe(0);
  });

  test('eliminates a long chain from both ends, a half at a time', () => {
    const { order } = analyse(sixes(1001), chain(1001)).structure;
    expect([...order]).toEqual([...range(500), ...range(501).map((i) => 1000 - i)]);
  });

  test('puts a hub last', () => {
    const edges = [...chain(1000).slice(1), ...range(999).map((i) => [0, i + 1])];
    expect(minimumDegree(analyse(sixes(1000), edges).pattern.graph()).at(-1)).toBe(0);
    expect(fill(sixes(1000), edges)).toBe(0);
  });

  test.each([20, 60])('keeps the factor of a grid of side %i near n log n', (side) => {
    const nodes = side * side;
    // Numbering row by row would give nodes · side.
    expect(fill(sixes(nodes), grid(side))).toBeLessThan(1.25 * nodes * Math.log2(nodes));
  });
});

describe('nested dissection', () => {
  const cube = (side) =>
    range(side ** 3).flatMap((i) =>
      [1, side, side ** 2].filter((by) => Math.floor(i / by) % side).map((by) => [i - by, i]),
    );

  test('orders any graph, connected or not, by rising rank', () => {
    const graphs = fc.integer({ min: 60, max: 400 }).chain((nodes) => {
      const edge = fc.uniqueArray(fc.nat(nodes - 1), { minLength: 2, maxLength: 2 });
      return fc.tuple(fc.constant(nodes), fc.array(edge, { maxLength: 3 * nodes, size: 'max' }));
    });
    const check = ([nodes, edges]) => {
      const graph = analyse(sixes(nodes), edges).pattern.graph();
      const ranks = dissect(graph);
      const order = minimumDegree(graph, ranks);
      expect([...order.toSorted()]).toEqual(range(nodes));
      expect(order.map((block) => ranks[block])).toEqual(ranks.toSorted());
    };
    fc.assert(fc.property(graphs, check), { seed: 7, numRuns: 40 });
  });

  test('leaves a clique whole', () => {
    const edges = range(80).flatMap((i) => range(i).map((j) => [i, j]));
    expect(Math.max(...dissect(analyse(sixes(80), edges).pattern.graph()))).toBe(0);
  });

  test('first cuts a grid with no more blocks than a row has', () => {
    const ranks = dissect(analyse(sixes(1600), grid(40)).pattern.graph());
    const top = Math.max(...ranks);
    expect(ranks.filter((rank) => rank === top).length).toBeLessThanOrEqual(40);
  });

  test('is chosen for a cube, where it takes much less work than minimum degree', () => {
    const { pattern, structure } = analyse(sixes(16 ** 3), cube(16));
    const graph = pattern.graph();
    expect(structure.work).toBeLessThan(0.7 * new FactorStructure(graph, pattern.sizes, minimumDegree(graph)).work);
  });
});

describe('a growing pattern', () => {
  function grown(analysis, edges) {
    const before = analysis.structure;
    for (const edge of edges) link(analysis.pattern, edge);
    expect(analysis.update()).toBe(true);
    expect(analysis.update()).toBe(false);
    return { before, after: analysis.structure };
  }

  test('keeps the structure for a block that lies in the fill', () => {
    const analysis = analyse(sixes(4), [...chain(4), [0, 3]]);
    const first = analysis.structure.order[0];
    const { before, after } = grown(analysis, [[(first + 1) % 4, (first + 3) % 4]]);
    expect(after).toBe(before);
  });

  test('keeps the order for a block that adds little work', () => {
    const { before, after } = grown(analyse(sixes(100), chain(100)), [[10, 12]]);
    expect(after).not.toBe(before);
    expect(after.order).toBe(before.order);
  });

  test('reorders when the old order would take much more work', () => {
    const rungs = range(10).map((i) => [5 * i, 50 + 5 * i]);
    const { after } = grown(analyse(sixes(100), chain(100)), rungs);
    expect(after.order).toEqual(analyse(sixes(100), [...chain(100), ...rungs]).structure.order);
  });
});
