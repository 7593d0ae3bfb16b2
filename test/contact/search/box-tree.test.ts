import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BoxTree } from '../../../contact/search/box-tree.ts';

/** Whole numbers, so that boxes often tie, coincide and just touch. */
const triple = (max: number) => fc.array(fc.nat(max), { minLength: 3, maxLength: 3 });
const box = fc.tuple(triple(8), triple(4)).map(([least, size]) => [...least, ...least.map((x, i) => x + size[i])]);
const boxes = fc.array(box, { maxLength: 60, size: 'max' });

const meet = (a: ArrayLike<number>, b: ArrayLike<number>) =>
  [0, 1, 2].every((i) => Math.max(a[i], b[i]) <= Math.min(a[i + 3], b[i + 3]));

/** A tree of the boxes. A stale one was sorted while they lay elsewhere. */
function treeOf(items: number[][], stale: boolean): BoxTree {
  const tree = new BoxTree(items.length);
  for (const layout of stale ? [items.toReversed(), items] : [items]) {
    tree.boxes.set(layout.flat());
    tree.update();
  }
  return tree;
}

test('visits each overlapping pair once, and no other', () => {
  const property = fc.property(boxes, fc.boolean(), (items, stale) => {
    const found: string[] = [];
    treeOf(items, stale).pairs((i, j) => found.push(`${Math.max(i, j)} ${Math.min(i, j)}`));
    const expected = items.flatMap((a, i) => items.slice(0, i).flatMap((b, j) => (meet(a, b) ? `${i} ${j}` : [])));
    expect(found.sort()).toEqual(expected.sort());
  });
  fc.assert(property, { seed: 1 });
});

test('leaves out just the pairs that lie within their horizons', () => {
  const property = fc.property(boxes, fc.boolean(), fc.nat(12), (items, stale, run) => {
    const horizons = Int32Array.from(items, (_, i) => i + run - (i % (run + 1)) + (run >> 2));
    const found: string[] = [];
    treeOf(items, stale).pairs((i, j) => found.push(`${i} ${j}`), horizons);
    const expected = items.flatMap((a, i) =>
      items.flatMap((b, j) => (j > horizons[i] && meet(a, b) ? `${i} ${j}` : [])),
    );
    expect(found.sort()).toEqual(expected.sort());
  });
  fc.assert(property, { seed: 3 });
});

test('a query visits each box that passes its test once, and no other', () => {
  const property = fc.property(boxes, fc.boolean(), box, (items, stale, probe) => {
    const found: number[] = [];
    treeOf(items, stale).query(
      (all, at) => meet(all.subarray(at), probe),
      (item) => found.push(item),
    );
    expect(found.sort((i, j) => i - j)).toEqual(items.flatMap((item, i) => (meet(item, probe) ? i : [])));
  });
  fc.assert(property, { seed: 2 });
});
