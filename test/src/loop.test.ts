import { type AdvanceOptions, type Beam, HawserError, World } from 'hawser';
import { describe, expect, test } from 'vitest';
import { Random } from '../soak/random.ts';
import { addRope, alongX, alongZ, depthIn, FLOOR, FRAME, middleOf, overlapOf, RADIUS } from './engine/scene.ts';

/** One rope falls across another. */
function crossing() {
  const world = new World();
  const floor = world.addObstacle({ shape: FLOOR });
  const lower = addRope(world, 'cable', alongX(RADIUS, 0.5));
  const upper = addRope(world, 'se3', alongZ(0.1, 0.5), { velocity: [0, -4, 0] });
  return { world, floor, lower, upper };
}

function floating() {
  const world = new World({ gravity: [0, 0, 0] });
  const rope = addRope(world, 'cable', alongX(0, 0.2), { elements: 2 });
  return { world, rope };
}

/** Returns a function that advances the world, and says how many steps and iterations that took. */
function metered(world: World) {
  let [steps, iterations] = [0, 0];
  world.steps$.subscribe((report) => {
    steps++;
    iterations += report.iterations;
  });
  return (elapsed: number, options?: AdvanceOptions) => {
    [steps, iterations] = [0, 0];
    const blend = world.advance(elapsed, options);
    return { blend, steps, iterations };
  };
}

const bitsOf = (...beams: Beam[]): number[] => beams.flatMap((beam) => [...beam.sample(9)]);

describe('advance', () => {
  test.each([undefined, 1e6])('gives the bits of step, however uneven the frames, with a budget of %s', (budget) => {
    const [looped, stepped] = [crossing(), crossing()];
    const advance = metered(looped.world);
    const random = new Random(1);
    let clock = 0;
    for (let frame = 0; frame < 12; frame++) {
      const elapsed = frame % 5 === 0 ? 0 : random.between(0, 3 * FRAME);
      const { blend, steps } = advance(elapsed, { budget });
      clock += elapsed;
      for (let i = 0; i < steps; i++) stepped.world.step(FRAME);
      expect(looped.world.time + blend * FRAME).toBeCloseTo(clock, 12);
      expect(blend).toBeGreaterThanOrEqual(0);
      expect(blend).toBeLessThan(1);
      expect(looped.world.dropped).toBe(0);
    }
    expect(bitsOf(looped.lower, looped.upper)).toEqual(bitsOf(stepped.lower, stepped.upper));
  });

  test.each([0, 1e6])('takes one step a frame from a clock that starts at %d', (start) => {
    const advance = metered(new World());
    for (let frame = 0; frame < 5000; frame++) {
      const { steps, blend } = advance(start + (frame + 1) * FRAME - (start + frame * FRAME));
      if (steps !== 1 || blend > 1e-6) expect.fail(`frame ${frame} took ${steps} steps, with a blend of ${blend}`);
    }
  });

  test.each([
    [{}, 6],
    [{ step: 0.001 }, 100],
    [{ step: 0.5 }, 2],
    [{ maxSteps: 1 }, 1],
  ])('drops most of a pause with %o', (options: AdvanceOptions, cap) => {
    const { world } = floating();
    const advance = metered(world);
    const { step = FRAME } = options;
    const { steps, blend } = advance(5 + step / 4, options);
    expect([steps, blend]).toEqual([cap, expect.closeTo(0.25, 9)]);
    expect(world.dropped).toBeCloseTo(5 - cap * step, 9);
    expect([advance(step, options).steps, world.dropped]).toEqual([1, 0]);
    expect(advance(1e308, options).steps).toBe(cap);
    expect(world.dropped).toBe(1e308);
  });

  test('blends the step in which a sleeper wakes', () => {
    const { world, rope } = floating();
    for (let frame = 0; frame < 40; frame++) world.advance(FRAME);
    expect(rope.asleep).toBe(true);
    world.gravity = [0, -10, 0];
    world.advance(FRAME);
    const fall = rope.sample(2)[1];
    expect(fall).toBeLessThan(-1e-3);
    expect(rope.sample(2, undefined, 0.25)[1] / fall).toBeCloseTo(0.25, 5);
  });

  test('stops at a step that throws, and drops its time once', () => {
    const { world, rope } = floating();
    const twin = floating();
    let faulty = true;
    world.addLoad(rope.end, { force: (time) => [0, faulty && time > 2.5 * FRAME ? Number.NaN : 1e-3, 0] });
    twin.world.addLoad(twin.rope.end, { force: () => [0, 1e-3, 0] });
    expect(() => world.advance(4.5 * FRAME)).toThrow(HawserError);
    twin.world.advance(2 * FRAME);
    expect([world.time, ...bitsOf(rope)]).toEqual([twin.world.time, ...bitsOf(twin.rope)]);
    expect(world.dropped).toBeCloseTo(2 * FRAME, 12);
    faulty = false;
    expect(world.advance(FRAME)).toBeCloseTo(0.5, 9);
    expect([world.time, world.dropped]).toEqual([expect.closeTo(3 * FRAME, 12), 0]);
  });

  test('lets a subscriber change the world between its steps', () => {
    const { world, rope } = floating();
    world.steps$.subscribe(() => {
      world.gravity = [0, -1, 0];
    });
    world.advance(3 * FRAME);
    expect(rope.velocityAt(0)[1]).toBeCloseTo(-2 * FRAME, 2);
  });
});

