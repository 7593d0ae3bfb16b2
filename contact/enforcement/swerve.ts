/**
 * What rows · increment misses of a step's slip, since the rows belong to the end of the step. By them alone, a crate
 * would creep across a turntable. A foot that rolls round a pivot would cut inside its circle, and wedge itself ever
 * tighter with energy from nowhere.
 */
import type { MaterialPoint } from '../../beams/material-point.ts';
import { exp, quaternion, unrotate } from '../../math/so3.ts';
import {
  add,
  addScaled,
  copy,
  cross,
  dot,
  norm,
  normalize,
  read,
  scale,
  set,
  subtract,
  type Vector,
  vector,
} from '../../math/vector.ts';
import type { Solid } from '../parts/solid.ts';
import type { Strand } from '../parts/strand.ts';
import type { ContactPoint } from '../point.ts';
import { gather, leverOfA, leverOfB, type PointKinematics, rollsOnly } from './kinematics.ts';

/** A cylinder whose axis is within this angle of the normal touches with its flat end. */
const FACE_ON = 0.05;
/** A point of a rim is the foremost along the normal if it has this share of the way there. */
const FOREMOST = 0.99;

/** Each side's turn in the step. */
const turnA = vector();
const turnB = vector();
const missed = vector();
const lever = vector();
const arm = vector();
const axis = vector();
const halfway = vector();
const scratch = vector();
const turned = quaternion();

/** Writes it along normal, first and second, for the point that was last linearized. The gap needs none. */
export function measureSwerve(
  out: Vector,
  point: ContactPoint,
  { jacobianA, sizeA }: PointKinematics,
  unknowns: Int32Array,
  increment: Float64Array,
): Vector {
  const { a, b, beamB, movingB, friction } = point.pairing;
  const rolls = !a.rigid && a.model.twists && rollsOnly(point);
  if (friction === 0 || !(rolls || a.rigid || movingB?.rigid)) return set(out, 0, 0, 0);
  gather(turnA, jacobianA.rotation, unknowns, sizeA, increment);
  if (movingB?.rigid) read(turnB, movingB.model.increment, 3);
  else if (beamB) set(turnB, 0, 0, 0);
  else copy(turnB, (b as Solid).turn);

  set(missed, 0, 0, 0);
  if (rolls) addOfRoller(point);
  if (a.rigid) addOfBody(a, point, 1);
  if (movingB?.rigid) addOfBody(movingB, point, -1);
  return set(out, 0, dot(point.first, missed), dot(point.second, missed));
}

/** A round beam has rolled about its axis as that lay halfway through the step. */
function addOfRoller(point: ContactPoint): void {
  const { a } = point.pairing;
  const angle = dot(subtract(scratch, turnA, turnB), a.current.direction(axis, point.a));
  leverOfA(lever, point);
  addScaled(missed, missed, cross(axis, axis, lever), -angle);
  addScaled(missed, missed, cross(axis, halfwayAxis(a, point.a), lever), angle);
  addOfTrack(scale(axis, axis, angle), turnB, 1);
}

/** The lever to the contact has a part that is fixed in the body, which has come along a chord. The rest rolls. */
function addOfBody(body: Strand, point: ContactPoint, sign: 1 | -1): void {
  const at = sign > 0 ? point.a : point.b;
  const turn = sign > 0 ? turnA : turnB;
  if (sign > 0) leverOfA(lever, point);
  else if (rollsOnly(point)) subtract(lever, point.a.position, at.position);
  else leverOfB(lever, point);
  addScaled(lever, lever, at.tangent, (at.xi - 0.5) * body.length);

  if (isFlat(body, at, point.normal)) copy(arm, lever);
  else {
    const half = body.length / 2;
    scale(arm, at.tangent, Math.max(-half, Math.min(half, dot(lever, at.tangent))));
    subtract(lever, lever, arm);
    if (body.current.rim > 0) addOfRim(body, at, turn, point.normal, sign);
    const other = sign > 0 ? point.pairing.movingB : point.pairing.a;
    const otherTurn = sign > 0 ? turnB : turnA;
    if (!other || (other.rigid && isFlat(other, sign > 0 ? point.b : point.a, point.normal)))
      addOfTrack(cross(scratch, subtract(scratch, turn, otherTurn), lever), otherTurn, sign);
  }
  subtract(scratch, arm, unrotate(scratch, exp(turned, turn), arm));
  addScaled(missed, missed, subtract(scratch, scratch, cross(arm, turn, arm)), sign);
}

/** A cylinder has rolled on the radius that lay most along the normal halfway through the step. */
function addOfRim(body: Strand, at: MaterialPoint, turn: Vector, normal: Vector, sign: 1 | -1): void {
  const { rim } = body.current;
  normalize(scratch, across(scratch, normal, at.tangent));
  if (-sign * dot(scratch, lever) < FOREMOST * rim) return;
  normalize(axis, across(axis, normal, halfwayAxis(body, at)));
  addScaled(missed, missed, cross(axis, turn, subtract(axis, scratch, axis)), rim);
}

/** Chords give the way across a turning surface as that lay at the start of the step, so a roll is turned back by half. */
function addOfTrack(roll: Vector, turnOfSurface: Vector, sign: 1 | -1): void {
  addScaled(missed, missed, cross(roll, turnOfSurface, roll), -sign / 2);
}

function isFlat({ contour, current }: Strand, { tangent }: MaterialPoint, normal: Vector): boolean {
  return contour.kind === 'polygon' || (current.rim > 0 && norm(across(scratch, normal, tangent)) < FACE_ON);
}

function halfwayAxis({ start, current }: Strand, at: MaterialPoint): Vector {
  return normalize(halfway, add(halfway, start.direction(halfway, at), current.direction(axis, at)));
}

/** The part of a vector that is square to a unit direction. */
function across(out: Vector, v: Vector, direction: Vector): Vector {
  return addScaled(out, v, direction, -dot(v, direction));
}
