import { type Anchor, type Vec3, World } from 'hawser';
import { expect, test } from 'vitest';

const FRAME = 1 / 60;
const SPEED = 0.3;
const BALL = { shape: { type: 'sphere', radius: 0.1 }, mass: 1 } as const;

function addRod(world: World, clearance: number, speed: number) {
  return world.addBeam({
    path: (u) => [0.4 * (u - 0.5), 0.01 + clearance, 0],
    model: 'cable',
    section: { shape: 'circle', radius: 0.01 },
    material: { youngsModulus: 1e9, density: 1000 },
    velocity: [0, -speed, 0],
  });
}

function addBall(world: World, clearance: number): [Anchor, () => Vec3] {
  const ball = world.addBody({ ...BALL, position: [0, 0.1 + clearance, 0], velocity: [0, -SPEED, 0] });
  return [ball.at([0, 0, 0]), () => ball.position];
}

/** Each adds something that falls from a clearance, and gives a handle on it and its position. */
const LANDINGS: Record<string, (world: World, clearance: number) => [Anchor, () => Vec3]> = {
  'a ball': addBall,
  'a rod': (world, clearance) => {
    const rod = addRod(world, clearance, SPEED);
    return [rod.at(0.2), () => rod.positionAt(0.2)];
  },
  'a ball on a rod': (world, clearance) => {
    addRod(world, 0, 0);
    return addBall(world, 0.02 + clearance);
  },
};

test.each(Object.keys(LANDINGS))(
  '%s lands without a rebound, though its island holds something much faster',
  (name) => {
    for (let phase = 0; phase < 1; phase += 0.1) {
      const world = new World({ gravity: [0, 0, 0], contact: { friction: 0 } });
      world.addObstacle({ shape: { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] } });
      const [handle, position] = LANDINGS[name](world, (5 + phase) * FRAME * SPEED);
      const fast = world.addBody({ ...BALL, position: [1, 1, 0], velocity: [10, 0, 0] });
      world.addJoint(handle, fast.at([0, 0, 0]), { type: 'spring', stiffness: 1e-6 });
      for (let frame = 0; frame < 15; frame++) world.step(FRAME);
      const height = position()[1];
      world.step(FRAME);
      expect(Math.abs(position()[1] - height) / FRAME, `phase ${phase}`).toBeLessThan(0.05 * SPEED);
    }
  },
);
