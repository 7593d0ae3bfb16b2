import { NONE } from './indices.ts';

/** Nodes in doubly linked lists by degree. Among equals, the last one in is the first one out. */
export class DegreeQueue {
  size = 0;
  /** [nodes], then [degrees]: the head of each list is a node of its own, which spares every special case. */
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private readonly nodes: number;
  private lowest = 0;

  constructor(nodes: number) {
    this.nodes = nodes;
    this.next = new Int32Array(2 * nodes).fill(NONE);
    this.previous = new Int32Array(nodes);
  }

  insert(node: number, degree: number): void {
    this.size++;
    const head = this.nodes + degree;
    const first = this.next[head];
    this.next[node] = first;
    this.previous[node] = head;
    this.next[head] = node;
    if (first !== NONE) this.previous[first] = node;
    if (degree < this.lowest) this.lowest = degree;
  }

  remove(node: number): void {
    this.size--;
    const after = this.next[node];
    this.next[this.previous[node]] = after;
    if (after !== NONE) this.previous[after] = this.previous[node];
  }

  /** Removes and returns a node of least degree. The queue must not be empty. */
  pop(): number {
    while (this.next[this.nodes + this.lowest] === NONE) this.lowest++;
    const node = this.next[this.nodes + this.lowest];
    this.remove(node);
    return node;
  }
}
