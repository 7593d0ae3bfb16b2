/** The swept check at a tube's open ends, where the tube is no capsule. */
import { addScaled, cross, dot, dotAt, norm, subtract, vector } from '../../math/vector.ts';
import { CONTROL } from '../geometry/cubic.ts';
import type { Outline } from '../geometry/outline.ts';
import { NEAR } from '../regions/touch.ts';
import { safeShareOfBody } from '../search/shaped-sweep.ts';
import { safeShareOfCubics } from '../search/sweep.ts';
import { pointAt } from './along.ts';
import { ARCS, type Mouth, type Ring } from './mouth.ts';
import type { Threading } from './threading.ts';

/** Distances are told apart to within this share of the pair's thickness. */
const RESOLUTION = 0.05;
/** An element's nearest point to a mouth is looked for among this many, and then again around the best. */
const SAMPLES = 4;
const REFINEMENTS = 6;

const piece = new Float64Array(2 * CONTROL);
const arc = new Float64Array(2 * CONTROL);
const before = vector();
const after = vector();
const offset = vector();

/** Whether an element is further than `floor` from a ring's plane, on the same side, before and after a move. */
function staysOffPlane(from: Outline, to: Outline, element: number, was: Ring, is: Ring, floor: number): boolean {
  let least = Number.POSITIVE_INFINITY;
  let greatest = Number.NEGATIVE_INFINITY;
  for (let at = CONTROL * element; at < CONTROL * (element + 1); at += 3) {
    const earlier = dotAt(is.outward, from.points, at) - dot(is.outward, was.centre);
    const later = is.heightOf(to.points, at);
    least = Math.min(least, earlier, later);
    greatest = Math.max(greatest, earlier, later);
  }
  const tilt = Math.max(is.semiAxes[0], is.semiAxes[1]) * norm(cross(offset, was.outward, is.outward));
  return Math.max(least, -greatest) > floor + tilt;
}

/** The share of the way, up to `limit`, over which a wire's element overlaps a lip by less than `depth`. */
export function safeShareAtLip(
  { wire, pairing }: Threading,
  element: number,
  mouth: Mouth,
  from: 'start' | 'previous',
  depth: number,
  limit: number,
): number {
  const floor = pairing.barrier - depth;
  const clear = pairing.shell > 0 ? floor + wire.extent : floor;
  const start = wire[from];
  const ring = mouth[from];
  if (floor <= 0 || staysOffPlane(start, wire.current, element, ring, mouth.current, clear)) return limit;
  for (let i = 0; i < CONTROL; i++) {
    piece[i] = start.points[CONTROL * element + i];
    piece[i + CONTROL] = wire.current.points[CONTROL * element + i];
  }
  const resolution = RESOLUTION * pairing.thickness;
  let share = limit;
  for (let k = 0; k < ARCS; k++) {
    ring.traceArc(arc, 0, k);
    mouth.current.traceArc(arc, CONTROL, k);
    share =
      pairing.shell > 0
        ? safeShareOfBody(wire, from, arc, pairing.barrier - wire.radius, depth, resolution, share)
        : safeShareOfCubics(piece, arc, floor, resolution, share);
  }
  return share;
}

/** Whether a wire's element, a share of the way through a move, is in the dome that would close a mouth. */
export function isAtMouth(
  { wire, pairing }: Threading,
  element: number,
  mouth: Mouth,
  from: 'start' | 'previous',
  share: number,
): boolean {
  const start = wire[from];
  const ring = mouth[from];
  const offsetAt = (xi: number): number => {
    subtract(before, pointAt(before, start, element + xi), ring.centre);
    subtract(after, pointAt(after, wire.current, element + xi), mouth.current.centre);
    return norm(addScaled(offset, before, subtract(after, after, before), share));
  };
  let nearest = 0.5;
  let least = offsetAt(nearest);
  for (let i = 0, width = 1; i < REFINEMENTS; i++, width *= 2 / SAMPLES) {
    const middle = nearest;
    for (let k = 0; k <= SAMPLES; k++) {
      const xi = Math.min(1, Math.max(0, middle + width * (k / SAMPLES - 0.5)));
      const here = offsetAt(xi);
      if (here >= least) continue;
      least = here;
      nearest = xi;
    }
  }
  const distance = offsetAt(nearest);
  const height = (1 - share) * dot(offset, ring.outward) + share * dot(offset, mouth.current.outward);
  const blur = wire.lengthOf(element) * (2 / SAMPLES) ** (REFINEMENTS + 2);
  return distance < pairing.farthestReach + NEAR * pairing.thickness + blur && height > -wire.radius;
}

/**
 * A short wire could fly into a mouth and on through the wall in one move, and never be found lodged. This is the
 * share of the last move at which one of its ends is just inside, or 1.
 */
export function shareUntilLodged({ wire, tube, mouths }: Threading): number {
  const depth = Math.min(wire.radius, tube.length / 2);
  let share = 1;
  for (const { previous, current } of mouths) {
    for (let end = 0; end <= wire.model.elements; end += wire.model.elements) {
      const above = previous.heightOf(pointAt(before, wire.previous, end), 0);
      const below = current.heightOf(pointAt(after, wire.current, end), 0);
      if (!(above > 0 && below < 0)) continue;
      // Where the end meets the plane, as seen from the current ring.
      addScaled(before, before, subtract(offset, current.centre, previous.centre), 1);
      addScaled(offset, before, subtract(offset, after, before), above / (above - below));
      if (current.surrounds(offset)) share = Math.min(share, (above + depth) / (above - below));
    }
  }
  return share;
}
