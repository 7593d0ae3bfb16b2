/** Decides which region of a substep carries on which contact of the substep before. */

import { norm, subtract, vector } from '../../math/vector.ts';
import type { Region } from './region.ts';
import type { RegionSet } from './region-set.ts';

export const NONE = -1;

/** [earlier regions] the region that each has become, and [regions] the earlier one that each was. */
let heirs = new Int32Array(0);
let sources = new Int32Array(0);
/** [regions] how unlike its source each is. */
let costs = new Float64Array(0);
const offset = vector();

/**
 * Hands ids and sliding states from `previous` on to `next`. Returns, for each region of `previous`, its
 * heir's index or NONE. That array is valid until the next call.
 */
export function inherit(next: RegionSet, previous: RegionSet, duration: number): Int32Array {
  if (heirs.length < previous.count) heirs = new Int32Array(2 * previous.count);
  if (sources.length < next.count) {
    sources = new Int32Array(2 * next.count);
    costs = new Float64Array(2 * next.count);
  }
  for (let i = 0; i < previous.count; i++) heirs[i] = NONE;
  for (let j = 0; j < next.count; j++) sources[j] = NONE;

  // Each contact claims the region most like it. One that is outbid claims again.
  for (let i = 0; i < previous.count; i++) {
    let claimant = previous.regions[i].id === 0 ? NONE : i;
    while (claimant !== NONE) claimant = claim(next, previous, claimant, duration);
  }
  for (let i = 0; i < previous.count; i++) {
    if (heirs[i] === NONE && previous.regions[i].id !== 0) claimBySeniority(next, previous, i);
  }

  for (let j = 0; j < next.count; j++) {
    if (sources[j] === NONE) continue;
    const region = next.regions[j];
    const source = previous.regions[sources[j]];
    region.id = source.id;
    region.sliding = source.sliding;
    region.travel = source.travel;
    region.drift = Math.max(apartOnA(source, region), apartOnB(source, region), 0) / duration;
  }
  return heirs;
}

/** Returns the contact that lost its region to this one, if any. */
function claim(next: RegionSet, previous: RegionSet, index: number, duration: number): number {
  const source = previous.regions[index];
  const leeway = 2 * Math.max(source.slip, source.drift * duration);
  const window = next.reachA + Math.max(leeway, 2 * next.slip);
  let best = NONE;
  let least = Infinity;
  for (let j = next.firstReaching(source.lowA - window); j < next.count; j++) {
    const region = next.regions[j];
    if (region.lowA > source.highA + window) break;
    const moved = Math.max(leeway, 2 * region.slip);
    if (apartOnA(source, region) > next.reachA + moved || apartOnB(source, region) > next.reachB + moved) continue;
    // Of the pieces of a split, one that carries force comes first.
    const cost = unlikeness(source, region) + (region.normalForce > 0 ? 0 : source.highA - source.lowA + next.reachA);
    if (cost < least && (sources[j] === NONE || cost < costs[j])) {
      best = j;
      least = cost;
    }
  }
  if (best === NONE) return NONE;
  costs[best] = least;
  return assign(index, best);
}

/** A contact with no region of its own may have merged into another's. Then the older id survives. */
function claimBySeniority(next: RegionSet, previous: RegionSet, index: number): void {
  const source = previous.regions[index];
  for (let j = next.firstReaching(source.lowA - next.reachA); j < next.count; j++) {
    const region = next.regions[j];
    if (region.lowA > source.highA + next.reachA) return;
    const merged = apartOnA(source, region) <= next.reachA / 2 && apartOnB(source, region) <= next.reachB / 2;
    if (merged && sources[j] !== NONE && source.id < previous.regions[sources[j]].id) {
      assign(index, j);
      return;
    }
  }
}

function assign(source: number, heir: number): number {
  const outbid = sources[heir];
  if (outbid !== NONE) heirs[outbid] = NONE;
  sources[heir] = source;
  heirs[source] = heir;
  return outbid;
}

/** A contact stays either with the material, as when dragged, or in space, as when a rope runs over an edge. */
function unlikeness(source: Region, region: Region): number {
  const alongA = Math.abs(source.lowA + source.highA - region.lowA - region.highA);
  const alongB = Math.abs(source.lowB + source.highB - region.lowB - region.highB);
  return Math.min((alongA + alongB) / 2, norm(subtract(offset, source.position, region.position)));
}

/** Negative where the two ranges overlap. */
function apartOnA(one: Region, other: Region): number {
  return Math.max(one.lowA - other.highA, other.lowA - one.highA);
}

function apartOnB(one: Region, other: Region): number {
  return Math.max(one.lowB - other.highB, other.lowB - one.highB);
}
