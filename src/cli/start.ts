/** Decides where a run starts: at a checkpoint, or afresh. If it refuses, the folder stays as it was. */
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { HawserError } from '../errors.ts';
import { cannotResume } from '../node/resume.ts';
import { FORMAT_NAMES } from '../scene/output/formats.ts';
import { findAltered } from '../scene/output/ledger.ts';
import type { FormatName } from '../scene/output/recording.ts';
import type { Sink } from '../scene/output/sink.ts';
import { frameFiles } from '../scene/output/vtk.ts';
import { CHECKPOINT_FILE, type Checkpoint, readCheckpoint, writeCheckpoint } from './checkpoint.ts';
import { clear, resultsIn } from './folder.ts';
import type { OpenedScene } from './scene-file.ts';

export interface StartOptions {
  readonly folder: string;
  /** Default: all, or those of the run that is resumed. */
  readonly formats?: readonly FormatName[];
  /** Carry on from the folder's checkpoint, if it has one. */
  readonly resume?: boolean;
  /** Replace the folder's results. */
  readonly force?: boolean;
}

export function start(opened: OpenedScene, sink: Sink, options: StartOptions): Checkpoint {
  const { folder, resume, force } = options;
  const hasRun = existsSync(join(folder, CHECKPOINT_FILE));
  if (resume && hasRun) {
    const checkpoint = readCheckpoint(sink, folder);
    requireSameRun(checkpoint, opened, sink, options);
    return checkpoint.reached ? checkpoint : afresh(opened, sink, folder, checkpoint.formats, checkpoint.formats);
  }

  const formats = options.formats ?? FORMAT_NAMES;
  const [inTheWay] = resultsIn(folder, formats);
  if (!force && (hasRun || inTheWay)) {
    const holds = hasRun ? 'an earlier run; carry it on with --resume,' : `${inTheWay};`;
    const remedy = 'replace it with --force, or choose another folder with --out';
    throw new HawserError('invalid-input', `${folder}: it already holds ${holds} ${remedy}.`);
  }
  return afresh(opened, sink, folder, formats, [...formats, ...(hasRun ? earlierFormats(sink, folder) : [])]);
}

function requireSameRun(checkpoint: Checkpoint, opened: OpenedScene, sink: Sink, options: StartOptions): void {
  const { folder, formats = checkpoint.formats } = options;
  if (checkpoint.fingerprint !== opened.fingerprint)
    throw cannotResume(folder, 'the scene or a file that it names differs from what was run; put it back as it was');
  if (FORMAT_NAMES.some((name) => formats.includes(name) !== checkpoint.formats.includes(name)))
    throw cannotResume(folder, `its formats are ${checkpoint.formats.join(',')}; leave out --formats`);
  const altered = findAltered(sink, checkpoint.reached?.mark.files ?? {}) ?? findLostFrame(sink, checkpoint);
  if (altered) throw cannotResume(folder, `${altered} has been changed or removed; put it back as it was`);
}

function findLostFrame(sink: Sink, { formats, reached }: Checkpoint): string | undefined {
  if (!reached || !formats.includes('vtk')) return undefined;
  for (let frame = 0; frame <= reached.frame; frame++) {
    const lost = frameFiles(frame).find((file) => sink.size(file) === 0);
    if (lost) return lost;
  }
  return undefined;
}

function earlierFormats(sink: Sink, folder: string): readonly FormatName[] {
  try {
    return readCheckpoint(sink, folder).formats;
  } catch {
    return [];
  }
}

function afresh(
  { fingerprint, inputs }: OpenedScene,
  sink: Sink,
  folder: string,
  formats: readonly FormatName[],
  replaced: readonly FormatName[],
): Checkpoint {
  const results = resultsIn(folder, [...new Set(replaced)]);
  const read = new Set(inputs.map((path) => realpathSync(path)));
  const input = results.find((file) => read.has(realpathSync(join(folder, file))));
  if (input)
    throw new HawserError('invalid-input', `${folder}: ${input} is an input of this run; choose another folder.`);
  clear(folder, results);
  const checkpoint = { fingerprint, formats };
  writeCheckpoint(sink, checkpoint);
  return checkpoint;
}
