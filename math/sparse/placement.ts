import type { BlockPattern } from './block-pattern.ts';
import type { FactorStructure } from './factor-structure.ts';
import { NONE, withRoom } from './indices.ts';

/** The fields of `Move` in kernels/layout.ts. */
const MOVE_FIELDS = 6;
/** The source of the moves that pad the diagonal: a matrix keeps a 1 just before its values. */
export const UNIT = -1;

/**
 * The moves that copy a matrix's blocks to their places in its factor.
 * An unsymmetric factor is two sets of panels of one structure: L, then the transpose of U.
 */
export class Placement {
  /** [moveCount][MOVE_FIELDS] */
  moves: Int32Array;
  moveCount = 0;
  /** How many of the pattern's entries have their moves. */
  entries = 0;
  private readonly pattern: BlockPattern;
  private readonly structure: FactorStructure;
  private readonly symmetric: boolean;

  constructor(pattern: BlockPattern, structure: FactorStructure, symmetric: boolean) {
    this.pattern = pattern;
    this.structure = structure;
    this.symmetric = symmetric;
    this.moves = new Int32Array(MOVE_FIELDS * (pattern.count + (symmetric ? 0 : pattern.sizes.length)));
    for (let block = 0; block < pattern.sizes.length; block++) {
      const size = pattern.sizes[block];
      if (size % 2 === 0) continue;
      this.append(UNIT, 1, 1, structure.locate(block, block) + size * (structure.stride(block) + 1), 0, 0);
    }
    this.extend();
  }

  /** Adds the entries that the pattern has gained. Returns false if the factor has no place for one. */
  extend(): boolean {
    const { structure, symmetric } = this;
    const { count, sizes, rows, columns, starts } = this.pattern;
    for (; this.entries < count; this.entries++) {
      const row = rows[this.entries];
      const column = columns[this.entries];
      const from = starts[this.entries];
      const isLower = structure.place[row] >= structure.place[column];
      const to = isLower ? structure.locate(row, column) : structure.locate(column, row);
      if (to === NONE) return false;
      if (isLower) this.append(from, sizes[row], sizes[column], to, 1, structure.stride(column));
      if (!isLower || (row === column && !symmetric)) {
        const transposed = symmetric ? to : to + structure.valueCount;
        this.append(from, sizes[row], sizes[column], transposed, structure.stride(row), 1);
      }
    }
    return true;
  }

  private append(from: number, rows: number, columns: number, to: number, rowStep: number, columnStep: number): void {
    const at = MOVE_FIELDS * this.moveCount++;
    this.moves = withRoom(this.moves, at + MOVE_FIELDS);
    const { moves } = this;
    moves[at] = from;
    moves[at + 1] = rows;
    moves[at + 2] = columns;
    moves[at + 3] = to;
    moves[at + 4] = rowStep;
    moves[at + 5] = columnStep;
  }
}
