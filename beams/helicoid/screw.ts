/** An element's screw in traced numbers (Sonneville, Cardona and Brüls 2014; Bosten et al. 2022, section 2). */

import { SINE_DEFECT, VERSINE } from '../../math/tangent-operator.ts';
import {
  add,
  apply,
  cross,
  dot,
  type Matrix,
  matrixOf,
  multiply,
  range,
  scale,
  skew,
  subtract,
  transpose,
  triple,
  type Vector,
} from '../../math/traced/algebra.ts';
import { partials, slopeOf, withSlope } from '../../math/traced/derivative.ts';
import { polynomial } from '../../math/traced/elementary.ts';
import { Kernel, Operand } from '../../math/traced/kernel.ts';
import { skewPolynomial } from '../../math/traced/rotation.ts';
import { over, type Real } from '../../math/traced/scalar.ts';
import { CHORD, COTANGENT, SCREW_SIZE, TURN } from './helicoid.ts';

/** So many terms of the series are exact to round-off for turns of up to 5 rad. */
const TERMS = 17;

export const screws: Operand = new Operand(SCREW_SIZE);
/** For the kernels of one section: its ξ, its element's length, a force and a moment; and what they work out. */
export const section: Operand = new Operand(0);
export const results: readonly [Operand, Operand] = [new Operand(0), new Operand(0)];

/** The chord c and the turn ω from the first node to the last, in world axes. */
export class Screw {
  readonly chord: Vector = screws.read(3, CHORD);
  readonly turn: Vector = screws.read(3, TURN);
  readonly angleSquared: Real = dot(this.turn, this.turn);
  /** T⁻¹(ω), and the advance u = T⁻¹ c. */
  readonly inverse: Matrix;
  readonly advance: Vector;

  constructor() {
    const [value, slope, bend] = screws.read(3, COTANGENT);
    withSlope(value, this.angleSquared, () => withSlope(slope, this.angleSquared, () => bend));
    this.inverse = skewPolynomial(this.turn, 1, -0.5, value);
    this.advance = apply(this.inverse, this.chord);
  }

  /** What the first node sees of a correction: δc = δx₁ − δx₀ + c × δθ₀, and φ = δθ₁ − δθ₀. Then δω = T⁻¹ φ. */
  relative(correction: Vector): Vector {
    const [x0, theta0, x1, theta1] = range(4, (k) => triple(correction, 3 * k));
    return [...add(subtract(x1, x0), cross(this.chord, theta0)), ...subtract(theta1, theta0)];
  }

  /** [values][3] the derivatives by φ. */
  byTurn(values: Vector): Matrix {
    return multiply(partials(values, this.turn), this.inverse);
  }
}

/** With F = ξ T(ξω) T⁻¹(ω), a section lies at x₀ + F c and turns by δθ₀ + F φ. Each Jacobian is [12][3]. */
function traceSection(): { screw: Screw; xi: Real; translation: Matrix; rotation: Matrix } {
  const screw = new Screw();
  const [xi] = section.read(1);
  const [versine, defect] = [VERSINE, SINE_DEFECT].map(({ coefficients }) =>
    polynomial([...coefficients.subarray(0, TERMS)], scale(screw.angleSquared, scale(xi, xi))),
  );
  const part = skewPolynomial(screw.turn, xi, scale(versine, xi, xi), scale(defect, xi, xi, xi));
  const share = multiply(part, screw.inverse);
  const arm = apply(part, screw.advance);
  const armByTurn = screw.byTurn(arm);
  const jacobian = (motion: (start: Matrix, chord: Vector, turn: Vector) => Vector): Matrix =>
    transpose(
      matrixOf(12, (correction) => {
        const relative = screw.relative(correction);
        return motion([triple(correction, 0), triple(correction, 3)], triple(relative, 0), triple(relative, 3));
      }),
    );
  return {
    screw,
    xi,
    translation: jacobian(([x, theta], c, phi) => add(x, cross(theta, arm), apply(share, c), apply(armByTurn, phi))),
    rotation: jacobian(([, theta], _, phi) => add(theta, apply(share, phi))),
  };
}

function slopeKernel(of: 'translation' | 'rotation'): Kernel {
  return new Kernel(() => {
    const traced = traceSection();
    results[0].write(scale(slopeOf(traced[of].flat(), traced.xi), over(1, section.read(1, 1)[0])));
  });
}

export const sectionKernels = {
  jacobians: new Kernel(() => {
    const { translation, rotation } = traceSection();
    results[0].write(translation.flat());
    results[1].write(rotation.flat());
  }),

  slope: slopeKernel('translation'),
  rotationSlope: slopeKernel('rotation'),

  /** A nodal moment m is conjugate to a further turn. To the correction δθ that led there it is m + m × δθ / 2. */
  wrenchDerivative: new Kernel(() => {
    const { screw, translation, rotation } = traceSection();
    const nodal = add(apply(translation, section.read(3, 2)), apply(rotation, section.read(3, 5)));
    const shapeChange = matrixOf(12, (correction) => [
      ...subtract(triple(correction, 6), triple(correction, 0)),
      ...add(cross(triple(correction, 3), screw.turn), apply(screw.inverse, triple(screw.relative(correction), 3))),
    ]);
    const conjugate = matrixOf(12, (correction) =>
      [3, 9].flatMap((at) => [0, 0, 0, ...apply(skew(scale(triple(nodal, at), 0.5)), triple(correction, at))]),
    );
    results[0].write(add(multiply(partials(nodal, [...screw.chord, ...screw.turn]), shapeChange), conjugate).flat());
  }),
};
