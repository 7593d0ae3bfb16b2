/** Finds a beam that has been laid in a bore too small for it. No contact could free it. */
import { MaterialPoint } from '../../beams/material-point.ts';
import { quaternion, rotate, unrotate } from '../../math/so3.ts';
import { dot, norm, set, subtract, vector } from '../../math/vector.ts';
import { project } from '../geometry/projection.ts';
import type { Strand } from '../parts/strand.ts';
import { NEAR } from '../regions/touch.ts';
import { BOX, boxesOverlap, emptyBox } from '../search/box.ts';
import { BoxTree } from '../search/box-tree.ts';
import { boreOf, fitsAsTurned, fitsIn } from './fit.ts';

/** Beams lie along each other within the angle of this cosine, 26°. Others cross, and are eased apart. */
const ALONG = 0.9;

const onWire = new MaterialPoint();
const onTube = new MaterialPoint();
const box = new Float64Array(BOX);
const frame = quaternion();
const wireFrame = quaternion();
const offset = vector();

export interface Misfit {
  readonly wire: Strand;
  readonly tube: Strand;
  /** Where along the wire. */
  readonly s: number;
  /** Whether it would fit if it were turned about its axis. */
  readonly couldFit: boolean;
}

export function findMisfit(one: Strand, other: Strand): Misfit | undefined {
  if (one === other || (one.fixed && other.fixed) || !(boreOf(one.contour) || boreOf(other.contour))) return undefined;
  const [wide, narrow] = one.extent > other.extent ? [one, other] : [other, one];
  if (!fitsIn(narrow.contour, wide.contour)) return findInBore(narrow, wide, false) ?? findInBore(wide, narrow, false);
  return narrow.round || wide.round ? undefined : findInBore(narrow, wide, true);
}

function findInBore(wire: Strand, tube: Strand, couldFit: boolean): Misfit | undefined {
  if (!boreOf(tube.contour) || !boxesOverlap(boxOf(wire), 0, boxOf(tube), 0)) return undefined;
  const tree = new BoxTree(tube.model.elements);
  for (let element = 0; element < tube.model.elements; element++) {
    emptyBox(tree.boxes, BOX * element);
    tube.current.enclose(tree.boxes, BOX * element, element, tube.extent);
  }
  tree.update();
  let misfit: Misfit | undefined;
  for (let element = 0; element < wire.model.elements && !misfit; element++) {
    const samples = Math.ceil((2 * wire.lengthOf(element)) / tube.longest);
    emptyBox(box, 0);
    wire.current.enclose(box, 0, element, 0);
    tree.query(
      (boxes, at) => boxesOverlap(boxes, at, box, 0),
      (around) => {
        for (let i = 0; i <= samples && !misfit; i++) {
          wire.model.locate(Object.assign(onWire, { element, xi: i / samples }));
          if (!liesInBore(tube, around) || (couldFit && fitsAsTurned(wire.contour, turnOf(wire), tube.contour)))
            continue;
          misfit = { wire, tube, couldFit, s: wire.arcLength(element, i / samples) };
        }
      },
    );
  }
  return misfit;
}

function boxOf({ current, model, extent }: Strand): Float64Array {
  const whole = new Float64Array(BOX);
  emptyBox(whole, 0);
  for (let element = 0; element < model.elements; element++) current.enclose(whole, 0, element, extent);
  return whole;
}

/** Whether `onWire` is in the bore of an element, and runs along it. Beams that meet end to end are not. */
function liesInBore(tube: Strand, element: number): boolean {
  const bore = boreOf(tube.contour);
  if (!bore || project(onTube, tube, element, onWire.position) !== 0) return false;
  const s = tube.arcLength(element, onTube.xi);
  if (Math.min(s, tube.length - s) < NEAR * Math.min(tube.radius, tube.length)) return false;
  if (Math.abs(dot(onWire.tangent, onTube.tangent)) < ALONG * norm(onWire.tangent) * norm(onTube.tangent)) return false;
  tube.model.frame(frame, onTube);
  unrotate(offset, frame, subtract(offset, onWire.position, onTube.position));
  return Math.hypot(offset[1] / bore[0], offset[2] / bore[1]) < 1;
}

/** After `liesInBore`: the turn of the wire's section against the tube's. An oval bore looks the same from both ends. */
function turnOf(wire: Strand): number {
  wire.model.frame(wireFrame, onWire);
  unrotate(offset, frame, rotate(offset, wireFrame, set(offset, 0, 1, 0)));
  return Math.sign(dot(onWire.tangent, onTube.tangent)) * Math.atan2(offset[2], offset[1]);
}
