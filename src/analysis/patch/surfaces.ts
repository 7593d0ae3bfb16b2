/** The shape of a beam, a body or an obstacle where something touches it. */

import { type Contour, type Corner, isCircle } from '../../../beams/contour.ts';
import { FrameAlong, MaterialPoint, SectionAxes } from '../../../beams/material-point.ts';
import type { BeamModel } from '../../../beams/model.ts';
import { newDistance } from '../../../contact/geometry/distance.ts';
import type { Shape } from '../../../contact/geometry/shapes.ts';
import type { Strand } from '../../../contact/parts/strand.ts';
import { rotate, unrotate } from '../../../math/so3.ts';
import {
  add,
  addScaled,
  cross,
  dot,
  norm,
  normalize,
  scale,
  subtract,
  type Vector,
  vector,
} from '../../../math/vector.ts';
import { place } from '../../engine/attachments/anchor-point.ts';
import type { Body, Obstacle } from '../../handles.ts';
import { type Curvature, FLAT, type TangentPlane } from './curvature.ts';
import type { Pair } from './problem.ts';

/** In radians: a normal within this of a face's or a section's plane belongs to it, and not to an edge or an end. */
const SQUARE = 0.03;

/** Where a surface is touched. */
export interface Touched {
  readonly position: Vector;
  /** Out of this surface, towards the other. */
  readonly normal: Vector;
  readonly plane: TangentPlane;
  /** How far from the surface the position may be. */
  readonly slack: number;
}

export interface Surface {
  readonly curvature: Curvature;
  /** What that would be, were the beam straight. */
  readonly unbent: Curvature;
  /** Its least radius, or the thickness of its wall. */
  readonly size: number;
  /** A beam's direction. */
  readonly tangent?: Vector;
}

/** Why there is no surface to speak of: the place is on a sharp edge, or the part is no longer there. */
export type Obstruction = 'edge' | 'moved';

const point = new MaterialPoint();
const along = new FrameAlong();
const axes = new SectionAxes();

/** It is seen from `standoff` away, within the beam that touches it, since an edge shows only from outside. */
export function solidSurface(
  shape: Shape,
  pose: Body | Obstacle,
  { position, normal, plane, slack }: Touched,
  standoff: number,
): Surface | Obstruction {
  const rotation = Float64Array.from(pose.rotation);
  const measured = newDistance();
  const local = addScaled(vector(), subtract(vector(), position, vector(...pose.position)), normal, standoff);
  const onEdge = shape.measure(measured, unrotate(local, rotation, local));
  const { distance, first, bendFirst, bendSecond } = measured;
  if (Math.abs(distance - standoff) > slack) return 'moved';
  if (onEdge) return 'edge';
  const [one, other] = [bendFirst, bendSecond].map((bend) => bend / (1 - bend * distance));
  const curvature = plane.aligned(rotate(first, rotation, first), one, other);
  return { curvature, unbent: curvature, size: 1 / Math.max(one, other) };
}

export function beamSurface(strand: Strand, range: Pair, touched: Touched): Surface | Obstruction {
  const { contour, model, radius } = strand;
  const { position, normal, plane, slack } = touched;
  const s = locateNearest(strand, range, position);
  const arm = subtract(vector(), position, point.position);
  if (norm(arm) > strand.extent + slack) return 'moved';
  model.frameAlong(along, point);
  measureAxes(model);
  const { y: alongY, z: alongZ } = axes;
  const tangent = normalize(vector(), point.tangent);
  const wall = contour.kind === 'oval' ? contour.wall : undefined;
  const size = (wall ?? radius) * Math.min(norm(alongY), norm(alongZ));

  if (Math.min(s, strand.length - s) < 1e-6 * radius && Math.abs(dot(normal, tangent)) > SQUARE) {
    const isBall = isCircle(contour) && !wall;
    const [facing] = unrotate(vector(), along.frame, normal);
    if (!isBall && !(strand.flatEnds && Math.abs(facing) > Math.cos(SQUARE))) return 'edge';
    const curvature: Curvature = isBall ? [1 / radius, 0, 1 / radius] : FLAT;
    return { curvature, unbent: curvature, size };
  }

  // The surface is X(s, θ) = x(s) + y(θ) Y(s) + z(θ) Z(s).
  const outline = outlineAt(contour, [dot(normal, alongY), dot(normal, alongZ)], placeInSection(arm));
  if (!outline) return 'edge';
  const [c, round, roundTwice] = outline;
  const byAngle = combine(round, alongY, alongZ);
  const byLength = add(vector(), point.tangent, combine(c, axes.ySlope, axes.zSlope));
  const inward = [
    add(vector(), point.curvature, combine(c, axes.yCurvature, axes.zCurvature)),
    combine(round, axes.ySlope, axes.zSlope),
    combine(roundTwice, alongY, alongZ),
  ].map((each) => -dot(each, normal));
  return {
    curvature: plane.parametric(byLength, byAngle, inward),
    unbent: plane.parametric(point.tangent, byAngle, [0, 0, inward[2]]),
    size,
    tangent,
  };
}

