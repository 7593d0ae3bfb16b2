import { type BlockMatrix, footprintLength } from './block-matrix.ts';
import { NONE } from './sparse/indices.ts';
import type { Vector } from './vector.ts';
import { MAX_CALLS, sharedWorkspace } from './workspace.ts';

/** The fields of `Spring` in kernels/layout.ts, counted in numbers. */
const STIFFNESS = 0;
const BIAS = 6;
const STRETCH = 9;
const RECORD = 14;
/** Its other fields, counted in indices. */
const RANK = 24;
const FOOTPRINT_AT = 25;
const ROWS_AT = 26;
const SLOPES_AT = 27;

/** The fewest springs that are worth handing to another thread. */
const CHUNK = 400;
/** In numbers. Threads that write nearer to each other than this slow each other down. */
const CACHE_LINE = 16;

/** How a spring acts on a system. */
interface Coupling {
  /** The distinct blocks that move it, which have `size` unknowns. */
  readonly blocks: Int32Array;
  readonly blockCount: number;
  readonly size: number;
  /** [size][3] each: the loads from a unit force in each of its directions, and how it stretches in them. */
  readonly rows: Float64Array;
  readonly slopes: Float64Array;
}

/** force = bias − spring · stretch. The first direction may pull on the others, but not they on it. */
interface LinearForce {
  readonly bias: Vector;
  readonly normalSpring: number;
  readonly spring10: number;
  readonly spring20: number;
  readonly spring11: number;
  readonly spring12: number;
  readonly spring22: number;
}

/**
 * Springs in three directions, whose couplings stay while their forces change from solve to solve. They are kept in the
 * workspace, so that all work for each unknown is done there, and last until other springs are laid out.
 */
export class Springs {
  private readonly workspace = sharedWorkspace();
  private lease = NONE;
  private count = 0;
  private largest = 0;

  get areLaidOut(): boolean {
    return this.lease === this.workspace.springs.lease;
  }

  /** Takes copies of couplings[0 .. count). None is engaged. */
  layOut(matrix: BlockMatrix, couplings: readonly Coupling[], count: number): void {
    const { workspace } = this;
    const region = workspace.springs;
    this.lease = region.take();
    this.count = count;
    this.largest = 0;
    for (let i = 0, end = RECORD * count; i < count; i++) {
      const { blocks, blockCount, size, rows, slopes } = couplings[i];
      const rowsAt = end + footprintLength(blockCount);
      const slopesAt = slopes === rows ? rowsAt : rowsAt + 3 * size;
      // Whole arrays are the quickest to copy. What they have to spare is overwritten by the next.
      workspace.reserve(region, 8 * (slopesAt + rows.length + slopes.length));
      const { floats, integers } = workspace;
      const origin = region.address >>> 3;
      matrix.describeFootprint(origin + end, blocks, blockCount);
      floats.set(rows, origin + rowsAt);
      if (slopes !== rows) floats.set(slopes, origin + slopesAt);
      const record = 2 * (origin + RECORD * i);
      integers[record + RANK] = 0;
      integers[record + FOOTPRINT_AT] = end;
      integers[record + ROWS_AT] = rowsAt;
      integers[record + SLOPES_AT] = slopesAt;
      this.largest = Math.max(this.largest, size);
      end = slopesAt + 3 * size;
    }
  }

  /** Gives the matrix the blocks that a spring needs, and notes where they are. That holds until it is next cleared. */
  connect(i: number, matrix: BlockMatrix, { blocks, blockCount }: Coupling): void {
    const { workspace } = this;
    matrix.openBlocks(blocks, blockCount);
    const footprintAt = workspace.integers[2 * this.recordOf(i) + FOOTPRINT_AT];
    matrix.placeFootprint(this.recordOf(0) + footprintAt);
  }

  /** Has a connected spring act in its first direction, or in all three. */
  engage(i: number, force: LinearForce, rank: 1 | 3): void {
    const { floats, integers } = this.workspace;
    const at = this.recordOf(i);
    integers[2 * at + RANK] = rank;
    floats[at + STIFFNESS] = force.normalSpring;
    floats[at + STIFFNESS + 1] = force.spring10;
    floats[at + STIFFNESS + 2] = force.spring20;
    floats[at + STIFFNESS + 3] = force.spring11;
    floats[at + STIFFNESS + 4] = force.spring12;
    floats[at + STIFFNESS + 5] = force.spring22;
    for (let k = 0; k < 3; k++) floats[at + BIAS + k] = force.bias[k];
  }

  release(i: number): void {
    this.workspace.integers[2 * this.recordOf(i) + RANK] = 0;
  }

  /** matrix += rows · spring · slopesᵀ and load += rows · bias, for all that are engaged. */
  addTo(matrix: BlockMatrix, load: Float64Array): void {
    const { workspace } = this;
    const { origin } = matrix;
    const at = this.stage(load);
    const { address } = workspace.springs;
    // Each call has rows of its own, and adds to them in the order of the springs, however many calls there are.
    const calls = this.countCalls();
    const rows = Math.ceil(load.length / calls);
    for (let call = 0; call < calls; call++) {
      const scratch = workspace.stage(3 * this.largest + CACHE_LINE);
      workspace.queue(address, this.count, 8 * origin, 8 * at, 8 * scratch, call * rows, (call + 1) * rows);
    }
    workspace.runBatch(workspace.main, 'addSprings');
    workspace.unstage();
    const { floats } = workspace;
    for (let i = 0; i < load.length; i++) load[i] = floats[at + i];
  }

  /** Finds slopesᵀ · x for all springs, engaged or not. */
  stretch(x: Float64Array): void {
    const { workspace } = this;
    const at = this.stage(x);
    const { count } = this;
    const size = Math.ceil(count / this.countCalls());
    for (let from = 0; from < count; from += size)
      workspace.queue(workspace.springs.address, from, Math.min(from + size, count), 8 * at);
    workspace.runBatch(workspace.main, 'stretchSprings');
    workspace.unstage();
  }

  /** What `stretch` found for one. */
  readStretch(out: Vector, i: number): void {
    const { floats } = this.workspace;
    const at = this.recordOf(i) + STRETCH;
    for (let k = 0; k < 3; k++) out[k] = floats[at + k];
  }

  private countCalls(): number {
    const { helpers } = this.workspace;
    return helpers ? Math.max(1, Math.min(MAX_CALLS, 2 * (helpers.count + 1), Math.floor(this.count / CHUNK))) : 1;
  }

  private recordOf(i: number): number {
    return (this.workspace.springs.address >>> 3) + RECORD * i;
  }

  private stage(values: Float64Array): number {
    if (!this.areLaidOut) throw new Error('other springs have taken the workspace');
    return this.workspace.stageCopy(values);
  }
}
