import { addScaled, copy, dot, normalize, scale, set, subtract, type Vector, vector } from '../../math/vector.ts';
import { Mesh } from '../mesh/mesh.ts';
import type { Triangles } from '../mesh/weld.ts';
import { type Distance, flat, round } from './distance.ts';

export type ShapeSpec =
  | { readonly type: 'plane'; readonly normal: Vector; readonly point: Vector }
  | { readonly type: 'sphere'; readonly radius: number }
  | { readonly type: 'box'; readonly size: Vector }
  | { readonly type: 'capsule' | 'cylinder'; readonly radius: number; readonly length: number };

export interface MeshSpec extends Triangles {
  readonly type: 'mesh';
}

export interface Field {
  /** Measures from x, in the shape's own frame. Returns whether the nearest point lies on a sharp edge. */
  measure(out: Distance, x: Vector): boolean;
}

/** A sharp edge. It is searched by itself, so that it cannot slip between the points that probe the faces. */
export interface Edge extends Field {
  /** Two minima of the distance along a line are at least about this far apart. */
  readonly detail: number;
}

/** A convex solid, or a convex piece of a mesh. */
export interface Convex extends Field {
  /** The solid is all that lies within this distance of its core. */
  readonly rounding: number;
  /** The normal of a half-space: the only direction in which it has a farthest point. */
  readonly facing?: Vector;
  /** The point of the core that lies farthest in a direction. */
  farthest(out: Vector, direction: Vector): Vector;
}

interface Body extends Convex {
  readonly edges: readonly Edge[];
}

export interface Shape extends Body {
  readonly spec: ShapeSpec | MeshSpec;
}

const offset = vector();

class Plane implements Body {
  readonly edges: readonly Edge[] = [];
  readonly rounding = 0;
  readonly facing: Vector;
  private readonly point: Vector;

  constructor(normal: Vector, point: Vector) {
    this.facing = normal;
    this.point = point;
  }

  measure(out: Distance, x: Vector): boolean {
    copy(out.normal, this.facing);
    flat(out, dot(subtract(offset, x, this.point), this.facing));
    return false;
  }

  farthest(out: Vector): Vector {
    return copy(out, this.point);
  }
}

/** All points within `radius` of a segment: a capsule, a sphere when it has no length, an edge when no radius. */
class Segment implements Body, Edge {
  readonly edges: readonly Edge[] = [];
  readonly detail = Number.POSITIVE_INFINITY;
  readonly rounding: number;
  private readonly centre: Vector;
  private readonly axis: Vector;
  private readonly halfLength: number;

  constructor(centre: Vector, axis: Vector, halfLength: number, radius: number) {
    this.centre = centre;
    this.axis = axis;
    this.halfLength = halfLength;
    this.rounding = radius;
  }

  measure(out: Distance, x: Vector): boolean {
    const { axis, halfLength } = this;
    const along = dot(subtract(offset, x, this.centre), axis);
    const foot = Math.min(halfLength, Math.max(-halfLength, along));
    round(out, addScaled(offset, offset, axis, -foot), Math.abs(along) < halfLength ? axis : null);
    out.distance -= this.rounding;
    return false;
  }

  farthest(out: Vector, direction: Vector): Vector {
    return addScaled(out, this.centre, this.axis, Math.sign(dot(direction, this.axis)) * this.halfLength);
  }
}

const AXES: readonly Vector[] = [vector(1, 0, 0), vector(0, 1, 0), vector(0, 0, 1)];

class Box implements Body {
  readonly edges: Edge[] = [];
  readonly rounding = 0;
  private readonly half: Vector;

  constructor(size: Vector) {
    const half = scale(vector(), size, 0.5);
    this.half = half;
    for (let along = 0; along < 3; along++) {
      for (let corner = 0; corner < 4; corner++) {
        const centre = vector();
        centre[(along + 1) % 3] = (corner & 1 ? 1 : -1) * half[(along + 1) % 3];
        centre[(along + 2) % 3] = (corner & 2 ? 1 : -1) * half[(along + 2) % 3];
        this.edges.push(new Segment(centre, AXES[along], half[along], 0));
      }
    }
  }

