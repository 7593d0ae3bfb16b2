// Usage: npm run bench:scale -- [--only size,elements,dense,garbage,start] [--cpu] [--docs]
// How Hawser's time and memory grow with size, what a step allocates, and how soon it starts. Needs no peers.
// --cpu times by the processor and not by the wall clock, which suits a busy machine.
import { parseArgs } from 'node:util';
import { listMisses, publish } from './lib/docs.js';
import { large } from './lib/large.js';
import { inProcess, quantile } from './lib/process.js';
import { show } from './lib/table.js';

/** The targets: for ten times the size, for an element without contact, for a steady step and for the start. */
const MOST_GROWTH = 13;
const MOST_ELEMENT_BYTES = 5000;
const MOST_STEP_BYTES = 1000;
const MOST_START_MS = 150;

const { values: args } = parseArgs({
  options: { only: { type: 'string' }, cpu: { type: 'boolean' }, docs: { type: 'boolean' } },
});
if (args.docs && args.only) throw new Error('--docs needs a whole run');
const misses = [];
const measure = (scene, size, model) => inProcess('size.js', { scene, size, model, cpu: args.cpu });

/** Whether a figure is within its limit. One that is not, or that is missing, is noted. */
function check(what, value, limit) {
  if (!(value <= limit)) misses.push(`${what}: ${show(value) || 'failed'}, against ${show(limit)}.`);
  return value <= limit;
}

/** `compare` gives the columns that set a run beside the one before it. */
function growthRows(isDense, compare) {
  return Object.entries(large)
    .filter(([, { dense = false }]) => dense === isDense)
    .flatMap(([scene, { sizes }]) =>
      sizes
        .map((size) => measure(scene, size))
        .map((run, i, runs) => ({
          Scene: scene,
          Elements: run.elements,
          Contacts: run.contacts,
          Iterations: run.iterations,
          'Set-up ms': run.setUpMs,
          'Frame ms': run.ms,
          MB: run.bytes / 1e6,
          ...(i > 0 && compare(scene, run, runs[i - 1])),
          ...(run.failed && { failed: run.failed }),
        })),
    );
}

const parts = {
  size: () =>
    growthRows(false, (scene, run, smaller) => {
      const [time, memory] = [run.ms / smaller.ms, run.bytes / smaller.bytes];
      const step = `${scene}, for the tenfold size of ${show(run.elements)} elements`;
      const met = [
        check(`Growth of time, ${step}`, time, MOST_GROWTH),
        check(`Growth of memory, ${step}`, memory, MOST_GROWTH),
      ];
      return { 'Time ×': time, 'Memory ×': memory, Met: met.every(Boolean) };
    }),

  elements: () =>
    ['cable', 'kirchhoff', 'se3'].map((model) => {
      const { elements, bytes, ms } = measure('long rope, no contact', 10_000, model);
      const met = check(`Bytes for an element of \`${model}\``, bytes / elements, MOST_ELEMENT_BYTES);
      return { Model: model, 'µs a frame': (1000 * ms) / elements, Bytes: bytes / elements, Met: met };
    }),

  dense: () =>
    growthRows(true, (_scene, run, smaller) => {
      const exponent = (of) => Math.log(of(run) / of(smaller)) / Math.log(run.elements / smaller.elements);
      return {
        'Time exponent': exponent(({ ms }) => ms),
        'For an iteration': exponent(({ ms, iterations }) => ms / iterations),
        'Memory exponent': exponent(({ bytes }) => bytes),
      };
    }),

  garbage: () =>
    Object.entries({ swing: 2, pile: 2, knot: 1 }).map(([scene, coarsen]) => {
      const { bytes } = inProcess('garbage.js', { scene, settings: { coarsen, sleep: 0 } });
      const met = check(`Bytes allocated by a steady step of \`${scene}\``, bytes, MOST_STEP_BYTES);
      return { Scene: scene, 'Bytes a step': bytes, Met: met };
    }),

  start() {
    const runs = Array.from({ length: 9 }, () => inProcess('start.js', {}));
    const median = (key) =>
      quantile(
        runs.map((run) => run[key]),
        0.5,
      );
    const met = check('Milliseconds from import to the end of the first step', median('ms'), MOST_START_MS);
    const [importMs, setUpMs, stepMs, ms] = ['importMs', 'setUpMs', 'stepMs', 'ms'].map(median);
    return [{ 'Import ms': importMs, 'Set-up ms': setUpMs, 'First step ms': stepMs, 'In all': ms, Met: met }];
  },
};

for (const name of args.only?.split(',') ?? Object.keys(parts)) {
  if (!(name in parts)) throw new Error(`"${name}" is none of: ${Object.keys(parts).join(', ')}`);
  publish(name, parts[name](), args.docs);
}
publish('scale losses', listMisses(misses), args.docs);
