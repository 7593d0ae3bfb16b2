/** Whatever a script does, it sees the same bits with any number of threads. */

import { World } from 'hawser';
import { afterEach, beforeAll, expect, test, vi } from 'vitest';
import { awaitWorkers, FLOOR, FRAME, rope, unsettleClock, watch } from './support.ts';

beforeAll(() => awaitWorkers(3));
afterEach(() => vi.restoreAllMocks());

/** Plays a script on 1, 2 and 3 threads, and then with islands on the move. Returns what it saw. */
function compare(script, options = {}): string[] {
  const play = (threads: number): string[] => {
    const world = new World({ ...options, threads });
    const see = watch(world);
    const seen = [];
    let used = 1;
    script(world, (act = () => world.step(FRAME)) => {
      seen.push(see(act));
      used = Math.max(used, world.threadsUsed);
    });
    expect(used).toBe(threads);
    return seen;
  };
  const alone = play(1);
  expect(play(2)).toEqual(alone);
  expect(play(3)).toEqual(alone);
  unsettleClock(1);
  expect(play(3)).toEqual(alone);
  return alone;
}

function repeat(times: number, act): void {
  for (let i = 0; i < times; i++) act();
}

/** Pairs of ropes that fall across each other, a unit apart. */
function crosses(world, count: number) {
  return Array.from({ length: count }, (_, i) => [
    rope(world, [i - 0.15, 0.02, 0], [i + 0.15, 0.02 + 0.01 * i, 0]),
    rope(world, [i, 0.08, -0.15], [i + 0.02, 0.08, 0.15]),
  ]).flat();
}

test('beams whose sections deform', () => {
  compare((world, frame) => {
    for (const z of [0, 1, 2]) {
      const path = [0, 0.3].map((x) => [x, 0, z]);
      const section = { shape: 'ellipse', semiAxes: [0.01, 0.02] };
      world.clamp(world.addBeam({ path, section, material: 'rubber', model: 'ancf', elements: 2 }).start);
    }
    repeat(6, () => frame());
  });
});

test('a game with one of everything', () => {
  const seen = compare((world, frame) => {
    const floor = world.addObstacle(FLOOR);
    const ropes = crosses(world, 3);
    const line = (x, y) => ({
      path: [
        [x, y, 0],
        [x + 0.3, y + 0.02, 0],
      ],
      elements: 6,
      material: 'rubber',
    });
    const bar = world.addBeam({ ...line(4, 0.02), section: { shape: 'rectangle', width: 0.02, height: 0.012 } });
    world.addBeam({
      ...line(5, 0.03),
      section: { shape: 'circle', radius: 0.012, innerRadius: 0.009 },
      model: 'kirchhoff',
    });
    const wire = rope(world, [5, 0.03, 0], [5.3, 0.05, 0], { radius: 0.003 });
    const box = world.addBody({ shape: { type: 'box', size: [0.06, 0.04, 0.05] }, mass: 0.2, position: [6, 0.03, 0] });
    const tether = rope(world, [6, 0.07, -0.15], [6, 0.07, 0.15]);
    const wheel = world.addBody({
      shape: { type: 'cylinder', radius: 0.05, length: 0.02 },
      mass: 1,
      position: [7, 0.5, 0],
    });
    world.addJoint(wheel.at([0, 0, 0]), null, { type: 'hinge', axis: [0, 1, 0], motor: { speed: 3 } });
    world.addJoint(tether.end, box.at([0, 0, 0.025]), { type: 'spring', stiffness: 5 });
    const rail = rope(world, [1.9, 0.01, 0.1], [2.1, 0.01, 0.1], { fixed: true });
    const rising = (by, from = [0, 0, 0]) => [
      { time: 0, value: from },
      { time: 1, value: from.map((x, k) => x + by[k]) },
    ];
    const wind = world.addLoad(ropes[4], { lineForce: rising([0, 0, 1]) });
    world.addLoad(ropes[3].end, { force: (time) => [0, 0.1 * Math.sin(9 * time), 0] });
    world.addLoad(bar.end, { force: [0.05, 0, 0], follower: true });
    world.addMass(wire.end, 0.002);
    repeat(8, frame);
    const grab = world.pin(ropes[5].at(0.1), { maxForce: 5 });
    world.setContact(bar, floor, { friction: 0.1 });
    repeat(2, frame);
    grab.moveTo([2, 0.1, 0.05]);
    repeat(4, frame);
    frame(() => ropes[4].cut(0.13).length);
    frame(() => rail.cut(0.05).length);
    repeat(3, frame);
    const saved = world.snapshot();
    world.addObstacle({ shape: { type: 'sphere', radius: 0.03 }, position: rising([0, 0, -1], [2, 0.01, 0.2]) });
    frame(() => rope(world, [6.1, 0.1, -0.1], [5.9, 0.1, -0.1]).name);
    repeat(4, frame);
    frame(() => world.setContact(ropes[2], ropes[3], false));
    world.remove(wind);
    repeat(2, frame);
    frame(() => world.remove(bar));
    world.gravity = [0.5, -9, 0];
    repeat(3, frame);
    frame(() => world.restore(saved));
    repeat(4, frame);
  });
  for (const type of ['begin', 'end', 'slip', 'stick']) expect(seen.join()).toContain(`"type":"${type}"`);
  expect(seen.join()).not.toContain('Error');
});

