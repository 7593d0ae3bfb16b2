import type { Newton } from './newton.ts';
import type { Pace } from './pace.ts';
import { type Effort, type Step, StepFailure, type System } from './system.ts';
import type { NewtonLimits } from './tactics.ts';

const DEFAULT_TOLERANCE = 1e-7;
/** Cuts of a load step before it is taken for a snap or a slack state, which no cut cures. */
const CUTS_BEFORE_RELAXING = 3;
/** A detour in a step as short as this share of an uncut one is a snap round an edge. */
const SHORT_STEP = 0.15;
const MAX_CUTS_IN_A_ROW = 16;
const SHORTEST_STEP = 1e-12;
const MAX_REJECTIONS = 1000;
const MAX_RELAXATION_STEPS = 600;
const MAX_SETTLING_STEPS = 300;
/** A load step starts from the last one carried on, unless that would turn or strain more than this. */
const MAX_PREDICTED = 0.7;
const SAME_DIRECTION = 0.5;
/** Where the search for a useful restraint starts, in 1 / time². It adapts over many decades. */
const FIRST_RESTRAINT = 100;

/** Equilibrium under loads that follow the clock, in load steps that are cut where they must be. */
export class Statics {
  private readonly limits: NewtonLimits;
  private readonly relaxedLimits: NewtonLimits = { tolerance: 1e-3, iterations: 12, freezeAt: 3, thorough: false };
  private readonly step: Step = { time: 0, duration: 0, order: 0 };
  private readonly system: System;
  private readonly newton: Newton;
  /** The size of the last accepted step. */
  private travel = 0;
  /** Its increment, and its length if it was a plain load step that the next may follow on from. */
  private readonly lastIncrement: Float64Array;
  private lastStep = 0;
  private keptDirection = false;

  constructor(system: System, newton: Newton, tolerance = DEFAULT_TOLERANCE) {
    this.system = system;
    this.newton = newton;
    this.lastIncrement = new Float64Array(system.residual.length);
    this.limits = { tolerance, iterations: 40, freezeAt: 15, thorough: true };
  }

  /** Goes from `start` through `duration` in at least `steps` load steps, and adds what that took to `effort`. */
  advance(pace: Pace, start: number, duration: number, steps: number, effort: Effort): void {
    const { system, newton } = this;
    const solves = newton.solves;
    const uncut = duration / steps;
    this.lastStep = pace.loadStep;
    this.keepIncrement();
    let next = uncut;
    let cuts = 0;
    let rejections = 0;
    for (let left = duration; left > 0; ) {
      const time = start + (duration - left);
      const h = left / Math.ceil(left / system.admissibleStep(time, Math.min(left, next)) - 1e-9);
      if (this.attempt(time, h, 0, h < SHORT_STEP * uncut) || (cuts >= CUTS_BEFORE_RELAXING && this.relax(time, h))) {
        left -= h;
        effort.substeps++;
        next = Math.min(uncut, cuts > 0 ? h : 2 * h);
        cuts = 0;
        continue;
      }
      next = h / 2;
      if (++cuts > MAX_CUTS_IN_A_ROW || h < SHORTEST_STEP * uncut || ++rejections > MAX_REJECTIONS) {
        throw new StepFailure(time, `no equilibrium was found with load steps as short as ${h.toPrecision(2)}`);
      }
    }
    this.settle(start + duration);
    // The next call may load in another way, so it carries on only from steps that have kept one direction.
    pace.loadStep = this.keptDirection ? this.lastStep : 0;
    pace.lastStep = 0;
    effort.iterations += newton.solves - solves;
  }

  /** Takes the steps that the system still asks for. They are restrained, so that a free beam moves no further than it must. */
  private settle(time: number): void {
    const { system } = this;
    for (let i = 0; system.settling; i++) {
      const stepped = this.attempt(time, 0, FIRST_RESTRAINT);
      const done = (stepped && (system.settling || this.attempt(time, 0, 0))) || this.relax(time, 0);
      if (!done || i === MAX_SETTLING_STEPS) throw new StepFailure(time, 'overlaps could not be undone');
    }
  }

  /** One step, held back by restraint · M Δq. Only a step without restraint is an equilibrium. */
  private attempt(time: number, h: number, restraint: number, mayDetour = false): boolean {
    const { system, newton, step } = this;
    step.time = time;
    step.duration = h;
    system.begin(step);
    newton.rates.beginStatic(restraint);
    const { lastIncrement } = this;
    const onward = this.lastStep > 0 && this.travel * h < MAX_PREDICTED * this.lastStep ? h / this.lastStep : 0;
    for (let i = 0; i < lastIncrement.length; i++) newton.correction[i] = onward * lastIncrement[i];
    system.predict(newton.correction);
    this.lastStep = 0;
    const verdict = newton.solve(restraint > 0 ? this.relaxedLimits : this.limits) ? system.review() : 'rejected';
    if (verdict === 'rejected' || (verdict === 'detour' && !mayDetour)) {
      system.reject();
      return false;
    }
    this.keepIncrement();
    this.lastStep = restraint > 0 || verdict === 'detour' ? 0 : h;
    system.accept(restraint > 0);
    return true;
  }

  private keepIncrement(): void {
    const { system, lastIncrement } = this;
    let [agreement, before, now] = [0, 0, 0];
    for (const { offset, increment } of system.motions) {
      increment.forEach((value, i) => {
        const weight = system.masses[offset + i];
        agreement += weight * value * lastIncrement[offset + i];
        before += weight * lastIncrement[offset + i] ** 2;
        now += weight * value ** 2;
      });
      lastIncrement.set(increment, offset);
    }
    this.keptDirection = agreement > SAME_DIRECTION * Math.max(before, now);
    this.travel = system.measure(lastIncrement);
  }

  /**
   * Pseudo-transient continuation: the system creeps as if through honey, which is thinned until none is
   * left. Returns false, with nothing changed, if not even the first step can be taken.
   */
  private relax(time: number, h: number): boolean {
    let restraint = FIRST_RESTRAINT;
    for (let tries = 0; !this.attempt(time, h, restraint); tries++) {
      if (tries === 12) return false;
      restraint *= 16;
    }
    const end = time + h;
    for (let i = 0; i < MAX_RELAXATION_STEPS; i++) {
      const before = this.travel;
      if (!this.attempt(end, 0, restraint)) {
        restraint *= 4;
        continue;
      }
      const easy = this.newton.iterations <= 5;
      const slowing = this.travel <= 0.5 * before && this.travel < 0.1;
      if (slowing && this.attempt(end, 0, 0)) return true;
      if (easy) restraint /= 3;
    }
    throw new StepFailure(end, 'it keeps moving and finds no equilibrium');
  }
}
