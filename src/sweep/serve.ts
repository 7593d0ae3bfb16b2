/** The worker's side of a queue. Cases run on the pool, which leaves this thread free to keep its claims on them. */

import type { Job } from 'bullmq';
import type { Bundle, Result, Task } from './case.ts';
import { bundleKey, type Connection, type JobData, PREFIX, QUEUE_NAME, RETRY_MS } from './connection.ts';
import { ATTEMPTS } from './limits.ts';
import { Pool } from './pool.ts';
import { aborted } from './work.ts';

export interface Service {
  readonly jobs: number;
  readonly signal: AbortSignal;
  readonly onResult?: (task: Task, result: Result) => void;
}

/** Runs the cases of any sweep until the signal, and then hands back those that are under way. */
export async function serve(connection: Connection, { jobs, signal, onResult }: Service): Promise<void> {
  const { bullmq, client, patience } = connection;
  const pool = new Pool(jobs);
  let latest: { sweep: string; bundle: Bundle } | undefined;

  async function bundleOf(sweep: string): Promise<Bundle | undefined> {
    if (latest?.sweep === sweep) return latest.bundle;
    const json = await connection.answer(client.get(bundleKey(sweep)));
    if (json === null) return undefined;
    latest = { sweep, bundle: JSON.parse(json) };
    return latest.bundle;
  }

  /** It gives null for a case whose sweep has been withdrawn. */
  async function run(job: Job<JobData>, token?: string): Promise<Result | null> {
    const bundle = await bundleOf(job.data.sweep);
    if (!bundle) return null;
    const task = { bundle, set: job.data.set };
    const result = await pool.run(task);
    if (!result) {
      await connection.answer(job.moveToWait(token));
      throw new bullmq.WaitingError();
    }
    onResult?.(task, result);
    return result;
  }

  const worker = new bullmq.Worker(QUEUE_NAME, run, {
    connection: client,
    prefix: PREFIX,
    concurrency: jobs,
    lockDuration: 1000 * patience,
    lockRenewTime: 250 * patience,
    stalledInterval: 250 * patience,
    maxStalledCount: ATTEMPTS - 1,
    runRetryDelay: RETRY_MS,
  });
  worker.on('error', (error) => connection.notice(error));
  try {
    await connection.answer(worker.waitUntilReady());
    await connection.answer(aborted(signal));
    // It must have stopped taking cases before the pool drops them.
    await connection.answer(Promise.all([worker.pause(), pool.close()]));
  } finally {
    await Promise.all([worker.close(true), pool.close()]);
  }
}
