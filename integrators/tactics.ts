/** How Newton's method answers slow progress: by holding the contact geometry, or by a fuller tangent. */
import { ZERO } from '../math/real.ts';
import type { Linearization, System } from './system.ts';

export interface NewtonLimits {
  /** On the size of the last correction. What error remains is about its square. */
  readonly tolerance: number;
  readonly iterations: number;
  /** The iteration from which to give up if corrections are wild and no longer shrink. */
  readonly giveUpAt?: number;
  /** The iteration from which contact geometry is held, if corrections are small but no longer shrink. */
  readonly freezeAt: number;
  /** The iteration from which it is held again and again, if corrections are not wild and no longer shrink. */
  readonly holdAt?: number;
  /** The iteration from which the tangent is consistent, if corrections no longer shrink and most contacts slip. */
  readonly coupleAt?: number;
  /** Whether to settle the pieces of every linearization, and to finish on the consistent tangent. */
  readonly thorough: boolean;
}

/** A correction of this size calls for another linearization, so its pieces need not be settled. */
export const UNSETTLED = 0.01;
/** Corrections that stall below this size are hovering about the answer. */
const HOVERING = 0.04;
/** Corrections this large are beyond what the tangent foresees. */
const WILD = 0.1;
/** The consistent tangent cannot tell stable states from unstable ones, so it takes over only below this correction. */
const NEARLY_THERE = 0.005;
/** It costs twice as much, so for less than this share of the forces it waits until the symmetric one proves slow. */
const WORTH_AT_ONCE = 0.25;
/** In motion it is used only if more than this share of the forces slips. */
const MOSTLY = 0.5;
/** Corrections that do not shrink to this share of the last have stalled. */
const PROGRESS = 0.5;
const MAX_CONSISTENT_STALLS = 3;
/**
 * Corrections that repeat to within this share, twice over, are a cycle. A small one goes back and forth across a
 * kink, and calls for holding the geometry. A large one comes from friction, and calls for the consistent tangent.
 */
const REPEATED = 0.02;

/** Follows the corrections of one solve, and chooses how to linearize next. */
export class Tactics implements Linearization {
  massFactor = ZERO;
  velocityFactor = ZERO;
  convex = false;
  frozen = false;
  consistent = false;
  /** Whether to heed negative pivots of an unsymmetric tangent. Statics does so only once corrections grow. */
  wary = false;
  /** The corrections taken in so far. */
  iteration = 0;
  /** The sizes of this correction, and of the two before. */
  size = ZERO;
  lastSize = ZERO;
  private sizeBeforeLast = ZERO;
  private repeats = 0;
  private consistentStalls = 0;
  private hasCycled = false;
  private wanders = false;
  private limits!: NewtonLimits;
  private readonly system: System;

  constructor(system: System) {
    this.system = system;
  }

  begin(limits: NewtonLimits): void {
    this.limits = limits;
    this.frozen = this.consistent = this.hasCycled = this.wanders = false;
    this.wary = !limits.thorough;
    this.size = this.lastSize = Number.POSITIVE_INFINITY;
    this.iteration = this.repeats = this.consistentStalls = 0;
  }

  takeCorrection(size: number): void {
    this.iteration++;
    this.sizeBeforeLast = this.lastSize;
    this.lastSize = this.size;
    this.size = size;
  }

  get stalled(): boolean {
    return this.size > PROGRESS * this.lastSize;
  }

  /** Held points would let a wild move sink in, and the next step would throw it out with energy from nowhere. */
  get hopeless(): boolean {
    return (this.size > WILD && this.hasStalledFrom(this.limits.giveUpAt)) || (this.wanders && this.size > 2 * WILD);
  }

  /** Whether held points have been left so far behind that they may miss an overlap. */
  get strayed(): boolean {
    return this.frozen && !this.mayHold;
  }

  /** After the move. `solved` says that the pieces were settled, and `holds` that the linearization holds there. */
  plan(solved: boolean, holds: boolean): void {
    const { size, limits } = this;
    if (this.stalled && this.consistent) this.consistentStalls++;
    if (!solved || (this.frozen && size > UNSETTLED)) this.repeats = 0;
    else if (!this.frozen) this.repeats = Math.abs(size - this.sizeBeforeLast) < REPEATED * size ? this.repeats + 1 : 0;
    this.hasCycled ||= this.repeats > 1;
    this.wanders ||= size < WILD && this.hasStalledFrom(limits.holdAt);
    this.frozen = this.wantsToHold(holds) && this.mayHold;
    this.consistent =
      this.consistentStalls < MAX_CONSISTENT_STALLS && (limits.thorough ? solved && this.isNear(holds) : this.slips());
    this.wary = !limits.thorough || size > this.lastSize;
  }

  private get mayHold(): boolean {
    return this.limits.thorough || this.system.mayHold;
  }

  private wantsToHold(holds: boolean): boolean {
    const { size, frozen, limits } = this;
    const tired = holds && (frozen || this.hasStalledFrom(limits.freezeAt));
    const hovers = !limits.thorough && size < HOVERING && (frozen || this.hasStalledFrom(limits.freezeAt + 1));
    return tired || hovers || this.wanders || (this.repeats > 1 && size < UNSETTLED);
  }

  private isNear(holds: boolean): boolean {
    const near = this.hasCycled || this.size < (holds ? 10 : 1) * NEARLY_THERE;
    return near && this.system.piecewise.unsymmetry > (this.iteration < 3 ? WORTH_AT_ONCE : 0);
  }

  /** Round a capstan, friction limits that lag behind the normal forces converge ever more slowly with each turn. */
  private slips(): boolean {
    if (this.consistent) return true;
    return this.size < WILD && this.hasStalledFrom(this.limits.coupleAt) && this.system.piecewise.unsymmetry > MOSTLY;
  }

  private hasStalledFrom(iteration: number | undefined): boolean {
    return iteration !== undefined && this.iteration >= iteration && this.stalled;
  }
}
