/**
 * Where two features meet. The gap n · (Pa − Pb) is made stationary in the normal n and in the free parameters of
 * both feet: the points then lie along n, and n is normal to both surfaces. With n as an unknown of its own, nothing
 * is singular where the gap passes through zero, not even between sharp edges. For a section and a surface this
 * is the local problem of Magliulo et al. 2021, section 2.2.1.
 */
import type { PointJacobian } from '../../beams/material-point.ts';
import { ZERO } from '../../math/real.ts';
import { SmallLu } from '../../math/small-lu.ts';
import {
  addScaled,
  copy,
  cross,
  dot,
  normalize,
  perpendicular,
  read,
  scale,
  set,
  subtract,
  type Vector,
  vector,
  write,
} from '../../math/vector.ts';
import type { PointKinematics } from '../enforcement/kinematics.ts';
import type { Variation } from '../enforcement/variation.ts';
import type { SkinKinematics } from '../skin/kinematics.ts';
import { Foot, Nudge } from './foot.ts';

/** The unknowns: two turns of the normal, then `along` and `across` of each foot in units of `length`. */
const SIZE = 6;
const ALONG_A = 2;
const ALONG_B = 4;

const MAX_ITERATIONS = 12;
const TOLERANCE = 1e-6;
const SINGULAR = 1e-8;
/** The most that one iteration turns the normal or goes round a ring, in radians, or slides along, in elements. */
const MAX_TURN = 0.4;
const MAX_SLIDE = 0.75;

const NO_NUDGE = new Nudge();
const ownNudge = new Nudge();
const otherNudge = new Nudge();
const unknownNudge = new Nudge();
const apart = vector();
const armA = vector();
const armB = vector();
const step = new Float64Array(SIZE);

export class Meeting {
  readonly a = new Foot();
  readonly b = new Foot();
  /** From b to a. */
  readonly normal: Vector = vector();
  readonly first: Vector = vector();
  readonly second: Vector = vector();
  gap = ZERO;
  /** A length typical of the sections. */
  length = 1;

  /** [unknown][equation] the Hessian, and [unknown][3] the changes of the two arms. */
  private readonly columns = Array.from({ length: SIZE }, () => new Float64Array(SIZE));
  private readonly armsA = Array.from({ length: SIZE }, () => vector());
  private readonly armsB = Array.from({ length: SIZE }, () => vector());
  private readonly lu = new SmallLu(SIZE);

  /** Places the feet for the present normal. */
  measure(): number {
    const { a, b, normal } = this;
    a.face(normal, -1);
    b.face(normal, 1);
    this.gap = dot(normal, subtract(apart, a.position, b.position));
    return this.gap;
  }

  /** Newton's method from the present state. Returns whether it ends at a least gap. */
  solve(): boolean {
    const { a, b, normal, first, second, length } = this;
    for (let i = 0; i < MAX_ITERATIONS; i++) {
      this.linearize();
      // A least gap is a maximum over normals, but in a bore a minimum. A wrong kind of extremum flips the sign.
      const determinant = this.factor() * (a.feature.concave || b.feature.concave ? -1 : 1);
      if (!(Math.abs(determinant) > SINGULAR)) return false;
      step[0] = -dot(first, apart) / length;
      step[1] = -dot(second, apart) / length;
      writeMisfit(step, ALONG_A, a);
      writeMisfit(step, ALONG_B, b);
      this.lu.solve(step);
      const turn = Math.sqrt(step[0] ** 2 + step[1] ** 2);
      const share = 1 / Math.max(1, turn / MAX_TURN, this.strideOf(a, ALONG_A), this.strideOf(b, ALONG_B));
      normalize(normal, addScaled(normal, addScaled(normal, normal, first, share * step[0]), second, share * step[1]));
      a.slide(share * length * step[ALONG_A], share * length * step[ALONG_A + 1]);
      b.slide(share * length * step[ALONG_B], share * length * step[ALONG_B + 1]);
      if (hasStrayed(a) || hasStrayed(b)) return false;
      if (turn + Math.abs(step[2]) + Math.abs(step[3]) + Math.abs(step[4]) + Math.abs(step[5]) < TOLERANCE) {
        this.measure();
        cross(second, normal, perpendicular(first, normal));
        return determinant > 0;
      }
    }
    return false;
  }

  /** After `solve`: ∂²gap / ∂s² along a foot's beam, while all else that is free follows. */
  sharpness(foot: Foot): number {
    const slot = foot === this.a ? ALONG_A : ALONG_B;
    const { slidesAlong } = foot;
    const column = this.columns[slot];
    foot.slidesAlong = false;
    const solvable = !slidesAlong || this.factor() !== 0;
    for (let i = 0; i < SIZE; i++) step[i] = this.isFree(i) ? column[i] : 0;
    foot.slidesAlong = slidesAlong;
    if (!solvable) return Infinity;
    this.lu.solve(step);
    let sharpness = column[slot];
    for (let i = 0; i < SIZE; i++) if (step[i] !== 0) sharpness -= this.columns[i][slot] * step[i];
    // At a least gap it is negative only where an edge overlaps, and a held section could escape it sideways.
    return slidesAlong && sharpness < 0 ? Infinity : sharpness / this.length;
  }

