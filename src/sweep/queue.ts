/** The sweep's side of a queue: it sends the cases, and collects their results. */

import { setTimeout as sleep } from 'node:timers/promises';
import type { Queue } from 'bullmq';
import type { Result } from './case.ts';
import { bundleKey, type Connection, type JobData, PREFIX, QUEUE_NAME } from './connection.ts';
import type { Case } from './grid.ts';
import { serve } from './serve.ts';
import { LOST, type Work } from './work.ts';

const POLL_MS = 100;
/** Cases in one request. */
const BATCH = 200;
/** How long the server keeps the bundle and the results of a sweep that has been killed. */
const KEEP_SECONDS = 7 * 86_400;

/** With `jobs` above 0, this machine is one of the workers. */
export async function runOnQueue(work: Work, jobs: number, connection: Connection): Promise<void> {
  const dispatch = new Dispatch(work, connection);
  const end = new AbortController();
  const collecting = dispatch.collect(end.signal).finally(() => end.abort());
  const serving = jobs > 0 && serve(connection, { jobs, signal: end.signal }).finally(() => end.abort());
  const outcomes = await Promise.allSettled([collecting, serving]);
  // What cannot be withdrawn does no harm, and is no reason to hide how the sweep ended.
  await dispatch.withdraw().catch(() => {});
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
}

class Dispatch {
  readonly #work: Work;
  readonly #connection: Connection;
  readonly #queue: Queue<JobData, Result | null>;
  /** By their jobs' ids. The queue ignores a job whose id it has, so sending a case again never repeats it. */
  readonly #pending: Map<string, Case>;

  constructor(work: Work, connection: Connection) {
    this.#work = work;
    this.#connection = connection;
    this.#pending = new Map(work.cases.map((one) => [`${work.id}-${one.key}`, one]));
    this.#queue = new connection.bullmq.Queue(QUEUE_NAME, {
      connection: connection.client,
      prefix: PREFIX,
      defaultJobOptions: { removeOnComplete: { age: KEEP_SECONDS }, removeOnFail: { age: KEEP_SECONDS } },
      streams: { events: { maxLen: 100 } },
    });
    this.#queue.on('error', (error) => connection.notice(error));
  }

  /** It asks, and does not listen for events, so nothing is missed over a break or while the sweep was not running. */
  async collect(end: AbortSignal): Promise<void> {
    const connection = this.#connection;
    const { id, signal } = this.#work;
    await this.#send();
    for (;;) {
      const isIdle = (await connection.answer(this.#queue.getJobCountByTypes('waiting', 'active'))) === 0;
      for (const job of await this.#own('completed', 'failed')) await this.#receive(job);
      if (this.#pending.size === 0 || signal.aborted || end.aborted) return;
      // Either means that the server has lost something, as it does when it restarts.
      const hasBundle = await connection.answer(connection.client.expire(bundleKey(id), KEEP_SECONDS));
      if (isIdle || !hasBundle) await this.#send();
      await sleep(POLL_MS);
    }
  }

  /** Takes back the cases that wait. Those that other workers have begun end there, and are found on resuming. */
  async withdraw(): Promise<void> {
    const connection = this.#connection;
    await connection.answer(connection.client.del(bundleKey(this.#work.id)));
    for (const batch of batches(await this.#own('waiting')))
      await connection.answer(Promise.all(batch.map((id) => this.#queue.remove(id))));
  }

  async #send(): Promise<void> {
    const connection = this.#connection;
    const { id: sweep, bundle } = this.#work;
    await connection.answer(connection.client.set(bundleKey(sweep), JSON.stringify(bundle), 'EX', KEEP_SECONDS));
    const jobs = [...this.#pending].map(([jobId, { set }]) => ({
      name: 'case',
      data: { sweep, set },
      opts: { jobId },
    }));
    for (const batch of batches(jobs)) await connection.answer(this.#queue.addBulk(batch));
  }

  /** The job goes only once its result has been kept. */
  async #receive(id: string): Promise<void> {
    const job = await this.#connection.answer(this.#queue.getJob(id));
    const result = job?.failedReason ? LOST : job?.returnvalue;
    const ended = this.#pending.get(id);
    if (ended && result) {
      this.#work.onResult(ended, result);
      this.#pending.delete(id);
    }
    await this.#connection.answer(this.#queue.remove(id));
  }

  async #own(...states: ('waiting' | 'completed' | 'failed')[]): Promise<string[]> {
    const ids = await this.#connection.answer(this.#queue.getRanges(states, 0, -1));
    return ids.filter((id) => id.startsWith(`${this.#work.id}-`));
  }
}

function batches<T>(items: readonly T[]): T[][] {
  return Array.from({ length: Math.ceil(items.length / BATCH) }, (_, i) => items.slice(BATCH * i, BATCH * (i + 1)));
}
