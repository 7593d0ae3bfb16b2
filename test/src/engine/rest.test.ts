import { type Beam, World } from 'hawser';
import { describe, expect, test } from 'vitest';
import { centreline, greatestDistance } from '../../cases/support/centreline.ts';
import { ROPE_MODELS } from '../../cases/support/models.ts';
import { addRope, alongX, depthIn, FLOOR, GRAVITY, lift, middleOf, RADIUS, ROPE_DENSITY, run } from './scene.ts';

/** The blend of contact points follows a step behind, and may let a rope settle by up to their recess. */
function expectStill(world: World, rope: Beam): void {
  const settled = centreline(rope, 20);
  expect(run(world, 20, () => greatestDistance(centreline(rope, 20), settled))).toBeLessThan(0.03 * RADIUS);
}

describe.each(ROPE_MODELS)('statics of %s', (model) => {
  test('lays a loose rope on the floor, where it stays', () => {
    const world = new World();
    world.addObstacle({ shape: FLOOR });
    const rope = addRope(world, model, alongX(0.2));
    world.solveStatic();
    expect(middleOf(rope)[1] / RADIUS).toBeCloseTo(1, 1);
    expect(lift(world) / (ROPE_DENSITY * GRAVITY)).toBeCloseTo(1, 4);
    expectStill(world, rope);
  });

  test('lets a pinned rope down to the floor, where it stays', () => {
    const world = new World();
    const floor = world.addObstacle({ shape: FLOOR });
    const rope = addRope(world, model, alongX(0.3));
    const pin = world.pin(rope.start);
    world.solveStatic();
    expect(rope.positionAt(0.9)[1] / RADIUS).toBeCloseTo(1, 1);
    expect(depthIn(rope, FLOOR, floor)).toBeLessThan(0.05);
    expect((lift(world) + pin.reaction().force[1]) / (ROPE_DENSITY * GRAVITY)).toBeCloseTo(1, 4);
    expectStill(world, rope);
  });

  test('hangs a loose rope over a peg, where it stays', () => {
    const world = new World();
    const shape = { type: 'cylinder', radius: 0.05, length: 1 } as const;
    const peg = world.addObstacle({ shape, position: [0.004, -0.05, 0], rotation: [Math.SQRT1_2, 0, 0, Math.SQRT1_2] });
    const rope = addRope(world, model, alongX(2 * RADIUS));
    world.solveStatic();
    for (const s of [0, rope.length]) expect(rope.positionAt(s)[1]).toBeLessThan(-0.3);
    expect(Math.abs(depthIn(rope, shape, peg))).toBeLessThan(0.05);
    expect(lift(world) / (ROPE_DENSITY * GRAVITY)).toBeCloseTo(1, 4);
    expectStill(world, rope);
  });
});
