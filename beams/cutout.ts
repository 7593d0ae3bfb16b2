import { gaussLegendre } from '../math/quadrature.ts';
import { MaterialPoint } from './material-point.ts';

/** One polynomial along an element, given by its values at a few places. */
export interface StrainField {
  /** Where those values are among the element's strains, and their ξ. */
  readonly slots: readonly number[];
  readonly stations: readonly number[];
}

/** In longest elements: what a cut leaves of an element is a sliver below the first, and none grows past the second. */
const SLIVER = 1 / 3;
const LONGEST = 1.001;
/** A cut this near a node, as a share of the beam's length, is at the node. */
const ROUNDING = 1e-14;

/** The element in which an arc length lies. A node belongs to the element that follows it. */
export function elementAt(knots: Float64Array, s: number): number {
  let low = 0;
  let high = knots.length - 2;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (knots[middle] <= s) low = middle;
    else high = middle - 1;
  }
  return low;
}

/**
 * The mesh of the piece before or after a cut. It keeps all nodes but the one nearest the cut, if that would leave a
 * sliver. No element grows, since contact goes by the longest.
 */
export function cutoutBeside(whole: Float64Array, s: number, side: 'before' | 'after'): Cutout {
  const longest = whole.reduce((most, knot, node) => Math.max(most, knot - whole[Math.max(node - 1, 0)]), 0);
  // From the far end to the cut.
  const places = [...(side === 'before' ? whole.filter((x) => x < s) : whole.filter((x) => x > s).reverse())];
  const last = places.length - 1;
  if (last > 0 && Math.abs(s - places[last]) < SLIVER * longest) {
    if (Math.abs(s - places[last - 1]) <= LONGEST * longest) places.pop();
    else places[last] = (places[last - 1] + s) / 2;
  }
  places.push(s);
  return new Cutout(whole, side === 'after' ? places.reverse() : places);
}

/** A new mesh on a piece of a beam, or on all of it, and how it lies on that of the whole beam. */
export class Cutout {
  /** Where the piece starts on the whole beam. */
  readonly from: number;
  /** [nodes] each: the arc length on the piece, and the whole beam's node that it is, or −1 for a new one. */
  readonly knots: Float64Array;
  readonly nodes: Int32Array;
  private readonly whole: Float64Array;

  /** `places` are the new nodes' arc lengths on the whole beam, in rising order. */
  constructor(whole: Float64Array, places: ArrayLike<number>) {
    const rounding = ROUNDING * whole[whole.length - 1];
    this.whole = whole;
    this.from = places[0];
    this.knots = Float64Array.from(places, (place) => place - this.from);
    this.nodes = Int32Array.from(places, (place) => {
      const nearest = elementAt(whole, place + rounding);
      return [nearest, nearest + 1].find((node) => Math.abs(whole[node] - place) <= rounding) ?? -1;
    });
  }

  get elements(): number {
    return this.knots.length - 1;
  }

  /** The whole beam's element that one of the piece's is, or −1 for a new one. */
  sourceOf(element: number): number {
    const { nodes } = this;
    return nodes[element] >= 0 && nodes[element + 1] === nodes[element] + 1 ? nodes[element] : -1;
  }

  /** The whole beam's material point at a node of the piece, or some way along the element that follows it. */
  pointAt(node: number, xi = 0): MaterialPoint {
    const { whole, knots } = this;
    const s = this.from + knots[node] + (xi > 0 ? xi * (knots[node + 1] - knots[node]) : 0);
    const point = new MaterialPoint();
    point.element = elementAt(whole, s);
    point.xi = (s - whole[point.element]) / (whole[point.element + 1] - whole[point.element]);
    return point;
  }

  /**
   * Carries values over that come `stride` to an element. A new element takes the nearest polynomial in the mean
   * square, which keeps the mean, and cannot add to the energy of a strain.
   */
  project(out: Float64Array, values: Float64Array, stride: number, fields: readonly StrainField[]): void {
    for (let element = 0; element < this.elements; element++) {
      const source = this.sourceOf(element);
      const into = out.subarray(stride * element, stride * (element + 1));
      if (source >= 0) into.set(values.subarray(stride * source, stride * (source + 1)));
      else this.projectOn(into.fill(0), element, values, fields);
    }
  }

  private projectOn(out: Float64Array, element: number, values: Float64Array, fields: readonly StrainField[]): void {
    const { whole, knots } = this;
    const { points, weights } = gaussLegendre(3);
    const start = this.from + knots[element];
    const length = knots[element + 1] - knots[element];
    for (let source = elementAt(whole, start); source < whole.length - 1 && whole[source] < start + length; source++) {
      const low = Math.max(0, (whole[source] - start) / length);
      const high = Math.min(1, (whole[source + 1] - start) / length);
      points.forEach((point, k) => {
        const xi = low + point * (high - low);
        const sourceXi = (start + xi * length - whole[source]) / (whole[source + 1] - whole[source]);
        for (const { slots, stations } of fields) {
          const value = slots.reduce(
            (sum, slot, i) => sum + lagrange(stations, i, sourceXi) * values[out.length * source + slot],
            0,
          );
          slots.forEach((slot, i) => {
            out[slot] += weights[k] * (high - low) * value * kernel(slots.length, stations[i], xi);
          });
        }
      });
    }
  }
}

export function lagrange(stations: readonly number[], i: number, xi: number): number {
  return stations.reduce((product, at, j) => (j === i ? product : (product * (xi - at)) / (stations[i] - at)), 1);
}

/** Σ (2n + 1) Pₙ(x) Pₙ(y) over the first Legendre polynomials on 0 to 1, at most three. */
function kernel(terms: number, x: number, y: number): number {
  const [u, v] = [2 * x - 1, 2 * y - 1];
  return 1 + (terms > 1 ? 3 * u * v : 0) + (terms > 2 ? 1.25 * (3 * u * u - 1) * (3 * v * v - 1) : 0);
}
