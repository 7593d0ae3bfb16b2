/** How a contact point's surfaces move with the unknowns, to first order. */
import { MAX_ELEMENT_SIZE, type MaterialPoint, PointJacobian } from '../../beams/material-point.ts';
import { addScaled, cross, dot, dotAt, scale, subtract, type Vector, vector } from '../../math/vector.ts';
import type { Solid } from '../parts/solid.ts';
import type { Strand } from '../parts/strand.ts';
import type { ContactPoint } from '../point.ts';
import { SkinKinematics } from '../skin/kinematics.ts';

export const MAX_POINT_SIZE = 2 * MAX_ELEMENT_SIZE;
export const MAX_POINT_BLOCKS = 6;

const behind = vector();
const site = vector();
const lever = vector();
const bending = vector();

/** The kinematics of one contact point at a time. Its unknowns are those of element a, then those of element b. */
export class PointKinematics {
  readonly jacobianA = new PointJacobian();
  readonly jacobianB = new PointJacobian();
  /** In use for a side whose sections deform. */
  readonly skinA = new SkinKinematics();
  readonly skinB = new SkinKinematics();
  sizeA = 0;
  size = 0;
  readonly blocks = new Int32Array(MAX_POINT_BLOCKS);
  blockCount = 0;
  /** The moments on side a from unit forces along the contact's frame. A round section has none from the normal. */
  readonly momentNormal: Vector = vector();
  readonly momentFirst: Vector = vector();
  readonly momentSecond: Vector = vector();
  /** An obstacle's motion at the point: over the whole step, and the part still to come. */
  readonly obstacleTravel: Vector = vector();
  readonly obstacleAhead: Vector = vector();

  /**
   * Writes the point's unknowns and its [size][3] rows: how a's surface moves against b's, along normal, first
   * and second. Friction acts at one point between the two surfaces, so that forces and moments balance.
   */
  linearize(rows: Float64Array, unknowns: Int32Array, point: ContactPoint): void {
    const { a, movingB } = point.pairing;
    this.blockCount = 0;
    this.size = 0;
    if (movingB) {
      this.size = a.model.elementSize;
      this.blockCount = this.size / a.model.nodeSize;
      this.setMoments(point, leverOfB(lever, point));
      if (rollsOnly(point)) this.takeOverBending(point);
      this.addSide(rows, unknowns, point, movingB, point.b, this.jacobianB, -1);
    }
    const { size, blockCount } = this;
    this.size = 0;
    this.blockCount = 0;
    this.setMoments(point, leverOfA(lever, point));
    if (rollsOnly(point)) this.keepRollingMoment(point.a.tangent);
    this.addSide(rows, unknowns, point, a, point.a, this.jacobianA, 1);
    this.sizeA = this.size;
    if (!movingB) return;
    this.size = size;
    this.blockCount = blockCount;
  }

  /** The obstacle will reach its end pose with the next correction, so all of its motion counts. */
  followObstacle(out: Vector, point: ContactPoint, solid: Solid): Vector {
    const { obstacleTravel: travel, obstacleAhead: ahead } = this;
    solid.displacement(ahead, point.site(site), solid.current, solid.end);
    subtract(travel, ahead, solid.displacement(behind, site, solid.current, solid.start));
    out[0] = dot(point.normal, travel);
    out[1] = dot(point.first, travel) + (followsTurn(point) ? dot(this.momentFirst, solid.turn) : 0);
    out[2] = dot(point.second, travel) + (followsTurn(point) ? dot(this.momentSecond, solid.turn) : 0);
    return out;
  }

  private setMoments(point: ContactPoint, lever: Vector): void {
    if (point.rule) cross(this.momentNormal, lever, point.normal);
    cross(this.momentFirst, lever, point.first);
    cross(this.momentSecond, lever, point.second);
  }

  /**
   * Against what does not give way, friction along a beam acts at its centreline, and only friction across
   * it has a moment. A rope's fibres slide on each other round a post where rigid sections would turn, and
   * this is what makes the capstan law hold for thick ropes as for thin ones.
   */
  private keepRollingMoment(tangent: Vector): void {
    const lengthSquared = dot(tangent, tangent);
    scale(this.momentFirst, tangent, dot(this.momentFirst, tangent) / lengthSquared);
    scale(this.momentSecond, tangent, dot(this.momentSecond, tangent) / lengthSquared);
  }

  /** A body takes what the beam is spared, as if friction along the beam acted on it at the beam's centreline too. */
  private takeOverBending(point: ContactPoint): void {
    leverOfA(lever, point);
    subtract(this.momentFirst, this.momentFirst, sparedMoment(point.first, point));
    subtract(this.momentSecond, this.momentSecond, sparedMoment(point.second, point));
  }

