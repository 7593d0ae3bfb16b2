import { existsSync } from 'node:fs';
import { basename, dirname, extname, join, parse } from 'node:path';
import { parse as parseYaml } from 'yaml';
import { HawserError } from '../errors.ts';
import { FolderSink } from '../node/folder-sink.ts';
import type { FormatName } from '../scene/output/recording.ts';
import type { Scene } from '../scene/types.ts';
import { faultOf } from './fault.ts';
import { runScene } from './run.ts';
import { openScene } from './scene-file.ts';
import { STARTER } from './starter.ts';
import { EXIT_CODES, listenForStop, type Outcome, plural, progressBar, quoted, showTime } from './terminal.ts';

export interface RunFlags {
  readonly out?: string;
  readonly formats?: FormatName[];
  readonly resume?: boolean;
  readonly force?: boolean;
  readonly checkpoint?: number;
  readonly quiet?: boolean;
}

export async function run(file: string, flags: RunFlags): Promise<Outcome> {
  const { out = join('out', parse(file).name), formats, resume, force, checkpoint: interval, quiet } = flags;
  const opened = openScene(file);
  const signal = listenForStop();
  const bar = progressBar('frame');
  let startFrame: number | undefined;
  const onFrame = (scene: Scene): void => {
    startFrame ??= scene.frame;
    if (!quiet) bar.show(scene.frame, scene.frames, showTime(scene.world.time));
  };
  const options = { folder: out, formats, resume, force, interval, signal, onFrame };
  const summary = await runScene(opened, options).finally(bar.stop);

  const { status, frame, frames, time, files, error } = summary;
  const data = { ...summary, scene: file, out, startFrame };
  if (status === 'finished') {
    const resumed = startFrame ? `, resumed from frame ${startFrame}` : '';
    const headline = `Finished ${plural(frames, 'frame')} at ${showTime(time)}${resumed}.`;
    return { exitCode: 0, data, news: quiet ? [] : [headline, ...files.map((name) => `  ${join(out, name)}`)] };
  }
  const kept = `Stopped after frame ${frame} of ${frames}, at ${showTime(time)}. The results so far are in ${out}.`;
  const carryOn = `To carry on: hawser run ${quoted(file)} --out ${quoted(out)} --resume`;
  if (!error) return { exitCode: signal.reason as number, data, complaints: [kept, carryOn] };
  const next = error.code === 'write-failed' ? carryOn : 'Change the scene, and run it again with --force.';
  return { exitCode: EXIT_CODES[error.code], data, complaints: [error.message, kept, next] };
}

export function check(files: readonly string[]): Outcome {
  const news: string[] = [];
  const complaints: string[] = [];
  const scenes = files.map((file) => {
    try {
      const { title = null, objects, frames, columns } = openScene(file).scene;
      const counts = [plural(objects.size, 'object'), plural(frames, 'frame'), plural(columns.length, 'probe column')];
      news.push(`${file}: valid, with ${counts.join(', ')}.`);
      return { scene: file, status: 'valid', title, objects: [...objects.keys()], frames, columns };
    } catch (error) {
      if (!(error instanceof HawserError)) throw error;
      complaints.push(error.message);
      return { scene: file, status: 'failed', error: faultOf(error) };
    }
  });
  const isValid = complaints.length === 0;
  const data = { status: isValid ? 'valid' : 'failed', scenes };
  return { exitCode: isValid ? 0 : EXIT_CODES['invalid-input'], data, news, complaints };
}

export function init(file: string, { force }: { readonly force?: boolean }): Outcome {
  const ending = extname(file).toLowerCase();
  if (!['.yaml', '.yml', '.json'].includes(ending))
    throw new HawserError('invalid-input', `${file}: that names no format; end the name in .yaml or .json.`);
  if (!force && existsSync(file))
    throw new HawserError('invalid-input', `${file}: it already exists; choose another name, or use --force.`);
  const text = ending === '.json' ? `${JSON.stringify(parseYaml(STARTER), null, 2)}\n` : STARTER;
  new FolderSink(dirname(file)).replace(basename(file), [text]);
  const news = [`Wrote ${file}. To run it: hawser run ${quoted(file)}`];
  return { exitCode: 0, data: { status: 'written', scene: file }, news };
}
