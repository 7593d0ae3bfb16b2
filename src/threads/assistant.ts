import { link, type Routine } from '../../math/workspace.ts';
import { type Board, make, Note, take } from './board.ts';
import { ring, Signal, viewOf } from './line.ts';
import { Reader } from './tape.ts';

/** A worker's side of the board. */
export class Assistant {
  private readonly board: Board;
  private readonly signals: Int32Array;
  private readonly rank: number;
  private readonly modules = new Map<number, Routine[]>();
  private length = 0;

  constructor(board: Board, signals: Int32Array, rank: number) {
    this.board = board;
    this.signals = signals;
    this.rank = rank;
  }

  /** Makes calls until none is left. Returns whether there were any. */
  help(): boolean {
    const { signals } = this;
    const { notes } = this.board;
    if (Atomics.load(notes, Note.left) === 0 || this.rank >= notes[Note.ranks]) return false;
    Atomics.store(signals, Signal.helping, 1);
    for (let call = take(notes); call >= 0; call = take(notes)) {
      make(notes, call, this.routine());
      Atomics.add(signals, Signal.helped, 1);
    }
    Atomics.store(signals, Signal.helping, 0);
    ring(signals, Signal.callerBell);
    return true;
  }

  private routine(): Routine {
    const { notes, workspace, library } = this.board;
    // This thread's instances may not have heard yet that the memory has grown.
    if (notes[Note.length] > this.length) this.length = viewOf(workspace, 0).length;
    let routines = this.modules.get(notes[Note.module]);
    if (!routines) {
      const shelf = new Reader(viewOf(library, 0));
      shelf.at = notes[Note.module];
      routines = Object.values(link(shelf.bytes(), workspace));
      this.modules.set(notes[Note.module], routines);
    }
    return routines[notes[Note.routine]];
  }
}
