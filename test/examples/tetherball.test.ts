import { expect, test } from 'vitest';
import { tetherball } from '../../examples/tetherball/game.js';

function play(game, seconds) {
  const hits = [];
  game.hits$.subscribe((hit) => hits.push(hit));
  for (let frame = 0; frame < 60 * seconds; frame++) game.world.advance(1 / 60);
  return hits;
}

test('a stroke against the ball stops it, and it hits the pole at the speed of its fall', () => {
  const game = tetherball();
  game.strike(-1);
  const [{ a, b, approachSpeed }] = play(game, 1);
  expect([a.name, b.name]).toEqual(['ball', 'pole']);
  // It swings on 2.1 m, from 1.68 m below the pin.
  expect(Math.abs(approachSpeed / Math.sqrt(2 * 9.81 * (2.1 - 1.68)) - 1)).toBeLessThan(0.15);
});

test('a stroke from behind speeds it up, and the rope winds round the pole almost in silence', () => {
  const game = tetherball();
  let begun = 0;
  game.world.contacts$.subscribe(({ type }) => (begun += Number(type === 'begin')));
  game.strike(1);
  play(game, 1 / 60);
  expect(game.ball.velocity[2]).toBeCloseTo(-6, 0);
  expect(play(game, 4).length).toBeLessThan(begun / 2);
});
