// The cost of a wire in a tube, beside that of the knot scene in the same process. Prints a markdown table.
// Each figure is the least CPU time of a few runs, which take turns so that a busy machine slows all alike.
import { World } from '../dist/index.js';
import { publish } from './lib/docs.js';
import { guidewire } from './lib/guidewire.js';
import { FRAME, scenes } from './lib/scenes.js';
import { load } from './peers/hawser.js';

const RUNS = 3;
const GUIDEWIRES = [
  { wire: 'se3', seconds: 5 },
  { wire: 'cable', seconds: 5 },
  { wire: 'kirchhoff', seconds: 5 },
  { wire: 'rope', seconds: 5 },
  { wire: 'se3', seconds: 5, friction: 0.1 },
  { wire: 'se3', seconds: 10 },
  { wire: 'se3', seconds: 2.5 },
];

function cpuMsPerFrame(frames, step) {
  const before = process.cpuUsage();
  for (let frame = 1; frame <= frames; frame++) step(frame);
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000 / frames;
}

async function knot(model) {
  const build = await load(model, {});
  return () => {
    let ms;
    scenes.knot((world, frames, _onFrame, loadAt) => {
      const sim = build(world);
      ms = cpuMsPerFrame(frames, (frame) => sim.step(loadAt(frame * FRAME)));
    });
    return ms;
  };
}

const rows = [
  { name: 'knot, cable', run: await knot('cable') },
  { name: 'knot, se3', run: await knot('se3') },
  ...GUIDEWIRES.map((options) => ({
    name: `guidewire, ${options.wire}, ${options.seconds} s each way${options.friction ? `, friction ${options.friction}` : ''}`,
    run() {
      const { world, frames } = guidewire(World, options);
      return cpuMsPerFrame(frames, () => world.step(FRAME));
    },
  })),
];

const least = rows.map(() => Infinity);
for (let i = 0; i < RUNS; i++) for (const [k, { run }] of rows.entries()) least[k] = Math.min(least[k], run());

const costs = rows.map(({ name }, k) => ({
  Scene: name,
  'CPU ms a frame': least[k],
  'Times the cable knot': least[k] / least[0],
}));
publish('tube', costs, process.argv.includes('--docs'));
