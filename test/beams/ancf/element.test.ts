import fc from 'fast-check';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { ELASTICITIES } from '../../../beams/ancf/elasticity.ts';
import { contourOf } from '../../../beams/contour.ts';
import { SectionAxes } from '../../../beams/material-point.ts';
import { lengthAround } from '../../../beams/model.ts';
import * as so3 from '../../../math/so3.ts';
import { vector } from '../../../math/vector.ts';
import { expectClose, inner, largest, plus, product, slopeOf, times } from '../../math/numerics.ts';
import { angle } from '../polygons.ts';
import { Rig } from '../rig.ts';

const LAWS = Object.keys(ELASTICITIES);
const contour = contourOf({ shape: 'polygon', points: angle(1, 0.7, 0.3) });
const eigenvalues = (rows) => new EigenvalueDecomposition(new Matrix(rows)).realEigenvalues.sort((a, b) => a - b);

const rigOf = (elasticity = 'neo-hookean', options = {}) =>
  new Rig('ancf', { continuum: { contour, poissonRatio: 0.35, elasticity }, ...options });
/** The second move is Newton's last, after which the material is linearized at the true strain. */
const deformed = (rig, size = 0.04) => rig.move(rig.randomCorrection(size)).deform(0);

describe.each(LAWS)('%s', (name) => {
  const [lambda, mu] = [7, 2];
  const material = new ELASTICITIES[name](lambda, mu);
  function solid(strain) {
    const [stress, tangent] = [new Float64Array(6), new Float64Array(36)];
    return { energy: material.solid(stress, tangent, Float64Array.from(strain)), stress, tangent };
  }
  function jet(method, strain) {
    const out = new Float64Array(3);
    material[method](out, strain);
    return out;
  }
  const six = fc.array(fc.double({ min: -0.2, max: 0.2, noNaN: true }), { minLength: 6, maxLength: 6 });

  test("the solid's stress and tangent are derivatives of its energy", () => {
    const property = fc.property(six, six, (strain, change) => {
      const { stress, tangent } = solid(strain);
      const along = (read) => slopeOf((h) => read(solid(plus(strain, change, h))));
      expectClose(
        [inner(stress, change)],
        along(({ energy }) => [energy]),
        1e-9,
      );
      expectClose(
        product(tangent, change),
        along((near) => near.stress),
        1e-8,
      );
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  test('a solid near collapse has those derivatives too, and none collapses for a finite energy', () => {
    const [strain, change] = [
      [0.8, -0.45, -0.47, 0.01, 0.02, -0.03],
      [0.03, 0.02, -0.01, 0.04, 0.01, 0.02],
    ];
    const { stress, tangent } = solid(strain);
    const along = (read) => slopeOf((h) => read(solid(plus(strain, change, h))));
    expectClose(
      [inner(stress, change)],
      along(({ energy }) => [energy]),
      1e-8,
    );
    expectClose(
      product(tangent, change),
      along((near) => near.stress),
      1e-7,
    );
    expect(solid([0, -0.5, 0, 0, 0, 0]).energy).toBe(Infinity);
  });

  test('a tiny strain stores the energy of linear elasticity, to many digits', () => {
    const energy = ((lambda / 2 + mu) * 1 + (mu / 2) * 4) * 1e-18;
    expect(solid([1e-9, 0, 0, 0, 2e-9, 0]).energy / energy).toBeCloseTo(1, 5);
  });

  test.each([-0.3, 0, 0.02, 1.5])('at the strain %d a fibre is the solid with free sides', (strain) => {
    let across = 0;
    for (let i = 0; i < 30; i++) {
      const { stress, tangent } = solid([strain, across, across, 0, 0, 0]);
      across -= stress[1] / (tangent[7] + tangent[8]);
    }
    const { energy, stress, tangent } = solid([strain, across, across, 0, 0, 0]);
    expectClose(jet('fibre', strain).slice(0, 2), [energy, stress[0]], 1e-12);
    expect(mu * jet('shearShare', strain)[0]).toBeCloseTo(tangent[35], 10);
    for (const method of ['fibre', 'shearShare'])
      expectClose(jet(method, strain).slice(1), slopeOf((h) => jet(method, strain + h)).slice(0, 2), 1e-8);
  });

  test('a fibre of no length has a finite energy that still has those derivatives', () => {
    expectClose(jet('fibre', -0.55).slice(1), slopeOf((h) => jet('fibre', h - 0.55)).slice(0, 2), 1e-7);
  });

  test.each(['as-given', 'straight'])('the force is the gradient of the energy, %s at rest', (restShape) => {
    const rig = deformed(rigOf(name, { restShape }));
    const correction = rig.randomCorrection();
    const measured = rig.rateAlong(correction, () => [rig.model.elasticEnergy()]);
    expectClose([inner(correction, rig.internal().force)], measured, 1e-8 * largest(measured));
  });

  test.each([0, 0.05])('the tangent is the derivative of the force, with damping %d', (damping) => {
    const rig = rigOf(name, { damping });
    for (const duration of [0.1, 0.07]) {
      rig.model.endStep();
      rig.model.beginStep(duration, 2);
      deformed(rig, 0.03);
    }
    const correction = rig.randomCorrection();
    const measured = rig.rateAlong(correction, () => rig.internal().force);
    for (const symmetric of [true, false])
      expectClose(rig.internal({ symmetric }).apply(correction), measured, 1e-8 * largest(measured));
  });

  test('the energy is objective', () => {
    const rig = deformed(rigOf(name));
    const { coordinates } = rig.model;
    const energy = rig.model.elasticEnergy();
    const turn = so3.exp(so3.quaternion(), vector(1, -2, 0.5));
    for (let at = 0; at < rig.size; at += 3) so3.rotate(coordinates.subarray(at), turn, coordinates.slice(at, at + 3));
    expect(energy).toBeGreaterThan(0.1);
    expect(rig.model.elasticEnergy()).toBeCloseTo(energy, 11);
  });

  test('at rest it is free of stress, and only the six rigid motions cost nothing', () => {
    const { force, rows } = rigOf(name).internal();
    expect(largest(force)).toBe(0);
    expect(largest(eigenvalues(rows).slice(0, 6))).toBeLessThan(1e-10);
    expect(eigenvalues(rows)[6]).toBeGreaterThan(0.1);
  });

  test('the convex tangent is positive semi-definite where the exact one is not, with the same force', () => {
    const rig = deformed(rigOf(name, { restShape: 'straight', curvature: 0.3 }));
    const [exact, convex] = [rig.internal(), rig.internal({ convex: true })];
    expect(eigenvalues(exact.rows)[0]).toBeLessThan(-0.01);
    expect(eigenvalues(convex.rows)[0]).toBeGreaterThan(-1e-10);
    expect(convex.force).toEqual(exact.force);
  });

  test('the mixed update predicts the section forces to second order', () => {
    const rig = deformed(rigOf(name));
    const correction = rig.randomCorrection(1e-5);
    const before = rig.forces(1, 0.3);
    rig.model.updateSectionForces(rig.padded(times(correction, 2)), 0.5);
    const predicted = rig.move(correction).forces(1, 0.3);
    expect(largest(plus(predicted, before, -1))).toBeGreaterThan(1e-5);
    expectClose(predicted, rig.deform(0).forces(1, 0.3), 1e-7);
  });
});

describe.each([0, 0.3, 1])('at ξ = %d', (xi) => {
  const rig = deformed(rigOf(), 0.08);
  const correction = rig.randomCorrection();
  /** By arc length, on the middle element. */
  const along = (read) => slopeOf((s) => read(xi + s / 0.8));
  function axesAt(at) {
    const axes = new SectionAxes();
    rig.model.axesAlong(axes, rig.point(1, at));
    return axes;
  }

  test("the centreline's, the axes' and the frame's derivatives match finite differences", () => {
    const { frame, spin, spinSlope } = rig.frameAlong(1, xi);
    for (const [value, slope] of [
      ['position', 'tangent'],
      ['tangent', 'curvature'],
    ])
      expectClose(
        rig.point(1, xi)[slope],
        along((at) => rig.point(1, at)[value]),
        1e-9,
      );
    for (const axis of ['y', 'z']) {
      expectClose(
        axesAt(xi)[`${axis}Slope`],
        along((at) => axesAt(at)[axis]),
        1e-9,
      );
      expectClose(
        axesAt(xi)[`${axis}Curvature`],
        along((at) => axesAt(at)[`${axis}Slope`]),
        1e-9,
      );
    }
    expectClose(
      spin,
      along((at) => so3.turnBetween(vector(), frame, rig.frame(1, at))),
      1e-8,
    );
    expectClose(
      spinSlope,
      along((at) => rig.frameAlong(1, at).spin),
      1e-8,
    );
  });

  test('seen from the frame, the axes are a symmetric stretch in its plane', () => {
    const [y, z] = ['y', 'z'].map((axis) => so3.unrotate(vector(), rig.frame(1, xi), axesAt(xi)[axis]));
    expectClose([y[0], z[0], y[2] - z[1]], [0, 0, 0], 1e-14);
    expect(Math.min(y[1], z[2])).toBeGreaterThan(0.5);
  });

  test('the Jacobians match finite differences', () => {
    const jacobian = rig.jacobian(1, xi);
    const frame = rig.frame(1, xi);
    const rate = (read) => rig.rateAlong(correction, read);
    expectClose(
      jacobian.translation(correction),
      rate(() => rig.point(1, xi).position),
      1e-8,
    );
    expectClose(
      jacobian.slope(correction),
      rate(() => rig.point(1, xi).tangent),
      1e-8,
    );
    expectClose(
      jacobian.rotation(correction),
      rate(() => so3.turnBetween(vector(), frame, rig.frame(1, xi))),
      1e-8,
    );
    expectClose(
      jacobian.rotationSlope(correction),
      along((at) => rig.jacobian(1, at).rotation(correction)),
      1e-8,
    );
  });

  test('the wrench derivative matches finite differences', () => {
    const [force, moment] = [rig.random(3), rig.random(3)];
    const derivative = new Float64Array(27 ** 2).fill(1);
    rig.model.addWrenchDerivative(derivative, rig.point(1, xi), force, moment);
    const measured = rig.rateAlong(correction, () => rig.jacobian(1, xi).wrench(force, moment));
    const added = derivative.map((entry) => entry - 1);
    expectClose(product(added, correction.slice(18, 45)), measured.slice(18, 45), 1e-7);
  });

  test('the slope of the force is that of the section forces', () => {
    const measured = along((at) => so3.rotate(vector(), rig.frame(1, at), rig.forces(1, at)));
    expectClose(rig.forceSlope(1, xi), measured, 1e-8 * largest(measured));
  });

  test('control points trace the centreline', () => {
    const points = new Float64Array(36);
    rig.model.controlPoints(points);
    const weights = [(1 - xi) ** 3, 3 * xi * (1 - xi) ** 2, 3 * xi ** 2 * (1 - xi), xi ** 3];
    const traced = weights.reduce((sum, weight, k) => plus(sum, points.slice(12 + 3 * k), weight), vector());
    expectClose(traced, rig.point(1, xi).position, 1e-14);
  });
});

test("a rigid motion has a rigid rod's energy and momenta, and each node its share of the weight", () => {
  const rig = rigOf('neo-hookean', { curvature: 0, torsion: 0, origin: [0, 0, 2] });
  const { model } = rig;
  const [length, spin] = [1.9, [0.3, -0.5, 0.7]];
  const turn = so3.exp(so3.quaternion(), times(spin, 1e-8));
  for (let at = 0; at < rig.size; at += 3) {
    const value = model.coordinates.slice(at, at + 3);
    model.velocity.set(times(plus(so3.rotate(vector(), turn, value), value, -1), 1e8), at);
  }
  const swing = (1.7 * length ** 3) / 3;
  const own = [0.05 * length, 0.02 * length + swing, 0.03 * length + swing].map((inertia, i) => inertia * spin[i]);
  const linear = times([0, spin[2], -spin[1]], (1.7 * length ** 2) / 2);
  expect(model.kineticEnergy()).toBeCloseTo(inner(own, spin) / 2, 6);
  expectClose(rig.momenta().linear, linear, 1e-6);
  expectClose(rig.momenta().angular, plus(own, [-2 * linear[1], 0, 0]), 1e-6);
  expectClose(rig.momenta().firstMoment, times([length / 2, 0, 2], 1.7 * length), 1e-12);

  const fall = new Float64Array(rig.size).map((_, i) => Number(i % 9 === 1));
  const { force, apply } = rig.inertia(fall, 3);
  expectClose(
    force,
    fall.map((share, i) => share * 1.7 * lengthAround(model, Math.floor(i / 9))),
    1e-14,
  );
  expectClose(apply(model.velocity), times(rig.inertia(model.velocity).force, 3), 1e-13);
});
