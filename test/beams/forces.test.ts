import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { rotate } from '../../math/so3.ts';
import { vector } from '../../math/vector.ts';
import { expectClose, inner, largest, plus, slopeOf, times } from '../math/numerics.ts';
import { NAMES, Rig } from './rig.ts';

const smallestEigenvalue = (rows) => Math.min(...new EigenvalueDecomposition(new Matrix(rows)).realEigenvalues);

describe.each(NAMES)('%s', (name) => {
  describe.each([
    ['nearly straight', { curvature: 0, torsion: 0 }, 1e-3],
    ['bent', {}, 0.15],
    ['turning 2.5 rad in an element', { curvature: 3.1, restShape: 'straight' }, 0.03],
  ])('%s', (_, options, deformation) => {
    test('the force is the gradient of the energy', () => {
      const rig = new Rig(name, options).deform(deformation);
      const correction = rig.randomCorrection();
      const measured = rig.rateAlong(correction, () => [rig.model.elasticEnergy()]);
      expectClose([inner(correction, rig.internal().force)], measured, Math.max(1e-7, 1e-8 * largest(measured)));
    });

    test.each([0, 0.05])('the tangent is the derivative of the force, with damping %d', (damping) => {
      const rig = new Rig(name, { ...options, damping });
      for (const duration of [0.1, 0.07]) {
        rig.model.endStep();
        rig.model.beginStep(duration, 2);
        rig.deform(deformation / 2);
      }
      const correction = rig.randomCorrection();
      const measured = rig.rateAlong(correction, (h) => rig.pulledBack(rig.internal().force, times(correction, h)));
      for (const symmetric of [true, false]) {
        expectClose(rig.internal({ symmetric }).apply(correction), measured, 1e-8 * largest(measured));
      }
    });
  });

  test('the energy is objective and does not depend on the path', () => {
    const rig = new Rig(name).deform();
    const energy = rig.model.elasticEnergy();
    expect(energy).toBeGreaterThan(0.1);
    for (let i = 0; i < 10; i++) {
      rig.model.beginStep(Infinity, 1);
      rig.move(rig.rigidTurn(rig.random(3, 1.2))).model.endStep();
      expect(rig.model.elasticEnergy()).toBeCloseTo(energy, 11);
    }
  });

  test('10 km from the origin the forces are the same to round-off', () => {
    const at = (x) => new Rig(name, { knots: [0, 0.5, 1.25], curvature: 0, torsion: 0, origin: [x, x, x] });
    expectClose(at(1e4).deform(1e-6).internal().force, at(0).deform(1e-6).internal().force, 1e-15);
  });

  test('a curved start is not stretched or sheared', () => {
    const stiffness = { axial: 1e9, shear: [1e9, 1e9], torsion: 1e-9, bending: [1e-9, 1e-9] };
    expect(largest(new Rig(name, { stiffness, restShape: 'straight' }).internal().force)).toBeLessThan(1e-8);
  });

  test('a beam that is straight at rest starts with the moment EI κ', () => {
    const stiffness = { axial: 30, shear: [11, 11], torsion: 1, bending: [2, 2] };
    const rig = new Rig(name, { stiffness, knots: [0, 0.1, 0.25, 0.3], torsion: 0, restShape: 'straight' });
    expectClose(rig.forces(1, 0.2), [0, 0, 0, 0, 0, 2 * 0.9], 1e-4);
    expect(rig.model.elasticEnergy()).toBeCloseTo(0.3 * 0.9 ** 2, 5);
  });

  test('the convex tangent is positive semi-definite where the exact one is not, with the same force', () => {
    const rig = new Rig(name, { restShape: 'straight' }).deform(0.3);
    const [exact, convex] = [rig.internal(), rig.internal({ convex: true })];
    expect(smallestEigenvalue(exact.rows)).toBeLessThan(-0.1);
    expect(smallestEigenvalue(convex.rows)).toBeGreaterThan(-1e-14 * largest(convex.rows.flat()));
    expect(convex.force).toEqual(exact.force);
  });

  test.each([0.01, -0.01])('the convex tangent keeps the string stiffness only of tension: strain %d', (strain) => {
    const rig = new Rig(name, { curvature: 0, torsion: 0 });
    const { nodeSize, spec } = rig.model;
    const field = (axis, slope) => {
      const values = new Float64Array(rig.size);
      spec.knots.forEach((s, node) => {
        values[node * nodeSize + axis] = slope * s;
        if (rig.hermite) values[node * nodeSize + 3 + axis] = slope;
        else if (axis === 1) values[node * nodeSize + 5] = slope / (1 + strain);
      });
      return values;
    };
    const swing = field(1, 1);
    const stiffness = inner(swing, rig.move(field(0, strain)).deform(0).internal({ convex: true }).apply(swing));
    expect(stiffness).toBeCloseTo((Math.max(30 * strain, 0) * 1.9) / (1 + strain), 10);
  });

  test('the mixed update predicts the section forces to second order, and a bare move leaves them', () => {
    const rig = new Rig(name, { damping: 0.05 });
    rig.model.beginStep(0.1, 1);
    rig.deform();
    const correction = rig.randomCorrection(1e-5);
    const axial = () => rig.forces(1, 0.5)[0];
    const before = axial();
    expect(rig.after(correction, 1, axial)).toBeCloseTo(before, 13);

    rig.model.updateSectionForces(rig.padded(times(correction, 2)), 0.5);
    const predicted = rig.move(correction).forces(1, 0.3);
    expect(Math.abs(axial() - before)).toBeGreaterThan(1e-5);
    expectClose(predicted, rig.deform(0).forces(1, 0.3), 1e-7);
  });

  test('the geometric stiffness comes from the carried forces, not from the strain', () => {
    const rig = new Rig(name, { curvature: 0, torsion: 0 });
    rig.move(rig.randomCorrection(0.15));
    expectClose(rig.internal().rows.flat(), rig.internal({ convex: true }).rows.flat(), 1e-12);
  });

  test('section forces follow a line load to the ends of the beam', () => {
    const rig = new Rig(name, { curvature: 0, torsion: 0, knots: [0, 0.5, 1, 1.5, 2] });
    const { nodeSize, spec } = rig.model;
    // A bar that hangs by its start has the strain 0.001 (2 − s).
    const sag = new Float64Array(rig.size);
    spec.knots.forEach((s, node) => {
      sag[node * nodeSize] = 1e-3 * (2 * s - (s * s) / 2);
      if (rig.hermite) sag[node * nodeSize + 3] = 1e-3 * (2 - s);
    });
    rig.move(sag).deform(0);
    expectClose([rig.forces(0, 0)[0], rig.forces(1, 0.2)[0], rig.forces(3, 1)[0]], [0.06, 0.042, 0], 1e-12);
  });

  test("a cantilever's root reads the shear and the moment of a tip load", () => {
    const stiffness = { axial: 30, shear: [11, 11], torsion: 1, bending: [2, 2] };
    const rig = new Rig(name, { curvature: 0, torsion: 0, stiffness });
    const { nodeSize, spec } = rig.model;
    const [load, length] = [1e-6, 1.9];
    const slope = (s) => (load * s * (length - s / 2)) / 2;
    const shape = new Float64Array(rig.size);
    spec.knots.forEach((s, node) => {
      const at = node * nodeSize;
      shape[at + (rig.hermite ? 4 : 5)] = slope(s);
      if (node === 0) return;
      // The helicoid follows the mean of its end slopes, plus the shear strain.
      const before = spec.knots[node - 1];
      const rise = (s - before) * ((slope(before) + slope(s)) / 2 + load / 11);
      shape[at + 1] = rig.hermite ? (load * s * s * (3 * length - s)) / 12 : shape[at + 1 - nodeSize] + rise;
    });
    expectClose(rig.move(shape).deform(0).forces(0, 0), [0, load, 0, 0, 0, load * length], 1e-4 * load);
  });

  describe('the slope of the force', () => {
    /** On one element, so that the section forces take no slope from neighbours. */
    const measure = (rig, xi) => {
      const forceAt = (at) => rotate(vector(), rig.frame(0, at), rig.forces(0, at));
      return slopeOf((s) => forceAt(xi + s / rig.model.spec.knots[1]));
    };

    test('is zero in a straight beam at rest', () => {
      expect(largest(new Rig(name, { curvature: 0, torsion: 0 }).forceSlope(1, 0.3))).toBe(0);
    });

    test.each([0, 0.3, 1])('at ξ = %d is T / R towards the centre of a drum', (xi) => {
      const [radius, strain] = [2, 0.01];
      const knots = [0, 0.2, 0.4, 0.6];
      const rig = new Rig(name, { knots, curvature: 1 / radius, torsion: 0, origin: [0, -radius, 0] });
      const swelling = new Float64Array(rig.size);
      for (let node = 0; node < knots.length; node++) {
        const { position, tangent } = rig.node(node);
        swelling.set(times([...position, ...(rig.hermite ? tangent : [])], strain), node * rig.model.nodeSize);
      }
      const outwards = times(rig.point(1, xi).position, 1 / radius);
      const load = (30 * strain) / radius;
      const slope = rig.move(swelling).deform(0).forceSlope(1, xi);
      expectClose(slope, times(outwards, -load), (rig.hermite ? 1e-3 : 1e-12) * load);
    });

    test.each([0, 0.3, 1])('at ξ = %d matches finite differences of the section forces', (xi) => {
      const rig = new Rig(name, { knots: [0, 0.5], torsion: 0 });
      // A Hermite element's shear is not to turn with the roll of its sections, so that one stays in its plane.
      const inPlane = (change, i) => (!rig.hermite || [0, 1, 3, 4].includes(i % rig.model.nodeSize) ? change : 0);
      rig.move(rig.randomCorrection(0.05).map(inPlane)).deform(0);
      const measured = measure(rig, xi);
      expectClose(rig.forceSlope(0, xi), measured, 1e-9 * largest(measured));
    });
  });

  describe('damping', () => {
    /** The viscous force after equal steps along a motion. */
    function viscousForce(step, { order, durations, options }) {
      const forces = [0.5, 0].map((damping) => {
        const rig = new Rig(name, { ...options, damping });
        let time = 0;
        for (const duration of durations) {
          rig.model.endStep();
          rig.model.beginStep(duration, order);
          rig.move(step(rig, time, duration));
          time += duration;
        }
        return rig.internal().force;
      });
      return plus(forces[0], forces[1], -1);
    }

    test.each([
      ['across the beam', vector(0.3, 1, -0.5)],
      ['about the tangent', vector(1, 0, 0)],
    ])('leaves a rigid spin %s alone', (_, spin) => {
      const motion = { order: 2, durations: [1e-3, 1e-3, 1e-3], options: { restShape: 'straight' } };
      // Damping the whole change of the curvature vector would give forces near 1.
      expect(largest(viscousForce((rig, _, h) => rig.rigidTurn(times(spin, h)), motion))).toBeLessThan(1e-5);
    });

    test.each([
      [1, 0.5 * (0.35 ** 2 - 0.3 ** 2) * 20],
      [2, 0.5 * 2 * 0.35],
    ])('of order %i gives τ C times the backward difference of a strain that grows as t²', (order, share) => {
      const options = { curvature: 0, torsion: 0 };
      const shape = new Rig(name, options).randomCorrection(1e-7);
      const elastic = new Rig(name, options).move(shape).internal().force;
      const step = (_, time, h) => times(shape, (time + h) ** 2 - time ** 2);
      const viscous = viscousForce(step, { order, durations: [0.1, 0.2, 0.05], options });
      expectClose(viscous, times(elastic, share), 1e-5 * largest(elastic));
    });

    test('is off in a static step', () => {
      const motion = { order: 2, durations: [0.1, Infinity], options: {} };
      expect(largest(viscousForce((rig) => rig.randomCorrection(0.1), motion))).toBe(0);
    });
  });
});

test.each(['se3', 'kirchhoff'])('%s is free of stress in a curved and twisted rest shape', (name) => {
  const rig = new Rig(name);
  expect(rig.model.elasticEnergy()).toBe(0);
  expect(largest(rig.internal().force)).toBe(0);
});
