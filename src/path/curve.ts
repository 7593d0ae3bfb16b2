import { gaussLegendre } from '../../math/quadrature.ts';
import { add, addScaled, cross, dot, norm, normalize, type Vector, vector } from '../../math/vector.ts';
import { HawserError } from '../errors.ts';
import type { Arc } from './arc.ts';

/** The most that the tangent turns between stations, in radians. Frames are then good to about 1e-9. */
const STATION_TURN = 0.02;
const LENGTH_TOLERANCE = 1e-13;
const NARROWEST = 2 ** -16;
/** Below this share of an arc's mean speed, its direction is lost in round-off and is taken from further in. */
const STANDSTILL = 1e-4;
/** Enough for about two thousand turns. */
const MOST_STATIONS = 2 ** 20;

/** A place on the curve, and the part of an arc that leads from it to the next. */
interface Station {
  readonly arc: Arc;
  readonly from: number;
  readonly to: number;
  /** Arc length, and the angle that the tangent has turned through, since the start of the curve. */
  readonly s: number;
  readonly turned: number;
  readonly tangent: Vector;
}

/** A chain of arcs, measured by arc length. */
export class Curve {
  /** The last one is the end of the curve, and leads nowhere. */
  readonly stations: Station[] = [];
  readonly length: number;
  #s = 0;

  /** `object` names the beam in errors. */
  constructor(arcs: readonly Arc[], object: string) {
    for (const arc of arcs) {
      this.#survey(arc, -1, 1, arcLength(arc, -1, 1));
      if (this.stations.length > MOST_STATIONS) {
        const remedy = 'a path may have about 2000 turns or a million points, so use several beams';
        throw new HawserError('limit-exceeded', `${object}: path is too intricate; ${remedy}.`);
      }
    }
    this.#addStation(arcs[arcs.length - 1], 1, 1);
    this.length = this.#s;
  }

  /** The index of the last station at or before s, leaving out the end. */
  indexAt(s: number): number {
    let low = 0;
    let high = this.stations.length - 1;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.stations[middle].s <= s) low = middle;
      else high = middle;
    }
    return low;
  }

  /** The parameter of station `index`'s arc at arc length s, by Newton's method kept within a bracket. */
  parameterAt(index: number, s: number): number {
    const { arc, from, to, s: start } = this.stations[index];
    const length = this.stations[index + 1].s - start;
    if (s <= start) return from;
    if (s >= this.stations[index + 1].s) return to;
    let [low, high] = [from, to];
    let t = from + ((to - from) * (s - start)) / length;
    for (let iteration = 0; iteration < 60; iteration++) {
      const excess = arcLength(arc, from, t) - (s - start);
      if (Math.abs(excess) <= LENGTH_TOLERANCE * length) break;
      if (excess > 0) high = t;
      else low = t;
      const next = t - excess / norm(arc.slope(slope, t));
      t = next > low && next < high ? next : (low + high) / 2;
    }
    return t;
  }

  /** The angle that the tangent has turned through up to s. */
  turnedAt(s: number): number {
    const index = this.indexAt(s);
    const [before, after] = [this.stations[index], this.stations[index + 1]];
    const fraction = s >= after.s ? 1 : (s - before.s) / (after.s - before.s);
    return before.turned + fraction * (after.turned - before.turned);
  }

  #survey(arc: Arc, from: number, to: number, length: number): void {
    const middle = (from + to) / 2;
    const [first, second] = [arcLength(arc, from, middle), arcLength(arc, middle, to)];
    const tangent = tangentAt(arc, middle);
    const turn = angle(tangentAt(arc, from), tangent) + angle(tangent, tangentAt(arc, to));
    const resolved = turn <= STATION_TURN && Math.abs(first + second - length) <= LENGTH_TOLERANCE * length;
    if (resolved || to - from <= NARROWEST) {
      this.#addStation(arc, from, to);
      this.#s += length;
    } else {
      this.#survey(arc, from, middle, first);
      this.#survey(arc, middle, to, second);
    }
  }

  #addStation(arc: Arc, from: number, to: number): void {
    const tangent = tangentAt(arc, from);
    const previous = this.stations.at(-1);
    const turned = previous ? previous.turned + angle(previous.tangent, tangent) : 0;
    this.stations.push({ arc, from, to, s: this.#s, turned, tangent });
  }
}

export function tangentAt(arc: Arc, t: number): Vector {
  const tangent = arc.slope(vector(), t);
  const slowest = STANDSTILL * norm(arc.coefficients[1]);
  for (let nudge = STANDSTILL; nudge < 1 && norm(tangent) <= slowest; nudge *= 2) {
    arc.slope(tangent, t > 0 ? t - nudge : t + nudge);
  }
  return normalize(tangent, tangent);
}

/**
 * Carries a normal vector without twist from a station to parameter t of its arc. The tangent traces a
 * curve on the unit sphere; two great-circle steps miss a third of the area of their triangle
 * (Archimedes' parabola), and that area is the missing twist. The error is of fourth order.
 */
export function transport(normal: Vector, station: Station, t: number, tangent: Vector): Vector {
  const middle = tangentAt(station.arc, (station.from + t) / 2);
  const carried = turnWith(turnWith(normal, station.tangent, middle), middle, tangent);
  const area = dot(station.tangent, cross(vector(), middle, tangent)) / 2;
  addScaled(carried, carried, cross(vector(), tangent, carried), area / 3);
  return normalize(carried, addScaled(carried, carried, tangent, -dot(carried, tangent)));
}

/** Turns a vector normal to `from` by the smallest rotation that takes `from` to `to`. */
function turnWith(normal: Vector, from: Vector, to: Vector): Vector {
  return addScaled(vector(), normal, add(vector(), from, to), -dot(normal, to) / (1 + dot(from, to)));
}

function angle(a: Vector, b: Vector): number {
  return Math.atan2(norm(cross(slope, a, b)), dot(a, b));
}

const slope = vector();
const { points, weights } = gaussLegendre(5);

function arcLength(arc: Arc, from: number, to: number): number {
  let sum = 0;
  for (let i = 0; i < points.length; i++) sum += weights[i] * norm(arc.slope(slope, from + (to - from) * points[i]));
  return sum * (to - from);
}
