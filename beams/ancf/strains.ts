/**
 * With F = [r′ + y a′ + z b′, a, b], the Green strain at every point of a section follows from the dot products of
 * those five vectors. An element's strains are such products, each taken where it cannot lock: those with a
 * derivative at two Gauss points, and those within the section's plane at the three nodes.
 */

import { addScaled, cross, dot, scale, set, type Vector, vector } from '../../math/vector.ts';
import type { StrainField } from '../cutout.ts';
import { AXIS_Y, AXIS_Z, blend, ELEMENT_SIZE, NODE_SIZE, POSITION, shapeFunctions } from './shape.ts';

export const GAUSS_POINTS = [0.5 - 0.5 / Math.sqrt(3), 0.5 + 0.5 / Math.sqrt(3)];
export const NODES = [0, 0.5, 1];
/** Simpson's rule. */
export const NODE_WEIGHTS = [1 / 6, 2 / 3, 1 / 6];

/** r′, a′, b′, a and b. */
const [DR, DA, DB, A, B] = [0, 1, 2, 3, 4];
const FIELDS = [POSITION, AXIS_Y, AXIS_Z, AXIS_Y, AXIS_Z];

/** A vector's product with itself is halved. */
// biome-ignore format: a row for each kind of strain
const ALONG = [
  [DR, DR], [DR, DA], [DR, DB], [DA, DA], [DA, DB], [DB, DB], // Eₓₓ, by 1, y, z, y², y z and z²
  [DR, A], [DR, B], // the shears of the centreline
  [DA, A], [DB, B], [DA, B], [DB, A], // how the shears vary over the section
];
// biome-ignore format: as above
const ACROSS = [[A, A], [B, B], [A, B]];

/** Where each kind starts among the strains of a Gauss point, and how many those are. */
export const SHEAR = 6;
export const SHEAR_SLOPE = 8;
export const PER_GAUSS_POINT = 12;
/** Where the nodes' strains start, three for each, and how many an element has in all. */
export const IN_PLANE = 24;
export const STRAINS = 33;

/** One of the five vectors at one place: the field that it is of, and the nodes' weights in it. */
interface Factor {
  readonly field: number;
  readonly weights: Vector;
  readonly value: Vector;
}

interface Product {
  readonly left: Factor;
  readonly right: Factor;
  readonly half: number;
}

/** Whether a strain is of stretch or shear, which are stiff in a slender beam, rather than of bending or twist. */
export function isStiff(strain: number): boolean {
  const kind = strain % PER_GAUSS_POINT;
  return strain >= IN_PLANE || kind === 0 || (kind >= SHEAR && kind < SHEAR_SLOPE);
}

/** The share of its element's length for which a strain stands. */
export function shareOf(strain: number): number {
  return strain < IN_PLANE ? 0.5 : NODE_WEIGHTS[Math.floor((strain - IN_PLANE) / 3)];
}

export function strainFields(): StrainField[] {
  return [
    ...ALONG.map((_, i) => ({ slots: [i, PER_GAUSS_POINT + i], stations: GAUSS_POINTS })),
    ...ACROSS.map((_, i) => ({ slots: NODES.map((_, node) => IN_PLANE + 3 * node + i), stations: NODES })),
  ];
}

const pull = vector();

/** The strains of one element at a time. A load is the derivative of the energy of a unit length by a strain. */
export class ElementStrains {
  /** [STRAINS][ELEMENT_SIZE] the derivative by the unknowns, as of the last `differentiate`. */
  readonly rows: Float64Array = new Float64Array(STRAINS * ELEMENT_SIZE);
  /** For each Gauss point and then each node. */
  private readonly factors: Factor[][];
  private readonly products: Product[];

  constructor() {
    this.factors = [...GAUSS_POINTS, ...NODES].map((xi) =>
      FIELDS.map((field) => ({ field, weights: shapeFunctions(vector(), xi, 0, 1), value: vector() })),
    );
    this.products = this.factors.flatMap((factors, place) =>
      (place < 2 ? ALONG : ACROSS).map(([i, j]) => ({ left: factors[i], right: factors[j], half: i === j ? 0.5 : 1 })),
    );
  }

  /** Takes in the element whose unknowns start at `at`. */
  open(values: Float64Array, at: number, length: number): this {
    for (let place = 0; place < this.factors.length; place++) {
      for (let i = place < 2 ? DR : A; i <= B; i++) {
        const { field, weights, value } = this.factors[place][i];
        if (i < A) shapeFunctions(weights, GAUSS_POINTS[place], 1, length);
        blend(value, weights, values, at + field);
      }
    }
    return this;
  }

  /** Writes the products, times a number, from `at` on. */
  measure(out: Float64Array, at: number, factor: number): void {
    for (let i = 0; i < STRAINS; i++) {
      const { left, right, half } = this.products[i];
      out[at + i] = factor * half * dot(left.value, right.value);
    }
  }

  differentiate(): Float64Array {
    const { rows } = this;
    rows.fill(0);
    for (let i = 0; i < STRAINS; i++) {
      const { left, right, half } = this.products[i];
      for (let node = 0, at = i * ELEMENT_SIZE; node < 3; node++, at += NODE_SIZE) {
        for (let k = 0; k < 3; k++) {
          rows[at + left.field + k] += half * left.weights[node] * right.value[k];
          rows[at + right.field + k] += half * right.weights[node] * left.value[k];
        }
      }
    }
    return rows;
  }

  /** Adds the Hessian of loads · strains. If `convex`, only the part that squares under tension give. */
  addGeometry(out: Float64Array, loads: Float64Array, at: number, convex: boolean): void {
    for (let i = 0; i < STRAINS; i++) {
      const { left, right, half } = this.products[i];
      const load = half * loads[at + i];
      if (convex && (left !== right || load < 0 || !isStiff(i))) continue;
      for (let m = 0; m < 3; m++) {
        for (let n = 0; n < 3; n++) {
          const entry = load * left.weights[m] * right.weights[n];
          const row = NODE_SIZE * m + left.field;
          const column = NODE_SIZE * n + right.field;
          for (let k = 0; entry !== 0 && k < 3; k++) {
            out[(row + k) * ELEMENT_SIZE + column + k] += entry;
            out[(column + k) * ELEMENT_SIZE + row + k] += entry;
          }
        }
      }
    }
  }

  /** The force ∂W/∂r′ and the moment a × ∂W/∂a′ + b × ∂W/∂b′ that the section at a Gauss point passes on. */
  resultants(force: Vector, moment: Vector, point: number, loads: Float64Array, at: number): void {
    const factors = this.factors[point];
    this.pullOn(force, point, DR, loads, at);
    cross(moment, factors[A].value, this.pullOn(pull, point, DA, loads, at));
    addScaled(moment, moment, cross(pull, factors[B].value, this.pullOn(pull, point, DB, loads, at)), 1);
  }

  private pullOn(out: Vector, point: number, which: number, loads: Float64Array, at: number): Vector {
    const factor = this.factors[point][which];
    set(out, 0, 0, 0);
    for (let i = point * PER_GAUSS_POINT; i < (point + 1) * PER_GAUSS_POINT; i++) {
      const { left, right } = this.products[i];
      if (left === factor || right === factor)
        addScaled(out, out, (left === factor ? right : left).value, loads[at + i]);
    }
    return scale(out, out, 1 / shareOf(0));
  }
}
