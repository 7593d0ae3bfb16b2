// Measures one scene of large.js at one size, and prints one line of JSON.
import { World } from '../../dist/index.js';
import { large } from './large.js';
import { cpuNow, held, quantile } from './process.js';
import { FRAME } from './scenes.js';

const WARM_UP_MS = 1500;
/** A quick scene is built and run again until this much time has gone. */
const REPEAT_MS = 1500;

const { scene, size, model, cpu } = JSON.parse(process.argv[2]);
const { fill, options, warm, skip, frames } = large[scene];
const now = cpu ? cpuNow : () => performance.now();

/** Hawser has one WebAssembly memory at a time: the newest. */
let memory;
WebAssembly.Memory = class extends WebAssembly.Memory {
  constructor(limits) {
    super(limits);
    memory = this;
  }
};

function run(size) {
  const start = now();
  const world = new World({ ...options, sleep: false });
  const elements = fill(world, size, model);
  const built = now();
  for (let i = 0; i < skip; i++) world.step(FRAME);
  const begun = now();
  let iterations = 0;
  for (let i = 0; i < frames; i++) iterations += world.step(FRAME).iterations;
  return { world, elements, setUpMs: built - start, ms: (now() - begun) / frames, iterations: iterations / frames };
}

/** What a world holds is what dropping it frees, and the WebAssembly memory, which all worlds share. */
async function weigh() {
  const { world, ...first } = run(size);
  return { ...first, bytes: await held(), contacts: world.contacts().length };
}

for (const until = cpuNow() + WARM_UP_MS; cpuNow() < until; ) run(warm);
const until = cpuNow() + REPEAT_MS;
const first = await weigh();
// Scratch objects still point into the last world that was stepped.
run(Math.min(warm, 2));
const bytes = first.bytes - (await held()) + memory.buffer.byteLength;

const runs = [first];
while (cpuNow() < until) runs.push({ ...run(size), world: null });
const median = (key) =>
  quantile(
    runs.map((one) => one[key]),
    0.5,
  );
console.log(JSON.stringify({ ...first, setUpMs: median('setUpMs'), ms: median('ms'), bytes }));
