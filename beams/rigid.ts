import {
  addSkew,
  type Matrix3,
  matrix3,
  multiplyTransposed,
  scaleRows,
  setSymmetric,
  transform,
  writeBlock,
} from '../math/matrix3.ts';
import {
  compose,
  conjugate,
  exp,
  log,
  normalizeQuaternion,
  type Quaternion,
  quaternion,
  rotate,
  rotationMatrix,
  unrotate,
} from '../math/so3.ts';
import {
  add,
  addScaled,
  copy,
  cross,
  dot,
  norm,
  read,
  scale,
  set,
  type Vector,
  vector,
  write,
} from '../math/vector.ts';
import { FreeSpin } from './free-spin.ts';
import type { FrameAlong, MaterialPoint, PointJacobian } from './material-point.ts';
import type { Assembly, BeamModel, BeamSpec } from './model.ts';

/** In statics the tangent alone gets this much of the inertia, in 1 / time², or a ball on a floor would be singular. */
const NEUTRAL = 1e-4;
const SIZE = 6;
/** Where the turn starts among the unknowns. */
const TURN = 3;
const AXES = [vector(1, 0, 0), vector(0, 1, 0), vector(0, 0, 1)];

const local = new Float64Array(SIZE * SIZE);
const turn = quaternion();
const axes = matrix3();
const scaled = matrix3();
const block = matrix3();
const arm = vector();
const spin = vector();
const value = vector();

/**
 * A rigid body, as one straight element on one node at its middle. The unknowns are the displacement of that centre
 * of mass and a turn, both in world axes. The element's axes are the principal axes of inertia.
 */
export class Rigid implements BeamModel {
  readonly spec: BeamSpec;
  readonly elements = 1;
  readonly nodeSize = SIZE;
  readonly elementSize = SIZE;
  readonly size = SIZE;
  readonly twists = true;
  readonly linearCentreline = false;
  offset = 0;
  block = 0;

  readonly state = new Float64Array(4 * SIZE + 3 + 2 * 4);
  readonly increment = this.state.subarray(0, SIZE);
  readonly velocity = this.state.subarray(SIZE, 2 * SIZE);
  readonly acceleration = this.state.subarray(2 * SIZE, 3 * SIZE);
  readonly filteredAcceleration = this.state.subarray(3 * SIZE, 4 * SIZE);
  /** From where the centre started, so that a distant body keeps all its digits. */
  private readonly displacement: Vector = this.state.subarray(4 * SIZE, 4 * SIZE + 3);
  private readonly orientation: Quaternion = this.state.subarray(4 * SIZE + 3, 4 * SIZE + 7);
  /** Since the start of the step. */
  private readonly turned: Quaternion = this.state.subarray(4 * SIZE + 7);

  private readonly origin: Vector;
  private readonly length: number;
  private readonly mass: number;
  private readonly moments: Vector;
  private readonly freeSpin: FreeSpin;
  /** Of the step under way: its length, and the angular momentum at its start. */
  private duration = Number.POSITIVE_INFINITY;
  private readonly momentum: Vector = vector();
  /** Kept current: the centre, the element's direction, and the inertia tensor in world axes. */
  private readonly centre: Vector = vector();
  private readonly axis: Vector = vector();
  private readonly inertia: Matrix3 = matrix3();

  /** It reads the two knots and positions, the first frame, and the inertia for a unit length. */
  constructor(spec: BeamSpec) {
    const { knots, positions, frames, lineDensity, rotaryInertia } = spec;
    this.spec = spec;
    this.length = knots[1];
    this.mass = lineDensity * this.length;
    this.moments = scale(vector(), vector(...rotaryInertia), this.length);
    this.freeSpin = new FreeSpin(this.moments);
    this.origin = scale(vector(), add(value, read(value, positions, 0), read(arm, positions, 3)), 0.5);
    this.orientation.set(frames.subarray(0, 4));
    this.turned[3] = 1;
    this.refresh();
  }

  refresh(): void {
    add(this.centre, this.origin, this.displacement);
    rotate(this.axis, this.orientation, AXES[0]);
    rotationMatrix(axes, conjugate(turn, this.orientation));
    multiplyTransposed(this.inertia, axes, scaleRows(scaled, this.moments, axes));
  }

  firstUnknown(): number {
    return 0;
  }

  locate(point: MaterialPoint): void {
    add(point.position, this.centre, this.armTo(point));
    copy(point.tangent, this.axis);
    set(point.curvature, 0, 0, 0);
  }

  differentiate({ translation, rotation }: PointJacobian, point: MaterialPoint): void {
    writeSwing(translation, this.armTo(point));
    rotation.fill(0, 0, 3 * TURN);
    for (let i = 0; i < 3; i++) {
      write(translation, 3 * i, AXES[i]);
      write(rotation, 3 * (TURN + i), AXES[i]);
    }
  }

  differentiateAlong({ slope }: PointJacobian): void {
    slope.fill(0, 0, 3 * TURN);
    writeSwing(slope, this.axis);
  }

  differentiateTurnAlong({ rotationSlope }: PointJacobian): void {
    rotationSlope.fill(0, 0, 3 * SIZE);
  }

  frame(out: Float64Array): void {
    out.set(this.orientation);
  }

  frameAlong({ frame, spin, spinSlope }: FrameAlong): void {
    this.frame(frame);
    set(spin, 0, 0, 0);
    set(spinSlope, 0, 0, 0);
  }

