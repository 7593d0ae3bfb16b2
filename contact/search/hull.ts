import { quaternion, rotate, smallestRotation, unrotate } from '../../math/so3.ts';
import {
  addScaled,
  cross,
  dot,
  dotAt,
  norm,
  normalize,
  perpendicular,
  read,
  scale,
  subtract,
  type Vector,
  vector,
  write,
} from '../../math/vector.ts';
import { bulgeOf, CONTROL } from '../geometry/cubic.ts';
import type { Outline } from '../geometry/outline.ts';
import type { Pose } from '../parts/solid.ts';
import type { MovingConvex } from './separation.ts';

/** Where the cubics of the section's axes start, after the centreline's, and where the end of the motion does. */
const Y = CONTROL;
const Z = 2 * CONTROL;
const END = 3 * CONTROL;
/** The Bézier ordinates of the sine over a quarter turn. Backwards, they are the cosine's. */
const QUARTER = [0, (4 / 3) * (Math.SQRT2 - 1), 1, 1];
/** Near half a turn an axis has no one shortest way round. */
const WIDEST_TURN = 3;

/** The core of a round section. */
export const CENTRE = new Float64Array(2);

const now = new Float64Array(END);
const first = vector();
const second = vector();
const third = vector();
const tilt = quaternion();

/** The polar form of the cubic whose first ordinate is at `at`. */
function blossom(points: Float64Array, at: number, r: number, s: number, t: number): number {
  const p0 = points[at] + r * (points[at + 3] - points[at]);
  const p1 = points[at + 3] + r * (points[at + 6] - points[at + 3]);
  const p2 = points[at + 6] + r * (points[at + 9] - points[at + 6]);
  const q0 = p0 + s * (p1 - p0);
  return q0 + t * (p1 + s * (p2 - p1) - q0);
}

/** How far a hull can stray from its solid, for a unit of width along the axis at `at`, as that axis turns. */
function slackOfAxis(at: number): number {
  subtract(first, read(first, now, at + 9), read(second, now, at));
  addScaled(third, subtract(third, read(third, now, at + 3), second), first, -1 / 3);
  const bulge = norm(third);
  addScaled(third, subtract(third, read(third, now, at + 6), second), first, -2 / 3);
  return norm(first) / 2 + 0.75 * Math.max(bulge, norm(third));
}

/**
 * A stretch of a beam with a convex section, in motion. The fibre through (y, z) is the cubic X + y Y + z Z, so the
 * stretch lies in the convex hull of four copies of the section, one at each control point.
 */
export class Hull implements MovingConvex {
  /** [2][3][4][3] X, Y and Z at the start of the motion, then at the end. */
  readonly points = new Float64Array(2 * END);
  /** [corners][2] */
  corners: Float64Array = CENTRE;

  /** Takes an element's cubics for the start of the motion or its end, in an obstacle's frame if one is given. */
  load(end: boolean, { points, axes, rim }: Outline, element: number, pose: Pose | null): void {
    const at = end ? END : 0;
    for (let i = 0; i < CONTROL; i += 3) {
      read(first, points, CONTROL * element + i);
      write(this.points, at + i, pose ? pose.toLocal(first, first) : first);
    }
    if (rim > 0) this.chooseAxes(end);
    else if (axes.length === 0) this.points.fill(0, at + Y, at + END);
    else {
      for (let i = 0; i < 2 * CONTROL; i += 3) {
        read(first, axes, 2 * CONTROL * element + i);
        write(this.points, at + Y + i, pose ? unrotate(first, pose.rotation, first) : first);
      }
    }
  }

  /** Becomes a stage of the motion of a bare cubic, which is [2][4][3]. */
  trace(cubic: Float64Array, from: number, to: number): void {
    for (let i = 0; i < CONTROL; i++) {
      this.points[i] = cubic[i] + from * (cubic[i + CONTROL] - cubic[i]);
      this.points[i + END] = cubic[i] + to * (cubic[i + CONTROL] - cubic[i]);
    }
  }

  /** The greatest angle through which one of the section's axes turns in the motion. */
  turn(): number {
    let cosine = 1;
    for (let at = Y; at < END; at += 3) cosine = Math.min(cosine, this.cosineAt(at));
    return Math.acos(cosine);
  }

