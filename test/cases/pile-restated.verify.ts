import { beforeAll, describe } from 'vitest';
import { atMost, test } from './support/case.ts';
import { ROPE_MODELS } from './support/models.ts';
import { dropPile, PILE_FRAMES, type Pile } from './support/pile.ts';
import { SI } from './support/rods.ts';

/** Of each rope at its four crossings, which lie 7, 9, 11 and 13 twentieths along it. */
function restingHeights(pile: Pile): number[] {
  for (let frame = 0; frame < PILE_FRAMES; frame++) pile.step();
  return pile.centrelines(20).flatMap((rope) => [7, 9, 11, 13].map((i) => rope[i][2]));
}

describe.each(ROPE_MODELS)('R7 pile restated, %s', (model) => {
  let reference: number[];
  beforeAll(() => {
    reference = restingHeights(dropPile(model));
  });
  const differencePercent = (pile: Pile) =>
    100 * Math.max(...restingHeights(pile).map((height, i) => Math.abs(height / reference[i] - 1)));

  test('rests the same in millimetres and grams', ({ check }) => {
    const pile = dropPile(model, { length: 1000, mass: 1000 });
    check('greatest difference in height, %', differencePercent(pile), atMost(1));
  });

  test('rests the same 10 km from the origin', ({ check }) => {
    const pile = dropPile(model, SI, [6000, 4800, 6400]);
    check('greatest difference in height, %', differencePercent(pile), atMost(1));
  });
});
