/**
 * The swept check: how far two elements, or an element and an obstacle, can go along straight paths before
 * they come too near. A plane that separates the control points separates the curves, and for how long it
 * does so is known in closed form. Where no plane serves for long, the curves are halved. The answer errs
 * only on the safe side. This file has the round sections, whose centrelines tell all.
 */
import { addScaled, dot, dotAt, read, scale, set, vector, write } from '../../math/vector.ts';
import type { Candidate } from '../formulations/formulation.ts';
import { bulgeOf, CONTROL, leastAlong } from '../geometry/cubic.ts';
import type { Outline } from '../geometry/outline.ts';
import { betweenChords } from '../geometry/projection.ts';
import { Proximity } from '../geometry/proximity.ts';
import type { Field } from '../geometry/shapes.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Pose, Solid } from '../parts/solid.ts';
import { BOX, emptyBox, includePoint, padBox } from './box.ts';
import { safeShareOfShapes } from './shaped-sweep.ts';

const MAX_DEPTH = 24;
const PLANES_BEFORE_HALVING = 3;
/** Pairs that already start too near may still close to this share of their distance. */
const STILL_CLOSER = 0.8;
/** Distances are told apart to within this share of the thinner radius. */
const RESOLUTION = 0.05;
/** In radii: a centreline stays this far from a mesh, however coarse its elements. */
const LEAST_FLOOR = 0.2;

/** A piece of a moving cubic: its control points at the start of the motion, then at the end. */
const newPiece = (): Float64Array => new Float64Array(2 * CONTROL);
const wholeA = newPiece();
const wholeB = newPiece();
const halves = Array.from({ length: MAX_DEPTH }, newPiece);
const nowA = new Float64Array(CONTROL);
const nowB = new Float64Array(CONTROL);
const measured = new Proximity();
const point = vector();
const box = new Float64Array(BOX);

/** De Casteljau's rule: writes the first or second half of a piece. */
function halve(out: Float64Array, piece: Float64Array, second: boolean): Float64Array {
  for (let k = 0; k < 6; k++) {
    const at = k < 3 ? k : k - 3 + CONTROL;
    const near = second ? at + 9 : at;
    const step = second ? -3 : 3;
    const p0 = piece[near];
    const p1 = piece[near + step];
    const p2 = piece[near + 2 * step];
    const p3 = piece[near + 3 * step];
    out[near] = p0;
    out[near + step] = (p0 + p1) / 2;
    out[near + 2 * step] = (p0 + 2 * p1 + p2) / 4;
    out[near + 3 * step] = (p0 + 3 * (p1 + p2) + p3) / 8;
  }
  return out;
}

function atTime(out: Float64Array, piece: Float64Array, time: number): void {
  for (let i = 0; i < CONTROL; i++) out[i] = piece[i] + time * (piece[i + CONTROL] - piece[i]);
}

function chordSquared(points: Float64Array): number {
  set(point, points[9] - points[0], points[10] - points[1], points[11] - points[2]);
  return dot(point, point);
}

function load(piece: Float64Array, from: Outline, to: Outline, element: number): void {
  for (let i = 0; i < CONTROL; i++) {
    piece[i] = from.points[CONTROL * element + i];
    piece[i + CONTROL] = to.points[CONTROL * element + i];
  }
}

function toLocal(piece: Float64Array, at: number, pose: Pose): void {
  for (let i = at; i < at + CONTROL; i += 3) write(piece, i, pose.toLocal(point, read(point, piece, i)));
}

class Sweep {
  /** Null between two beams. Otherwise side a is in the obstacle's frame, and side b is its tangent plane. */
  obstacle: Field | null = null;
  /** Whether side b has no inside, so that distances have no sign. */
  thin = true;
  resolution = 0;
  /** The earliest time found so far at which the pair is too near. */
  earliest = 1;
  /** The distance between the pieces lies between these, at the time last measured. */
  private lower = 0;
  private upper = 0;

  run(a: Float64Array, b: Float64Array, start: number, least: number, depth: number): void {
    let time = start;
    let floor = least;
    for (let planes = 0; time < this.earliest; planes++) {
      this.measure(a, b, time);
      if (this.lower < floor + this.resolution) {
        if (this.upper - this.lower > this.resolution) break;
        if (time > 0) {
          this.earliest = time;
          return;
        }
        floor = Math.min(floor, this.lower - Math.max((1 - STILL_CLOSER) * this.lower, 2 * this.resolution));
        if (this.thin && floor <= 0) return;
      }
      if (planes === PLANES_BEFORE_HALVING) break;
      time = this.separatedUntil(a, b, floor);
    }
    if (time >= this.earliest) return;
    if (depth === MAX_DEPTH) {
      this.earliest = time;
      return;
    }
    const halveA = this.obstacle !== null || chordSquared(nowA) >= chordSquared(nowB);
    for (let second = 0; second < 2; second++) {
      const half = halve(halves[depth], halveA ? a : b, second === 1);
      this.run(halveA ? half : a, halveA ? b : half, time, floor, depth + 1);
    }
  }

