/**
 * The motion of a rigid body that no torque acts on, in its principal axes. Within a step the integrator turns a body
 * at a steady rate and adds the torques. These two maps lead to that rate from the true angular velocity and back, so
 * that together they make a symmetric splitting, which is exact in free flight however long the step.
 */
import { compose, log, type Quaternion, quaternion } from '../math/so3.ts';
import { add, copy, norm, scale, subtract, type Vector, vector } from '../math/vector.ts';

/** The turn in one Runge-Kutta step, in radians. Its error is about 1e-7 of that. */
const STRIDE = 0.08;
const TOLERANCE = 1e-7;
const MAX_ITERATIONS = 30;
/** The classical Runge-Kutta rule: how far each stage leads for the next, and its weight. */
const LEADS = [0.5, 0.5, 1, 0];
const WEIGHTS = [1 / 6, 1 / 3, 1 / 3, 1 / 6];

/** Each is a turn as a quaternion, then Ω. */
const state = new Float64Array(7);
const start = new Float64Array(7);
const stage = new Float64Array(7);
const slope = new Float64Array(7);
const stateSpin = state.subarray(4);
const stageSpin = stage.subarray(4);
const halfSpin: Quaternion = quaternion().fill(0);
const guess = vector();
const miss = vector();
const target = vector();

export class FreeSpin {
  /** Euler's equations are Ω̇₁ = c₁ Ω₂ Ω₃, and so on round. No solid has a c above 1. */
  private readonly coefficients: Vector;
  /** The last flight's final Ω, less its mean. */
  private readonly lag: Vector = vector();

  constructor(moments: Vector) {
    this.coefficients = moments.map((moment, i) => (moments[(i + 1) % 3] - moments[(i + 2) % 3]) / moment);
  }

  /** Replaces Ω at the start of a step by the steady rate that turns the body as far as free flight would. */
  toMean(spin: Vector, duration: number): Vector {
    this.fly(spin, spin, duration, stridesFor(spin, duration));
    subtract(this.lag, stateSpin, spin);
    return spin;
  }

  /** After `toMean`: replaces a steady rate by Ω at the end of the free flight that has this mean. */
  fromMean(spin: Vector, duration: number): Vector {
    const strides = stridesFor(spin, duration);
    add(guess, copy(target, spin), this.lag);
    for (let i = 0, least = Number.POSITIVE_INFINITY; i < MAX_ITERATIONS; i++) {
      const error = norm(subtract(miss, target, this.fly(miss, guess, -duration, strides)));
      if (!(error < least)) break;
      least = error;
      copy(spin, guess);
      if (error <= TOLERANCE * norm(target)) break;
      add(guess, guess, miss);
    }
    return spin;
  }

  /** Writes the mean rate of a flight that starts with `spin`, and leaves its end in `state`. */
  private fly(out: Vector, spin: Vector, duration: number, strides: number): Vector {
    const h = duration / strides;
    state.fill(0)[3] = 1;
    copy(stateSpin, spin);
    for (let stride = 0; stride < strides; stride++) {
      start.set(state);
      stage.set(state);
      for (let k = 0; k < 4; k++) {
        compose(slope, stage, scale(halfSpin, stageSpin, 0.5));
        for (let i = 0; i < 3; i++)
          slope[4 + i] = this.coefficients[i] * stageSpin[(i + 1) % 3] * stageSpin[(i + 2) % 3];
        for (let i = 0; i < 7; i++) {
          state[i] += h * WEIGHTS[k] * slope[i];
          stage[i] = start[i] + h * LEADS[k] * slope[i];
        }
      }
    }
    return scale(out, log(out, state), 1 / duration);
  }
}

function stridesFor(spin: Vector, duration: number): number {
  return Math.max(1, Math.ceil((norm(spin) * duration) / STRIDE));
}
