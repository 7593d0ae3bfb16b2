/** Follows connected touching regions from substep to substep, and records what happens to them. */

import type { Archive } from '../../math/archive.ts';
import { ZERO } from '../../math/real.ts';
import { inherit, NONE } from './matching.ts';
import { RegionSet } from './region-set.ts';
import { type RegionReport, reportRegion } from './report.ts';
import { type Sides, type Stretch, share } from './split.ts';
import type { Touch } from './touch.ts';

export interface StepListener {
  /**
   * Called after each accepted substep of one island, a group of beams that may touch. Islands are stepped
   * one after another through the whole step, so times rise only within an island. `parts` are the ids of
   * its moving beams, and `touches[0..count)` all its near points, in pooled objects.
   */
  accept(time: number, duration: number, parts: readonly number[], touches: readonly Touch[], count: number): void;
  /** Forgets everything accepted since the step began. */
  rewind(): void;
}

export interface RegionEvent extends RegionReport {
  readonly type: 'begin' | 'end' | 'slip' | 'stick';
  readonly time: number;
  readonly approachSpeed: number;
}

/** Two parts that are near each other. Three sets take turns, so that neither a substep nor a rewind copies. */
class Pair {
  readonly a: number;
  readonly b: number;
  /** As of the last whole step, and of the last substep. */
  committed = new RegionSet();
  latest = this.committed;
  readonly #sets = [this.committed, new RegionSet(), new RegionSet()];
  /** The first `count` are the points of the substep being accepted. */
  readonly touches: Touch[] = [];
  count = 0;

  constructor(a: number, b: number) {
    this.a = a;
    this.b = b;
  }

  spare(): RegionSet {
    let i = 0;
    while (this.#sets[i] === this.committed || this.#sets[i] === this.latest) i++;
    return this.#sets[i];
  }
}

export type NearPair = Readonly<Pick<Pair, 'a' | 'b' | 'committed'>>;

const NO_EVENTS: readonly RegionEvent[] = [];

export class ContactTracker implements StepListener {
  /** By the id of part a, and then of part b. */
  readonly #pairs = new Map<number, Map<number, Pair>>();
  /** The first `#changes` are the pairs whose latest set is not the committed one. */
  readonly #changed: Pair[] = [];
  #changes = 0;
  #events: RegionEvent[] = [];
  #lastId = 0;
  #lastCommittedId = 0;
  readonly #isHeard: () => boolean;
  /** The substep being accepted. */
  #time = ZERO;
  #duration = ZERO;

  /** Events are recorded only while `isHeard` says so. */
  constructor(isHeard: () => boolean) {
    this.#isHeard = isHeard;
  }

  accept(time: number, duration: number, parts: readonly number[], touches: readonly Touch[], count: number): void {
    let pair: Pair | undefined;
    for (let i = 0; i < count; i++) {
      const touch = touches[i];
      const a = touch.a.part.id;
      const b = touch.b.part.id;
      if (pair === undefined || pair.a !== a || pair.b !== b) pair = this.#pairOf(a, b);
      pair.touches[pair.count++] = touch;
    }
    this.#time = time;
    this.#duration = duration;
    // A map's iterator would be garbage.
    for (let i = 0; i < parts.length; i++) this.#pairs.get(parts[i])?.forEach(this.#advance, this);
  }

