import type { Vec3 } from 'hawser';
import { describe } from 'vitest';
import { dist } from '../../../bench/lib/geometry.js';
import { atLeast, atMost, test } from '../support/case.ts';
import { addWire, EXACT, frictionlessSpace, largest, level, profileOf } from '../support/line-contact.ts';
import { MODELS } from '../support/models.ts';

// The figure is lost: the lengths are those of the same test in Meier, Popp and Wall (2016), with equal elements.
describe.each(MODELS)('C8 sliding patch test, %s', (model) => {
  test.for(['M2', 'M1', 'U1'] as const)('%s keeps the gap closed', (method, { check }) => {
    const radius = 0.005;
    const steel = { section: { shape: 'circle', radius }, material: 'steel', model } as const;
    const world = frictionlessSpace();
    const slider = world.addBeam({ ...steel, path: level(0.1, 0.9, 2 * radius), elements: 2 });
    const track = world.addBeam({ ...steel, path: level(0, 2, 0), elements: 3, fixed: true });
    world.setContact(slider, track, EXACT[method]);
    world.addLoad(slider, { lineForce: [0, -1, 0] });
    // Only contact holds the slider up. It settles until time 1, and then moves by 0.01 a step.
    const position = (time: number) => [0.1 + 0.01 * Math.max(0, time - 1), 2 * radius, 0];
    world.clamp(slider.start, { position, free: ['y', 'rz'] });

    const profiles = Array.from({ length: 101 }, () => {
      world.solveStatic();
      return profileOf(world);
    });
    const norms = profiles.map((profile) => Math.hypot(...profile.map(({ gap }) => gap)));
    const misses = profiles.map((profile) => largest(profile.map(({ pressure }) => pressure - 1)));
    check('norm of the gaps, worst step', largest(norms), atMost(1e-12));
    check('error in the pressure of 1 N/m', largest(misses), atMost(1e-6));
  });
});

describe.each(MODELS)('C8 objectivity of two cantilevers, %s', (model) => {
  const LENGTH = 0.05;
  const WIRE = { radius: 0.003, stiffness: { axial: 13351, shear: 4982, torsion: 0.0623, bending: 0.08345 } };

  function tip(method: 'M1' | 'U1', change?: 'swap' | 'reverse'): Vec3 {
    const world = frictionlessSpace();
    const lowerPath = level(0, LENGTH, -WIRE.radius);
    const paths = [level(0, LENGTH, WIRE.radius), change === 'reverse' ? lowerPath.reverse() : lowerPath];
    const [slave, master] = (change === 'swap' ? paths.reverse() : paths).map((path) =>
      addWire(world, WIRE, { path, model, elements: 2 }),
    );
    const [upper, lower] = change === 'swap' ? [master, slave] : [slave, master];
    world.setContact(slave, master, EXACT[method]);
    world.clamp(upper.start);
    world.clamp(change === 'reverse' ? lower.end : lower.start);
    world.addLoad(upper.end, { force: [0, -42, 0] });
    world.solveStatic({ steps: 7 });
    return upper.positionAt(LENGTH);
  }

  test('U1 has no bias', ({ check }) => {
    const plain = tip('U1');
    check('tip moves on a swap', dist(tip('U1', 'swap'), plain), atMost(1e-12));
    check('tip moves on a reversal', dist(tip('U1', 'reverse'), plain), atMost(1e-12));
  });

  // The paper's tip moves by 3e-4 on a swap. A reversal leaves the slave, its mesh and its normal planes as they
  // were, so it cannot change a mortar result.
  test('M1 depends on which beam is the slave', ({ check }) => {
    const plain = tip('M1');
    check('tip moves on a swap', dist(tip('M1', 'swap'), plain), atLeast(1e-5));
    check('tip moves on a reversal', dist(tip('M1', 'reverse'), plain), atMost(1e-12));
  });
});
