import { World } from 'hawser';
import { expect, test } from 'vitest';

test.each([0, 0.4])('statics finds a ball at rest on a floor with friction %f, though it could roll', (friction) => {
  const world = new World({ contact: { friction } });
  world.addObstacle({ shape: { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] } });
  const ball = world.addBody({ shape: { type: 'sphere', radius: 0.1 }, mass: 2, position: [0, 0.1, 0] });
  world.solveStatic();
  expect(ball.position).toEqual([0, 0.1, 0].map((x) => expect.closeTo(x, 3)));
  expect(world.contacts()[0].normalForce).toBeCloseTo(2 * 9.81, 3);
});
