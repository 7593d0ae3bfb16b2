import {
  add,
  apply,
  blend,
  congruent,
  cross,
  dot,
  fromLowerBlocks,
  identity,
  type Matrix,
  matrixOf,
  outer,
  plusTranspose,
  range,
  scale,
  subtract,
  symmetric,
  transpose,
  triple,
  type Vector,
} from '../../math/traced/algebra.ts';
import { atan2, cosineAndSine, unwrapped } from '../../math/traced/elementary.ts';
import { rotationMatrix } from '../../math/traced/rotation.ts';
import { negate, over, type Real, sqrt } from '../../math/traced/scalar.ts';
import type { Element, Inertia, Theory } from '../theory.ts';
import { type Bend, Centreline, centrelineMass, OVERLAPS, type Station } from './centreline.ts';
import { curvaturesAt, STATIONS } from './element.ts';
import {
  anglesOf,
  NEXT_BULGE,
  NODE_SIZE,
  operands,
  rollChange,
  sphericalArea,
  Transport,
  variablesOf,
} from './roll.ts';

const VARIABLES = 12;
/** ∫ Nᵢ Nⱼ dξ for the angles' shapes, 1 − ξ, 4 ξ (1 − ξ) and ξ, times 30. */
const SPIN_SHARES = [
  [10, 10, 5],
  [10, 16, 10],
  [5, 10, 10],
];

/** The curvatures are the torsion and the bending about local y and z. */
export const KIRCHHOFF: Theory = {
  nodeSize: NODE_SIZE,
  overlaps: OVERLAPS,
  stations: STATIONS,
  element: twistedElement,

  /** Each node has the angular momentum p t. Turning it takes the moment p ṫ, which pulls on x′ with p ẋ′ × x′ / |x′|³. */
  inertia(length, velocity) {
    const spinMass = scale(SPIN_SHARES, operands.rotaryInertia.read(1)[0], length, 1 / 30);
    const momenta = apply(spinMass, anglesOf(velocity));
    const gyroscopic = [0, 1].flatMap((side) => {
      const tangent = operands.coordinates.read(3, side * NODE_SIZE + 3);
      const squared = dot(tangent, tangent);
      const turning = cross(triple(velocity, side * NODE_SIZE + 3), tangent);
      return [0, 0, 0, ...scale(turning, over(momenta[2 * side], scale(squared, sqrt(squared)))), 0, 0];
    });
    const spinning = congruent(spinMass, matrixOf(2 * NODE_SIZE, anglesOf));
    const tilting = tiltInertia(length, velocity);
    return {
      mass: add(centrelineMass(NODE_SIZE, length), spinning, tilting.mass),
      gyroscopic: add(gyroscopic, tilting.gyroscopic),
    };
  },
};

/**
 * Lagrange's equations for the sections' tilt against the chord c, with the energy ½ ρI ∫ |c × (ẋ′ − ċ)|² ds. Without it
 * the sections of a short element that spins would nutate faster than any step. It leaves axial waves as they are.
 */
function tiltInertia(length: Real, velocity: Vector): Required<Inertia> {
  const chordOf = (values: Vector): Vector =>
    scale(subtract(triple(values, NODE_SIZE), triple(values, 0)), over(1, length));
  const tiltsOf = (shape: Vector, rates: Vector): Vector =>
    [3, NODE_SIZE + 3].flatMap((at) => cross(chordOf(shape), subtract(triple(rates, at), chordOf(rates))));
  const byRates = (shape: Vector): Matrix => matrixOf(2 * NODE_SIZE, (rates) => tiltsOf(shape, rates));
  const byShape = matrixOf(2 * NODE_SIZE, (shape) => tiltsOf(shape, velocity));
  const [, aboutY, aboutZ] = operands.rotaryInertia.read(3);
  const shares = fromLowerBlocks([identity(4)], [identity(-1), identity(4)]);
  const inertia = scale(shares, add(aboutY, aboutZ), length, 1 / 60);
  const rows = byRates(operands.coordinates.read(2 * NODE_SIZE));
  const momenta = apply(inertia, apply(rows, velocity));
  return {
    mass: congruent(inertia, rows),
    gyroscopic: add(
      blend(apply(inertia, tiltsOf(velocity, velocity)), rows),
      blend(momenta, subtract(byRates(velocity), byShape)),
    ),
  };
}

/** A vector across the unit vector `from`, turned by the smallest rotation that takes that to `to`. */
function carry(across: Vector, from: Vector, to: Vector): Vector {
  return subtract(across, scale(add(from, to), over(dot(across, to), add(1, dot(from, to)))));
}

