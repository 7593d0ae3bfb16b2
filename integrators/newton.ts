import { SparseSolver } from '../math/sparse-solver.ts';
import { Rates } from './scheme.ts';
import { type Linearization, OutOfSolves, type System } from './system.ts';

export interface NewtonLimits {
  /** On the size of the last correction. What error remains is about its square. */
  readonly tolerance: number;
  readonly iterations: number;
  /** The iteration from which to give up if corrections are wild and no longer shrink. */
  readonly giveUpAt?: number;
  /** The iteration from which contact geometry is held, if corrections are small but no longer shrink. */
  readonly freezeAt: number;
  /** The iteration from which it is held for good, if corrections are not wild and no longer shrink. */
  readonly holdAt?: number;
  /** Whether to settle the pieces of every linearization, and to finish on the consistent tangent. */
  readonly thorough: boolean;
}

/** Rounds of choosing pieces for one linearization. */
const MAX_ROUNDS = 40;
/** A correction this large comes from a mechanism that nothing holds. */
const RUNAWAY = 1e4;
/** Lifts the pivots of free but unloaded modes, such as the spin of a pinned rod, above round-off. */
const PIVOT_LIFT = 1e-14;
/** A correction of this size calls for another linearization, so its pieces need not be settled. */
const UNSETTLED = 0.01;
/**
 * But a round costs much less than a linearization, and one made at a poor guess is wasted. So up to this round they go
 * on while each changes the correction by more than this share.
 */
const LAST_HASTY_ROUND = 3;
const ROUGHLY_RIGHT = 0.5;
/** Corrections this large are beyond what the tangent foresees. */
const WILD = 0.1;
/** The consistent tangent cannot tell stable states from unstable ones, so it takes over only below this correction. */
const NEARLY_THERE = 0.005;
/** It costs twice as much, so for less than this share of the forces it waits until the symmetric one proves slow. */
const WORTH_AT_ONCE = 0.25;
/** Corrections that do not shrink to this share of the last have stalled. */
const PROGRESS = 0.5;
const MAX_CONSISTENT_STALLS = 3;
/**
 * Corrections that repeat to within this share, twice over, are a cycle. A small one goes back and forth across a
 * kink, and calls for holding the geometry. A large one comes from friction, and calls for the consistent tangent.
 */
const REPEATED = 0.02;
/** Two corrections point opposite ways if their difference is this share of their sizes together. */
const OPPOSED = 0.7;
const LEAST_SHARE = 0.2;

type Outcome = 'solved' | 'unfinished' | 'indefinite';

/**
 * Newton's method in two levels. The outer one linearizes the smooth forces and the contact geometry.
 * The inner one solves the resulting piecewise linear model, so that each move already respects contact.
 */
export class Newton {
  readonly rates: Rates;
  /** Linear solves so far. */
  solves = 0;
  /** Rather than let `solves` pass this, it throws `OutOfSolves`. */
  lastSolve = Number.POSITIVE_INFINITY;
  /** Linearizations in the last call of `solve`. */
  iterations = 0;
  /** The last correction. After a failure it shows where the trouble is. */
  readonly correction: Float64Array;
  /** Those of the iteration before, and of the round before. */
  private readonly previous: Float64Array;
  private readonly earlier: Float64Array;
  /** Whether to heed negative pivots of an unsymmetric tangent. Statics does so only once corrections grow. */
  private wary = false;
  private readonly system: System;
  private readonly how: Linearization = {
    massFactor: 0,
    velocityFactor: 0,
    convex: false,
    frozen: false,
    consistent: false,
  };

  constructor(system: System) {
    this.system = system;
    this.rates = new Rates(system.motions, system.residual.length);
    this.correction = new Float64Array(system.residual.length);
    this.previous = new Float64Array(system.residual.length);
    this.earlier = new Float64Array(system.residual.length);
  }

