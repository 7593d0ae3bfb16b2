import { vec3 } from 'gl-matrix';
import { type Beam, type ContactOptions, World } from 'hawser';
import { describe } from 'vitest';
import { dist } from '../../../bench/lib/geometry.js';
import { atLeast, atMost, test, withinPercent } from '../support/case.ts';
import { MODELS, type Model } from '../support/models.ts';

// Litewka's loads are in lost figures. These are steel rods of length 1, pulled by less than friction can hold.
const RADIUS = 0.005;
const LOAD = 10;
const PULL = 1;
const FRICTION = 0.5;
const MIDSPAN_STIFFNESS = 48 * 210e9 * (Math.PI / 4) * RADIUS ** 4;
const LAGRANGE: ContactOptions = { formulation: 'point', enforcement: 'lagrange' };

/** The upper beam runs along x and carries the load. The supports hold neither beam's slope, but do hold its spin. */
function press(model: Model, contact: ContactOptions) {
  const world = new World({ gravity: [0, 0, 0], contact });
  const rod = { section: { shape: 'circle', radius: RADIUS }, material: 'steel', model, elements: 8 } as const;
  const upper = world.addBeam({ ...rod, path: (u) => [u - 0.5, 2 * RADIUS, 0] });
  const lower = world.addBeam({ ...rod, path: (u) => [0, 0, u - 0.5] });
  world.clamp(upper.start, { free: ['ry', 'rz'] });
  world.clamp(upper.end, { free: ['x', 'ry', 'rz'] });
  world.clamp(lower.start, { free: ['rx', 'ry'] });
  world.clamp(lower.end, { free: ['z', 'rx', 'ry'] });
  world.addLoad(upper.at(0.5), { force: [0, -LOAD, 0] });
  world.solveStatic();
  return { world, upper, lower };
}

/** Where the point of the midspan section that is `height` along local y has gone, along the pull. */
function surfaceZ(beam: Beam, height: number): number {
  return beam.positionAt(0.5)[2] + vec3.transformQuat([0, 0, 0], [0, height, 0], beam.rotationAt(0.5))[2];
}

function pullSideways(model: Model, contact: ContactOptions) {
  const { world, upper, lower } = press(model, { ...contact, friction: FRICTION });
  const offset = () => surfaceZ(upper, -RADIUS) - surfaceZ(lower, RADIUS);
  const before = offset();
  world.addLoad(upper.at(0.5), { force: [0, 0, PULL] });
  world.solveStatic();
  return { slip: Math.abs(offset() - before), midspan: upper.positionAt(0.5) };
}

describe.each(MODELS)('C11 crossed beams, %s', (model) => {
  test('share the load equally', ({ check }) => {
    const forceOf = (contact: ContactOptions) =>
      press(model, { ...contact, friction: 0 }).world.contacts()[0].normalForce;
    check('force, Lagrange', forceOf(LAGRANGE), withinPercent(LOAD / 2, 1e-4));
    // The springs of the two beams and of the contact are in series.
    const pointStiffness = 100 * MIDSPAN_STIFFNESS;
    check('force, penalty', forceOf({ formulation: 'point', pointStiffness }), withinPercent(LOAD / 2.01, 0.05));
    // The default law's soft surface gives by up to 1% of the radius, which leaves 2.5% more on the upper beam.
    check('force, default', forceOf({}), withinPercent(LOAD / 2, 2.5));
  });

  test('stick exactly with multipliers, to which penalty converges', ({ check }) => {
    const exact = pullSideways(model, LAGRANGE);
    check('slip / slip without friction, Lagrange', exact.slip / (PULL / MIDSPAN_STIFFNESS), atMost(1e-6));

    const penalties = [1e5, 1e6, 1e7, 1e8].map((pointStiffness) => ({
      pointStiffness,
      ...pullSideways(model, { formulation: 'point', pointStiffness }),
    }));
    penalties.slice(1).forEach(({ pointStiffness, midspan, slip }, i) => {
      const fall = dist(penalties[i].midspan, exact.midspan) / dist(midspan, exact.midspan);
      const label = `at stiffness ${pointStiffness.toExponential()}`;
      check(`fall of the distance to Lagrange ${label}`, fall, withinPercent(10, 10));
      check(`fall of the slip ${label}`, penalties[i].slip / slip, atLeast(8));
    });
  });
});
