import type { Archive } from './archive.ts';
import { BlockPattern } from './sparse/block-pattern.ts';
import { NONE, withRoom } from './sparse/indices.ts';
import { UNIT } from './sparse/placement.ts';
import { sharedWorkspace } from './workspace.ts';

/** A block is stale once nothing has written it for this many steps. */
const STALE_STEPS = 8;
/** Stale blocks stay until they are this share of those off the diagonal, since dropping them costs a reordering. */
const STALE_SHARE = 1 / 8;
/** Numbers before the first block. */
const LEAD = 2;

/** [count][count] where the blocks last opened start among the values. */
let opened: Int32Array = new Int32Array(16);

/** The numbers that a `Footprint` of kernels/layout.ts takes up, for so many blocks. */
export function footprintLength(count: number): number {
  return (3 + count * (2 + count)) >> 1;
}

/**
 * A square sparse matrix of dense blocks, which come into being when first written. A symmetric matrix
 * stores its lower triangle. An unsymmetric one stores both, and its pattern is symmetric all the same.
 *
 * Its values are in the workspace, where kernels add to them. They last until another matrix is cleared or first used.
 */
export class BlockMatrix {
  readonly symmetric: boolean;
  /** The number of unknowns. */
  readonly size: number;
  /** [blocks + 1] the first unknown of each block. */
  readonly offsets: Int32Array;
  /** Replaced by `prune`; otherwise it only grows. */
  pattern: BlockPattern;
  /** [blocks] the entry that joins each block to the next, if they are of one chain. */
  private readonly links: Int32Array;
  /** The entries that are never dropped: the diagonal and the links. */
  private readonly permanent: number;
  private readonly workspace = sharedWorkspace();
  private lease = NONE;
  private savedCount = 0;
  private step = 0;

  /** `chains` are the lengths of the runs of blocks, from the first on, in which each is tied to the next. */
  constructor(blockSizes: ArrayLike<number>, symmetric: boolean, chains: readonly number[] = []) {
    this.symmetric = symmetric;
    this.offsets = new Int32Array(blockSizes.length + 1);
    for (let block = 0; block < blockSizes.length; block++) {
      this.offsets[block + 1] = this.offsets[block] + blockSizes[block];
    }
    this.size = this.offsets[blockSizes.length];
    this.pattern = new BlockPattern(Int32Array.from(blockSizes));
    this.links = new Int32Array(blockSizes.length);
    let end = 0;
    for (const length of chains) {
      end += length;
      for (let block = end - length; block < end - 1; block++) {
        this.links[block] = this.pattern.add(block + 1, block);
        if (!symmetric) this.pattern.add(block, block + 1);
      }
    }
    this.permanent = this.pattern.count;
  }

  /**
   * Where the values start in the workspace's `floats`: each block row-major, where `pattern` says. In a symmetric
   * matrix, whatever a diagonal block holds above the diagonal is ignored. It moves when a region grows.
   */
  get origin(): number {
    const { matrix } = this.workspace;
    if (this.lease === NONE) this.clear();
    else if (this.lease !== matrix.lease) throw new Error('another matrix has taken the workspace');
    return matrix.address / 8 + LEAD;
  }

  /** Where a diagonal block is in `floats`. The later ones follow it. */
  diagonalAt(block: number): number {
    return this.origin + this.pattern.starts[block];
  }

  /** The same for the block below it in a chain. If the matrix is unsymmetric, each is followed by its mirror image. */
  linkAt(block: number): number {
    return this.origin + this.pattern.starts[this.links[block]];
  }

  /** Zeroes the values and keeps the pattern. */
  clear(): void {
    this.lease = this.workspace.matrix.take();
    this.zeroFrom(0);
    this.workspace.floats[this.origin + UNIT] = 1;
  }

  /** Remembers the values, until the next `clear`. */
  save(): void {
    const { workspace, origin } = this;
    this.savedCount = this.pattern.valueCount;
    workspace.reserve(workspace.savedMatrix, 8 * this.savedCount);
    workspace.floats.copyWithin(workspace.savedMatrix.address / 8, origin, origin + this.savedCount);
  }

  /** Goes back to the saved values. Blocks created since become zero. */
  restore(): void {
    const { workspace, origin, savedCount } = this;
    const saved = workspace.savedMatrix.address / 8;
    workspace.floats.copyWithin(origin, saved, saved + savedCount);
    this.zeroFrom(savedCount);
  }

