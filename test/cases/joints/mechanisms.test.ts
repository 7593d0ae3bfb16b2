/** Joints between bodies, against closed forms. */

import { type Body, type JointOptions, type Vec3, World } from 'hawser';
import { describe, expect } from 'vitest';
import { atMost, near, test, withinPercent } from '../support/case.ts';
import { distance, GRAVITY, run, WEIGHTLESS, Z } from './scenes.ts';

const CENTRE: Vec3 = [0, 0, 0];

const addBar = (world: World, position: Vec3, mass = 2): Body =>
  world.addBody({ shape: { type: 'box', size: [1, 0.1, 0.1] }, mass, position });

// The error is of second order in the step, and just over 0.1% at 60 steps a second.
test.for([
  { rate: 120, percent: 0.1 },
  { rate: 60, percent: 0.15 },
])(
  'M1: a compound pendulum let go at 90° has the period of the elliptic integral, at $rate steps a second',
  ({ rate, percent }, { check }) => {
    const world = new World();
    const hinge = world.addJoint(addBar(world, [0.5, 0, 0]).at([-0.5, 0, 0]), null, { type: 'hinge', axis: Z });
    // K(sin 45°) = Γ(¼)² / (4 √π)
    const period = 4 * Math.sqrt((1.01 / 12 + 0.25) / (0.5 * GRAVITY)) * 1.854074677301372;
    const passes: number[] = [];
    for (let last = Math.PI / 2; passes.length < 5; ) {
      world.step(1 / rate);
      const angle = hinge.coordinate + Math.PI / 2;
      if (angle * last < 0) passes.push(world.time - angle / (angle - last) / rate);
      last = angle;
    }
    check('period', passes[2] - passes[0], withinPercent(period, percent));
  },
);

const TYPES: JointOptions[] = [
  { type: 'ball' },
  { type: 'weld' },
  { type: 'hinge', axis: [1, 2, 3] },
  { type: 'hinge', axis: [1, 2, 3], motor: { speed: 2, maxEffort: 0.1 } },
  { type: 'slider', axis: [1, 2, 3], motor: { speed: 0.2 } },
  { type: 'spring', stiffness: 20, damping: 1 },
  { type: 'spring', stiffness: 20, damping: 1, restLength: 0 },
];

describe.each(TYPES)('a $type', (options) => {
  test('keeps the momentum of two free bodies', ({ check }) => {
    const world = new World({ ...WEIGHTLESS, contact: false });
    const shape = { type: 'box', size: [0.6, 0.3, 0.2] } as const;
    const a = world.addBody({ shape, mass: 2, velocity: [0.2, 0, 0.1], angularVelocity: [1, 0.5, 0] });
    const b = world.addBody({ shape, mass: 5, position: [0.8, 0.2, 0], velocity: [0, 0.3, 0] });
    const before = world.momentum();
    world.addJoint(a.at([0.3, 0.1, 0]), b.at([-0.3, 0, 0.1]), options);
    run(world, 2);
    const after = world.momentum();
    check('change in linear momentum', distance(after.linear, before.linear), atMost(1e-8));
    check(
      'share of angular momentum lost',
      distance(after.angular, before.angular) / Math.hypot(...before.angular),
      atMost(0.005),
    );
  });
});

test('a weld between anchors that are apart holds the weight where it is', ({ check }) => {
  const world = new World();
  const [base, bar] = [addBar(world, CENTRE), addBar(world, [3, 0, 0])];
  const clamp = world.clamp(base.at([-0.5, 0, 0]));
  const weld = world.addJoint(bar.at([-0.5, 0, 0]), base.at([0.5, 0, 0]), { type: 'weld' });
  world.addMass(bar.at([0.5, 0, 0.05]), 1);
  world.solveStatic();
  check('movement', distance(bar.position, [3, 0, 0]), atMost(1e-9));
  check('error in force', distance(weld.reaction().force, [0, 3 * GRAVITY, 0]), atMost(1e-5));
  check('error in moment', distance(weld.reaction().moment, [-0.05 * GRAVITY, 0, 2 * GRAVITY]), atMost(1e-5));
  check('moment at the clamp', clamp.reaction().moment[2], withinPercent((1 + 7 + 4) * GRAVITY, 1e-4));
});

test('a mass off the centre of a spinning body is swung round with it', ({ check }) => {
  const world = new World(WEIGHTLESS);
  const body = world.addBody({ shape: { type: 'sphere', radius: 0.2 }, mass: 1, angularVelocity: [0, 0, 3] });
  world.addMass(body.at([0.1, 0.15, 0]), 2);
  const pin = world.pin(body.at(CENTRE));
  run(world, 1);
  const expected = 2 * Math.hypot(0.1, 0.15) * body.angularVelocity[2] ** 2;
  check('force on the pin', Math.hypot(...pin.reaction().force), withinPercent(expected, 0.5));
});

