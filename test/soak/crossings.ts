/** Whether curves have gone through each other between two frames, by brute force on their polylines. */

import type { Vec3 } from 'hawser';
import { closestPoints, cross, dist, dot, lerp, sub } from '../../bench/lib/geometry.js';

/** A polyline in the last frame and in this one. */
export interface Sweep {
  readonly before: readonly Vec3[];
  readonly after: readonly Vec3[];
}

/** A frame is cut into this many spans, in each of which two segments are taken to be coplanar at most once. */
const SPANS = 4;
/** No point is taken to stray further from its straight way than this many times the longest such way. */
const DETOUR = 1.5;

const furthestMove = ({ before, after }: Sweep): number => Math.max(...after.map((x, i) => dist(x, before[i])));

function boxesOf({ before, after }: Sweep, room: number): number[][] {
  return after.slice(1).map((_, i) => {
    const box = [0, 0, 0, 0, 0, 0];
    for (let k = 0; k < 3; k++) {
      box[k] = Math.min(before[i][k], before[i + 1][k], after[i][k], after[i + 1][k]) - room;
      box[k + 3] = Math.max(before[i][k], before[i + 1][k], after[i][k], after[i + 1][k]) + room;
    }
    return box;
  });
}

/** Visits the segments that may come within `room` of each other. On one curve they are at least `apart` apart. */
function forNearSegments(a: Sweep, b: Sweep, room: number, apart: number, visit: (i: number, j: number) => void): void {
  const [ofA, ofB] = [boxesOf(a, room), boxesOf(b, 0)];
  ofA.forEach((p, i) => {
    for (let j = a === b ? i + apart : 0; j < ofB.length; j++) {
      const q = ofB[j];
      if (p[0] <= q[3] && q[0] <= p[3] && p[1] <= q[4] && q[1] <= p[4] && p[2] <= q[5] && q[2] <= p[5]) visit(i, j);
    }
  });
}

/** 1 or −1 if segment i of a goes through segment j of b, by the side that it comes from, and otherwise 0. */
function crossing(a: Sweep, i: number, b: Sweep, j: number): number {
  const at = (time: number) => {
    const [p, q] = [lerp(a.before[i], a.after[i], time), lerp(b.before[j], b.after[j], time)];
    const u = sub(lerp(a.before[i + 1], a.after[i + 1], time), p);
    const v = sub(lerp(b.before[j + 1], b.after[j + 1], time), q);
    const [normal, between] = [cross(u, v), sub(q, p)];
    return { u, v, normal, between, side: dot(normal, between) > 0 };
  };
  let net = 0;
  for (let span = 0; span < SPANS; span++) {
    let [early, late] = [span / SPANS, (span + 1) / SPANS];
    const { side } = at(early);
    if (at(late).side === side) continue;
    while (late - early > 1e-9) {
      const middle = (early + late) / 2;
      if (at(middle).side === side) early = middle;
      else late = middle;
    }
    const { u, v, normal, between } = at(early);
    const shares = [v, u].map((other) => dot(cross(between, other), normal) / dot(normal, normal));
    if (shares.every((share) => share >= 0 && share < 1)) net += side ? 1 : -1;
  }
  return net;
}

/**
 * The signed number of crossings on the straight way from one frame to the next. The true way has as many, unless an
 * end may have gone round the other curve or a curve may have looped: then the frames cannot tell, and this is null.
 */
export function netCrossings(a: Sweep, b: Sweep): number | null {
  const stray = DETOUR * (furthestMove(a) + furthestMove(b));
  const segment = dist(a.after[0], a.after[1]);
  const apart = 4 + Math.ceil((2 * stray) / segment);
  const endsAreClear = ({ after }: Sweep, other: Sweep): boolean =>
    [0, after.length - 1].every((end) =>
      other.after.slice(1).every((next, j) => {
        if (a === b && Math.abs(j - end) <= apart) return true;
        const [way, offset] = [sub(next, other.after[j]), sub(after[end], other.after[j])];
        const share = Math.min(1, Math.max(0, dot(offset, way) / dot(way, way)));
        return dist(after[end], lerp(other.after[j], next, share)) > stray;
      }),
    );
  if (!endsAreClear(a, b) || (a !== b && !endsAreClear(b, a))) return null;
  let net = 0;
  forNearSegments(a, b, 0, apart, (i, j) => {
    net += crossing(a, i, b, j);
  });
  return net;
}

/** Whether two curves are now within a distance, anywhere but end to end, as the two sides of a cut are. */
export function areWithin(a: Sweep, b: Sweep, distance: number): boolean {
  const isEnd = ({ after }: Sweep, i: number): boolean =>
    [after[0], after[after.length - 1]].some(
      (end) => dist(end, after[i]) < 2 * distance + dist(after[i], after[i + 1]),
    );
  let within = false;
  forNearSegments(a, b, distance, 0, (i, j) => {
    const [p, q] = closestPoints(a.after.slice(i, i + 2), b.after.slice(j, j + 2));
    within ||= dist(p, q) < distance && !(isEnd(a, i) && isEnd(b, j));
  });
  return within;
}
