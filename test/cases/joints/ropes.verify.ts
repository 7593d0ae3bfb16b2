/** Ropes that lift things. */

import { type Quat, type Vec3, World } from 'hawser';
import { atMost, test, withinPercent } from '../support/case.ts';
import { GRAVITY, run, Z } from './scenes.ts';

/** A cylinder's own axis is y. This lays it along z. */
const ALONG_Z = [Math.SQRT1_2, 0, 0, Math.SQRT1_2] as const;
const CENTRE: Vec3 = [0, 0, 0];

function hang(world: World, mass: number, [x, y, z]: Vec3) {
  return world.addBody({ shape: { type: 'sphere', radius: 0.05 }, mass, position: [x, y - 0.05, z] });
}

test('M2: an Atwood machine accelerates as its masses and the inertia of its pulley say', ({ check }) => {
  const [light, heavy, pulleyMass, pulleyRadius, radius, drop] = [2, 3, 4, 0.15, 0.004, 1];
  const pitch = pulleyRadius + radius;
  const world = new World();
  const shape = { type: 'cylinder', radius: pulleyRadius, length: 0.1 } as const;
  const pulley = world.addBody({ shape, mass: pulleyMass, rotation: ALONG_Z });
  const hinge = world.addJoint(pulley.at(CENTRE), null, { type: 'hinge', axis: Z });
  const length = 2 * drop + Math.PI * pitch;
  const path = (u: number): Vec3 => {
    const along = u * length - drop;
    const angle = Math.min(Math.PI, Math.max(0, along / pitch));
    return [-pitch * Math.cos(angle), pitch * Math.sin(angle) - Math.abs(along - angle * pitch), 0];
  };
  const rope = world.addRope({ path, radius });
  const [left, right] = [hang(world, light, path(0)), hang(world, heavy, path(1))];
  world.addJoint(left.at([0, 0.05, 0]), rope.start, { type: 'ball' });
  world.addJoint(right.at([0, 0.05, 0]), rope.end, { type: 'ball' });
  const brake = world.clamp(pulley.at(CENTRE));
  const hand = world.pin(right.at(CENTRE));
  world.solveStatic();
  world.remove(brake);
  world.remove(hand);

  // The mean of both sides leaves out the rope's stretch, and the second difference the way that it starts.
  const heights = [0.2, 0.3, 0.3].map((duration) => {
    run(world, duration);
    return (left.position[1] - right.position[1]) / 2;
  });
  const lineDensity = 1100 * Math.PI * radius ** 2;
  const excess = heavy - light + 2 * lineDensity * heights[1];
  const inertia = light + heavy + lineDensity * length + (pulleyMass * pulleyRadius ** 2) / 2 / pitch ** 2;
  check(
    'acceleration',
    (heights[0] - 2 * heights[1] + heights[2]) / 0.3 ** 2,
    withinPercent((excess * GRAVITY) / inertia, 1),
  );
  check('travel of the rim', -hinge.coordinate * pitch, withinPercent(heights[2], 3));
});

test('M3: a motor winds five turns onto a drum under 10 kg, and unwinds them', ({ check }) => {
  const [mass, drumRadius, radius, length] = [10, 0.1, 0.004, 4];
  const pitch = drumRadius + radius;
  const world = new World();
  // The drum leans a little, so that each turn is laid beside the last.
  const lean = 0.02;
  const axis: Vec3 = [0, Math.sin(lean), Math.cos(lean)];
  const rotation: Quat = [Math.sin(Math.PI / 4 - lean / 2), 0, 0, Math.cos(Math.PI / 4 - lean / 2)];
  const drum = world.addBody({ shape: { type: 'cylinder', radius: drumRadius, length: 0.4 }, mass: 5, rotation });
  // One turn in a second, with a second to start and another to stop.
  const turn = 2 * Math.PI;
  const speeds = [
    [1, 0],
    [2, turn],
    [6, turn],
    [8, -turn],
    [12, -turn],
    [13, 0],
  ];
  const motor = { speed: speeds.map(([time, value]) => ({ time, value })) };
  const hinge = world.addJoint(drum.at(CENTRE), null, { type: 'hinge', axis, motor });
  const rope = world.addRope({
    path: [
      [pitch, 0, 0],
      [pitch, -length, 0],
    ],
    radius,
  });
  const load = hang(world, mass, [pitch, -length, 0]);
  world.addJoint(rope.start, drum.at(CENTRE), { type: 'ball' });
  world.addJoint(load.at([0, 0.05, 0]), rope.end, { type: 'ball' });
  world.solveStatic();
  const start = load.position[1];

  const meanTorque = (duration: number): number => {
    let [sum, count] = [0, 0];
    run(world, duration, () => {
      sum += hinge.reaction().moment[2];
      return count++;
    });
    return sum / count;
  };
  run(world, 1.5);
  check('torque while it winds', meanTorque(3), withinPercent(mass * GRAVITY * pitch, 5));
  run(world, 1.5);
  check('turns', hinge.coordinate / turn, withinPercent(5, 1e-4));
  check('lift', load.position[1] - start, withinPercent(5 * turn * pitch, 2));
  run(world, 1.5);
  check('torque while it unwinds', meanTorque(3), withinPercent(mass * GRAVITY * pitch, 5));
  run(world, 1.5);
  check('height left, in wound lengths', Math.abs(load.position[1] - start) / (5 * turn * pitch), atMost(0.02));
});
