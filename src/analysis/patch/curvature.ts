import type { GapCurvature } from '../../../contact/enforcement/patch.ts';
import { addScaled, cross, dot, normalize, perpendicular, scale, type Vector, vector } from '../../../math/vector.ts';

/** The tensor's xx, xy and yy in a `TangentPlane`. A convex surface's is positive, and a gap's is the sum of its two. */
export type Curvature = readonly [number, number, number];

export const FLAT: Curvature = [0, 0, 0];

export function sum(one: Curvature, other: Curvature): Curvature {
  return [one[0] + other[0], one[1] + other[1], one[2] + other[2]];
}

export function principal([xx, xy, yy]: Curvature): GapCurvature {
  const [mean, spread] = [(xx + yy) / 2, Math.hypot((xx - yy) / 2, xy)];
  return { least: mean - spread, greatest: mean + spread };
}

/** The plane in which two surfaces touch. */
export class TangentPlane {
  readonly #first: Vector;
  readonly #second: Vector;

  constructor(normal: Vector) {
    this.#first = perpendicular(vector(), normal);
    this.#second = cross(vector(), normal, this.#first);
  }

  /** Of a surface with one principal curvature along a direction, and another across it. */
  aligned(direction: Vector, along: number, across: number): Curvature {
    const [x, y] = this.#components(direction);
    const excess = (along - across) / (x * x + y * y);
    return [across + excess * x * x, excess * x * y, across + excess * y * y];
  }

  /** Of a surface X(u, v), from ∂X/∂u, ∂X/∂v and the inward parts of its second derivatives: uu, uv and vv. */
  parametric(byU: Vector, byV: Vector, [uu, uv, vv]: readonly number[]): Curvature {
    const [[xu, yu], [xv, yv]] = [this.#components(byU), this.#components(byV)];
    const area = xu * yv - xv * yu;
    const [byX, byY] = [
      [yv / area, -yu / area],
      [-xv / area, xu / area],
    ];
    const form = ([u, v]: number[], [p, q]: number[]): number => uu * u * p + uv * (u * q + v * p) + vv * v * q;
    return [form(byX, byX), form(byX, byY), form(byY, byY)];
  }

  /** The direction of least curvature, with its greatest component positive. */
  flattest([xx, xy, yy]: Curvature): Vector {
    const angle = Math.atan2(-2 * xy, yy - xx) / 2;
    const axis = addScaled(vector(), scale(vector(), this.#first, Math.cos(angle)), this.#second, Math.sin(angle));
    const greatest = axis.reduce((best, each) => (Math.abs(each) > Math.abs(best) ? each : best));
    return normalize(axis, scale(axis, axis, greatest));
  }

  #components(direction: Vector): [number, number] {
    return [dot(direction, this.#first), dot(direction, this.#second)];
  }
}
