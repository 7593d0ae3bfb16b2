import { type ObstacleOptions, World } from 'hawser';
import { describe, expect, test } from 'vitest';
import { ROPE_MODELS } from '../../cases/support/models.ts';
import {
  aboutZ,
  addRod,
  addRope,
  alongX,
  alongZ,
  depthIn,
  FLOOR,
  FRAME,
  GRAVITY,
  lift,
  middleOf,
  RADIUS,
  ROD_DENSITY,
  ROPE_DENSITY,
  run,
} from './scene.ts';

/** Each has its top at y = 0. */
const PERCHES: Record<string, ObstacleOptions> = {
  'box with edges between nodes': { shape: { type: 'box', size: [0.29, 0.2, 1] }, position: [0.004, -0.1, 0] },
  'box thinner than an element': { shape: { type: 'box', size: [0.002, 0.2, 1] }, position: [0.013, -0.1, 0] },
  "cylinder's rim": { shape: { type: 'cylinder', radius: 0.14, length: 0.2 }, position: [0.004, -0.1, 0.02] },
  capsule: {
    shape: { type: 'capsule', radius: 0.04, length: 1 },
    position: [0.004, -0.04, 0],
    rotation: [Math.SQRT1_2, 0, 0, Math.SQRT1_2],
  },
  sphere: { shape: { type: 'sphere', radius: 0.15 }, position: [0.004, -0.15, 0] },
};

