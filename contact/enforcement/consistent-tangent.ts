/** The whole derivative of a contact point's forces, friction included. It is unsymmetric, and statics converges quadratically on it. */
import { MAX_ELEMENT_SIZE, type MaterialPoint, type PointJacobian } from '../../beams/material-point.ts';
import type { BeamModel } from '../../beams/model.ts';
import { exp, quaternion, unrotate } from '../../math/so3.ts';
import {
  add,
  addScaled,
  cross,
  dot,
  dotAt,
  read,
  scale,
  set,
  subtract,
  type Vector,
  vector,
  write,
} from '../../math/vector.ts';
import type { Solid } from '../parts/solid.ts';
import type { ContactPoint } from '../point.ts';
import { followsTurn, leverOfA, leverOfB, MAX_POINT_SIZE, type PointKinematics, rollsOnly } from './kinematics.ts';
import type { Variation } from './variation.ts';

const local = new Float64Array(MAX_ELEMENT_SIZE * MAX_ELEMENT_SIZE);
/** [size][3] each: the derivatives of the force on a, and of the moment on the side in hand. */
const forceChanges = new Float64Array(3 * MAX_POINT_SIZE);
const momentChanges = new Float64Array(3 * MAX_POINT_SIZE);
const bendingChanges = new Float64Array(3 * MAX_POINT_SIZE);
const leverChanges = new Float64Array(3 * MAX_POINT_SIZE);
const bending = vector();
const force = vector();
const moment = vector();
const lever = vector();
const change = vector();
const other = vector();
const axis = vector();
const turn = quaternion();

/** Writes the [size][size] derivative of rows · f, for a force f that is constant in the contact's frame. */
export function differentiateRows(
  out: Float64Array,
  kinematics: PointKinematics,
  variation: Variation,
  point: ContactPoint,
  f: Vector,
): void {
  const { a, movingB } = point.pairing;
  const { sizeA, size } = kinematics;
  addScaled(force, point.tangential(force, f[1], f[2]), point.normal, f[0]);
  for (let j = 0; j < 3 * size; j += 3) write(forceChanges, j, cross(change, read(change, variation.turn, j), force));
  if (movingB?.skin) writeSkin(out, kinematics, variation, point, f, false);
  else if (movingB) {
    if (rollsOnly(point)) varyBendingMoment(variation, point, size);
    varyMoment(variation, point, size, leverOfB(lever, point), variation.armB, 0.5);
    if (rollsOnly(point)) {
      subtract(moment, moment, bending);
      for (let j = 0; j < 3 * size; j++) momentChanges[j] -= bendingChanges[j];
    }
    writeSide(out, size, sizeA, -1, movingB.model, point.b, kinematics.jacobianB, variation.slides.b);
  }
  if (a.skin) {
    writeSkin(out, kinematics, variation, point, f, true);
    return;
  }
  varyMoment(variation, point, size, leverOfA(lever, point), variation.armA, -0.5);
  if (rollsOnly(point)) varyRollingMoment(variation, point, size);
  writeSide(out, size, 0, 1, a.model, point.a, kinematics.jacobianA, variation.slides.a);
}

/** The derivative by unknown j of the work that the force last differentiated does on a moving obstacle. */
export function differentiateObstacleWork(
  kinematics: PointKinematics,
  variation: Variation,
  point: ContactPoint,
  j: number,
): number {
  const solid = point.pairing.b as Solid;
  const turning = followsTurn(point) ? dotAt(solid.turn, momentChanges, 3 * j) : 0;
  read(change, variation.positionA, 3 * j);
  subtract(change, change, unrotate(other, exp(turn, solid.turn), change));
  return dotAt(kinematics.obstacleTravel, forceChanges, 3 * j) + turning + dot(force, change);
}

/** The derivative by unknown j of a lever: an arm, and a share of the gap along the normal. */
function varyLever(
  out: Vector,
  variation: Variation,
  { pairing, gap, normal }: ContactPoint,
  j: number,
  armChanges: Float64Array,
  shareOfGap: number,
): Vector {
  read(out, armChanges, 3 * j);
  addScaled(out, out, read(other, variation.normal, 3 * j), shareOfGap * Math.min(gap, pairing.thickness));
  return gap < pairing.thickness ? addScaled(out, out, normal, shareOfGap * variation.gap[j]) : out;
}