  /**
   * M += local, a dense row-major square matrix over `count` consecutive blocks from `first`.
   * A symmetric matrix reads only its lower triangle.
   */
  addDense(first: number, count: number, local: Float64Array): void {
    const { offsets, symmetric } = this;
    const origin = offsets[first];
    const stride = offsets[first + count] - origin;
    for (let row = first; row < first + count; row++) {
      const height = offsets[row + 1] - offsets[row];
      for (let column = first; column < (symmetric ? row + 1 : first + count); column++) {
        const width = offsets[column + 1] - offsets[column];
        const triangular = symmetric && row === column;
        let to = this.touch(row, column);
        let from = (offsets[row] - origin) * stride + offsets[column] - origin;
        const values = this.workspace.floats;
        for (let i = 0; i < height; i++, to += width, from += stride) {
          if (width === 6 && !triangular) addSix(values, to, local, from);
          else for (let j = triangular ? i : width - 1; j >= 0; j--) values[to + j] += local[from + j];
        }
      }
    }
  }

  /**
   * M += Σₖ leftₖ ⊗ rightₖ over the distinct blocks[0 .. count), in any order. `left` and `right` are
   * [unknowns of those blocks][rank]. For a symmetric matrix the sum must be symmetric.
   */
  addProduct(blocks: Int32Array, count: number, left: Float64Array, right: Float64Array, rank: number): void {
    const { workspace, origin } = this;
    this.openBlocks(blocks, count);
    const footprint = workspace.stage(footprintLength(count));
    const leftAt = workspace.stageCopy(left);
    const rightAt = workspace.stageCopy(right);
    const scratch = workspace.stage(right.length + 1);
    this.describeFootprint(footprint, blocks, count);
    this.placeFootprint(footprint);
    workspace.kernels.addLowRank(8 * origin, 8 * footprint, 8 * leftAt, 8 * rightAt, rank, 8 * scratch);
    workspace.unstage();
  }

  /** Writes which unknowns some blocks have, as a `Footprint` at an index of the workspace's `floats`. */
  describeFootprint(at: number, blocks: Int32Array, count: number): void {
    const { offsets } = this;
    const { integers } = this.workspace;
    let size = 0;
    for (let i = 0; i < count; i++) {
      const first = offsets[blocks[i]];
      const length = offsets[blocks[i] + 1] - first;
      integers[2 * at + 2 + i] = first;
      integers[2 * at + 2 + count + i] = length;
      size += length;
    }
    integers[2 * at] = count;
    integers[2 * at + 1] = size;
  }

  /** Gets ready for a kernel to write all that joins some blocks. It may move the regions that follow the matrix. */
  openBlocks(blocks: Int32Array, count: number): void {
    const { symmetric } = this;
    opened = withRoom(opened, count * count);
    const starts = opened;
    for (let i = 0; i < count; i++) {
      for (let j = 0; j < count; j++)
        starts[i * count + j] = symmetric && blocks[j] > blocks[i] ? NONE : this.open(blocks[i], blocks[j]);
    }
  }

  /** Completes the footprint of the blocks last opened. */
  placeFootprint(at: number): void {
    const { integers } = this.workspace;
    const count = integers[2 * at];
    const starts = opened;
    for (let i = 0; i < count * count; i++) integers[2 * (at + 1 + count) + i] = starts[i];
  }

  /** M += local, a dense row-major square matrix over the distinct blocks[0 .. count), in any order. */
  addScattered(blocks: Int32Array, count: number, local: Float64Array): void {
    const { sizes } = this.pattern;
    let stride = 0;
    for (let i = 0; i < count; i++) stride += sizes[blocks[i]];
    for (let i = 0, top = 0; i < count; top += sizes[blocks[i++]]) {
      for (let j = 0, left = 0; j < count; left += sizes[blocks[j++]]) {
        if (this.symmetric && blocks[j] > blocks[i]) continue;
        const width = sizes[blocks[j]];
        let to = this.touch(blocks[i], blocks[j]);
        const values = this.workspace.floats;
        for (let row = top; row < top + sizes[blocks[i]]; row++, to += width) {
          for (let k = 0; k < width; k++) values[to + k] += local[row * stride + left + k];
        }
      }
    }
  }

  scaleDiagonal(factor: number): void {
    const { origin } = this;
    const { floats } = this.workspace;
    const { sizes, starts } = this.pattern;
    for (let block = 0; block < sizes.length; block++) {
      for (let i = 0; i < sizes[block]; i++) floats[origin + starts[block] + i * (sizes[block] + 1)] *= factor;
    }
  }

