/** How the sections of a Kirchhoff element roll about the tangent (Meier, Popp and Wall 2014 and 2019). */

import {
  add,
  apply,
  blend,
  cross,
  dot,
  fromLowerBlocks,
  type Matrix,
  matrixOf,
  multiply,
  normalize,
  outer,
  plusTranspose,
  scale,
  skew,
  subtract,
  transpose,
  triple,
  type Vector,
} from '../../math/traced/algebra.ts';
import { partials, slopeOf } from '../../math/traced/derivative.ts';
import { atan2, cosineAndSine } from '../../math/traced/elementary.ts';
import { Kernel, Operand } from '../../math/traced/kernel.ts';
import { compose, rotationMatrix } from '../../math/traced/rotation.ts';
import { negate, over, type Real, whereLess } from '../../math/traced/scalar.ts';
import { byTangents, Station, tangentsIn, tangentsOf } from './centreline.ts';

export const NODE_SIZE = 8;
/** Within a node, after its position and tangent: its roll, and the bulge of the element that follows. */
export const ROLL = 6;
export const NEXT_BULGE = 7;
const ELEMENT_SIZE = 2 * NODE_SIZE;
/** Unit vectors whose sum has a smaller square than this are opposite as far as round-off can tell. */
const OPPOSITE = 1e-24;

export const operands = {
  coordinates: new Operand(NODE_SIZE),
  frames: new Operand(4),
  windings: new Operand(1),
  rotaryInertia: new Operand(0),
  increment: new Operand(NODE_SIZE),
  correction: new Operand(NODE_SIZE),
  /** The fraction of a move; or a section's ξ, its element's length and a moment. */
  scalars: new Operand(0),
  /** What is worked out for a section, and for each node. */
  result: new Operand(0),
  detours: new Operand(1),
};

/** An element's three angles: the first node's roll, the bulge, and the last node's roll. */
export function anglesOf(unknowns: Vector): Vector {
  return [unknowns[ROLL], unknowns[NEXT_BULGE], unknowns[NODE_SIZE + ROLL]];
}

/** The variables on which an element's strains depend: its three tangents, then its three angles. */
export function variablesOf(correction: Vector, length: Real): Vector {
  return [...tangentsOf(correction, length), ...anglesOf(correction)];
}

/** The signed area between three unit vectors: the roll that a frame gains when carried around them. */
export function sphericalArea(a: Vector, b: Vector, c: Vector): Real {
  return scale(atan2(dot(a, cross(b, c)), add(1, dot(a, b), dot(b, c), dot(c, a))), 2);
}

/**
 * A frame carried from one station to another. When their tangents u and v change,
 * it rolls by Ω = −n · (δu / |u| + δv / |v|) more than the frame that it came from, with n = û × v̂ / (1 + û · v̂).
 */
export class Transport {
  private readonly from: Station;
  private readonly to: Station;
  private readonly factor: Real;
  private readonly normal: Vector;

  constructor(from: Station, to: Station) {
    this.from = from;
    this.to = to;
    this.factor = over(1, add(1, dot(from.direction, to.direction)));
    this.normal = scale(cross(from.direction, to.direction), this.factor);
  }

  roll(variables: Vector): Real {
    const { from, to } = this;
    const weights = add(scale(from.weights, from.inverseStretch), scale(to.weights, to.inverseStretch));
    return negate(dot(this.normal, blend(weights, tangentsIn(variables))));
  }

  /**
   * A torque times the rate of Ω along a straight path. With p = δu / |u|, q = δv / |v| and h = (û + v̂) / (1 + û · v̂),
   * that is h · (p × q) + (n · (p + q)) (h · (p + q)) + (n · p) (û · p) + (n · q) (v̂ · q).
   */
  hessian(torque: Real): Matrix {
    const { from, to, normal } = this;
    const h = scale(add(from.direction, to.direction), this.factor);
    const own = ({ direction, inverseStretch }: Station): Matrix =>
      plusTranspose(outer(scale(normal, torque, inverseStretch, inverseStretch, 0.5), add(h, direction)));
    const weighted = scale(h, torque, from.inverseStretch, to.inverseStretch, 0.5);
    const mixed = add(plusTranspose(outer(normal, weighted)), skew(weighted));
    return byTangents(fromLowerBlocks([own(from)], [mixed, own(to)]), from.weights, to.weights);
  }
}