describe.each(ROPE_MODELS)('%s', (model) => {
  test.each(Object.entries(PERCHES))('drapes over a %s', (_, perch) => {
    const world = new World();
    const obstacle = world.addObstacle(perch);
    const rope = addRope(world, model, alongX(2 * RADIUS));
    expect(run(world, 30, () => depthIn(rope, perch.shape, obstacle))).toBeLessThan(0.1);
    expect(depthIn(rope, perch.shape, obstacle)).toBeGreaterThan(-0.01);
    expect(middleOf(rope)[1]).toBeGreaterThan(0);
    for (const s of [0, rope.length]) expect(rope.positionAt(s)[1]).toBeLessThan(-0.05);
  });

  test('a stiff rod rests across a box narrower than its elements', () => {
    const world = new World();
    const shape = { type: 'box', size: [0.03, 0.2, 1] } as const;
    const box = world.addObstacle({ shape, position: [0.004, -0.1, 0] });
    const rod = addRod(world, model, alongX(RADIUS), { elements: 5 });
    run(world, 60);
    expect(Math.abs(depthIn(rod, shape, box))).toBeLessThan(0.05);
    expect(lift(world) / (ROD_DENSITY * GRAVITY)).toBeCloseTo(1, 2);
    expect(rod.positionAt(1)[1] - rod.positionAt(0)[1]).toBeCloseTo(0, 2);
  });

  test('is lifted by a plane, and carried along by friction', () => {
    const world = new World();
    world.addObstacle({ shape: FLOOR, position: (t) => [(t * t) / 2, t * t, 0], friction: 0.5 });
    const rope = addRope(world, model, alongX(RADIUS), { friction: 0.5 });
    run(world, 30);
    expect(middleOf(rope)).toEqual([0.125, 0.25 + RADIUS, 0].map((x) => expect.closeTo(x, 3)));
    expect(lift(world) / (ROPE_DENSITY * (GRAVITY + 2))).toBeCloseTo(1, 2);
  });

  test('gains μ g on a plane that is pulled from under it', () => {
    const world = new World();
    world.addObstacle({ shape: FLOOR, position: (t) => [5 * t, 0, 0], friction: 0.3 });
    const rope = addRope(world, model, alongX(RADIUS), { friction: 0.3 });
    run(world, 30);
    expect(rope.velocityAt(0.5)[0] / (0.3 * GRAVITY * world.time)).toBeCloseTo(1, 1);
  });

  test.each([3, 200])("feels Coulomb's friction from a drum that spins at %i rad/s", (rate) => {
    const world = new World();
    const [sine, cosine] = [
      (t: number) => Math.SQRT1_2 * Math.sin((rate * t) / 2),
      (t: number) => Math.SQRT1_2 * Math.cos((rate * t) / 2),
    ];
    const shape = { type: 'cylinder', radius: 0.1, length: 1 } as const;
    const drum = world.addObstacle({
      shape,
      position: [0.2, -0.1, 0],
      rotation: (t) => [cosine(t), sine(t), sine(t), cosine(t)],
      friction: 0.3,
    });
    const rod = addRod(world, model, alongX(RADIUS), { friction: 0.3, damping: 0.01, elements: 8 });
    world.pin(rod.start);
    expect(run(world, 30, () => depthIn(rod, shape, drum))).toBeLessThan(0.05);
    const [{ force, sliding }] = world.contacts();
    expect(sliding).toBe(true);
    expect(force[0] / force[1]).toBeCloseTo(-0.3, 2);
    expect(force[1] / ((ROD_DENSITY * GRAVITY * 0.5) / 0.7)).toBeCloseTo(1, 1);
  });

  test('is pushed, not skipped, by an obstacle whose position jumps between frames', () => {
    const world = new World({ gravity: [0, 0, 0] });
    let x = -0.1;
    const shape = { type: 'box', size: [0.004, 1, 2] } as const;
    const paddle = world.addObstacle({ shape, position: () => [x, 0, 0] });
    const rope = addRope(world, model, alongZ(0));
    for (const jump of [0, 0.3, 0, 0.7, 0.01]) {
      x += jump;
      world.step(FRAME);
      expect(paddle.position[0]).toBeCloseTo(x, 12);
      expect(middleOf(rope)[0]).toBeGreaterThan(x);
      expect(depthIn(rope, shape, paddle)).toBeLessThan(0.1);
    }
  });

  test('is struck by an obstacle whose keyframes go out and back within a frame', () => {
    const world = new World({ gravity: [0, 0, 0] });
    const position = [-0.1, 0.1, -0.1].map((y, i) => ({ time: (i * FRAME) / 2, value: [0, y, 0] }));
    world.addObstacle({ shape: { type: 'sphere', radius: 0.05 }, position });
    const rope = addRope(world, model, alongX(0));
    world.step(FRAME);
    expect(middleOf(rope)[1]).toBeGreaterThan(0.1);
  });

  describe.each([20, 100])('at %i m/s', (speed) => {
    test.each([
      ['sphere', { type: 'sphere', radius: 0.05 }],
      ['paddle', { type: 'box', size: [0.2, 0.002, 0.2] }],
    ] as const)('is carried off by a %s', (_, shape) => {
      const world = new World({ gravity: [0, 0, 0] });
      const obstacle = world.addObstacle({ shape, position: (t) => [0.004, speed * t - 0.2, 0] });
      const rope = addRope(world, model, alongX(0));
      world.step(0.4 / speed);
      expect(depthIn(rope, shape, obstacle)).toBeLessThan(0.5);
      expect(middleOf(rope)[1]).toBeGreaterThan(obstacle.position[1]);
    });

    test('is stopped by a thin plate', () => {
      const world = new World();
      world.addObstacle({ shape: { type: 'box', size: [4, 0.001, 4] }, rotation: aboutZ(0.05) });
      const rope = addRope(world, model, alongX(0.2), { velocity: [0, -speed, 0] });
      const start = world.energy().total;
      expect(run(world, 3, () => middleOf(rope)[0] * Math.tan(0.05) - middleOf(rope)[1])).toBeLessThan(-0.5 * RADIUS);
      expect(world.energy().total).toBeLessThan(start);
    });

    test('is caught by a thin wire', () => {
      const world = new World();
      const shape = { type: 'capsule', radius: 0.001, length: 2 } as const;
      const wire = world.addObstacle({ shape, position: [0, 0, 0.004] });
      const rope = addRope(
        world,
        model,
        alongZ(0).map(([, y, z]) => [-0.1, y, z]),
        { velocity: [speed, 0, 0] },
      );
      world.step(0.3 / speed);
      expect(middleOf(rope)[0]).toBeLessThan(0);
      expect(depthIn(rope, shape, wire)).toBeLessThan(0.5);
    });
  });
});
