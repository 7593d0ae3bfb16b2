import { World } from 'hawser';
import { expect, test } from 'vitest';
import { addClamped, addRod, RADIUS } from './scenes.ts';

test.for(['penalty', 'lagrange'] as const)('says that twisted beams have no closest point, under %s', (enforcement) => {
  const world = new World({ gravity: [0, 0, 0], contact: { formulation: 'point', enforcement, friction: 0 } });
  for (const x of [1.1 * RADIUS, -1.1 * RADIUS]) {
    const rod = addRod(world, 'cable', (u) => [x, 0, u], 16);
    world.clamp(rod.start);
    world.pin(rod.end, { position: (time) => [x * Math.cos(6 * time), x * Math.sin(6 * time), 1], free: ['z'] });
    world.addLoad(rod.end, { force: [0, 0, 100] });
  }
  expect(() => world.solveStatic({ steps: 12 })).toThrow(
    /beam \d, near s = .* and beam \d, .* ill-posed\. Use 'all-angle'/,
  );
  expect(world.time).toBe(0);
});

test('holds an end against a side, and against another end', () => {
  for (const [from, to] of [
    [-0.5, 0.5],
    [0, 1],
  ]) {
    const world = new World({
      gravity: [0, 0, 0],
      contact: { formulation: 'point', pointStiffness: 1e5, friction: 0 },
    });
    const path = (u: number) => (from < 0 ? [from + u * (to - from), 0, 0] : [0, -u, 0]);
    const section = { shape: 'circle', radius: RADIUS } as const;
    world.addBeam({ path, section, material: 'steel', fixed: true });
    const post = world.addBeam({ path: (u) => [0, 2 * RADIUS + 0.1 * u, 0], section, material: 'steel' });
    world.clamp(post.end, { free: ['y'] });
    world.addLoad(post.end, { force: [0, -10, 0] });
    world.solveStatic();
    const [contact] = world.contacts();
    expect(contact.normalForce).toBeCloseTo(10, 6);
    expect(contact.penetration).toBeCloseTo(10 / 1e5, 9);
  }
});

test('misses no crossing, however shallow, that Gauss points and weighted gaps would', () => {
  for (const formulation of ['all-angle', 'point', 'mortar', 'unbiased'] as const) {
    for (const degrees of [20, 45, 70, 90]) {
      const world = new World({ gravity: [0, 0, 0], contact: { formulation, friction: 0 } });
      const [x, z] = [2 * Math.cos((degrees * Math.PI) / 180), 2 * Math.sin((degrees * Math.PI) / 180)];
      const upper = addClamped(world, 'cable', [-2, 2 * RADIUS, 0], [2, 2 * RADIUS, 0], 3, 1e10);
      const lower = addClamped(world, 'cable', [-x, 0, -z], [x, 0, z], 3, 1e10);
      world.addLoad(upper.at(2), { force: [0, -20, 0] });
      world.solveStatic();
      expect(world.contacts()[0].normalForce).toBeCloseTo(10, 0);
      expect(upper.positionAt(2)[1] - lower.positionAt(2)[1]).toBeGreaterThan(1.98 * RADIUS);
    }
  }
});
