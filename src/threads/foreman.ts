import { ARGUMENTS, type Helpers, type Program, type Routines, sharedWorkspace } from '../../math/workspace.ts';
import { HawserError } from '../errors.ts';
import { make, Note, take, theBoard } from './board.ts';
import { awaitBell, ring, Signal, State, viewOf } from './line.ts';
import { type Link, pool } from './pool.ts';
import { forSharedMemory } from './shared-import.ts';
import { Writer } from './tape.ts';

/** A call is short, so this thread spins this many times as long for one as for an island. */
const PATIENCE = 10;

/** By a module's code: where it is in the board's library, and the names of its exports. */
const shelved = new Map<Uint8Array, { readonly at: number; readonly names: readonly string[] }>();
let library: Writer | undefined;

/** The caller's side of the board: it shares the workspace's batches with the first so many workers. */
export class Foreman implements Helpers {
  readonly count: number;
  /** By rank: how many calls each had made when it was last asked. */
  private readonly helped: number[];

  constructor(count: number) {
    this.count = count;
    this.helped = new Array(count).fill(0);
  }

  /** Does some work with their help. Only then does the workspace become shared memory, which is slower to copy. */
  assist(work: () => void): void {
    const workspace = sharedWorkspace();
    const before = workspace.helpers;
    workspace.share(theBoard().workspace, forSharedMemory);
    workspace.helpers = this;
    for (let rank = 0; rank < this.count; rank++) this.helped[rank] -= callsOf(rank);
    try {
      work();
    } finally {
      for (let rank = 0; rank < this.count; rank++) this.helped[rank] += callsOf(rank);
      workspace.helpers = before;
    }
  }

  /** Whether a worker has made a call since this was last asked. */
  hasHelped(rank: number): boolean {
    const calls = this.helped[rank];
    this.helped[rank] = 0;
    return calls !== 0;
  }

  run({ code, exports: routines }: Program<Routines>, name: string, calls: Int32Array, count: number): number {
    const { notes } = theBoard();
    const { at, names } = shelved.get(code) ?? shelve(code, routines);
    notes[Note.ranks] = this.count;
    notes[Note.module] = at;
    notes[Note.routine] = names.indexOf(name);
    notes[Note.length] = sharedWorkspace().floats.length;
    for (let i = 0; i < ARGUMENTS * count; i++) notes[Note.calls + i] = calls[i];
    Atomics.store(notes, Note.left, count);
    for (let rank = 0; rank < this.count; rank++) ring(pool[rank].signals, Signal.workerBell);
    for (let call = take(notes); call >= 0; call = take(notes)) make(notes, call, routines[name]);
    let isWhole = true;
    for (const link of pool) isWhole = awaitCall(link) && isWhole;
    if (!isWhole)
      throw new HawserError(
        'limit-exceeded',
        'a worker stopped in the middle of its work, so the step was undone; try it again',
      );
    let result = 0;
    for (let call = 0; call < count; call++) result = Math.max(result, notes[Note.results + call]);
    return result;
  }
}

const callsOf = (rank: number): number => Atomics.load(pool[rank].signals, Signal.helped);

function shelve(code: Uint8Array, routines: Routines): { at: number; names: readonly string[] } {
  library ??= new Writer((length) => viewOf(theBoard().library, length));
  const place = { at: library.at, names: Object.keys(routines) };
  library.bytes(forSharedMemory(code));
  shelved.set(code, place);
  return place;
}

/** Waits for any call that a worker is making. Returns false if it died in one. */
function awaitCall(link: Link): boolean {
  const { signals } = link;
  for (;;) {
    const heard = Atomics.load(signals, Signal.callerBell);
    if (Atomics.load(signals, Signal.helping) === 0) return true;
    if (link.state === State.dead) return Atomics.exchange(signals, Signal.helping, 0) === 0;
    awaitBell(signals, Signal.callerBell, heard, PATIENCE);
  }
}
