import { type Beam, HawserError, type Vec3, World, type WorldOptions } from 'hawser';
import { describe, expect, test } from 'vitest';
import { ROPE_MODELS } from '../../cases/support/models.ts';
import {
  addRod,
  addRope,
  alongX,
  alongZ,
  FLOOR,
  FRAME,
  GRAVITY,
  lift,
  middleOf,
  RADIUS,
  ROPE_DENSITY,
  run,
} from './scene.ts';

const LENGTH = 0.3;
const BALL = { type: 'sphere', radius: 0.03 } as const;

function settle(world: World, ...beams: Beam[]): void {
  for (let frame = 0; frame < 600 && !beams.every(({ asleep }) => asleep); frame++) world.step(FRAME);
  expect(beams.map(({ asleep }) => asleep)).not.toContain(false);
}

function lying(options: WorldOptions = {}) {
  const world = new World(options);
  const floor = world.addObstacle({ shape: FLOOR });
  const rope = addRope(world, 'cable', alongX(RADIUS, LENGTH));
  return { world, floor, rope };
}

type Scene = ReturnType<typeof lying>;

/** Makes a change once the rope has rested for a second. Returns how far it then is from a twin that never sleeps. */
function strayAfter(prepare: (scene: Scene) => () => unknown): number {
  const [sleeping, waking] = [true, false].map((sleep) => {
    const scene = lying({ sleep });
    const change = prepare(scene);
    run(scene.world, 90);
    expect(scene.rope.asleep).toBe(sleep);
    const before = scene.rope.sample(5);
    change();
    run(scene.world, 6);
    const after = scene.rope.sample(5);
    expect(Math.max(...after.map((x, i) => Math.abs(x - before[i])))).toBeGreaterThan(1e-4 * RADIUS);
    return after;
  });
  return Math.max(...sleeping.map((x, i) => Math.abs(x - waking[i])));
}

const RESTED = 90 * FRAME;
const later = (before: Vec3, after: Vec3) => (time: number) => (time > RESTED + FRAME / 2 ? after : before);

describe('an island at rest', () => {
  test.each(ROPE_MODELS)('of %s sleeps, keeps its contacts and says nothing', (model) => {
    const world = new World();
    world.addObstacle({ shape: FLOOR });
    const rope = addRope(world, model, alongX(0.05, LENGTH));
    settle(world, rope);
    const contacts = world.contacts().map(({ id }) => id);
    const events: unknown[] = [];
    world.contacts$.subscribe((event) => events.push(event));
    expect(run(world, 30, () => world.step(FRAME).iterations)).toBe(0);
    expect([world.contacts().map(({ id }) => id), events, world.energy().kinetic]).toEqual([contacts, [], 0]);
    expect(lift(world) / (ROPE_DENSITY * LENGTH * GRAVITY)).toBeCloseTo(1, 4);
    expect(world.step(FRAME).maxPenetration).toBeCloseTo(world.contacts()[0].penetration, 12);
  });

  test.each([1e-2, 1e2])('sleeps when scaled by %d', (size) => {
    const world = new World();
    world.addObstacle({ shape: FLOOR });
    settle(world, addRope(world, 'cable', alongX(2 * RADIUS * size, LENGTH * size), { radius: RADIUS * size }));
  });

  test('sleeps through what happens far away', () => {
    const { world, floor, rope } = lying();
    world.addObstacle({ shape: BALL, position: (time) => [Math.sin(9 * time), 0.5, 0] });
    world.addObstacle({ shape: BALL, position: () => [0, 0.03 + 2.5 * RADIUS, 0] });
    settle(world, rope);
    const far = addRope(world, 'cable', alongX(2, LENGTH));
    const changes = [
      () => world.pin(far.start).moveTo([0, 2.1, 0]),
      () => world.remove(world.addObstacle({ shape: BALL, position: [0, 0, 1] })),
      () => world.remove(addRod(world, 'se3', alongZ(1), { fixed: true })),
      () => world.setContact(far, floor, { friction: 1 }),
      () => world.remove(far),
    ];
    for (const change of changes) {
      change();
      expect(rope.asleep).toBe(true);
      expect(run(world, 3, () => Number(!rope.asleep))).toBe(0);
    }
  });

  test('goes back to where it last fell asleep when a step fails', () => {
    const { world, rope } = lying();
    settle(world, rope);
    run(world, 2);
    const first = rope.sample(5);
    const push = world.addLoad(rope.end, { force: [1, 0, 0] });
    run(world, 3);
    world.remove(push);
    settle(world, rope);
    run(world, 2);
    const second = rope.sample(5);
    expect(second).not.toEqual(first);
    const falling = addRope(world, 'cable', alongZ(0.04, LENGTH), { velocity: [0, -3, 0] });
    const { time } = world;
    world.addLoad(falling.end, { force: (now) => [0, now > time + 0.15 ? Number.NaN : 0, 0] });
    expect(() => world.step(0.2)).toThrow(HawserError);
    expect(rope.sample(5)).toEqual(second);
  });

  test('stays asleep through a step that fails, and through a snapshot', () => {
    const { world, rope } = lying();
    settle(world, rope);
    const snapshot = world.snapshot();
    const falling = addRope(world, 'cable', alongZ(0.04, LENGTH), { velocity: [0, -3, 0] });
    const { time } = world;
    world.addLoad(falling.end, { force: (now) => [0, now > time + 0.15 ? Number.NaN : 0, 0] });
    const before = rope.sample(5);
    expect(() => world.step(0.2)).toThrow(HawserError);
    expect([rope.asleep, rope.sample(5)]).toEqual([true, before]);
    world.restore(snapshot);
    expect([rope.asleep, world.step(FRAME).iterations]).toEqual([true, 0]);
  });
});

