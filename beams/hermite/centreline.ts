/** What the Hermite theories share: the stretch, the curvature and the mass of a cubic (Meier et al. 2016, section 2). */

import { gaussLegendre } from '../../math/quadrature.ts';
import {
  add,
  blend,
  congruent,
  cross,
  dot,
  fromLowerBlocks,
  identity,
  type Matrix,
  matrixOf,
  norm,
  outer,
  plusTranspose,
  range,
  scale,
  skew,
  subtract,
  symmetric,
  triple,
  type Vector,
} from '../../math/traced/algebra.ts';
import { Operand } from '../../math/traced/kernel.ts';
import { max, over, type Real } from '../../math/traced/scalar.ts';
import { CHORD_SHARE, END_SHARE, STRAINS } from './element.ts';

/** ∫ Lᵢ Lⱼ dξ for the quadratic Lagrange polynomials, times 30. */
const QUADRATICS = [
  [4, 2, -1],
  [2, 16, 2],
  [-1, 2, 4],
];

/** The stretch is quadratic along an element, and the curvatures are taken at two Gauss points. */
export const OVERLAPS: number[][] = range(STRAINS, (i) =>
  range(STRAINS, (j) => (i < 3 && j < 3 ? QUADRATICS[i][j] / 30 : i === j ? 1 / 2 : 0)),
);

/** [4][4] ρA ∫ Nᵢ Nⱼ dξ, for an element of unit length. */
export const lineMass: Operand = new Operand(0);

/** The three tangents among an element's variables. */
export function tangentsIn(variables: Vector): Matrix {
  return range(3, (k) => triple(variables, 3 * k));
}

/** x′ at ξ = 0, ½ and 1 from an element's unknowns, or its changes from a correction. */
export function tangentsOf(unknowns: Vector, length: Real): Vector {
  const next = unknowns.length / 2;
  const chord = subtract(triple(unknowns, next), triple(unknowns, 0));
  const [first, last] = [triple(unknowns, 3), triple(unknowns, next + 3)];
  return [...first, ...add(scale(chord, over(CHORD_SHARE, length)), scale(add(first, last), END_SHARE)), ...last];
}

/** Turns a Hessian by two vectors, each a blend of the three tangents, into one by the tangents. */
export function byTangents(hessian: Matrix, first: Vector, second: Vector): Matrix {
  return congruent(
    hessian,
    matrixOf(9, (change) => [...blend(first, tangentsIn(change)), ...blend(second, tangentsIn(change))]),
  );
}

/** A place along an element. There x′ is quadratic, so it follows from the three tangents. */
export class Station {
  readonly xi: Real;
  readonly weights: Vector;
  readonly tangent: Vector;
  readonly stretch: Real;
  readonly inverseStretch: Real;
  readonly direction: Vector;

  constructor(xi: Real, tangents: Vector) {
    const [rest, centred] = [subtract(1, xi), subtract(scale(xi, 2), 1)];
    this.xi = xi;
    this.weights = [scale(rest, centred, -1), scale(xi, rest, 4), scale(xi, centred)];
    this.tangent = blend(this.weights, tangentsIn(tangents));
    this.stretch = norm(this.tangent);
    this.inverseStretch = over(1, this.stretch);
    this.direction = scale(this.tangent, this.inverseStretch);
  }
}

/**
 * The curvature vector κ = a × b / (L |a|²) at a Gauss point, with a = x′ and b = da/dξ (eq. 1). It is written with
 * u = a / |a|² and v = b / (L |a|²).
 */
export class Bend {
  readonly station: Station;
  /** b in terms of the three tangents. */
  readonly changeWeights: readonly number[];
  readonly curvature: Vector;
  private readonly u: Vector;
  private readonly v: Vector;
  private readonly inverseSquare: Real;
  private readonly inverseLength: Real;

