/** The workers of the process, which all worlds share. */
import { overLimit } from '../errors.ts';
import { theBoard } from './board.ts';
import { awaitBell, createWiring, Inbox, isIdle, Outbox, ring, Signal, State } from './line.ts';
import { requireThreads, spawn } from './spawn.ts';

/** One worker, as the thread that asks sees it. */
export class Link {
  readonly request: Outbox;
  /** To the last request. */
  reply: Inbox;
  /** Whether someone has yet to finish with `reply`. */
  private isRead = false;
  private readonly wiring = createWiring();
  readonly signals = this.wiring.signals;

  constructor(rank: number) {
    this.request = new Outbox(this.wiring, 'request');
    this.reply = new Inbox(this.wiring, 'reply');
    spawn({ wiring: this.wiring, board: theBoard(), rank });
  }

  get state(): number {
    return Atomics.load(this.signals, Signal.state);
  }

  /** Begins a request, and returns where its reply will be. Hand that to `finish`. */
  begin(kind: number): Inbox {
    const { signals } = this;
    for (let heard = Atomics.load(signals, Signal.callerBell); !isIdle(signals); ) {
      awaitBell(signals, Signal.callerBell, heard);
      heard = Atomics.load(signals, Signal.callerBell);
    }
    // A user's function may step one world from within the step of another.
    if (this.isRead) {
      this.reply.detach();
      this.reply = new Inbox(this.wiring, 'reply');
    }
    this.isRead = true;
    this.reply.restart();
    this.request.at = 0;
    Atomics.store(signals, Signal.requestLength, 0);
    Atomics.store(signals, Signal.replyLength, 0);
    Atomics.store(signals, Signal.cancelled, 0);
    Atomics.add(signals, Signal.asked, 1);
    this.request.number(kind);
    return this.reply;
  }

  /** Gives up whatever of a reply has not been read. */
  finish(reply: Inbox): void {
    if (reply !== this.reply || !this.isRead) return;
    this.isRead = false;
    if (isIdle(this.signals)) return;
    Atomics.store(this.signals, Signal.cancelled, 1);
    ring(this.signals, Signal.workerBell);
  }
}

export const pool: Link[] = [];

/** Sees to it that there are workers for so many threads, the caller's included. It does not wait for them. */
export function hireWorkers(threads: number): void {
  requireThreads(threads);
  try {
    for (let i = 0; i < threads - 1; i++) if (!pool[i] || pool[i].state === State.dead) pool[i] = new Link(i);
  } catch (error) {
    throw overLimit('world', 'threads', threads, `their shared memory could not be had (${error}), so use fewer`);
  }
}
