/** Workers that help with one large island change none of its bits. */

import { World } from 'hawser';
import { beforeAll, expect, test } from 'vitest';
import { awaitWorkers, FLOOR, FRAME, rope, watch } from './support.ts';

beforeAll(() => awaitWorkers(3));

/** A worker takes a call only if it gets a core in time, so this goes on until workers have helped in a few steps. */
function compare(build, threads: number): void {
  const worlds = [1, threads].map((count) => new World({ threads: count, sleep: false }));
  for (const world of worlds) build(world);
  let helped = 0;
  for (let frame = 0; frame < 200 && helped < 3; frame++) {
    const [alone, shared] = worlds.map((world) => world.step(FRAME));
    expect(shared).toEqual(alone);
    if (worlds[1].threadsUsed > 1) helped++;
  }
  const [alone, shared] = worlds.map((world) => watch(world)(() => {}));
  expect(shared).toBe(alone);
  expect(helped).toBe(3);
}

test.for([
  ['cable', 2],
  ['kirchhoff', 3],
  ['se3', 2],
])('a long %s on %i threads', ([model, threads]) => {
  compare((world) => {
    const section = { shape: 'circle', radius: 0.01 };
    const beam = world.addBeam({
      path: [
        [0, 0, 0],
        [40, 1, 0],
      ],
      section,
      material: 'steel',
      model,
      elements: 1025,
    });
    for (let s = 0; s < 40; s += 4) world.pin(beam.at(s));
  }, threads);
});

test('a lattice in contact', () => {
  compare((world) => {
    world.addObstacle(FLOOR);
    for (let i = 0; i < 20; i++) {
      const across = 0.05 * i + 0.02;
      rope(world, [0, 0.008, across], [1, 0.008, across], { elements: 20 });
      rope(world, [across, 0.025, 0], [across, 0.025, 1], { elements: 20 });
    }
  }, 3);
});