/** δα = (1 − ξ) (δα₀ − Ω₀) + ξ (δα₁ − Ω₁) + 4 ξ (1 − ξ) δbulge + Ω, with each Ω from the middle. */
export function rollChange([start, middle, end]: readonly Station[], at: Station, variables: Vector): Real {
  const [toStart, toEnd, toSection] = [start, end, at].map((to) => new Transport(middle, to).roll(variables));
  const angles = subtract(triple(variables, 9), [toStart, 0, toEnd]);
  return add(dot([subtract(1, at.xi), at.weights[1], at.xi], angles), toSection);
}

/** What the roll adds to a section's turn: t δα, as [unknowns][3]. */
function traceSection(): { xi: Real; length: Real; tangents: Vector; turn: Matrix } {
  const [xi, length] = operands.scalars.read(2);
  const tangents = tangentsOf(operands.coordinates.read(ELEMENT_SIZE), length);
  const [at, ...stations] = [xi, 0, 0.5, 1].map((place) => new Station(place, tangents));
  const [row] = matrixOf(ELEMENT_SIZE, (correction) => [rollChange(stations, at, variablesOf(correction, length))]);
  return { xi, length, tangents, turn: outer(row, at.direction) };
}

export const rollKernels = {
  rotation: new Kernel(() => operands.result.write(traceSection().turn.flat())),

  rotationSlope: new Kernel(() => {
    const { xi, length, turn } = traceSection();
    operands.result.write(scale(slopeOf(turn.flat(), xi), over(1, length)));
  }),

  /** A nodal torque M is conjugate to a further roll. To the correction that led there, it adds M δx′ × x′ / 2 |x′|³. */
  wrenchDerivative: new Kernel(() => {
    const { length, tangents, turn } = traceSection();
    const nodal = apply(turn, operands.scalars.read(3, 2));
    const conjugate = matrixOf(ELEMENT_SIZE, (correction) =>
      [0, 1].flatMap((side) => {
        const { direction, inverseStretch } = new Station(side, tangents);
        const lever = scale(direction, nodal[side * NODE_SIZE + ROLL], inverseStretch, inverseStretch, 0.5);
        return [0, 0, 0, ...cross(triple(correction, side * NODE_SIZE + 3), lever), 0, 0];
      }),
    );
    const tangentChange = matrixOf(ELEMENT_SIZE, (correction) => tangentsOf(correction, length));
    operands.result.write(add(multiply(partials(nodal, tangents), tangentChange), conjugate).flat());
  }),

  /**
   * Each node's frame follows its tangent by the smallest rotation, and then rolls. One move from the start of the step
   * would reach the new tangent directly, and must roll for the detour.
   */
  moveFrames: new Kernel(() => {
    const correction = scale(operands.correction.read(), operands.scalars.read(1)[0]);
    const before = operands.coordinates.read(3, 3);
    const after = normalize(add(before, triple(correction, 3)));
    const frame = operands.frames.read();
    const [along, across] = transpose(rotationMatrix(frame));
    const sum = add(along, after);
    const axis = cross(along, sum).map((entry, i) => whereLess(dot(sum, sum), OPPOSITE, across[i], entry));
    const [cosine, sine] = cosineAndSine(over(correction[ROLL], 2));
    operands.frames.write(normalize(compose(compose([...axis, over(dot(sum, sum), 2)], frame), [sine, 0, 0, cosine])));
    const first = normalize(subtract(before, operands.increment.read(3, 3)));
    operands.detours.write([sphericalArea(first, normalize(before), after)]);
  }),
};
