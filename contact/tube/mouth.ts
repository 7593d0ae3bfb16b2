import type { Corner } from '../../beams/contour.ts';
import { MaterialPoint } from '../../beams/material-point.ts';
import { quaternion, rotate } from '../../math/so3.ts';
import {
  addScaled,
  copy,
  cross,
  dot,
  dotAt,
  normalize,
  perpendicular,
  read,
  set,
  subtract,
  type Vector,
  vector,
} from '../../math/vector.ts';
import { CONTROL } from '../geometry/cubic.ts';
import type { Outline } from '../geometry/outline.ts';
import type { Strand } from '../parts/strand.ts';
import { boreOf, wallOf } from './fit.ts';

/** A moment of a step: its start, the last iterate, or this one. */
export type Moment = 'start' | 'previous' | 'current';

/** The ring is traced by this many cubics. */
export const ARCS = 8;
const ARC = (2 * Math.PI) / ARCS;
const HANDLE = (4 / 3) * Math.tan(ARC / 4);
/** [arcs][4][2] the control points of the unit circle. */
const CIRCLE = Float64Array.from(
  Array.from({ length: ARCS }, (_, i) => {
    const [y0, z0, y1, z1] = [Math.cos(i * ARC), Math.sin(i * ARC), Math.cos((i + 1) * ARC), Math.sin((i + 1) * ARC)];
    return [y0, z0, y0 - HANDLE * z0, z0 + HANDLE * y0, y1 + HANDLE * z1, z1 - HANDLE * y1, y1, z1];
  }).flat(),
);

const end = new MaterialPoint();
const frame = quaternion();
const offset = vector();

/** The middle of the wall in an end section of a tube, at one moment. */
export class Ring {
  readonly centre: Vector = vector();
  /** Unit vectors: out of the tube, and along the two semi-axes. */
  readonly outward: Vector = vector();
  readonly y: Vector = vector();
  readonly z: Vector = vector();
  readonly semiAxes: Corner;

  constructor(semiAxes: Corner) {
    this.semiAxes = semiAxes;
  }

  copy(other: Ring): void {
    copy(this.centre, other.centre);
    copy(this.outward, other.outward);
    copy(this.y, other.y);
    copy(this.z, other.z);
  }

  /** How far the point at `at` lies in front of the ring's plane. */
  heightOf(points: Float64Array, at: number): number {
    return dotAt(this.outward, points, at) - dot(this.outward, this.centre);
  }

  /** A lower bound on the distance to an element's cubic. */
  leastDistance({ points }: Outline, element: number): number {
    let least = Number.POSITIVE_INFINITY;
    let greatest = Number.NEGATIVE_INFINITY;
    for (let at = CONTROL * element; at < CONTROL * (element + 1); at += 3) {
      least = Math.min(least, this.heightOf(points, at));
      greatest = Math.max(greatest, this.heightOf(points, at));
    }
    return Math.max(least, -greatest);
  }

  /** Whether it surrounds a point of its plane. */
  surrounds(x: Vector): boolean {
    subtract(offset, x, this.centre);
    return (dot(offset, this.y) / this.semiAxes[0]) ** 2 + (dot(offset, this.z) / this.semiAxes[1]) ** 2 < 1;
  }

  /** Writes the four control points of an arc. */
  traceArc(out: Float64Array, at: number, arc: number): void {
    const { centre, y, z, semiAxes } = this;
    for (let k = 0; k < 4; k++) {
      const alongY = semiAxes[0] * CIRCLE[8 * arc + 2 * k];
      const alongZ = semiAxes[1] * CIRCLE[8 * arc + 2 * k + 1];
      for (let i = 0; i < 3; i++) out[at + 3 * k + i] = centre[i] + alongY * y[i] + alongZ * z[i];
    }
  }
}

/** An open end of a tube, through a step. */
export class Mouth implements Record<Moment, Ring> {
  readonly start: Ring;
  readonly previous: Ring;
  readonly current: Ring;
  /** The tube's element that ends here, and which of its ends that is. */
  readonly element: number;
  readonly xi: 0 | 1;
  private readonly tube: Strand;

  constructor(tube: Strand, last: boolean) {
    const [y, z] = (boreOf(tube.contour) as Corner).map((semiAxis) => semiAxis + wallOf(tube.contour) / 2);
    this.start = new Ring([y, z]);
    this.previous = new Ring([y, z]);
    this.current = new Ring([y, z]);
    this.element = last ? tube.model.elements - 1 : 0;
    this.tube = tube;
    this.xi = last ? 1 : 0;
    this.beginStep();
  }

  beginStep(): void {
    this.placeCentre();
    perpendicular(this.previous.y, this.current.outward);
    this.follow();
    this.start.copy(this.current);
    this.previous.copy(this.current);
  }

  /** Takes in the tube's current outline. A round ring does not spin with its tube, so that its arcs move least. */
  follow(): void {
    const { tube } = this;
    const { outward, y, z } = this.current;
    this.placeCentre();
    if (tube.round) copy(y, this.previous.y);
    else {
      end.element = this.element;
      end.xi = this.xi;
      tube.model.frame(frame, end);
      rotate(y, frame, set(offset, 0, 1, 0));
    }
    cross(z, outward, normalize(y, addScaled(y, y, outward, -dot(y, outward))));
  }

  private placeCentre(): void {
    const { points } = this.tube.current;
    const { centre, outward } = this.current;
    const at = CONTROL * this.element + 9 * this.xi;
    normalize(outward, subtract(outward, read(centre, points, at), read(outward, points, this.xi ? at - 3 : at + 3)));
  }
}
