import type { Vector } from '../../math/vector.ts';
import { profileOf, type Row } from './profile.ts';
import { PRESSURE, type RegionSet, ROW, S_A, S_B } from './region-set.ts';

type Triple = readonly [number, number, number];

/** A contact at one time. It shares nothing with the tracker. */
export interface RegionReport {
  readonly id: number;
  /** Part ids. */
  readonly a: number;
  readonly b: number;
  readonly position: Triple;
  readonly normal: Triple;
  readonly force: Triple;
  readonly normalForce: number;
  readonly penetration: number;
  readonly sliding: boolean;
  readonly rangeA: readonly [number, number];
  readonly rangeB?: readonly [number, number];
  profile(): Row[];
}

/** The ranges cover the points that carry force, not all that are near; without force, the closest one. */
export function reportRegion(set: RegionSet, index: number, a: number, b: number): RegionReport {
  const { points, labels } = set;
  const region = set.regions[index];
  const members: number[] = [];
  for (let i = region.first; i <= region.last; i++) if (labels[i] === index) members.push(i);
  const loaded = region.normalForce > 0 ? members.filter((i) => points[ROW * i + PRESSURE] > 0) : [region.closest];
  const profile = profileOf(set, members, loaded[0], loaded[loaded.length - 1]);

  return {
    id: region.id,
    a,
    b,
    position: triple(region.position),
    normal: triple(region.normal),
    force: triple(region.force),
    normalForce: region.normalForce,
    penetration: Math.max(0, -region.gap),
    sliding: region.sliding,
    rangeA: range(loaded.map((i) => points[ROW * i + S_A])),
    // An obstacle has no arc length, and so no bound on the reach along it.
    ...(set.reachB < Infinity && { rangeB: range(loaded.map((i) => points[ROW * i + S_B])) }),
    profile: () => profile.map((point) => ({ ...point })),
  };
}

function triple(vector: Vector): Triple {
  return Object.freeze([vector[0], vector[1], vector[2]] as const);
}

function range(values: readonly number[]): readonly [number, number] {
  return Object.freeze([values.reduce((x, y) => Math.min(x, y)), values.reduce((x, y) => Math.max(x, y))] as const);
}
