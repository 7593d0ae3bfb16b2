import { Pose } from '../../contact/parts/solid.ts';
import type { Archive } from '../../math/archive.ts';
import { angleBetween, compose, conjugate, exp, log, quaternion } from '../../math/so3.ts';
import { addScaled, dot, norm, scale, subtract, vector } from '../../math/vector.ts';
import { constantSignal, type Signal } from '../timed.ts';
import type { Stage } from './stage.ts';
import { staysAt } from './steady.ts';

/** The most that a prescribed rotation may turn in one step, in radians. */
export const MAX_TURN = 0.5;
/** How far a prescribed path may bow from its chord in one step, as a share of the chord, once that exceeds half a radius. */
const MAX_BOW = 0.15;
/** Shares of the step at which the motion is looked at. They are irrational, so that no whole number of turns can hide. */
const SAMPLES = [Math.sqrt(5) - 2, Math.SQRT2 - 1, Math.SQRT1_2];
const MAX_HALVINGS = 10;

const scratch = vector();
const turn = quaternion();
const first = new Pose();
const inner = new Pose();
const last = new Pose();
const chord = vector();

/**
 * The prescribed pose of a support or an obstacle. Where its signals do not start from the pose last reached
 * (a new target, or a function that reads a game's state), it catches up evenly over the stage, so that the
 * motion is continuous and can be cut into steps.
 */
export class Drive {
  readonly reached = new Pose();
  private position: Signal;
  private rotation: Signal;
  /** Which signals `moveTo` has replaced. */
  private wasMoved = false;
  private wasTurned = false;
  /** Whether it has until the end of a call of `advance` to catch up, and not only until that of a step. */
  private hasFrame = false;
  /** The share of its lag that it makes up in this stage. */
  private catchUp = 1;
  private readonly goal = new Pose();
  private readonly positionLag = vector();
  private readonly rotationLag = vector();
  private stage!: Stage;

  constructor(position: Signal, rotation: Signal) {
    this.position = position;
    this.rotation = rotation;
  }

  get constant(): boolean {
    return this.position.constant && this.rotation.constant;
  }

  /** Whether the stage under way ends in another place than it started. */
  get travels(): boolean {
    return norm(subtract(scratch, this.goal.position, this.reached.position)) > 0;
  }

  moveTo(position: Float64Array, rotation?: Float64Array): void {
    this.position = constantSignal(position);
    this.wasMoved = true;
    if (!rotation) return;
    this.rotation = constantSignal(rotation);
    this.wasTurned = true;
  }

  /** As `moveTo`, for a target that comes once a frame. One from a subscriber comes once a step. */
  aimAt(position: Float64Array, rotation?: Float64Array): void {
    this.moveTo(position, rotation);
    this.hasFrame = !this.stage?.inFrame;
  }

  persist(archive: Archive): void {
    archive.array(this.reached.position);
    archive.array(this.reached.rotation);
    this.wasMoved = archive.flag(this.wasMoved);
    this.wasTurned = archive.flag(this.wasTurned);
    this.hasFrame = archive.flag(this.hasFrame);
    if (this.wasMoved) this.position = persistConstant(archive, this.position, first.position);
    if (this.wasTurned) this.rotation = persistConstant(archive, this.rotation, first.rotation);
  }

  isSteady(stage: Stage): boolean {
    return staysAt(this.position, this.reached.position, stage) && staysAt(this.rotation, this.reached.rotation, stage);
  }

  /** Returns whether it has to catch up by more than round-off, judged against `length`. */
  beginStage(stage: Stage, length: number): boolean {
    this.stage = stage;
    this.position.at(first.position, stage.start);
    this.rotation.at(first.rotation, stage.start);
    subtract(this.positionLag, this.reached.position, first.position);
    log(this.rotationLag, compose(turn, this.reached.rotation, conjugate(turn, first.rotation)));
    this.position.at(this.goal.position, stage.start + stage.duration);
    this.rotation.at(this.goal.rotation, stage.start + stage.duration);
    this.catchUp = this.hasFrame ? stage.ofFrame : stage.ofStep;
    if (this.catchUp < 1) this.at(this.goal, stage.start + stage.duration);
    return norm(this.positionLag) > 1e-9 * length || norm(this.rotationLag) > 1e-9;
  }

  endStage(): void {
    this.reached.copy(this.goal);
    this.hasFrame &&= this.catchUp < 1;
  }

  at(out: Pose, time: number): void {
    const behind = 1 - this.catchUp * this.stage.share(time);
    this.position.at(out.position, time);
    this.rotation.at(out.rotation, time);
    addScaled(out.position, out.position, this.positionLag, behind);
    compose(out.rotation, exp(turn, scale(scratch, this.rotationLag, behind)), out.rotation);
  }

  /** The longest step, up to `duration`, that a straight line and one turn can stand for, near a beam of some radius. */
  admissibleStep(time: number, duration: number, radius: number): number {
    if (this.constant && norm(this.rotationLag) <= MAX_TURN) return duration;
    let step = duration;
    for (let i = 0; i < MAX_HALVINGS && !this.isPlain(time, step, radius); i++) step /= 2;
    return step;
  }

  private isPlain(time: number, step: number, radius: number): boolean {
    this.at(first, time);
    this.at(last, time + step);
    if (angleBetween(first.rotation, last.rotation) > MAX_TURN) return false;
    const length = norm(subtract(chord, last.position, first.position));
    for (const share of SAMPLES) {
      this.at(inner, time + share * step);
      if (angleBetween(first.rotation, inner.rotation) > MAX_TURN) return false;
      subtract(scratch, inner.position, first.position);
      const along = length > 0 ? Math.min(1, Math.max(0, dot(scratch, chord) / length ** 2)) : 0;
      if (norm(addScaled(scratch, scratch, chord, -along)) > Math.max(radius / 2, MAX_BOW * length)) return false;
    }
    return true;
  }
}

function persistConstant(archive: Archive, signal: Signal, value: Float64Array): Signal {
  if (!archive.loading) signal.at(value, 0);
  archive.array(value);
  return archive.loading ? constantSignal(value) : signal;
}
