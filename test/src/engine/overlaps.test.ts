import { type Vec3, World } from 'hawser';
import { describe, expect, test } from 'vitest';
import { dist } from '../../../bench/lib/geometry.js';
import { ROPE_MODELS } from '../../cases/support/models.ts';
import {
  addRope,
  alongX,
  alongZ,
  depthIn,
  FLOOR,
  GRAVITY,
  overlapOf,
  pinEnds,
  RADIUS,
  ROPE_DENSITY,
  run,
  topSpeed,
} from './scene.ts';

/** Overlaps of up to 4 radii shrink at 3 times their depth a second, and a start from rest doubles that speed. */
const GENTLE = 25 * RADIUS;
const LENGTH = 0.5;

/** The second rope's path, the elements of each rope, and the axes along which statics leaves their starts free. */
const OVERLAPS: [string, Vec3[], number, ('y' | 'z')[]][] = [
  ['cross exactly between nodes', alongZ(0, LENGTH), 7, []],
  ['cross exactly at nodes', alongZ(0, LENGTH), 8, []],
  ['coincide', alongX(0, LENGTH), 8, ['y', 'z']],
  ['lie half within each other', alongX(RADIUS, LENGTH), 8, ['y', 'z']],
];

const weightless = () => new World({ gravity: [0, 0, 0] });

describe.each(ROPE_MODELS)('%s', (model) => {
  describe.each(OVERLAPS)('ropes that %s', (_, path, elements, free) => {
    test('are eased apart', () => {
      const world = weightless();
      const [a, b] = [alongX(0, LENGTH), path].map((line) => addRope(world, model, line, { elements }));
      expect(run(world, 60, () => Math.max(topSpeed(a), topSpeed(b)))).toBeLessThan(GENTLE);
      expect(overlapOf(a, b)).toBeLessThan(0.05);
    });

    test('are parted by statics until they just touch', () => {
      const world = weightless();
      const [a, b] = [alongX(0, LENGTH), path].map((line) => addRope(world, model, line, { elements }));
      for (const rope of [a, b]) world.clamp(rope.start, { free });
      world.solveStatic();
      expect(Math.abs(overlapOf(a, b))).toBeLessThan(0.2);
    });
  });

  test.each([0, -3])('a rope with its centreline %i radii above a floor is eased out', (height) => {
    const world = new World();
    const floor = world.addObstacle({ shape: FLOOR });
    const rope = addRope(world, model, alongX(height * RADIUS, LENGTH), { elements: 4 });
    expect(run(world, 70, () => topSpeed(rope))).toBeLessThan(GENTLE);
    expect(Math.abs(depthIn(rope, FLOOR, floor))).toBeLessThan(0.03);
  });

  test('a rope half buried in a floor is lifted out by statics', () => {
    const world = new World();
    const floor = world.addObstacle({ shape: FLOOR });
    const rope = addRope(world, model, alongX(0, LENGTH), { elements: 4 });
    world.solveStatic();
    expect(Math.abs(depthIn(rope, FLOOR, floor))).toBeLessThan(0.03);
  });

  describe.each([
    ['dynamics', (world: World) => run(world, 60)],
    ['statics', (world: World) => world.solveStatic()],
  ])('in %s', (_, settle) => {
    test('a rope pinned at floor level comes to lie on the floor, with no great force on the pin', () => {
      const world = new World();
      world.addObstacle({ shape: FLOOR });
      const rope = addRope(world, model, alongX(0));
      const pin = world.pin(rope.start);
      settle(world);
      expect(rope.positionAt(0.8)[1] / RADIUS).toBeCloseTo(1, 1);
      expect(topSpeed(rope)).toBeLessThan(0.1 * RADIUS);
      expect(Math.hypot(...pin.reaction().force)).toBeLessThan(ROPE_DENSITY * GRAVITY);
    });

    test('two ropes pinned at one point load their pins as they would alone', () => {
      const [touching, apart] = [{}, false as const].map((contact) => {
        const world = new World({ contact, drag: 10 });
        const ropes = [-0.3, 0.3].map((x) =>
          addRope(world, model, [
            [0, 0, 0],
            [x, -0.4, 0],
          ]),
        );
        const [[pin]] = ropes.map((rope) => pinEnds(world, rope));
        settle(world);
        return pin.reaction().force;
      });
      expect(dist(touching, apart) / Math.hypot(...apart)).toBeLessThan(0.1);
    });
  });
});
