import { gaussLegendre } from '../../../math/quadrature.ts';
import { type Vector, vector } from '../../../math/vector.ts';
import type { Signal } from '../../timed.ts';
import { MAX_TURN } from '../drive.ts';
import type { Stage } from '../stage.ts';
import { staysAt } from '../steady.ts';
import { Constraints } from './constraints.ts';
import type { SitePair } from './site-pair.ts';

export interface MotorSpec {
  readonly speed: Signal;
  readonly maxEffort?: number;
}

/** A speed whose mean over a step is further than this share from the mean of its two ends has jumped. */
const JUMP = 0.02;
const RULE = gaussLegendre(3);

const gradient = vector();
const sample = new Float64Array(1);

/** Drives a joint's coordinate. Each step aims one step's travel ahead, so that what a slip loses is not made up. */
export class Motor extends Constraints {
  /** The coordinate to reach in this step, and the speed and the signal at its end. In statics there is no speed. */
  readonly progress = new Float64Array(3);
  /** Whether the speed changes at a stroke in this step. */
  private jumps = false;
  private readonly speed: Signal;
  private readonly lastSignal = this.progress.subarray(2);
  private readonly coordinate: (gradient: Vector) => number;

  /** `coordinate` measures the joint's, and writes its gradient. */
  constructor(pair: SitePair, turns: boolean, spec: MotorSpec, coordinate: (gradient: Vector) => number) {
    super(pair, turns);
    this.speed = spec.speed;
    this.limit = spec.maxEffort ?? Number.POSITIVE_INFINITY;
    this.coordinate = coordinate;
  }

  get jolts(): boolean {
    return this.jumps && !this.slipping;
  }

  measure(): void {
    this.setOnly(this.coordinate(gradient) - this.progress[0], gradient);
  }

  /** A stalled motor is steady, and one that runs is not, however slowly. */
  isSteady(stage: Stage): boolean {
    return (this.slipping || this.lastSignal[0] === 0) && staysAt(this.speed, this.lastSignal, stage);
  }

  admissibleStep(time: number, duration: number): number {
    if (!this.turns) return duration;
    let fastest = 0;
    for (const share of RULE.points) fastest = Math.max(fastest, Math.abs(this.speedAt(time + share * duration)));
    // One with a limit may never get near its speed.
    return this.slipping ? duration : Math.min(duration, MAX_TURN / fastest);
  }

  /** Sets the goal of a step that ends at `time`, and that starts with the joint at `reached`. */
  aim(stage: Stage, time: number, duration: number, reached: number): void {
    const { progress } = this;
    let mean = 0;
    for (let i = 0; i < RULE.points.length; i++)
      mean += RULE.weights[i] * this.speedAt(time - RULE.points[i] * duration);
    const before = progress[1];
    const after = this.speedAt(time);
    this.jumps = Math.abs(mean - (before + after) / 2) > JUMP * (Math.abs(before) + Math.abs(after));
    progress[0] = (this.slipping ? reached : progress[0]) + mean * duration;
    progress[1] = stage.isStatic ? 0 : after;
    progress[2] = after;
  }

  private speedAt(time: number): number {
    this.speed.at(sample, time);
    return sample[0];
  }
}
