/** The real command, stopped in each way that a run can be. */
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { readPvd, readVtp } from '../scene/output/read-vtk.ts';
import { BIN, hashes, projects, scene } from './support.ts';

const project = projects();
const LONG = scene(10);
const RUN = ['run', 'drop.yaml', '--out', 'out'];

const whole = project(LONG);
whole.hawser(...RUN);
const expected = hashes(join(whole.cwd, 'out'));

/** Reads every output as its program would, and says how many frames they hold. */
function framesIn({ cwd, read }) {
  const summary = JSON.parse(read('out/run.json'));
  for (const file of summary.files) expect(existsSync(join(cwd, 'out', file)), file).toBe(true);
  for (const line of read('out/events.jsonl').split('\n').slice(0, -1)) expect(JSON.parse(line).version).toBe(1);
  const entries = readPvd(readFileSync(join(cwd, 'out/scene.pvd')));
  expect(readVtp(join(cwd, 'out', entries.at(-3).file)).getNumberOfPolys()).toBeGreaterThan(0);
  return { summary: summary.frame + 1, csv: parse(read('out/probes.csv')).length - 1, vtk: entries.length / 3 };
}

function expectToResume({ cwd, hawser }) {
  const { status, stdout } = hawser(...RUN, '--resume', '--json');
  expect(status).toBe(0);
  expect(hashes(join(cwd, 'out'))).toEqual(expected);
  return JSON.parse(stdout).startFrame;
}

async function stop(signal: NodeJS.Signals, ...options: string[]) {
  const made = project(LONG);
  const child = made.start(...RUN, ...options);
  const ended = once(child, 'close');
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  while (child.exitCode === null && !existsSync(join(made.cwd, 'out/vtk/contacts-000020.vtp'))) await sleep(2);
  child.kill(signal);
  const [code] = await ended;
  return { ...made, code, stderr };
}

test.for([
  ['SIGINT', 130],
  ['SIGTERM', 143],
] as const)('%s loses no frame', async ([signal, code]) => {
  const stopped = await stop(signal);
  expect(stopped.code).toBe(code);
  expect(stopped.stderr).toContain('hawser run drop.yaml --out out --resume');
  const { summary, csv, vtk } = framesIn(stopped);
  expect([csv, vtk]).toEqual([summary, summary]);
  expect(summary).toBeGreaterThan(20);
  expect(expectToResume(stopped)).toBe(summary - 1);
});

test.for([
  ['0', 19],
  ['1000', 0],
] as const)('a kill with --checkpoint %s goes back to the last checkpoint', async ([interval, least]) => {
  const killed = await stop('SIGKILL', '--checkpoint', interval);
  expect(JSON.parse(killed.read('out/run.json')).status).toBe('running');
  const { csv, vtk } = framesIn(killed);
  expect(csv).toBeGreaterThanOrEqual(20);
  expect(vtk).toBeGreaterThan(least);
  expect(expectToResume(killed)).toBeGreaterThanOrEqual(least);
});

test('a write that is cut short leaves whole rows, and exits with 3', () => {
  const [limited, free] = [project(LONG), project(LONG)];
  const words = [...RUN, '--formats', 'csv,events', '--checkpoint', '0'];
  const limit = ['-c', 'ulimit -f 64 && exec "$@"', 'sh', process.execPath, BIN, ...words];
  const { status, stderr } = spawnSync('sh', limit, { cwd: limited.cwd, encoding: 'utf8' });
  expect(status).toBe(3);
  expect(stderr).toMatch(/probes\.csv: cannot be written: the file is as large as this system allows/);
  const { frame } = JSON.parse(limited.read('out/run.json'));
  const rows = whole.read('out/probes.csv').split(/(?<=\n)/);
  expect(limited.read('out/probes.csv')).toBe(rows.slice(0, frame + 2).join(''));
  expect(limited.hawser(...words, '--resume').stdout).toContain(`resumed from frame ${frame}.`);
  free.hawser(...words);
  expect(hashes(join(limited.cwd, 'out'))).toEqual(hashes(join(free.cwd, 'out')));
});

test('a failed step keeps every frame before it, exits with 1, and fails alike when resumed', () => {
  const keyframes = '[{ time: 1.1, value: [0, 0.1, 0] }, { time: 1.3, value: [0, -0.3, 0] }]';
  const dragged = project(LONG.replace('at: line.start', `at: line.start, position: ${keyframes}`));
  const { status, stdout } = dragged.hawser(...RUN, '--json');
  const { error, frame } = JSON.parse(stdout);
  expect(status).toBe(1);
  expect(error).toMatchObject({ code: 'not-converged', message: expect.stringMatching(/line.*floor/) });
  expect(frame).toBeGreaterThan(6);
  expect(framesIn(dragged)).toEqual({ summary: frame + 1, csv: frame + 1, vtk: frame + 1 });
  const before = hashes(join(dragged.cwd, 'out'));
  expect(dragged.hawser(...RUN, '--resume').status).toBe(1);
  expect(hashes(join(dragged.cwd, 'out'))).toEqual(before);
});

test.runIf(process.platform === 'linux')('a killed run that nobody has reaped holds no lock', async () => {
  const made = project(LONG);
  const child = made.start(...RUN, '--formats', 'csv');
  while (child.exitCode === null && !existsSync(join(made.cwd, 'out/run.json'))) await sleep(2);
  child.kill('SIGKILL');
  // Node reaps its children between events, and there are none during this call.
  expect(made.hawser(...RUN, '--resume')).toMatchObject({ status: 0, stderr: '' });
});

// The arguments of `script` differ elsewhere.
test.runIf(process.platform === 'linux')('a terminal gets a progress bar', () => {
  const env = { ...process.env, NODE: process.execPath, BIN };
  const command = 'stty cols 100; "$NODE" "$BIN" run drop.yaml';
  const { stdout } = spawnSync('script', ['-qec', command, '/dev/null'], { cwd: project().cwd, env, encoding: 'utf8' });
  expect(stdout).toMatch(/░ 0% {2}frame 0\/17.*Finished 17 frames/s);
});
