import { cpSync, existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { hashes, projects } from '../cli/support.ts';
import { journalIn } from './support.ts';

const project = projects();
const rowsOf = (text: string) => parse(text, { columns: true });

test('a row has what hawser run gives for its case, or the reason why it failed', () => {
  const { cwd, read, write, hawser } = project();
  mkdirSync(join(cwd, 'my scenes'));
  write('my scenes/a drop.yaml', read('drop.yaml').replace('radius: 0.01', 'radius: 0.02'));
  write('my scenes/path.csv', 'x,y,z\n0,1,0\n1,1,0\n');
  write('my scenes/low path.csv', read('path.csv'));
  const grid = ['--vary', 'ropes.line.radius=-1,0.01', '--vary', 'ropes.line.path.file=low path.csv'];
  const { status, stderr } = hawser('sweep', 'my scenes/a drop.yaml', ...grid, '--jobs', '1');
  const [failed, finished] = rowsOf(read('out/a drop-sweep/sweep.csv'));
  expect(status).toBe(1);
  expect(failed).toMatchObject({ status: 'failed', reason: expect.stringContaining('radius is -1'), frame: '' });
  expect(stderr).toContain(`Case 1: ${failed.reason}`);

  hawser('run', 'drop.yaml', '--formats', 'csv');
  const frames = rowsOf(read('out/drop/probes.csv'));
  const forces = frames.map((frame) => Number(frame['hold.force.y']));
  expect(finished).toMatchObject({
    ...frames.at(-1),
    status: 'finished',
    'min(hold.force.y)': `${Math.min(...forces)}`,
    'max(hold.force.y)': `${Math.max(...forces)}`,
  });
});

test('a journal of version 1 is carried on into a wider grid, but only with --resume', () => {
  const { cwd, read, hawser } = project();
  cpSync(new URL('version-1/fall.yaml', import.meta.url), join(cwd, 'fall.yaml'));
  cpSync(new URL('version-1/sweep.journal', import.meta.url), join(cwd, 'out/sweep.journal'));
  const sweep = ['sweep', 'fall.yaml', '--out', 'out', '--vary', 'bodies.ball.mass=1,-1,2', '--json'];
  const [files, lines] = [hashes(cwd), journalIn(cwd)];
  expect(JSON.parse(hawser(...sweep).stdout).error.message).toContain('already holds an earlier sweep');
  expect(hashes(cwd)).toEqual(files);

  expect(JSON.parse(hawser(...sweep, '--resume').stdout)).toMatchObject({ finished: 2, failed: 1, resumed: 2 });
  expect(journalIn(cwd)).toEqual([...lines, expect.any(String)]);
  const fallen = expect.closeTo(-9.81 / 2, 1);
  expect(rowsOf(read('out/sweep.csv')).map((row) => row.reason || Number(row['at.y']))).toEqual([
    fallen,
    expect.stringContaining('mass is -1'),
    fallen,
  ]);
});

test.for([
  [['--vary', 'ropes.line.fricton=0,1'], "use 'friction'"],
  [['--vary', 'seed=1..101', '--vary', 'ropes.line.friction=1..100'], 'the number of cases is 10100'],
  [['--vary', 'seed=1', '--plot', 'hold.forcey'], "use 'hold.force.y'"],
  [['--vary', 'seed=1', '--jobs', '0'], 'nothing would run the cases'],
] as const)('%j is refused, and nothing is written', ([words, remedy]) => {
  const { cwd, hawser } = project();
  expect(hawser('sweep', 'drop.yaml', ...words)).toMatchObject({ status: 2, stderr: expect.stringContaining(remedy) });
  expect(existsSync(join(cwd, 'out'))).toBe(false);
});
