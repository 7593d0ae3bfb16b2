const GAIN = 0;
const DURATION = 1;
const LAST_DURATION = 2;
const SCALARS = 3;

/** The viscous strain τ ε̇ = gain · (ε − memory), with ε̇ a backward difference. It lives in a model's state. */
export class Damping {
  static stateSize(strains: number): number {
    return 3 * strains + SCALARS;
  }

  /** [strains] */
  readonly memory: Float64Array;
  /** [strains] ε at the start of the step, and its mean rate over the step before. */
  private readonly start: Float64Array;
  private readonly lastRate: Float64Array;
  private readonly scalars: Float64Array;
  private readonly time: number;

  constructor(time: number, state: Float64Array) {
    const strains = (state.length - SCALARS) / 3;
    this.time = time;
    this.memory = state.subarray(0, strains);
    this.start = state.subarray(strains, 2 * strains);
    this.lastRate = state.subarray(2 * strains, 3 * strains);
    this.scalars = state.subarray(3 * strains);
  }

  /** The derivative of the viscous strain by the strain; 0 while damping is off. */
  get gain(): number {
    return this.scalars[GAIN];
  }

  /** BDF2 has ε̇ = (1 + w) (ε − εₙ) / h − w · lastRate with w = h / (h + hₙ), and backward Euler has w = 0. */
  beginStep(strains: Float64Array, duration: number, order: 1 | 2): void {
    const { memory, start, lastRate, scalars } = this;
    const moving = duration < Infinity;
    const last = scalars[LAST_DURATION];
    const weight = moving && order === 2 && last > 0 ? duration / (duration + last) : 0;
    const lead = moving ? (duration * weight) / (1 + weight) : 0;
    scalars[GAIN] = (this.time * (1 + weight)) / duration;
    scalars[DURATION] = moving ? duration : 0;
    for (let i = 0; i < start.length; i++) {
      start[i] = strains[i];
      memory[i] = strains[i] + lead * lastRate[i];
    }
  }

  endStep(strains: Float64Array): void {
    const { start, lastRate, scalars } = this;
    const duration = scalars[DURATION];
    const frequency = duration > 0 ? 1 / duration : 0;
    scalars[LAST_DURATION] = duration;
    for (let i = 0; i < start.length; i++) lastRate[i] = frequency * (strains[i] - start[i]);
  }

  /** Takes over the history of a beam that was cut. `carry` brings an array of strains to this piece's elements. */
  adopt(whole: Damping, carry: (out: Float64Array, values: Float64Array) => void): void {
    for (const field of ['memory', 'start', 'lastRate'] as const) carry(this[field], whole[field]);
    this.scalars.set(whole.scalars);
  }

  /** Writes the three strains from `at` as they would be at the end of the step if their last rate held. */
  extrapolate(out: Float64Array, at: number): Float64Array {
    for (let i = 0; i < 3; i++) out[i] = this.start[at + i] + this.scalars[DURATION] * this.lastRate[at + i];
    return out;
  }
}
