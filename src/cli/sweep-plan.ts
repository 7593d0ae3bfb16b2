/** Reads all that a sweep needs from the disk, and refuses one that would only waste its time. */
import { basename } from 'node:path';
import { HawserError, invalid, overLimit } from '../errors.ts';
import { suggest } from '../parse.ts';
import { loadScene } from '../scene/load.ts';
import { fold } from '../scene/read/text.ts';
import type { Scene } from '../scene/types.ts';
import { type Bundle, loadCase } from '../sweep/case.ts';
import { type Grid, gridOf } from '../sweep/grid.ts';
import { LIMITS } from '../sweep/limits.ts';
import { measuresOf } from '../sweep/table.ts';
import { namedIn, readInput } from './scene-file.ts';

/** If none of so many cases can be built, the fault lies in the command. */
const TRIALS = 100;
/** A prime above any number of cases, whose multiples fall all over the grid. */
const STRIDE = 2_654_435_761;

export interface Plan {
  readonly grid: Grid;
  readonly bundle: Bundle;
  /** Every file that was read. */
  readonly inputs: readonly string[];
  readonly title: string;
  /** Those of the probes. */
  readonly columns: readonly string[];
  readonly plots?: readonly string[];
}

export function planSweep(file: string, variations: readonly string[], plots?: readonly string[]): Plan {
  const grid = gridOf(variations);
  const bundle = bundleOf(file, grid);
  const { title = bundle.file, columns } = anyCase(bundle, grid);
  if (columns.length === 0)
    throw new HawserError('invalid-input', `${file}: it has no probes, so a sweep would measure nothing; add one.`);
  const readings = columns.length * grid.cases.length;
  if (readings > LIMITS.readings)
    throw overLimit(file, 'cases × probe columns', readings, `use at most ${LIMITS.readings}, with fewer of either`);

  const measures = measuresOf(columns);
  const unknown = plots?.find((name) => !measures.includes(name));
  if (unknown !== undefined)
    throw invalid('--plot', 'the column', unknown, `there is none of that name, so ${suggest(unknown, measures)}`);
  if (plots && plots.length > LIMITS.plots)
    throw overLimit('--plot', 'the number of columns', plots.length, `use at most ${LIMITS.plots}`);
  return { grid, bundle, inputs: [file, ...bundle.files.map(([name]) => namedIn(file, name))], title, columns, plots };
}

function bundleOf(file: string, { axes }: Grid): Bundle {
  const scene = readInput(file);
  const files = new Map<string, Uint8Array>();
  let size = scene.length;
  const readFile = (name: string): Uint8Array => {
    const known = files.get(name);
    if (known) return known;
    const bytes = readInput(namedIn(file, name));
    size += bytes.length;
    if (size > LIMITS.size) throw overLimit(file, 'the size of its files', size, `use at most ${LIMITS.size} bytes`);
    files.set(name, bytes);
    return bytes;
  };
  loadScene(scene, { file, readFile, set: { 'world.threads': 1 } });
  for (const { field, values } of axes)
    for (const { data } of values) for (const name of filesIn(field.split('.').at(-1) ?? '', data)) readFile(name);

  const encoded = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64');
  const names = [...files.keys()].sort();
  return { file: basename(file), scene: encoded(scene), files: names.map((name) => [name, encoded(readFile(name))]) };
}

/** The files that a value names. A scene has them only under the key `file`. */
function filesIn(key: string, data: unknown): string[] {
  if (typeof data === 'string') return fold(key) === 'file' ? [data] : [];
  return Object.entries(data ?? {}).flatMap(([inner, value]) => filesIn(inner, value));
}

/** The scene of some case that can be built. A misspelt field has none, and gives the first case's error. */
function anyCase(bundle: Bundle, { cases }: Grid): Scene {
  let first: unknown;
  for (let trial = 0; trial < Math.min(TRIALS, cases.length); trial++) {
    try {
      return loadCase({ bundle, set: cases[(trial * STRIDE) % cases.length].set });
    } catch (error) {
      first ??= error;
    }
  }
  throw first;
}