  /** Iterates from the system's current configuration. Returns whether it converged. */
  solve(limits: NewtonLimits): boolean {
    const { system, rates, how, correction } = this;
    how.massFactor = rates.massFactor;
    how.velocityFactor = rates.velocityFactor;
    how.frozen = false;
    how.consistent = false;
    let lastSize = Number.POSITIVE_INFINITY;
    let sizeBeforeLast = lastSize;
    let repeats = 0;
    let hasCycled = false;
    let wanders = false;
    let stalls = 0;
    this.wary = !limits.thorough;
    for (this.iterations = 1; this.iterations <= limits.iterations; this.iterations++) {
      rates.update();
      const outcome = this.findCorrection(limits);
      const size = outcome === 'indefinite' ? Number.NaN : system.measure(correction);
      if (!(size < (outcome === 'unfinished' && limits.thorough ? UNSETTLED : RUNAWAY))) return false;
      const stalled = size > PROGRESS * lastSize;
      if (stalled && size > WILD && this.iterations >= (limits.giveUpAt ?? Number.POSITIVE_INFINITY)) return false;
      // Held points would let a wild move sink in, and the next step would throw it out with energy from nowhere.
      if (wanders && size > 2 * WILD) return false;
      const share = stalled && !limits.thorough && size > limits.tolerance ? this.shareOfSwing(size, lastSize) : 1;
      this.previous.set(correction);
      const linearizationHolds = system.correct(correction, share);
      if (outcome === 'solved' && linearizationHolds && size <= limits.tolerance) {
        rates.update();
        return true;
      }
      if (stalled && how.consistent) stalls++;
      if (outcome !== 'solved' || (how.frozen && size > UNSETTLED)) repeats = 0;
      else if (!how.frozen) repeats = Math.abs(size - sizeBeforeLast) < REPEATED * size ? repeats + 1 : 0;
      const cycles = repeats > 1;
      hasCycled ||= cycles;
      const tired: boolean = linearizationHolds && (how.frozen || (stalled && this.iterations >= limits.freezeAt));
      wanders ||= stalled && size < WILD && this.iterations >= (limits.holdAt ?? Number.POSITIVE_INFINITY);
      how.frozen = tired || wanders || (cycles && size < UNSETTLED);
      const near = outcome === 'solved' && (hasCycled || size < (linearizationHolds ? 10 : 1) * NEARLY_THERE);
      const worth = this.iterations < 3 ? WORTH_AT_ONCE : 0;
      how.consistent = limits.thorough && near && stalls < MAX_CONSISTENT_STALLS && system.piecewise.unsymmetry > worth;
      this.wary = !limits.thorough || size > lastSize;
      sizeBeforeLast = lastSize;
      lastSize = size;
    }
    return false;
  }

  /**
   * The share of the correction to take. Where the tangent lacks the turning of friction, as in a rope that rolls in a
   * knot, corrections swing from side to side for ever. The secant through two of them finds the middle (Aitken).
   */
  private shareOfSwing(size: number, lastSize: number): number {
    const { system, correction, previous } = this;
    for (let i = 0; i < correction.length; i++) previous[i] -= correction[i];
    const swing = system.measure(previous);
    return swing < OPPOSED * (size + lastSize) ? 1 : Math.min(1, Math.max(LEAST_SHARE, lastSize / swing));
  }

  /** Uses the exact tangent where it leads downhill, and a convex stand-in where it does not. */
  private findCorrection(limits: NewtonLimits): Outcome {
    this.how.convex = false;
    const outcome = this.solveModel(limits, PIVOT_LIFT);
    if (outcome !== 'indefinite') return outcome;
    this.how.convex = true;
    this.how.consistent = false;
    return this.solveModel(limits, 100 * PIVOT_LIFT);
  }

  private solveModel({ tolerance, thorough }: NewtonLimits, lift: number): Outcome {
    const { system, correction, how } = this;
    system.linearize(how);
    const { tangent, residual, piecewise } = system;
    const solver = SparseSolver.of(tangent);
    if (piecewise.count > 0) tangent.save();
    for (let round = 0; round < MAX_ROUNDS; round++) {
      if (this.solves >= this.lastSolve) throw new OutOfSolves();
      if (round > 0) {
        tangent.restore();
        this.earlier.set(correction);
      }
      for (let i = 0; i < correction.length; i++) correction[i] = -residual[i];
      piecewise.addPieces(tangent, correction);
      tangent.scaleDiagonal(1 + lift);
      this.solves++;
      const pivots = solver.factor();
      // Negative pivots prove an uphill direction only where the forces have a potential. Elsewhere they hint at one.
      const uphill = tangent.symmetric || (this.wary && !how.convex && !how.consistent);
      if (pivots === 'singular' || (pivots === 'indefinite' && uphill)) return 'indefinite';
      solver.solve(correction);
      const pieces = piecewise.choosePieces(correction, round);
      if (pieces === 'settled') return 'solved';
      if (pieces === 'feasible' && round > 0 && !thorough && !how.frozen && this.isWorthMoving(round, tolerance)) break;
    }
    return 'unfinished';
  }

  /** Whether a correction whose pieces are unsettled is large, and right enough to linearize again where it leads. */
  private isWorthMoving(round: number, tolerance: number): boolean {
    const { system, correction, earlier } = this;
    const size = system.measure(correction);
    if (!(size > Math.max(UNSETTLED, tolerance))) return false;
    if (round >= LAST_HASTY_ROUND) return true;
    for (let i = 0; i < correction.length; i++) earlier[i] -= correction[i];
    return system.measure(earlier) < ROUGHLY_RIGHT * size;
  }
}
