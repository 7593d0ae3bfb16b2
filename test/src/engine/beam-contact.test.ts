import { World } from 'hawser';
import { expect, test } from 'vitest';
import { MODELS, ROPE_MODELS } from '../../cases/support/models.ts';
import {
  addRod,
  addRope,
  alongX,
  alongZ,
  FRAME,
  GRAVITY,
  middleOf,
  overlapOf,
  pinEnds,
  RADIUS,
  ROD_DENSITY,
  ROPE_DENSITY,
  run,
} from './scene.ts';

const PAIRS = MODELS.map((upper, i) => [upper, MODELS[(i + 1) % MODELS.length]]);

test.each(PAIRS)('%s hung over %s puts its weight on the supports', (upper, lower) => {
  const world = new World({ drag: 10 });
  const bar = addRod(world, lower, alongZ(0), { elements: 7 });
  const pins = pinEnds(world, bar);
  const rope = addRope(world, upper, alongX(2.5 * RADIUS, 0.5));
  expect(run(world, 60, () => overlapOf(rope, bar))).toBeLessThan(0.1);
  const carried = pins[0].reaction().force[1] + pins[1].reaction().force[1] - ROD_DENSITY * GRAVITY;
  expect(carried / (0.5 * ROPE_DENSITY * GRAVITY)).toBeCloseTo(1, 1);
});

test.each(MODELS)('%s hangs over a fixed beam, which stays where it is', (model) => {
  const world = new World();
  const bar = addRope(world, 'se3', alongZ(0), { fixed: true });
  const rope = addRope(world, model, alongX(2.5 * RADIUS, 0.5));
  expect(run(world, 30, () => overlapOf(rope, bar))).toBeLessThan(0.1);
  expect(middleOf(rope)[1]).toBeCloseTo(2 * RADIUS, 2);
  expect(middleOf(bar)[1]).toBe(0);
});

test.each(ROPE_MODELS)('%s, struck by an obstacle, meets a distant rope within the same step', (model) => {
  const world = new World({ gravity: [0, 0, 0] });
  const struck = addRope(world, model, alongX(0, 0.4));
  const distant = addRope(world, model, alongZ(0.2, 0.4));
  const paddle = world.addObstacle({
    shape: { type: 'box', size: [1, 0.02, 0.1] },
    position: (t) => [0, 18 * t - 0.05, 0],
  });
  world.setContact(distant, paddle, false);
  const begun: string[] = [];
  world.contacts$.subscribe(({ type, a, b }) => type === 'begin' && begun.push([a.name, b.name].sort().join()));
  world.step(FRAME);
  expect(middleOf(struck)[1]).toBeGreaterThan(0.25);
  expect(middleOf(distant)[1] - middleOf(struck)[1]).toBeGreaterThan(1.5 * RADIUS);
  expect(begun.slice(0, 2)).toEqual([paddle, distant].map(({ name }) => [name, struck.name].sort().join()));
});
