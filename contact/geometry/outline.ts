import { type Contour, type Corner, isCircle } from '../../beams/contour.ts';
import { FrameAlong, MaterialPoint } from '../../beams/material-point.ts';
import type { BeamModel } from '../../beams/model.ts';
import { AxesAlong, type Skin } from '../../beams/skin.ts';
import { rotate } from '../../math/so3.ts';
import {
  addScaled,
  cross,
  dot,
  norm,
  normalize,
  read,
  subtract,
  type Vector,
  vector,
  write,
} from '../../math/vector.ts';
import { CONTROL, INNER_WEIGHT, offChordSquared, shiftOf } from './cubic.ts';

/** Below this turn, in radians, a cubic traces any model's element closely enough. */
const GENTLE_TURN = 0.5;
/** The same for a section's axes, whose errors its width magnifies. */
const GENTLE_SPIN = 0.2;
/** Where a cubic that meets an arc at its ends and its middle misses it most. */
const WORST_XI = 0.21;
const BERNSTEIN = [1, 3, 3, 1].map((binomial, k) => binomial * WORST_XI ** k * (1 - WORST_XI) ** (3 - k));

const AXES = [vector(0, 1, 0), vector(0, 0, 1)];

const section = new FrameAlong();
const deformed = new AxesAlong();
const slope = vector();
const onBeam = new MaterialPoint();
const miss = vector();
const control = vector();

/** 2 sin(α / 2), for the angle α between two vectors, from their product and the product of their squares. */
function turnBetween(product: number, squares: number): number {
  const cosine = product / Math.sqrt(squares);
  return cosine < 1 ? Math.sqrt(2 - 2 * cosine) : 0;
}

/**
 * The squared distance to a chord c from a point that lies at the leg u from one of its ends, given u · u, u · c and
 * c · c. Its rounding error is that of u · u.
 */
function legOffChord(uu: number, uc: number, cc: number): number {
  return uc <= 0 ? uu : uc < cc ? uu - (uc * uc) / cc : uu - 2 * uc + cc;
}

/** How far a contour reaches along y and along z. */
function halfSpansOf(contour: Contour): Corner {
  if (contour.kind === 'oval') return contour.semiAxes;
  const along = (axis: number): number => Math.max(...contour.corners.map((corner) => Math.abs(corner[axis])));
  return [along(0), along(1)];
}

/** About the angle between two places of a straight, rigid element. */
function tiltOf(here: Float64Array, there: Float64Array): number {
  subtract(slope, read(slope, here, 9), here);
  subtract(control, read(control, there, 9), there);
  return norm(subtract(control, control, slope)) / norm(slope);
}

/** How far `miss` is, across the beam, from the cubic at `at` where that is likely to be worst. */
function missOf(points: Float64Array, at: number): number {
  for (let k = 0; k < 4; k++) addScaled(miss, miss, read(control, points, at + 3 * k), -BERNSTEIN[k]);
  const { tangent } = onBeam;
  return norm(addScaled(miss, miss, tangent, -dot(miss, tangent) / dot(tangent, tangent)));
}

/** A beam's centreline and sections at one moment, as Bézier curves: what searches and sweeps work on. */
export class Outline {
  /** [elements][4][3] */
  readonly points: Float64Array;
  /** [elements][2][4][3] the section's y and z axes along each element. It is empty for a round beam. */
  readonly axes: Float64Array;
  /** [elements] about how far the beam is from its cubics. It is zero for a round Hermite beam. */
  readonly error: Float64Array;
  /** [elements] how far the centreline can be from its chord. */
  readonly bulge: Float64Array;
  /** [elements + 1] about the angle through which the centreline has turned, up to each node. */
  readonly turning: Float64Array;
  /** The radius of a cylinder's flat ends, or 0. It has no axes, since its spin moves no surface. */
  readonly rim: number;
  private readonly all: Float64Array;
  private readonly halfSpans: Corner;
  private readonly skin: Skin | null;

