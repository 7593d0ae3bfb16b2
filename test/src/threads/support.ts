import { World } from 'hawser';
import { vi } from 'vitest';
import { Random } from '../../soak/random.ts';

export const FRAME = 1 / 60;
export const FLOOR = { shape: { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] } } as const;

export const rope = (world, from, to, options = {}) =>
  world.addRope({ path: [from, to], radius: 0.008, elements: 8, ...options });

/** Returns once so many threads can share a step. */
export function awaitWorkers(threads: number): void {
  const pause = new Int32Array(new SharedArrayBuffer(4));
  for (let tries = 0; tries < 1000; tries++) {
    const world = new World({ threads });
    for (let i = 0; i < 2 * threads; i++) rope(world, [0, 0, i], [0.2, 0, i]);
    world.step(FRAME);
    if (world.threadsUsed === threads) return;
    Atomics.wait(pause, 0, 0, 30);
  }
  throw new Error('the workers did not start');
}

/** Makes what islands cost on this thread erratic, so that they keep moving from one thread to another. */
export function unsettleClock(seed: number): void {
  const random = new Random(seed);
  let now = performance.now();
  vi.spyOn(performance, 'now').mockImplementation(() => {
    now += random.decades(1e-3, 1) * (Math.floor(now / 20) % 2 === 0 ? 0.05 : 10);
    return now;
  });
}

/** Follows a world. Each call of the result runs something, and gives all that can be seen of it as text. */
export function watch(world) {
  let events = [];
  world.contacts$.subscribe(({ a, b, ...event }) => events.push([a.name, b.name, event]));
  return (act) => {
    events = [];
    let outcome: unknown;
    try {
      outcome = act();
    } catch (error) {
      outcome = `${error.name} ${error.code}: ${error.message}`;
    }
    const contacts = world.contacts().map(({ a, b, ...contact }) => [a.name, b.name, contact]);
    // The header of a snapshot has the checksum of all its bytes.
    const snapshot = [...world.snapshot().subarray(12, 24)];
    return JSON.stringify({ outcome, snapshot, energy: world.energy(), events, contacts });
  };
}
