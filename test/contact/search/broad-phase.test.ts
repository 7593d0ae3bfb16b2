import { expect, test } from 'vitest';
import { range } from '../../../bench/lib/geometry.js';
import { Pairings, type Part } from '../../../contact/pairing.ts';
import { BroadPhase } from '../../../contact/search/broad-phase.ts';
import { inOrder } from '../../../contact/search/candidate-list.ts';
import { type Persistent, transfer } from '../../../math/archive.ts';
import { closestApproach } from '../../cases/support/centreline.ts';
import { randomArrays } from '../../math/numerics.ts';
import {
  displace,
  distanceTo,
  elementsOf,
  inFrame,
  NAMES,
  onTheWay,
  RADIUS,
  randomSolid,
  randomStrand,
  SHAPES,
} from '../parts.ts';

const SHARES = [0, 0.2, 0.4, 0.6, 0.8, 1];

const keyOf = (a: Part, i: number, b: Part, j: number) => [`${a.id}:${i}`, `${b.id}:${j}`].sort().join(' ');
const keysOf = ({ candidates }: BroadPhase) =>
  candidates.map(({ pairing, elementA, elementB }) => keyOf(pairing.a, elementA, pairing.b, elementB));

test('lists once each pair of elements that touch on the way, whether it searches anew or not', () => {
  const random = randomArrays(1);
  let touching = 0;
  for (let trial = 0; trial < 5; trial++) {
    const strands = [...NAMES, 'se3' as const].map((model, id) =>
      randomStrand(random, model, { id, elements: 8, bend: 1.2, fixed: id === NAMES.length }),
    );
    const moving = strands.slice(0, -1);
    const search = new BroadPhase(moving, { solids: [], fixed: strands.slice(-1) }, new Pairings({}));
    for (const motion of [0.005, 0.005, 0.05, 0.4]) {
      const before = strands.map((strand) => elementsOf(strand, 4));
      for (const strand of moving) {
        strand.beginStep();
        displace(strand, random, random(3, motion), motion / 4);
      }
      search.beginStep();
      search.update();
      const paths = strands.flatMap((strand, k) =>
        elementsOf(strand, 4).map((now, i) => ({ strand, i, way: SHARES.map((t) => onTheWay(before[k][i], now, t)) })),
      );
      const expected = paths.flatMap((a, k) =>
        paths
          .slice(0, k)
          .filter((b) => a.strand !== b.strand || (!a.strand.fixed && a.i - b.i > 1))
          .filter((b) => a.way.some((points, t) => closestApproach(points, b.way[t], 2 * RADIUS).distance < 2 * RADIUS))
          .map((b) => keyOf(a.strand, a.i, b.strand, b.i)),
      );
      const found = keysOf(search);
      expect(expected.filter((key) => !found.includes(key))).toEqual([]);
      expect(new Set(found).size).toBe(found.length);
      touching += expected.length;
    }
  }
  expect(touching).toBeGreaterThan(50);
});

test('a straight rope has no candidates with itself, and gets them once it folds within its boxes', () => {
  const strand = randomStrand(randomArrays(5), 'cable', { elements: 12, bend: 0 });
  const search = new BroadPhase([strand], { solids: [], fixed: [] }, new Pairings({}));
  strand.leeway.fill(100 * strand.length);
  search.update();
  expect(search.candidates).toEqual([]);
  strand.leeway.fill(2 * strand.length);
  displace(strand, randomArrays(6), [0, 0, 0], 0.3);
  search.update();
  const folded = range(12, (j: number) => range(j, (i: number) => [i, j]))
    .flat()
    .filter(([i, j]: number[]) => strand.folds(i, j) && !strand.adjoins(i, j))
    .map(([i, j]: number[]) => keyOf(strand, i, strand, j));
  expect(folded.length).toBeGreaterThan(10);
  expect(keysOf(search)).toEqual(expect.arrayContaining(folded));
  expect(search.candidates).toEqual(search.candidates.toSorted(inOrder));
});

test('a search that was saved and loaded keeps its candidates for as long as the original does', () => {
  const random = randomArrays(3);
  const strands = NAMES.map((model, id) => randomStrand(random, model, { id, elements: 8, bend: 1.2 }));
  const [original, loaded] = [0, 1].map(() => new BroadPhase(strands, { solids: [], fixed: [] }, new Pairings({})));
  const withParts = (search: BroadPhase): Persistent => ({
    persist: (archive) => search.persist(archive, (id) => strands[id]),
  });
  for (const { leeway } of strands) leeway.fill(0.3);
  original.update();
  for (let step = 0; step < 5; step++) original.beginStep();
  for (const { leeway } of strands) leeway.fill(0);
  transfer(withParts(loaded), withParts(original));
  const wide = original.candidates.length;
  for (let step = 0; step < 16; step++) {
    for (const search of [original, loaded]) {
      search.beginStep();
      search.update();
    }
    expect(keysOf(loaded)).toEqual(keysOf(original));
  }
  expect(original.candidates.length).toBeLessThan(wide);
});

test.each(Object.entries(SHAPES))('lists each element that a still or moving %s touches on the way', (_, shape) => {
  const random = randomArrays(2);
  let touching = 0;
  for (let trial = 0; trial < 40; trial++) {
    const strand = randomStrand(random, NAMES[trial % 3], { elements: 5 });
    const solid = trial % 2 ? randomSolid(random, shape, 0.6, 0.3) : randomSolid(random, shape);
    const before = elementsOf(strand, 6);
    displace(strand, random, random(3, 0.2), 0.05);
    const search = new BroadPhase([strand], { solids: [solid], fixed: [] }, new Pairings({}));
    search.update();
    const found = keysOf(search);
    elementsOf(strand, 6).forEach((now, i) => {
      const touches = SHARES.some((share) => {
        solid.advanceTo(share);
        return distanceTo(shape, inFrame(solid.current, onTheWay(before[i], now, share))) < RADIUS;
      });
      if (!touches) return;
      touching++;
      expect(found).toContain(keyOf(strand, i, solid, 0));
    });
  }
  expect(touching).toBeGreaterThan(2);
});

test.each([100, 1000])(
  'two ropes side by side, of %i elements each, have a few candidates to an element',
  (elements) => {
    const strands = [0, 1].map((id) => randomStrand(randomArrays(3), 'cable', { id, elements, bend: 0 }));
    displace(strands[1], randomArrays(4), [0, 2 * RADIUS, 0], 0);
    const search = new BroadPhase(strands, { solids: [], fixed: [] }, new Pairings({}));
    search.update();
    expect(search.candidates.length).toBeGreaterThanOrEqual(elements);
    expect(search.candidates.length).toBeLessThanOrEqual(7 * elements);
  },
);
