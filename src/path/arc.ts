import { addScaled, norm, scale, set, subtract, type Vector, vector } from '../../math/vector.ts';

/** One smooth piece of a path: the Chebyshev series x(t) = Σ cₖ Tₖ(t) for t in [−1, 1]. */
export class Arc {
  readonly coefficients: readonly Vector[];
  readonly #slopes: readonly Vector[];

  constructor(coefficients: readonly Vector[]) {
    this.coefficients = coefficients;
    this.#slopes = differentiate(coefficients);
  }

  point(out: Vector, t: number): Vector {
    return sum(out, this.coefficients, t);
  }

  /** dx/dt */
  slope(out: Vector, t: number): Vector {
    return sum(out, this.#slopes, t);
  }
}

/** The series through points taken at t = −cos(π j / degree). */
export function interpolate(points: readonly Vector[]): Vector[] {
  const degree = points.length - 1;
  const halveEnds = (i: number): number => (i === 0 || i === degree ? 0.5 : 1);
  // Summing offsets keeps a distant origin out of the higher terms.
  const offsets = points.map((point) => subtract(vector(), point, points[0]));
  return points.map((_, k) => {
    const term = vector();
    for (let j = 1; j <= degree; j++) {
      addScaled(
        term,
        term,
        offsets[j],
        halveEnds(j) * Math.cos((Math.PI * ((k * (degree - j)) % (2 * degree))) / degree),
      );
    }
    scale(term, term, (2 * halveEnds(k)) / degree);
    return k === 0 ? addScaled(term, term, points[0], 1) : term;
  });
}

/** The cubic with the given ends, and the given slopes by a parameter that runs from 0 to 1. */
export function hermiteArc(from: Vector, fromSlope: Vector, to: Vector, toSlope: Vector): Arc {
  const each = (term: (half: number, bend: number, twist: number, i: number) => number): Vector =>
    vector().map((_, i) => {
      const chord = to[i] - from[i];
      return term(chord / 2, (toSlope[i] - fromSlope[i]) / 16, (toSlope[i] + fromSlope[i] - 2 * chord) / 32, i);
    });
  return new Arc([
    each((half, bend, _, i) => from[i] + half - bend),
    each((half, _, twist) => half - twist),
    each((_, bend) => bend),
    each((_, __, twist) => twist),
  ]);
}

export function straightArc(from: Vector, to: Vector): Arc {
  return new Arc(interpolate([from, to]));
}

/** Drops the trailing terms below `noise`, which differentiation would amplify. */
export function trim(coefficients: readonly Vector[], noise: number): Vector[] {
  return coefficients.slice(
    0,
    1 +
      Math.max(
        0,
        coefficients.findLastIndex((term) => norm(term) > noise),
      ),
  );
}

/** c′ₖ₋₁ = c′ₖ₊₁ + 2k cₖ, with c′₀ halved. */
function differentiate(coefficients: readonly Vector[]): Vector[] {
  const slopes = Array.from({ length: coefficients.length + 1 }, () => vector());
  for (let k = coefficients.length - 1; k > 0; k--) addScaled(slopes[k - 1], slopes[k + 1], coefficients[k], 2 * k);
  scale(slopes[0], slopes[0], 0.5);
  return slopes.slice(0, -2);
}

function sum(out: Vector, coefficients: readonly Vector[], t: number): Vector {
  set(out, 0, 0, 0);
  let previous = t;
  let basis = 1;
  for (const term of coefficients) {
    addScaled(out, out, term, basis);
    const next = 2 * t * basis - previous;
    previous = basis;
    basis = next;
  }
  return out;
}
