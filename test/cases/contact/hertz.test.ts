import { describe } from 'vitest';
import { test, withinPercent } from '../support/case.ts';
import { frictionlessSpace } from '../support/line-contact.ts';
import { MODELS } from '../support/models.ts';

const RADIUS = 0.001;
const LOAD = 100;
const WIRE = {
  section: { shape: 'circle', radius: RADIUS },
  material: { youngsModulus: 210e9, poissonRatio: 0.3, density: 7850 },
  elements: 4,
} as const;

describe.each(MODELS)('C15 Hertz law, %s', (model) => {
  // The load and the support act at the crossing, so that neither wire bends and changes the gap's curvature.
  test.for(['point', 'all-angle'] as const)('gives the approach of crossed wires, %s', (formulation, { check }) => {
    const world = frictionlessSpace({ formulation, law: 'hertz' });
    const upper = world.addBeam({ ...WIRE, model, path: (u) => [0.02 * (u - 0.5), 2 * RADIUS, 0] });
    const lower = world.addBeam({ ...WIRE, model, path: (u) => [0, 0, 0.02 * (u - 0.5)] });
    world.clamp(lower.at(0.01));
    world.clamp(upper.at(0.01), { free: ['y'] });
    world.addLoad(upper.at(0.01), { force: [0, -LOAD, 0] });
    world.solveStatic();

    const [contact] = world.contacts();
    check('approach (µm)', 1e6 * (2 * RADIUS - upper.positionAt(0.01)[1]), withinPercent(7.504, 0.01));
    check('reported penetration (µm)', 1e6 * contact.penetration, withinPercent(7.504, 0.01));
    check('force', contact.normalForce, withinPercent(LOAD, 0.01));
  });
});
