import type { Candidate } from '../formulations/formulation.ts';
import type { Pairing } from '../pairing.ts';
import type { Strand } from '../parts/strand.ts';
import { inOrder } from '../search/candidate-list.ts';
import { safeShare } from '../search/sweep.ts';
import { wallOf } from './fit.ts';
import { Mouth } from './mouth.ts';
import { isAtMouth, safeShareAtLip, shareUntilLodged } from './mouth-sweep.ts';
import { Threading } from './threading.ts';

type Pooled = { -readonly [Field in keyof Candidate]: Candidate[Field] };

const hasTube = ({ pairing }: Candidate): boolean => pairing.tube !== null;
const mouthsOf = (tube: Strand): Mouth[] => [new Mouth(tube, false), new Mouth(tube, true)];

/** The tubes that an island's beams are, or are near. It tells the broad phase's candidates into inside and outside. */
export class Tubes {
  /** One for each wire and tube that are near each other. */
  threadings: Threading[] = [];
  /** Sorted by side a's beam and element. */
  candidates: readonly Candidate[] = [];
  /** The least thickness of their pairs. */
  thinnest = Number.POSITIVE_INFINITY;
  private readonly moving = new Map<Strand, Mouth[]>();
  private byPairing = new Map<Pairing, Threading>();
  /** Of the broad phase's candidates: their edition, and those that have no tube. */
  private edition = -1;
  private plain: readonly Candidate[] = [];
  /** Those and the threadings' own, while they are gathered. */
  private readonly merged: Candidate[] = [];
  private count = 0;
  private isInOrder = true;
  private readonly pool: Pooled[] = [];
  private pooled = 0;
  /** Whether the threadings know this step's start. */
  private begun = false;

  constructor(strands: readonly Strand[]) {
    for (const strand of strands) if (wallOf(strand.contour) > 0) this.moving.set(strand, mouthsOf(strand));
  }

  /** Whether the last move has led a wire astray. */
  get lost(): boolean {
    return this.threadings.some(({ isLost }) => isLost);
  }

  beginStep(): void {
    this.begun = false;
    for (const mouths of this.moving.values()) for (const mouth of mouths) mouth.beginStep();
  }

  /** Makes the current iterate the previous one. */
  beginMove(): void {
    if (this.begun) for (const threading of this.threadings) threading.keep();
    for (const mouths of this.moving.values()) for (const { previous, current } of mouths) previous.copy(current);
  }

  /** Takes in the current outlines, and the broad phase's candidates for them. */
  update(broad: readonly Candidate[], edition: number): void {
    for (const mouths of this.moving.values()) for (const mouth of mouths) mouth.follow();
    if (edition !== this.edition) this.regroup(broad);
    this.edition = edition;
    if (!this.begun) for (const threading of this.threadings) threading.beginStep();
    this.begun = true;
    if (this.threadings.length === 0) return;
    const { merged } = this;
    this.count = 0;
    this.isInOrder = true;
    this.pooled = 0;
    for (const candidate of this.plain) this.add(candidate);
    for (const threading of this.threadings) {
      threading.search('current');
      this.addOutside(threading);
      if (!threading.isRound) this.addInside(threading);
    }
    merged.length = this.count;
    if (!this.isInOrder) merged.sort(inOrder);
  }

  /** The share of the last move over which every wire can be followed. */
  followableShare(): number {
    let share = 1;
    for (const threading of this.threadings) {
      if (threading.isLost) share = Math.min(share, 0.5);
      else if (threading.count === 0) share = Math.min(share, shareUntilLodged(threading));
    }
    return share;
  }

  /** For a candidate with a tube. What is lodged needs no sweep but at the lips. */
  needsSweep(candidate: Candidate): boolean {
    const threading = this.byPairing.get(candidate.pairing) as Threading;
    return !threading.wasLodged[threading.wireElementOf(candidate)] || threading.hasMouth(candidate);
  }