  /** At a solution: how it moves with each of the beams' unknowns, from δ(equations) = 0. */
  vary(variation: Variation, { jacobianA, jacobianB, skinA, skinB, sizeA, size }: PointKinematics): void {
    const { a, b, first, second, length } = this;
    this.linearize();
    this.factor();
    for (let j = 0; j < size; j++) {
      if (j < sizeA) this.respond(step, readNudge(jacobianA, skinA, j), NO_NUDGE);
      else this.respond(step, NO_NUDGE, readNudge(jacobianB, skinB, j - sizeA));
      for (let i = 0; i < SIZE; i++) step[i] = this.isFree(i) ? -step[i] : 0;
      this.lu.solve(step);
      for (let i = 0; i < SIZE; i++) {
        if (step[i] === 0) continue;
        addScaled(armA, armA, this.armsA[i], step[i]);
        addScaled(armB, armB, this.armsB[i], step[i]);
      }
      write(variation.armA, 3 * j, armA);
      write(variation.armB, 3 * j, armB);
      write(variation.normal, 3 * j, addScaled(apart, scale(apart, first, step[0]), second, step[1]));
      variation.slides.a[j] = a.feature.on === 'side' ? length * step[ALONG_A] : 0;
      variation.slides.b[j] = b.feature.on === 'side' ? length * step[ALONG_B] : 0;
      variation.span[j] = 0;
    }
  }

  private isFree(unknown: number): boolean {
    const foot = unknown < ALONG_B ? this.a : this.b;
    return unknown < ALONG_A || (unknown % 2 === 0 ? foot.slidesAlong : foot.slidesAcross);
  }

  /** Fills the columns of the free unknowns, and those of a section that is held. */
  private linearize(): void {
    const { a, b, normal, first, second, length } = this;
    this.measure();
    cross(second, normal, perpendicular(first, normal));
    for (let i = 0; i < SIZE; i++) {
      const column = this.columns[i];
      const onA = i < ALONG_B;
      if (i < ALONG_A) {
        this.respond(column, tilted(ownNudge, i ? second : first, -1), tilted(otherNudge, i ? second : first, 1));
        column[i] -= this.gap / length;
      } else if (this.isFree(i) || (i % 2 === 0 && (onA ? a : b).feature.on === 'side')) {
        set(ownNudge.tilt, 0, 0, 0);
        ownNudge.along = i % 2 === 0 ? length : 0;
        ownNudge.across = length - ownNudge.along;
        this.respond(column, onA ? ownNudge : NO_NUDGE, onA ? NO_NUDGE : ownNudge);
      }
      copy(this.armsA[i], armA);
      copy(this.armsB[i], armB);
    }
  }

  /** Writes the change of the six equations, and leaves that of the arms in `armA` and `armB`. */
  private respond(out: Float64Array, nudgeA: Nudge, nudgeB: Nudge): void {
    out.fill(0);
    this.addResponse(out, armA, this.a, nudgeA, ALONG_A);
    this.addResponse(out, armB, this.b, nudgeB, ALONG_B);
  }

  private addResponse(out: Float64Array, arm: Vector, foot: Foot, nudge: Nudge, slot: number): void {
    set(arm, 0, 0, 0);
    if (nudge === NO_NUDGE) return;
    const weight = (slot === ALONG_A ? 1 : -1) / this.length;
    foot.respond(nudge);
    copy(arm, foot.armChange);
    out[0] += weight * dot(this.first, foot.positionChange);
    out[1] += weight * dot(this.second, foot.positionChange);
    out[slot] = -foot.alongChange;
    out[slot + 1] = -foot.acrossChange;
  }

  private factor(): number {
    const { matrix } = this.lu;
    matrix.fill(0);
    for (let j = 0; j < SIZE; j++) {
      if (!this.isFree(j)) matrix[j * SIZE + j] = 1;
      else for (let i = 0; i < SIZE; i++) if (this.isFree(i)) matrix[i * SIZE + j] = this.columns[j][i];
    }
    return this.lu.factor();
  }

  /** How many times too far a step goes for a foot. */
  private strideOf(foot: Foot, slot: number): number {
    const { on, ring } = foot.feature;
    const along = on === 'side' ? Math.abs(step[slot]) / (MAX_SLIDE * foot.pace) : 0;
    const round = ring ? Math.abs(step[slot + 1]) / (MAX_TURN * Math.sqrt(dot(ring[0], ring[0]))) : 0;
    return this.length * Math.max(along, round);
  }
}

function writeMisfit(out: Float64Array, slot: number, foot: Foot): void {
  out[slot] = foot.slidesAlong ? dot(foot.outward, foot.alongWay) : 0;
  out[slot + 1] = foot.slidesAcross ? dot(foot.outward, foot.acrossWay) : 0;
}

/** Whether a foot has left its element so far that it will not come back. */
function hasStrayed({ feature, station }: Foot): boolean {
  return feature.on === 'side' && !(Math.abs(station.at.xi - 0.5) < 1.1);
}

function tilted(nudge: Nudge, direction: Vector, sign: number): Nudge {
  scale(nudge.tilt, direction, sign);
  nudge.along = 0;
  nudge.across = 0;
  return nudge;
}

function readNudge(
  { translation, rotation, slope, rotationSlope }: PointJacobian,
  { changes }: SkinKinematics,
  unknown: number,
): Nudge {
  unknownNudge.strain = unknown < changes.length ? changes[unknown] : null;
  read(unknownNudge.shift, translation, 3 * unknown);
  read(unknownNudge.turn, rotation, 3 * unknown);
  read(unknownNudge.slope, slope, 3 * unknown);
  read(unknownNudge.turnSlope, rotationSlope, 3 * unknown);
  return unknownNudge;
}
