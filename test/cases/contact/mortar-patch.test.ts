import { describe } from 'vitest';
import { atLeast, atMost, test } from '../support/case.ts';
import { addWire, EXACT, frictionlessSpace, largest, level, profileOf } from '../support/line-contact.ts';
import { MODELS } from '../support/models.ts';

const THICK = { radius: 0.05, stiffness: { axial: 39.27e3, shear: 13.09e3, torsion: 16.36, bending: 24.54 } };
const LOAD = 100;

// The figure with the meshes and clamps is lost: here 5 elements lie on 3. The paper's gap of 1e-10 r cannot close
// between two clamps that face each other, so that run has them at opposite ends.
describe.each(MODELS)('C5 mortar patch test, %s', (model) => {
  test.for([
    ['opposite clamps, 1e-10 r apart', 'end', 1e-10 * THICK.radius],
    ['facing clamps, touching', 'start', 0],
  ] as const)('%s', ([, lowerClamp, gap], { check }) => {
    const world = frictionlessSpace();
    const upper = addWire(world, THICK, { path: level(0, 1, 2 * THICK.radius + gap), model, elements: 5 });
    const lower = addWire(world, THICK, { path: level(0, 1, 0), model, elements: 3 });
    world.setContact(upper, lower, EXACT.M2);
    world.clamp(upper.start);
    world.clamp(lower[lowerClamp]);
    world.addLoad(upper, { lineForce: [0, -LOAD, 0] });
    world.addLoad(lower, { lineForce: [0, LOAD, 0] });
    world.solveStatic();

    const profile = profileOf(world);
    check('relative error in 100 N/m', largest(profile.map(({ pressure }) => pressure / LOAD - 1)), atMost(1e-8));
    check('length under pressure', (profile.at(-1)?.s ?? 0) - (profile.at(0)?.s ?? 0), atLeast(0.95));
  });
});
