import type { Archive } from '../../math/archive.ts';
import { ZERO } from '../../math/real.ts';
import { vector } from '../../math/vector.ts';
import type { ConstraintList } from '../constraint-list.ts';
import type { Candidate } from '../formulations/formulation.ts';
import type { Pairing, Pairings, Part } from '../pairing.ts';
import { spansFreshCut } from '../parts/fresh-ends.ts';
import type { Solid } from '../parts/solid.ts';
import type { Strand } from '../parts/strand.ts';
import { Tubes } from '../tube/tubes.ts';
import { BroadPhase, isDriven, type Scenery } from './broad-phase.ts';
import { safeShare } from './sweep.ts';

/** On the way to an iterate, overlaps may be this much deeper than on the straight way through a whole step. */
const ITERATE_SLACK = 0.4;
/** Motion below this, in radii, is too small to need a sweep, or to outdate a point's geometry. */
const SMALL_MOTION = 0.1;
/** Over this much motion, in radii, contact points are only followed. Their gaps stay right to its square. */
const DRIFT = 0.02;
/** The same for points that are held on purpose. In a narrow bore, they miss an overlap of up to as much. */
const HELD_DRIFT = 0.25;
/** A beam's own elements are never further from their cubics than this many times the error measured. */
const ERROR_MARGIN = 1.5;

/** The next move is expected to be about this share of the last. If it is more, the sweep stops it in time. */
const FOLLOW_UP = 0.25;

const node = vector();

/** No leeway is longer than its element and this many radii. */
const LEEWAY_RADII = 4;

/** Follows an island's motion through a step: keeps its candidates current, and lets nothing pass through anything. */
export class MotionGuard {
  /** Whether the last move was small enough, wherever parts are near, for contact points to hold. */
  pointsHold = true;
  /** The last candidate that stopped a move. */
  obstruction: Candidate | null = null;
  /** The furthest that any element has come in the step: in its radii, and in lengths. */
  relativeMotion = ZERO;
  motion = ZERO;
  readonly tubes: Tubes;
  private lastShift = ZERO;
  /** Until the step's first move, the last iterate is its start. */
  private hasMoved = false;
  private readonly strands: readonly Strand[];
  private readonly scenery: Scenery;
  private readonly leastRadius: number;
  private readonly broadPhase: BroadPhase;
  /** How far the obstacles have got through the step, at the last iterate and at this one. */
  private previousProgress = ZERO;
  private progress = ZERO;

  constructor(strands: readonly Strand[], scenery: Scenery, pairings: Pairings) {
    this.strands = strands;
    this.scenery = scenery;
    this.tubes = new Tubes(strands);
    this.leastRadius = strands.reduce((least, { grain }) => Math.min(least, grain), Number.POSITIVE_INFINITY);
    this.broadPhase = new BroadPhase(strands, scenery, pairings);
  }

  get candidates(): readonly Candidate[] {
    return this.tubes.candidates;
  }

  private get thinnest(): number {
    return Math.min(this.leastRadius, this.tubes.thinnest);
  }

  beginStep(): void {
    this.previousProgress = 0;
    this.progress = 0;
    this.obstruction = null;
    this.hasMoved = false;
    for (const strand of this.strands) strand.beginStep();
    this.broadPhase.beginStep();
    this.tubes.beginStep();
  }

  /** Finds the candidates at the start of the step, before anything has moved. */
  searchAtRest(): void {
    for (const strand of this.strands) strand.leeway.fill(0);
    this.search();
  }