  private addSide(
    rows: Float64Array,
    unknowns: Int32Array,
    point: ContactPoint,
    { model, skin }: Strand,
    at: MaterialPoint,
    jacobian: PointJacobian,
    sign: number,
  ): void {
    const { elementSize, nodeSize } = model;
    const start = model.firstUnknown(at.element);
    const from = this.size;
    model.differentiate(jacobian, at);
    writeComponents(rows, 3 * from, jacobian.translation, elementSize, point.normal, point.first, point.second, sign);
    if (skin) {
      const section = sign > 0 ? this.skinA : this.skinB;
      section.measure(skin, at, elementSize);
      section.addRows(rows, 3 * from, point, sign > 0 ? point.armA : point.armB, lever, sign);
    } else if (point.pairing.friction > 0) {
      addComponents(rows, 3 * from + 1, jacobian.rotation, elementSize, this.momentFirst, this.momentSecond, sign);
    }
    if (point.rule && !skin) {
      for (let i = 0; i < elementSize; i++)
        rows[3 * (from + i)] += sign * dotAt(this.momentNormal, jacobian.rotation, 3 * i);
    }
    for (let i = 0; i < elementSize; i++) unknowns[from + i] = model.offset + start + i;
    for (let i = 0; i < elementSize; i += nodeSize)
      this.blocks[this.blockCount++] = model.block + (start + i) / nodeSize;
    this.size += elementSize;
  }
}

/** The part of `lever` × force that side a is spared: what would bend it, and all if it has no twist. */
function sparedMoment(force: Vector, { pairing, a: { tangent } }: ContactPoint): Vector {
  cross(bending, lever, force);
  if (!pairing.a.model.twists) return bending;
  return addScaled(bending, bending, tangent, -dot(bending, tangent) / dot(tangent, tangent));
}

/** From each centreline to the point between the surfaces. */
export function leverOfA(out: Vector, { pairing, gap, normal, rule, armA }: ContactPoint): Vector {
  const half = Math.min(gap, pairing.thickness) / 2;
  return rule ? addScaled(out, armA, normal, -half) : scale(out, normal, -(pairing.radiusA + half));
}

export function leverOfB(out: Vector, { pairing, gap, normal, rule, armB }: ContactPoint): Vector {
  const half = Math.min(gap, pairing.thickness) / 2;
  return rule ? addScaled(out, armB, normal, half) : scale(out, normal, pairing.radiusB + half);
}

/** Whether friction's moment is kept only about the axis of side a, which is then a round beam on something rigid. */
export function rollsOnly({ pairing, rule }: ContactPoint): boolean {
  return rule ? rule.byDistance === true : !pairing.movingB && !pairing.a.rigid;
}

/**
 * Whether an obstacle's turn counts over the lever, from the centreline at which its motion is measured. A beam without
 * twist cannot turn along with it, and would creep by its radius for each radian.
 */
export function followsTurn({ pairing, rule }: ContactPoint): boolean {
  return !rule && pairing.a.model.twists;
}

/** out[at + 3i + (0, 1, 2)] = sign · (u, v, w) · columns[i] */
function writeComponents(
  out: Float64Array,
  at: number,
  columns: Float64Array,
  count: number,
  u: Vector,
  v: Vector,
  w: Vector,
  sign: number,
): void {
  const ux = sign * u[0];
  const uy = sign * u[1];
  const uz = sign * u[2];
  const vx = sign * v[0];
  const vy = sign * v[1];
  const vz = sign * v[2];
  const wx = sign * w[0];
  const wy = sign * w[1];
  const wz = sign * w[2];
  for (let i = 0; i < 3 * count; i += 3) {
    const x = columns[i];
    const y = columns[i + 1];
    const z = columns[i + 2];
    out[at + i] = ux * x + uy * y + uz * z;
    out[at + i + 1] = vx * x + vy * y + vz * z;
    out[at + i + 2] = wx * x + wy * y + wz * z;
  }
}

/** out[at + 3i + (0, 1)] += sign · (u, v) · columns[i] */
function addComponents(
  out: Float64Array,
  at: number,
  columns: Float64Array,
  count: number,
  u: Vector,
  v: Vector,
  sign: number,
): void {
  const ux = sign * u[0];
  const uy = sign * u[1];
  const uz = sign * u[2];
  const vx = sign * v[0];
  const vy = sign * v[1];
  const vz = sign * v[2];
  for (let i = 0; i < 3 * count; i += 3) {
    const x = columns[i];
    const y = columns[i + 1];
    const z = columns[i + 2];
    out[at + i] += ux * x + uy * y + uz * z;
    out[at + i + 1] += vx * x + vy * y + vz * z;
  }
}

/** out = rowsᵀ · values, for [size][3] rows on some of the system's unknowns. */
export function gather(
  out: Vector,
  rows: Float64Array,
  unknowns: Int32Array,
  size: number,
  values: Float64Array,
): Vector {
  let normal = 0;
  let first = 0;
  let second = 0;
  for (let i = 0, at = 0; i < size; i++, at += 3) {
    const value = values[unknowns[i]];
    normal += rows[at] * value;
    first += rows[at + 1] * value;
    second += rows[at + 2] * value;
  }
  out[0] = normal;
  out[1] = first;
  out[2] = second;
  return out;
}
