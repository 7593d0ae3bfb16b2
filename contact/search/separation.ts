import { addScaled, copy, cross, dot, norm, scale, subtract, type Vector, vector } from '../../math/vector.ts';

/** A convex set whose points each go along a straight path, from time 0 to time 1. */
export interface MovingConvex {
  /** Writes the two ends of the path that has the greatest u · start + v · end. */
  farthest(start: Vector, end: Vector, u: Vector, v: Vector): void;
}

const MAX_ITERATIONS = 48;
/** A gap need only be found to within this share of what it has to spare. */
const LOOSE = 0.05;

const u = vector();
const v = vector();
const startB = vector();
const endB = vector();
const direction = vector();
const newest = vector();
const nearest = vector();
const trial = vector();
const across = vector();
const simplex = [vector(), vector(), vector()];
const edges = [vector(), vector(), vector()];

/**
 * Adds `newest` to a simplex of `size` points, writes the point of it that is `nearest` to the origin, and keeps
 * the corners that span that point. Returns how many they are.
 */
function extendSimplex(size: number): number {
  let least = dot(copy(nearest, newest), nearest);
  let first = -1;
  let second = -1;
  for (let i = 0; i < size; i++) {
    const edge = subtract(edges[i], simplex[i], newest);
    const along = -dot(newest, edge) / dot(edge, edge);
    if (along > 0 && along <= 1 && dot(addScaled(trial, newest, edge, along), trial) < least) {
      least = dot(copy(nearest, trial), trial);
      first = i;
      second = -1;
    }
    for (let j = 0; j < i; j++) {
      const squared = dot(cross(across, edges[j], edge), across);
      const alongJ = dot(cross(trial, edge, newest), across) / squared;
      const alongI = dot(cross(trial, newest, edges[j]), across) / squared;
      const height = dot(newest, across) / squared;
      if (alongI >= 0 && alongJ >= 0 && alongI + alongJ <= 1 && height * height * squared < least) {
        least = dot(scale(nearest, across, height), nearest);
        first = j;
        second = i;
      }
    }
  }
  let kept = 0;
  if (first >= 0) copy(simplex[kept++], simplex[first]);
  if (second >= 0) copy(simplex[kept++], simplex[second]);
  copy(simplex[kept++], newest);
  return kept;
}

/** The planes between two moving convex sets. Normals point from b to a. */
export class Separation {
  a!: MovingConvex;
  b!: MovingConvex;
  /** The gap that planes have to keep, and how closely gaps are found. */
  floor = 0;
  tolerance = 0;
  /** The path, relative to b's, of the point of a that the last query found. */
  private readonly start = vector();
  private readonly end = vector();

  /** The width of the gap between the sets along a unit normal. */
  gapAlong(normal: Vector, time: number): number {
    return this.least(scale(u, normal, 1 - time), scale(v, normal, time));
  }

  /**
   * Turns `normal` from a guess to the direction of the widest gap, which it returns (Gilbert, Johnson and Keerthi
   * 1988). The gap is always a true one, so it never overstates the distance.
   */
  widestGap(normal: Vector, time: number): number {
    let widest = Number.NEGATIVE_INFINITY;
    let distance = Number.POSITIVE_INFINITY;
    copy(direction, normal);
    for (let iteration = 0, size = 0; iteration < MAX_ITERATIONS; iteration++) {
      const gap = this.gapAlong(direction, time);
      if (gap > widest) {
        widest = gap;
        copy(normal, direction);
      }
      if (distance - widest < this.tolerance + LOOSE * Math.max(0, widest - this.floor)) break;
      addScaled(newest, scale(newest, this.start, 1 - time), this.end, time);
      size = extendSimplex(size);
      const nearer = norm(nearest);
      // Only sets that intersect bring the simplex to the origin, or leave it no nearer.
      if (nearer < this.tolerance || nearer >= distance) break;
      distance = nearer;
      scale(direction, nearest, 1 / distance);
    }
    return widest;
  }

  /**
   * Until when, up to `limit`, a plane that holds at `time` goes on holding. The gap is concave and piecewise linear
   * in time, so Newton's method from the far side ends on the answer.
   */
  holdsUntil(normal: Vector, time: number, limit: number): number {
    let until = limit;
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      if (this.gapAlong(normal, until) > this.floor - this.tolerance) return until;
      const atStart = dot(normal, this.start);
      until = (atStart - this.floor) / (atStart - dot(normal, this.end));
    }
    return time;
  }

  /**
   * Whether a plane that holds at two times also does in between, as it turns evenly from one normal to the other.
   * Each pair of points has a gap that is quadratic in time, and this is the least of their middle Bézier ordinates.
   */
  holdsTurning(first: Vector, from: number, last: Vector, to: number): boolean {
    addScaled(u, scale(u, first, 1 - to), last, 1 - from);
    addScaled(v, scale(v, first, to), last, from);
    return this.least(u, v) >= 2 * this.floor;
  }

  /** The least p · start + q · end over all relative paths. It overwrites p and q. */
  private least(p: Vector, q: Vector): number {
    const { start, end } = this;
    this.b.farthest(startB, endB, p, q);
    this.a.farthest(start, end, scale(p, p, -1), scale(q, q, -1));
    return -dot(p, subtract(start, start, startB)) - dot(q, subtract(end, end, endB));
  }
}
