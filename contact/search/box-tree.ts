import type { Archive } from '../../math/archive.ts';
import type { Vector } from '../../math/vector.ts';
import { BOX, boxesOverlap, distanceToBox, growBox } from './box.ts';

/** Updates between two rebuilds. The tree only gets slower as it ages, never wrong. */
const REBUILD_EVERY = 32;

type PairVisitor = (first: number, second: number) => void;

/**
 * A bounding volume hierarchy over a fixed number of boxes, split at medians. The node for the sorted items
 * [from, to) is followed by its left subtree and then its right one, so no links are stored.
 */
export class BoxTree {
  /** [count][BOX], written by the caller before `update`. */
  readonly boxes: Float64Array;
  private readonly count: number;
  private readonly order: Int32Array;
  private nodes = new Float64Array(0);
  /** [nodes] each: the least and the greatest item under a node. */
  private lowest = new Int32Array(0);
  private highest = new Int32Array(0);
  private age = 0;
  private visit!: PairVisitor;
  private horizons: Int32Array | null = null;

  constructor(count: number) {
    this.count = count;
    this.boxes = new Float64Array(BOX * count);
    this.order = new Int32Array(count);
    for (let i = 0; i < count; i++) this.order[i] = i;
  }

  update(): void {
    if (this.count === 0) return;
    if (this.nodes.length === 0) {
      const nodes = 2 * this.count - 1;
      this.nodes = new Float64Array(BOX * nodes);
      this.lowest = new Int32Array(nodes);
      this.highest = new Int32Array(nodes);
    }
    if (this.age++ % REBUILD_EVERY === 0) this.sort(0, this.count);
    this.fit(0, 0, this.count);
  }

  /** Its shape, which decides what a `query` finds if its test can fail for a box and pass for one within it. */
  persistShape(archive: Archive): void {
    this.age = archive.number(this.age);
    archive.array(this.order);
  }

  /**
   * Visits each pair of overlapping boxes once, the lesser item first. With `horizons`, which must never decrease,
   * item i makes no pair with those after it up to horizons[i].
   */
  pairs(visit: PairVisitor, horizons: Int32Array | null = null): void {
    this.visit = visit;
    this.horizons = horizons;
    if (this.count > 1) this.pairsWithin(0, this.count);
  }

  /** Visits the items whose box passes a test, which must also pass for any box that holds such a box. */
  query(test: (boxes: Float64Array, at: number) => boolean, visit: (item: number) => void): void {
    if (this.count > 0) this.queryWithin(0, 0, this.count, test, visit);
  }

  /**
   * Visits the items whose box lies within a range of x, nearer halves of the tree first. Each visit returns the range
   * to go on with, and the last of those is returned.
   */
  around(x: Vector, range: number, visit: (item: number) => number): number {
    const reaches = this.count > 0 && distanceToBox(this.nodes, 0, x) <= range;
    return reaches ? this.aroundWithin(0, 0, this.count, x, range, visit) : range;
  }

  private sort(from: number, to: number): void {
    if (to - from <= 2) return;
    const middle = (from + to) >> 1;
    this.select(from, to - 1, middle, this.widestAxis(from, to));
    this.sort(from, middle);
    this.sort(middle, to);
  }

  private centre(position: number, axis: number): number {
    const at = BOX * this.order[position] + axis;
    return this.boxes[at] + this.boxes[at + 3];
  }

  private widestAxis(from: number, to: number): number {
    let widest = 0;
    let width = -1;
    for (let axis = 0; axis < 3; axis++) {
      let least = Number.POSITIVE_INFINITY;
      let greatest = Number.NEGATIVE_INFINITY;
      for (let i = from; i < to; i++) {
        const centre = this.centre(i, axis);
        if (centre < least) least = centre;
        if (centre > greatest) greatest = centre;
      }
      if (greatest - least > width) {
        width = greatest - least;
        widest = axis;
      }
    }
    return widest;
  }

