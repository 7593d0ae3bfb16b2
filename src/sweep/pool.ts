/** Runs cases on this machine's threads. */

import { Piscina } from 'piscina';
import type { Result, Task } from './case.ts';
import { ATTEMPTS } from './limits.ts';
import { aborted, LOST, type Work } from './work.ts';

export class Pool {
  readonly #threads: Piscina<Task, Result>;
  #isClosed = false;

  constructor(size: number) {
    const filename = new URL('./case.js', import.meta.url).href;
    this.#threads = new Piscina({ filename, minThreads: size, maxThreads: size, recordTiming: false });
    // A thread that cannot start would leave its case waiting for ever. This makes it a failed attempt.
    this.#threads.on('error', () => void this.#threads.destroy());
  }

  /** It gives undefined if the pool is closed first. A case catches its own errors, so any here is a thread's death. */
  async run(task: Task): Promise<Result | undefined> {
    for (let attempt = 0; attempt < ATTEMPTS && !this.#isClosed; attempt++) {
      const result = await this.#threads.run(task).catch(() => undefined);
      if (result) return result;
    }
    return this.#isClosed ? undefined : LOST;
  }

  /** Drops the cases that are under way. */
  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#threads.destroy();
  }
}

export async function runOnPool({ bundle, cases, signal, onResult }: Work, jobs: number): Promise<void> {
  const size = Math.min(jobs, cases.length);
  const pool = new Pool(size);
  const waiting = cases.values();
  const takeCases = async (): Promise<void> => {
    for (const next of waiting) {
      const result = await pool.run({ bundle, set: next.set });
      if (!result) return;
      onResult(next, result);
    }
  };
  try {
    await Promise.race([Promise.all(Array.from({ length: size }, takeCases)), aborted(signal)]);
  } finally {
    await pool.close();
  }
}
