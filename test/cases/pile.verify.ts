import type { Vec3 } from 'hawser';
import { describe } from 'vitest';
import { atMost, exactly, test } from './support/case.ts';
import { type Approach, closestApproach, penetrationPercent } from './support/centreline.ts';
import { dropPile, layerOf, PILE_FRAMES } from './support/pile.ts';
import { ROPE, SI } from './support/rods.ts';

/** Short enough that a chord strays from a draped rope by well under 1% of its radius. */
const CHORDS = 256;

function deepestPercent(ropes: Vec3[][]): number {
  const lowest = Math.min(...ropes.flat().map(([, , z]) => z));
  return Math.max(penetrationPercent(ropes, ROPE.radius), 100 * (1 - lowest / ROPE.radius));
}

/** The 64 crossings, each from the rope that was dropped from higher up to the other. */
function crossingsOf(ropes: Vec3[][]): Approach[] {
  return ropes.flatMap((upper, k) =>
    ropes.filter((_, j) => j < k && (layerOf(k) - layerOf(j)) % 2 === 1).map((lower) => closestApproach(upper, lower)),
  );
}

const isOnTop = ({ onA, onB }: Approach) => onA[2] >= onB[2] + 0.1 * ROPE.radius;
const stillCrosses = ({ onA, onB }: Approach) => Math.hypot(onA[0] - onB[0], onA[1] - onB[1]) < 2 * ROPE.radius;

// Every other layer lands on the one two below it, along its length. A round rod with twist cannot stay there, and
// without damping nothing stops it: the outermost roll off the pile. So `se3` is also run with a rope's damping.
describe.each([
  ['cable', 0, true],
  ['se3', 0, false],
  ['se3', 0.01, true],
] as const)('R1 pile, %s, damping %f', (model, damping, staysWhole) => {
  test('keeps its layers in order and apart', ({ check }) => {
    const pile = dropPile(model, SI, [0, 0, 0], damping);
    let deepest = 0;
    for (let frame = 0; frame < PILE_FRAMES; frame++) {
      pile.step();
      deepest = Math.max(deepest, deepestPercent(pile.centrelines(CHORDS)));
    }
    const resting = pile.centrelines(CHORDS);
    // The benchmark counts both kinds as swaps.
    const lost = crossingsOf(resting).filter((crossing) => !isOnTop(crossing));
    check('crossings swapped', lost.filter(stillCrosses).length, exactly(0));
    if (staysWhole) check('crossings lost by a rope leaving the pile', lost.length, exactly(0));
    check('greatest penetration, % of the radius', deepest, atMost(15));
    check('penetration at rest, % of the radius', deepestPercent(resting), atMost(2));
  });
});
