import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { projects, scene } from './support.ts';

const project = projects();

test('init writes a scene that runs, and prints where the results are', () => {
  const { cwd, hawser, read } = project();
  expect(hawser('init').status).toBe(0);
  const { status, stdout, stderr } = hawser('run', 'scene.yaml');
  expect([status, stderr]).toEqual([0, '']);
  const [headline, ...files] = stdout.trim().split(/\n +/);
  expect(headline).toBe('Finished 100 frames at t = 2.');
  expect(files).toEqual(JSON.parse(read('out/scene/run.json')).files.map((file) => join('out/scene', file)));
  for (const file of files) expect(existsSync(join(cwd, file))).toBe(true);
  expect(read('out/scene/events.jsonl')).toContain('"a":"line","b":"bar"');
});

test('init writes JSON too, and never over a file; check reports on every scene', () => {
  const { hawser, read, write } = project();
  expect(hawser('init', 'new/start.json').status).toBe(0);
  expect(JSON.parse(read('new/start.json')).version).toBe(1);
  expect(hawser('init', 'drop.yaml')).toMatchObject({ status: 2, stderr: expect.stringContaining('already exists') });
  expect(read('drop.yaml')).toBe(scene(0.1));

  write('typo.yaml', scene(0.1).replace('radius', 'raduis'));
  const { status, stdout } = hawser('check', 'new/start.json', 'typo.yaml', 'absent.yaml', 'new', '--json');
  const failed = (message: RegExp, where = {}) => ({ error: { message: expect.stringMatching(message), ...where } });
  expect(status).toBe(2);
  expect(JSON.parse(stdout).scenes).toMatchObject([
    { status: 'valid', frames: 100 },
    failed(/^typo\.yaml:6: .*'radius'/, { file: 'typo.yaml', line: 6, field: 'ropes.line.raduis' }),
    failed(/absent\.yaml: cannot be read: there is no such file/),
    failed(/not an ordinary file/),
  ]);
});

test('bad usage exits with 2, as one line of JSON if that was asked for', () => {
  const { cwd, hawser } = project();
  expect(hawser('rnu')).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('Did you mean run?') });
  const { status, stdout, stderr } = hawser('run', 'drop.yaml', '--formats', 'csv,vtp', '--json');
  expect([status, stderr]).toEqual([2, '']);
  const error = { code: 'invalid-input', message: expect.stringContaining("use 'vtk' if") };
  expect(JSON.parse(stdout)).toEqual({ version: 1, status: 'failed', error });
  expect(existsSync(join(cwd, 'out'))).toBe(false);
});

test('bad usage points to the help that lists the options', () => {
  const { hawser } = project();
  expect(hawser('sweep', 'drop.yaml').stderr).toContain('See hawser sweep --help.');
  expect(hawser('run', 'drop.yaml', '--fast').stderr).toContain('See hawser run --help.');
  expect(hawser('rnu').stderr).toContain('See hawser --help.');
});

test('an option is not taken for the name of a folder', () => {
  const { cwd, hawser } = project();
  const { status, stderr } = hawser('run', 'drop.yaml', '--out', '--resume');
  expect([status, existsSync(join(cwd, '--resume'))]).toEqual([2, false]);
  expect(stderr).toContain('Name a folder');
});

test('help ends quietly when its reader has gone', async () => {
  const child = project().start('run', '--help');
  child.stdout.destroy();
  const [complaints, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
  expect([status, complaints.join('')]).toEqual([0, '']);
});

test('the manual has every option of run', () => {
  const { status, stdout } = project().hawser('run', '--help');
  const manual = readFileSync(new URL('../../../docs/command-line.md', import.meta.url), 'utf8');
  expect(status).toBe(0);
  expect(stdout).toContain('Exit codes');
  expect(stdout.match(/--\w+/g).filter((option) => !manual.includes(option))).toEqual([]);
});

test('names cannot steer the terminal', () => {
  const { hawser } = project(scene(0.1).replace('at: line.end', 'at: "\\e[2Jx"'));
  const { stderr } = hawser('check', 'drop.yaml');
  expect(stderr).toContain('[2Jx');
  expect(stderr).not.toContain('\x1b');
});
