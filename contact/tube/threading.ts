import { ZERO } from '../../math/real.ts';
import { vector } from '../../math/vector.ts';
import type { Candidate } from '../formulations/formulation.ts';
import type { Pairing } from '../pairing.ts';
import type { Strand } from '../parts/strand.ts';
import { NEAR } from '../regions/touch.ts';
import { elementFacing, pointAt } from './along.ts';
import { Crossings } from './crossings.ts';
import type { Moment, Mouth } from './mouth.ts';

const NOWHERE = -1;

const point = vector();

/** A stretch of a wire that is lodged in a tube, between two places along the wire. */
export class Passage {
  from = ZERO;
  to = ZERO;
  /** The tube's element around `from`. */
  element = 0;
}

/**
 * Finds where one wire is lodged in one tube. A wire gets in only through a mouth, so the search starts there and
 * follows it along the bore: an iterate may then stray through the wall and still be pulled back. Nothing is kept
 * from one step to the next.
 */
export class Threading {
  /** That of the outside. */
  readonly pairing: Pairing;
  readonly wire: Strand;
  readonly tube: Strand;
  readonly mouths: readonly Mouth[];
  /** The pair's candidates from the broad phase, and those of them that have an end element of the tube. */
  readonly near: Candidate[] = [];
  readonly atMouths: Candidate[] = [];
  /** The first `count` are in use. */
  readonly passages: Passage[] = [];
  count = 0;
  /** [wire elements] each: the tube's first and last element around it; none where the first is the greater. */
  readonly first: Int32Array;
  readonly last: Int32Array;
  /** [wire elements] 1 for those that were lodged at the start of the step or at an earlier iterate. */
  readonly wasLodged: Uint8Array;
  /** Whether the wire is too far off the bore to be followed, or leaves it otherwise than by a mouth. */
  private astray = false;
  private wasAstray = false;
  /** The tube's elements around the wire's two ends, now and at the last iterate. */
  private readonly ends = new Int32Array(2);
  private readonly previousEnds = new Int32Array(2);
  private readonly crossings = new Crossings();
  /** How far from the tube's centreline the wire was found. */
  private farthest = ZERO;

  constructor(pairing: Pairing, mouths: readonly Mouth[]) {
    this.pairing = pairing;
    this.wire = pairing.wire as Strand;
    this.tube = pairing.tube as Strand;
    this.mouths = mouths;
    this.first = new Int32Array(this.wire.model.elements);
    this.last = new Int32Array(this.wire.model.elements);
    this.wasLodged = new Uint8Array(this.wire.model.elements);
  }

  /** Whether the bore and the lips have closed forms, and need no candidates. */
  get isRound(): boolean {
    return this.wire.round && this.tube.round;
  }

  /** How far a round bore and its lips stand back, so that a law with a range does not push a wire that is centred. */
  get recess(): number {
    const { enforcement, reach } = this.pairing.bore as Pairing;
    return Math.max(0, enforcement.range + reach);
  }

  /** Whether the last move has led the wire astray. */
  get isLost(): boolean {
    return this.astray && !this.wasAstray;
  }

  wireElementOf({ elementA, elementB }: Candidate): number {
    return this.wire === this.pairing.a ? elementA : elementB;
  }

  tubeElementOf({ elementA, elementB }: Candidate): number {
    return this.wire === this.pairing.a ? elementB : elementA;
  }

  /** The gap below which two elements' constraints are wanted. */
  marginAt(wireElement: number, tubeElement: number): number {
    const { thickness, enforcement } = this.pairing;
    return (
      Math.max(NEAR * thickness, enforcement.range) + this.wire.leeway[wireElement] + this.tube.leeway[tubeElement]
    );
  }

  clearCandidates(): void {
    this.near.length = 0;
    this.atMouths.length = 0;
  }

  hasMouth(candidate: Candidate): boolean {
    const element = this.tubeElementOf(candidate);
    return element === this.mouths[0].element || element === this.mouths[1].element;
  }

  addCandidate(candidate: Candidate): void {
    this.near.push(candidate);
    if (this.hasMouth(candidate)) this.atMouths.push(candidate);
  }

  beginStep(): void {
    this.wasLodged.fill(0);
    this.previousEnds.fill(NOWHERE);
    this.search('start');
    this.keep();
  }

  /** Makes what was last found the state that the next move starts from. */
  keep(): void {
    const { first, last, wasLodged } = this;
    for (let element = 0; element < first.length; element++)
      if (first[element] <= last[element]) wasLodged[element] = 1;
    this.previousEnds.set(this.ends);
    this.wasAstray = this.astray;
  }

