/** Limp ropes that wrap tightly, where contact points come and go with their own forces. */
import { type Beam, World } from 'hawser';
import { expect, test } from 'vitest';
import { knotDeterminant } from '../../bench/lib/geometry.js';
import { centreline, penetrationPercent } from '../cases/support/centreline.ts';
import { looseOverhand, OVERHAND_DETERMINANT } from '../cases/support/overhand.ts';
import { benchmarkRope, FRAME, ROPE } from '../cases/support/rods.ts';

/** In percent of the radius: what case R3 allows a knot. */
const DEEPEST = 20;

/** The mean iterations of a frame, and the deepest overlap in percent of the radius, as the poses show it. */
function play(world: World, frames: number, ropes: Beam[], radius: number) {
  let [iterations, deepest] = [0, 0];
  for (let frame = 0; frame < frames; frame++) {
    iterations += world.step(FRAME).iterations / frames;
    const lines = ropes.map((rope) => centreline(rope, 600));
    deepest = Math.max(deepest, penetrationPercent(lines, radius));
  }
  return { iterations, deepest };
}

test.for([
  { model: 'cable', friction: 0.05, pull: 100, most: 15 },
  { model: 'se3', friction: 0.4, pull: 150, most: 32 },
] as const)('a $model knot with friction $friction is pulled to $pull N without chatter', (knot) => {
  const { model, friction, pull, most } = knot;
  const world = new World({ gravity: [0, 0, 0], drag: 20 });
  const rope = world.addBeam({ ...benchmarkRope(), model, elements: 100, path: looseOverhand(), friction });
  world.pin(rope.start);
  world.addLoad(rope.end, { force: (time) => [pull * Math.min(1, time / 2) ** 3, 0, 0] });
  const { iterations, deepest } = play(world, 140, [rope], ROPE.radius);
  expect(knotDeterminant(centreline(rope, 300))).toBe(OVERHAND_DETERMINANT);
  expect(deepest).toBeLessThan(DEEPEST);
  expect(iterations).toBeLessThan(most);
});

test('two weighted ropes are twisted together on the default mesh', () => {
  const world = new World();
  const ropes = [0.01, -0.01].map((z) => {
    const rope = world.addRope({ path: (u) => [0, -0.6 * u, z], radius: 0.004 });
    world.pin(rope.start, { position: (time) => [z * Math.sin(12 * time), 0, z * Math.cos(12 * time)] });
    world.pin(rope.end, { free: ['y'] });
    world.addMass(rope.end, 1);
    return rope;
  });
  const { iterations, deepest } = play(world, 170, ropes, 0.004);
  expect(deepest).toBeLessThan(DEEPEST);
  expect(iterations).toBeLessThan(30);
});

test('a rope that is dragged round a post locks by the capstan law, and costs little more as it does', () => {
  const world = new World();
  world.addObstacle({ shape: { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] } });
  world.addObstacle({ shape: { type: 'cylinder', radius: 0.05, length: 1 }, position: [0, 0.5, 0] });
  const rope = world.addRope({ path: (u) => [0.2 + 2 * u, 0.005, 0], radius: 0.005 });
  const position = (time: number) => [0.2 * Math.cos(5 * time), 0.005 + 0.01 * time, 0.2 * Math.sin(5 * time)];
  const grip = world.pin(rope.start, { position, maxForce: 100 });
  let [iterations, pull] = [0, 0];
  for (let frame = 0; frame < 280; frame++) {
    iterations += world.step(FRAME).iterations / 280;
    pull = Math.max(pull, Math.hypot(...grip.reaction().force));
  }
  // The tail drags with 0.25 N, and three turns multiply that by exp(0.4 · 6π) = 1,900.
  expect(pull).toBeCloseTo(100, 0);
  expect(iterations).toBeLessThan(20);
});