  /** ½ (r fᵀ + f rᵀ) − (r · f) I + ½ m̃, on the turn. */
  addWrenchDerivative(out: Float64Array, point: MaterialPoint, force: Vector, moment: Vector): void {
    const arm = this.armTo(point);
    addSkew(setSymmetric(block, -dot(arm, force), arm, force, 0.5), moment, 0.5);
    for (let i = 0; i < 3; i++) for (let j = 0; j < 3; j++) out[(TURN + i) * SIZE + TURN + j] += block[3 * i + j];
  }

  controlPoints(out: Float64Array): void {
    for (let k = 0; k < 4; k++)
      write(out, 3 * k, addScaled(value, this.centre, this.axis, (k / 3 - 0.5) * this.length));
  }

  /** Until `endStep`, the angular velocity is the mean one of `FreeSpin`, which has the gyroscopic force in it. */
  beginStep(duration: number): void {
    this.duration = duration;
    transform(this.momentum, this.inertia, read(spin, this.velocity, TURN));
    if (Number.isFinite(duration)) this.setSpin(this.freeSpin.toMean(this.ownSpin(), duration));
    this.increment.fill(0);
    this.turned.fill(0)[3] = 1;
  }

  addInternalForce(): void {}

  /** m ẍ and J ω̇. */
  addInertia({ residual, tangent }: Assembly, acceleration: Float64Array, massFactor: number): void {
    const { inertia, mass, offset } = this;
    const factor = massFactor || NEUTRAL;
    transform(value, inertia, read(value, acceleration, offset + TURN));
    for (let i = 0; i < 3; i++) {
      residual[offset + i] += mass * acceleration[offset + i];
      residual[offset + TURN + i] += value[i];
      local[i * (SIZE + 1)] = factor * mass;
    }
    writeBlock(local, TURN * (SIZE + 1), SIZE, inertia, factor);
    tangent.addDense(this.block, 1, local);
  }

  /**
   * Newton's method takes the square of this for the error that is left. Turns do not commute, so a correction across
   * the step's own turn leaves half their cross product as well. A spinning body would gain energy from that.
   */
  distortion(correction: Float64Array): number {
    cross(spin, read(spin, this.increment, TURN), read(value, correction, this.offset + TURN));
    return Math.sqrt(dot(value, value) + norm(spin) / 2);
  }

  move(correction: Float64Array, fraction: number): void {
    const { displacement, increment, orientation, turned, offset } = this;
    scale(value, read(value, correction, offset), fraction);
    add(displacement, displacement, value);
    add(increment, increment, value);
    exp(turn, scale(value, read(value, correction, offset + TURN), fraction));
    normalizeQuaternion(orientation, compose(orientation, turn, orientation));
    write(increment, TURN, log(value, compose(turned, turn, turned)));
    this.refresh();
  }

  updateSectionForces(): void {}

  endStep(isBackwardEuler = false): void {
    if (!Number.isFinite(this.duration)) return;
    this.setSpin(isBackwardEuler ? this.spinByBalance() : this.freeSpin.fromMean(this.ownSpin(), this.duration));
  }

  axialForce(out: Float64Array): void {
    out[0] = 0;
  }

  sectionForces(out: Float64Array): void {
    out.fill(0, 0, 6);
  }

  forceSlope(out: Vector): void {
    set(out, 0, 0, 0);
  }

  elasticEnergy(): number {
    return 0;
  }

  kineticEnergy(): number {
    const { velocity } = this;
    return (
      (this.mass * dot(velocity, velocity) + dot(read(spin, velocity, TURN), transform(value, this.inertia, spin))) / 2
    );
  }

  addMassMoments(firstMoment: Vector, linear: Vector, angular: Vector): void {
    const { centre, mass, velocity } = this;
    addScaled(firstMoment, firstMoment, centre, mass);
    addScaled(linear, linear, velocity, mass);
    addScaled(angular, angular, cross(value, centre, velocity), mass);
    add(angular, angular, transform(value, this.inertia, read(spin, velocity, TURN)));
  }

  /** The angular velocity in the body's axes. */
  private ownSpin(): Vector {
    return unrotate(spin, this.orientation, read(spin, this.velocity, TURN));
  }

  /**
   * The same from L₁ = L₀ + h J ω̇. The splitting is symmetric only for a torque from the middle of the step. With
   * backward Euler's, from its end, a spinning body that is made to precess would gain energy.
   */
  private spinByBalance(): Vector {
    transform(value, this.inertia, read(value, this.acceleration, TURN));
    unrotate(spin, this.orientation, addScaled(spin, this.momentum, value, this.duration));
    for (let i = 0; i < 3; i++) spin[i] /= this.moments[i];
    return spin;
  }

  private setSpin(own: Vector): void {
    write(this.velocity, TURN, rotate(own, this.orientation, own));
  }

  /** From the centre to a point of the element. */
  private armTo({ xi }: MaterialPoint): Vector {
    return scale(arm, this.axis, (xi - 0.5) * this.length);
  }
}

/** Writes how a vector that is fixed in the body changes with each of the three turns. */
function writeSwing(out: Float64Array, fixed: Vector): void {
  for (let i = 0; i < 3; i++) write(out, 3 * (TURN + i), cross(value, AXES[i], fixed));
}
