import { expect, test } from 'vitest';
import { convexParts } from '../../beams/polygon/convex-parts.ts';
import { randomArrays } from '../math/numerics.ts';
import { angle, areaOf, box, channel, comb, contains, jagged, oval, star, tee, turned } from './polygons.ts';

const turnsAt = (ring) => ring.map((corner, i) => areaOf([ring.at(i - 1), corner, ring[(i + 1) % ring.length]]));

function expectTiling(corners, parts) {
  for (const part of parts) expect(Math.min(...turnsAt(part))).toBeGreaterThan(1e-9);
  expect(parts.reduce((sum, part) => sum + areaOf(part), 0) / areaOf(corners)).toBeCloseTo(1, 12);
  const random = randomArrays(3);
  for (let i = 0; i < 100; i++) {
    const [y, z] = random(2).map((offset, axis) => offset + corners[i % corners.length][axis]);
    expect(parts.filter((part) => contains(part, y, z)).length).toBe(contains(corners, y, z) ? 1 : 0);
  }
}

test.each([
  ['a rectangle', box(2, 1), 1],
  ['a many-sided oval', oval(256, 2, 1), 1],
  ['an L', angle(5, 3, 1), 2],
  ['a T', tee(3, 5, 1), 2],
  ['a C', channel(6, 3, 0.5), 3],
  ['a star', star(5, 0.3), 6],
  ['a comb', comb(20, 5), 40],
])('%s is tiled by few convex parts, however it is turned', (_, points, most) => {
  for (const by of [0, 0.3, 1, 2.5]) {
    const corners = turned(points, by);
    const parts = convexParts(corners);
    expectTiling(corners, parts);
    expect(parts.length).toBeLessThanOrEqual(most);
  }
});

test('random outlines need at most two cuts for each reflex corner', () => {
  for (let seed = 1; seed <= 30; seed++) {
    const corners = jagged(seed, 4 + 2 * seed);
    const parts = convexParts(corners);
    expectTiling(corners, parts);
    expect(parts.length).toBeLessThanOrEqual(1 + 2 * turnsAt(corners).filter((turn) => turn < 0).length);
  }
});
