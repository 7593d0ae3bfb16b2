import { World } from 'hawser';
import { atLeast, atMost, near, test, withinPercent } from '../support/case.ts';
import { apart, FRAME, G, ON_ITS_SIDE, run } from './scenes.ts';

const SHAPES = [
  { type: 'sphere', radius: 0.1 },
  { type: 'box', size: [0.2, 0.3, 0.15] },
  { type: 'capsule', radius: 0.07, length: 0.2 },
  { type: 'cylinder', radius: 0.12, length: 0.1 },
] as const;

for (const [i, one] of SHAPES.entries()) {
  for (const other of SHAPES.slice(i)) {
    test(`a ${one.type} hits a ${other.type} at 20 m/s, and momentum is kept`, ({ check }) => {
      for (const [step, duration] of [
        [FRAME, 0.1],
        [2e-4, 0.02],
      ]) {
        const world = new World({ gravity: [0, 0, 0] });
        world.addBody({ shape: one, mass: 1, position: [-0.4, 0.04, 0.02], velocity: [20, 0, 0] });
        const target = world.addBody({ shape: other, mass: 3, rotation: [0.1, 0.5, 0.7, 0.5] });
        const [before, energy] = [world.momentum(), world.energy().total];
        run(world, duration, step);
        const after = world.momentum();
        check('speed of the target', target.velocity[0], atLeast(2));
        check('change of momentum, in m v', apart(after.linear, before.linear) / 20, atMost(1e-6));
        check('energy', world.energy().total, atMost(energy));
        // Backward Euler misplaces an impulse by the way that the bodies go in one step.
        check(
          'change of angular momentum, in m v² h',
          apart(after.angular, before.angular) / (400 * step),
          atMost(0.25),
        );
      }
    });
  }
}

test('two ropes catch a box, and carry its weight', ({ check }) => {
  const world = new World({ drag: 1 });
  const pins = [-0.12, 0.12].flatMap((z) => {
    const rope = world.addRope({ path: (u) => [2 * u - 1, -0.4 * u * (1 - u), z], radius: 0.005, elements: 24 });
    return [world.pin(rope.start), world.pin(rope.end)];
  });
  const lift = (): number => pins.reduce((sum, pin) => sum + pin.reaction().force[1], 0);
  run(world, 1);
  const ropes = lift();
  const box = world.addBody({ shape: { type: 'box', size: [0.3, 0.2, 0.5] }, mass: 20, position: [0, 0.5, 0] });
  run(world, 3);
  check('height', box.position[1], near(0, 0.1));
  check('load on the pins', lift() - ropes, withinPercent(20 * G, 1));
});

test('a rope slips on a drum that is held by the capstan law, thick as it is', ({ check }) => {
  const [drum, radius, friction] = [0.05, 0.01, 0.3];
  const world = new World({ contact: { friction } });
  const shape = { type: 'cylinder', radius: drum, length: 0.2 } as const;
  const body = world.addBody({ shape, mass: 1, rotation: ON_ITS_SIDE });
  const clamp = world.clamp(body.at([0, 0, 0]));
  const [around, leg] = [drum + radius, 0.4];
  const rope = world.addRope({
    path: (u) => {
      const s = u * (2 * leg + Math.PI * around) - leg;
      const angle = Math.min(Math.PI, Math.max(0, s / around));
      return [-around * Math.cos(angle), around * Math.sin(angle) - Math.abs(s - around * angle), 0];
    },
    radius,
    material: { youngsModulus: 1e9, density: 10 },
    stiffness: { bending: 1e-4 },
    elements: 60,
  });
  world.addLoad(rope.start, { force: [0, -100, 0] });
  world.addMass(rope.start, 0.01);
  const pin = world.pin(rope.end, { position: (time) => [around, -leg - 0.1 * time, 0] });
  run(world, 0.5);
  const pull = -pin.reaction().force[1];
  check('pull', pull, withinPercent(100 * Math.exp(friction * Math.PI), 2));
  check('torque', clamp.reaction().moment[2], withinPercent((pull - 100) * around, 1));
});

for (const [shape, friction, rolling] of [
  [{ type: 'sphere', radius: 0.02 }, 0, 0],
  [{ type: 'sphere', radius: 0.02 }, 2, 2 / 5],
  [{ type: 'box', size: [0.02, 0.04, 0.02] }, 0, 0],
  [{ type: 'cylinder', radius: 0.02, length: 0.04 }, 0, 0],
] as const) {
  test(`a ${shape.type} runs down a bent tube with friction ${friction}`, ({ check }) => {
    const world = new World({ contact: { friction } });
    const [bend, from] = [1, 0.6];
    const at = (angle: number, r = bend): [number, number, number] => [-r * Math.cos(angle), -r * Math.sin(angle), 0];
    world.addBeam({
      path: (u) => at(0.4 + u * (Math.PI / 2 - 0.2)),
      section: { shape: 'circle', radius: 0.035, innerRadius: 0.03 },
      material: 'steel',
      elements: 16,
      fixed: true,
    });
    const position = at(from, bend + 0.009);
    const body = world.addBody({
      shape,
      mass: 0.1,
      position,
      rotation: [0, 0, Math.sin(from / 2), Math.cos(from / 2)],
    });
    let off = 0;
    for (let i = 0; i < 240 && body.position[0] < 0; i++) {
      world.step(FRAME / 2);
      off = Math.max(off, Math.abs(Math.hypot(...body.position) - bend));
    }
    const speed = Math.sqrt((2 * G * (position[1] - body.position[1])) / (1 + rolling));
    check('furthest from the centreline', off, atMost(0.021));
    check('speed at the bottom', Math.hypot(...body.velocity), withinPercent(speed, 2));
    run(world, 0.5);
    check('distance beyond the mouth', body.position[0], atLeast(0.6));
  });
}
