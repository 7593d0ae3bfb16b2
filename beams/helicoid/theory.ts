import {
  add,
  apply,
  congruent,
  cross,
  diagonal,
  dot,
  fromLowerBlocks,
  identity,
  type Matrix,
  norm,
  outer,
  plusTranspose,
  range,
  scale,
  skew,
  subtract,
  transpose,
  triple,
  type Vector,
} from '../../math/traced/algebra.ts';
import { partials } from '../../math/traced/derivative.ts';
import { Operand } from '../../math/traced/kernel.ts';
import { rotationMatrix } from '../../math/traced/rotation.ts';
import { max, over, type Real } from '../../math/traced/scalar.ts';
import { stationsAt } from '../plastic/stations.ts';
import type { Theory } from '../theory.ts';
import { Screw } from './screw.ts';

/**
 * The share of consistent mass; the rest is lumped. On N elements a cantilever's first frequency is low by
 * 0.27 / N² with lumped mass and high by 0.12 / N² with consistent mass, and this blend cancels the two.
 */
const CONSISTENT = 11 / 16;

export const operands = {
  frames: new Operand(4),
  /** ρA, and ρI about local x, y and z. */
  densities: new Operand(0),
};

/** An element's strains are its screw in the first node's axes, and its variables are what that node sees of the other. */
export const SE3: Theory = {
  nodeSize: 6,
  overlaps: range(6, (i) => range(6, (j) => Number(i === j))),
  // Transverse shear stays elastic.
  stations: stationsAt(
    [0.5],
    [0, 3, 4, 5].map((slot) => ({ slots: [slot], stations: [0.5] })),
    6,
  ),

  element(length) {
    const screw = new Screw();
    const { chord, turn, advance, inverse } = screw;
    const axes = scale(rotationMatrix(operands.frames.read()), over(1, length));
    const toSection = (u: Vector, w: Vector): Vector => [u, w].flatMap((v) => apply(transpose(axes), v));
    const advanceByTurn = partials(advance, turn);
    return {
      deformation: toSection(advance, turn),
      variables: 6,
      variablesOf: (correction) => screw.relative(correction),

      strainChange(variables) {
        const [byChord, turned] = [0, 3].map((at) => apply(inverse, triple(variables, at)));
        return toSection(add(byChord, apply(advanceByTurn, turned)), turned);
      },

      /** The second variation of n · T⁻¹ c + m · ω, in which δω = T⁻¹ φ. */
      geometry(loads, exact) {
        const [n, m] = [0, 3].map((at) => apply(axes, scale(triple(loads, at), exact)));
        const byScrew = add(m, apply(transpose(advanceByTurn), n));
        const [mixed, byTurn] = [n, byScrew].map((load) => screw.byTurn(apply(transpose(inverse), load)));
        return fromLowerBlocks([0], [transpose(mixed), scale(plusTranspose(byTurn), 0.5)]);
      },

      /** To second order δc gains δθ₀ × (δθ₀ × c) / 2 − δθ₀ × (δx₁ − δx₀), and φ gains δθ₁ × δθ₀ / 2. */
      turning(gradient, loads, exact) {
        const [force, moment] = [0, 3].map((at) => scale(triple(gradient, at), exact));
        const rocking = subtract(plusTranspose(outer(scale(force, 0.5), chord)), identity(dot(force, chord)));
        const string = tautString(chord, scale(over(max(loads[0], 0), length), subtract(1, exact)));
        const levering = skew(scale(force, -1));
        return fromLowerBlocks(
          [string],
          [levering, rocking],
          [scale(string, -1), levering, string],
          [0, skew(scale(moment, -0.5)), 0, 0],
        );
      },
    };
  },

  /** Each node has half of the sections' inertia J, and feels J ω̇ + ω × J ω. */
  inertia(length, velocity) {
    const [lineDensity, ...rotary] = operands.densities.read(4);
    const [own, shared] = [1 / 2 - CONSISTENT / 6, CONSISTENT / 6].map((share) =>
      identity(scale(lineDensity, length, share)),
    );
    const [first, last] = [0, 4].map((at) =>
      congruent(diagonal(scale(rotary, length, 0.5)), transpose(rotationMatrix(operands.frames.read(4, at)))),
    );
    const whirl = (inertia: Matrix, spin: Vector): Vector => [0, 0, 0, ...cross(spin, apply(inertia, spin))];
    return {
      mass: fromLowerBlocks([own], [0, first], [shared, 0, own], [0, 0, 0, last]),
      gyroscopic: [...whirl(first, triple(velocity, 3)), ...whirl(last, triple(velocity, 9))],
    };
  },
};

/** N (I − t tᵀ) / |c|: all of the geometric stiffness that a convex tangent keeps. */
function tautString(chord: Vector, tension: Real): Matrix {
  const stiffness = over(tension, norm(chord));
  return subtract(identity(stiffness), outer(scale(chord, over(stiffness, dot(chord, chord))), chord));
}
