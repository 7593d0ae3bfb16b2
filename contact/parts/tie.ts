import type { Strand } from './strand.ts';

/** A stretch of a strand about an arc length. */
export interface TiedEnd {
  readonly strand: Strand;
  readonly s: number;
  /** How far it reaches back, and on. */
  readonly reach: Float64Array;
}

/** Two stretches that a joint makes overlap, and that therefore do not touch each other. */
export type Tie = readonly [TiedEnd, TiedEnd];

/** Whether a tie comes within the given distances of two arc lengths. */
export function isTiedNear(a: Strand, sa: number, nearA: number, b: Strand, sb: number, nearB: number): boolean {
  for (const [first, second] of a.ties) {
    if (covers(first, a, sa, nearA) && covers(second, b, sb, nearB)) return true;
    if (covers(second, a, sa, nearA) && covers(first, b, sb, nearB)) return true;
  }
  return false;
}

function covers({ strand, s, reach }: TiedEnd, other: Strand, at: number, near: number): boolean {
  return strand === other && at + near > s - reach[0] && at - near < s + reach[1];
}