  /** Hoare's selection: puts the item of the given rank in place, smaller centres before it. */
  private select(low: number, high: number, rank: number, axis: number): void {
    const { order } = this;
    while (low < high) {
      const pivot = this.centre(rank, axis);
      let i = low;
      let j = high;
      while (i <= j) {
        while (this.centre(i, axis) < pivot) i++;
        while (this.centre(j, axis) > pivot) j--;
        if (i > j) break;
        const item = order[i];
        order[i++] = order[j];
        order[j--] = item;
      }
      if (j < rank) low = i;
      if (rank < i) high = j;
    }
  }

  private fit(node: number, from: number, to: number): void {
    const { nodes, lowest, highest } = this;
    const at = BOX * node;
    if (to - from === 1) {
      const item = this.order[from];
      for (let i = 0; i < BOX; i++) nodes[at + i] = this.boxes[BOX * item + i];
      lowest[node] = highest[node] = item;
      return;
    }
    const middle = (from + to) >> 1;
    const right = node + 2 * (middle - from);
    this.fit(node + 1, from, middle);
    this.fit(right, middle, to);
    for (let i = at; i < at + BOX; i++) nodes[i] = nodes[i + BOX];
    growBox(nodes, at, nodes, BOX * right);
    lowest[node] = Math.min(lowest[node + 1], lowest[right]);
    highest[node] = Math.max(highest[node + 1], highest[right]);
  }

  /** Whether all items under two nodes lie within the horizon of the least. */
  private areNeighbours(node: number, other: number): boolean {
    const { horizons, lowest, highest } = this;
    return (
      horizons !== null && Math.max(highest[node], highest[other]) <= horizons[Math.min(lowest[node], lowest[other])]
    );
  }

  private pairsWithin(node: number, size: number): void {
    if (size === 1 || this.areNeighbours(node, node)) return;
    const half = size >> 1;
    this.pairsWithin(node + 1, half);
    this.pairsWithin(node + 2 * half, size - half);
    this.pairsBetween(node + 1, half, node + 2 * half, size - half);
  }

  private pairsBetween(node: number, size: number, other: number, otherSize: number): void {
    const { nodes, lowest } = this;
    if (!boxesOverlap(nodes, BOX * node, nodes, BOX * other) || this.areNeighbours(node, other)) return;
    if (size > 1) {
      // The two sides take turns at being split.
      const half = size >> 1;
      this.pairsBetween(other, otherSize, node + 1, half);
      this.pairsBetween(other, otherSize, node + 2 * half, size - half);
    } else if (otherSize > 1) this.pairsBetween(other, otherSize, node, size);
    else this.visit(Math.min(lowest[node], lowest[other]), Math.max(lowest[node], lowest[other]));
  }

  private aroundWithin(
    node: number,
    from: number,
    to: number,
    x: Vector,
    range: number,
    visit: (item: number) => number,
  ): number {
    if (to - from === 1) return visit(this.order[from]);
    const middle = (from + to) >> 1;
    const right = node + 2 * (middle - from);
    const toLeft = distanceToBox(this.nodes, BOX * (node + 1), x);
    const toRight = distanceToBox(this.nodes, BOX * right, x);
    let rest = range;
    if (toRight < toLeft && toRight <= rest) rest = this.aroundWithin(right, middle, to, x, rest, visit);
    if (toLeft <= rest) rest = this.aroundWithin(node + 1, from, middle, x, rest, visit);
    if (toRight >= toLeft && toRight <= rest) rest = this.aroundWithin(right, middle, to, x, rest, visit);
    return rest;
  }

  private queryWithin(
    node: number,
    from: number,
    to: number,
    test: (boxes: Float64Array, at: number) => boolean,
    visit: (item: number) => void,
  ): void {
    if (!test(this.nodes, BOX * node)) return;
    if (to - from === 1) {
      visit(this.order[from]);
      return;
    }
    const middle = (from + to) >> 1;
    this.queryWithin(node + 1, from, middle, test, visit);
    this.queryWithin(node + 2 * (middle - from), middle, to, test, visit);
  }
}
