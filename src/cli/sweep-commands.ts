import { join, parse } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import { invalid } from '../errors.ts';
import { addressOf } from '../sweep/address.ts';
import type { Result, Task } from '../sweep/case.ts';
import { Connection } from '../sweep/connection.ts';
import { runOnPool } from '../sweep/pool.ts';
import { runOnQueue } from '../sweep/queue.ts';
import { serve } from '../sweep/serve.ts';
import { statusOf } from '../sweep/table.ts';
import type { Work } from '../sweep/work.ts';
import { runSweep, SWEEP_FILES, type SweepSummary } from './sweep.ts';
import { planSweep } from './sweep-plan.ts';
import { EXIT_CODES, listenForStop, type Outcome, plural, printable, progressBar } from './terminal.ts';

/** The table has the rest. */
const FAILURES_SHOWN = 3;

export interface WorkerFlags {
  readonly queue: string;
  readonly jobs: number;
  readonly patience: number;
  readonly quiet?: boolean;
}

export interface SweepFlags extends Omit<WorkerFlags, 'queue'> {
  readonly queue?: string;
  readonly vary: readonly string[];
  readonly plot?: readonly string[];
  readonly out?: string;
  readonly resume?: boolean;
  readonly force?: boolean;
}

export async function sweep(file: string, flags: SweepFlags): Promise<Outcome> {
  const { out = join('out', `${parse(file).name}-sweep`), queue, jobs, resume, force, quiet } = flags;
  if (jobs === 0 && queue === undefined)
    throw invalid('sweep', '--jobs', jobs, 'nothing would run the cases, so use 1 or more, or give a --queue');
  const plan = planSweep(file, flags.vary, flags.plot);
  const connection = queue === undefined ? undefined : await connect(queue, flags.patience);
  if (connection && !quiet)
    say(`Sharing cases on ${connection.address.shown} with each hawser worker of release ${manifest.version}.`);

  const signal = listenForStop();
  const bar = progressBar('case');
  const perform = (work: Work): Promise<void> =>
    connection ? runOnQueue(work, jobs, connection) : runOnPool(work, jobs);
  const onProgress = (ended: number, failed: number): void => {
    if (!quiet) bar.show(ended, plan.grid.cases.length, `${failed} failed`);
  };
  try {
    const summary = await runSweep(plan, { folder: out, resume, force, perform, signal, onProgress });
    const outcome = outcomeOf(summary, file, out, signal);
    return quiet ? { ...outcome, news: [] } : outcome;
  } finally {
    bar.stop();
    connection?.close();
  }
}

function outcomeOf({ table, resumed, error }: SweepSummary, scene: string, out: string, signal: AbortSignal): Outcome {
  const { cases, results } = table;
  const failures = results.flatMap((result, i) => (result?.reason ? [`  Case ${i + 1}: ${result.reason}`] : []));
  const ended = results.filter(Boolean).length;
  const counts = { cases: cases.length, finished: ended - failures.length, failed: failures.length, resumed };
  const status = error ? 'failed' : ended < cases.length ? 'interrupted' : 'finished';
  const data = { status, scene, out, ...counts, files: SWEEP_FILES, error };
  if (status !== 'finished') {
    const kept = `Stopped with ${ended} of ${plural(cases.length, 'case')} done, which are kept in ${out}.`;
    const complaints = [...(error ? [error.message] : []), kept, 'To carry on, give the same command with --resume.'];
    return { exitCode: error ? EXIT_CODES[error.code] : (signal.reason as number), data, complaints };
  }
  const headline = `Swept ${plural(cases.length, 'case')}${resumed ? `, ${resumed} of them from before` : ''}.`;
  const news = [headline, ...SWEEP_FILES.map((name) => `  ${join(out, name)}`)];
  if (failures.length === 0) return { exitCode: 0, data, news };
  const heading = `${plural(failures.length, 'case')} failed, and the table has every reason.`;
  return { exitCode: 1, data, news, complaints: [heading, ...failures.slice(0, FAILURES_SHOWN)] };
}

export async function worker({ queue, jobs, patience, quiet }: WorkerFlags): Promise<Outcome> {
  const connection = await connect(queue, patience);
  const signal = listenForStop();
  if (!quiet) say(`Working for ${connection.address.shown} with release ${manifest.version}, ${jobs} at a time.`);
  let cases = 0;
  const onResult = ({ bundle, set }: Task, result: Result): void => {
    cases++;
    const values = Object.entries(set).map(
      ([field, data]) => `${field}=${typeof data === 'string' ? data : JSON.stringify(data)}`,
    );
    if (!quiet) say(`${bundle.file} ${values.join(' ')}: ${statusOf(result)}`);
  };
  await serve(connection, { jobs, signal, onResult }).finally(() => connection.close());
  const news = quiet ? [] : [`Stopped after ${plural(cases, 'case')}.`];
  return { exitCode: signal.reason as number, data: { status: 'interrupted', cases }, news };
}

function connect(url: string, patience: number): Promise<Connection> {
  return Connection.open(addressOf(url, process.env.HAWSER_QUEUE_PASSWORD), patience);
}

function say(line: string): void {
  console.log(printable(line));
}
