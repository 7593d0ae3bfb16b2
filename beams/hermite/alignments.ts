import type { Alignments } from '../fold-barrier.ts';

/** The legs in terms of an element's two positions and two tangents. The middle one is 3 chord / L − x′(0) − x′(1). */
const middleLeg = Float64Array.of(0, -1, 0, -1);
const outerLegs = [Float64Array.of(0, 1, 0, 0), Float64Array.of(0, 0, 0, 1)];

/**
 * x′ is a blend of the three legs of the cubic's Bézier polygon. These are the outer legs, each dotted with the middle
 * one and then with itself. While they are positive, x′ stays in one half-space: it neither vanishes nor points
 * against itself.
 */
export class TangentAlignments implements Alignments {
  readonly count = 4;
  /** An even turn of about 2.5 rad, or an even compression of 29%. */
  readonly onset = 0.5;
  private readonly coordinates: Float64Array;
  private readonly lengths: Float64Array;
  private readonly nodeSize: number;

  constructor(coordinates: Float64Array, lengths: Float64Array, nodeSize: number) {
    this.coordinates = coordinates;
    this.lengths = lengths;
    this.nodeSize = nodeSize;
  }

  measure(out: Float64Array, element: number): void {
    const { coordinates, nodeSize } = this;
    const byChord = 3 / this.lengths[element];
    out[0] = out[1] = out[2] = out[3] = 0;
    for (let i = 0, at = element * nodeSize; i < 3; i++, at++) {
      const first = coordinates[at + 3];
      const last = coordinates[at + nodeSize + 3];
      const middle = byChord * (coordinates[at + nodeSize] - coordinates[at]) - (first + last);
      out[0] += first * middle;
      out[1] += last * middle;
      out[2] += first * first;
      out[3] += last * last;
    }
  }

  differentiate(gradient: Float64Array, matrix: Float64Array, element: number, which: number, weight: number): void {
    const { coordinates, nodeSize } = this;
    const first = element * nodeSize;
    const side = which & 1;
    const shares = which < 2 ? middleLeg : outerLegs[side];
    middleLeg[2] = 3 / this.lengths[element];
    middleLeg[0] = -middleLeg[2];
    for (let k = 0; k < 4; k++) {
      for (let i = 0; i < 3; i++) {
        const own = side * nodeSize + 3 + i;
        const other = (k >> 1) * nodeSize + 3 * (k & 1) + i;
        gradient[own] += shares[k] * coordinates[first + other];
        gradient[other] += shares[k] * coordinates[first + own];
        const entry = 2 * nodeSize * Math.max(own, other) + Math.min(own, other);
        matrix[entry] += (own === other ? 2 : 1) * weight * shares[k];
      }
    }
  }
}
