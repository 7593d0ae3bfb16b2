import { MAX_ELEMENT_SIZE } from './material-point.ts';
import type { Assembly, BeamSpec } from './model.ts';

/** Numbers that are 1 in a straight element at rest, and fall as it nears a shape that its theory cannot describe. */
export interface Alignments {
  /** How many an element has. */
  readonly count: number;
  /** The value below which the barrier acts. */
  readonly onset: number;
  measure(out: Float64Array, element: number): void;
  /** Writes the gradient by the element's unknowns, and adds `weight` times the Hessian to the matrix's lower triangle. */
  differentiate(gradient: Float64Array, matrix: Float64Array, element: number, which: number, weight: number): void;
}

/** How far an alignment falls from the onset to the wall. */
const WIDTH = 0.5;
/** From this depth on the energy is a parabola, so that an iterate beyond the wall finds its way back. */
const DEEPEST = 0.9;
/** The energy's scale as a share of EA L. Bending stiffness would be too little in a rope. */
const STRENGTH = 0.1;

/** The alignments of the element last measured. */
const measured = new Float64Array(4);
const gradient = new Float64Array(MAX_ELEMENT_SIZE);
const matrix = new Float64Array(MAX_ELEMENT_SIZE ** 2);
/** The energy's shape at some depth, and its first two derivatives. */
const shape = new Float64Array(3);

/**
 * A linear material lets an element be folded or crushed at finite energy, and there its strains are singular. This
 * adds an energy that goes as d³ / (1 − d), where the depth d runs from 0 at the onset to 1 at the wall.
 * Short of the onset it adds nothing.
 */
export class FoldBarrier {
  private readonly alignments: Alignments;
  /** [elements][count] */
  private readonly onsets: Float64Array;
  /** [elements] */
  private readonly scales: Float64Array;
  private readonly elementSize: number;

  /** An element that starts beyond the onset is only kept from going further, or a stiff rope would jump. */
  constructor(alignments: Alignments, { stiffness }: BeamSpec, lengths: Float64Array, elementSize: number) {
    const { count, onset } = alignments;
    this.alignments = alignments;
    this.elementSize = elementSize;
    this.scales = lengths.map((length) => STRENGTH * stiffness.axial * length);
    this.onsets = new Float64Array(count * lengths.length).map((_, at) => {
      alignments.measure(measured, Math.floor(at / count));
      return Math.min(onset, measured[at % count]);
    });
  }

  energy(): number {
    let sum = 0;
    this.scales.forEach((scale, element) => {
      this.alignments.measure(measured, element);
      for (let which = 0; which < this.alignments.count; which++)
        if (this.acts(element, which)) sum += scale * shape[0];
    });
    return sum;
  }

  /** For a beam whose unknowns start at the given offset and block. */
  addTo(assembly: Assembly, offset: number, block: number): void {
    const { elementSize, alignments } = this;
    const { count, onset } = alignments;
    for (let element = 0; element < this.scales.length; element++) {
      alignments.measure(measured, element);
      for (let which = 0; which < count; which++) {
        if (measured[which] < onset && this.acts(element, which))
          this.addOne(assembly, offset + (element * elementSize) / 2, block + element, element, which);
      }
    }
  }

  private addOne(assembly: Assembly, first: number, block: number, element: number, which: number): void {
    const { elementSize } = this;
    const slope = (-this.scales[element] * shape[1]) / WIDTH;
    const stiffness = (this.scales[element] * shape[2]) / WIDTH ** 2;
    gradient.fill(0);
    matrix.fill(0);
    this.alignments.differentiate(gradient, matrix, element, which, assembly.convex ? 0 : slope);
    for (let i = 0; i < elementSize; i++) {
      assembly.residual[first + i] += slope * gradient[i];
      for (let j = 0; j <= i; j++) matrix[i * elementSize + j] += stiffness * gradient[i] * gradient[j];
    }
    mirror(matrix, elementSize);
    assembly.tangent.addDense(block, 2, matrix);
  }

  /** Whether a measured alignment is past its onset. If so, it fills `shape`. */
  private acts(element: number, which: number): boolean {
    const { alignments } = this;
    const depth = (this.onsets[alignments.count * element + which] - measured[which]) / WIDTH;
    if (!(depth > 0)) return false;
    const d = Math.min(depth, DEEPEST);
    const beyond = depth - d;
    const steepness = 1 / (1 - d);
    const slope = d * d * (3 - 2 * d) * steepness ** 2;
    shape[2] = 2 * (steepness ** 3 - 1);
    shape[1] = slope + beyond * shape[2];
    shape[0] = d ** 3 * steepness + (beyond * (slope + shape[1])) / 2;
    return true;
  }
}

/** Copies the lower triangle onto the upper. */
function mirror(matrix: Float64Array, size: number): void {
  for (let row = 1; row < size; row++) {
    for (let column = 0; column < row; column++) matrix[column * size + row] = matrix[row * size + column];
  }
}
