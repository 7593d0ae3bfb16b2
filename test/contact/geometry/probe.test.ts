import { expect, test } from 'vitest';
import { isWithin } from '../../../contact/geometry/probe.ts';
import { Pairing } from '../../../contact/pairing.ts';
import { randomArrays } from '../../math/numerics.ts';
import {
  distanceBetween,
  distanceTo,
  inFrame,
  MODEL_PAIRS,
  NAMES,
  pointsOf,
  RADIUS,
  randomSolid,
  randomStrand,
  SHAPES,
} from '../parts.ts';

/** Yes for a margin just above the true gap, and no for one that falls short by an element's length. */
function check(pairing: Pairing, distance: number): void {
  const candidate = { pairing, elementA: 0, elementB: 0 };
  expect(isWithin(candidate, distance - pairing.reach + 0.01 * RADIUS)).toBe(true);
  expect(isWithin(candidate, distance - pairing.reach - pairing.a.longest)).toBe(false);
}

test.each(MODEL_PAIRS)('the quick test of %s against %s errs only towards yes', (first, second) => {
  const random = randomArrays(9);
  for (let trial = 0; trial < 60; trial++) {
    const [a, b] = [first, second].map((model, id) => randomStrand(random, model, { id, elements: 1, bend: 1.5 }));
    check(new Pairing(a, b, {}), distanceBetween(pointsOf(a, 0), pointsOf(b, 0)));
  }
});

test.each(Object.entries(SHAPES))('the quick test against a %s errs only towards yes', (_, shape) => {
  const random = randomArrays(10);
  for (let trial = 0; trial < 60; trial++) {
    const strand = randomStrand(random, NAMES[trial % 3], { elements: 1, bend: 1.5 });
    const solid = randomSolid(random, shape);
    check(new Pairing(strand, solid, {}), distanceTo(shape, inFrame(solid.current, pointsOf(strand, 0))));
  }
});
