import type { Beam } from 'hawser';
import type { ErrorEstimate } from 'hawser/analysis';

/** Parts of an element in the midpoint rule. */
const PARTS = 64;

/**
 * The true relative error of planar bending in the energy norm, for beams of one stiffness whose exact moments are
 * known. An `se3` element has one moment, which `forcesAt` gives at its middle.
 */
export function trueError({ beams }: ErrorEstimate, model: string, exact: (beam: Beam, s: number) => number): number {
  let [error, norm] = [0, 0];
  for (const { beam, nodes } of beams) {
    for (let element = 0; element + 1 < nodes.length; element++) {
      const length = nodes[element + 1] - nodes[element];
      for (let part = 0.5; part < PARTS; part++) {
        const s = nodes[element] + (length * part) / PARTS;
        const moment = beam.forcesAt(model === 'se3' ? nodes[element] + length / 2 : s).bending[1];
        error += length * (moment - exact(beam, s)) ** 2;
        norm += length * exact(beam, s) ** 2;
      }
    }
  }
  return Math.sqrt(error / norm);
}

/** The sagging moment in a simply supported beam of length 1, under a unit force at `at`. */
export const underPointForce = (at: number, s: number): number => Math.min(s * (1 - at), at * (1 - s));
