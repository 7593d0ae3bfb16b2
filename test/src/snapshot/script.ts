/** A short game with one of everything, played frame by frame, and all that a player can see of it. */

import { World } from 'hawser';

export const FRAME = 1 / 60;

const BAR = { shape: 'rectangle', width: 0.02, height: 0.012 } as const;
const TUBE = { shape: 'circle', radius: 0.012, innerRadius: 0.009 } as const;

export function play(options = {}) {
  const world = new World(options);
  const line = (from, to) => ({ path: [from, to], elements: 12 });
  const floor = world.addObstacle({ shape: { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] } });
  world.addObstacle({ shape: { type: 'sphere', radius: 0.03 }, position: (time) => [0.1, 0.01, 0.25 - 0.3 * time] });
  const rope = world.addRope({ ...line([-0.3, 0.06, 0], [0.3, 0.06, 0]), radius: 0.008 });
  const bar = world.addBeam({ ...line([-0.1, 0.02, -0.2], [-0.1, 0.03, 0.2]), section: BAR, material: 'rubber' });
  const tube = world.addBeam({
    ...line([1, 0.03, 0], [1.3, 0.05, 0]),
    section: TUBE,
    material: 'rubber',
    model: 'kirchhoff',
  });
  const wire = world.addRope({ ...line([1, 0.03, 0], [1.3, 0.05, 0]), radius: 0.003 });
  const box = world.addBody({ shape: { type: 'box', size: [0.06, 0.04, 0.05] }, mass: 0.2, position: [0.33, 0.06, 0] });
  const wheel = world.addBody({
    shape: { type: 'cylinder', radius: 0.05, length: 0.02 },
    mass: 1,
    position: [2, 0.5, 0],
  });
  const tie = world.addJoint(rope.end, box.at([-0.03, 0, 0]), { type: 'ball' });
  const axle = world.addJoint(wheel.at([0, 0, 0]), null, {
    type: 'hinge',
    axis: [0, 1, 0],
    motor: { speed: (time) => 3 * time },
  });
  const wind = world.addLoad(rope, { lineForce: (time) => [0, 0, 0.3 * Math.sin(9 * time)] });
  world.addLoad(bar.end, { force: [0.05, 0, 0], follower: true });
  world.addMass(wire.end, 0.002);
  world.setContact(bar, floor, { friction: 0.1 });

  const things = { rope, bar, tube, wire, box, wheel, tie, axle, wind, pieces: [], grab: null, late: null };
  const moves = {
    8: () => Object.assign(things, { grab: world.pin(rope.at(0.1), { maxForce: 5 }) }),
    10: () => things.grab.moveTo([-0.25, 0.1, 0.05]),
    14: () => Object.assign(things, { pieces: rope.cut(0.33) }),
    17: () => Object.assign(things, { late: world.addRope({ ...line([0, 0.1, -0.2], [0, 0.1, 0.2]), radius: 0.005 }) }),
    20: () => world.remove(wind),
    22: () => world.remove(bar),
    24: () => Object.assign(world, { gravity: [0.5, -9, 0] }),
  };

  let events = [];
  world.contacts$.subscribe(({ type, id, time, a, b, force }) => events.push([type, id, time, a.name, b.name, force]));

  /** Plays the frames from one number up to another. */
  const frames = (from, to) =>
    Array.from({ length: to - from }, (_, i) => {
      events = [];
      moves[from + i]?.();
      const report = world.step(FRAME);
      return {
        report,
        events,
        energy: world.energy(),
        contacts: world
          .contacts()
          .map(({ id, a, b, normalForce, sliding }) => [id, a.name, b.name, normalForce, sliding]),
        shapes: [tube, wire, ...(from + i < 14 ? [rope] : things.pieces)].map((beam) => [...beam.sample(4)]),
        bodies: [box.position, box.rotation, wheel.angularVelocity, axle.coordinate, tie.reaction()],
      };
    });
  return { world, things, frames };
}
