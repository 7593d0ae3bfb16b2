import { describe, vi } from 'vitest';
import { range } from '../../../bench/lib/geometry.js';
import { atLeast, test, withinPercent } from '../support/case.ts';
import { addFibre } from '../support/fibre.ts';
import { frictionlessSpace, level, profileOf } from '../support/line-contact.ts';
import { MODELS, type Model } from '../support/models.ts';
import { withoutSegmentation } from '../support/unsegmented.ts';

// The switch for segmentation is in the source, and not in the build.
vi.mock('hawser', () => import('../../../src/index.ts'));

const RADIUS = 0.005;
const LOAD = 1;
const STIFFNESS = 500;
const GAP = -LOAD / STIFFNESS;
const STEPS = 100;

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;
const meanError = (gaps: number[]) => mean(gaps.map((gap) => Math.abs(gap / GAP - 1)));

/**
 * Meier 6.1: the gaps at every Gauss point of every step. The figure is lost: here the rigid slave's three elements
 * are equal, and the slider starts 0.1 from its end.
 */
function slide(model: Model): number[] {
  const world = frictionlessSpace();
  const height = 2 * RADIUS + GAP;
  const rail = addFibre(world, { path: level(0, 2, 0), radius: RADIUS, model, elements: 3, fixed: true });
  const slider = addFibre(world, { path: level(0.1, 0.9, height), radius: RADIUS, model, elements: 2 });
  world.setContact(rail, slider, {
    formulation: 'gauss-point',
    lineStiffness: STIFFNESS,
    intervals: 3,
    gaussPoints: 5,
  });
  world.clamp(slider.start, { position: (time) => [0.1 + 1.001 * time, height, 0], free: ['y', 'rz'] });
  // The problem is plane: left to itself, the slider would fall off the rail.
  for (const anchor of [slider.at(0.4), slider.end]) world.pin(anchor, { free: ['x', 'y'] });
  world.addLoad(slider, { lineForce: () => [0, -LOAD, 0] });

  return range(STEPS, () => {
    world.solveStatic({ duration: 1 / STEPS });
    return profileOf(world).map(({ gap }) => gap);
  }).flat();
}

describe.each(MODELS)('C1 sliding patch test, %s', (model) => {
  test('keeps the gap, and far better with segmentation', ({ check }) => {
    const gaps = slide(model);
    const unsegmented = withoutSegmentation(() => slide(model));
    check('least gap', Math.min(...gaps), withinPercent(GAP, 1));
    check('greatest gap', Math.max(...gaps), withinPercent(GAP, 1));
    check('mean error without segmentation / with it', meanError(unsegmented) / meanError(gaps), atLeast(10));
  });
});