test('islands that fall asleep, and are woken', () => {
  compare((world, frame) => {
    world.addObstacle(FLOOR);
    const ropes = [0, 1, 2, 3].map((i) => rope(world, [i, 0.008 + 0.01 * i, 0], [i + 0.2, 0.008 + 0.01 * i, 0]));
    for (let i = 0; i < 200 && !ropes[3].asleep; i++) frame();
    expect(ropes.every(({ asleep }) => asleep)).toBe(true);
    world.gravity = [0, -9, 6];
    repeat(5, frame);
    expect(ropes.some(({ asleep }) => asleep)).toBe(false);
  });
});

test('islands that meet in the middle of a step', () => {
  const seen = compare(
    (world, frame) => {
      for (let i = 0; i < 4; i++) {
        rope(world, [i - 0.1, 0, 0], [i + 0.1, 0, 0]);
        // Nothing in its motion so far tells that it will get there.
        world.addLoad(rope(world, [i, 0.06 + 0.1 * i, -0.1], [i, 0.06 + 0.1 * i, 0.1]), { lineForce: [0, -150, 0] });
      }
      repeat(5, frame);
    },
    { gravity: [0, 0, 0] },
  );
  expect(seen[0]).toContain('"type":"begin"');
});

test('a budget that runs out', () => {
  const seen = compare((world, frame) => {
    world.addObstacle(FLOOR);
    const grab = world.pin(crosses(world, 4)[7].end);
    for (let i = 0; i < 30; i++) {
      grab.moveTo([3.02, 0.08 + 0.001 * i, 0.15]);
      frame(() => [world.advance(2 * FRAME, { budget: 12 }), world.dropped > 0]);
    }
  });
  expect(seen.join()).toContain('"outcome":[0,true]');
});

test.for([0, 2, 3])('a step that fails in island %i and in the last, and the steps after it', (island) => {
  const seen = compare((world, frame) => {
    world.addObstacle(FLOOR);
    const ropes = crosses(world, 5);
    repeat(8, frame);
    const grabs = [island, 4].map((i) => world.pin(ropes[2 * i].start, { position: [i - 0.15, -1, 0] }));
    frame();
    for (const grab of grabs) world.remove(grab);
    repeat(3, frame);
  });
  expect(seen[8]).toMatch(new RegExp(`HawserError not-converged: rope (${2 * island + 1}|${2 * island + 2}),`));
  expect(seen.slice(9).join()).not.toContain('Error');
});

test("a user's functions: one that throws, one that moves an obstacle, and one that steps another world", () => {
  const seen = compare((world, frame) => {
    const other = new World({ threads: 3 });
    crosses(other, 3);
    world.addObstacle(FLOOR);
    const ropes = crosses(world, 4);
    let isBroken = false;
    const force = () => {
      if (isBroken) throw new RangeError('broken');
      other.step(FRAME / 100);
      return [0, 0.01, 0];
    };
    world.addLoad(ropes[4].end, { force });
    repeat(6, frame);
    isBroken = true;
    frame();
    isBroken = false;
    repeat(2, frame);
    const ball = world.addObstacle({
      shape: { type: 'sphere', radius: 0.03 },
      position: (time) => [3.1, 0.01, 0.2 - time],
    });
    frame(() => world.setContact(ropes[6], ball, { friction: 0 }));
    repeat(4, frame);
    world.remove(ball);
    repeat(3, frame);
  });
  expect(seen[6]).toContain('RangeError undefined: broken');
});

test('statics, of beams that cannot touch', () => {
  compare(
    (world, frame) => {
      for (let i = 0; i < 4; i++) {
        const section = { shape: 'circle', radius: 0.005 };
        const beam = world.addBeam({
          path: [
            [0, 0, i],
            [1, 0, i],
          ],
          section,
          material: 'steel',
          elements: 6,
        });
        world.clamp(beam.start);
        world.addLoad(beam.end, { force: [0, -10 * i, 0] });
      }
      frame(() => world.solveStatic({ steps: 3 }));
      frame();
    },
    { contact: false },
  );
});

test('a world whose replicas have made way for others', () => {
  let now = performance.now() + 1e6;
  compare((world, frame) => {
    const floor = world.addObstacle(FLOOR);
    const ropes = crosses(world, 4);
    const crowdOut = () => {
      vi.spyOn(performance, 'now').mockImplementation(() => {
        now += 1000;
        return now;
      });
      repeat(5, () => awaitWorkers(3));
    };
    repeat(25, frame);
    crowdOut();
    frame(() => 'a snapshot alone');
    repeat(2, frame);
    crowdOut();
    frame(() => world.setContact(ropes[6], floor, false));
    repeat(2, frame);
  });
});

test('a snapshot goes on alike with another number of threads', () => {
  const [taker, ...others] = [3, 1, 2].map((threads) => {
    const world = new World({ threads });
    world.addObstacle(FLOOR);
    crosses(world, 4);
    return world;
  });
  repeat(20, () => taker.step(FRAME));
  const saved = taker.snapshot();
  const goOn = (world) => {
    const see = watch(world);
    return Array.from({ length: 5 }, () => see(() => world.step(FRAME)));
  };
  const expected = goOn(taker);
  for (const world of others) {
    world.restore(saved);
    expect(goOn(world)).toEqual(expected);
  }
  expect(others[1].threadsUsed).toBe(2);
});