  /** Gives a value to each entry of the diagonal that is zero. */
  fillDiagonal(value: number): void {
    const { origin } = this;
    const { floats } = this.workspace;
    const { sizes, starts } = this.pattern;
    for (let block = 0; block < sizes.length; block++) {
      for (let i = 0; i < sizes[block]; i++) floats[origin + starts[block] + i * (sizes[block] + 1)] ||= value;
    }
  }

  negate(): void {
    const { origin } = this;
    const { floats } = this.workspace;
    for (let i = origin, end = origin + this.pattern.valueCount; i < end; i++) floats[i] = -floats[i];
  }

  /** out = M x. They must be different arrays. */
  multiply(out: Float64Array, x: Float64Array): void {
    const { offsets, origin, symmetric } = this;
    const values = this.workspace.floats;
    const { count, rows, columns, starts } = this.pattern;
    out.fill(0, 0, this.size);
    for (let entry = 0; entry < count; entry++) {
      const left = offsets[columns[entry]];
      const right = offsets[columns[entry] + 1];
      const bottom = offsets[rows[entry] + 1];
      for (let i = offsets[rows[entry]], at = origin + starts[entry] - left; i < bottom; i++, at += right - left) {
        let sum = 0;
        if (symmetric) {
          const mirrored = x[i];
          for (let j = left, end = Math.min(right, i); j < end; j++) {
            sum += values[at + j] * x[j];
            out[j] += values[at + j] * mirrored;
          }
          if (i < right) sum += values[at + i] * mirrored;
        } else {
          for (let j = left; j < right; j++) sum += values[at + j] * x[j];
        }
        out[i] += sum;
      }
    }
  }

  /** Call once a time step, before `clear`. Drops the blocks that nothing writes any more, once they are many. */
  prune(): void {
    const { permanent } = this;
    const { count, sizes, rows, columns, written } = this.pattern;
    const oldest = ++this.step - STALE_STEPS;
    let stale = 0;
    for (let entry = permanent; entry < count; entry++) if (written[entry] < oldest) stale++;
    if (stale <= STALE_SHARE * (count - sizes.length)) return;

    const kept = new BlockPattern(sizes);
    for (let entry = sizes.length; entry < count; entry++) {
      if (entry >= permanent && written[entry] < oldest) continue;
      const moved = kept.add(rows[entry], columns[entry]);
      kept.written[moved] = written[entry];
    }
    this.pattern = kept;
  }

  /** The pattern, and how long ago each block was written. Load it only into a new matrix. */
  persist(archive: Archive): void {
    const { pattern } = this;
    this.step = archive.number(this.step);
    const count = archive.number(pattern.count);
    for (let entry = this.permanent; entry < count; entry++) {
      const row = archive.number(pattern.rows[entry]);
      const column = archive.number(pattern.columns[entry]);
      if (archive.loading) pattern.add(row, column);
      pattern.written[entry] = archive.number(pattern.written[entry]);
    }
  }

  /** One scalar entry. Slow: meant for tests. */
  get(row: number, column: number): number {
    if (this.symmetric && column > row) return this.get(column, row);
    const { offsets, pattern, origin } = this;
    const rowBlock = offsets.findLastIndex((offset) => offset <= row);
    const columnBlock = offsets.findLastIndex((offset) => offset <= column);
    const entry = pattern.find(rowBlock, columnBlock);
    if (entry < 0) return 0;
    const within = (row - offsets[rowBlock]) * pattern.sizes[columnBlock] + column - offsets[columnBlock];
    return this.workspace.floats[origin + pattern.starts[entry] + within];
  }

  /** Where a block about to be written starts in the workspace's `floats`, which this may replace. */
  private touch(row: number, column: number): number {
    return this.origin + this.open(row, column);
  }

  /** The same among the values. */
  private open(row: number, column: number): number {
    const { pattern } = this;
    let entry = pattern.find(row, column);
    if (entry < 0) {
      entry = pattern.add(row, column);
      this.zeroFrom(pattern.starts[entry]);
    }
    pattern.written[entry] = this.step;
    return pattern.starts[entry];
  }

  private zeroFrom(first: number): void {
    const { workspace, origin } = this;
    const { valueCount } = this.pattern;
    workspace.reserve(workspace.matrix, 8 * (LEAD + valueCount));
    workspace.floats.fill(0, origin + first, origin + valueCount);
  }
}

/** A row of the commonest block. */
function addSix(into: Float64Array, to: number, values: Float64Array, from: number): void {
  into[to] += values[from];
  into[to + 1] += values[from + 1];
  into[to + 2] += values[from + 2];
  into[to + 3] += values[from + 3];
  into[to + 4] += values[from + 4];
  into[to + 5] += values[from + 5];
}
