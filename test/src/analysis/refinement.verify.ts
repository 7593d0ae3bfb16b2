import fc from 'fast-check';
import { World } from 'hawser';
import { estimateError, solveAdaptive } from 'hawser/analysis';
import { describe, expect, test } from 'vitest';
import { dist } from '../../../bench/lib/geometry.js';
import { trueError, underPointForce } from '../../cases/support/energy-error.ts';
import { FLOOR } from '../threads/support.ts';
import { BENDING, cantilever, fine, RADIUS, ROD, supported } from './rods.ts';

const MODELS = ['se3', 'kirchhoff', 'cable', 'ancf'] as const;

describe.each(MODELS)('%s', (model) => {
  // A continuum beam also errs in shear, which the moments of theory do not show.
  test.skipIf(model === 'ancf')('the estimate is near the true error, wherever a force acts', () => {
    const places = fc.integer({ min: 100, max: 900 }).map((n) => n / 1000);
    fc.assert(
      fc.property(places, fc.integer({ min: 30, max: 50 }), (at, elements) => {
        const { world, beam } = supported(model, elements);
        world.addLoad(beam.at(at), { force: [0, -0.1, 0] });
        world.solveStatic();
        const estimate = estimateError(world);
        const actual = trueError(estimate, model, (_, s) => 0.1 * underPointForce(at, s));
        expect(Math.abs(estimate.error - actual)).toBeLessThan(0.1 * actual + 1e-6);
        expect(Math.hypot(...estimate.beams[0].errors)).toBeCloseTo(estimate.error, 12);
      }),
      { seed: 8, numRuns: 12 },
    );
  });

  test('a beam without load has no error, and keeps its mesh', () => {
    const report = solveAdaptive(cantilever(model).world, { accuracy: 1e-3 });
    expect(report.passes).toMatchObject([{ elements: 4 }]);
  });

  test('one element is not taken for enough', () => {
    const { world, beam } = supported(model, 1);
    world.addLoad(beam, { lineForce: [0, -1, 0] });
    const report = solveAdaptive(world, { accuracy: fine(model) });
    expect(trueError(report, model, (_, s) => (s * (1 - s)) / 2)).toBeLessThan(1.05 * fine(model));
  });

  test('a beam that is refined while bent far finds the elastica, and springs back to its length', () => {
    const { world, beam, root } = cantilever(model, 3);
    const load = world.addLoad(beam.end, { force: [0, -10 * BENDING, 0] });
    world.solveStatic({ steps: 5 });
    for (const accuracy of [10 * fine(model), fine(model)]) solveAdaptive(world, { accuracy });
    expect(dist(beam.positionAt(1), [1 - 0.554996, -0.810609, 0])).toBeLessThan(3e-4);
    expect(root.reaction().force[1] / BENDING).toBeCloseTo(10, 5);
    expect(world.time).toBe(3);
    world.remove(load);
    world.solveStatic({ steps: 5 });
    expect(dist(beam.positionAt(1), [1, 0, 0])).toBeLessThan(1e-9);
  });

  test('joints, masses, follower loads and the pieces of a cut end as on a mesh that was fine all along', () => {
    const run = (elements, solve) => {
      const { world, beam } = cantilever(model, elements, new World());
      const ball = world.addBody({ shape: { type: 'sphere', radius: 0.02 }, mass: 1, position: [0.7, -0.1, 0] });
      const spring = world.addJoint(beam.at(0.7), ball.at([0, 0, 0]), { type: 'spring', stiffness: 1000 });
      world.clamp(ball.at([0, 0, 0]), { free: ['y'] });
      world.addMass(beam.at(0.33), 2);
      world.addLoad(beam, { lineForce: [0, -300, 0], follower: true });
      world.solveStatic({ steps: 3 });
      const [first, second] = beam.cut(0.9);
      world.clamp(second.start);
      solve(world);
      return [...first.positionAt(0.9), spring.coordinate];
    };
    const refined = run(8, (world) => solveAdaptive(world, { accuracy: fine(model) }));
    const reference = run(100, (world) => world.solveStatic());
    expect(reference[1]).toBeLessThan(-0.2);
    for (const [i, value] of reference.entries()) expect(refined[i]).toBeCloseTo(value, 3);
  });

  // Pulled and let go, a bar on a rough floor keeps some tension. The law is soft, so that it would creep back by 9%
  // if the friction springs were forgotten.
  const formulations = model === 'ancf' ? ['surface'] : ['all-angle', 'mortar', 'gauss-point'];
  test.for(formulations)('friction keeps what it has locked in, %s', (formulation) => {
    const world = new World({ gravity: [0, 0, 0], contact: { formulation, lineStiffness: 5e4, friction: 0.5 } });
    world.addObstacle(FLOOR);
    const material = { youngsModulus: 1e7, density: 1000 };
    const bar = world.addBeam({ ...ROD, material, model, elements: 16, path: (u) => [u, RADIUS, 0] });
    world.clamp(bar.start, { free: ['y'] });
    world.addLoad(bar, { lineForce: [0, -10, 0] });
    world.solveStatic();
    world.addLoad(bar.end, { force: [0, 4, 0].map((x, i) => ({ time: 1 + i, value: [x, 0, 0] })) });
    world.solveStatic({ duration: 2, steps: 8 });
    const [ids, stretch] = [world.contacts().map(({ id }) => id), bar.positionAt(1)[0] - 1];
    expect(bar.forcesAt(0.7).axial).toBeGreaterThan(0.5);
    expect(solveAdaptive(world, { accuracy: estimateError(world).error / 3 }).elements).toBeGreaterThan(16);
    expect(world.contacts().map(({ id }) => id)).toEqual(ids);
    expect(Math.abs((bar.positionAt(1)[0] - 1) / stretch - 1)).toBeLessThan(0.02);
  });
});

test.for(['se3', 'kirchhoff', 'ancf'])('a curved %s beam stays free of stress in its own shape', (model) => {
  const world = new World({ gravity: [0, 0, 0] });
  const path = (u) => [0.1 * Math.cos(6 * u), 0.05 * u, 0.1 * Math.sin(6 * u)];
  const coil = world.addBeam({ ...ROD, model, elements: 6, path });
  const start = coil.sample(50);
  world.clamp(coil.start);
  const load = world.addLoad(coil.end, { force: [0, 500, 0] });
  world.solveStatic({ steps: 4 });
  expect(solveAdaptive(world, { accuracy: 10 * fine(model) }).elements).toBeGreaterThan(12);
  world.remove(load);
  world.solveStatic({ steps: 4 });
  expect(Math.max(...coil.sample(50).map((x, i) => Math.abs(x - start[i])))).toBeLessThan(2e-5);
  expect(world.energy().elastic).toBeLessThan(1e-15);
});
