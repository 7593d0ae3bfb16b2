import { SparseSolver } from '../math/sparse-solver.ts';
import { Rates } from './scheme.ts';
import { OutOfSolves, type System } from './system.ts';
import { type NewtonLimits, Tactics, UNSETTLED } from './tactics.ts';

/** Rounds of choosing pieces for one linearization. */
const MAX_ROUNDS = 40;
/** A correction this large comes from a mechanism that nothing holds. */
const RUNAWAY = 1e4;
/** Lifts the pivots of free but unloaded modes, such as the spin of a pinned rod, above round-off. */
const PIVOT_LIFT = 1e-14;
/**
 * The pieces of a large correction need not be settled. But a round costs much less than a linearization, and one made
 * at a poor guess is wasted. So up to this round they go on while each changes the correction by more than this share.
 */
const LAST_HASTY_ROUND = 3;
const ROUGHLY_RIGHT = 0.5;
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
  /** The last correction. After a failure it shows where the trouble is. */
  readonly correction: Float64Array;
  /** Those of the iteration before, and of the round before. */
  private readonly previous: Float64Array;
  private readonly earlier: Float64Array;
  private readonly system: System;
  private readonly how: Tactics;

  constructor(system: System) {
    this.system = system;
    this.how = new Tactics(system);
    this.rates = new Rates(system.motions, system.residual.length);
    this.correction = new Float64Array(system.residual.length);
    this.previous = new Float64Array(system.residual.length);
    this.earlier = new Float64Array(system.residual.length);
  }

  /** Corrections in the last call of `solve`. */
  get iterations(): number {
    return this.how.iteration;
  }

  /** Iterates from the system's current configuration. Returns whether it converged. */
  solve(limits: NewtonLimits): boolean {
    const { system, rates, how, correction } = this;
    how.massFactor = rates.massFactor;
    how.velocityFactor = rates.velocityFactor;
    how.begin(limits);
    while (how.iteration < limits.iterations) {
      rates.update();
      const outcome = this.findCorrection(limits);
      const size = outcome === 'indefinite' ? Number.NaN : system.measure(correction);
      if (!(size < (outcome === 'unfinished' && limits.thorough ? UNSETTLED : RUNAWAY))) return false;
      how.takeCorrection(size);
      if (how.hopeless) return false;
      const share = how.stalled && !limits.thorough && size > limits.tolerance ? this.shareOfSwing() : 1;
      this.previous.set(correction);
      const holds = system.correct(correction, share);
      if (outcome === 'solved' && holds && size <= limits.tolerance && !how.strayed) {
        rates.update();
        return true;
      }
      how.plan(outcome === 'solved', holds);
    }
    return false;
  }

  /**
   * The share of the correction to take. Where the tangent lacks the turning of friction, as in a rope that rolls in a
   * knot, corrections swing from side to side for ever. The secant through two of them finds the middle (Aitken).
   */
  private shareOfSwing(): number {
    const { size, lastSize } = this.how;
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
      const uphill = tangent.symmetric || (how.wary && !how.convex && !(thorough && how.consistent));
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