  constructor(elements: number, contour: Contour, flatEnds = false, skin: Skin | null = null) {
    const centreline = (CONTROL + 3) * elements + 1;
    this.halfSpans = halfSpansOf(contour);
    this.skin = skin;
    this.rim = flatEnds && isCircle(contour) ? this.halfSpans[0] : 0;
    this.all = new Float64Array(centreline + (isCircle(contour) && !skin ? 0 : 2 * CONTROL * elements));
    this.axes = this.all.subarray(centreline);
    this.points = this.all.subarray(0, CONTROL * elements);
    this.error = this.all.subarray(CONTROL * elements, (CONTROL + 1) * elements);
    this.bulge = this.all.subarray((CONTROL + 1) * elements, (CONTROL + 2) * elements);
    this.turning = this.all.subarray((CONTROL + 2) * elements, centreline);
  }

  trace(model: BeamModel): void {
    const { points, error, bulge, turning } = this;
    model.controlPoints(points);
    for (let element = 0, at = 0; element < bulge.length; element++, at += CONTROL) {
      // All follows from the products of the control polygon's three legs u, v and w.
      const ux = points[at + 3] - points[at];
      const uy = points[at + 4] - points[at + 1];
      const uz = points[at + 5] - points[at + 2];
      const vx = points[at + 6] - points[at + 3];
      const vy = points[at + 7] - points[at + 4];
      const vz = points[at + 8] - points[at + 5];
      const wx = points[at + 9] - points[at + 6];
      const wy = points[at + 10] - points[at + 7];
      const wz = points[at + 11] - points[at + 8];
      const uu = ux * ux + uy * uy + uz * uz;
      const vv = vx * vx + vy * vy + vz * vz;
      const ww = wx * wx + wy * wy + wz * wz;
      const uv = ux * vx + uy * vy + uz * vz;
      const vw = vx * wx + vy * wy + vz * wz;
      const uw = ux * wx + uy * wy + uz * wz;
      const chord = uu + vv + ww + 2 * (uv + vw + uw);
      const turn = turnBetween(uv, uu * vv) + turnBetween(vw, vv * ww);
      const off = Math.max(0, legOffChord(uu, uu + uv + uw, chord), legOffChord(ww, ww + vw + uw, chord));
      turning[element + 1] = turning[element] + turn;
      error[element] = turn > GENTLE_TURN ? this.measureError(model, element) : 0;
      bulge[element] = INNER_WEIGHT * Math.sqrt(off) + error[element];
      if (this.axes.length === 0) continue;
      if (this.skin) this.traceSkin(this.skin, model, element);
      else error[element] += this.traceAxes(model, element, turn);
    }
  }

  copy(other: Outline): void {
    this.all.set(other.all);
  }

  firstNode(out: Vector, element: number): Vector {
    return read(out, this.points, CONTROL * element);
  }

  /** The direction of the centreline at a material point. */
  direction(out: Vector, { element, xi }: MaterialPoint): Vector {
    const { points } = this;
    for (let k = 0, i = CONTROL * element; k < 3; k++, i++) {
      const first = points[i + 3] - points[i];
      const middle = points[i + 6] - points[i + 3];
      const last = points[i + 9] - points[i + 6];
      out[k] = (1 - xi) ** 2 * first + 2 * xi * (1 - xi) * middle + xi ** 2 * last;
    }
    return normalize(out, out);
  }

  /** A lower bound on the distance from x to the element. */
  leastDistance(element: number, x: Vector): number {
    const at = CONTROL * element;
    return Math.sqrt(offChordSquared(x, 0, this.points, at)) - this.bulge[element];
  }

  /** About the furthest that a point of the element lies from where `other` has it. A round beam's spin is no shift. */
  shiftFrom(other: Outline, element: number): number {
    const { points, axes, halfSpans } = this;
    const shift = shiftOf(points, other.points, CONTROL * element);
    if (axes.length === 0) return this.rim > 0 ? shift + this.rim * tiltOf(points, other.points) : shift;
    const at = 2 * CONTROL * element;
    return (
      shift + halfSpans[0] * shiftOf(axes, other.axes, at) + halfSpans[1] * shiftOf(axes, other.axes, at + CONTROL)
    );
  }

