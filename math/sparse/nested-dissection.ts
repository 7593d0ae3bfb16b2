import type { Graph } from './block-pattern.ts';
import { NONE } from './indices.ts';

/** A part with no more blocks than this is left to minimum degree. */
const SMALLEST_PART = 64;
/** The larger side may have at most this share of a part. */
const LARGEST_SHARE = 0.7;
/** The improvement of a separator ends after this many moves that found no better one. */
const PATIENCE = 60;

const FIRST = 0;
const SECOND = 1;
const SEPARATOR = 2;

/**
 * Nested dissection. Gives each block a rank: 0 inside the smallest parts, and for each separator one
 * more than anything on either side of it. Eliminating by rising rank keeps all fill within a part and its border.
 */
export function dissect(graph: Graph): Int32Array {
  const blocks = graph.starts.length - 1;
  const ranks = new Int32Array(blocks);
  rankPart(graph, Int32Array.from(ranks.keys()), ranks);
  return ranks;
}

/** `blocks` names the part's nodes in the whole graph. Returns the highest rank given. */
function rankPart(part: Graph, blocks: Int32Array, ranks: Int32Array): number {
  if (blocks.length <= SMALLEST_PART) return 0;
  const sides = bisect(part);
  if (!sides) return 0;
  let rank = 0;
  for (const side of [FIRST, SECOND]) {
    const nodes = Int32Array.from(blocks.keys()).filter((node) => sides[node] === side);
    rank = Math.max(
      rank,
      1 +
        rankPart(
          subgraph(part, nodes),
          nodes.map((node) => blocks[node]),
          ranks,
        ),
    );
  }
  for (let node = 0; node < blocks.length; node++) if (sides[node] === SEPARATOR) ranks[blocks[node]] = rank;
  return rank;
}

function subgraph({ starts, neighbours }: Graph, nodes: Int32Array): Graph {
  const renamed = new Int32Array(starts.length - 1).fill(NONE);
  for (let i = 0; i < nodes.length; i++) renamed[nodes[i]] = i;
  const part = { starts: new Int32Array(nodes.length + 1), neighbours: new Int32Array(neighbours.length) };
  for (let i = 0, count = 0; i < nodes.length; part.starts[++i] = count) {
    for (let at = starts[nodes[i]]; at < starts[nodes[i] + 1]; at++) {
      if (renamed[neighbours[at]] !== NONE) part.neighbours[count++] = renamed[neighbours[at]];
    }
  }
  return { starts: part.starts, neighbours: part.neighbours.subarray(0, part.starts[nodes.length]) };
}

/** The side of each node, for the best of searches from three far corners. Null if none splits the graph. */
function bisect(graph: Graph): Uint8Array | null {
  let best: Bisection | null = null;
  const fromFurthest = (order: Int32Array): Int32Array => breadthFirst(graph, order[order.length - 1]);
  const outward = fromFurthest(breadthFirst(graph, 0));
  const back = fromFurthest(outward);
  const across = fromFurthest(breadthFirst(graph, back[back.length >> 1]));
  for (const order of [outward, back, across]) {
    const bisection = new Bisection(graph, order);
    while (bisection.improve());
    if (bisection.cost < (best?.cost ?? Number.POSITIVE_INFINITY)) best = bisection;
  }
  return best?.sides ?? null;
}

/** All nodes by their distance from a seed. Those that it cannot reach follow, a component at a time. */
function breadthFirst({ starts, neighbours }: Graph, seed: number): Int32Array {
  const order = new Int32Array(starts.length - 1);
  const isListed = new Uint8Array(order.length);
  for (let done = 0, count = 0, next = seed; done < order.length; done++) {
    if (done === count) {
      while (isListed[next]) next = (next + 1) % order.length;
      isListed[next] = 1;
      order[count++] = next;
    }
    for (let at = starts[order[done]]; at < starts[order[done] + 1]; at++) {
      if (isListed[neighbours[at]]) continue;
      isListed[neighbours[at]] = 1;
      order[count++] = neighbours[at];
    }
  }
  return order;
}