test('a damped spring on a slider rings and settles as an oscillator does', ({ check }) => {
  const [mass, stiffness, damping] = [2, 50, 1];
  const world = new World();
  const bar = addBar(world, CENTRE, mass);
  const post = addBar(world, [0, 2, 0]);
  world.clamp(post.at(CENTRE));
  const slider = world.addJoint(bar.at(CENTRE), null, { type: 'slider', axis: [0, 1, 0] });
  const spring = world.addJoint(bar.at(CENTRE), post.at(CENTRE), { type: 'spring', stiffness, damping });
  const [sag, decay] = [(mass * GRAVITY) / stiffness, damping / (2 * mass)];
  const rate = Math.sqrt(stiffness / mass - decay ** 2);
  const expected = (t: number) =>
    sag * (1 - Math.exp(-decay * t) * (Math.cos(rate * t) + (decay / rate) * Math.sin(rate * t)));
  const error = run(world, 2, () => Math.abs(slider.coordinate + expected(world.time)));
  check('greatest error, in sags', error / sag, atMost(0.01));
  world.solveStatic();
  check('length at rest', spring.coordinate, withinPercent(2 + sag, 1e-4));
  check('force at rest', spring.reaction().force[1], withinPercent(mass * GRAVITY, 1e-4));
  check('energy at rest', world.energy().elastic, withinPercent((stiffness * sag ** 2) / 2, 1e-4));
});

describe('a motor', () => {
  const [mass, radius] = [4, 0.5];
  const inertia = (mass * radius ** 2) / 2;
  const addWheel = (world: World, motor: JointOptions['motor']) => {
    const wheel = world.addBody({ shape: { type: 'cylinder', radius, length: 0.2 }, mass });
    return { wheel, hinge: world.addJoint(wheel.at(CENTRE), null, { type: 'hinge', axis: [0, 1, 0], motor }) };
  };

  test('holds its speed, through a reversal and many turns', ({ check }) => {
    const world = new World();
    const { wheel, hinge } = addWheel(world, { speed: (time) => (time < 0.5 ? -10 : 40) });
    run(world, 0.6);
    check(
      'error in speed',
      run(world, 0.9, () => Math.abs(wheel.angularVelocity[1] - 40)),
      atMost(1e-4),
    );
    check('angle', hinge.coordinate, near(35, 1e-6));
  });

  test('speeds up at its limit, and does not make up what it lost', ({ check }) => {
    const world = new World();
    const { wheel, hinge } = addWheel(world, { speed: 4, maxEffort: 2 });
    run(world, 0.5);
    check('moment while it slips', hinge.reaction().moment[1], withinPercent(2, 1e-6));
    check('speed', wheel.angularVelocity[1], withinPercent((2 / inertia) * 0.5, 0.01));
    check(
      'top speed',
      run(world, 1.5, () => wheel.angularVelocity[1]),
      withinPercent(4, 0.5),
    );
    check('angle', hinge.coordinate, withinPercent(2 + 4, 0.5));
  });

  test('follows the clock in statics, and stalls where the load reaches its limit', ({ check }) => {
    const world = new World();
    const bar = world.addBody({ shape: { type: 'box', size: [0.1, 1, 0.1] }, mass: 2, position: [0, -0.5, 0] });
    const motor = { speed: 0.4, maxEffort: 0.8 * GRAVITY };
    const hinge = world.addJoint(bar.at([0, 0.5, 0]), null, { type: 'hinge', axis: Z, motor });
    world.solveStatic();
    check('angle', hinge.coordinate, near(0.4, 1e-9));
    check('moment', hinge.reaction().moment[2], withinPercent(GRAVITY * Math.sin(0.4), 1e-4));
    world.solveStatic({ steps: 10, duration: 5 });
    check('angle at the stall', hinge.coordinate, near(Math.asin(0.8), 1e-6));
  });

  test('on a slider is driven back by a load beyond its limit', ({ check }) => {
    const world = new World();
    const bar = addBar(world, CENTRE);
    world.addJoint(bar.at([0.5, 0, 0]), null, { type: 'slider', axis: [0, 1, 0], motor: { speed: 1, maxEffort: 10 } });
    run(world, 1);
    check('speed', bar.velocity[1], withinPercent(10 / 2 - GRAVITY, 0.01));
  });
});

test('a chain of light links carries a load ten thousand times their mass', ({ check }) => {
  const world = new World();
  const links = [0, 1, 2, 3, 4].map((i) => addBar(world, [i + 0.5, 0, 0], i < 4 ? 0.1 : 1000));
  links.forEach((link, i) => {
    world.addJoint(link.at([-0.5, 0, 0]), links[i - 1]?.at([0.5, 0, 0]) ?? null, { type: 'ball' });
  });
  check(
    'greatest gain, in energies of the fall',
    run(world, 3, () => world.energy().total) / (1000 * GRAVITY * 4.5),
    atMost(1e-3),
  );
  check('reach', Math.hypot(...links[4].position), atMost(4.5 + 1e-4));
});

test('joined bodies pass through each other, unless told to touch or parted', () => {
  const touches = (change: (world: World, a: Body, b: Body, joint: ReturnType<World['addJoint']>) => void) => {
    const world = new World();
    const [base, bar] = [addBar(world, CENTRE), addBar(world, [0, 0.15, 0])];
    world.clamp(base.at(CENTRE));
    change(world, bar, base, world.addJoint(bar.at(CENTRE), base.at(CENTRE), { type: 'slider', axis: [0, 1, 0] }));
    run(world, 0.5);
    return bar.position[1] > 0.09;
  };
  expect(touches(() => {})).toBe(false);
  expect(touches((world, a, b) => world.setContact(a, b, {}))).toBe(true);
  expect(touches((world, _a, _b, joint) => world.remove(joint))).toBe(true);
});
