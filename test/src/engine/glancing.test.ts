import { World } from 'hawser';
import { expect, test } from 'vitest';
import { Random } from '../../soak/random.ts';
import { FRAME } from './scene.ts';

test('a cylinder that clips the rim of another at speed gains no energy', () => {
  const random = new Random(1);
  const shape = { type: 'cylinder', radius: 0.05, length: 0.2 } as const;
  let hits = 0;
  for (let drop = 0; drop < 120; drop++) {
    const world = new World({ gravity: [0, 0, 0], contact: { friction: 0 } });
    world.addObstacle({ shape, rotation: random.rotation() });
    const position = [random.between(0.1, 0.17), random.between(0.25, 0.35), 0] as const;
    const body = world.addBody({ shape, mass: 1, position, rotation: random.rotation(), velocity: [0, -6, 0] });
    const start = world.energy().total;
    for (let frame = 0; frame < 6; frame++) {
      world.step(FRAME);
      expect(world.energy().total / start, `drop ${drop}`).toBeLessThan(1.02);
    }
    if (body.velocity[0] !== 0) hits++;
  }
  expect(hits).toBeGreaterThan(30);
});