  /** As `safeShare`, for a candidate with a tube. */
  safeShare(candidate: Candidate, from: 'start' | 'previous', depth: number, limit: number): number {
    const threading = this.byPairing.get(candidate.pairing) as Threading;
    const element = threading.wireElementOf(candidate);
    let share = limit;
    for (const mouth of threading.mouths) {
      if (mouth.element !== threading.tubeElementOf(candidate)) continue;
      share = safeShareAtLip(threading, element, mouth, from, depth, share);
    }
    if (threading.wasLodged[element]) return share;
    const hit = safeShare(candidate, from, depth, share);
    if (hit === share) return share;
    for (const mouth of threading.mouths) {
      if (isAtMouth(threading, element, mouth, from, 0)) return share;
      if (this.entersDome(threading, element, mouth, from, hit)) return share;
    }
    return hit;
  }

  private entersDome(
    threading: Threading,
    element: number,
    mouth: Mouth,
    from: 'start' | 'previous',
    until: number,
  ): boolean {
    const { wire, tube, pairing } = threading;
    const motion = wire.current.shiftFrom(wire[from], element) + tube.current.shiftFrom(tube[from], mouth.element);
    const looks = Math.ceil((2 * until * motion) / pairing.farthestReach);
    for (let i = 1; i <= looks; i++) if (isAtMouth(threading, element, mouth, from, (until * i) / looks)) return true;
    return false;
  }

  private add(candidate: Candidate): void {
    this.isInOrder &&= this.count === 0 || inOrder(this.merged[this.count - 1], candidate) <= 0;
    this.merged[this.count++] = candidate;
  }

  private regroup(broad: readonly Candidate[]): void {
    this.candidates = broad;
    if (this.threadings.length === 0 && !broad.some(hasTube)) return;
    const known = this.byPairing;
    this.byPairing = new Map();
    for (const threading of this.threadings) threading.clearCandidates();
    for (const candidate of broad) {
      const { pairing } = candidate;
      if (!pairing.tube) continue;
      let threading = this.byPairing.get(pairing);
      if (!threading) {
        threading =
          known.get(pairing) ?? new Threading(pairing, this.moving.get(pairing.tube) ?? mouthsOf(pairing.tube));
        this.byPairing.set(pairing, threading);
      }
      threading.addCandidate(candidate);
    }
    this.threadings = [...this.byPairing.values()];
    this.thinnest = this.threadings.reduce((least, { pairing }) => Math.min(least, pairing.thickness), Infinity);
    if (this.threadings.length > 0) this.candidates = this.merged;
    this.plain = broad.filter((candidate) => !hasTube(candidate));
    if (this.begun) for (const threading of this.threadings) if (!known.has(threading.pairing)) threading.beginStep();
  }

  /** An element that is partly lodged may touch the outside only well away from where it is lodged. */
  private addOutside(threading: Threading): void {
    const { first, last, tube, pairing } = threading;
    const { knots } = tube.model.spec;
    for (const candidate of threading.near) {
      const element = threading.wireElementOf(candidate);
      if (first[element] <= last[element]) {
        if (threading.encloses(element)) continue;
        const other = threading.tubeElementOf(candidate);
        const apart = Math.max(knots[first[element]] - knots[other + 1], knots[other] - knots[last[element] + 1]);
        if (apart < pairing.farthestReach) continue;
      }
      this.add(candidate);
    }
  }

  /** Sections that are not round may touch some way along from where their centres face each other. */
  private addInside({ first, last, wire, tube, pairing }: Threading): void {
    const { knots } = tube.model.spec;
    const { elements } = tube.model;
    const beyond = wire.extent + wallOf(tube.contour) / 2;
    for (let element = 0; element < first.length; element++) {
      if (first[element] > last[element]) continue;
      let low = first[element];
      let high = last[element];
      while (low > 0 && knots[first[element]] - knots[low] < beyond) low--;
      while (high + 1 < elements && knots[high + 1] - knots[last[element] + 1] < beyond) high++;
      for (let other = low; other <= high; other++) {
        if (this.pooled === this.pool.length) this.pool.push({ pairing, elementA: 0, elementB: 0 });
        const candidate = this.pool[this.pooled++];
        candidate.pairing = pairing.bore as Pairing;
        candidate.elementA = wire === pairing.a ? element : other;
        candidate.elementB = wire === pairing.a ? other : element;
        this.add(candidate);
      }
    }
  }
}
