import { quat } from 'gl-matrix';
import type { Vec3 } from 'hawser';
import { describe } from 'vitest';
import { range } from '../../../bench/lib/geometry.js';
import { atLeast, test, withinPercent } from '../support/case.ts';
import { centreline } from '../support/centreline.ts';
import { convergencePlot, type Errors, orderOf, rmsDistance } from '../support/convergence.ts';
import { addFibre, FIBRE } from '../support/fibre.ts';
import { frictionlessSpace, profileOf } from '../support/line-contact.ts';
import { MODELS, type Model, ORDER } from '../support/models.ts';
import { recordPlot } from '../support/record.ts';

const HELIX_RADIUS = 0.0095;
const STRETCH = 0.0496472226;
const LINE_STIFFNESS = 46845.2798;
const LINE_FORCE = 46.845;
const HEIGHT = FIBRE.length + STRETCH;
const CHORDS = 500;

/** The point at share u of a helix that turns by `angle`, starting on the given side of the axis. */
function helixAt(side: number, angle: number, u: number): Vec3 {
  return [side * HELIX_RADIUS * Math.cos(angle * u), side * HELIX_RADIUS * Math.sin(angle * u), HEIGHT * u];
}

/** The turn of the section there: it leans with the helix, and carries no torsion. */
function sectionTurn(side: number, angle: number, u: number): quat {
  const lean = Math.atan((HELIX_RADIUS * angle) / HEIGHT);
  const turn: quat = [0, 0, 0, 1];
  quat.rotateZ(turn, turn, angle * u);
  quat.rotateX(turn, turn, -side * lean);
  return quat.rotateZ(turn, turn, -angle * u * Math.cos(lean));
}

/**
 * Meier 6.2: stretched in one step, then twisted by one turn in eight. The paper holds one component of each end
 * tangent. A clamp that follows the exact helix gives the same end moment, and also serves beams that twist.
 */
function twist(model: Model, elements: number) {
  const world = frictionlessSpace({ formulation: 'gauss-point', lineStiffness: LINE_STIFFNESS });
  const angle = (time: number) => 2 * Math.PI * Math.max(0, time - 1);
  const [beam] = [1, -1].map((side) => {
    const fibre = addFibre(world, { path: (u) => [side * HELIX_RADIUS, 0, u * FIBRE.length], model, elements });
    world.clamp(fibre.start, { rotation: (time) => sectionTurn(side, angle(time), 0) });
    world.clamp(fibre.end, {
      position: (time) => helixAt(side, angle(time), 1).with(2, FIBRE.length + STRETCH * Math.min(1, time)),
      rotation: (time) => sectionTurn(side, angle(time), 1),
    });
    return fibre;
  });
  world.solveStatic();
  world.solveStatic({ steps: 8 });
  return { points: centreline(beam, CHORDS), pressures: profileOf(world).map(({ pressure }) => pressure) };
}

describe.each(MODELS)('C2 double helix, %s', (model) => {
  test('converges to the exact helix', ({ check, task }) => {
    const exact = range(CHORDS + 1, (i: number) => helixAt(1, 2 * Math.PI, i / CHORDS));
    const meshes = model === 'se3' ? [16, 32, 64, 128] : [32, 64, 128, 256];
    const results = meshes.map((elements) => twist(model, elements));
    const errors: Errors = results.map(({ points }, i) => [meshes[i], rmsDistance(points, exact)]);
    const { points, pressures } = results[results.length - 1];
    const radii = points.map(([x, y]) => Math.hypot(x, y));

    check('least helix radius', Math.min(...radii), withinPercent(HELIX_RADIUS, 0.01));
    check('greatest helix radius', Math.max(...radii), withinPercent(HELIX_RADIUS, 0.01));
    check('least line force', Math.min(...pressures), withinPercent(LINE_FORCE, 0.1));
    check('greatest line force', Math.max(...pressures), withinPercent(LINE_FORCE, 0.1));
    check('order', orderOf(errors), atLeast(ORDER[model] - 0.2));
    const series = [{ label: model, points: errors }];
    recordPlot(task, convergencePlot(`c2-convergence-${model}`, 'C2: double helix', ORDER[model], series));
  });
});
