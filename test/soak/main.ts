/** `npm run soak -- [first] [last]` runs those seeds: by default 1 to 1000, and only the first if it comes alone. */

import { Scene } from './scene.ts';
import { soak } from './soak.ts';

const seeds = process.argv.slice(2).map(Number);
const [first = 1, last = seeds[0] ?? 1000] = seeds;
if (!seeds.every(Number.isInteger) || last < first) {
  console.error('usage: npm run soak -- [first seed] [last seed]');
  process.exit(2);
}

/** A scene that takes more iterations than this is listed, though it passes. */
const SLOW = 30_000;

const faults = new Map<string, number>();
let [failed, iterations, compared, counted] = [0, 0, 0, 0];
for (let seed = first; seed <= last; seed++) {
  const outcome = soak(new Scene(seed));
  const { fault, frame, scene } = outcome;
  iterations += outcome.iterations;
  compared += outcome.compared;
  counted += outcome.counted;
  if (!fault && outcome.iterations > SLOW) console.log(`seed ${seed} is slow: ${outcome.iterations} iterations`);
  if (!fault) continue;
  failed++;
  faults.set(fault.kind, (faults.get(fault.kind) ?? 0) + 1);
  console.log(`seed ${seed}, frame ${frame}, ${fault.kind}: ${fault.text}\n  ${scene}`);
}

const count = last - first + 1;
const kinds = [...faults].map(([kind, times]) => `, ${times} ${kind}`).join('');
console.log(`${count} scenes, ${failed} failed${kinds}`);
console.log(
  `${Math.round(iterations / count)} iterations and ${(process.cpuUsage().user / 1e6 / count).toFixed(2)} s of CPU a scene`,
);
console.log(`the frames could tell of a crossing in ${Math.round((100 * counted) / compared)}% of ${compared} checks`);
process.exitCode = failed > 0 ? 1 : 0;
