/** Shares the regions of a pair out among the pairs that a cut makes of it. */

import { transfer } from '../../math/archive.ts';
import { scale } from '../../math/vector.ts';
import { Region } from './region.ts';
import { GAP, PRESSURE, type RegionSet, ROW, S_A, S_B } from './region-set.ts';

/** The stretch of one side's arc length that a part takes over. */
export interface Stretch {
  readonly id: number;
  readonly from: number;
  readonly to: number;
}

export type Sides = readonly [a: Stretch, b: Stretch];

/** Fills `out` with what lies on one of `all` the new pairs. A region's id goes to the pair with most of it. */
export function share(out: RegionSet, whole: RegionSet, sides: Sides, all: readonly Sides[]): void {
  const { points, labels } = whole;
  const pointsOn = ([a, b]: Sides, first: number, last: number): number[] =>
    Array.from({ length: last - first + 1 }, (_, k) => first + k).filter(
      (i) => holds(a, points[ROW * i + S_A]) && holds(b, points[ROW * i + S_B]),
    );
  const loadOf = (members: readonly number[]): number =>
    members.reduce((sum, i) => sum + points[ROW * i + PRESSURE], 0);

  const kept = pointsOn(sides, 0, whole.size - 1);
  const sources = [...new Set(kept.map((i) => labels[i]))];
  transfer(out, whole);
  out.size = kept.length;
  out.count = sources.length;
  kept.forEach((from, i) => {
    out.points.set(points.subarray(ROW * from, ROW * (from + 1)), ROW * i);
    out.points[ROW * i + S_A] -= sides[0].from;
    out.points[ROW * i + S_B] -= sides[1].from;
    out.labels[i] = sources.indexOf(labels[from]);
  });

  sources.forEach((label, index) => {
    const source = whole.regions[label];
    const parts = all.map((each) => pointsOn(each, source.first, source.last).filter((i) => labels[i] === label));
    const loaded = parts.map((part) =>
      part.filter((i) => (source.normalForce > 0 ? points[ROW * i + PRESSURE] > 0 : i === source.closest)),
    );
    const largest = loaded.reduce((best, part) => (part.length > best.length ? part : best));
    const own = loaded[all.indexOf(sides)];
    const region = new Region();
    transfer(region, source);
    if (own !== largest) Object.assign(region, { id: 0, sliding: false, travel: 0 });
    const portion = source.normalForce > 0 ? loadOf(own) / loadOf(loaded.flat()) : 0;
    region.normalForce *= portion;
    scale(region.force, region.force, portion);
    enclose(region, out, index);
    out.regions[index] = region;
    out.frontier[index] = Math.max(region.highA, index > 0 ? out.frontier[index - 1] : 0);
  });
}

function holds({ from, to }: Stretch, s: number): boolean {
  return s >= from && s < to;
}

/** Fits a region's ranges to its points. */
function enclose(region: Region, { points, labels, size }: RegionSet, label: number): void {
  region.first = region.closest = labels.indexOf(label);
  region.last = labels.lastIndexOf(label, size - 1);
  region.lowA = points[ROW * region.first + S_A];
  region.highA = points[ROW * region.last + S_A];
  region.lowB = region.highB = points[ROW * region.first + S_B];
  for (let i = region.first; i <= region.last; i++) {
    if (labels[i] !== label) continue;
    region.lowB = Math.min(region.lowB, points[ROW * i + S_B]);
    region.highB = Math.max(region.highB, points[ROW * i + S_B]);
    if (points[ROW * i + GAP] < points[ROW * region.closest + GAP]) region.closest = i;
  }
  region.gap = points[ROW * region.closest + GAP];
}