describe('a sleeping rope moves as one that never sleeps', () => {
  const cases: Record<string, (scene: Scene) => () => unknown> = {
    'when a fast rope strikes it':
      ({ world }) =>
      () =>
        addRope(world, 'cable', alongZ(0.1, LENGTH), { velocity: [1, -20, 0] }),
    'when a rope that was at rest is shot at it': ({ world }) => {
      const other = addRope(world, 'cable', [
        [-0.1, RADIUS, 0.1],
        [0.1, RADIUS, 0.1],
      ]);
      return () => world.addLoad(other, { lineForce: [0, 0, -500] });
    },
    'when an obstacle comes and goes within a step': ({ world }) => {
      const position = [0.2, 0.02, 0.2].map((z, i) => ({ time: RESTED + (i * FRAME) / 2, value: [0, RADIUS, z] }));
      world.addObstacle({ shape: BALL, position });
      return () => {};
    },
    'when an obstacle is put into it':
      ({ world }) =>
      () =>
        world.addObstacle({ shape: BALL, position: [0, RADIUS, 0.035] }),
    'when a fixed beam is put into it':
      ({ world }) =>
      () =>
        addRod(
          world,
          'se3',
          [
            [0, 0, 0.015],
            [0, 1, 0.015],
          ],
          { fixed: true },
        ),
    'when its floor is removed':
      ({ world, floor }) =>
      () =>
        world.remove(floor),
    'when its floor lets it pass':
      ({ world, floor, rope }) =>
      () =>
        world.setContact(rope, floor, false),
    'when gravity turns':
      ({ world }) =>
      () => {
        world.gravity = [0, 1, 0];
      },
    'when a load is added':
      ({ world, rope }) =>
      () =>
        world.addLoad(rope.end, { force: [0, 1, 0] }),
    'when a load changes': ({ world, rope }) => {
      world.addLoad(rope.end, { force: later([0, 0, 0], [0, 1, 0]) });
      return () => {};
    },
    'when a heavy mass is added':
      ({ world, rope }) =>
      () =>
        world.addMass(rope.end, 10),
    'when its support is moved': ({ world, rope }) => {
      const pin = world.pin(rope.end);
      return () => pin.moveTo([LENGTH / 2, 0.02, 0]);
    },
    'when what lies on it is removed': ({ world }) => {
      const weight = addRope(world, 'cable', alongZ(3 * RADIUS, 0.2), { material: 'steel' });
      world.clamp(weight.at(0.1), { free: ['y'] });
      return () => world.remove(weight);
    },
    'when statics is asked for':
      ({ world }) =>
      () => {
        world.gravity = [0, -10 * GRAVITY, 0];
        world.solveStatic();
      },
  };
  test.each(Object.keys(cases))('%s', (name) => {
    expect(strayAfter(cases[name])).toBeLessThan(1e-4 * RADIUS);
  });
});

describe('sleep leaves alone', () => {
  const WEIGHTLESS: WorldOptions = { gravity: [0, 0, 0] };
  const rod = (world: World, options = {}) => addRod(world, 'se3', alongX(0), { elements: 4, ...options });
  const cases: Record<string, [WorldOptions, number, (world: World) => Beam]> = {
    'a drift of a micron a minute': [WEIGHTLESS, FRAME, (world) => rod(world, { velocity: [0, 1e-6 / 60, 0] })],
    'a fall under next to no gravity': [{ gravity: [0, -1e-10, 0] }, FRAME, rod],
    'a fall in microsecond steps': [{ gravity: [0, -1e-6, 0] }, 1e-6, rod],
    'a spin that moves no point': [
      WEIGHTLESS,
      FRAME,
      (world) => {
        const shaft = rod(world);
        world.addLoad(shaft.end, { moment: (time) => [time < 0.1 ? 1e-8 : 0, 0, 0] });
        return shaft;
      },
    ],
    'a slow pendulum, through its turning point': [
      { gravity: [1e-5, -1e-3, 0] },
      1,
      (world) => {
        const pendulum = addRod(
          world,
          'se3',
          [
            [0, 0, 0],
            [0, -1, 0],
          ],
          { elements: 2 },
        );
        world.pin(pendulum.start);
        return pendulum;
      },
    ],
    'a vibration of a nanometre': [
      WEIGHTLESS,
      1e-3 * 4,
      (world) => {
        const cantilever = rod(world, { velocity: [0, 1e-7, 0] });
        world.clamp(cantilever.start);
        return cantilever;
      },
    ],
    'a creep that takes days': [
      {},
      FRAME,
      (world) => {
        const cantilever = rod(world, { damping: 1e5 });
        world.clamp(cantilever.start);
        return cantilever;
      },
    ],
    'a topple from all but upright': [
      {},
      FRAME,
      (world) => {
        const pole = addRod(
          world,
          'se3',
          [
            [0, 0, 0],
            [1e-12, 1, 0],
          ],
          { elements: 4, damping: 0.01 },
        );
        world.pin(pole.start);
        return pole;
      },
    ],
  };
  test.each(Object.keys(cases))('%s', (name) => {
    const [options, dt, build] = cases[name];
    const world = new World(options);
    const beam = build(world);
    for (let step = 0; step < 200; step++) {
      world.step(dt);
      if (beam.asleep) expect.fail(`it sleeps at time ${world.time}, at ${middleOf(beam)}`);
    }
  });
});
