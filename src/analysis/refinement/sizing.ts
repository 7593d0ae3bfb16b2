/** A beam's next mesh, as a wanted length on each element of its present one. */

import { elementAt } from '../../../beams/cutout.ts';
import type { Member } from '../../engine/member.ts';
import type { Estimate } from './estimate.ts';

/** An element is not made shorter than both of these, where round-off would take over: in beam lengths, and in radii. */
const SHORTEST = 1e-4;
const SHORTEST_IN_RADII = 0.5;
/** From one pass to the next, an element may grow this many times as long. */
const MOST_GROWTH = 2;
/** From one element to the next, the same. */
const GRADING = 4;
/** In elements: how near another node one may be put, to be where a force acts. */
const NEAREST = 0.2;

/** Arc lengths between which there is a whole number of elements, and what the wanted lengths make of it. */
interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly wanted: number;
  readonly elements: number;
}

/**
 * The nodes that the beam had before the call stay, so that its state carries over without loss. Those between are
 * placed anew in each pass, which takes back what a coarser pass has misjudged.
 */
export class Sizing {
  readonly estimate: Estimate;
  /** [elements] */
  readonly lengths: Float64Array;
  private readonly kept: Float64Array;
  /** [elements] the length of the element that each lies in, among the kept nodes. */
  private readonly original: Float64Array;
  private readonly shortest: number;

  constructor(estimate: Estimate, kept: Float64Array) {
    const { knots, squares, item } = estimate;
    const { length, radius } = (item.part as Member).strand;
    this.estimate = estimate;
    this.kept = kept;
    this.lengths = new Float64Array(squares.length);
    this.original = squares.map((_, element) => lengthOf(kept, elementAt(kept, knots[element])));
    this.shortest = Math.min(SHORTEST * length, SHORTEST_IN_RADII * radius);
  }

  /**
   * An element of order p in n parts has the squared error ξ² / n²ᵖ. The fewest elements leave the least error when one
   * more part gains the same `price` everywhere.
   */
  choose(price: number, mostParts: number): void {
    const { knots, squares, order } = this.estimate;
    squares.forEach((square, element) => {
      const parts = ((2 * order * square) / price) ** (1 / (2 * order + 1));
      const length = lengthOf(knots, element) / Math.min(Math.max(parts, 1 / MOST_GROWTH), mostParts);
      this.lengths[element] = Math.min(Math.max(length, this.shortest), this.original[element]);
    });
  }

  /** Refines an element as many times as one that presses on it, unless it is as short as that already. */
  match(element: number, partner: Sizing, theirs: number): void {
    const length = partner.lengths[theirs];
    const matching = Math.max(length, (this.original[element] * length) / partner.original[theirs]);
    this.lengths[element] = Math.min(this.lengths[element], matching);
  }

  grade(): void {
    const { lengths } = this;
    for (let i = 1; i < lengths.length; i++) lengths[i] = Math.min(lengths[i], GRADING * lengths[i - 1]);
    for (let i = lengths.length - 2; i >= 0; i--) lengths[i] = Math.min(lengths[i], GRADING * lengths[i + 1]);
  }

  /** The sum of ξ² that the new mesh is expected to have. */
  foreseenSquare(): number {
    const { knots, squares, order } = this.estimate;
    let sum = 0;
    for (const { from, to, wanted, elements } of this.stretches(this.counts())) {
      for (let element = elementAt(knots, from); knots[element] < to; element++) {
        const length = lengthOf(knots, element);
        const share = (Math.min(to, knots[element + 1]) - Math.max(from, knots[element])) / length;
        sum += share * squares[element] * ((this.lengths[element] * wanted) / (length * elements)) ** (2 * order);
      }
    }
    return sum;
  }

  /** The new mesh. */
  knots(): Float64Array {
    const { knots } = this.estimate;
    const counts = this.counts();
    const places = [0];
    for (const { from, to, wanted, elements } of this.stretches(counts)) {
      const start = interpolate(knots, counts, from);
      for (let i = 1; i < elements; i++) places.push(interpolate(counts, knots, start + (wanted * i) / elements));
      places.push(to);
    }
    return Float64Array.from(places);
  }

  /** [nodes] how many elements are wanted up to each node. */
  private counts(): Float64Array {
    const { knots } = this.estimate;
    let count = 0;
    return knots.map((_, node) => {
      if (node > 0) count += lengthOf(knots, node - 1) / this.lengths[node - 1];
      return count;
    });
  }

  /** An element that is divided gets a node wherever a single force acts on it, since the section forces jump there. */
  private *stretches(counts: Float64Array): Generator<Stretch> {
    const { kept } = this;
    const { knots, sites } = this.estimate;
    const between = (from: number, to: number): number =>
      interpolate(knots, counts, to) - interpolate(knots, counts, from);
    const stretch = (from: number, to: number): Stretch => {
      const wanted = between(from, to);
      return { from, to, wanted, elements: Math.max(1, Math.round(wanted)) };
    };
    for (let element = 0, next = 0; element + 1 < kept.length; element++) {
      let from = kept[element];
      const to = kept[element + 1];
      const isDivided = knots[elementAt(knots, from) + 1] < to || stretch(from, to).elements > 1;
      for (; sites[next] < to; next++) {
        if (!isDivided || Math.min(between(from, sites[next]), between(sites[next], to)) < NEAREST) continue;
        yield stretch(from, sites[next]);
        from = sites[next];
      }
      yield stretch(from, to);
    }
  }
}

function lengthOf(knots: Float64Array, element: number): number {
  return knots[element + 1] - knots[element];
}

function interpolate(xs: Float64Array, ys: Float64Array, x: number): number {
  const i = elementAt(xs, x);
  return ys[i] + (lengthOf(ys, i) * (x - xs[i])) / lengthOf(xs, i);
}
