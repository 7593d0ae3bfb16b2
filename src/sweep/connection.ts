/** A connection to a queue. It rides out short breaks, and fails for good once the server is silent for too long. */

import { setMaxListeners } from 'node:events';
import type * as BullMQ from 'bullmq';
import type { Redis } from 'ioredis';
import manifest from '../../package.json' with { type: 'json' };
import { type Address, QueueError, queueError } from './address.ts';
import type { Case } from './grid.ts';

/** Each release has a queue of its own, so that no table mixes the results of two. */
export const QUEUE_NAME = `cases-${manifest.version}`;
export const PREFIX = 'hawser';
export const RETRY_MS = 250;

/** The bundle is stored once for all the cases of a sweep. */
export interface JobData {
  readonly sweep: string;
  readonly set: Case['set'];
}

export function bundleKey(sweep: string): string {
  return `${PREFIX}:bundle:${sweep}`;
}

export class Connection {
  readonly bullmq: typeof BullMQ;
  readonly client: Redis;
  readonly address: Address;
  /** In seconds. */
  readonly patience: number;
  readonly #failure = new AbortController();
  readonly #watch: NodeJS.Timeout;
  #reconnects = false;

  static async open(address: Address, patience: number): Promise<Connection> {
    const [bullmq, { Redis }] = await libraries();
    const connection = new Connection(bullmq, Redis, address, patience);
    try {
      await connection.#connect();
      return connection;
    } catch (error) {
      connection.close();
      throw error;
    }
  }

  private constructor(bullmq: typeof BullMQ, Client: typeof Redis, address: Address, patience: number) {
    this.bullmq = bullmq;
    this.address = address;
    this.patience = patience;
    const { shown: _, ...server } = address;
    this.client = new Client({
      ...server,
      lazyConnect: true,
      connectTimeout: 1000 * patience,
      disconnectTimeout: RETRY_MS,
      maxRetriesPerRequest: null,
      retryStrategy: () => (this.#reconnects ? RETRY_MS : null),
    });
    this.client.on('error', (error) => this.notice(error));
    setMaxListeners(0, this.failure);

    // Ticks are counted and not the time, so that a machine that has slept does not blame the server.
    let silence = 0;
    this.#watch = setInterval(() => {
      if (silence++ >= patience) this.#fail(new Error(`no answer for ${patience} s`));
      else if (this.#reconnects)
        this.client.ping().then(
          () => (silence = 0),
          () => {},
        );
    }, 1000);
  }

  /** It aborts when the connection has failed for good, with a `QueueError` as its reason. */
  get failure(): AbortSignal {
    return this.#failure.signal;
  }

  /** Takes an error that a library reports. A break may mend, but not a refusal or a first attempt. */
  notice(error: Error): void {
    if (!this.#reconnects || error.name === 'ReplyError') this.#fail(error);
  }

  /** Waits for an answer of the server's, but not past a failure. Whatever it throws is a `QueueError`. */
  answer<T>(request: Promise<T>): Promise<T> {
    const { failure } = this;
    return new Promise((resolve, reject) => {
      const giveUp = (): void => reject(failure.reason);
      if (failure.aborted) giveUp();
      failure.addEventListener('abort', giveUp);
      request
        .then(resolve, (error) => reject(queueError(this.address, error)))
        .finally(() => failure.removeEventListener('abort', giveUp));
    });
  }

  close(): void {
    this.#reconnects = false;
    clearInterval(this.#watch);
    this.client.disconnect();
  }

  async #connect(): Promise<void> {
    await this.answer(this.client.connect());
    await this.answer(this.client.ping());
    this.#reconnects = true;
  }

  #fail(error: Error): void {
    this.#failure.abort(queueError(this.address, error));
  }
}

async function libraries(): Promise<[typeof BullMQ, { Redis: typeof Redis }]> {
  try {
    return await Promise.all([import('bullmq'), import('ioredis')]);
  } catch (error) {
    if (!/MODULE_NOT_FOUND/.test(String((error as NodeJS.ErrnoException).code))) throw error;
    throw new QueueError('--queue: BullMQ or ioredis is not installed; run npm install bullmq ioredis.');
  }
}
