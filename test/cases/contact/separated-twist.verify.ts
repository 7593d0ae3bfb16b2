import { describe, vi } from 'vitest';
import { atLeast, near, test, withinPercent } from '../support/case.ts';
import { centreline } from '../support/centreline.ts';
import { convergencePlot, type Errors, orderOf, rmsDistance } from '../support/convergence.ts';
import { addFibre, FIBRE } from '../support/fibre.ts';
import { frictionlessSpace, pressureCurve } from '../support/line-contact.ts';
import { MODELS, type Model, ORDER } from '../support/models.ts';
import { type Plot, recordPlot, type Series } from '../support/record.ts';
import { withoutSegmentation } from '../support/unsegmented.ts';

// The switch for segmentation is in the source, and not in the build.
vi.mock('hawser', () => import('../../../src/index.ts'));

const ARM = 2 * FIBRE.radius;
const MESHES = [16, 32, 64];
/** As in the paper, four times finer than the finest. */
const REFERENCE_MESH = 256;

interface Layout {
  /** Of the master, along its axis. */
  shift: number;
  /** How far each beam's start moves towards the other. */
  squeeze: number;
  intervals: number;
}

/** Meier 6.3. */
const LEVEL_ENDS: Layout = { shift: 0, squeeze: 0, intervals: 1 };
/** Meier 6.4. Its squeeze of 0.12 is a misprint: the beams would cross, and 0.012 gives the paper's jump of 4.5 N/m. */
const STAGGERED_ENDS: Layout = { shift: ARM, squeeze: 0.012, intervals: 2 };

function twist(model: Model, elements: number, { shift, squeeze, intervals }: Layout) {
  const world = frictionlessSpace();
  const [slave, master] = [1, -1].map((side) => {
    const z = side > 0 ? 0 : shift;
    const fibre = addFibre(world, { path: (u) => [side * ARM, 0, z + u * FIBRE.length], model, elements });
    const circling = (angle: number) => [side * ARM * Math.cos(angle), side * ARM * Math.sin(angle), z + FIBRE.length];
    world.clamp(fibre.start, { position: (time) => [side * (ARM - squeeze * time), 0, z] });
    // Free to spin, since the paper's beams carry no torsion.
    world.clamp(fibre.end, { position: (time) => circling(2 * Math.PI * time), free: ['rz'] });
    return fibre;
  });
  world.setContact(slave, master, {
    formulation: 'gauss-point',
    lineStiffness: 1000,
    regularization: 0.001,
    intervals,
  });
  world.solveStatic({ steps: 8 });
  return { points: centreline(slave, 1000), pressures: pressureCurve(world) };
}

function refine(model: Model, layout: Layout) {
  const reference = twist(model, REFERENCE_MESH, layout);
  const errorsOf = (): Errors => MESHES.map((n) => [n, rmsDistance(twist(model, n, layout).points, reference.points)]);
  return { pressures: reference.pressures, errorsOf };
}

function pressurePlot(name: string, title: string, series: Series): Plot {
  return { name, title, x: { label: 's (m)' }, y: { label: 'pressure (N/m)' }, series: [series] };
}

describe.each(MODELS)('C3 twisting from apart, %s', (model) => {
  const order = ORDER[model];

  test('keeps its order where the gap changes sign', ({ check, task }) => {
    const { pressures, errorsOf } = refine(model, LEVEL_ENDS);
    const errors = errorsOf();
    check('order', orderOf(errors), atLeast(order - 0.3));

    const title = 'C3: twisting with level ends';
    recordPlot(
      task,
      convergencePlot(`c3-level-convergence-${model}`, title, order, [{ label: model, points: errors }]),
    );
    recordPlot(task, pressurePlot(`c3-level-pressure-${model}`, title, { label: model, points: pressures }));
  });

  test("keeps its order across the master's end", ({ check, task }) => {
    const { pressures, errorsOf } = refine(model, STAGGERED_ENDS);
    const [errors, unsegmented] = [errorsOf(), withoutSegmentation(errorsOf)];
    check('order', orderOf(errors), atLeast(order - 0.3));
    const [[s, pressure]] = pressures.filter(([, value]) => value > 0);
    check('pressure sets in at s', s, near(STAGGERED_ENDS.shift, 0.005));
    check('pressure there', pressure, withinPercent(4.5, 2));
    // On 'se3' the beam's own error hides that of the integration.
    if (order === 4) check('order lost without segmentation', orderOf(errors) - orderOf(unsegmented), atLeast(0.5));

    const title = 'C3: twisting with staggered ends';
    const series = [
      { label: `${model}, segmented`, points: errors },
      { label: `${model}, not segmented`, points: unsegmented },
    ];
    recordPlot(task, convergencePlot(`c3-staggered-convergence-${model}`, title, order, series));
    recordPlot(task, pressurePlot(`c3-staggered-pressure-${model}`, title, { label: model, points: pressures }));
  });
});
