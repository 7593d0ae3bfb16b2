import type { ContactOptions, Vec3 } from 'hawser';
import { describe } from 'vitest';
import { add } from '../../../bench/lib/geometry.js';
import { atLeast, atMost, test } from '../support/case.ts';
import { centreline, greatestDistance } from '../support/centreline.ts';
import { addFibre, FIBRE } from '../support/fibre.ts';
import { frictionlessSpace, level } from '../support/line-contact.ts';
import { MODELS, type Model } from '../support/models.ts';

const LOAD = 10;
const CLEARANCE = 0.001;

/** Two clamped beams of length 1, mirror images in y = 0, are pressed together by opposite uniform loads. */
function press(model: Model, meshes: [number, number], formulation: ContactOptions['formulation']) {
  // The linear law's kink would make the error of integration, and so the imbalance, erratic.
  const world = frictionlessSpace({ formulation, lineStiffness: 1e4, regularization: CLEARANCE / 2 });
  const [upper, lower] = [1, -1].map((side, i) => {
    const path = level(0, 1, side * (FIBRE.radius + CLEARANCE / 2));
    const beam = addFibre(world, { path, model, elements: meshes[i] });
    world.addLoad(beam, { lineForce: [0, -side * LOAD, 0] });
    return { beam, clamps: [world.clamp(beam.start), world.clamp(beam.end)] };
  });
  world.solveStatic({ steps: 2 });

  const mirrored = centreline(lower.beam, 100).map(([x, y, z]): Vec3 => [x, -y, z]);
  const [onUpper, onLower] = [upper, lower].map(({ clamps }) =>
    clamps.map((clamp) => clamp.reaction().force).reduce(add),
  );
  const force = LOAD - onUpper[1];
  return {
    force,
    asymmetry: greatestDistance(centreline(upper.beam, 100), mirrored),
    // The loads cancel, so what the clamps carry in all is the difference between action and reaction.
    imbalance: Math.hypot(...add(onUpper, onLower)) / force,
  };
}

describe.each(MODELS)('C13 two-half-pass, %s', (model) => {
  test('keeps a mirror-symmetric pair symmetric', ({ check }) => {
    const { force, asymmetry } = press(model, [8, 8], 'two-half-pass');
    check('contact force / load', force / LOAD, atLeast(0.1));
    check('asymmetry', asymmetry, atMost(1e-12));
    check('asymmetry of a single pass, for comparison', press(model, [8, 8], 'gauss-point').asymmetry, atLeast(1e-10));
  });

  test('balances action and reaction as non-matching meshes are refined', ({ check }) => {
    const meshes = [4, 16, 64];
    const imbalances = meshes.map((n) => press(model, [n, (3 * n) / 2 + 1], 'two-half-pass').imbalance);
    for (const i of [1, 2]) check(`imbalance on ${meshes[i]} elements`, imbalances[i], atMost(imbalances[i - 1] / 2));
    check('fall from the coarsest mesh to the finest', imbalances[0] / imbalances[2], atLeast(16));
  });
});
