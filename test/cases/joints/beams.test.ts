/** Joints on beams and ropes. */

import { type Vec3, World } from 'hawser';
import { describe, expect } from 'vitest';
import { atMost, near, test, withinPercent } from '../support/case.ts';
import { distance, GRAVITY, run, WEIGHTLESS, Z } from './scenes.ts';

const MODELS = ['se3', 'kirchhoff', 'cable'] as const;
const CENTRE: Vec3 = [0, 0, 0];
const STEEL = { youngsModulus: 2e11, poissonRatio: 0.3, density: 7850 };
const ROD = { section: { shape: 'circle', radius: 0.005 }, material: STEEL, elements: 8 } as const;
const BENDING = (2e11 * Math.PI * 0.005 ** 4) / 4;

const circle = (u: number): Vec3 => [0.2 * Math.cos(2 * Math.PI * u), 0.2 * Math.sin(2 * Math.PI * u), 0];

describe.each(MODELS)('M4 1,000 kg on 5 m of 10 mm steel rope, %s', (model) => {
  test('hang at 60 steps a second', ({ check }) => {
    const world = new World();
    const rope = world.addRope({ path: [CENTRE, [0, -5, 0]], radius: 0.005, material: STEEL, model });
    const load = world.addBody({ shape: { type: 'box', size: [0.5, 0.5, 0.5] }, mass: 1000, position: [0, -5.25, 0] });
    world.pin(rope.start);
    const hook = world.addJoint(load.at([0, 0.25, 0]), rope.end, { type: 'ball' });
    const stretch = (1000 * GRAVITY * 5) / (2e11 * Math.PI * 0.005 ** 2);
    check(
      'greatest stretch',
      run(world, 4, () => -5.25 - load.position[1]),
      atMost(2.02 * stretch),
    );
    check('stretch', -5.25 - load.position[1], withinPercent(stretch, 2));
    check('force on the load', hook.reaction().force[1], withinPercent(1000 * GRAVITY, 2));
  });
});

describe.each(MODELS)('%s', (model) => {
  test('two welded halves bend as one cantilever, also without contact', ({ check }) => {
    const world = new World({ ...WEIGHTLESS, contact: false });
    const [root, tip] = [0, 1].map((x) =>
      world.addBeam({
        ...ROD,
        path: [
          [x, 0, 0],
          [x + 1, 0, 0],
        ],
        model,
      }),
    );
    world.clamp(root.start);
    const weld = world.addJoint(tip.start, root.end, { type: 'weld' });
    world.addLoad(tip.end, { force: [0, -0.1, 0] });
    world.solveStatic();
    check('deflection', tip.positionAt(1)[1], withinPercent(-0.8 / (3 * BENDING), 0.2));
    check('error in moment', distance(weld.reaction().moment, [0, 0, 0.1]), atMost(1e-5));
  });

  test('a motor on a body lifts a beam, and reads its weight', ({ check }) => {
    const world = new World();
    const post = world.addBody({ shape: { type: 'sphere', radius: 0.05 }, mass: 1 });
    const boom = world.addBeam({ ...ROD, path: [CENTRE, [0.3, 0, 0]], model });
    world.clamp(post.at(CENTRE));
    const hinge = world.addJoint(post.at(CENTRE), boom.start, { type: 'hinge', axis: Z, motor: { speed: -7 } });
    world.solveStatic();
    const weight = 7850 * Math.PI * 0.005 ** 2 * 0.3 * GRAVITY;
    check('angle', hinge.coordinate, near(-7, 1e-6));
    check('error at the tip', distance(boom.positionAt(0.3), [0.3 * Math.cos(7), 0.3 * Math.sin(7), 0]), atMost(1e-4));
    check('force on the post', hinge.reaction().force[1], withinPercent(-weight, 1e-3));
    check('moment on the post', hinge.reaction().moment[2], withinPercent(-0.15 * weight * Math.cos(7), 0.1));
  });

  test('a welded ring keeps its shape, and its ends do not touch', ({ check }) => {
    const world = new World(WEIGHTLESS);
    const ring = world.addBeam({ ...ROD, elements: 24, path: circle, restShape: 'straight', model });
    const weld = world.addJoint(ring.end, ring.start, { type: 'weld' });
    run(world, 0.25);
    expect(world.contacts()).toEqual([]);
    check('diameter', distance(ring.positionAt(0), ring.positionAt(ring.length / 2)), withinPercent(0.4, 0.2));
    check('moment', weld.reaction().moment[2], withinPercent(BENDING / 0.2, 1));
  });

  test('a body tied by its centre is thrown with its rope, and momentum is kept', ({ check }) => {
    const world = new World(WEIGHTLESS);
    const rope = world.addRope({ path: [CENTRE, [1, 0, 0]], radius: 0.01, elements: 12, model });
    const shape = { type: 'box', size: [0.4, 0.1, 0.1] } as const;
    const body = world.addBody({ shape, mass: 1, velocity: [-0.5, 0.2, 0], angularVelocity: [3, 0, 0] });
    const before = world.momentum();
    world.addJoint(body.at(CENTRE), rope.start, { type: 'weld' });
    check(
      'contacts',
      run(world, 0.5, () => world.contacts().length),
      atMost(0),
    );
    const after = world.momentum();
    check('change in linear momentum', distance(after.linear, before.linear), atMost(1e-5));
    check('change in angular momentum', distance(after.angular, before.angular), atMost(1e-3));
  });
});

test('two cables cannot carry an axis between them', () => {
  const world = new World();
  const [a, b] = [0, 1].map((x) =>
    world.addRope({
      path: [
        [x, 0, 0],
        [x + 1, 0, 0],
      ],
      radius: 0.01,
    }),
  );
  expect(() => world.addJoint(a.end, b.start, { type: 'slider', axis: Z })).toThrow(/joint 1: type .* 'kirchhoff'/);
});

test.for([
  { gap: 0.02, kept: 0 },
  { gap: 0.3, kept: 0.3 },
])('cables that are joined $gap apart end up $kept apart, without a jerk', ({ gap, kept }, { check }) => {
  const world = new World(WEIGHTLESS);
  const under = world.addRope({
    path: [
      [-0.5, 0, 0],
      [0.5, 0, 0],
    ],
    radius: 0.01,
    elements: 10,
  });
  const over = world.addRope({
    path: [
      [0, gap, -0.5],
      [0, gap, 0.5],
    ],
    radius: 0.01,
    elements: 10,
  });
  world.addJoint(over.at(0.5), under.at(0.5), { type: 'ball' });
  check(
    'greatest speed',
    run(world, 1, () => Math.hypot(...over.velocityAt(0.5))),
    atMost(0.031),
  );
  world.addLoad(over.at(0.5), { force: [0.1, 1, 0] });
  run(world, 0.3);
  check('distance', distance(over.positionAt(0.5), under.positionAt(0.5)), near(kept, 1e-5));
});
