import { add, dot, scale, subtract, triple, type Vector } from '../../math/traced/algebra.ts';
import { Operand } from '../../math/traced/kernel.ts';
import type { Theory } from '../theory.ts';
import { Centreline, centrelineMass, OVERLAPS, tangentsOf } from './centreline.ts';
import { curvaturesAt, STATIONS } from './element.ts';

const NODE_SIZE = 6;

export const operands = { coordinates: new Operand(NODE_SIZE), binormals: new Operand(6) };

/** The curvatures are vectors in world axes. */
export const CABLE: Theory = {
  nodeSize: NODE_SIZE,
  overlaps: OVERLAPS,
  stations: STATIONS,

  element(length) {
    const line = new Centreline(operands.coordinates.read(2 * NODE_SIZE), length);
    const { bends } = line;
    return {
      deformation: [...line.stretches, ...bends.flatMap(({ curvature }) => curvature)],
      variables: 9,
      variablesOf: (correction) => tangentsOf(correction, length),
      strainChange: (variables) => [
        ...line.stretchChange(variables),
        ...bends.flatMap((bend) => bend.change(variables)),
      ],
      geometry: (loads, exact) =>
        add(
          line.stringStiffness(loads, exact),
          ...bends.map((bend, point) => bend.hessian(scale(triple(loads, curvaturesAt(point)), exact))),
        ),
      damped: (rate) => [
        ...triple(rate, 0),
        ...bends.flatMap((_, point) => alongBinormal(triple(rate, curvaturesAt(point)), point)),
      ],
    };
  },

  inertia: (length) => ({ mass: centrelineMass(NODE_SIZE, length) }),
};

/** Rigid motion turns κ and keeps its length, so damping acts only on P κ̇, with P = e eᵀ + (1 − |e|²) I. */
function alongBinormal(rate: Vector, point: number): Vector {
  const e = operands.binormals.read(3, 3 * point);
  return add(scale(e, dot(e, rate)), scale(rate, subtract(1, dot(e, e))));
}
