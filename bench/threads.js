// What threads gain at 10,000 elements. `npm run bench:threads -- [threads] [scene]` prints a markdown table.
// A world with one thread and a world with several take turns frame by frame, and must end with the same snapshot.
import { existsSync, readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { World } from '../dist/index.js';
import { publish } from './lib/docs.js';
import { range } from './lib/geometry.js';

const FRAME = 1 / 60;
const RADIUS = 0.005;
const FLOOR = { shape: { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] } };
const SCHEDULE = '/proc/thread-self/schedstat';

const rope = (world, path, elements) => world.addRope({ path, radius: RADIUS, elements });

/** Each builds a world, and says how many frames to warm up on and to time. */
const SCENES = {
  piles(world) {
    world.addObstacle(FLOOR);
    for (let pile = 0; pile < 100; pile++) {
      const [x, z] = [pile % 10, Math.floor(pile / 10)];
      for (let layer = 0; layer < 4; layer++) {
        const angle = 0.8 * layer + 0.1 * pile;
        const [dx, dz, y] = [0.25 * Math.cos(angle), 0.25 * Math.sin(angle), 0.02 + 0.05 * layer];
        rope(
          world,
          [
            [x - dx + 0.02 * layer, y, z - dz],
            [x + dx, y + 0.02, z + dz],
          ],
          25,
        );
      }
    }
    return [10, 40];
  },
  swings(world) {
    for (let i = 0; i < 200; i++)
      world.pin(
        rope(
          world,
          [
            [0, 0, i],
            [1, 0.002 * i, i],
          ],
          50,
        ).start,
      );
    return [20, 40];
  },
  'long rope'(world) {
    const long = rope(
      world,
      [
        [0, 0, 0],
        [200, 0, 0],
      ],
      10_000,
    );
    for (let s = 0; s <= 200; s += 10) world.pin(long.at(s));
    return [10, 30];
  },
  lattice(world) {
    world.addObstacle(FLOOR);
    for (let i = 0; i < 50; i++) {
      const across = 0.04 * i + 0.02;
      rope(
        world,
        [
          [0, RADIUS, across],
          [2, RADIUS, across],
        ],
        100,
      );
      rope(
        world,
        [
          [across, 3.2 * RADIUS, 0],
          [across, 3.2 * RADIUS, 2],
        ],
        100,
      );
    }
    return [4, 8];
  },
};

/** This thread's time on a core, in ms, where the system tells it. */
const onCore = () => (existsSync(SCHEDULE) ? Number(readFileSync(SCHEDULE, 'utf8').split(' ')[0]) / 1e6 : Number.NaN);

const onAllCores = () => Object.values(process.cpuUsage()).reduce((sum, time) => sum + time) / 1e3;

function awaitWorkers(threads) {
  const world = new World({ threads, sleep: false });
  for (const z of range(4 * threads))
    rope(
      world,
      [
        [0, 0, z],
        [1, 0, z],
      ],
      8,
    );
  for (const until = Date.now() + 30_000; world.threadsUsed < threads; world.step(FRAME))
    if (Date.now() > until) throw new Error('the workers did not start');
}

/** Lets every thread compile what a scene needs. */
function rehearse(name, threads) {
  const world = new World({ threads, sleep: false });
  const [warmUp, frames] = SCENES[name](world);
  for (let frame = 0; frame < warmUp + frames; frame++) world.step(FRAME);
}

function measure(name, threads) {
  rehearse(name, threads);
  const runs = [1, threads].map((count) => {
    const world = new World({ threads: count, sleep: false });
    return { world, frames: SCENES[name](world), wall: 0, core: 0, all: 0 };
  });
  const [warmUp, frames] = runs[0].frames;
  for (let frame = -warmUp; frame < frames; frame++) {
    for (const run of runs) {
      const [core, all, wall] = [onCore(), onAllCores(), performance.now()];
      run.world.step(FRAME);
      if (frame < 0) continue;
      run.wall += performance.now() - wall;
      run.all += onAllCores() - all;
      run.core += onCore() - core;
    }
  }
  const [alone, shared] = runs;
  const isSame = Buffer.compare(alone.world.snapshot(), shared.world.snapshot()) === 0;
  if (!isSame) process.exitCode = 1;
  return {
    scene: name,
    'ms a frame, 1 thread': alone.wall / frames,
    [`${threads} threads`]: shared.wall / frames,
    gain: alone.wall / shared.wall,
    "the caller's CPU time, against 1 thread": shared.core / alone.core,
    "all threads' CPU time": shared.all / alone.all,
    'same bits': isSame ? 'yes' : 'NO',
  };
}

const { values, positionals } = parseArgs({ options: { docs: { type: 'boolean' } }, allowPositionals: true });
const [threads = '2', only] = positionals;
if (only && !Object.hasOwn(SCENES, only)) {
  console.error(`usage: npm run bench:threads -- [threads] [${Object.keys(SCENES).join(' | ')}]`);
  process.exit(2);
}
awaitWorkers(Number(threads));
const rows = (only ? [only] : Object.keys(SCENES)).map((name) => measure(name, Number(threads)));
publish('threads', rows, values.docs);
