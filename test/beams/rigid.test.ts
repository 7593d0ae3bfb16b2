import { describe, expect, test } from 'vitest';
import { FreeSpin } from '../../beams/free-spin.ts';
import { MaterialPoint, PointJacobian } from '../../beams/material-point.ts';
import { Rigid } from '../../beams/rigid.ts';
import { BlockMatrix } from '../../math/block-matrix.ts';
import * as so3 from '../../math/so3.ts';
import { cross, vector } from '../../math/vector.ts';
import { expectClose, inner, plus, product, randomArrays, slopeOf, times } from '../math/numerics.ts';
import { helixSpec } from './rig.ts';

const UNKNOWNS = [0, 1, 2, 3, 4, 5];

describe('a rigid model', () => {
  const random = randomArrays(3);
  const model = new Rigid(helixSpec({ knots: [0, 0.8], curvature: 0, torsion: 0 }));
  model.move(random(6), 1);
  const correction = random(6);

  function look() {
    const point = Object.assign(new MaterialPoint(), { xi: 0.2 });
    const [jacobian, frame] = [new PointJacobian(), so3.quaternion()];
    model.locate(point);
    model.differentiate(jacobian, point);
    model.differentiateAlong(jacobian);
    model.frame(frame);
    return { point, jacobian, frame };
  }

  const rate = (evaluate) =>
    slopeOf((h) => {
      model.move(correction, h);
      const result = evaluate(look(), h);
      model.move(correction, -h);
      return result;
    });
  const applied = (columns) => UNKNOWNS.reduce((sum, i) => plus(sum, columns.slice(3 * i), correction[i]), vector());

  test('has the Jacobians of finite differences', () => {
    const { jacobian, frame } = look();
    expectClose(
      applied(jacobian.translation),
      rate(({ point }) => point.position),
      1e-8,
    );
    expectClose(
      applied(jacobian.slope),
      rate(({ point }) => point.tangent),
      1e-8,
    );
    expectClose(
      applied(jacobian.rotation),
      rate((moved) => so3.turnBetween(vector(), frame, moved.frame)),
      1e-8,
    );
  });

  test('has the wrench derivative of finite differences', () => {
    const [force, moment, derivative] = [random(3), random(3), new Float64Array(36)];
    model.addWrenchDerivative(derivative, look().point, force, moment);
    const measured = rate(({ jacobian: { translation, rotation } }, h) => {
      const load = UNKNOWNS.map((i) => inner(force, translation.slice(3 * i)) + inner(moment, rotation.slice(3 * i)));
      const torque = vector(...load.slice(3));
      return [...load.slice(0, 3), ...plus(torque, cross(vector(), correction.slice(3), torque), -h / 2)];
    });
    expectClose(product(derivative, correction), measured, 1e-7);
  });

  test('has the mass matrix of its principal moments', () => {
    const assembly = { residual: new Float64Array(6), tangent: new BlockMatrix([6], false), convex: false };
    const { frame } = look();
    const own = so3.unrotate(vector(), frame, correction.slice(3)).map((x, i) => 0.8 * [0.05, 0.02, 0.03][i] * x);
    const expected = [...times(correction.slice(0, 3), 0.8 * 1.7), ...so3.rotate(own, frame, own)];
    const multiplied = new Float64Array(6);
    model.addInertia(assembly, correction, 1);
    assembly.tangent.multiply(multiplied, correction);
    model.velocity.set(correction);
    expectClose(assembly.residual, expected, 1e-14);
    expectClose(multiplied, expected, 1e-14);
    expect(model.kineticEnergy()).toBeCloseTo(inner(expected, correction) / 2, 14);
  });
});

test('a symmetric top in free flight cones about its momentum, and turns about its axis', () => {
  const [along, across, h] = [0.3, 1, 0.1];
  const start = vector(9, 7, -4);
  const relative = start[0] * (1 - along / across);
  const cone = so3.exp(so3.quaternion(), times(vector(start[0] * (along / across), start[1], start[2]), h));
  const own = so3.exp(so3.quaternion(), vector(relative * h));
  const flight = new FreeSpin(vector(along, across, across));
  const mean = flight.toMean(start.slice(), h);
  expectClose(times(mean, h), so3.log(vector(), so3.compose(cone, cone, own)), 1e-6);
  const end = so3.unrotate(vector(), own, start);
  // One that has not flown yet has no guess to start from.
  expectClose(new FreeSpin(vector(along, across, across)).fromMean(mean, h), end, 1e-5);
});
