/**
 * Where the caller's thread posts a batch of calls to kernels in its workspace. It takes calls from there itself, and
 * so does any worker that is idle. Nobody waits for a worker that has not taken one.
 */
import { ARGUMENTS, callWith, MAX_CALLS, type Memory, type Routine } from '../../math/workspace.ts';
import { sharedMemory } from './line.ts';

export interface Board {
  readonly notes: Int32Array;
  readonly workspace: Memory;
  /** The code of each module that has been in a batch. */
  readonly library: Memory;
}

/** The places in `notes`. */
export const Note = {
  /** The calls that nobody has taken. */
  left: 0,
  /** Workers below this rank may help. */
  ranks: 1,
  /** Where the module is in the library, and which of its exports to call. */
  module: 2,
  routine: 3,
  /** The workspace's length in numbers. */
  length: 4,
  results: 5,
  calls: 5 + MAX_CALLS,
} as const;

/** 4 GiB, all that WebAssembly can address, and what a small device can set aside. */
const MAX_PAGES = 65536;
const FEWER_PAGES = 8192;
let board: Board | undefined;

export function theBoard(): Board {
  board ??= {
    notes: new Int32Array(new SharedArrayBuffer(4 * (Note.calls + ARGUMENTS * MAX_CALLS))),
    workspace: largestMemory(),
    library: sharedMemory(),
  };
  return board;
}

function largestMemory(): Memory {
  try {
    return sharedMemory(MAX_PAGES);
  } catch {
    return sharedMemory(FEWER_PAGES);
  }
}

/** Takes a call that is left, and returns its index or −1. The batch stays posted until that call has been made. */
export function take(notes: Int32Array): number {
  for (;;) {
    const left = Atomics.load(notes, Note.left);
    if (left === 0 || Atomics.compareExchange(notes, Note.left, left, left - 1) === left) return left - 1;
  }
}

export function make(notes: Int32Array, call: number, routine: Routine): void {
  notes[Note.results + call] = callWith(routine, notes, Note.calls + ARGUMENTS * call);
}
