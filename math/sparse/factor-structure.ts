import type { Graph } from './block-pattern.ts';
import { invert, NONE } from './indices.ts';

/** Panels stop growing at this many pairs of columns, so that one stays in the cache while it is applied. */
const WIDEST_PANEL = 24;

/** The fields of a panel's record, as `Panel` in kernels/layout.ts has them. */
const FIRST = 0;
const WIDTH = 1;
const HEIGHT = 2;
const ROWS_AT = 3;
const VALUES_AT = 4;
const PANEL_FIELDS = 5;

/**
 * The symbolic factorisation: where the triangular factor is not zero, for one elimination order.
 *
 * Each block is padded to an even size, and rows and columns are counted in pairs, the width of a SIMD vector.
 * Consecutive columns with the same rows form a panel (a supernode): a dense column-major matrix of those
 * rows, which begin with the panel's own columns.
 */
export class FactorStructure {
  /** [blocks] the blocks in order of elimination, and each block's place in that order. */
  readonly order: Int32Array;
  readonly place: Int32Array;
  /** [blocks + 1] the first pair at each place. */
  readonly firstPair: Int32Array;
  /** [pairs] the panel that holds each pair of columns. */
  readonly panelOf: Int32Array;
  /** [panels][PANEL_FIELDS] */
  readonly panels: Int32Array;
  /** The row pairs of each panel in turn, rising. */
  readonly rows: Int32Array;
  panelCount = 0;
  /** The numbers in all panels, and in the largest. */
  valueCount = 0;
  largestPanel = 0;
  /** The products of 2×2 tiles that one factorisation takes. */
  work = 0;
  private rowCount = 0;

  constructor(graph: Graph, sizes: Int32Array, order: Int32Array) {
    this.order = order;
    this.place = invert(order);
    this.firstPair = new Int32Array(order.length + 1);
    for (let i = 0; i < order.length; i++) this.firstPair[i + 1] = this.firstPair[i] + ((sizes[order[i]] + 1) >> 1);
    this.panelOf = new Int32Array(this.firstPair[order.length]);
    this.panels = this.formPanels(graph);
    this.rows = this.listRows(graph);
  }

  /** The index of a block's first unknown among the padded unknowns, in order of elimination. */
  firstUnknown(block: number): number {
    return 2 * this.firstPair[this.place[block]];
  }

  /** The panel that holds a panel's first row below the diagonal, or NONE. It is always a later one. */
  parentOf(panel: number): number {
    const { panels } = this;
    const record = PANEL_FIELDS * panel;
    if (panels[record + HEIGHT] === panels[record + WIDTH]) return NONE;
    return this.panelOf[this.rows[panels[record + ROWS_AT] + panels[record + WIDTH]]];
  }

  /** About a panel's part of `work`. */
  workOf(panel: number): number {
    const width = this.panels[PANEL_FIELDS * panel + WIDTH];
    return (width * (this.panels[PANEL_FIELDS * panel + HEIGHT] - (width - 1) / 2) ** 2) / 2;
  }

  /** The distance between the columns of a block, in the factor's values. */
  stride(column: number): number {
    return 2 * this.panels[this.recordOf(column) + HEIGHT];
  }

  /** Where a block starts in the factor's values, or NONE. `row` must not be eliminated before `column`. */
  locate(row: number, column: number): number {
    const { panels, rows } = this;
    const record = this.recordOf(column);
    const top = panels[record + ROWS_AT];
    const pair = this.firstPair[this.place[row]];
    let low = top;
    for (let high = top + panels[record + HEIGHT] - 1; low < high; ) {
      const middle = (low + high) >> 1;
      if (rows[middle] < pair) low = middle + 1;
      else high = middle;
    }
    if (rows[low] !== pair) return NONE;
    const columnsBefore = this.firstUnknown(column) - 2 * panels[record + FIRST];
    return panels[record + VALUES_AT] + columnsBefore * 2 * panels[record + HEIGHT] + 2 * (low - top);
  }

