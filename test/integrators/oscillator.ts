import { Dynamics, type DynamicsSettings } from '../../integrators/dynamics.ts';
import { Newton } from '../../integrators/newton.ts';
import { Pace } from '../../integrators/pace.ts';
import { Statics } from '../../integrators/statics.ts';
import type { Effort, Linearization, Step, System } from '../../integrators/system.ts';
import { BlockMatrix } from '../../math/block-matrix.ts';

/** The force with which a spring resists at x and a time, and its slope by x. */
type Spring = (x: number, time: number) => [number, number];

/** A unit mass on a spring, as the integrators see it. */
export class Oscillator implements System {
  /** Position, increment, velocity, acceleration and filtered acceleration. */
  readonly state = new Float64Array(5);
  readonly motions = [
    {
      offset: 0,
      size: 1,
      nodeSize: 1,
      increment: this.state.subarray(1, 2),
      velocity: this.state.subarray(2, 3),
      acceleration: this.state.subarray(3, 4),
      filteredAcceleration: this.state.subarray(4),
    },
  ];
  readonly masses = Float64Array.of(1);
  readonly radii = Float64Array.of(1);
  readonly residual = new Float64Array(1);
  readonly tangent = new BlockMatrix([1], true);
  readonly piecewise = { count: 0, unsymmetry: 0, addPieces() {}, choosePieces: () => 'settled' as const };
  readonly settling = false;
  readonly mayHold = true;
  readonly accepted: Step[] = [];
  readonly effort: Effort = { substeps: 0, iterations: 0 };
  judge: (step: Step) => ReturnType<System['review']> = () => 'smooth';
  private readonly spring: Spring;
  private saved = this.state.slice();
  private step: Step = { time: 0, duration: 0, order: 0 };

  constructor(spring: Spring, position = 0, velocity = 0) {
    this.spring = spring;
    this.state.set([position, 0, velocity]);
  }

  get position(): number {
    return this.state[0];
  }

  get velocity(): number {
    return this.state[2];
  }

  /** Makes one call of the integrator for each duration. */
  run(settings: Partial<DynamicsSettings>, durations: number[]): this {
    const dynamics = new Dynamics({ method: 'generalized-alpha', ...settings });
    const [newton, pace] = [new Newton(this), new Pace()];
    let time = 0;
    for (const duration of durations) {
      dynamics.advance(this, newton, pace, time, duration, this.effort);
      time += duration;
    }
    return this;
  }

  settle(steps: number): this {
    new Statics(this, new Newton(this)).advance(new Pace(), 0, 1, steps, this.effort);
    return this;
  }

  get explicit(): never {
    throw new Error('explicit steps are tested on islands');
  }

  admissibleStep(_time: number, duration: number): number {
    return duration;
  }

  begin(step: Step): void {
    this.step = { ...step };
    this.saved = this.state.slice();
    this.state[1] = 0;
  }

  linearize({ massFactor, convex }: Linearization): void {
    const [force, slope] = this.spring(this.position, this.step.time + this.step.duration);
    this.residual[0] = this.state[3] + force;
    this.tangent.clear();
    this.tangent.addDense(0, 1, Float64Array.of(massFactor + (convex ? Math.max(0, slope) : slope)));
  }

  measure(correction: Float64Array): number {
    return Math.abs(correction[0]);
  }

  predict(increment: Float64Array): boolean {
    return this.correct(increment, 1);
  }

  correct(correction: Float64Array, share: number): boolean {
    this.state[0] += share * correction[0];
    this.state[1] += share * correction[0];
    return share === 1;
  }

  review(): ReturnType<System['review']> {
    return this.judge(this.step);
  }

  accept(provisional: boolean): void {
    if (!provisional) this.accepted.push(this.step);
  }

  reject(): void {
    this.state.set(this.saved);
  }
}