  /**
   * Takes in a move of the beams, and brings the obstacles to the end of the step. Returns the share of that
   * which is safe. Unless it is 1, take the rest back and call `retreat`. `unforeseen` is how much further a
   * beam may go than the move suggests.
   */
  tryMove(unforeseen: number): number {
    this.relativeMotion = 0;
    this.motion = 0;
    this.lastShift = 0;
    for (const strand of this.strands) {
      const { start, previous, current, shift, travel, leeway, model, radius } = strand;
      if (this.hasMoved) previous.copy(current);
      current.trace(model);
      const furthest = current.shiftsFrom(start, travel);
      if (this.hasMoved) this.lastShift = Math.max(this.lastShift, current.shiftsFrom(previous, shift));
      else {
        shift.set(travel);
        this.lastShift = Math.max(this.lastShift, furthest);
      }
      strand.motion = furthest;
      this.motion = Math.max(this.motion, furthest);
      this.relativeMotion = Math.max(this.relativeMotion, furthest / radius);
      leeway.fill(unforeseen);
      extendLeeway(strand, FOLLOW_UP);
    }
    this.hasMoved = true;
    this.previousProgress = this.progress;
    for (const solid of this.scenery.solids) if (solid.driven) solid.previous.copy(solid.current);
    this.advanceObstacles(1);
    this.tubes.beginMove();
    this.search();
    return Math.min(this.sweep('previous'), this.tubes.followableShare());
  }

  /** Takes in that only a share of the move was made. Returns false if a wire is still astray, so that less must be. */
  retreat(share: number): boolean {
    for (const strand of this.strands) {
      strand.current.trace(strand.model);
      extendLeeway(strand, 1 - share);
    }
    this.advanceObstacles(this.previousProgress + share * (1 - this.previousProgress));
    this.search();
    return !this.tubes.lost;
  }

  /** Notes where the beams are, for `hasDrifted`. */
  markPlace(): void {
    for (const { found, current } of this.strands) found.copy(current);
  }

  /**
   * Whether anything has moved enough since `markPlace` to be worth a new look at the contacts, of which `list` has
   * those found then. An element that is near nothing, and was not then, may go where it likes.
   */
  hasDrifted(list: ConstraintList): boolean {
    return this.scenery.solids.some(isDriven) || this.hasMovedBy(DRIFT, list);
  }

  /** Whether they have moved too far for those contacts even to be held. */
  hasStrayed(list: ConstraintList): boolean {
    return this.hasMovedBy(HELD_DRIFT, list);
  }

  /** Whether the straight way from the start of the step to its end is clear. */
  isClear(): boolean {
    return this.sweep('start') === 1;
  }

  /** How much nearer a candidate's two sides may yet come in this step, as far as can be guessed. */
  leewayOf(candidate: Candidate): number {
    const { pairing, elementA, elementB } = candidate;
    const ofB = pairing.beamB ? pairing.beamB.leeway[elementB] : obstacleMotion(candidate, this.progress);
    return pairing.a.leeway[elementA] + ofB;
  }

  /** The beams' outlines and leeways are their own to save. Call it once the pairings are complete. */
  persist(archive: Archive, partOf: (id: number) => Part): void {
    this.pointsHold = archive.flag(this.pointsHold);
    this.relativeMotion = archive.number(this.relativeMotion);
    this.motion = archive.number(this.motion);
    this.lastShift = archive.number(this.lastShift);
    this.broadPhase.persist(archive, partOf);
    // Until the next search, all that counts of the candidates is whether there are any.
    const isNear = archive.flag(this.candidates.length > 0);
    if (archive.loading) this.tubes.candidates = isNear ? this.broadPhase.candidates : [];
  }

  private hasMovedBy(radii: number, { items, count }: ConstraintList): boolean {
    const drift = radii * this.thinnest;
    if (!this.anyElementDrifted(drift)) return false;
    // A bore has no candidates.
    if (this.tubes.threadings.length > 0) return true;
    for (const { pairing, elementA, elementB } of this.candidates)
      if (driftOf(pairing, elementA, elementB) > drift) return true;
    for (let i = 0; i < count; i++) {
      const { pairing, points } = items[i];
      for (let k = 0; k < items[i].count; k++)
        if (driftOf(pairing, points[k].a.element, points[k].b.element) > drift) return true;
    }
    return false;
  }

