// Measures what a steady step allocates on the heap, once a scene has played out, and prints one line of JSON.
import { GCProfiler, getHeapStatistics } from 'node:v8';
import { load } from '../peers/hawser.js';
import { cpuNow } from './process.js';
import { FRAME, scenes } from './scenes.js';

const WARM_UP_MS = 3000;
const STEPS = 300;

const { scene, settings } = JSON.parse(process.argv[2]);
const build = await load('cable', settings);
let sim;
scenes[scene]((world, frames, onFrame, loadAt = () => 1) => {
  sim = build(world);
  for (let frame = 1; frame <= frames; frame++) sim.step(loadAt(frame * FRAME));
  onFrame(sim.segments(), frames);
});
// Code that is not yet optimised allocates a number for each sum.
for (const until = cpuNow() + WARM_UP_MS; cpuNow() < until; ) sim.step(1);

const collections = new GCProfiler();
collections.start();
const before = getHeapStatistics().used_heap_size;
for (let i = 0; i < STEPS; i++) sim.step(1);
let bytes = getHeapStatistics().used_heap_size - before;
for (const { beforeGC, afterGC } of collections.stop().statistics) {
  bytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
}
console.log(JSON.stringify({ bytes: bytes / STEPS }));
