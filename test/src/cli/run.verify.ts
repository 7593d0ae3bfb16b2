import { cpSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runScene } from '../../../src/cli/run.ts';
import { openScene } from '../../../src/cli/scene-file.ts';
import { HawserError } from '../../../src/errors.ts';
import { FolderSink } from '../../../src/node/folder-sink.ts';
import { hashes, projects, scene } from './support.ts';

const newProject = projects();

function project() {
  const made = newProject();
  const folder = join(made.cwd, 'out');
  const run = (options = {}) => runScene(openScene(join(made.cwd, 'drop.yaml')), { folder, ...options });
  const stopAt = (frame: number, options = {}) => {
    const stop = new AbortController();
    return run({ signal: stop.signal, onFrame: (now) => now.frame === frame && stop.abort(), ...options });
  };
  return { ...made, folder, run, stopAt };
}

/** A disk that takes so many writes, and no more. */
function fillsUp(folder: string, writes: number) {
  const sink = new FolderSink(folder);
  for (const method of ['append', 'replace']) {
    const write = sink[method].bind(sink);
    sink[method] = (...given) => {
      if (writes-- <= 0) throw new HawserError('write-failed', 'full');
      write(...given);
    };
  }
  return sink;
}

const whole = project();
const finished = await whole.run();
const expected = hashes(whole.folder);

test('a run that is stopped and resumed at every frame leaves the same bytes', async () => {
  const { folder, run, stopAt, read } = project();
  for (let frame = 0; frame < finished.frames; frame++) {
    expect(await stopAt(frame, { resume: true })).toMatchObject({ status: 'interrupted', frame });
    expect(read('out/probes.csv').trim().split('\n')).toHaveLength(frame + 2);
  }
  for (const _ of ['to the end', 'once more']) {
    expect(await run({ resume: true })).toEqual(finished);
    expect(hashes(folder)).toEqual(expected);
  }
  expect(read('out/events.jsonl')).toContain('"begin"');
});

test('so does one whose disk fills up, whichever write fails', async () => {
  const { folder, run, read } = project();
  const rows = whole.read('out/probes.csv').split(/(?<=\n)/);
  let failures = 0;
  // Each try gets one write further than the last, from wherever that left its checkpoint.
  for (let writes = 0; ; writes++) {
    const tried = run({ resume: true, interval: 0, sink: fillsUp(folder, writes) });
    const { status, frame, error } = await tried.catch((error) => ({ error }));
    if (status === 'finished') break;
    failures++;
    expect(error.code).toBe('write-failed');
    if (status) expect(read('out/probes.csv')).toBe(rows.slice(0, frame + 2).join(''));
  }
  expect(failures).toBeGreaterThan(20);
  expect(hashes(folder)).toEqual(expected);
});

test('resuming is refused, with nothing changed, if the run would not be the same', async () => {
  const { folder, run, stopAt, read, write } = project();
  await stopAt(3, { formats: ['vtk', 'csv'] });
  const refused = async (options: object, message: RegExp) => {
    const before = hashes(folder);
    await expect(run(options)).rejects.toThrow(message);
    expect(hashes(folder)).toEqual(before);
  };
  await refused({}, /holds an earlier run; carry it on with --resume/);
  await refused({ resume: true, formats: ['vtk'] }, /its formats are vtk,csv/);
  for (const [file, from, to, message] of [
    ['drop.yaml', '0.01', '0.02', /the scene or a file that it names differs/],
    ['path.csv', '0.3', '0.4', /the scene or a file that it names differs/],
    ['out/probes.csv', 'time', 'Time', /probes\.csv has been changed/],
    ['out/.hawser/checkpoint', '"frame":3', '"frame":4', /checkpoint is damaged/],
    ['out/.hawser/checkpoint', 'CP 1', 'CP 2', /has version 2/],
    ['out/vtk/contacts-000003.vtp', /.*/s, '', /contacts-000003\.vtp has been changed or removed/],
  ] as const) {
    const text = read(file);
    write(file, text.replace(from, to));
    await refused({ resume: true }, message);
    write(file, text);
  }
  write(`out/.hawser/lock-${process.ppid}`, '');
  await refused({ resume: true }, new RegExp(`process ${process.ppid} is writing there`));
});

test("force replaces an earlier run's files, and no others", async () => {
  const { folder, run, write } = project();
  mkdirSync(join(folder, 'vtk'), { recursive: true });
  for (const file of ['notes.txt', 'vtk/mine.vtp', 'probes.csv']) write(`out/${file}`, 'mine');
  await expect(run()).rejects.toThrow(/already holds probes\.csv/);
  expect(readdirSync(folder).sort()).toEqual(['notes.txt', 'probes.csv', 'vtk']);
  await run({ force: true });
  await run({ force: true, formats: ['csv'] });
  const left = ['.hawser/checkpoint', 'notes.txt', 'probes.csv', 'run.json', 'vtk/mine.vtp'];
  expect(Object.keys(hashes(folder))).toEqual(left);
  expect(hashes(folder)['probes.csv']).toBe(expected['probes.csv']);
});

test('not even force replaces an input', async () => {
  const { cwd, run, read, write } = project();
  write('probes.csv', read('path.csv'));
  write('drop.yaml', scene(0.1).replace('path.csv', 'probes.csv'));
  await expect(run({ folder: cwd, force: true })).rejects.toThrow(/probes\.csv is an input/);
  expect(read('probes.csv')).toBe(read('path.csv'));
});

test('a run that version 1 left unfinished goes on, in the same formats', async () => {
  const { cwd, run, read } = project();
  cpSync(new URL('version-1', import.meta.url), cwd, { recursive: true });
  renameSync(join(cwd, 'results'), join(cwd, 'out'));
  const kept = Object.fromEntries(['probes.csv', 'events.jsonl'].map((file) => [file, read(`out/${file}`)]));
  const frames = [];
  expect(await run({ resume: true, onFrame: ({ frame }) => frames.push(frame) })).toMatchObject({ frame: 17 });
  expect(frames[0]).toBe(11);
  const keys = (text: string) => Object.keys(JSON.parse(text));
  const [header, event] = Object.values(kept).map((text) => text.split('\n')[0]);
  for (const [file, text] of Object.entries(kept)) expect(read(`out/${file}`).startsWith(text)).toBe(true);
  expect(whole.read('out/probes.csv').split('\n')[0]).toBe(header);
  expect(keys(whole.read('out/events.jsonl').split('\n')[0])).toEqual(keys(event));
  expect(keys(read('out/run.json'))).toEqual(
    keys(readFileSync(new URL('version-1/results/run.json', import.meta.url), 'utf8')),
  );
});