  search(moment: Moment): void {
    const { crossings, wire } = this;
    const outline = wire[moment];
    crossings.count = 0;
    for (const candidate of this.atMouths) {
      for (const mouth of this.mouths) {
        if (this.tubeElementOf(candidate) !== mouth.element) continue;
        crossings.search(outline, this.wireElementOf(candidate), mouth, moment);
      }
    }
    this.clear();
    if (crossings.count === 0) this.searchWithin(moment);
    for (let i = 0; i < crossings.count; i++) {
      const { place, enters, mouth } = crossings.items[i];
      const next = i + 1 < crossings.count ? crossings.items[i + 1] : null;
      this.astray ||= next?.enters === enters;
      if (enters) this.lodge(moment, place, next?.place ?? wire.model.elements, mouth.element);
      else if (i === 0) this.lodge(moment, 0, place, this.follow(moment, place, 0, mouth.element));
    }
  }

  /** Whether all of a wire's element is lodged. */
  encloses(element: number): boolean {
    for (let i = 0; i < this.count; i++) {
      if (this.passages[i].from <= element && element + 1 <= this.passages[i].to) return true;
    }
    return false;
  }

  private clear(): void {
    this.count = 0;
    this.astray = false;
    this.farthest = 0;
    this.first.fill(this.tube.model.elements);
    this.last.fill(NOWHERE);
    this.ends.fill(NOWHERE);
  }

  /** A wire that crosses no mouth is wholly inside if an end that was lodged still is, or if all of it lies there. */
  private searchWithin(moment: Moment): void {
    const { wire, tube, previousEnds } = this;
    const { elements } = wire.model;
    for (let end = 0; end < 2; end++) {
      if (previousEnds[end] === NOWHERE) continue;
      const element = elementFacing(tube[moment], previousEnds[end], pointAt(point, wire[moment], end * elements));
      if (this.pastTheEnd(moment, element) > 0) continue;
      this.lodge(moment, 0, elements, this.follow(moment, end * elements, 0, element));
      return;
    }
    pointAt(point, wire[moment], 0);
    for (const candidate of this.near) {
      const element = this.tubeElementOf(candidate);
      if (this.wireElementOf(candidate) > 0 || elementFacing(tube[moment], element, point) !== element) continue;
      if (this.pastTheEnd(moment, element) > 0 || tube[moment].leastDistance(element, point) > tube.extent) continue;
      this.lodge(moment, 0, elements, element);
      if (!this.astray && this.farthest < tube.extent) return;
      this.clear();
      pointAt(point, wire[moment], 0);
    }
  }

  private lodge(moment: Moment, from: number, to: number, element: number): void {
    const { passages, ends } = this;
    if (this.count === passages.length) passages.push(new Passage());
    const passage = passages[this.count++];
    passage.from = from;
    passage.to = to;
    passage.element = element;
    const reached = this.follow(moment, from, to, element);
    if (from === 0) ends[0] = element;
    if (to === this.wire.model.elements) ends[1] = reached;
  }

  /** Goes along the wire, either way, and notes the tube's elements around it. Returns the last of them. */
  private follow(moment: Moment, from: number, to: number, start: number): number {
    const { wire, tube, first, last } = this;
    const along = wire[moment];
    const bore = tube[moment];
    const step = to > from ? 1 : -1;
    const limit = tube.extent + Math.max(tube.longest, wire.longest);
    let around = start;
    for (let place = from; place !== to; ) {
      const element = step > 0 ? Math.floor(place) : Math.ceil(place) - 1;
      const next = step > 0 ? Math.min(to, element + 1) : Math.max(to, element);
      const samples = 1 + Math.ceil(wire.lengthOf(element) / tube.longest);
      for (let i = 0; i <= samples; i++) {
        if (i > 0) {
          pointAt(point, along, place + ((next - place) * i) / samples);
          around = elementFacing(bore, around, point);
          this.farthest = Math.max(this.farthest, bore.leastDistance(around, point));
          const isAtEnd = around === 0 || around === tube.model.elements - 1;
          this.astray ||=
            this.farthest > limit || (isAtEnd && this.pastTheEnd(moment, around) > this.pairing.thickness);
        }
        first[element] = Math.min(first[element], around);
        last[element] = Math.max(last[element], around);
      }
      place = next;
    }
    return around;
  }

  /** How far `point`, which faces an element of the tube, is in front of a mouth of that element. */
  private pastTheEnd(moment: Moment, element: number): number {
    let height = 0;
    for (const mouth of this.mouths) {
      if (mouth.element === element) height = Math.max(height, mouth[moment].heightOf(point, 0));
    }
    return height;
  }
}
