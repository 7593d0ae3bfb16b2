import type { Graph } from './block-pattern.ts';
import { DegreeQueue } from './degree-queue.ts';
import { NONE, withRoom } from './indices.ts';

/** Not eliminated yet. */
const VARIABLE = 0;
/** Eliminated, and standing for the clique that its neighbours have become. */
const CLIQUE = 1;
/** Merged into a twin, absorbed by a larger clique, or set aside. */
const GONE = 2;

/**
 * An elimination order with little fill, by approximate minimum degree (Amestoy, Davis and Duff, 1996).
 * Degrees count blocks, whatever their size, so that a chain or a tree is eliminated without any fill.
 * No block goes before one of lower rank.
 */
export function minimumDegree(graph: Graph, ranks: Int32Array = new Int32Array(graph.starts.length - 1)): Int32Array {
  return new QuotientGraph(graph, ranks).eliminateAll();
}

/** The graph part way through elimination. Fill is held as cliques, so no node's list of links ever grows. */
class QuotientGraph {
  private readonly nodes: number;
  private readonly queue: DegreeQueue;
  private readonly ranks: Int32Array;
  /** Only the variables of this rank are in the queue. */
  private rank = NONE;
  /** An upper bound of each variable's degree. */
  private readonly degree: Int32Array;
  private readonly state: Uint8Array;
  /** A variable lists the variables and cliques that it touches, and a clique its members: links[start .. end). */
  private links: Int32Array;
  private used: number;
  private readonly start: Int32Array;
  private readonly end: Int32Array;
  /** How many blocks a variable stands for, or a clique holds. */
  private readonly weight: Int32Array;
  /** How many blocks outside the newest clique a variable touches at most, or a clique holds. */
  private readonly outside: Int32Array;
  /** The last pivot whose elimination reached each node. */
  private readonly reached: Int32Array;
  /** Twins are variables with the same links. They form a ring, and are eliminated together. */
  private readonly nextTwin: Int32Array;
  /** A chained hash table of the newest clique's members by their links, for finding twins. */
  private readonly hash: Int32Array;
  private readonly firstWithHash: Int32Array;
  private readonly nextWithHash: Int32Array;
  /** For comparing two lists: the last variable that was found to link to each node. */
  private readonly linkedFrom: Int32Array;

  constructor({ starts, neighbours }: Graph, ranks: Int32Array) {
    const nodes = starts.length - 1;
    this.nodes = nodes;
    this.queue = new DegreeQueue(nodes);
    this.ranks = ranks;
    this.degree = new Int32Array(nodes);
    this.state = new Uint8Array(nodes);
    this.used = neighbours.length;
    this.links = withRoom(neighbours, this.used + 1);
    this.start = starts.slice(0, nodes);
    this.end = starts.slice(1);
    this.weight = new Int32Array(nodes).fill(1);
    this.outside = new Int32Array(nodes);
    this.reached = new Int32Array(nodes).fill(NONE);
    this.nextTwin = new Int32Array(nodes);
    for (let node = 0; node < nodes; node++) this.nextTwin[node] = node;
    this.hash = new Int32Array(nodes);
    this.firstWithHash = new Int32Array(nodes).fill(NONE);
    this.nextWithHash = new Int32Array(nodes);
    this.linkedFrom = new Int32Array(nodes).fill(NONE);
  }

  eliminateAll(): Int32Array {
    const { nodes, queue, nextTwin } = this;
    const order = new Int32Array(nodes);
    // A hub, such as a body under a long rope, would be rescanned for each neighbour. It goes last anyway.
    const hubDegree = 10 * Math.sqrt(nodes);
    let last = nodes;
    for (let node = nodes - 1; node >= 0; node--) {
      this.degree[node] = this.end[node] - this.start[node];
      if (this.degree[node] <= hubDegree) continue;
      this.state[node] = GONE;
      order[--last] = node;
    }
    for (let done = 0; done < last; ) {
      while (queue.size === 0) this.admitNextRank();
      const pivot = queue.pop();
      order[done++] = pivot;
      for (let twin = nextTwin[pivot]; twin !== pivot; twin = nextTwin[twin]) order[done++] = twin;
      this.formClique(pivot);
      this.measureOverlaps(pivot);
      for (let at = this.start[pivot]; at < this.end[pivot]; at++) this.relink(this.links[at], pivot);
      this.mergeTwins(pivot);
      this.requeue(pivot, last - done);
    }
    return order;
  }

  private admitNextRank(): void {
    this.rank++;
    for (let node = this.nodes - 1; node >= 0; node--) {
      if (this.ranks[node] === this.rank && this.state[node] === VARIABLE) this.queue.insert(node, this.degree[node]);
    }
  }

