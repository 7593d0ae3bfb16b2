import { expect, test } from 'vitest';
import { range } from '../../../bench/lib/geometry.js';
import { Pairing } from '../../../contact/pairing.ts';
import { safeShare } from '../../../contact/search/sweep.ts';
import { randomArrays } from '../../math/numerics.ts';
import {
  displace,
  distanceBetween,
  distanceTo,
  inFrame,
  MODEL_PAIRS,
  NAMES,
  onTheWay,
  pointsOf,
  RADIUS,
  randomSolid,
  randomStrand,
  SHAPES,
} from '../parts.ts';

const TIMES: number[] = range(41, (i: number) => i / 40);
/** A motion that keeps this far above the floor is clear. */
const MARGIN = 0.3 * RADIUS;
/** How far an element may be from the cubic that is swept in its place. */
const BLUR = 0.01 * RADIUS;
/** A section that deforms is swept as it is, and crumpling moves its outline by about this much. */
const SQUASH = 0.2 * RADIUS;

/** Holds the swept check against the distances on the way, and says which kind of motion it was. */
function check(pairing: Pairing, floor: number, distanceAt: (time: number) => number): string {
  const give = SQUASH * [pairing.a, pairing.beamB].filter((strand) => strand?.skin).length;
  if (distanceAt(0) < floor + MARGIN + give) return 'near from the start';
  const share = safeShare({ pairing, elementA: 0, elementB: 0 }, 'start', pairing.reach - floor, 1);
  const distances = TIMES.map(distanceAt);
  const hit = TIMES.find((_, i) => distances[i] < floor - BLUR - give);
  expect(share).toBeLessThanOrEqual(hit ?? 1);
  if (share < 1) expect(distanceAt(share)).toBeLessThan(floor + MARGIN + give);
  return hit ? 'blocked' : share === 1 ? 'clear' : 'grazing';
}

test.each(MODEL_PAIRS)('%s and %s stop before the floor, and only near it', (first, second) => {
  const random = randomArrays(5);
  const kinds = range(60, () => {
    const [a, b] = [first, second].map((model, id) => randomStrand(random, model, { id, elements: 1 }));
    const before = [a, b].map((strand) => pointsOf(strand, 0, 10));
    for (const strand of [a, b]) displace(strand, random, random(3, 0.4), 0.15);
    const after = [a, b].map((strand) => pointsOf(strand, 0, 10));
    return check(new Pairing(a, b, {}), 1.5 * RADIUS, (time) =>
      distanceBetween(onTheWay(before[0], after[0], time), onTheWay(before[1], after[1], time)),
    );
  });
  expect(kinds).toEqual(expect.arrayContaining(['blocked', 'clear']));
});

test.each(Object.entries(SHAPES))('a beam and a moving %s stop before the floor, and only near it', (_, shape) => {
  const random = randomArrays(6);
  const kinds = range(150, (trial: number) => {
    const strand = randomStrand(random, NAMES[trial % 3], { elements: 1 });
    const solid = randomSolid(random, shape, 0.3, 0.2);
    const before = inFrame(solid.start, pointsOf(strand, 0));
    displace(strand, random, solid.start.position, 0.15);
    const after = inFrame(solid.end, pointsOf(strand, 0));
    return check(new Pairing(strand, solid, {}), 0.5 * RADIUS, (time) =>
      distanceTo(shape, onTheWay(before, after, time)),
    );
  });
  expect(kinds).toEqual(expect.arrayContaining(['blocked', 'clear']));
});