/** The frames are that of the middle, carried to each station by the smallest rotation and rolled by a quadratic angle. */
function twistedElement(length: Real): Element {
  const unknowns = operands.coordinates.read(2 * NODE_SIZE);
  const line = new Centreline(unknowns, length);
  const [start, middle, end] = line.stations;
  const [first, last] = [0, 4].map((at) => transpose(rotationMatrix(operands.frames.read(4, at))));
  const reference = carry(first[1], first[0], middle.direction);
  const arrived = carry(reference, middle.direction, end.direction);
  const twist = unwrapped(atan2(negate(dot(arrived, last[2])), dot(arrived, last[1])), operands.windings.read()[0]);
  const bulge = unknowns[NEXT_BULGE];
  const perLength = over(1, length);

  // That twist follows two great arcs where the tangent follows a curve. By Archimedes' rule for the parabola, the
  // area left out is a third of that inside their triangle.
  const [a, b, c] = line.stations.map(({ direction }) => direction);
  const totalTwist = subtract(twist, over(sphericalArea(a, b, c), 3));
  const [toStart, toEnd, across] = [
    new Transport(middle, start),
    new Transport(middle, end),
    new Transport(start, end),
  ];
  const totalTwistChange = (variables: Vector): Real =>
    add(
      subtract(variables[11], variables[9]),
      scale(subtract(toStart.roll(variables), toEnd.roll(variables)), 4 / 3),
      over(across.roll(variables), 3),
    );

  const sections = line.bends.map((bend) => {
    const { xi, weights, direction } = bend.station;
    const [cosine, sine] = cosineAndSine(add(scale(twist, xi), scale(bulge, weights[1])));
    const carried = carry(reference, middle.direction, direction);
    const y = add(scale(carried, cosine), scale(cross(direction, carried), sine));
    return new FramedBend(bend, [y, cross(direction, y)], line.stations);
  });
  const torsion = (total: Real, bulging: Real, { bend }: FramedBend): Real =>
    scale(add(total, scale(bulging, bend.changeWeights[1])), perLength);

  return {
    deformation: [...line.stretches, ...sections.flatMap((at) => [torsion(totalTwist, bulge, at), ...at.bending])],
    variables: VARIABLES,
    variablesOf: (correction) => variablesOf(correction, length),

    strainChange(variables) {
      const total = totalTwistChange(variables);
      const curvatures = sections.flatMap((at) => [torsion(total, variables[10], at), ...at.change(variables)]);
      return [...line.stretchChange(variables), ...curvatures];
    },

    geometry(loads, exact) {
      const moments = range(2, (point) => scale(triple(loads, curvaturesAt(point)), exact));
      const torque = scale(add(moments[0][0], moments[1][0]), perLength, 1 / 3);
      const passedOn = sections.map((at, point) => at.torque(moments[point].slice(1)));
      const onEnd = dot(
        passedOn,
        sections.map(({ bend }) => bend.station.xi),
      );
      const byTangent = add(
        line.stringStiffness(loads, exact),
        toStart.hessian(add(scale(torque, 4), onEnd, negate(add(...passedOn)))),
        toEnd.hessian(subtract(scale(torque, -4), onEnd)),
        across.hessian(torque),
        ...sections.map((at, point) => at.hessian(moments[point].slice(1))),
      );
      return add(
        symmetric(VARIABLES, (i, j) => (i < 9 ? byTangent[i][j] : 0)),
        ...sections.map((at, point) => at.rollingHessian(moments[point].slice(1))),
      );
    },
  };
}

/** The bending K about local y and z at a Gauss point. Its moments M are about those two axes as well. */
class FramedBend {
  readonly bend: Bend;
  readonly bending: Vector;
  private readonly axes: Matrix;
  private readonly stations: readonly Station[];

  constructor(bend: Bend, axes: Matrix, stations: readonly Station[]) {
    this.bend = bend;
    this.axes = axes;
    this.stations = stations;
    this.bending = apply(axes, bend.curvature);
  }

  /** δK = Rᵀ δκ − δα x̂ × K, with α the roll. */
  change(variables: Vector): Vector {
    const turned = scale(quarterTurn(this.bending), this.roll(variables));
    return subtract(apply(this.axes, this.bend.change(variables)), turned);
  }

  /** (x̂ × M) · K, which works on δ²α. */
  torque(moment: Vector): Real {
    return dot(quarterTurn(moment), this.bending);
  }

  /** m · δ²κ + (m · δt) (κ · δt) + torque δ²α with m = R M, but for the nodes' part of δ²α. */
  hessian(moment: Vector): Matrix {
    const { bend } = this;
    const { inverseStretch } = bend.station;
    const m = blend(moment, this.axes);
    const tilting = plusTranspose(outer(scale(m, inverseStretch, inverseStretch, 0.5), bend.curvature));
    return add(bend.hessian(m, tilting), new Transport(this.stations[1], bend.station).hessian(this.torque(moment)));
  }

  /** 2 δα (x̂ × M) · δK + (M · K) δα² */
  rollingHessian(moment: Vector): Matrix {
    const [roll, load] = matrixOf(VARIABLES, (variables) => {
      const rolled = this.roll(variables);
      const work = scale(dot(moment, this.bending), 0.5);
      return [rolled, add(dot(quarterTurn(moment), this.change(variables)), scale(rolled, work))];
    });
    return plusTranspose(outer(roll, load));
  }

  private roll(variables: Vector): Real {
    return rollChange(this.stations, this.bend.station, variables);
  }
}

/** x̂ × v, for a vector of the section's plane. */
function quarterTurn([y, z]: Vector): Vector {
  return [negate(z), y];
}
