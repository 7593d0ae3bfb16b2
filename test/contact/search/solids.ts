/** Beams with true sections as solids, and how deep they overlap by sampling. It shares nothing with the sweep. */
import { type Contour, type Corner, extentOf } from '../../../beams/contour.ts';
import { MaterialPoint } from '../../../beams/material-point.ts';
import { MODELS, type ModelName } from '../../../beams/models.ts';
import { add, dot, qmul, range, rotate, sub } from '../../../bench/lib/geometry.js';
import { Strand } from '../../../contact/parts/strand.ts';
import { exp, quaternion } from '../../../math/so3.ts';
import { helixSpec } from '../../beams/rig.ts';
import type { Point, Random } from '../parts.ts';

export const polygon = (...corners: Corner[]): Contour => ({ kind: 'polygon', corners });
export const rectangle = (y: number, z: number): Contour => polygon([y, z], [-y, z], [-y, -z], [y, -z]);

/** Each has an inscribed radius of about 1. The channel's hollow is 6 wide, and holds its centreline. */
export const CONTOURS = {
  wire: { kind: 'oval', semiAxes: [1, 1] },
  ellipse: { kind: 'oval', semiAxes: [1, 4] },
  square: rectangle(1, 1),
  ribbon: rectangle(1, 20),
  triangle: polygon([2, 0], [-1, Math.sqrt(3)], [-1, -Math.sqrt(3)]),
  angle: polygon([-3, -3], [6, -3], [6, -1], [-1, -1], [-1, 6], [-3, 6]),
  channel: polygon([-4, -5], [5, -5], [5, -3], [-2, -3], [-2, 3], [5, 3], [5, 5], [-4, 5]),
} satisfies Record<string, Contour>;

export type ContourName = keyof typeof CONTOURS;

export interface Layout {
  model?: ModelName;
  length?: number;
  elements?: number;
  /** The whole beam's bend about its z axis, and its twist. */
  bend?: number;
  twist?: number;
  /** A beam along x, about the origin, is turned by this rotation vector and then shifted. */
  turn?: ArrayLike<number>;
  at?: ArrayLike<number>;
  radius?: number;
}

export const turnOf = (rotation: ArrayLike<number>): Float64Array => exp(quaternion(), Float64Array.from(rotation));

export function shapedStrand(contour: Contour, layout: Layout = {}): Strand {
  const { model = 'se3', length = 30, elements = 1, bend = 0, twist = 0, turn = [0, 0, 0], at = [0, 0, 0] } = layout;
  const knots = range(elements + 1, (i: number) => (i * length) / elements);
  const spec = helixSpec({ knots, curvature: bend / length, torsion: 0, origin: [-length / 2, 0, 0] });
  for (let node = 0; node <= elements; node++) {
    const twisted = qmul(spec.frames.slice(4 * node), turnOf([twist * (node / elements - 0.5), 0, 0]));
    spec.positions.set(add(rotate(turnOf(turn), spec.positions.slice(3 * node)), at), 3 * node);
    spec.frames.set(qmul(turnOf(turn), twisted), 4 * node);
  }
  const properties = { radius: layout.radius ?? 1, contour, modulus: 1, friction: 0, selfContact: true, fixed: false };
  const strand = new Strand(0, new MODELS[model](spec), properties);
  strand.beginStep();
  return strand;
}

/** How far inside a contour a point lies. */
export function depthInContour(contour: Contour, y: number, z: number): number {
  const corners = cornersOf(contour);
  let squared = Number.POSITIVE_INFINITY;
  let inside = false;
  for (let i = 0, j = corners.length - 1; i < corners.length; j = i++) {
    const [y0, z0] = [corners[j][0], corners[j][1]];
    const [dy, dz] = [corners[i][0] - y0, corners[i][1] - z0];
    const foot = Math.min(1, Math.max(0, ((y - y0) * dy + (z - z0) * dz) / (dy * dy + dz * dz)));
    squared = Math.min(squared, (y - y0 - foot * dy) ** 2 + (z - z0 - foot * dz) ** 2);
    if (z0 > z !== corners[i][1] > z && y < y0 + ((z - z0) * dy) / dz) inside = !inside;
  }
  return inside ? Math.sqrt(squared) : -Math.sqrt(squared);
}