/** moment = lever × force */
function varyMoment(
  variation: Variation,
  point: ContactPoint,
  size: number,
  lever: Vector,
  armChanges: Float64Array,
  shareOfGap: number,
): void {
  if (!point.rule && point.pairing.friction === 0) {
    set(moment, 0, 0, 0);
    momentChanges.fill(0);
    return;
  }
  cross(moment, lever, force);
  for (let j = 0; j < size; j++) {
    varyLever(change, variation, point, j, armChanges, shareOfGap);
    cross(other, lever, read(other, forceChanges, 3 * j));
    write(momentChanges, 3 * j, add(change, cross(change, change, force), other));
  }
}

/** Keeps the moment's part along the tangent t: t (t · moment) / |t|². */
function varyRollingMoment(variation: Variation, point: ContactPoint, size: number): void {
  const { tangent } = point.a;
  scale(axis, tangent, 1 / dot(tangent, tangent));
  const along = dot(axis, moment);
  for (let j = 0; j < 3 * size; j += 3) {
    read(other, variation.tangentA, j);
    const growth =
      dotAt(axis, momentChanges, j) + dot(other, moment) / dot(tangent, tangent) - 2 * along * dot(axis, other);
    write(momentChanges, j, addScaled(change, scale(change, other, along), tangent, growth));
  }
  scale(moment, tangent, along);
}

/** The moment that side a is spared, and its derivatives. */
function varyBendingMoment(variation: Variation, point: ContactPoint, size: number): void {
  varyMoment(variation, point, size, leverOfA(lever, point), variation.armA, -0.5);
  bending.set(moment);
  bendingChanges.set(momentChanges);
  if (!point.pairing.a.model.twists) return;
  varyRollingMoment(variation, point, size);
  subtract(bending, bending, moment);
  for (let j = 0; j < 3 * size; j++) bendingChanges[j] -= momentChanges[j];
}

/** The rows of a side whose sections deform: those of the normal force at its arm, and of friction at its lever. */
function writeSkin(
  out: Float64Array,
  kinematics: PointKinematics,
  variation: Variation,
  point: ContactPoint,
  f: Vector,
  isA: boolean,
): void {
  const { sizeA, size } = kinematics;
  const skin = isA ? kinematics.skinA : kinematics.skinB;
  const jacobian = isA ? kinematics.jacobianA : kinematics.jacobianB;
  const armChanges = isA ? variation.armA : variation.armB;
  const from = isA ? 0 : sizeA;
  const sign = isA ? 1 : -1;
  const include = (force: Vector, arm: Vector, armChanges: Float64Array): void => {
    const slides = isA ? variation.slides.a : variation.slides.b;
    skin.addDerivative(out, size, from, sign, jacobian, { force, arm, armChanges, turns: variation.turn, slides });
  };
  out.fill(0, from * size, (isA ? sizeA : size) * size);
  if (f[0] !== 0) include(scale(change, point.normal, f[0]), isA ? point.armA : point.armB, armChanges);
  if (f[1] === 0 && f[2] === 0) return;
  for (let j = 0; j < size; j++)
    write(leverChanges, 3 * j, varyLever(change, variation, point, j, armChanges, -sign / 2));
  include(point.tangential(change, f[1], f[2]), (isA ? leverOfA : leverOfB)(lever, point), leverChanges);
}

/** One side's rows: the wrench changes, the point slides along the beam, and the element deforms under it. */
function writeSide(
  out: Float64Array,
  size: number,
  from: number,
  sign: number,
  model: BeamModel,
  at: MaterialPoint,
  jacobian: PointJacobian,
  slides: Float64Array,
): void {
  const { elementSize } = model;
  const turns = dot(moment, moment) > 0;
  if (turns) model.differentiateTurnAlong(jacobian, at);
  local.fill(0, 0, elementSize * elementSize);
  if (turns || !model.linearCentreline) model.addWrenchDerivative(local, at, force, moment);
  for (let i = 0; i < elementSize; i++) {
    read(change, jacobian.translation, 3 * i);
    read(other, jacobian.rotation, 3 * i);
    const alongBeam = dotAt(force, jacobian.slope, 3 * i) + (turns ? dotAt(moment, jacobian.rotationSlope, 3 * i) : 0);
    const row = (from + i) * size;
    for (let j = 0; j < size; j++) {
      out[row + j] =
        sign * (dotAt(change, forceChanges, 3 * j) + dotAt(other, momentChanges, 3 * j) + alongBeam * slides[j]);
    }
    for (let j = 0; j < elementSize; j++) out[row + from + j] += sign * local[i * elementSize + j];
  }
}
