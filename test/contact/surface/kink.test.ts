import { World } from 'hawser';
import { expect, test } from 'vitest';

test('a smooth punch rests in the kink at a plastic hinge, and does not hop from slope to slope', () => {
  const [length, height, width, yieldStress] = [0.06, 0.004, 0.002, 300e6];
  const world = new World({ gravity: [0, 0, 0], contact: { friction: 0 } });
  const bar = world.addBeam({
    path: (u) => [(u - 0.5) * length, -height / 2, 0],
    section: { shape: 'rectangle', height, width },
    material: { youngsModulus: 200e9, density: 7850, yieldStress },
    elements: 20,
  });
  world.clamp(bar.start);
  world.clamp(bar.end, { free: ['x'] });
  world.addObstacle({ shape: { type: 'sphere', radius: 0.003 }, position: (time) => [0, 0.003 - 0.002 * time, 0] });

  expect(world.solveStatic().iterations).toBeLessThan(100);
  // Each hinge forms at the middle of an element, which takes a tenth off the span.
  const limitLoad = (8 * ((yieldStress * width * height ** 2) / 4)) / (0.9 * length);
  expect(Math.abs(world.contacts()[0].normalForce / limitLoad - 1)).toBeLessThan(0.02);
});