  rewind(): void {
    this.#lastId = this.#lastCommittedId;
    this.#events = [];
    for (let i = 0; i < this.#changes; i++) this.#changed[i].latest = this.#changed[i].committed;
    this.commit();
  }

  /** Keeps all that was accepted, and returns its events in time order. */
  commit(): readonly RegionEvent[] {
    for (let i = 0; i < this.#changes; i++) {
      const pair = this.#changed[i];
      pair.committed = pair.latest;
      if (pair.committed.count === 0) this.#pairs.get(pair.a)?.delete(pair.b);
    }
    this.#changes = 0;
    this.#lastCommittedId = this.#lastId;
    const events = this.#events;
    if (events.length === 0) return NO_EVENTS;
    this.#events = [];
    return events.sort((one, other) => one.time - other.time);
  }

  /** Between steps, ends the contacts of a part: all of them, or those with one other part. */
  end(time: number, part: number, other?: number): readonly RegionEvent[] {
    for (const [a, pairs] of this.#pairs) {
      for (const [b, pair] of pairs) {
        if (!((a === part && b === (other ?? b)) || (b === part && a === (other ?? a)))) continue;
        for (let i = 0; i < pair.committed.count; i++) this.#record('end', time, pair, pair.committed, i);
        pairs.delete(b);
      }
      if (pairs.size === 0) this.#pairs.delete(a);
    }
    return this.commit();
  }

  /**
   * Between steps, hands the contacts of a beam that is cut at s on to its pieces. One that spans the cut keeps its
   * id on the larger part, and the rest of it begins anew in the next step.
   */
  split(part: number, s: number, first: number, second: number): void {
    const stretchesOf = (id: number): Stretch[] =>
      id === part
        ? [
            { id: first, from: 0, to: s },
            { id: second, from: s, to: Infinity },
          ]
        : [{ id, from: 0, to: Infinity }];
    const pairs = [...this.#pairs.values()].flatMap((each) => [...each.values()]);
    for (const { a, b, committed } of pairs) {
      if (a !== part && b !== part) continue;
      this.#pairs.get(a)?.delete(b);
      const all = stretchesOf(a).flatMap((onA) => stretchesOf(b).map((onB): Sides => [onA, onB]));
      for (const sides of all) {
        const pair = this.#pairOf(sides[0].id, sides[1].id);
        share(pair.committed, committed, sides, all);
        if (pair.committed.count === 0) this.#pairs.get(pair.a)?.delete(pair.b);
      }
    }
    this.#pairs.delete(part);
  }

  /** The contacts as of the last whole step, in order of id. */
  regions(): RegionReport[] {
    const reports: RegionReport[] = [];
    for (const pairs of this.#pairs.values()) {
      for (const { a, b, committed } of pairs.values()) {
        for (let i = 0; i < committed.count; i++) {
          if (committed.regions[i].id !== 0) reports.push(reportRegion(committed, i, a, b));
        }
      }
    }
    return reports.sort((one, other) => one.id - other.id);
  }

  /** A function that shows `visit` each pair as of the last whole step, and makes no garbage. */
  tour(visit: (pair: NearPair) => void): () => void {
    const visitAll = (pairs: Map<number, Pair>): void => pairs.forEach(visit);
    return () => this.#pairs.forEach(visitAll);
  }

  /** Between steps. The order of the pairs is kept, since new contacts get their ids in it. */
  persist(archive: Archive): void {
    this.#lastId = this.#lastCommittedId = archive.number(this.#lastId);
    if (archive.loading) this.#pairs.clear();
    for (const a of persistKeys(archive, this.#pairs)) {
      if (archive.loading) this.#pairs.set(a, new Map());
      for (const b of persistKeys(archive, this.#pairs.get(a) as Map<number, Pair>)) {
        this.#pairOf(a, b).committed.persist(archive);
      }
    }
  }

  #pairOf(a: number, b: number): Pair {
    const pairs = this.#pairs.get(a);
    const known = pairs?.get(b);
    if (known) return known;
    const pair = new Pair(a, b);
    this.#pairs.set(a, (pairs ?? new Map<number, Pair>()).set(b, pair));
    return pair;
  }

  #advance(pair: Pair): void {
    const time = this.#time;
    const duration = this.#duration;
    const previous = pair.latest;
    const next = pair.spare();
    if (previous === pair.committed) this.#changed[this.#changes++] = pair;
    next.build(pair.touches, pair.count, previous);
    pair.latest = next;
    pair.count = 0;

    const heirs = inherit(next, previous, duration);
    for (let i = 0; i < previous.count; i++) if (heirs[i] === NONE) this.#record('end', time, pair, previous, i);
    for (let i = 0; i < next.count; i++) {
      const region = next.regions[i];
      const begins = region.id === 0 && region.normalForce > 0;
      if (begins) region.id = ++this.#lastId;
      const wasSliding = region.sliding;
      region.updateSliding(next.radius, duration);
      if (begins) this.#record('begin', time, pair, next, i);
      if (region.sliding !== wasSliding) this.#record(wasSliding ? 'stick' : 'slip', time, pair, next, i);
    }
  }

  #record(type: RegionEvent['type'], time: number, pair: Pair, set: RegionSet, index: number): void {
    const { id, approachSpeed } = set.regions[index];
    if (id === 0 || !this.#isHeard()) return;
    this.#events.push({ type, time, ...reportRegion(set, index, pair.a, pair.b), approachSpeed });
  }
}

function persistKeys(archive: Archive, map: ReadonlyMap<number, unknown>): number[] {
  const keys = [...map.keys()];
  return Array.from({ length: archive.number(keys.length) }, (_, i) => archive.number(keys[i]));
}