  constructor(xi: number, tangents: Vector, length: Real) {
    this.station = new Station(xi, tangents);
    this.changeWeights = [4 * xi - 3, 4 - 8 * xi, 4 * xi - 1];
    const a = this.station.tangent;
    this.inverseSquare = over(1, dot(a, a));
    this.inverseLength = over(1, length);
    this.u = scale(a, this.inverseSquare);
    this.v = scale(blend(this.changeWeights, tangentsIn(tangents)), this.inverseSquare, this.inverseLength);
    this.curvature = cross(a, this.v);
  }

  /** δκ = δa × v + u × δb / L − 2 κ (u · δa) */
  change(variables: Vector): Vector {
    const { u, v, curvature, inverseLength } = this;
    const [a, b] = [this.station.weights, this.changeWeights].map((weights) => blend(weights, tangentsIn(variables)));
    return add(cross(a, v), cross(scale(u, inverseLength), b), scale(scale(curvature, -2), dot(u, a)));
  }

  /**
   * The Hessian of m · κ by a and b. With s = 4 (m · κ) u − 2 v × m, its blocks are
   * aa = s uᵀ + u sᵀ − 2 |u|² (m · κ) I and ba = (|u|² m̃ − 2 (m × u) uᵀ) / L. `extra` is added to the first.
   */
  hessian(m: Vector, extra: Matrix = identity(0)): Matrix {
    const { u, v, inverseSquare, inverseLength } = this;
    const work = dot(m, this.curvature);
    const s = subtract(scale(u, work, 4), scale(cross(v, m), 2));
    const aa = add(plusTranspose(outer(s, u)), identity(scale(work, inverseSquare, -2)), extra);
    const ba = add(skew(scale(m, inverseSquare, inverseLength)), outer(scale(cross(m, u), inverseLength, -2), u));
    return byTangents(fromLowerBlocks([aa], [ba, 0]), this.station.weights, this.changeWeights);
  }
}

/** Re-interpolating the stretch from three stations (eq. 6) keeps slender beams from locking. */
export class Centreline {
  readonly stations: readonly Station[];
  /** Two Gauss points give just as many strains as the element has ways to deform, and keep it of order 4. */
  readonly bends: readonly Bend[];
  readonly stretches: Vector;

  constructor(unknowns: Vector, length: Real) {
    const tangents = tangentsOf(unknowns, length);
    this.stations = [0, 0.5, 1].map((xi) => new Station(xi, tangents));
    this.bends = Array.from(gaussLegendre(2).points, (xi) => new Bend(xi, tangents, length));
    this.stretches = this.stations.map(({ stretch }) => stretch);
  }

  stretchChange(variables: Vector): Vector {
    return this.stations.map(({ direction }, k) => dot(direction, triple(variables, 3 * k)));
  }

  /** A tension N stiffens its station by N (I − t tᵀ) / |x′|. */
  stringStiffness(tensions: Vector, exact: Real): Matrix {
    const [start, middle, end] = this.stations.map(({ direction, inverseStretch }, k) => {
      const string = scale(max(tensions[k], scale(tensions[k], exact)), inverseStretch);
      return subtract(identity(string), outer(scale(direction, string), direction));
    });
    return fromLowerBlocks([start], [0, middle], [0, 0, end]);
  }
}

/** It acts alike on x, y and z. A tangent moves the centreline in proportion to the element's length. */
export function centrelineMass(nodeSize: number, length: Real): Matrix {
  const shares = lineMass.read(16);
  const vectorOf = (unknown: number): number =>
    2 * Math.floor(unknown / nodeSize) + Math.floor((unknown % nodeSize) / 3);
  const lever = (vector: number): Real => (vector % 2 === 0 ? 1 : length);
  return symmetric(2 * nodeSize, (i, j) => {
    const [a, b] = [i % nodeSize, j % nodeSize];
    if (a >= 6 || b >= 6 || a % 3 !== b % 3) return 0;
    return scale(shares[4 * vectorOf(i) + vectorOf(j)], length, lever(vectorOf(i)), lever(vectorOf(j)));
  });
}