function combine([y, z]: Corner, ofY: Vector, ofZ: Vector): Vector {
  return addScaled(vector(), scale(vector(), ofY, y), ofZ, z);
}

/** Fills `axes` at `point`. Those of a rigid section follow its frame in `along`, with R′ = ω × R. */
function measureAxes(model: BeamModel): void {
  if (model.axesAlong) {
    model.axesAlong(axes, point);
    return;
  }
  const { frame, spin, spinSlope } = along;
  for (const [unit, axis, slope, curvature] of [
    [vector(0, 1, 0), axes.y, axes.ySlope, axes.yCurvature],
    [vector(0, 0, 1), axes.z, axes.zSlope, axes.zCurvature],
  ]) {
    cross(slope, spin, rotate(axis, frame, unit));
    add(curvature, cross(vector(), spinSlope, axis), cross(vector(), spin, slope));
  }
}

/** The (y, z) of the section's point that is nearest to the end of an arm. */
function placeInSection(arm: Vector): Corner {
  const { y, z } = axes;
  const [yy, yz, zz, onY, onZ] = [dot(y, y), dot(y, z), dot(z, z), dot(arm, y), dot(arm, z)];
  const determinant = yy * zz - yz * yz;
  return [(zz * onY - yz * onZ) / determinant, (yy * onZ - yz * onY) / determinant];
}

/** c, ∂c/∂θ and ∂²c/∂θ² where the outline or its bore faces a direction. Undefined at a corner. */
function outlineAt(contour: Contour, [ny, nz]: Corner, [y, z]: Corner): Corner[] | undefined {
  if (contour.kind === 'polygon') {
    const sides = contour.corners.map(([y0, z0], i, all): Corner => {
      const [y1, z1] = all[(i + 1) % all.length];
      return [y1 - y0, z1 - z0];
    });
    const side = sides.find(([dy, dz]) => Math.abs(Math.atan2(ny * dy + nz * dz, ny * dz - nz * dy)) < SQUARE);
    return side && [[y, z], side, [0, 0]];
  }
  const bore = ny * y + nz * z < 0 ? contour.wall : undefined;
  const [a, b] = contour.semiAxes.map((semiAxis) => semiAxis - (bore ?? 0));
  const support = (bore ? -1 : 1) * Math.hypot(a * ny, b * nz);
  const [cos, sin] = [(a * ny) / support, (b * nz) / support];
  return [
    [a * cos, b * sin],
    [-a * sin, b * cos],
    [-a * cos, -b * sin],
  ];
}

/** Puts `point` at the section within a range that is nearest to a position, and returns its arc length. */
function locateNearest({ model, longest }: Strand, [from, to]: Pair, position: Vector): number {
  const awayAt = (s: number): Vector => {
    model.locate(place(point, model, s));
    return subtract(vector(), position, point.position);
  };
  const samples = Math.ceil((4 * (to - from)) / longest);
  let [s, least] = [from, norm(awayAt(from))];
  for (let i = 1; i <= samples; i++) {
    const sample = from + ((to - from) * i) / samples;
    const distance = norm(awayAt(sample));
    if (distance < least) [s, least] = [sample, distance];
  }
  for (let i = 0; i < 8; i++) {
    const step = dot(awayAt(s), point.tangent) / dot(point.tangent, point.tangent);
    s = Math.min(Math.max(s + step, from), to);
  }
  awayAt(s);
  return s;
}