  private recordOf(column: number): number {
    return PANEL_FIELDS * this.panelOf[this.firstPair[this.place[column]]];
  }

  /**
   * The elimination tree, and the number of row pairs below each diagonal block, both by place.
   * Row i of the factor is the union of the tree's paths from i's earlier neighbours up to i (Liu, 1990).
   */
  private eliminationTree({ starts, neighbours }: Graph): { parent: Int32Array; below: Int32Array } {
    const { order, place, firstPair } = this;
    const parent = new Int32Array(order.length).fill(NONE);
    const below = new Int32Array(order.length);
    const lastRow = new Int32Array(order.length);
    for (let row = 0; row < order.length; row++) {
      const pairs = firstPair[row + 1] - firstPair[row];
      for (let at = starts[order[row]], end = starts[order[row] + 1]; at < end; at++) {
        for (let column = place[neighbours[at]]; column < row && lastRow[column] !== row; column = parent[column]) {
          lastRow[column] = row;
          below[column] += pairs;
          if (parent[column] === NONE) parent[column] = row;
        }
      }
    }
    return { parent, below };
  }

  private formPanels(graph: Graph): Int32Array {
    const { order, firstPair, panelOf } = this;
    const { parent, below } = this.eliminationTree(graph);
    const panels = new Int32Array(PANEL_FIELDS * order.length);
    for (let begin = 0, end = 1; end <= order.length; end++) {
      const width = firstPair[end] - firstPair[begin];
      const sameRows = parent[end - 1] === end && below[end - 1] === below[end] + firstPair[end + 1] - firstPair[end];
      if (sameRows && width < WIDEST_PANEL) continue;

      const height = width + below[end - 1];
      const record = PANEL_FIELDS * this.panelCount;
      panels[record + FIRST] = firstPair[begin];
      panels[record + WIDTH] = width;
      panels[record + HEIGHT] = height;
      panels[record + ROWS_AT] = this.rowCount;
      panels[record + VALUES_AT] = this.valueCount;
      for (let column = 0; column < width; column++) {
        panelOf[firstPair[begin] + column] = this.panelCount;
        this.work += ((height - column) * (height - column + 1)) / 2;
      }
      this.panelCount++;
      this.rowCount += height;
      this.valueCount += 4 * width * height;
      this.largestPanel = Math.max(this.largestPanel, 4 * width * height);
      begin = end;
    }
    return panels.subarray(0, PANEL_FIELDS * this.panelCount);
  }

  /** Walks the same paths as `eliminationTree`, a panel at a time, and hands each row to the panels on them. */
  private listRows({ starts, neighbours }: Graph): Int32Array {
    const { order, place, firstPair, panelOf, panels } = this;
    const rows = new Int32Array(this.rowCount);
    const filled = new Int32Array(this.panelCount);
    const lastRow = new Int32Array(this.panelCount).fill(NONE);
    for (let row = 0; row < order.length; row++) {
      const first = starts[order[row]];
      // One turn more than there are neighbours, for the diagonal. It comes first, so that every path ends there.
      for (let at = first - 1, end = starts[order[row] + 1]; at < end; at++) {
        const column = at < first ? row : place[neighbours[at]];
        if (column > row) continue;
        for (let panel = panelOf[firstPair[column]]; lastRow[panel] !== row; ) {
          const top = panels[PANEL_FIELDS * panel + ROWS_AT];
          const width = panels[PANEL_FIELDS * panel + WIDTH];
          lastRow[panel] = row;
          for (let pair = firstPair[row]; pair < firstPair[row + 1]; pair++) rows[top + filled[panel]++] = pair;
          // A panel's parent holds its first row below the diagonal.
          if (filled[panel] > width) panel = panelOf[rows[top + width]];
        }
      }
    }
    return rows;
  }
}
