/** Axis-aligned boxes in flat arrays. */
import type { Vector } from '../../math/vector.ts';

/** Numbers in one box: least x, y, z, then greatest x, y, z. */
export const BOX = 6;

export function emptyBox(boxes: Float64Array, at: number): void {
  for (let i = at; i < at + 3; i++) {
    boxes[i] = Number.POSITIVE_INFINITY;
    boxes[i + 3] = Number.NEGATIVE_INFINITY;
  }
}

/** Grows a's box to hold b's. */
export function growBox(a: Float64Array, atA: number, b: Float64Array, atB: number): void {
  for (let i = 0; i < 3; i++) {
    if (b[atB + i] < a[atA + i]) a[atA + i] = b[atB + i];
    if (b[atB + i + 3] > a[atA + i + 3]) a[atA + i + 3] = b[atB + i + 3];
  }
}

/** Grows a box to hold the point at `atPoint`. */
export function includePoint(boxes: Float64Array, at: number, points: Float64Array, atPoint: number): void {
  for (let i = 0; i < 3; i++) {
    boxes[at + i] = Math.min(boxes[at + i], points[atPoint + i]);
    boxes[at + i + 3] = Math.max(boxes[at + i + 3], points[atPoint + i]);
  }
}

export function distanceToBox(boxes: Float64Array, at: number, x: Vector): number {
  let squared = 0;
  for (let i = 0; i < 3; i++) squared += Math.max(0, boxes[at + i] - x[i], x[i] - boxes[at + i + 3]) ** 2;
  return Math.sqrt(squared);
}

export function padBox(boxes: Float64Array, at: number, room: number): void {
  for (let i = at; i < at + 3; i++) {
    boxes[i] -= room;
    boxes[i + 3] += room;
  }
}

export function boxesOverlap(a: Float64Array, atA: number, b: Float64Array, atB: number): boolean {
  return (
    a[atA] <= b[atB + 3] &&
    b[atB] <= a[atA + 3] &&
    a[atA + 1] <= b[atB + 4] &&
    b[atB + 1] <= a[atA + 4] &&
    a[atA + 2] <= b[atB + 5] &&
    b[atB + 2] <= a[atA + 5]
  );
}

export function boxHolds(outer: Float64Array, atOuter: number, inner: Float64Array, atInner: number): boolean {
  for (let i = 0; i < 3; i++) {
    if (inner[atInner + i] < outer[atOuter + i] || inner[atInner + i + 3] > outer[atOuter + i + 3]) return false;
  }
  return true;
}