const ovals = new Map<Contour, Corner[]>();

function cornersOf(contour: Contour): readonly Corner[] {
  if (contour.kind === 'polygon') return contour.corners;
  const [y, z] = contour.semiAxes;
  const corner = (i: number): Corner => [y * Math.cos((i * Math.PI) / 16), z * Math.sin((i * Math.PI) / 16)];
  return ovals.get(contour) ?? (ovals.set(contour, range(32, corner)).get(contour) as Corner[]);
}

/** A signed depth: positive inside. */
export type Depth = (point: Point) => number;

const SLICES = 16;

/** A beam of one element as it is now, cut into slices. */
export class Body {
  private readonly strand: Strand;
  private readonly slices: { centre: Point; axes: Point[] }[];

  constructor(strand: Strand) {
    this.strand = strand;
    this.slices = range(SLICES + 1, (i: number) => {
      const point = Object.assign(new MaterialPoint(), { xi: i / SLICES });
      const frame = quaternion();
      strand.model.locate(point);
      strand.model.frame(frame, point);
      const axes = range(3, (axis: number) =>
        rotate(
          frame,
          range(3, (k: number) => Number(k === axis)),
        ),
      );
      return { centre: [...point.position], axes };
    });
  }

  readonly depth: Depth = (point) => {
    const { contour, radius } = this.strand;
    const along = (i: number, axis: number): number =>
      dot(sub(point, this.slices[i].centre), this.slices[i].axes[axis]);
    let low = 0;
    for (let step = SLICES / 2; step >= 1; step /= 2) if (along(low + step, 0) > 0) low += step;
    const share = Math.min(1, Math.max(0, along(low, 0) / (along(low, 0) - along(low + 1, 0))));
    const [y, z] = [1, 2].map((axis) => (1 - share) * along(low, axis) + share * along(low + 1, axis));
    const beyond = Math.max(-along(0, 0), along(SLICES, 0));
    // A dome is the section turned about its longer axis.
    if (contour.kind === 'oval') return depthInContour(contour, Math.hypot(y, Math.max(0, beyond) / radius), z);
    const across = depthInContour(contour, y, z);
    return beyond > 0 && across < 0 ? -Math.hypot(beyond, across) : Math.min(across, -beyond);
  };

  /** The points at some places in the section, in every slice. */
  points(places: readonly Corner[]): Point[] {
    return this.slices.flatMap(({ centre: c, axes: [, u, v] }) =>
      places.map(
        ([y, z]): Point => [c[0] + y * u[0] + z * v[0], c[1] + y * u[1] + z * v[1], c[2] + y * u[2] + z * v[2]],
      ),
    );
  }
}

/** A grid over the middle of a contour's walls. */
export function placesIn(contour: Contour): Corner[] {
  const reach = Math.ceil(extentOf(contour));
  const line: number[] = range(2 * reach + 1, (i: number) => i - reach);
  return line.flatMap((y) => line.map((z): Corner => [y, z])).filter(([y, z]) => depthInContour(contour, y, z) > 0.6);
}

/** Whether a function reaches a target, by climbing at random from the best of some points. */
export function reaches(height: Depth, target: number, points: Point[], random: Random): boolean {
  const ranked = points.map((point) => ({ point, best: height(point) })).sort((p, q) => q.best - p.best);
  for (let { point, best } of ranked.slice(0, 40)) {
    for (let i = 0; i < 3000 && best < target; i++) {
      const next = add(point, random(3, 2 * 0.5 ** (i % 8))) as Point;
      if (height(next) > best) [point, best] = [next, height(next)];
    }
    if (best >= target) return true;
  }
  return false;
}