/** Two sides with no edge between them, and the separator. */
class Bisection {
  readonly sides: Uint8Array;
  private readonly graph: Graph;
  private readonly sizes = new Int32Array(3);
  /** [nodes][3] how many neighbours each has on each side. */
  private readonly touching: Int32Array;
  /** The separator's nodes, and each one's place in that list. */
  private readonly separator: Int32Array;
  private readonly place: Int32Array;

  /** The first half of `order` is the first side. */
  constructor(graph: Graph, order: Int32Array) {
    this.graph = graph;
    this.sides = new Uint8Array(order.length).fill(SECOND);
    this.sizes[SECOND] = order.length;
    this.touching = new Int32Array(3 * order.length);
    this.separator = new Int32Array(order.length);
    this.place = new Int32Array(order.length);
    for (const node of order) this.touching[3 * node + SECOND] = graph.starts[node + 1] - graph.starts[node];
    for (const node of order.subarray(0, order.length >> 1)) this.put(node, FIRST);
    for (const node of order.subarray(order.length >> 1))
      if (this.touching[3 * node + FIRST] > 0) this.put(node, SEPARATOR);
  }

  /** Low for a small separator between equal sides. Infinite if a side is empty. */
  get cost(): number {
    const { sizes } = this;
    return (sizes[SEPARATOR] + 1) / (sizes[FIRST] * sizes[SECOND]);
  }

  /** Returns whether it found a better separator. */
  improve(): boolean {
    const before = this.cost;
    this.sweep(this.sizes[FIRST] < this.sizes[SECOND] ? FIRST : SECOND);
    this.sweep(this.sizes[FIRST] < this.sizes[SECOND] ? FIRST : SECOND);
    this.sweep(this.sizes[FIRST] < this.sizes[SECOND] ? SECOND : FIRST);
    return this.cost < before;
  }

  /** Hands separator nodes to one side, also where that is worse, and goes back to the best that it passed. */
  private sweep(growing: number): void {
    const { sides, sizes } = this;
    const { starts, neighbours } = this.graph;
    const shrinking = 1 - growing;
    const undo: number[] = [];
    let best = this.cost;
    for (let idle = 0; idle < PATIENCE + sizes[SEPARATOR] && sizes[growing] < LARGEST_SHARE * sides.length; idle++) {
      if (sizes[SEPARATOR] === 0) break;
      const node = this.loosest(shrinking);
      undo.push(node);
      this.put(node, growing);
      for (let at = starts[node]; at < starts[node + 1]; at++) {
        if (sides[neighbours[at]] !== shrinking) continue;
        undo.push(neighbours[at]);
        this.put(neighbours[at], SEPARATOR);
      }
      if (this.cost >= best) continue;
      best = this.cost;
      undo.length = idle = 0;
    }
    for (const node of undo.reverse()) this.put(node, sides[node] === growing ? SEPARATOR : shrinking);
  }

  /** The node of the separator with the fewest neighbours on a side. */
  private loosest(side: number): number {
    const { separator, touching } = this;
    let node = separator[0];
    for (let i = 1, count = this.sizes[SEPARATOR]; i < count; i++) {
      if (touching[3 * separator[i] + side] <= touching[3 * node + side]) node = separator[i];
    }
    return node;
  }

  private put(node: number, side: number): void {
    const { sides, sizes, touching, separator, place } = this;
    const { starts, neighbours } = this.graph;
    const old = sides[node];
    sides[node] = side;
    sizes[old]--;
    if (old === SEPARATOR) {
      separator[place[node]] = separator[sizes[old]];
      place[separator[sizes[old]]] = place[node];
    } else if (side === SEPARATOR) {
      separator[sizes[side]] = node;
      place[node] = sizes[side];
    }
    sizes[side]++;
    for (let at = starts[node], end = starts[node + 1]; at < end; at++) {
      touching[3 * neighbours[at] + old]--;
      touching[3 * neighbours[at] + side]++;
    }
  }
}