  /** Chooses a separating direction, and bounds the distance. */
  private measure(a: Float64Array, b: Float64Array, time: number): void {
    const { normal } = measured;
    atTime(nowA, a, time);
    if (this.obstacle) {
      for (let i = 0; i < 3; i++) point[i] = (nowA[i] + 3 * (nowA[i + 3] + nowA[i + 6]) + nowA[i + 9]) / 8;
      this.obstacle.measure(measured, point);
      this.upper = measured.distance;
      addScaled(point, point, normal, -measured.distance);
      for (let i = 0; i < 2 * CONTROL; i += 3) write(b, i, point);
      atTime(nowB, b, 0);
    } else {
      atTime(nowB, b, time);
      const chords = betweenChords(normal, nowA, 0, nowB, 0);
      if (chords > 0) scale(normal, normal, 1 / chords);
      this.upper = chords + bulgeOf(nowA, 0) + bulgeOf(nowB, 0);
    }
    let leastA = Number.POSITIVE_INFINITY;
    let greatestB = Number.NEGATIVE_INFINITY;
    for (let i = 0; i < CONTROL; i += 3) {
      leastA = Math.min(leastA, dotAt(normal, nowA, i));
      greatestB = Math.max(greatestB, dotAt(normal, nowB, i));
    }
    this.lower = leastA - greatestB;
  }

  /** When the first pair of control points comes within `floor` along the direction last measured. */
  private separatedUntil(a: Float64Array, b: Float64Array, floor: number): number {
    const { normal } = measured;
    let until = 1;
    for (let j = 0; j < (this.obstacle ? 3 : CONTROL); j += 3) {
      const startB = dotAt(normal, b, j) + floor;
      const endB = dotAt(normal, b, j + CONTROL) + floor;
      for (let i = 0; i < CONTROL; i += 3) {
        const atEnd = dotAt(normal, a, i + CONTROL) - endB;
        if (atEnd >= 0) continue;
        const atStart = dotAt(normal, a, i) - startB;
        until = Math.min(until, atStart / (atStart - atEnd));
      }
    }
    return until;
  }
}

const sweep = new Sweep();

function sweepMesh(mesh: Mesh, floor: number): void {
  if (floor <= 0) return;
  emptyBox(box, 0);
  for (let i = 0; i < 2 * CONTROL; i += 3) includePoint(box, 0, wholeA, i);
  padBox(box, 0, floor);
  mesh.within(box, (triangle) => {
    sweep.obstacle = triangle;
    sweep.run(wholeA, wholeB, 0, floor, 0);
  });
}

/**
 * The share of their motion, up to `limit`, over which two cubics stay further apart than `floor`. Each is
 * [2][4][3]: its control points at the start, then at the end. It may stop up to twice `resolution` early.
 */
export function safeShareOfCubics(
  a: Float64Array,
  b: Float64Array,
  floor: number,
  resolution: number,
  limit: number,
): number {
  sweep.obstacle = null;
  sweep.thin = true;
  sweep.resolution = resolution;
  sweep.earliest = limit;
  sweep.run(a, b, 0, floor, 0);
  return sweep.earliest;
}

/**
 * Whether one plane keeps two round sides, which are beams or a convex obstacle at rest, further apart than `floor` at
 * both ends of their straight paths, and so all along them. That clears most pairs.
 */
function isPartedByOnePlane(
  { pairing, elementA, elementB }: Candidate,
  start: Outline,
  startB: Outline | null,
  floor: number,
): boolean {
  const { a, beamB } = pairing;
  const { normal } = measured;
  const at = CONTROL * elementA;
  if (beamB && startB) {
    const atB = CONTROL * elementB;
    const least = floor * betweenChords(normal, start.points, at, startB.points, atB);
    scale(point, normal, -1);
    return (
      leastAlong(normal, a.current.points, at) + leastAlong(point, beamB.current.points, atB) > least &&
      leastAlong(normal, start.points, at) + leastAlong(point, startB.points, atB) > least
    );
  }
  const solid = pairing.b as Solid;
  if (solid.mesh || solid.driven) return false;
  solid.measure(measured, solid.shape, read(point, start.points, at + 3));
  const least = floor + dot(normal, point) - measured.distance;
  return leastAlong(normal, a.current.points, at) > least && leastAlong(normal, start.points, at) > least;
}

/**
 * The share of the way from an earlier state to the current one, up to `limit`, over which a candidate's
 * sides overlap by less than `depth`.
 */
export function safeShare(candidate: Candidate, from: 'start' | 'previous', depth: number, limit: number): number {
  const { pairing, elementA, elementB } = candidate;
  const { a, beamB } = pairing;
  const resolution = RESOLUTION * pairing.thickness;
  if (!a.round || (beamB && !beamB.round)) return safeShareOfShapes(candidate, from, depth, resolution, limit);
  const floor = pairing.reach - depth;
  if (beamB && floor <= 0) return limit;
  const start = from === 'start' ? a.start : a.previous;
  const startB = beamB && (from === 'start' ? beamB.start : beamB.previous);
  if (isPartedByOnePlane(candidate, start, startB, floor + resolution)) return limit;
  const solid = beamB ? null : (pairing.b as Solid);
  sweep.obstacle = solid?.shape ?? null;
  sweep.thin = !solid || solid.mesh !== null;
  sweep.resolution = resolution;
  sweep.earliest = limit;
  load(wholeA, start, a.current, elementA);
  if (beamB && startB) load(wholeB, startB, beamB.current, elementB);
  else if (solid) {
    toLocal(wholeA, 0, solid[from]);
    toLocal(wholeA, CONTROL, solid.current);
  }
  // A centreline that crossed a mesh would never be pushed back, so only an overlap that is being eased may.
  if (solid?.mesh) sweepMesh(solid.mesh, a.settled.easing ? floor : Math.max(floor, LEAST_FLOOR * pairing.thickness));
  else sweep.run(wholeA, wholeB, 0, floor, 0);
  return sweep.earliest;
}
