import { describe, expect, test } from 'vitest';
import { cross, vector } from '../../math/vector.ts';
import { expectClose, inner, plus, slopeOf, times } from '../math/numerics.ts';
import { NAMES, Rig } from './rig.ts';

const STRAIGHT = { curvature: 0, torsion: 0 };
const LENGTH = 1.9;
const MASS = 1.7 * LENGTH;

const translation = (rig, v) => new Float64Array(rig.size).map((_, i) => v[i % rig.model.nodeSize] ?? 0);
const rotation = (rig, spin) => slopeOf((h) => rig.rigidTurn(times(spin, h)));

describe.each(NAMES)('%s', (name) => {
  test('a translating beam has the momenta and energy of its mass at its centre', () => {
    const rig = new Rig(name, STRAIGHT);
    const [velocity, centre] = [vector(1, 2, -3), vector(1 + LENGTH / 2, -2, 3)];
    rig.model.velocity.set(translation(rig, velocity));
    const { firstMoment, linear, angular } = rig.momenta();
    expectClose(firstMoment, times(centre, MASS), 1e-13);
    expectClose(linear, times(velocity, MASS), 1e-13);
    expectClose(angular, cross(vector(), centre, linear), 1e-13);
    expect(rig.model.kineticEnergy()).toBeCloseTo(7 * MASS, 12);
  });

  test('a beam spinning about its axis has the polar inertia of its sections, if it twists', () => {
    const rig = new Rig(name, { ...STRAIGHT, origin: [0, 0, 0] });
    rig.model.velocity.set(rotation(rig, vector(2, 0, 0)));
    expectClose(rig.momenta().angular, [rig.model.twists ? 2 * 0.05 * LENGTH : 0, 0, 0], 1e-10);
  });

  test('a swinging beam has the inertia of a rod', () => {
    const knots = Array.from({ length: 21 }, (_, i) => i / 20);
    const rig = new Rig(name, { ...STRAIGHT, knots, origin: [0, 0, 0] });
    rig.model.velocity.set(rotation(rig, vector(0, 0, 1)));
    expectClose(rig.momenta().angular, [0, 0, 1.7 / 3 + (rig.hermite ? 0 : 0.03)], rig.hermite ? 1e-10 : 1e-3);
  });

  test.each([true, false])('force, tangent and energy share one mass matrix (symmetric: %s)', (symmetric) => {
    const rig = new Rig(name).deform();
    const rates = rig.randomCorrection();
    const { force, apply } = rig.inertia(rates, 3, { symmetric });
    expectClose(apply(rates), times(force, 3), 1e-13);
    rig.model.velocity.set(rates);
    expect(rig.model.kineticEnergy()).toBeCloseTo(inner(rates, force) / 2, 13);
  });

  test('the inertial force, with its gyroscopic part, is the rate of the momenta', () => {
    const rig = new Rig(name).deform();
    const [velocity, acceleration, axis] = [rig.randomCorrection(), rig.randomCorrection(), rig.random(3)];
    const rate = (which) =>
      rig.rateAlong(velocity, (h) => {
        rig.model.velocity.set(plus(velocity, acceleration, h));
        return [inner(axis, rig.momenta()[which])];
      });
    rig.model.velocity.set(velocity);
    const { force } = rig.inertia(acceleration);
    expectClose([inner(translation(rig, axis), force)], rate('linear'), 1e-9);
    expectClose([inner(rotation(rig, axis), force)], rate('angular'), 1e-9);
  });
});
