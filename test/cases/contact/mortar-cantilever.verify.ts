import { describe } from 'vitest';
import { range } from '../../../bench/lib/geometry.js';
import { atLeast, near, test, withinPercent } from '../support/case.ts';
import { centreline } from '../support/centreline.ts';
import { CANTILEVER, cantileverOverRigidBeam, EXACT, pressureCurve, THIN } from '../support/line-contact.ts';
import { MODELS, type Model } from '../support/models.ts';
import { recordPlot } from '../support/record.ts';
import { restingCantilever } from '../support/resting-cantilever.ts';

const { length, clearance } = CANTILEVER;
const theory = restingCantilever(THIN.stiffness);

function rest(model: Model, elements: number) {
  const scene = cantileverOverRigidBeam(THIN, model, elements, EXACT.M2);
  scene.world.solveStatic({ steps: 10 });
  return scene;
}

describe.each(MODELS)('C6 cantilever on a rigid beam, %s', (model) => {
  // Without shear the beam touches down at (72 EI δ / q)^¼ = 0.155, and the support carries q (L − 2 · 0.155 / 3).
  test('rests where and as hard as theory says', ({ check, task }) => {
    const { world } = rest(model, model === 'se3' ? 256 : 64);
    const force = world.contacts().reduce((sum, { normalForce }) => sum + normalForce, 0);
    const pressures = pressureCurve(world);
    check('total force', force, withinPercent(1.967, 1));
    // A linear multiplier spreads the peak at the touchdown over the elements beside it.
    const tolerance = model === 'se3' ? 0.003 : 0.01;
    check('touches from s', pressures.find(([, pressure]) => pressure > 0)?.[0] ?? Number.NaN, near(0.155, tolerance));
    if (model !== 'se3') return;

    const stations = range(600, (i: number) => theory.touchdown + ((length - theory.touchdown) * i) / 599);
    recordPlot(task, {
      name: 'c6-pressure',
      title: 'C6: pressure under a cantilever on a rigid beam',
      x: { label: 's (m)' },
      y: { label: 'pressure (N/m)' },
      series: [
        { label: 'mortar, 256 elements', points: pressures },
        { label: 'Timoshenko beam', points: stations.map((s: number) => [s, theory.pressure(s)]), dashed: true },
      ],
    });
  });

  // The paper's reference is a fine mesh. The closed form leaves out only terms in the slope squared, about 1e-5.
  test.runIf(model === 'se3')('converges at order 2', ({ check, task }) => {
    const errors = [8, 16, 32, 64, 128].map((elements): [number, number] => {
      const misses = centreline(rest(model, elements).beam, 1000).map(
        ([, y], i) => y + theory.sag((length * i) / 1000),
      );
      return [elements, Math.hypot(...misses) / Math.sqrt(misses.length) / clearance];
    });
    const [[coarsest, first], [finest, last]] = [errors[0], errors[errors.length - 1]];
    check('order, from 8 to 128 elements', Math.log(first / last) / Math.log(finest / coarsest), atLeast(1.8));
    recordPlot(task, {
      name: 'c6-convergence',
      title: 'C6: convergence of a cantilever on a rigid beam',
      x: { label: 'elements', log: true },
      y: { label: 'RMS error of the deflection / clearance', log: true },
      series: [
        { label: 'mortar, se3', points: errors },
        { label: 'order 2', points: errors.map(([n]) => [n, first * (coarsest / n) ** 2]), dashed: true },
      ],
    });
  });
});