  private anyElementDrifted(drift: number): boolean {
    for (const { found, current, model } of this.strands) {
      for (let element = 0; element < model.elements; element++)
        if (current.shiftFrom(found, element) > drift) return true;
    }
    return false;
  }

  private search(): void {
    this.broadPhase.update();
    this.tubes.update(this.broadPhase.candidates, this.broadPhase.edition);
  }

  private advanceObstacles(progress: number): void {
    this.progress = progress;
    for (const solid of this.scenery.solids) if (solid.driven) solid.advanceTo(progress);
  }

  private isBarelyMoving(whole: boolean): boolean {
    const motion = whole ? this.motion : this.lastShift;
    return (
      2 * motion < SMALL_MOTION * this.thinnest &&
      this.scenery.fixed.length === 0 &&
      !this.scenery.solids.some(isDriven)
    );
  }

  private sweep(from: 'start' | 'previous'): number {
    const whole = from === 'start';
    let share = 1;
    this.pointsHold = true;
    if (this.isBarelyMoving(whole)) return share;
    const { candidates } = this.broadPhase;
    for (let i = 0; i < candidates.length; i++) {
      const candidate = candidates[i];
      const { pairing, elementA, elementB } = candidate;
      const { a, b, beamB, barrier, thickness, deepest } = pairing;
      const motionA = (whole ? a.travel : a.shift)[elementA];
      const motionB = beamB
        ? (whole ? beamB.travel : beamB.shift)[elementB]
        : obstacleMotion(candidate, whole ? 0 : this.previousProgress);
      if (motionA + motionB < SMALL_MOTION * thickness || isOutOfReach(candidate)) continue;
      this.pointsHold = false;
      if (pairing.tube && !this.tubes.needsSweep(candidate)) continue;
      const blur = ERROR_MARGIN * (a.current.error[elementA] + (beamB ? beamB.current.error[elementB] : 0));
      const depth = whole ? deepest : deepest + ITERATE_SLACK * Math.min(deepest, barrier - deepest);
      const allowance = a.settled.allowanceNear(elementA, b.id, elementB);
      const overlap = depth + blur + allowance;
      const safe = pairing.tube
        ? this.tubes.safeShare(candidate, from, overlap, share)
        : safeShare(candidate, from, overlap, share);
      if (safe < share) this.obstruction = { pairing, elementA, elementB };
      share = safe;
    }
    return share;
  }
}

function driftOf({ a, movingB }: Pairing, elementA: number, elementB: number): number {
  return Math.max(
    a.current.shiftFrom(a.found, elementA),
    movingB ? movingB.current.shiftFrom(movingB.found, elementB) : 0,
  );
}

/** Adds a share of the last move to each element's leeway. */
function extendLeeway({ leeway, shift, radius, model }: Strand, share: number): void {
  const { knots } = model.spec;
  for (let element = 0; element < leeway.length; element++) {
    const wanted = leeway[element] + share * shift[element];
    const longest = knots[element + 1] - knots[element] + LEEWAY_RADII * radius;
    leeway[element] = Math.min(wanted, longest);
  }
}

/** Whether two elements of one beam are joined by too straight a stretch to meet, or were until it was cut. */
export function isOutOfReach(candidate: Candidate): boolean {
  const { pairing, elementA, elementB } = candidate;
  return pairing.a === pairing.b ? !pairing.a.folds(elementA, elementB) : spansFreshCut(candidate);
}

/** How far the obstacle's surface near the element moves, from some way through the step to its end. */
function obstacleMotion({ pairing, elementA }: Candidate, progress: number): number {
  const solid = pairing.b as Solid;
  if (!solid.driven || progress === 1) return 0;
  return (1 - progress) * solid.travel(pairing.a.current.firstNode(node, elementA), 2 * pairing.a.lengthOf(elementA));
}
