import { World } from 'hawser';
import { expect, test } from 'vitest';

/** Steps a world, and returns the most that its energy rose above its lowest, and the iterations. */
function watch(world: World, frames: number): { rise: number; iterations: number } {
  let [lowest, rise, iterations] = [world.energy().total, 0, 0];
  for (let frame = 0; frame < frames; frame++) {
    iterations += world.step(1 / 60).iterations;
    const { total } = world.energy();
    rise = Math.max(rise, total - lowest);
    lowest = Math.min(lowest, total);
  }
  return { rise, iterations };
}

test.each(['se3', 'kirchhoff', 'cable'] as const)('a coarse %s rope yanked at its clamp gains no energy', (model) => {
  const world = new World({ contact: false });
  const rope = world.addRope({
    path: (u) => [0.4 * u, 0.3 * u, 0],
    radius: 0.008,
    model,
    elements: 8,
    velocity: [0, 0, 2],
    material: { youngsModulus: 2e8, density: 1500 },
  });
  world.clamp(rope.start);
  world.addMass(rope.end, 3);
  const { rise, iterations } = watch(world, 90);
  const fall = 3 * 9.81 * 0.8;
  expect(rise).toBeLessThan(0.05 * fall);
  expect(iterations).toBeLessThan(1000);
});