describe('moveTo', () => {
  function grabbed() {
    const { world, rope } = floating();
    const grab = world.pin(rope.at(0.1));
    const heights: number[] = [];
    world.steps$.subscribe(() => heights.push(middleOf(rope)[1]));
    return { world, grab, heights };
  }
  const closeTo = (...values: number[]) => values.map((value) => expect.closeTo(value, 5));

  test('waits for a call that steps, and is spread evenly over its steps', () => {
    const { world, grab, heights } = grabbed();
    grab.moveTo([0, 0.03, 0]);
    world.advance(0.2 * FRAME);
    world.advance(3 * FRAME);
    grab.moveTo([0, 0.01, 0]);
    world.advance(2 * FRAME);
    expect(heights).toEqual(closeTo(0.01, 0.02, 0.03, 0.02, 0.01));
  });

  test('from a subscriber is reached in the next step, wherever the frames fall', () => {
    const { world, grab, heights } = grabbed();
    world.steps$.subscribe(() => grab.moveTo([0, 0.01 * heights.length, 0]));
    world.advance(2 * FRAME);
    world.advance(3 * FRAME);
    expect(heights).toEqual(closeTo(0, 0.01, 0.02, 0.03, 0.04));
  });
});

describe('a budget', () => {
  const BUDGET = 7;

  test('bounds every frame of an impact that takes more, and accounts for all the time', () => {
    const free = metered(crossing().world);
    expect(Math.max(...[0, 1, 2, 3].map(() => free(FRAME).iterations))).toBeGreaterThan(2 * BUDGET);

    const { world, floor, lower, upper } = crossing();
    const advance = metered(world);
    let dropped = 0;
    for (let frame = 1; frame <= 90; frame++) {
      const { iterations, blend } = advance(FRAME, { budget: BUDGET });
      dropped += world.dropped;
      expect(iterations).toBeLessThanOrEqual(BUDGET);
      expect(world.time + dropped + blend * FRAME).toBeCloseTo(frame * FRAME, 12);
    }
    expect(dropped).toBeGreaterThan(0);
    expect(world.dropped).toBe(0);
    expect(world.time).toBeGreaterThan(0.75);
    expect(middleOf(upper)[1]).toBeGreaterThan(middleOf(lower)[1]);
    expect(Math.max(overlapOf(lower, upper), depthIn(lower, FLOOR, floor))).toBeLessThan(0.1);
  });

  test('bounds the work of a step that it abandons, which leaves no trace', () => {
    const { world, lower, upper } = crossing();
    // A load is read once in each attempt at a substep, and each of those takes an iteration at least.
    let attempts = 0;
    world.addLoad(upper.end, { force: () => [0, 0 * attempts++, 0] });
    const heard: unknown[] = [];
    world.contacts$.subscribe((event) => heard.push(event));
    world.steps$.subscribe((report) => heard.push(report));
    const before = bitsOf(lower, upper);
    attempts = 0;
    world.advance(0.1, { step: 0.1, budget: 3 });
    expect(attempts).toBeLessThanOrEqual(2 * (3 + 1));
    expect([world.time, world.dropped, heard, bitsOf(lower, upper)]).toEqual([0, 0.1, [], before]);
  });

  test('lets a grab reach a target that is too far for one frame', () => {
    const world = new World({ gravity: [0, 0, 0] });
    const rope = addRope(world, 'cable', alongX(0, 0.5));
    world.pin(rope.start).moveTo([-0.25, 1, 0]);
    const advance = metered(world);
    for (let frame = 0; frame < 120; frame++) expect(advance(FRAME, { budget: 8 }).iterations).toBeLessThanOrEqual(8);
    expect(rope.positionAt(0)[1]).toBeCloseTo(1, 4);
  });

  test('that is too small for any step still lets time pass', () => {
    const world = new World();
    world.addObstacle({ shape: FLOOR });
    addRope(world, 'cable', alongX(RADIUS, 0.2), { velocity: [1, -1, 0] });
    for (let stretch = 0; stretch < 5; stretch++) {
      const { time } = world;
      for (let frame = 0; frame < 20; frame++) world.advance(FRAME, { budget: 1 });
      expect(world.time).toBeGreaterThan(time);
    }
  });

  test('goes on from a snapshot bit for bit', () => {
    const { world, lower, upper } = crossing();
    const play = (frames: number) => {
      for (let frame = 0; frame < frames; frame++) world.advance(0.7 * FRAME, { budget: BUDGET });
      return [world.time, world.dropped, ...bitsOf(lower, upper)];
    };
    play(6);
    const snapshot = world.snapshot();
    const first = play(15);
    world.restore(snapshot);
    expect(play(15)).toEqual(first);
  });
});
