// How the kernels' data lie in memory. sparse/factor-structure.ts, sparse/placement.ts, block-matrix.ts and springs.ts
// write these records.

/** The bytes of an index, of a number, and of a pair of numbers: one SIMD vector. */
export const INDEX: usize = 4;
export const NUMBER: usize = 8;
export const PAIR: usize = 16;

/** Consecutive columns of the factor that have the same rows. Rows and columns are counted in pairs. */
@unmanaged
export class Panel {
  first: u32;
  width: u32;
  height: u32;
  rowsAt: u32;
  valuesAt: u32;

  /** The address of its column-major part of L. */
  get values(): usize {
    return lower + NUMBER * this.valuesAt;
  }

  /** The address of its list of row pairs. */
  get rows(): usize {
    return rowLists + INDEX * this.rowsAt;
  }

  /** The bytes from one column to the next. */
  get stride(): usize {
    return PAIR * this.height;
  }
}

/** A copy of one row-major block of the matrix into the factor. All is counted in numbers. */
@unmanaged
export class Move {
  from: i32;
  rows: u32;
  columns: u32;
  to: u32;
  rowStep: u32;
  columnStep: u32;
}

/** Some blocks of unknowns. The record goes on with [count] first unknowns, [count] sizes and [count][count] starts. */
@unmanaged
export class Footprint {
  count: u32;
  size: u32;

  firstOf(block: u32): u32 {
    return this.listed(block);
  }

  startsIn(block: u32, low: u32, high: u32): bool {
    return this.firstOf(block) - low < high - low;
  }

  sizeOf(block: u32): u32 {
    return this.listed(this.count + block);
  }

  /** Where the block that joins two of them is among the matrix's values. Negative if only its mirror image is stored. */
  startOf(row: u32, column: u32): i32 {
    return this.listed(this.count * (2 + row) + column);
  }

  private listed(i: u32): u32 {
    return indexAt(changetype<usize>(this) + offsetof<Footprint>(), i);
  }
}

/** force = bias − k · stretch. Its footprint, rows and slopes lie so many numbers from the first spring. */
@unmanaged
export class Spring {
  k00: f64;
  k10: f64;
  k20: f64;
  k11: f64;
  k12: f64;
  k22: f64;
  bias0: f64;
  bias1: f64;
  bias2: f64;
  stretch0: f64;
  stretch1: f64;
  stretch2: f64;
  /** In how many directions it acts: 0, 1 or 3. */
  rank: u32;
  footprintAt: u32;
  rowsAt: u32;
  slopesAt: u32;
}

let panels: usize = 0;
let rowLists: usize = 0;
let panelIndices: usize = 0;
export let panelCount: u32 = 0;
/** The address of L. It has a unit diagonal, whose place holds the reciprocals of the pivots. */
export let lower: usize = 0;
/** The bytes from an entry of L to the same entry of Uᵀ. Zero if the matrix is symmetric, where Uᵀ = L D. */
export let upperShift: usize = 0;

/** Says where the structure and the factor lie, for all later calls. */
export function describe(records: usize, count: u32, rows: usize, panelOf: usize, values: usize, shift: usize): void {
  panels = records;
  panelCount = count;
  rowLists = rows;
  panelIndices = panelOf;
  lower = values;
  upperShift = shift;
}

export function indexAt(list: usize, i: u32): u32 {
  return load<u32>(list + INDEX * i);
}

export function panelAt(i: u32): Panel {
  return changetype<Panel>(panels + offsetof<Panel>() * i);
}

export function indexHolding(columnPair: u32): u32 {
  return indexAt(panelIndices, columnPair);
}

export function panelHolding(columnPair: u32): Panel {
  return panelAt(indexHolding(columnPair));
}
