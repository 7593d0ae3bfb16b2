import { describe, expect, test } from 'vitest';
import * as so3 from '../../math/so3.ts';
import { cross, norm, normalize, vector } from '../../math/vector.ts';
import { expectClose, inner, largest, plus, product, slopeOf, times } from '../math/numerics.ts';
import { NAMES, Rig } from './rig.ts';

const SHAPES = [
  ['straight', { curvature: 0, torsion: 0 }, 0],
  ['bent', {}, 0.15],
  ['turning 2.5 rad in an element', { curvature: 3.1 }, 0.03],
];

describe.each(NAMES)('%s', (name) => {
  describe.each(SHAPES)('%s', (_, options, deformation) => {
    const create = () => new Rig(name, options).deform(deformation);

    test('x′ and x″ are derivatives by arc length', () => {
      const rig = create();
      const along = (field) => slopeOf((s) => rig.point(1, 0.3 + s / 0.8)[field]);
      expectClose(rig.point(1, 0.3).tangent, along('position'), 1e-9);
      expectClose(rig.point(1, 0.3).curvature, along('tangent'), 1e-9);
    });

    test.each([0, 0.3, 1])('the Jacobians at ξ = %d match finite differences', (xi) => {
      const rig = create();
      const correction = rig.randomCorrection();
      const jacobian = rig.jacobian(1, xi);
      const rate = (field) => rig.rateAlong(correction, () => rig.point(1, xi)[field]);
      expectClose(jacobian.translation(correction), rate('position'), 1e-8);
      expectClose(jacobian.slope(correction), rate('tangent'), 1e-8);

      const frame = rig.frame(1, xi);
      const spin = rig.rateAlong(correction, () => so3.turnBetween(vector(), frame, rig.frame(1, xi)));
      const direction = normalize(vector(), rig.point(1, xi).tangent);
      const expected = rig.model.twists ? spin : plus(spin, direction, -inner(spin, direction));
      expectClose(jacobian.rotation(correction), expected, 1e-8);
    });

    test.each([0, 0.3, 1])('the rotation Jacobian at ξ = %d changes along the beam by its slope', (xi) => {
      const rig = create();
      const correction = rig.randomCorrection();
      const measured = slopeOf((s) => rig.jacobian(1, xi + s / 0.8).rotation(correction));
      expectClose(rig.jacobian(1, xi).rotationSlope(correction), measured, 1e-8);
    });

    test.each([-0.1, 0, 0.3, 1, 1.1])('the frame at ξ = %d turns by ω, and ω changes by ω′', (xi) => {
      const rig = create();
      const { frame, spin, spinSlope } = rig.frameAlong(1, xi);
      expect(frame).toEqual(rig.frame(1, xi));
      expectClose(
        spin,
        slopeOf((s) => so3.turnBetween(vector(), frame, rig.frame(1, xi + s / 0.8))),
        1e-8,
      );
      expectClose(
        spinSlope,
        slopeOf((s) => rig.frameAlong(1, xi + s / 0.8).spin),
        1e-8,
      );
    });

    if (name !== 'cable') {
      test.each([-0.1, 0.3, 1])('δω = (δθ)′ + δθ × ω at ξ = %d', (xi) => {
        const rig = create();
        const correction = rig.randomCorrection();
        const { rotation, rotationSlope } = rig.jacobian(1, xi);
        const carried = cross(vector(), rotation(correction), rig.frameAlong(1, xi).spin);
        const measured = rig.rateAlong(correction, () => rig.frameAlong(1, xi).spin);
        expectClose(plus(rotationSlope(correction), carried), measured, 1e-8);
      });
    }

    test.each([0, 0.3, 1])('the wrench derivative at ξ = %d matches finite differences', (xi) => {
      const rig = create();
      const { elementSize, nodeSize } = rig.model;
      const [force, moment, correction] = [rig.random(3), rig.random(3), rig.randomCorrection()];
      const derivative = new Float64Array(elementSize ** 2).fill(1);
      rig.model.addWrenchDerivative(derivative, rig.point(1, xi), force, moment);
      const added = derivative.map((entry) => entry - 1);
      const measured = rig.rateAlong(correction, (h) =>
        rig.pulledBack(rig.jacobian(1, xi).wrench(force, moment), times(correction, h)),
      );
      const within = (values) => values.slice(nodeSize, nodeSize + elementSize);
      expectClose(product(added, within(correction)), within(measured), 1e-7);
    });
  });

  test('the centreline is called linear just where its Jacobian is constant and a force has no derivative', () => {
    const rig = new Rig(name).deform();
    const correction = rig.randomCorrection();
    const change = rig.rateAlong(correction, () => rig.jacobian(1, 0.3).translation(correction));
    const derivative = new Float64Array(rig.model.elementSize ** 2);
    rig.model.addWrenchDerivative(derivative, rig.point(1, 0.3), rig.random(3), vector());
    expect(largest(change) === 0).toBe(rig.model.linearCentreline);
    expect(largest(derivative) === 0).toBe(rig.model.linearCentreline);
  });

  test('position and frame are continuous across nodes', () => {
    const rig = new Rig(name).deform();
    expectClose(rig.point(0, 1).position, rig.point(1, 0).position, 1e-14);
    expect(so3.angleBetween(rig.frame(0, 1), rig.frame(1, 0))).toBeLessThan(1e-14);
  });

  test('it starts at the given positions and frames', () => {
    const rig = new Rig(name);
    const { positions, frames } = rig.model.spec;
    expectClose(rig.point(2, 0).position, positions.slice(6, 9), 1e-14);
    expect(so3.angleBetween(rig.frame(2, 0), frames.slice(8, 12))).toBeLessThan(1e-14);
  });

  test('frames stay continuous in time through many turns of one end', () => {
    const rig = new Rig(name, { curvature: 0, torsion: 0 });
    const correction = new Float64Array(rig.size);
    // The first tangent circles a cone, which winds a carried frame up by more than a turn.
    const cone = (step) => vector(0.6, 0.8 * Math.cos(step / 10), 0.8 * Math.sin(step / 10));
    for (let step = 0; step < 200; step++) {
      const before = rig.frame(0, 0.5);
      const tangent = rig.node(0).tangent;
      correction.set(rig.hermite ? plus(cone(step), tangent, -1) : times(cone(step), 0.005), 3);
      rig.model.beginStep(Infinity, 1);
      rig.move(correction).model.endStep();
      if (step > 0) expect(so3.angleBetween(before, rig.frame(0, 0.5))).toBeLessThan(0.1);
    }
  });

  test('control points trace the centreline', () => {
    const rig = new Rig(name).deform(0.05);
    const points = new Float64Array(36);
    rig.model.controlPoints(points);
    for (const xi of [0, 0.2, 0.5, 1]) {
      const weights = [(1 - xi) ** 3, 3 * xi * (1 - xi) ** 2, 3 * xi ** 2 * (1 - xi), xi ** 3];
      const traced = weights.reduce((sum, weight, k) => plus(sum, points.slice(12 + 3 * k), weight), vector());
      // A cubic meets a helix at its ends and its middle, and in between runs a little ahead or behind.
      expectClose(traced, rig.point(1, xi).position, rig.hermite ? 1e-14 : xi === 0.2 ? 2e-3 : 1e-8);
    }
  });

  test('the increment leads from the start of the step to the current configuration in one move', () => {
    const [stepwise, direct] = [new Rig(name), new Rig(name)];
    for (let i = 0; i < 3; i++) stepwise.move(stepwise.randomCorrection(0.4), 0.5);
    direct.move(stepwise.model.increment);
    expectClose(direct.point(1, 0.3).position, stepwise.point(1, 0.3).position, 1e-14);
    expect(so3.angleBetween(direct.frame(1, 0.3), stepwise.frame(1, 0.3))).toBeLessThan(1e-14);
    stepwise.model.beginStep(0.1, 1);
    expect(largest(stepwise.move(new Float64Array(stepwise.size)).model.increment)).toBeLessThan(1e-15);
  });

  test('distortion measures turns and strains, not translation', () => {
    const rig = new Rig(name, { curvature: 0, torsion: 0 });
    const distortion = (correction) => rig.model.distortion(rig.padded(correction));
    const { nodeSize } = rig.model;
    expect(distortion(new Float64Array(rig.size).map((_, i) => (i % nodeSize < 3 ? 5 : 0)))).toBe(0);
    expect(distortion(rig.rigidTurn(vector(0, 0.01, 0)))).toBeCloseTo(0.01, 6);
    expect(distortion(rig.rigidTurn(vector(0.01, 0, 0)))).toBeCloseTo(rig.model.twists ? 0.01 : 0, 6);
  });
});

test('se3 interpolates along the screw between its nodes', () => {
  const rig = new Rig('se3', { curvature: 3 }).deform(0.05);
  const [start, frame] = [rig.point(1, 0).position, rig.frame(1, 0)];
  // The logarithm of the motion from the start, in closed form.
  const screw = (xi) => {
    const chord = plus(rig.point(1, xi).position, start, -1);
    const turn = so3.turnBetween(vector(), frame, rig.frame(1, xi));
    const [half, once] = [norm(turn) / 2, cross(vector(), turn, chord)];
    const cotangent = (1 - half / Math.tan(half)) / (2 * half) ** 2;
    return Float64Array.of(...plus(plus(chord, once, -0.5), cross(vector(), turn, once), cotangent), ...turn);
  };
  expect(norm(screw(1).slice(3))).toBeGreaterThan(2.3);
  expectClose(screw(0.3), times(screw(1), 0.3), 1e-14);
});
