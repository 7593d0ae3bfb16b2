import type { Candidate } from '../formulations/formulation.ts';
import type { Pairing } from '../pairing.ts';

export function inOrder(x: Candidate, y: Candidate): number {
  const p = x.pairing;
  const q = y.pairing;
  return p.a.id - q.a.id || x.elementA - y.elementA || p.b.id - q.b.id || x.elementB - y.elementB;
}

interface Entry extends Candidate {
  pairing: Pairing;
  elementA: number;
  elementB: number;
  /** Its element of side a, counted through all beams in the order of their ids. */
  item: number;
}

/** Gathers candidates and puts them in order, in objects that are used again by the next search. */
export class CandidateList {
  /** What was gathered up to the last `finish`, once each, by side a's beam and element. */
  readonly sorted: Entry[] = [];
  /** The first `count` are those gathered since `clear`. */
  readonly gathered: Entry[] = [];
  count = 0;
  /** [items + 1] */
  private readonly starts: Int32Array;

  constructor(items: number) {
    this.starts = new Int32Array(items + 1);
  }

  clear(): void {
    this.count = 0;
  }

  add(item: number, pairing: Pairing, elementA: number, elementB: number): void {
    if (this.count === this.gathered.length) this.gathered.push({ pairing, elementA, elementB, item });
    const entry = this.gathered[this.count++];
    entry.pairing = pairing;
    entry.elementA = elementA;
    entry.elementB = elementB;
    entry.item = item;
  }

  /** A counting sort by item leaves only the few candidates of each element to be sorted by insertion. */
  finish(): void {
    const { sorted, gathered, count, starts } = this;
    if (count > 0) {
      starts.fill(0);
      for (let i = 0; i < count; i++) starts[gathered[i].item + 1]++;
      for (let item = 1; item < starts.length; item++) starts[item] += starts[item - 1];
    }
    while (sorted.length < count) sorted.push(gathered[0]);
    for (let i = 0; i < count; i++) sorted[starts[gathered[i].item]++] = gathered[i];
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const entry = sorted[i];
      let at = kept;
      while (at > 0 && inOrder(sorted[at - 1], entry) > 0) at--;
      if (at > 0 && inOrder(sorted[at - 1], entry) === 0) continue;
      for (let k = kept++; k > at; k--) sorted[k] = sorted[k - 1];
      sorted[at] = entry;
    }
    sorted.length = kept;
  }
}
