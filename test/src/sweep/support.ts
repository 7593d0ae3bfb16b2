import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished } from 'vitest';
import { BIN } from '../cli/support.ts';

/** Two cases that end at once and one that fails, then one that lasts long enough to be stopped, and one more. */
export const SWEEP = ['sweep', 'drop.yaml', '--out', 'out', '--vary', 'stages[2].duration=0.02,0.04,-1,300,0.06'];
export const BEFORE_THE_LONG_CASE = 3;

/** Starts the command, and kills it when the test ends. */
export function launch(cwd: string, words: string[], env = {}) {
  const child = spawn(process.execPath, [BIN, ...words], { cwd, env: { ...process.env, ...env } });
  const printed = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => (printed.stdout += chunk));
  child.stderr.on('data', (chunk) => (printed.stderr += chunk));
  const ended = once(child, 'close').then(([status]) => ({ status, ...printed }));
  const stop = (signal: NodeJS.Signals) => {
    child.kill(signal);
    return ended;
  };
  onTestFinished(async () => void (await stop('SIGKILL')));
  const until = async (condition: () => unknown) => {
    while (!(await condition())) {
      if (child.exitCode !== null) throw new Error(`It ended too soon:\n${printed.stdout}${printed.stderr}`);
      await sleep(5);
    }
  };
  return { printed, ended, stop, until };
}

/** The whole lines of the journal, but for its heading. */
export function journalIn(cwd: string) {
  const path = join(cwd, 'out/sweep.journal');
  return existsSync(path) ? readFileSync(path, 'utf8').split('\n').slice(1, -1) : [];
}

export function outputsOf({ read }) {
  return [read('out/sweep.csv'), read('out/sweep.svg')];
}

/** Carries `SWEEP` on. Every case that is run adds a line to the journal, so one that is repeated would show there. */
export async function expectToResume(made, expected: string[], ...options: string[]) {
  const before = journalIn(made.cwd);
  expect(before).toHaveLength(BEFORE_THE_LONG_CASE);
  const { stdout } = await launch(made.cwd, [...SWEEP, '--resume', '--json', ...options]).ended;
  expect(JSON.parse(stdout)).toMatchObject({ status: 'finished', finished: 4, failed: 1, resumed: before.length });
  expect(journalIn(made.cwd)).toEqual([...before, expect.any(String), expect.any(String)]);
  expect(outputsOf(made)).toEqual(expected);
}
