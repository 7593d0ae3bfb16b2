/** Smooth section forces from those of the elements, by patch recovery (Zienkiewicz and Zhu 1992). */

import { elementAt } from '../../../beams/cutout.ts';
import { MaterialPoint } from '../../../beams/material-point.ts';
import { gaussLegendre } from '../../../math/quadrature.ts';

/** [axial, shear y, shear z, torsion, bending y, bending z] */
export const FORCES = 6;

/** The elements in a patch. */
const PATCH = 3;
/** Fewer Gauss points could agree by symmetry alone. */
export const FEWEST_POINTS = 3;
/** A break this near a node, as a share of its element, is at the node. */
const AT_NODE = 1e-3;

/** Writes the forces at an arc length. */
export type Field = (out: Float64Array, s: number) => Float64Array;

/** A beam's section forces, known at the Gauss points of its elements, where they are an order more accurate. */
export class Recovery {
  private readonly knots: Float64Array;
  private readonly points: number;
  /** [elements][points] and [elements][points][FORCES] */
  private readonly places: Float64Array;
  private readonly forces: Float64Array;
  /** Where the forces may jump or kink, in rising order and with both ends. */
  private readonly breaks: Float64Array;

  constructor(
    knots: Float64Array,
    points: number,
    breaks: readonly number[],
    read: (out: Float64Array, point: MaterialPoint) => void,
  ) {
    const stations = gaussLegendre(points).points;
    const point = new MaterialPoint();
    this.knots = knots;
    this.points = points;
    this.places = new Float64Array((knots.length - 1) * points);
    this.forces = new Float64Array(FORCES * this.places.length);
    for (let i = 0; i < this.places.length; i++) {
      const element = Math.floor(i / points);
      const xi = stations[i % points];
      this.places[i] = knots[element] + xi * (knots[element + 1] - knots[element]);
      read(this.forces.subarray(FORCES * i, FORCES * (i + 1)), Object.assign(point, { element, xi }));
    }
    const ends = [0, knots[knots.length - 1]];
    this.breaks = Float64Array.from(new Set([...ends, ...breaks.map((s) => snap(knots, s))])).sort();
  }

  /** The forces that an element itself has. */
  own(element: number): Field {
    return this.fit(element, element + 1, this.points - 1);
  }

  /**
   * The parts of an element between breaks, each with a polynomial of one degree more than the element's own. That is
   * fitted to the nearest elements on the same side of every break, or across them if there are too few.
   */
  *recovered(element: number): Generator<{ from: number; to: number; field: Field }> {
    const { knots, breaks } = this;
    for (let span = elementAt(breaks, knots[element]); breaks[span] < knots[element + 1]; span++) {
      const [start, stop] = [breaks[span], breaks[span + 1]];
      let low = elementAt(knots, start);
      let high = elementAt(knots, stop);
      if (knots[low] < start) low++;
      if (knots[high + 1] === stop) high++;
      if ((high - low) * this.points < FEWEST_POINTS) [low, high] = [0, knots.length - 1];
      const first = Math.max(low, Math.min(element - 1, high - PATCH));
      const field = this.fit(first, Math.min(first + PATCH, high), this.points);
      yield { from: Math.max(start, knots[element]), to: Math.min(stop, knots[element + 1]), field };
    }
  }

  /** The fits to every patch that holds an element, for a field whose breaks are not known. */
  around(element: number): Field[] {
    const elements = this.knots.length - 1;
    return Array.from({ length: PATCH }, (_, back) => {
      const first = Math.max(0, Math.min(element - back, elements - PATCH));
      return this.fit(first, Math.min(first + PATCH, elements), this.points);
    });
  }

  /** The least-squares polynomial through the elements from `first` up to `end`, by Forsythe's orthogonal recurrence. */
  private fit(first: number, end: number, degree: number): Field {
    const places = [...this.places.subarray(this.points * first, this.points * end)];
    const forces = this.forces.subarray(FORCES * this.points * first);
    const terms: { basis: (s: number) => number; square: number; amounts: Float64Array }[] = [];
    let basis = (_s: number): number => 1;
    for (let n = 0; n <= Math.min(degree, places.length - 1); n++) {
      const values = places.map(basis);
      const square = values.reduce((sum, value) => sum + value ** 2, 0);
      const amounts = new Float64Array(FORCES).map(
        (_, k) => values.reduce((sum, value, i) => sum + value * forces[FORCES * i + k], 0) / square,
      );
      const centre = values.reduce((sum, value, i) => sum + places[i] * value ** 2, 0) / square;
      const [before, last] = [terms.at(-1), basis];
      terms.push({ basis, square, amounts });
      basis = (s) => (s - centre) * last(s) - (before ? (square / before.square) * before.basis(s) : 0);
    }
    return (out, s) => {
      out.fill(0);
      for (const term of terms) {
        const value = term.basis(s);
        for (let k = 0; k < FORCES; k++) out[k] += value * term.amounts[k];
      }
      return out;
    };
  }
}

function snap(knots: Float64Array, s: number): number {
  const element = elementAt(knots, s);
  const xi = (s - knots[element]) / (knots[element + 1] - knots[element]);
  return xi < AT_NODE ? knots[element] : xi > 1 - AT_NODE ? knots[element + 1] : s;
}
