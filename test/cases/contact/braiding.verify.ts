import type { ContactOptions } from 'hawser';
import { describe } from 'vitest';
import { braidWord, plaitEnd } from '../../../examples/lib/plait.js';
import { atLeast, exactly, test } from '../support/case.ts';
import { centreline } from '../support/centreline.ts';
import { addWire, EXACT, frictionlessSpace, level } from '../support/line-contact.ts';

const FIBRE = { radius: 5e-5, stiffness: { axial: 250, shear: 90, torsion: 50, bending: 60 } };
const LENGTH = 0.05;
const SPACING = 4 * FIBRE.radius;
const CROSSINGS = 8;
const STEPS_A_CROSSING = 30;

/**
 * The trace of a braid's Burau matrix at −1. It stays as it is while strands slide over each other, and changes when
 * one passes through another.
 */
function burauTrace(word: string): number {
  let [p, q, r, s] = [1, 0, 0, 1];
  for (const letter of word) {
    const sense = 'ab'.includes(letter) ? 1 : -1;
    if ('aA'.includes(letter)) [q, s] = [q + sense * p, s + sense * r];
    else [p, r] = [p - sense * q, r - sense * s];
  }
  return p + s;
}

// The figure is lost: the pairs turn in alternate senses, as in a plait. Only `se3` applies, since these fibres bend a
// thousand times less than they shear.
describe('C10 braiding, se3', () => {
  test.for<[string, ContactOptions]>([
    ['unbiased with constant multipliers', EXACT.U1],
    ['the default formulation', {}],
  ])('%s', ([, contact], { check }) => {
    const world = frictionlessSpace(contact);
    const fibres = [-1, 0, 1].map((slot) => {
      const fibre = addWire(world, FIBRE, { path: level(0, LENGTH, slot * SPACING), elements: 25 });
      // The fibres are tensioned until time 1.
      const position = (time: number) => [LENGTH, ...plaitEnd(slot, time - 1).map((x) => x * SPACING)];
      world.clamp(fibre.start, { free: ['ry', 'rz'] });
      world.pin(fibre.end, { position, free: ['x'] });
      world.addLoad(fibre.end, { force: [10, 0, 0] });
      return fibre;
    });
    world.solveStatic();

    let steps = 0;
    try {
      for (; steps < CROSSINGS * STEPS_A_CROSSING; steps++) world.solveStatic({ duration: 1 / STEPS_A_CROSSING });
    } finally {
      check('load steps (the paper: 111)', steps, atLeast(240));
    }
    const word = braidWord(fibres.map((fibre) => centreline(fibre, 1000)));
    check('braid invariant', burauTrace(word), exactly(burauTrace('aB'.repeat(CROSSINGS / 2))));
  });
});
