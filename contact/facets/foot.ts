import { transform, transformTransposed } from '../../math/matrix3.ts';
import { ZERO } from '../../math/real.ts';
import { add, addScaled, copy, cross, dot, scale, subtract, type Vector, vector } from '../../math/vector.ts';
import { Station } from '../surface/station.ts';
import type { Plane } from './faces.ts';
import type { Facet } from './facet.ts';
import type { Overlap } from './overlap.ts';

/** A step below this, in the section's extent, is the last. What error it leaves is about its square. */
const TOLERANCE = 1e-7;
const MAX_ITERATIONS = 8;
/** How far past its element's ends a foot may lie, in elements. */
const OVERHANG = 0.5;

const X = vector(1, 0, 0);
const Y = vector(0, 1, 0);
const Z = vector(0, 0, 1);
const miss = vector();
const scratch = vector();

/** Where a line along the midplane's normal meets the true surface of a facet, bent and twisted as it is. */
export class Foot {
  readonly section = new Station();
  readonly at = this.section.at;
  /** From the centreline, in world axes. */
  readonly arm: Vector = vector();
  /** The last solution of `solve`: along the beam and across it on a side, and along y and z on a cap. */
  private first = ZERO;
  private second = ZERO;
  private facet!: Facet;
  private overlap!: Overlap;
  /** The arm in the section's axes, and the direction there of the second coordinate. */
  private readonly local = vector();
  private readonly across = vector();
  /** The derivatives of the surface by the two coordinates. */
  private readonly alongFirst = vector();
  private readonly alongSecond = vector();

  /** Starts in the middle of a facet. */
  start(overlap: Overlap, facet: Facet): void {
    const { piece, face } = facet;
    const { at, local, across } = this;
    this.overlap = overlap;
    this.facet = facet;
    at.element = piece.element;
    at.xi = (piece.ends[piece.endOf(face, 0)].xi + piece.ends[piece.endOf(face, 2)].xi) / 2;
    scale(local, add(local, face.corners[0], face.corners[2]), 0.5);
    if (face.end === 0) cross(across, face.normal, X);
    else copy(across, Z);
    this.evaluate();
  }

  /** Goes to the line through a point of the midplane, by Newton's method. Returns whether it got there. */
  moveTo(u: number, v: number): boolean {
    const { at, arm, local, overlap } = this;
    const { strand, element } = this.facet.piece;
    for (let i = 0; i < MAX_ITERATIONS; i++) {
      subtract(miss, overlap.pointAt(miss, u, v), this.offset(scratch));
      this.solve(miss);
      const { first, second } = this;
      if (i > 0 && Math.abs(first) + Math.abs(second) < TOLERANCE * strand.extent) {
        // The arm takes the last step, so that the foot is on the line to round-off, and moments balance.
        addScaled(arm, addScaled(arm, arm, this.alongFirst, first), this.alongSecond, second);
        return true;
      }
      if (this.facet.face.end === 0) at.xi += first / strand.lengthOf(element);
      else local[1] += first;
      addScaled(local, local, this.across, second);
      if (!(Math.abs(at.xi - 0.5) < 0.5 + OVERHANG)) return false;
      this.evaluate();
    }
    return false;
  }

  /** From the midplane's origin. */
  offset(out: Vector): Vector {
    return add(out, subtract(out, this.at.position, this.overlap.origin), this.arm);
  }

  /** Above the midplane. */
  height(): number {
    return dot(this.overlap.normal, this.offset(scratch));
  }

  /** Within the beam, which a foot on a bent facet may just overstep. */
  arcLength(): number {
    const { strand, element } = this.facet.piece;
    return Math.max(0, Math.min(strand.length, strand.arcLength(element, this.at.xi)));
  }

  /** Moves over the surface to make up a lag on the midplane. Adds the change to the arm's, and returns δs. */
  slide(armChange: Vector, lag: Vector): number {
    this.solve(lag);
    const slide = this.facet.face.end === 0 ? this.first : 0;
    addScaled(armChange, armChange, this.alongFirst, this.first);
    addScaled(armChange, addScaled(armChange, armChange, this.alongSecond, this.second), this.at.tangent, -slide);
    return slide;
  }

  /** How far another foot lies behind one of this beam's planes, taking the beam as straight from here. */
  depthOf(other: Foot, { normal, offset }: Plane): number {
    add(scratch, subtract(scratch, other.at.position, this.at.position), other.arm);
    transformTransposed(scratch, this.section.dual, scratch)[0] += this.arcLength();
    return offset - dot(normal, scratch);
  }

  normalOf(out: Vector, { normal }: Plane): Vector {
    return this.section.normalOf(out, normal);
  }

  private evaluate(): void {
    const { at, arm, section, alongFirst } = this;
    const { piece, face } = this.facet;
    const { axes } = section.onBeam(piece.strand, at.element, at.xi);
    transform(arm, axes, this.local);
    transform(this.alongSecond, axes, this.across);
    if (face.end === 0) add(alongFirst, at.tangent, section.sweep(alongFirst, arm));
    else transform(alongFirst, axes, Y);
  }

  /** The step in the two coordinates that looks like a given one from the midplane. */
  private solve(step: Vector): void {
    const { alongFirst, alongSecond } = this;
    const { normal } = this.overlap;
    const determinant = dot(alongFirst, cross(scratch, alongSecond, normal));
    this.first = dot(step, scratch) / determinant;
    this.second = dot(step, cross(scratch, normal, alongFirst)) / determinant;
  }
}
