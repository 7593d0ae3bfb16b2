import type { Newton } from './newton.ts';
import type { Pace } from './pace.ts';
import { BACKWARD_EULER, CONSTANT_ACCELERATION, generalizedAlpha, type Scheme } from './scheme.ts';
import { type Effort, type Step, StepFailure, type System } from './system.ts';
import type { NewtonLimits } from './tactics.ts';

export interface DynamicsSettings {
  readonly method: 'generalized-alpha' | 'backward-euler' | 'central-difference';
  readonly spectralRadius?: number;
  readonly maxStep?: number;
  readonly tolerance?: number;
}

export interface Integrator {
  /** Advances the system from `start` by exactly `duration`, and adds what that took to `effort`. */
  advance(system: System, newton: Newton, pace: Pace, start: number, duration: number, effort: Effort): void;
}

export const DEFAULT_MAX_STEP = 0.1;
const DEFAULT_SPECTRAL_RADIUS = 0.6;
const DEFAULT_TOLERANCE = 3e-3;
/** Bounds on `Rates.jerk`. A rope that snaps taut is an impact, and generalized-α would throw it back with a gain. */
const STEADY_JERK = 0.02;
const RINGING_JERK = 0.2;
const IMPACT_JERK = 0.5;
/** The same for `Rates.snap`. At twice this, a heavy load can still come back higher than it fell from. */
const SNAP_JERK = 0.25;
/** So that a hopeless call ends: the shortest step, and the most work, for the time of one uncut step. */
const SHORTEST_STEP = 1e-6;
const MAX_WORK = 20000;
/** The work of a step that fails, in steps that succeed. */
const WORK_OF_A_FAILURE = 40;
/**
 * Where a limp rope wraps another, their closest point leaps about with the kink that its own force makes, however
 * short the step. So one that has been cut to this share may hold its contact points. In a longer one they would sink.
 */
const DEEPLY_CUT = 1 / 3;

/** Implicit time stepping: second order while the motion is smooth, backward Euler through impacts. */
export class Dynamics implements Integrator {
  private readonly smoothScheme: Scheme;
  /** A spectral radius that the user chose is all the damping that free motion gets. */
  private readonly watchesJerk: boolean;
  private readonly maxStep: number;
  private readonly limits: NewtonLimits;
  private readonly lastResort: NewtonLimits;
  private readonly step: Step = { time: 0, duration: 0, order: 1 };

  constructor(settings: DynamicsSettings) {
    const { method, spectralRadius, maxStep = DEFAULT_MAX_STEP, tolerance = DEFAULT_TOLERANCE } = settings;
    this.smoothScheme =
      method === 'backward-euler' ? BACKWARD_EULER : generalizedAlpha(spectralRadius ?? DEFAULT_SPECTRAL_RADIUS);
    this.watchesJerk = spectralRadius === undefined;
    this.maxStep = maxStep;
    const common = { tolerance, iterations: 16, freezeAt: 3, thorough: false };
    this.limits = { ...common, giveUpAt: 5, coupleAt: 3 };
    this.lastResort = { ...common, holdAt: 6 };
  }

  advance(system: System, newton: Newton, pace: Pace, start: number, duration: number, effort: Effort): void {
    const solves = newton.solves;
    const uncut = Math.min(duration, this.maxStep);
    let cuts = 0;
    pace.loadStep = 0;
    for (let left = duration, work = 0; left > 0; work++) {
      const time = start + (duration - left);
      const longest = system.admissibleStep(time, Math.min(left, this.maxStep, pace.nextStep));
      const h = left / Math.ceil(left / longest - 1e-9);
      if (!(h >= Math.min(left, SHORTEST_STEP * uncut)) || work > MAX_WORK * (1 + (duration - left) / uncut)) {
        throw new StepFailure(time, `no solution was found with steps as short as ${h.toPrecision(2)}`);
      }
      const limits = pace.nextStep < DEEPLY_CUT * uncut ? this.lastResort : this.limits;
      if (this.attempt(system, newton, pace, time, h, limits)) {
        left -= h;
        effort.substeps++;
        pace.lastStep = h;
        pace.nextStep = h >= uncut ? Number.POSITIVE_INFINITY : cuts > 0 ? h : Math.max(pace.nextStep, 2 * h);
        cuts = 0;
      } else {
        work += WORK_OF_A_FAILURE;
        pace.nextStep = h / 2;
        if (++cuts > 1) pace.expectImpact();
      }
    }
    effort.iterations += newton.solves - solves;
  }

  private attempt(system: System, newton: Newton, pace: Pace, time: number, h: number, limits: NewtonLimits): boolean {
    const scheme = this.schemeFor(pace);
    const { step } = this;
    step.time = time;
    step.duration = h;
    step.order = scheme.order;
    system.begin(step);
    newton.rates.beginDynamic(newton.correction, scheme, h, pace.lastStep, pace.steady && scheme.order > 1);
    const blocked = !system.predict(newton.correction);
    const verdict = blocked && scheme.order > 1 ? 'impact' : newton.solve(limits) ? system.review() : 'rejected';
    const jerk = verdict === 'smooth' && pace.lastStep > 0 ? newton.rates.jerk(system.masses, h) : 0;
    const jolts =
      this.watchesJerk &&
      jerk !== 0 &&
      (Math.abs(jerk) > IMPACT_JERK || newton.rates.snap(system.radii, h) > SNAP_JERK);
    if (verdict === 'rejected' || verdict === 'detour') {
      system.reject();
      return false;
    }
    if ((verdict === 'impact' || jolts) && scheme.order > 1) {
      system.reject();
      pace.expectImpact();
      return this.attempt(system, newton, pace, time, h, limits);
    }
    system.accept(false);
    const rings = this.watchesJerk && jerk < -RINGING_JERK;
    pace.steady = scheme.order > 1 && Math.abs(jerk) < STEADY_JERK;
    pace.roughSteps = Math.max(jolts || rings ? 1 : 0, pace.roughSteps - 1);
    if (verdict === 'impact') pace.expectImpact();
    return true;
  }

  private schemeFor(pace: Pace): Scheme {
    if (pace.roughSteps > 0 || this.smoothScheme === BACKWARD_EULER) return BACKWARD_EULER;
    return pace.lastStep > 0 ? this.smoothScheme : CONSTANT_ACCELERATION;
  }
}
