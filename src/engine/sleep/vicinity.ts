/** Cheap and generous answers to whether a part may touch a member that stands still. */

import { Proximity } from '../../../contact/geometry/proximity.ts';
import type { Solid } from '../../../contact/parts/solid.ts';
import type { Strand } from '../../../contact/parts/strand.ts';
import { BOX, boxesOverlap, emptyBox } from '../../../contact/search/box.ts';
import { norm, vector } from '../../../math/vector.ts';

/** An obstacle's path may bow from the straight way through a step, and so reach this much further. */
const BOW = 1.25;

const box = new Float64Array(BOX);
const otherBox = new Float64Array(BOX);
const diagonal = vector();
const measured = new Proximity();

/** Writes a box around elements `from` up to `to`, with a radius and `range` to spare. */
function enclose(out: Float64Array, strand: Strand, from: number, to: number, range: number): Float64Array {
  const { current, extent, radius } = strand;
  emptyBox(out, 0);
  for (let element = from; element < to; element++) {
    current.enclose(out, 0, element, extent + radius + range + current.error[element]);
  }
  return out;
}

/** Whether the box of some element passes a test, which is tried on runs of elements first. */
function someBox(strand: Strand, from: number, to: number, range: number, passes: () => boolean): boolean {
  enclose(box, strand, from, to, range);
  if (!passes()) return false;
  if (to - from === 1) return true;
  const middle = (from + to) >> 1;
  return someBox(strand, from, middle, range, passes) || someBox(strand, middle, to, range, passes);
}

export function isNearStrand(strand: Strand, other: Strand, range: number): boolean {
  const overlaps = (): boolean => boxesOverlap(box, 0, otherBox, 0);
  enclose(otherBox, other, 0, other.model.elements, 0);
  if (!someBox(strand, 0, strand.model.elements, range, overlaps)) return false;
  for (let element = 0; element < other.model.elements; element++) {
    enclose(otherBox, other, element, element + 1, 0);
    if (someBox(strand, 0, strand.model.elements, range, overlaps)) return true;
  }
  return false;
}

/** Anywhere on the solid's way from its `start` to its `end`. */
export function isNearSolid(strand: Strand, solid: Solid, range: number): boolean {
  const centre = measured.a.position;
  return someBox(strand, 0, strand.model.elements, range, () => {
    for (let axis = 0; axis < 3; axis++) {
      centre[axis] = (box[axis] + box[axis + 3]) / 2;
      diagonal[axis] = box[axis + 3] - centre[axis];
    }
    const reach = norm(diagonal);
    solid.measure(measured, solid.shape, centre);
    return measured.distance <= reach + BOW * solid.travel(centre, reach);
  });
}
