import { World } from 'hawser';
import { estimateError, solveAdaptive } from 'hawser/analysis';
import { describe } from 'vitest';
import { atLeast, atMost, test, withinPercent } from './support/case.ts';
import { trueError, underPointForce } from './support/energy-error.ts';
import { CANTILEVER, cantileverOverRigidBeam, EXACT, THIN } from './support/line-contact.ts';
import type { Model } from './support/models.ts';
import { restingCantilever } from './support/resting-cantilever.ts';

const HERMITE = ['cable', 'kirchhoff'] as const;
const RADIUS = 0.005;
const ROD = { section: { shape: 'circle', radius: RADIUS }, material: 'steel' } as const;

describe.each(HERMITE)('W3 error estimate of a simply supported beam, %s', (model) => {
  test('is that of theory', ({ check }) => {
    for (const elements of [2, 4, 8, 16, 32]) {
      const world = new World({ gravity: [0, 0, 0] });
      const beam = world.addBeam({ ...ROD, path: (u) => [u, 0, 0], model, elements });
      world.clamp(beam.start, { free: ['ry', 'rz'] });
      world.clamp(beam.end, { free: ['x', 'ry', 'rz'] });
      world.addLoad(beam, { lineForce: [0, -1, 0] });
      world.solveStatic();
      check(`error on ${elements}`, estimateError(world).error, withinPercent(1 / (Math.sqrt(6) * elements ** 2), 20));
    }
  });
});

describe('W4 adaptive refinement of C6', () => {
  const build = (model: Model, elements: number) => cantileverOverRigidBeam(THIN, model, elements, EXACT.M2).world;

  test.for(HERMITE)('needs under a third of the elements, %s', (model, { check }) => {
    const accuracy = 1e-4;
    const theory = restingCantilever({ ...THIN.stiffness, shear: Infinity });
    const world = build(model, 8);
    const report = solveAdaptive(world, { accuracy, steps: 10 });
    const errorOf = (estimate) => trueError(estimate, model, (_, s) => theory.moment(s));
    check('estimated error', report.error, atMost(accuracy));
    check(`true error on ${report.elements}`, errorOf(report), atMost(accuracy));
    check('total force', world.contacts()[0].normalForce, withinPercent(theory.force, 0.01));

    const uniform = build(model, 3 * report.elements);
    uniform.solveStatic({ steps: 10 });
    check('true error on three times as many, uniform', errorOf(estimateError(uniform)), atLeast(accuracy));
  });

  // An element of one moment errs by V² h³ / 12, so no mesh can do with less than (∫ |V|^⅔)^(3/2) / (L √∫ V²) of the
  // uniform one's elements. Here that is 0.39, and a third is out of reach.
  test('comes near the best possible mesh, se3', ({ check }) => {
    const accuracy = 0.01;
    const theory = restingCantilever(THIN.stiffness);
    const report = solveAdaptive(build('se3', 8), { accuracy, steps: 10 });
    const error = trueError(report, 'se3', (_, s) => theory.moment(s));
    check(`true error on ${report.elements}`, error, atMost(accuracy));

    const ds = CANTILEVER.length / 1e4;
    const integral = (of: (s: number) => number) =>
      Array.from({ length: 1e4 }, (_, i) => of(i * ds) * ds).reduce((a, b) => a + b);
    const shear = (s: number) => Math.abs(theory.moment(s + ds) - theory.moment(s)) / ds;
    const allowed = error * Math.sqrt(12 * integral((s) => theory.moment(s) ** 2));
    const best = integral((s) => shear(s) ** (2 / 3)) ** 1.5 / allowed;
    const uniform = (CANTILEVER.length * Math.sqrt(integral((s) => shear(s) ** 2))) / allowed;
    check('best mesh / uniform', best / uniform, atLeast(1 / 3));
    check('elements / uniform', report.elements / uniform, atMost(0.5));
    check('elements / best mesh', report.elements / best, atMost(1.2));
  });
});

describe('W4 adaptive refinement of C11', () => {
  const LOAD = 0.1;

  /** Both beams are crossed at `at`, where the upper one is loaded, so each bears half of the load. */
  function crossed(model: Model, elements: number, at: number) {
    const world = new World({
      gravity: [0, 0, 0],
      contact: { formulation: 'point', enforcement: 'lagrange', friction: 0 },
    });
    const upper = world.addBeam({ ...ROD, model, elements, path: (u) => [u - at, 2 * RADIUS, 0] });
    const lower = world.addBeam({ ...ROD, model, elements, path: (u) => [0, 0, u - at] });
    world.clamp(upper.start, { free: ['ry', 'rz'] });
    world.clamp(upper.end, { free: ['x', 'ry', 'rz'] });
    world.clamp(lower.start, { free: ['rx', 'ry'] });
    world.clamp(lower.end, { free: ['z', 'rx', 'ry'] });
    world.addLoad(upper.at(at), { force: [0, -LOAD, 0] });
    const errorOf = (estimate) => trueError(estimate, model, (_, s) => (LOAD / 2) * underPointForce(at, s));
    return { world, errorOf };
  }

  // With a node at the crossing a Hermite mesh is exact, and at midspan every even mesh has one. So it is moved off.
  test.for(HERMITE)('needs under a third of the elements, %s', (model, { check }) => {
    const [accuracy, at] = [1e-5, Math.SQRT2 - 1];
    const { world, errorOf } = crossed(model, 8, at);
    const report = solveAdaptive(world, { accuracy });
    check(`true error on ${report.elements}`, errorOf(report), atMost(accuracy));
    check('force', world.contacts()[0].normalForce, withinPercent(LOAD / 2, 0.01));

    let least = Infinity;
    for (let elements = 8; 2 * elements <= 3 * report.elements; elements++) {
      const uniform = crossed(model, elements, at);
      uniform.world.solveStatic();
      least = Math.min(least, uniform.errorOf(estimateError(uniform.world)));
    }
    check('least true error of any uniform mesh with up to three times as many', least, atLeast(accuracy));
  });

  // The shear force has one size all along both beams, so the uniform mesh is the best: N elements each leave 1 / N.
  test('finds the uniform mesh, which is the best, se3', ({ check }) => {
    const accuracy = 0.01;
    const { world, errorOf } = crossed('se3', 8, 0.5);
    const report = solveAdaptive(world, { accuracy });
    const error = errorOf(report);
    check(`true error on ${report.elements}`, error, atMost(accuracy));
    check('elements / uniform', report.elements / (2 / error), withinPercent(1, 5));
  });
});