  /** Writes `shiftFrom` for all elements, and returns the largest. */
  shiftsFrom(other: Outline, out: Float64Array): number {
    const { points } = this;
    const isPlain = this.axes.length === 0 && this.rim === 0;
    let largest = 0;
    for (let element = 0; element < out.length; element++) {
      out[element] = isPlain ? shiftOf(points, other.points, CONTROL * element) : this.shiftFrom(other, element);
      if (out[element] > largest) largest = out[element];
    }
    return largest;
  }

  /** Grows the box at `at` in `boxes` (least x, y, z, then greatest) to hold the element and `room` around it. */
  enclose(boxes: Float64Array, at: number, element: number, room: number): void {
    const { points } = this;
    for (let side = at, i = CONTROL * element; side < at + 3; side++, i++) {
      const p = points[i];
      const q = points[i + 3];
      const r = points[i + 6];
      const s = points[i + 9];
      const least = Math.min(p, q, r, s) - room;
      const greatest = Math.max(p, q, r, s) + room;
      if (least < boxes[side]) boxes[side] = least;
      if (greatest > boxes[side + 3]) boxes[side + 3] = greatest;
    }
  }

  /** Whether such a box holds them already. */
  liesIn(boxes: Float64Array, at: number, element: number, room: number): boolean {
    const { points } = this;
    for (let side = at, i = CONTROL * element; side < at + 3; side++, i++) {
      const low = boxes[side] + room;
      const high = boxes[side + 3] - room;
      const p = points[i];
      const q = points[i + 3];
      const r = points[i + 6];
      const s = points[i + 9];
      if (p < low || q < low || r < low || s < low || p > high || q > high || r > high || s > high) return false;
    }
    return true;
  }

  private measureError(model: BeamModel, element: number): number {
    onBeam.element = element;
    onBeam.xi = WORST_XI;
    model.locate(onBeam);
    miss.set(onBeam.position);
    return missOf(this.points, CONTROL * element);
  }

  /** The axes of a section that deforms are polynomials, which their values and slopes at the ends give exactly. */
  private traceSkin(skin: Skin, { spec: { knots } }: BeamModel, element: number): void {
    const { axes } = this;
    onBeam.element = element;
    for (let end = 0; end < 2; end++) {
      onBeam.xi = end;
      skin.axesAlong(deformed, onBeam);
      const handle = ((end ? -1 : 1) * (knots[element + 1] - knots[element])) / 3;
      for (let axis = 1, at = 2 * CONTROL * element; axis < 3; axis++, at += CONTROL) {
        for (let i = 0; i < 3; i++) {
          axes[at + 9 * end + i] = deformed.axes[3 * i + axis];
          axes[at + 3 + 3 * end + i] = deformed.axes[3 * i + axis] + handle * deformed.slope[3 * i + axis];
        }
      }
    }
  }

  /** Fits each axis d to its ends and to d′ = ω × d there. Returns about how far that leaves a fibre from its cubic. */
  private traceAxes(model: BeamModel, element: number, bend: number): number {
    const { axes, halfSpans } = this;
    const length = model.spec.knots[element + 1] - model.spec.knots[element];
    let turn = bend;
    onBeam.element = element;
    for (let end = 0; end < 2; end++) {
      onBeam.xi = end;
      model.frameAlong(section, onBeam);
      const squared = length ** 2 * dot(section.spin, section.spin);
      turn = Math.max(turn, Math.sqrt(squared));
      // A little over a third of the length puts the cubic's middle on a circular arc.
      const handle = (end ? -length : length) * (1 / 3 + squared / 144);
      for (let axis = 0, at = 2 * CONTROL * element; axis < 2; axis++, at += CONTROL) {
        write(axes, at + 9 * end, rotate(control, section.frame, AXES[axis]));
        write(axes, at + 3 + 3 * end, addScaled(control, control, cross(slope, section.spin, control), handle));
      }
    }
    if (turn < GENTLE_SPIN) return 0;
    onBeam.xi = WORST_XI;
    model.locate(onBeam);
    model.frame(section.frame, onBeam);
    let error = 0;
    for (let axis = 0; axis < 2; axis++) {
      rotate(miss, section.frame, AXES[axis]);
      error += halfSpans[axis] * missOf(axes, CONTROL * (2 * element + axis));
    }
    return error;
  }
}
