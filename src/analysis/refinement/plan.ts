/** From the errors of the elements to the next meshes of all beams. */

import { elementAt } from '../../../beams/cutout.ts';
import { PRESSURE, ROW, S_A, S_B } from '../../../contact/regions/region-set.ts';
import type { ContactTracker } from '../../../contact/regions/tracker.ts';
import { scaleOf } from './estimate.ts';
import type { Sizing } from './sizing.ts';

/** The most parts of an element in one pass. A coarse mesh only roughly tells where its error lies. */
const MOST_PARTS = 4;
/** The prices that are searched, against the energy of all beams. */
const PRICES = [1e-40, 1e3];

/** Two elements that press on each other. */
type Meeting = readonly [one: Sizing, element: number, other: Sizing, theirs: number];

interface Plan {
  /** The knots of each beam, in the order of the sizings. */
  readonly meshes: readonly Float64Array[];
  /** The relative error that they are expected to leave. */
  readonly foreseen: number;
  /** Whether the limit on elements has cut it short. */
  readonly isLimited: boolean;
}

/** What the shortest elements are expected to leave of the relative error. */
export function leastError(sizings: readonly Sizing[]): number {
  for (const sizing of sizings) sizing.choose(Number.MIN_VALUE, Infinity);
  return foreseenError(sizings);
}

/** A step towards the fewest elements that leave the error `aim`, with at most `most` of them. */
export function plan(sizings: readonly Sizing[], tracker: ContactTracker, aim: number, most: number): Plan {
  const scale = scaleOf(sizings.map(({ estimate }) => estimate));
  const meetings = meetingsOf(sizings, tracker);
  const misses = (price: number): boolean => {
    for (const sizing of sizings) sizing.choose(scale * price, Infinity);
    return foreseenError(sizings) > aim;
  };
  const meshesAt = (price: number): Float64Array[] => {
    for (const sizing of sizings) sizing.choose(scale * price, MOST_PARTS);
    for (const [one, element, other, theirs] of meetings) one.match(element, other, theirs);
    for (const sizing of sizings) sizing.grade();
    return sizings.map((sizing) => sizing.knots());
  };
  const fits = (price: number): boolean => countElements(meshesAt(price)) <= most;

  const [wanted] = bracket(misses);
  const isLimited = !fits(wanted);
  const meshes = meshesAt(isLimited ? bracket(fits)[1] : wanted);
  return { meshes, foreseen: foreseenError(sizings), isLimited };
}

export function countElements(meshes: readonly Float64Array[]): number {
  return meshes.reduce((sum, { length }) => sum + length - 1, 0);
}

function foreseenError(sizings: readonly Sizing[]): number {
  const square = sizings.reduce((sum, sizing) => sum + sizing.foreseenSquare(), 0);
  return Math.sqrt(square / scaleOf(sizings.map(({ estimate }) => estimate)));
}

/** Each comes both ways round, since partners are refined together (Epalle et al., eq. 18). */
function meetingsOf(sizings: readonly Sizing[], tracker: ContactTracker): Meeting[] {
  const byId = new Map(sizings.map((sizing) => [sizing.estimate.item.id, sizing]));
  const meetings: Meeting[] = [];
  tracker.tour(({ a, b, committed: { points, size } }) => {
    const [one, other] = [byId.get(a), byId.get(b)];
    for (let at = 0; one && other && at < ROW * size; at += ROW) {
      if (!(points[at + PRESSURE] > 0)) continue;
      const onA = elementAt(one.estimate.knots, points[at + S_A]);
      const onB = elementAt(other.estimate.knots, points[at + S_B]);
      meetings.push([one, onA, other, onB], [other, onB, one, onA]);
    }
  })();
  return meetings;
}

/** Two prices close together: one that is not high enough for something to hold, and one that is. */
function bracket(holds: (price: number) => boolean): [number, number] {
  let [low, high] = PRICES;
  while (high > 1.001 * low) {
    const middle = Math.sqrt(low * high);
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return [low, high];
}
