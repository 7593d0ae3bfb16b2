import type { BlockPattern, Graph } from './block-pattern.ts';
import { FactorStructure } from './factor-structure.ts';
import { minimumDegree } from './minimum-degree.ts';
import { delayMultipliers } from './multipliers.ts';
import { dissect } from './nested-dissection.ts';
import { Placement } from './placement.ts';

/** With up to this many new entries the old order is tried first. With more, its fill could be huge. */
const FEW_ENTRIES = 16;
/** The old order is kept while it takes at most this many times the work that it took when it was chosen. */
const TOLERATED_WORK = 1.25;
/** From this much work for each end of an edge, nested dissection saves in a few factorisations what it costs. */
const WORK_TO_DISSECT = 1500;
/** A chain of this many blocks is worth factoring in two halves. */
const LONG_CHAIN = 256;

/** What a structure was made from: an order, and so many entries. `work` is what the order took when it was chosen. */
interface Ordering {
  order: Int32Array;
  entries: number;
  work: number;
}

/** All that a factorisation needs to know of a pattern, kept up to date as cheaply as its growth allows. */
export class Analysis {
  readonly pattern: BlockPattern;
  structure: FactorStructure;
  placement: Placement;
  private readonly symmetric: boolean;
  /** [blocks], or null if there are no multipliers. */
  private readonly isMultiplier: Uint8Array | null;
  ordering!: Ordering;

  constructor(pattern: BlockPattern, symmetric: boolean, isMultiplier: Uint8Array | null, ordering?: Ordering) {
    this.pattern = pattern;
    this.symmetric = symmetric;
    this.isMultiplier = isMultiplier;
    if (ordering) this.ordering = ordering;
    this.structure = ordering
      ? this.structureFor(pattern.graph(ordering.entries), ordering.order)
      : this.reorder(pattern.graph());
    this.placement = new Placement(pattern, this.structure, symmetric);
  }

  /** Takes in the entries that the pattern has gained, and returns whether there were any. */
  update(): boolean {
    const { pattern } = this;
    const added = pattern.count - this.placement.entries;
    if (added === 0) return false;
    if (this.multipliersStayLate() && this.placement.extend()) return true;

    const graph = pattern.graph();
    const { order } = this.structure;
    const kept = added <= FEW_ENTRIES ? this.structureFor(graph, order) : null;
    this.ordering = { order, entries: pattern.count, work: this.ordering.work };
    this.structure = kept && kept.work <= TOLERATED_WORK * this.ordering.work ? kept : this.reorder(graph);
    this.placement = new Placement(pattern, this.structure, this.symmetric);
    return true;
  }

  private reorder(graph: Graph): FactorStructure {
    let order = minimumDegree(graph, ranksForChain(graph));
    let structure = this.structureFor(graph, order);
    if (structure.work > WORK_TO_DISSECT * graph.neighbours.length) {
      const nested = minimumDegree(graph, dissect(graph));
      const dissected = this.structureFor(graph, nested);
      if (dissected.work < structure.work) [order, structure] = [nested, dissected];
    }
    this.ordering = { order, entries: this.pattern.count, work: structure.work };
    return structure;
  }

  private structureFor(graph: Graph, order: Int32Array): FactorStructure {
    const { isMultiplier, pattern } = this;
    return new FactorStructure(
      graph,
      pattern.sizes,
      isMultiplier ? delayMultipliers(order, graph, isMultiplier) : order,
    );
  }

  /** False if a new entry ties a multiplier to an ordinary block that is eliminated after it. */
  private multipliersStayLate(): boolean {
    const { isMultiplier } = this;
    if (!isMultiplier) return true;
    const { count, rows, columns } = this.pattern;
    const { place } = this.structure;
    for (let entry = this.placement.entries; entry < count; entry++) {
      const row = rows[entry];
      const column = columns[entry];
      if ((isMultiplier[row] - isMultiplier[column]) * (place[row] - place[column]) < 0) return false;
    }
    return true;
  }
}

/** A long chain is eliminated from both ends to the middle. That makes no fill, and neither half depends on the other. */
function ranksForChain({ starts, neighbours }: Graph): Int32Array {
  const ranks = new Int32Array(starts.length - 1);
  if (ranks.length >= LONG_CHAIN && neighbours.length === 2 * (ranks.length - 1)) ranks[ranks.length >> 1] = 1;
  return ranks;
}
