import { NONE, withRoom } from './indices.ts';

/** Which blocks touch which. The neighbours of block b are neighbours[starts[b] .. starts[b + 1]). */
export interface Graph {
  readonly starts: Int32Array;
  readonly neighbours: Int32Array;
}

/** The blocks that a matrix stores, called entries, in order of creation. Entry b is diagonal block b. */
export class BlockPattern {
  /** [blocks] */
  readonly sizes: Int32Array;
  count = 0;
  /** [entries] each. */
  rows: Int32Array;
  columns: Int32Array;
  /** [entries] the step in which each was last written. */
  written: Int32Array;
  /** [entries + 1] where the values of each start. */
  starts: Int32Array;
  /** A chained hash table: [a power of two] the first entry of each bucket, and [entries] the next one. */
  private buckets: Int32Array;
  private next: Int32Array;

  constructor(sizes: Int32Array) {
    const capacity = 2 ** Math.ceil(Math.log2(2 * sizes.length + 1));
    this.sizes = sizes;
    this.rows = new Int32Array(capacity);
    this.columns = new Int32Array(capacity);
    this.written = new Int32Array(capacity);
    this.starts = new Int32Array(capacity + 1);
    this.buckets = new Int32Array(capacity).fill(NONE);
    this.next = new Int32Array(capacity);
    for (let block = 0; block < sizes.length; block++) this.add(block, block);
  }

  get valueCount(): number {
    return this.starts[this.count];
  }

  /** The entry of a block, or NONE. */
  find(row: number, column: number): number {
    if (row === column) return row;
    let entry = this.buckets[this.bucket(row, column)];
    while (entry !== NONE && (this.rows[entry] !== row || this.columns[entry] !== column)) entry = this.next[entry];
    return entry;
  }

  /** Appends a block that is not there yet, and returns its entry. */
  add(row: number, column: number): number {
    if (this.count === this.buckets.length) this.grow();
    const entry = this.count++;
    this.rows[entry] = row;
    this.columns[entry] = column;
    this.starts[entry + 1] = this.starts[entry] + this.sizes[row] * this.sizes[column];
    this.index(entry);
    return entry;
  }

  /** The graph of the lower triangle, with each edge listed from both ends, as of when there were `count` entries. */
  graph(count = this.count): Graph {
    const { rows, columns } = this;
    const blocks = this.sizes.length;
    const starts = new Int32Array(blocks + 1);
    for (let entry = blocks; entry < count; entry++) {
      if (rows[entry] < columns[entry]) continue;
      starts[rows[entry]]++;
      starts[columns[entry]]++;
    }
    // Each list is filled backwards from its end, which leaves `starts` at its beginning.
    for (let block = 0; block < blocks; block++) starts[block + 1] += starts[block];
    const neighbours = new Int32Array(starts[blocks]);
    for (let entry = blocks; entry < count; entry++) {
      if (rows[entry] < columns[entry]) continue;
      neighbours[--starts[rows[entry]]] = columns[entry];
      neighbours[--starts[columns[entry]]] = rows[entry];
    }
    return { starts, neighbours };
  }

  /** The blocks of one band get consecutive buckets, so assembling a long beam stays in the cache. */
  private bucket(row: number, column: number): number {
    return (row + Math.imul(row - column, 0x9e3779b1)) & (this.buckets.length - 1);
  }

  private index(entry: number): void {
    if (entry < this.sizes.length) return;
    const bucket = this.bucket(this.rows[entry], this.columns[entry]);
    this.next[entry] = this.buckets[bucket];
    this.buckets[bucket] = entry;
  }

  private grow(): void {
    const capacity = 2 * this.count;
    this.rows = withRoom(this.rows, capacity);
    this.columns = withRoom(this.columns, capacity);
    this.written = withRoom(this.written, capacity);
    this.starts = withRoom(this.starts, capacity + 1);
    this.buckets = new Int32Array(capacity).fill(NONE);
    this.next = new Int32Array(capacity);
    for (let entry = 0; entry < this.count; entry++) this.index(entry);
  }
}