  /** Becomes a stage of another's motion, in which the centreline goes straight and the axes go round. */
  during(whole: Hull, from: number, to: number): void {
    for (let at = 0; at < END; at += 3) {
      const angle = at < Y ? 0 : Math.min(WIDEST_TURN, Math.acos(whole.cosineAt(at)));
      read(first, whole.points, at);
      read(second, whole.points, at + END);
      for (let end = 0; end < 2; end++) {
        const time = end ? to : from;
        const early = angle > 0 ? Math.sin((1 - time) * angle) / Math.sin(angle) : 1 - time;
        const late = angle > 0 ? Math.sin(time * angle) / Math.sin(angle) : time;
        write(this.points, at + end * END, addScaled(third, scale(third, first, early), second, late));
      }
    }
  }

  /** Becomes the part of another, or of itself, between two values of the cubics' parameter. */
  cut({ points, corners }: Hull, from: number, to: number): this {
    for (let cubic = 0; cubic < 2 * END; cubic += CONTROL) {
      for (let at = cubic; at < cubic + 3; at++) {
        const p0 = blossom(points, at, from, from, from);
        const p1 = blossom(points, at, from, from, to);
        const p2 = blossom(points, at, from, to, to);
        this.points[at + 9] = blossom(points, at, to, to, to);
        this.points[at + 6] = p2;
        this.points[at + 3] = p1;
        this.points[at] = p0;
      }
    }
    this.corners = corners;
    return this;
  }

  /** Becomes the dome on another's last section, or on its first if the height is negative. */
  dome({ points }: Hull, height: number): void {
    for (let time = 0; time <= END; time += END) {
      const base = time + (height < 0 ? 0 : 9);
      cross(third, read(first, points, base + Y), read(second, points, base + Z));
      for (let k = 0; k < 4; k++) {
        for (let i = 0, at = time + 3 * k; i < 3; i++, at++) {
          this.points[at] = points[base + i] + QUARTER[k] * height * third[i];
          this.points[at + Y] = QUARTER[3 - k] * first[i];
          this.points[at + Z] = QUARTER[3 - k] * second[i];
        }
      }
    }
  }

  farthest(start: Vector, end: Vector, u: Vector, v: Vector): void {
    const { points, corners } = this;
    let greatest = Number.NEGATIVE_INFINITY;
    let station = 0;
    let corner = 0;
    for (let at = 0; at < CONTROL; at += 3) {
      const x = dotAt(u, points, at) + dotAt(v, points, at + END);
      const y = dotAt(u, points, at + Y) + dotAt(v, points, at + Y + END);
      const z = dotAt(u, points, at + Z) + dotAt(v, points, at + Z + END);
      for (let i = 0; i < corners.length; i += 2) {
        const height = x + y * corners[i] + z * corners[i + 1];
        if (height > greatest) {
          greatest = height;
          station = at;
          corner = i;
        }
      }
    }
    const y = corners[corner];
    const z = corners[corner + 1];
    for (let i = 0, at = station; i < 3; i++, at++) {
      start[i] = points[at] + y * points[at + Y] + z * points[at + Z];
      end[i] = points[at + END] + y * points[at + Y + END] + z * points[at + Z + END];
    }
  }

  /** About how far a point of the hull can be from the solid, at some time. */
  slack(time: number): number {
    const { points, corners } = this;
    for (let i = 0; i < END; i++) now[i] = points[i] + time * (points[i + END] - points[i]);
    let y = 0;
    let z = 0;
    for (let i = 0; i < corners.length; i += 2) {
      y = Math.max(y, Math.abs(corners[i]));
      z = Math.max(z, Math.abs(corners[i + 1]));
    }
    return bulgeOf(now, 0) + y * slackOfAxis(Y) + z * slackOfAxis(Z);
  }

  /** Gives a cylinder axes that do not spin: any at the start, and at the end those that its tilt turns them into. */
  private chooseAxes(end: boolean): void {
    const { points } = this;
    const at = end ? END : 0;
    normalize(third, subtract(third, read(third, points, at + 9), read(first, points, at)));
    if (end) {
      cross(second, read(first, points, Y), read(second, points, Z));
      rotate(first, smallestRotation(tilt, second, third), first);
    } else perpendicular(first, third);
    cross(second, third, first);
    for (let i = at; i < at + CONTROL; i += 3) {
      write(points, i + Y, first);
      write(points, i + Z, second);
    }
  }

  /** Of the angle between a control vector's two ends in time. It is 1 for the null axes of a round beam. */
  private cosineAt(at: number): number {
    read(first, this.points, at);
    read(second, this.points, at + END);
    const lengths = Math.sqrt(dot(first, first) * dot(second, second));
    return lengths > 0 ? Math.max(-1, Math.min(1, dot(first, second) / lengths)) : 1;
  }
}
