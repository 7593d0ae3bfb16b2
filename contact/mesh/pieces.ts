/** The convex pieces of a mesh. None has an inside, so all their distances are positive. */
import {
  add,
  addScaled,
  copy,
  cross,
  dot,
  norm,
  normalize,
  scale,
  set,
  subtract,
  type Vector,
  vector,
} from '../../math/vector.ts';
import { type Distance, flat, round } from '../geometry/distance.ts';
import type { Convex, Field } from '../geometry/shapes.ts';

/** Triangles that meet at less than this angle lie in one plane. Single precision leaves about as much. */
export const COPLANAR = 1e-4;
/**
 * A beam that lies flat across an edge is held there with a normal right on the border of the edge's range. So where
 * a beam slides to its closest point, the normal may be this far (a sine) out of range.
 */
export const PAST_BORDER = 0.1;

const offset = vector();
const mean = vector();

/**
 * Whether a normal leans towards none of some directions by more than the leeway, nor towards their mean: that rules
 * out the hollow side of a crease, however shallow.
 */
function pointsAway(normal: Vector, directions: readonly Vector[], leeway: number): boolean {
  set(mean, 0, 0, 0);
  for (const direction of directions) {
    if (dot(normal, direction) > leeway) return false;
    add(mean, mean, direction);
  }
  return dot(normal, mean) <= leeway * norm(mean);
}

export class MeshVertex {
  readonly index: number;
  readonly position: Vector;
  /** The unit directions of the edges that leave it. */
  readonly inward: readonly Vector[];
  /** The last search that came by. */
  seen = 0;

  constructor(index: number, position: Vector, inward: readonly Vector[]) {
    this.index = index;
    this.position = position;
    this.inward = inward;
  }

  admits(normal: Vector, leeway: number): boolean {
    return pointsAway(normal, this.inward, leeway);
  }
}

export class MeshEdge implements Field {
  readonly ends: readonly [MeshVertex, MeshVertex];
  readonly axis: Vector;
  readonly length: number;
  /** The unit directions, square to it, in which its triangles go on. */
  readonly inward: readonly Vector[];
  /** Whether it only divides a plane, and so can never be felt. */
  readonly isFlat: boolean;
  /** The angle by which the surface turns at it, and the width of its widest triangle. */
  readonly turn: number;
  readonly width: number;
  /** The end that was nearest in the last measurement, if one was. */
  end: MeshVertex | null = null;
  /** The last search that came by. */
  seen = 0;

  /** `tips` are the third corners of its triangles. */
  constructor(from: MeshVertex, to: MeshVertex, tips: readonly Vector[]) {
    this.ends = [from, to];
    this.length = norm(subtract(offset, to.position, from.position));
    this.axis = normalize(vector(), offset);
    const wings = tips.map((tip) => {
      subtract(offset, tip, from.position);
      return addScaled(vector(), offset, this.axis, -dot(offset, this.axis));
    });
    this.width = wings.reduce((widest, wing) => Math.max(widest, norm(wing)), 0);
    this.inward = wings.map((wing) => normalize(wing, wing));
    this.turn = wings.length === 2 ? 2 * Math.asin(Math.min(1, norm(add(offset, wings[0], wings[1])) / 2)) : Math.PI;
    const opposes = (wing: Vector): boolean => norm(addScaled(offset, wing, this.inward[0], 1)) < COPLANAR;
    this.isFlat = this.inward.some(opposes);
  }

  measure(out: Distance, x: Vector): boolean {
    const { ends, axis, length } = this;
    const along = dot(subtract(offset, x, ends[0].position), axis);
    this.end = along < 0 ? ends[0] : along > length ? ends[1] : null;
    if (this.end) round(out, subtract(offset, x, this.end.position), null);
    else round(out, addScaled(offset, offset, axis, -along), axis);
    return true;
  }

  /** Whether the surface can have this normal at the point that was last measured. */
  admits(normal: Vector, leeway: number): boolean {
    return pointsAway(normal, this.inward, leeway) && (!this.end || this.end.admits(normal, leeway));
  }

  /** The same for a point between its ends. */
  admitsAlong(normal: Vector, leeway: number): boolean {
    return pointsAway(normal, this.inward, leeway);
  }
}

/** The plane of a triangle. */
class Sheet implements Field {
  private readonly triangle: Triangle;

  constructor(triangle: Triangle) {
    this.triangle = triangle;
  }

  measure(out: Distance, x: Vector): boolean {
    const height = this.triangle.heightOf(x);
    scale(out.normal, this.triangle.normal, height < 0 ? -1 : 1);
    flat(out, Math.abs(height));
    return false;
  }
}

export class Triangle implements Convex {
  readonly rounding = 0;
  readonly corners: readonly Vector[];
  /** Edge i runs from corner i to the next. */
  readonly edges: readonly MeshEdge[];
  readonly normal: Vector;
  readonly plane: Field = new Sheet(this);
  /** For each edge, the unit direction in the plane that leaves the triangle there. */
  readonly outward: readonly Vector[];
  /** The edge that was nearest in the last measurement, if one was. */
  edge: MeshEdge | null = null;

  constructor(corners: readonly Vector[], edges: readonly MeshEdge[]) {
    const sides = corners.map((corner, i) => subtract(vector(), corners[(i + 1) % 3], corner));
    this.corners = corners;
    this.edges = edges;
    this.normal = normalize(vector(), cross(offset, sides[0], sides[1]));
    this.outward = sides.map((side) => normalize(side, cross(offset, side, this.normal)));
  }

  heightOf(x: Vector): number {
    return dot(subtract(offset, x, this.corners[0]), this.normal);
  }

  /** How far x lies outside one edge, seen along the normal. */
  beyond(edge: number, x: Vector): number {
    return dot(subtract(offset, x, this.corners[edge]), this.outward[edge]);
  }

  covers(x: Vector, slack: number): boolean {
    return this.beyond(0, x) <= slack && this.beyond(1, x) <= slack && this.beyond(2, x) <= slack;
  }

  measure(out: Distance, x: Vector): boolean {
    const slack = COPLANAR * Math.abs(this.heightOf(x));
    let least = Number.POSITIVE_INFINITY;
    let last: MeshEdge | null = null;
    this.edge = null;
    for (let i = 0; i < 3; i++) {
      if (this.beyond(i, x) <= slack) continue;
      last = this.edges[i];
      last.measure(out, x);
      if (out.distance >= least) continue;
      least = out.distance;
      this.edge = last;
    }
    if (!this.edge) return this.plane.measure(out, x);
    return this.edge === last || this.edge.measure(out, x);
  }

  farthest(out: Vector, direction: Vector): Vector {
    const { corners } = this;
    const better = dot(corners[0], direction) >= dot(corners[1], direction) ? corners[0] : corners[1];
    return copy(out, dot(better, direction) >= dot(corners[2], direction) ? better : corners[2]);
  }
}