  /** Turns the pivot into the clique of all that it touches, which absorbs the cliques that it was in. */
  private formClique(pivot: number): void {
    this.links = withRoom(this.links, this.used + this.nodes);
    const { links, state, start, end } = this;
    const first = this.used;
    state[pivot] = CLIQUE;
    this.weight[pivot] = 0;
    for (let at = start[pivot]; at < end[pivot]; at++) {
      const node = links[at];
      if (state[node] === CLIQUE) {
        for (let member = start[node]; member < end[node]; member++) this.enlist(links[member], pivot);
        state[node] = GONE;
      } else {
        this.enlist(node, pivot);
      }
    }
    start[pivot] = first;
    end[pivot] = this.used;
  }

  private enlist(node: number, pivot: number): void {
    if (this.state[node] !== VARIABLE || this.reached[node] === pivot) return;
    this.reached[node] = pivot;
    this.links[this.used++] = node;
    this.weight[pivot] += this.weight[node];
    if (this.ranks[node] === this.rank) this.queue.remove(node);
  }

  /** Sets `outside` for every clique that shares a member with the pivot's. */
  private measureOverlaps(pivot: number): void {
    const { links, state, start, end, weight, outside, reached } = this;
    for (let member = start[pivot]; member < end[pivot]; member++) {
      const variable = links[member];
      for (let at = start[variable]; at < end[variable]; at++) {
        const clique = links[at];
        if (state[clique] !== CLIQUE) continue;
        outside[clique] = (reached[clique] === pivot ? outside[clique] : weight[clique]) - weight[variable];
        reached[clique] = pivot;
      }
    }
  }

  /** Replaces the links that the pivot's clique covers by one link to it, then measures and hashes the rest. */
  private relink(variable: number, pivot: number): void {
    const { links, state, weight, outside, reached } = this;
    let kept = this.start[variable];
    let degree = 0;
    let sum = 0;
    for (let at = kept, end = this.end[variable]; at < end; at++) {
      const node = links[at];
      if (state[node] === GONE || node === pivot) continue;
      if (state[node] === CLIQUE && outside[node] === 0) {
        state[node] = GONE;
      } else if (state[node] === CLIQUE || reached[node] !== pivot) {
        degree += state[node] === CLIQUE ? outside[node] : weight[node];
        sum += node;
        links[kept++] = node;
      }
    }
    links[kept++] = pivot;
    this.end[variable] = kept;
    outside[variable] = degree;
    const hash = sum % this.nodes;
    this.hash[variable] = hash;
    this.nextWithHash[variable] = this.firstWithHash[hash];
    this.firstWithHash[hash] = variable;
  }

  private mergeTwins(pivot: number): void {
    const { state, nextTwin, firstWithHash, nextWithHash } = this;
    for (let at = this.start[pivot]; at < this.end[pivot]; at++) {
      const hash = this.hash[this.links[at]];
      for (let a = firstWithHash[hash]; a !== NONE; a = nextWithHash[a]) {
        for (let b = nextWithHash[a]; b !== NONE && state[a] === VARIABLE; b = nextWithHash[b]) {
          if (state[b] !== VARIABLE || this.ranks[a] !== this.ranks[b] || !this.haveSameLinks(a, b)) continue;
          state[b] = GONE;
          this.weight[a] += this.weight[b];
          const afterA = nextTwin[a];
          nextTwin[a] = nextTwin[b];
          nextTwin[b] = afterA;
        }
      }
      firstWithHash[hash] = NONE;
    }
  }

  private haveSameLinks(a: number, b: number): boolean {
    const { links, start, end, linkedFrom } = this;
    if (end[a] - start[a] !== end[b] - start[b]) return false;
    for (let at = start[a]; at < end[a]; at++) linkedFrom[links[at]] = a;
    for (let at = start[b]; at < end[b]; at++) if (linkedFrom[links[at]] !== a) return false;
    return true;
  }

  /** Puts the clique's members back in the queue, under an upper bound of their degree. */
  private requeue(pivot: number, remaining: number): void {
    for (let at = this.start[pivot]; at < this.end[pivot]; at++) {
      const variable = this.links[at];
      if (this.state[variable] !== VARIABLE) continue;
      const reach = Math.min(remaining, this.outside[variable] + this.weight[pivot]);
      this.degree[variable] = reach - this.weight[variable];
      if (this.ranks[variable] === this.rank) this.queue.insert(variable, this.degree[variable]);
    }
  }
}
