import { SparseSolver } from '../math/sparse-solver.ts';
import { DEFAULT_MAX_STEP, type DynamicsSettings, type Integrator } from './dynamics.ts';
import type { Newton } from './newton.ts';
import type { Pace } from './pace.ts';
import { findStableStep, isDefinite } from './stable-step.ts';
import { type Effort, OutOfSolves, StepFailure, type System, TooManySteps } from './system.ts';

/** The most steps that one call may take. */
export const MAX_EXPLICIT_STEPS = 1e6;
/** The stable step is found again after about this many steps. */
const STEPS_TO_A_REVIEW = 32;
/** A blow may need very short steps for a while. If they are still needed after this many, they are taken to last. */
const STEPS_OF_A_BLOW = 2000;
/** A review looks at the system as it is, in a step that is this share of a real one. */
const INSTANT = 1e-9;
/** A step that has been halved this often in a row will not succeed. */
const MAX_CUTS = 60;
/** Each round leaves a thousandth of the constraints' violation. More are for holds that begin or cease to slip. */
const MAX_HOLDING_ROUNDS = 16;

/**
 * Central differences on the Lie group, with the velocity at whole steps (Newmark's β = 0, γ = ½):
 *
 *   Δq = h v₀ + ½ h² a₀ + M⁻¹ Gᵀ δλ,   q₁ = exp(Δq) q₀
 *   M a₁ = f(q₁, Δq / h) + Gᵀ λ
 *   v₁ = Δq / h + ½ h a₁
 *
 * The reactions λ of the constraints G change by just enough for q₁ to meet them, so constraints never limit the step.
 */
export class CentralDifference implements Integrator {
  private readonly maxStep: number;

  constructor({ maxStep = DEFAULT_MAX_STEP }: Pick<DynamicsSettings, 'maxStep'>) {
    this.maxStep = maxStep;
  }

  advance(system: System, newton: Newton, pace: Pace, start: number, duration: number, effort: Effort): void {
    const solves = newton.solves;
    pace.loadStep = 0;
    if (system.explicit.isNew) pace.lastStep = 0;
    for (let left = duration, steps = 0, cuts = 0; left > 0; ) {
      const time = start + (duration - left);
      const isHopeless = steps === 0 && duration > MAX_EXPLICIT_STEPS * pace.nextStep;
      if (cuts === 0 && (isHopeless || isReviewDue(pace, time))) {
        // What an earlier blow has left of the step says nothing of this call.
        const most = isHopeless || pace.lastStep === 0 ? this.maxStep : Math.min(this.maxStep, 2 * pace.nextStep);
        system.begin({ time, duration: INSTANT * Math.min(left, most), order: 1 });
        pace.nextStep = findStableStep(system, Math.min(pace.nextStep, most), most);
        system.reject();
      }
      const longest = system.admissibleStep(time, Math.min(left, pace.nextStep));
      if (cuts > MAX_CUTS || !(longest > 0))
        throw new StepFailure(time, `no explicit step succeeded, down to ${longest.toPrecision(2)}`);
      const count = Math.ceil(left / longest - 1e-9);
      const counts = steps === 0 ? cuts === 0 : steps > STEPS_OF_A_BLOW;
      if (counts && steps + count > MAX_EXPLICIT_STEPS) throw new TooManySteps(time, longest);
      const h = left / count;
      if (takeStep(system, newton, time, h, pace.lastStep)) {
        left -= h;
        steps++;
        cuts = 0;
        effort.substeps++;
        pace.lastStep = h;
      } else {
        cuts++;
        pace.nextStep = h / 2;
      }
    }
    effort.iterations += newton.solves - solves;
  }
}

/** It goes by the clock, so that there is no count to save, and calls of any length are treated alike. */
function isReviewDue({ lastStep }: Pace, time: number): boolean {
  return lastStep === 0 || time % (STEPS_TO_A_REVIEW * lastStep) < lastStep;
}

/** Takes a step of length h, stable or not, after one of length `previous`, or 0. If it fails, nothing has changed. */
export function takeStep(system: System, newton: Newton, time: number, h: number, previous: number): boolean {
  if (newton.solves >= newton.lastSolve) throw new OutOfSolves();
  newton.solves++;
  const increment = newton.correction;
  system.begin({ time, duration: h, order: 1, explicit: true });
  const succeeds =
    (previous > 0 || (system.predict(increment.fill(0)) && kick(system, increment, 0))) &&
    drift(system, increment, h, previous) &&
    kick(system, increment, h) &&
    !['rejected', 'detour'].includes(system.review());
  if (succeeds) system.accept(false);
  else system.reject();
  return succeeds;
}

/** Moves to the end of the step, and leaves the mean velocity. */
function drift(system: System, increment: Float64Array, h: number, previous: number): boolean {
  const { motions, explicit } = system;
  for (const { offset, size, velocity, acceleration } of motions)
    for (let i = 0; i < size; i++) increment[offset + i] = h * (velocity[i] + (h / 2) * acceleration[i]);
  // A reaction acts from the middle of the last step to the middle of this one.
  if (explicit.isConstrained && !constrain(system, increment, 2 / (h * (h + previous)))) return false;
  if (!explicit.isShort(increment, h)) return false;
  for (const { offset, size, velocity } of motions)
    for (let i = 0; i < size; i++) velocity[i] = increment[offset + i] / h;
  return system.predict(increment);
}

/** Replaces an increment by the nearest one, as mass weighs them, that meets the constraints. */
function constrain(system: System, increment: Float64Array, massFactor: number): boolean {
  const { explicit } = system;
  explicit.aimAt(increment, massFactor);
  for (let round = 0; round < MAX_HOLDING_ROUNDS; round++) {
    explicit.assembleConstraints();
    if (!isDefinite(system)) return false;
    solve(system, increment);
    if (explicit.takeReactions(increment)) return true;
  }
  return false;
}

/**
 * Finds the acceleration, and adds half a step of it to the velocity. The gyroscopic force and drag need that new
 * velocity, so a second pass corrects for it: with the old one, the fast modes of a spinning beam would grow.
 */
function kick(system: System, change: Float64Array, h: number): boolean {
  const { motions, explicit } = system;
  if (explicit.assembleForces() && h > 0) {
    explicit.assembleContactMargin(h);
    if (!isDefinite(system)) return false;
  }
  for (const { acceleration } of motions) acceleration.fill(0);
  for (let pass = 0; pass < 2; pass++) {
    explicit.assembleInertia();
    if (pass === 0 && !isDefinite(system)) return false;
    solve(system, change);
    let sum = 0;
    for (const { offset, size, velocity, acceleration } of motions) {
      for (let i = 0; i < size; i++) {
        acceleration[i] += change[offset + i];
        velocity[i] += (h / 2) * change[offset + i];
        sum += velocity[i];
      }
    }
    if (!Number.isFinite(sum)) return false;
  }
  return true;
}

/** Writes −tangent⁻¹ · residual, with the factor that `isDefinite` left. */
function solve({ tangent, residual }: System, out: Float64Array): void {
  for (let i = 0; i < out.length; i++) out[i] = -residual[i];
  SparseSolver.of(tangent).solve(out);
}
