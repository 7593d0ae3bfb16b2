/**
 * The shared memory between a world's thread and one worker. Neither may return to its event loop in a step, so all
 * that they say goes through here: a request, and then its reply. Each is read while it is still being written.
 */
import type { Memory } from '../../math/workspace.ts';
import { Reader, Writer } from './tape.ts';

declare const WebAssembly: { Memory: new (limits: { initial: number; maximum: number; shared: true }) => Memory };

export interface Wiring {
  readonly signals: Int32Array;
  readonly request: Memory;
  readonly reply: Memory;
}

/** The places in `signals`. A bell changes whenever there is news for the side that waits on it. */
export const Signal = {
  state: 0,
  callerBell: 1,
  workerBell: 2,
  /** How many requests have been begun, and answered in full. */
  asked: 3,
  answered: 4,
  /** How many numbers of each can be read. */
  requestLength: 5,
  replyLength: 6,
  /** Whether the rest of the reply is no longer wanted. */
  cancelled: 7,
  /** Whether the worker may be making a call of a batch, and how many it has made. */
  helping: 8,
  helped: 9,
} as const;

export const State = { starting: 0, up: 1, dead: 2 } as const;

const PAGE_NUMBERS = 8192;
/** 1 GiB. */
const MAX_PAGES = 16384;
/** Looks at a bell before sleeping on it. They take some tens of microseconds, about as long as waking does. */
const SPINS = 5000;

/** WebAssembly's is the one shared memory that can grow in every browser. */
export function sharedMemory(maximum = MAX_PAGES): Memory {
  return new WebAssembly.Memory({ initial: 0, maximum, shared: true });
}

export function createWiring(): Wiring {
  const signals = new Int32Array(new SharedArrayBuffer(4 * Object.keys(Signal).length));
  return { signals, request: sharedMemory(), reply: sharedMemory() };
}

export function ring(signals: Int32Array, bell: number): void {
  Atomics.add(signals, bell, 1);
  Atomics.notify(signals, bell);
}

let maySleep = true;

/** Returns once a bell no longer reads `heard`. */
export function awaitBell(signals: Int32Array, bell: number, heard: number, patience = 1): void {
  for (let spins = 0; Atomics.load(signals, bell) === heard; spins++) {
    if (spins < patience * SPINS || !maySleep) continue;
    try {
      Atomics.wait(signals, bell, heard);
    } catch {
      // A page's main thread may only spin.
      maySleep = false;
    }
  }
}

/** All of a memory, grown to hold some numbers if it does not. */
export function viewOf(memory: Memory, length: number): Float64Array {
  // Growing by nothing also brings `buffer` up to date with what another thread has grown.
  const pages = memory.grow(0);
  const needed = Math.ceil(length / PAGE_NUMBERS);
  if (needed > pages) memory.grow(Math.max(needed, Math.min(2 * pages, MAX_PAGES)) - pages);
  return new Float64Array(memory.buffer);
}

export class Outbox extends Writer {
  private readonly signals: Int32Array;
  private readonly length: number;
  private readonly bell: number;

  constructor(wiring: Wiring, kind: 'request' | 'reply') {
    super((length) => viewOf(wiring[kind], length));
    this.signals = wiring.signals;
    this.length = Signal[`${kind}Length`];
    this.bell = kind === 'request' ? Signal.workerBell : Signal.callerBell;
  }

  /** Lets the other side read all that has been written. */
  send(): void {
    Atomics.store(this.signals, this.length, this.at);
    ring(this.signals, this.bell);
  }
}

export class Inbox extends Reader {
  /** How many numbers have come. */
  private received = 0;
  private isDetached = false;
  private readonly signals: Int32Array;
  private readonly memory: Memory;
  private readonly length: number;
  private readonly bell: number;

  constructor(wiring: Wiring, kind: 'request' | 'reply') {
    super();
    this.signals = wiring.signals;
    this.memory = wiring[kind];
    this.length = Signal[`${kind}Length`];
    this.bell = kind === 'request' ? Signal.workerBell : Signal.callerBell;
  }

  restart(): void {
    this.at = this.received = 0;
  }

  /** Whether there is more to read right now. */
  poll(): boolean {
    if (!this.isDetached) this.received = Atomics.load(this.signals, this.length);
    if (this.received > this.numbers.length) this.numbers = viewOf(this.memory, 0);
    return this.received > this.at;
  }

  /** Waits for more to read. Returns false if none will come. */
  wait(): boolean {
    const { signals, bell } = this;
    for (;;) {
      const heard = Atomics.load(signals, bell);
      const isOver = this.isDetached || isIdle(signals) || Atomics.load(signals, Signal.cancelled) === 1;
      if (this.poll()) return true;
      if (isOver) return false;
      awaitBell(signals, bell, heard);
    }
  }

  /** Goes on from a copy of what has come, so that the memory is free for another message. */
  detach(): void {
    this.poll();
    this.numbers = this.numbers.slice(0, this.received);
    this.isDetached = true;
  }
}

/** Whether the worker has answered all requests, or never will. */
export function isIdle(signals: Int32Array): boolean {
  const hasAnswered = Atomics.load(signals, Signal.answered) === Atomics.load(signals, Signal.asked);
  return hasAnswered || Atomics.load(signals, Signal.state) === State.dead;
}