  measure(out: Distance, x: Vector): boolean {
    const { half } = this;
    let outside = 0;
    let face = 0;
    let within = 0;
    for (let i = 0; i < 3; i++) {
      const beyond = Math.abs(x[i]) - half[i];
      offset[i] = beyond > 0 ? Math.sign(x[i]) * beyond : 0;
      if (beyond > 0) outside++;
      else within = i;
      if (beyond > Math.abs(x[face]) - half[face]) face = i;
    }
    if (outside > 1) {
      round(out, offset, outside === 2 ? AXES[within] : null);
      return true;
    }
    scale(out.normal, AXES[face], x[face] < 0 ? -1 : 1);
    flat(out, Math.abs(x[face]) - half[face]);
    return false;
  }

  farthest(out: Vector, direction: Vector): Vector {
    for (let i = 0; i < 3; i++) out[i] = Math.sign(direction[i]) * this.half[i];
    return out;
  }
}

/** A circle about the y axis. */
class Rim implements Edge {
  readonly detail: number;
  private readonly radius: number;
  private readonly height: number;

  constructor(radius: number, height: number) {
    this.detail = radius / 2;
    this.radius = radius;
    this.height = height;
  }

  measure(out: Distance, x: Vector): boolean {
    const fromAxis = Math.sqrt(x[0] * x[0] + x[2] * x[2]);
    const outward = fromAxis > 0 ? normalize(offset, set(offset, x[0], 0, x[2])) : set(offset, 1, 0, 0);
    const around = set(out.first, outward[2], 0, -outward[0]);
    const beyond = fromAxis - this.radius;
    scale(offset, outward, beyond)[1] = x[1] - this.height;
    round(out, offset, around);
    out.bendFirst = fromAxis > 0 ? (beyond * out.bendSecond) / fromAxis : 0;
    return true;
  }
}

class Cylinder implements Body {
  readonly edges: readonly Edge[];
  readonly rounding = 0;
  private readonly radius: number;
  private readonly halfLength: number;

  constructor(radius: number, length: number) {
    this.edges = [new Rim(radius, -length / 2), new Rim(radius, length / 2)];
    this.radius = radius;
    this.halfLength = length / 2;
  }

  measure(out: Distance, x: Vector): boolean {
    const beyondSide = Math.sqrt(x[0] * x[0] + x[2] * x[2]) - this.radius;
    const beyondCap = Math.abs(x[1]) - this.halfLength;
    if (beyondSide > 0 && beyondCap > 0) return this.edges[x[1] < 0 ? 0 : 1].measure(out, x);
    if (beyondSide > beyondCap) {
      round(out, set(offset, x[0], 0, x[2]), AXES[1]);
      out.distance = beyondSide;
    } else {
      set(out.normal, 0, x[1] < 0 ? -1 : 1, 0);
      flat(out, beyondCap);
    }
    return false;
  }

  farthest(out: Vector, direction: Vector): Vector {
    const sideways = Math.sqrt(direction[0] ** 2 + direction[2] ** 2);
    const factor = sideways > 0 ? this.radius / sideways : 0;
    return set(out, factor * direction[0], Math.sign(direction[1]) * this.halfLength, factor * direction[2]);
  }
}

export function createShape(spec: ShapeSpec | MeshSpec): Shape {
  return spec.type === 'mesh' ? new Mesh(spec) : Object.assign(createBody(spec), { spec });
}

function createBody(spec: ShapeSpec): Body {
  switch (spec.type) {
    case 'plane':
      return new Plane(spec.normal, spec.point);
    case 'sphere':
      return new Segment(vector(), AXES[1], 0, spec.radius);
    case 'capsule':
      return new Segment(vector(), AXES[1], spec.length / 2, spec.radius);
    case 'box':
      return new Box(spec.size);
    case 'cylinder':
      return new Cylinder(spec.radius, spec.length);
  }
}
