// Runs one case in a process of its own and prints one line of JSON. Only step() is timed,
// by the wall clock and in process CPU time (which includes background compilation).
import { cpuNow, quantile } from './process.js';
import { FRAME, scenes } from './scenes.js';

/** The warm-up ends at either limit. */
const WARM_UP_MS = 2000;
const WARM_UP_FRAMES = 5000;
/** A quick scene is run again, up to either limit, and the run with the median mean is reported. */
const REPEAT_MS = 2000;
const MOST_RUNS = 15;

const { scene, peer, model, settings, budgetS } = JSON.parse(process.argv[2]);
const build = await (await import(`../peers/${peer}.js`)).load(model, settings);
let frameMs;
let totalCpuMs;
let warm = false;

/** Lets the JIT and WebAssembly tiers warm up on throw-away copies. */
function warmUp(world, frames, load) {
  for (let done = 0, until = cpuNow() + WARM_UP_MS; done < WARM_UP_FRAMES && cpuNow() < until; done += frames) {
    const copy = build(world, settings);
    for (let i = 1; i <= frames && cpuNow() < until; i++) copy.step(load(i * FRAME));
    copy.dispose();
  }
  warm = true;
}

function simulate(world, mostFrames, onFrame, load = () => 1) {
  const maxFrames = settings.statics ? 1 : mostFrames;
  if (!warm) warmUp(world, maxFrames, load);
  const sim = build(world, settings);
  let wallMs = 0;
  let frames = 0;
  while (frames < maxFrames) {
    const cpuStart = cpuNow();
    const start = performance.now();
    sim.step(load(++frames * FRAME));
    const ms = performance.now() - start;
    totalCpuMs += cpuNow() - cpuStart;
    wallMs += ms;
    frameMs.push(ms);
    const state = sim.segments();
    const at = `at ${(frames * FRAME).toFixed(2)} s`;
    if (!state.flat(3).every((x) => Math.abs(x) < 50)) throw new Error(`diverged ${at}`);
    if (onFrame(state, frames)) break;
    if (totalCpuMs > 1000 * budgetS) throw new Error(`over budget ${at}`);
  }
  sim.dispose();
  return { wallMs, solved: Boolean(settings.statics) };
}

function measure() {
  try {
    return scenes[scene](simulate);
  } catch (error) {
    const [reason] = String(error?.message ?? error).split('\n');
    return { failed: reason.slice(0, 120) };
  }
}

function run() {
  frameMs = [];
  totalCpuMs = 0;
  const result = measure();
  return {
    msPerFrame: frameMs.reduce((sum, ms) => sum + ms, 0) / frameMs.length,
    cpuMsPerFrame: totalCpuMs / frameMs.length,
    medianMs: quantile(frameMs, 0.5),
    p99Ms: quantile(frameMs, 0.99),
    worstMs: quantile(frameMs, 1),
    ...result,
  };
}

const until = cpuNow() + WARM_UP_MS + REPEAT_MS;
const runs = [run()];
while (runs.length < MOST_RUNS && cpuNow() < until) runs.push(run());
console.log(JSON.stringify(runs.sort((a, b) => a.msPerFrame - b.msPerFrame)[(runs.length - 1) >> 1]));
