// Usage: npm run bench -- [--all] [--scene swing,pile] [--peer jolt,mujoco/flex] [--set 'substeps=8|16,iterations=4']
//                         [--repeat N] [--budget SECONDS] [--json FILE] [--docs]
// Runs the cases of cases.js, or every combination given by --set, one at a time, and prints Markdown tables.
import { readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { cases, contenders } from './cases.js';
import { machine, publish, publishPlot } from './lib/docs.js';
import { plot } from './lib/plot.js';
import { inProcess } from './lib/process.js';
import { scenes } from './lib/scenes.js';
import { detailsOf, frameRows, losses, modelRows, raceRows, races } from './lib/summary.js';

const [flag, string] = [{ type: 'boolean' }, { type: 'string' }];
const { values: args } = parseArgs({
  options: {
    all: flag,
    docs: flag,
    scene: string,
    peer: string,
    set: string,
    json: string,
    repeat: string,
    budget: string,
  },
});
if (args.docs && (args.scene || args.peer || args.set)) throw new Error('--docs needs a whole run');
const budgetS = Number(args.budget ?? 60);
const repeat = Number(args.repeat ?? (args.docs ? 5 : 1));
const { dependencies: versions } = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8'));

/** The names that start with one of the filter's prefixes. Without a filter, the usual ones, or all. */
function select(names, filter, usual) {
  if (!filter) return args.all || !usual ? names : usual;
  const chosen = names.filter((name) => filter.split(',').some((prefix) => name.startsWith(prefix)));
  if (!chosen.length) throw new Error(`"${filter}" matches none of: ${names.join(', ')}`);
  return chosen;
}
/** 'a=1|2,b=x' gives [{ a: 1, b: 'x' }, { a: 2, b: 'x' }]; 'default' gives [{}]. */
const expand = (text) =>
  (text === 'default' ? [] : text.split(',')).reduce(
    (all, item) => {
      const [key, values] = item.split('=');
      return all.flatMap((settings) =>
        values.split('|').map((v) => ({ ...settings, [key]: Number.isNaN(+v) ? v : +v })),
      );
    },
    [{}],
  );

function runCase(scene, name, settings) {
  const [peer, model] = name.split('/');
  const spec = { scene, peer, model, settings, budgetS };
  return { scene, peer: name, settings, ...inProcess('case.js', spec, 4 * budgetS + 20) };
}

/** The cases take turns, so that a slow spell of the machine falls on all. Each gives its median run. */
function runInTurns(scene, entries) {
  const rounds = Array.from({ length: repeat }, () =>
    entries.map(([name, settings]) => runCase(scene, name, settings)),
  );
  return entries.map(
    (_, i) => rounds.map((round) => round[i]).sort((a, b) => a.msPerFrame - b.msPerFrame)[repeat >> 1],
  );
}

const results = [];
for (const scene of select(Object.keys(scenes), args.scene, Object.keys(contenders))) {
  const entries = select(Object.keys(cases), args.peer, contenders[scene]).flatMap((name) => {
    const listed = (cases[name][scene] ?? []).slice(args.all || args.peer ? 0 : -1);
    return (args.set ? [args.set] : listed).flatMap(expand).map((settings) => [name, settings]);
  });
  const runs = runInTurns(scene, entries);
  publish(scene, runs.map(detailsOf), args.docs && scene in contenders);
  results.push(...runs);
}

const raced = races(results);
const peers = Object.entries(versions).map(([name, version]) => `\`${name}\` ${version}`);
publish('machine', `${machine()} The peers are ${peers.join(', ')}.`, args.docs);
publish('models', modelRows(results), args.docs);
publish('frames', frameRows(raced), args.docs);
publish('summary', raceRows(raced), args.docs);
publish('losses', losses(results), args.docs);
if (args.docs) publishPlot(plot(raced));
if (args.json)
  writeFileSync(args.json, `${JSON.stringify({ machine: machine(), repeat, versions, results }, null, 1)}\n`);
