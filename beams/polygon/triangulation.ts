import type { Corner } from '../contour.ts';
import { alignment, around, midpoint, orientation, spanOf } from './plane.ts';

/** Three indices of points, anticlockwise. */
export type Triangle = readonly [number, number, number];

/** An area below this share of the span's square is round-off. */
const FLAT = 1e-14;

/** A number for the edge from one point to another. */
export const edgeKey = (from: number, to: number): number => from * 2 ** 15 + to;

/** The constrained Delaunay triangulation of a simple, anticlockwise polygon, which can be refined. */
export class Triangulation {
  /** The corners, then the points that `split` has added. */
  readonly points: Corner[];
  /** The triangle on the left of each edge, starting with that edge. */
  private readonly left = new Map<number, Triangle>();

  constructor(corners: readonly Corner[]) {
    this.points = [...corners];
    // Put back in reverse, each ear brings one new point.
    for (const [before, tip, after] of clipEars(corners).reverse()) this.attach(tip, after, before);
  }

  triangles(): Triangle[] {
    return [...this.left.values()].filter(([a, b, c]) => a < b && a < c);
  }

  /** The third point of the triangle on the left of an edge, if there is one. */
  apex(from: number, to: number): number | undefined {
    return this.left.get(edgeKey(from, to))?.[2];
  }

  /** Adds a point at the middle of an edge, unless the edge is gone. */
  split(a: number, b: number): void {
    const [c, d] = [this.apex(a, b), this.apex(b, a)];
    if (c === undefined) return;
    const middle = this.points.push(midpoint(this.points[a], this.points[b])) - 1;
    this.remove(a, b, c);
    if (d !== undefined) this.remove(b, a, d);
    const rim = d === undefined ? [b, c, a] : [b, c, a, d, b];
    for (let i = 1; i < rim.length; i++) this.attach(middle, rim[i - 1], rim[i]);
  }

  /** Joins a new point to an edge, and flips the edge if the two angles that face it exceed π (Lawson 1977). */
  private attach(point: number, a: number, b: number): void {
    const beyond = this.apex(b, a);
    if (beyond !== undefined && this.cotangent(point, a, b) + this.cotangent(beyond, b, a) < 0) {
      this.remove(b, a, beyond);
      this.attach(point, a, beyond);
      this.attach(point, beyond, b);
    } else {
      for (const turned of turnsOf([point, a, b])) this.left.set(edgeKey(turned[0], turned[1]), turned);
    }
  }

  private remove(...triangle: Triangle): void {
    for (const [from, to] of turnsOf(triangle)) this.left.delete(edgeKey(from, to));
  }

  /** Of a triangle's angle at its first point. */
  private cotangent(a: number, b: number, c: number): number {
    const { points } = this;
    return alignment(points[a], points[b], points[c]) / Math.abs(orientation(points[a], points[b], points[c]));
  }
}

/** A triangle from each of its three corners. */
export function turnsOf<Item>([a, b, c]: readonly Item[]): [Item, Item, Item][] {
  return [
    [a, b, c],
    [b, c, a],
    [c, a, b],
  ];
}

/** Cuts off one convex corner after another whose triangle holds no other corner (Meisters 1975). */
function clipEars(corners: readonly Corner[]): Triangle[] {
  const flat = FLAT * spanOf(corners) ** 2;
  const ring = corners.map((_, i) => i);
  const earAt = (i: number): Triangle => [around(ring, i - 1), around(ring, i), around(ring, i + 1)];
  const turn = (a: number, b: number, c: number): number => orientation(corners[a], corners[b], corners[c]);
  const isEar = ([a, b, c]: Triangle): boolean =>
    turn(a, b, c) > flat &&
    ring.every((p) => p === a || p === b || p === c || Math.min(turn(a, b, p), turn(b, c, p), turn(c, a, p)) < -flat);
  const ears: Triangle[] = [];
  while (ring.length > 2) {
    const tip = ring.findIndex((_, i) => isEar(earAt(i)));
    ears.push(earAt(tip));
    ring.splice(tip, 1);
  }
  return ears;
}
