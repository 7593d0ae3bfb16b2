import { describe } from 'vitest';
import { range } from '../../../bench/lib/geometry.js';
import { atMost, test, withinPercent } from '../support/case.ts';
import { addFibre, FIBRE } from '../support/fibre.ts';
import { frictionlessSpace, largest, level } from '../support/line-contact.ts';
import { MODELS, type Model } from '../support/models.ts';

const LOAD = 5;
const STEPS = 360;

/** A simply supported beam of length 1, under a uniform load, is turned about its middle on top of a rigid one. */
function turn(model: Model): { force: number; energy: number }[] {
  const world = frictionlessSpace();
  const height = 2 * FIBRE.radius;
  addFibre(world, { path: level(-0.6, 0.6, 0), model, elements: 5, fixed: true });
  const beam = addFibre(world, { path: level(-0.5, 0.5, height), model, elements: 32 });
  // The steps are finest at small angles, where the contact shrinks from a line to a point.
  const angle = (time: number) => (Math.PI / 2) * Math.max(0, time - 1) ** 2;
  const circling = (arm: number) => (time: number) => [
    arm * Math.cos(angle(time)),
    height,
    arm * Math.sin(angle(time)),
  ];
  world.pin(beam.start, { position: circling(-0.5) });
  world.pin(beam.end, { position: circling(0.5) });
  world.addLoad(beam, { lineForce: [0, -LOAD, 0] });

  return range(STEPS + 1, (step: number) => {
    world.solveStatic({ duration: step === 0 ? 1 : 1 / STEPS });
    return {
      force: world.contacts().reduce((sum, { force }) => sum + Math.abs(force[1]), 0),
      energy: world.energy().total,
    };
  });
}

/** How far any step's change departs from the mean of its neighbours', as a share of the largest value. */
function largestJump(values: number[]): number {
  const changes = values.slice(1).map((value, i) => value - values[i]);
  const jumps = changes.slice(1, -1).map((change, i) => change - (changes[i] + changes[i + 2]) / 2);
  return largest(jumps) / largest(values);
}

describe.each(MODELS)('C12 one beam turned over another, %s', (model) => {
  test('passes from line to point contact without a jump', ({ check }) => {
    const states = turn(model);
    check('largest jump in force / force', largestJump(states.map(({ force }) => force)), atMost(0.005));
    check('largest jump in energy / energy', largestJump(states.map(({ energy }) => energy)), atMost(0.005));
    // A rigid middle support carries 5/8 of the load. The surfaces give a little.
    check('force at 90°', states[STEPS].force, withinPercent((5 / 8) * LOAD, 3));
  });
});
