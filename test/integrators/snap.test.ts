import { type Vec3, World } from 'hawser';
import { expect, test } from 'vitest';

const FRAME = 1 / 60;
const BALL = { type: 'sphere', radius: 0.02 } as const;
const SETTINGS: Record<string, { carried: number; beside: number }> = {
  'carried along at 3 m/s': { carried: 3, beside: 0 },
  'carried along at 30 m/s': { carried: 30, beside: 0 },
  'beside something fast and heavy': { carried: 0, beside: 10 },
};

/** A load falls until its slack rope is taut. Returns how far it comes back up, as a share of the fall. */
function rebound(carried: number, beside: number, mass: number, drop: number): number {
  const world = new World({ gravity: [0, -9.81, 0] });
  const velocity: Vec3 = [0, 0, carried];
  const rope = world.addBeam({
    path: (u) => [0.15 * Math.sin(Math.PI * u), -drop * u, 0],
    model: 'cable',
    restShape: 'straight',
    elements: 20,
    section: { shape: 'circle', radius: 0.005 },
    material: { youngsModulus: 1e9, density: 1000 },
    velocity,
  });
  const hoist = world.addBody({ shape: BALL, mass: 1e6, position: [0, 0.03, 0], velocity });
  world.addLoad(hoist.at([0, 0, 0]), { force: [0, 9.81 * 1e6, 0] });
  world.addJoint(rope.start, hoist.at([0, -0.03, 0]), { type: 'ball' });
  const load = world.addBody({ shape: BALL, mass, position: [0, -drop - 0.03, 0], velocity });
  world.addJoint(rope.end, load.at([0, 0.03, 0]), { type: 'ball' });
  const other = world.addBody({ shape: BALL, mass: 1000, position: [3, 0, 0], velocity: [beside, 0, carried] });
  world.addLoad(other.at([0, 0, 0]), { force: [0, 9.81 * 1000, 0] });
  world.addJoint(load.at([0, 0, 0]), other.at([0, 0, 0]), { type: 'spring', stiffness: 1e-6 });

  const start = load.position[1];
  let [lowest, rise] = [start, 0];
  for (let frame = 0; frame < 30; frame++) {
    world.step(FRAME);
    lowest = Math.min(lowest, load.position[1]);
    rise = Math.max(rise, load.position[1] - lowest);
  }
  return rise / (start - lowest);
}

const DROPS = [0.6, 0.63, 0.66, 0.69, 0.72, 0.75, 0.78];

test('a rope that snaps taut does not throw a heavy load back', () => {
  for (const drop of DROPS) expect(rebound(0, 0, 1, drop), `from ${drop}`).toBeLessThan(0.05);
});

// No more energy can come back than the fall gave.
test.each(Object.keys(SETTINGS))('a load comes back less far than it fell when it is %s', (name) => {
  const { carried, beside } = SETTINGS[name];
  for (const mass of [0.2, 1, 30])
    for (const drop of DROPS) expect(rebound(carried, beside, mass, drop), `${mass} kg from ${drop}`).toBeLessThan(1);
});
