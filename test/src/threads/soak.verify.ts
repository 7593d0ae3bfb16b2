import { afterEach, expect, test, vi } from 'vitest';
import { Player } from '../../soak/player.ts';
import { FRAME, Scene } from '../../soak/scene.ts';
import { awaitWorkers, rope, unsettleClock, watch } from './support.ts';

const SEEDS = Array.from({ length: 40 }, (_, i) => i + 1);

afterEach(() => vi.restoreAllMocks());

function play(seed: number, threads: number): string[] {
  const scene = new Scene(seed, threads);
  const { world, length, radius } = scene;
  const player = new Player(scene);
  // A world of one island would keep it on its own thread.
  for (const z of [100, 200]) rope(world, [0, length, z * length], [length, length, z * length], { radius });
  const see = watch(world);
  let used = 1;
  const seen = Array.from({ length: 60 }, (_, frame) =>
    see(() => {
      used = Math.max(used, world.threadsUsed);
      player.act(frame);
      return world.step(FRAME);
    }),
  );
  expect(used > 1).toBe(threads > 1);
  return seen;
}

test.for(SEEDS)('random scene %i has the same bits while its islands move among three threads', (seed) => {
  awaitWorkers(3);
  const alone = play(seed, 1);
  unsettleClock(seed);
  expect(play(seed, 3)).toEqual(alone);
});
