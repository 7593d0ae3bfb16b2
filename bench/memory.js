// Whether memory stays flat, over one long run and over many worlds. Prints a markdown table, and fails if it grows.
// Needs `node --expose-gc`. Each figure is what is still held after a full collection: the heap, typed arrays and
// WebAssembly memory. It is given as a ratio to the same figure after the first fifth.
import { World } from '../dist/index.js';
import { publish } from './lib/docs.js';
import { held } from './lib/process.js';

const STEPS = 100_000;
const WORLDS = 20_000;
const STAGES = 5;
/** Over the last two fifths. Before those, compiled code is still being added. */
const MAX_GROWTH = 1.02;
const FRAME = 1 / 60;
const FLOOR = { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] };
const ROPE = { radius: 0.01, elements: 4 };

/** `repeat` returns how many contact events it heard. */
async function measure(name, count, repeat) {
  const sizes = [];
  let events = 0;
  for (let i = 0; i < count; i++) {
    events += repeat(i);
    if ((i + 1) % (count / STAGES) === 0) sizes.push(await held());
  }
  const ratios = sizes.slice(1).map((size, i) => [`after ${(100 * (i + 2)) / STAGES}%`, size / sizes[0]]);
  const each = (sizes.at(-1) - sizes[0]) / (count - count / STAGES);
  const grows = sizes.at(-1) > MAX_GROWTH * sizes.at(-3);
  if (grows) process.exitCode = 1;
  return {
    run: name,
    events,
    'MB at first': sizes[0] / 2 ** 20,
    ...Object.fromEntries(ratios),
    'bytes each': each,
    flat: !grows,
  };
}

function populate() {
  const world = new World();
  world.addObstacle({ shape: FLOOR });
  const rope = world.addRope({
    ...ROPE,
    path: [
      [-0.15, 0.01, 0],
      [0.15, 0.01, 0],
    ],
  });
  let heard = 0;
  world.contacts$.subscribe(() => heard++);
  const advance = () => {
    heard = 0;
    world.advance(FRAME);
    return heard;
  };
  return { world, rope, advance };
}

/** Every second a rope is grabbed, lifted and let go, and a ball and a second rope, which is cut, come and go. */
function longRun() {
  const { world, rope, advance } = populate();
  world.pin(rope.start);
  let grab;
  let visitors;
  return (step) => {
    const frame = step % 60;
    if (frame === 0) grab = world.pin(rope.end, { maxForce: 5 });
    if (frame < 20) grab.moveTo([0.14, 0.01 + 0.003 * frame, 0]);
    if (frame === 20) world.remove(grab);
    if (frame === 35) {
      const across = world.addRope({
        ...ROPE,
        path: [
          [0, 0.04, -0.1],
          [0, 0.04, 0.1],
        ],
      });
      const ball = world.addBody({ shape: { type: 'sphere', radius: 0.02 }, mass: 0.1, position: [0, 0.03, 0.3] });
      visitors = [across, ball];
    }
    if (frame === 42) visitors = [...visitors[0].cut(0.15), visitors[1]];
    if (frame === 45) for (const visitor of visitors) world.remove(visitor);
    return advance();
  };
}

function shortLife() {
  const { world, rope, advance } = populate();
  const ball = world.addBody({ shape: { type: 'sphere', radius: 0.02 }, mass: 0.1, position: [0.18, 0.02, 0] });
  world.addJoint(rope.end, ball.at([-0.03, -0.01, 0]), { type: 'ball' });
  return advance() + advance();
}

const rows = [await measure(`${STEPS} steps`, STEPS, longRun()), await measure(`${WORLDS} worlds`, WORLDS, shortLife)];
publish('memory', rows, process.argv.includes('--docs'));
