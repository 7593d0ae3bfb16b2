/** The real command on this machine's threads, with each fault that it can meet there. */
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { projects } from '../cli/support.ts';
import { BEFORE_THE_LONG_CASE, expectToResume, journalIn, launch, outputsOf, SWEEP } from './support.ts';

const project = projects();
const whole = project();
whole.hawser(...SWEEP, '--jobs', '3');
const expected = outputsOf(whole);
const rowsOf = ({ read }) => parse(read('out/sweep.csv'), { columns: true });

async function stop(signal: NodeJS.Signals) {
  const made = project();
  const sweep = launch(made.cwd, [...SWEEP, '--jobs', '1']);
  await sweep.until(() => journalIn(made.cwd).length === BEFORE_THE_LONG_CASE);
  return { ...made, ...(await sweep.stop(signal)) };
}

test('Ctrl-C leaves a table of what is done, and the sweep resumes', async () => {
  const stopped = await stop('SIGINT');
  expect(stopped).toMatchObject({ status: 130, stderr: expect.stringContaining('Stopped with 3 of 5 cases done') });
  expect(rowsOf(stopped).map(({ status }) => status)).toEqual(['finished', 'finished', 'failed', 'pending', 'pending']);
  await expectToResume(stopped, expected);
});

test('a sweep that is killed in the middle of a line resumes', async () => {
  const stopped = await stop('SIGKILL');
  appendFileSync(join(stopped.cwd, 'out/sweep.journal'), journalIn(whole.cwd).at(-1).slice(0, 100));
  await expectToResume(stopped, expected);
});

test('a step that has no solution is a row with its reason and the last good frame', () => {
  const made = project();
  const { status } = made.hawser('sweep', 'drop.yaml', '--out', 'out', '--vary', 'world.gravity=[0,-1e30,0],[0,-1,0]');
  expect(status).toBe(1);
  expect(rowsOf(made)).toMatchObject([
    { status: 'failed', reason: expect.stringContaining('no equilibrium was found'), frame: '0' },
    { status: 'finished', reason: '' },
  ]);
});

test.for([
  [2, { status: 'finished' }],
  [3, { status: 'failed', reason: expect.stringContaining('its worker died 3 times') }],
] as const)('a case whose thread dies %d times', async ([deaths, row]) => {
  const made = project();
  // Of the threads, only one that is running a case decodes base 64.
  made.write(
    'die.cjs',
    `const { isMainThread } = require('node:worker_threads');
    const fs = require('node:fs');
    const from = Buffer.from;
    if (!isMainThread)
      Buffer.from = (...given) => {
        if (given[1] !== 'base64' || fs.statSync('deaths').size === ${deaths}) return from(...given);
        fs.appendFileSync('deaths', 'x');
        process.exit(1);
      };`,
  );
  made.write('deaths', '');
  const sweep = ['sweep', 'drop.yaml', '--out', 'out', '--vary', 'seed=1,2', '--jobs', '1'];
  await launch(made.cwd, sweep, { NODE_OPTIONS: '--require ./die.cjs' }).ended;
  expect(made.read('deaths')).toHaveLength(deaths);
  expect(rowsOf(made)).toMatchObject([row, { status: 'finished' }]);
  expect(made.hawser(...sweep, '--resume').status).toBe(0);
});
