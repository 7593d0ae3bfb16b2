import { World } from 'hawser';
import { atLeast, atMost, exactly, test, withinPercent } from '../support/case.ts';
import { apart, FLOOR, FRAME, G, ON_ITS_SIDE, run, slope } from './scenes.ts';

test('M1: a free body spun about its middle axis flips, and keeps its angular momentum', ({ check }) => {
  const world = new World({ gravity: [0, 0, 0] });
  const body = world.addBody({ shape: { type: 'box', size: [0.3, 0.2, 0.1] }, mass: 1, angularVelocity: [0.05, 5, 0] });
  const [start, energy] = [world.momentum().angular, world.energy().kinetic];
  let [drift, flips, side] = [0, 0, 1];
  run(world, 10, FRAME, () => {
    const [x, , z] = body.rotation;
    // How far the body's y still points along the world's.
    const upright = 1 - 2 * (x * x + z * z);
    if (upright * side < -0.99) [flips, side] = [flips + 1, -side];
    drift = Math.max(drift, apart(world.momentum().angular, start) / Math.hypot(...start));
  });
  check('flips', flips, atLeast(2));
  check('drift of the angular momentum, %', 100 * drift, atMost(0.1));
  check('kinetic energy', world.energy().kinetic, withinPercent(energy, 0.1));
});

const RADIUS = 0.1;
// The capsule's barrel has 3/5 of its mass, and its ends 2/5.
for (const [shape, inertia] of [
  [{ type: 'sphere', radius: RADIUS }, 2 / 5],
  [{ type: 'cylinder', radius: RADIUS, length: 0.2 }, 1 / 2],
  [{ type: 'capsule', radius: RADIUS, length: 0.2 }, (3 / 5) * (1 / 2) + (2 / 5) * (2 / 5)],
] as const) {
  test(`a ${shape.type} rolls down a slope at g sin α / (1 + I / m r²)`, ({ check }) => {
    const world = slope(0.3, 0.5);
    const body = world.addBody({ shape, mass: 3, position: [0, RADIUS, 0], rotation: ON_ITS_SIDE });
    const substeps = run(world, 2);
    check('acceleration', body.velocity[0] / 2, withinPercent((G * Math.sin(0.3)) / (1 + inertia), 0.2));
    check('speed of the rim', -body.angularVelocity[2] * RADIUS, withinPercent(body.velocity[0], 0.2));
    check('drift sideways', Math.abs(body.position[2]), atMost(1e-4));
    check('substeps', substeps, exactly(120));
  });
}

test('a wheel rolls at 80 rad/s in whole frames, and keeps its line', ({ check }) => {
  const world = slope(0, 0.5);
  const shape = { type: 'cylinder', radius: RADIUS, length: 0.2 } as const;
  const spinning = { velocity: [8, 0, 0], angularVelocity: [1e-3, 1e-3, -80] } as const;
  const body = world.addBody({ shape, mass: 2, position: [0, RADIUS, 0], rotation: ON_ITS_SIDE, ...spinning });
  check('substeps', run(world, 2), exactly(120));
  check('speed', body.velocity[0], withinPercent(8, 0.01));
  check('wobble', Math.hypot(body.angularVelocity[0], body.angularVelocity[1]), atMost(0.01));
});

for (const type of ['cylinder', 'capsule'] as const) {
  test.for([0.05, 0.2, 0.6])(
    `a ${type} that is %d long does not shake as it rolls at 60 rad/s`,
    (length, { check }) => {
      const world = slope(0, 0.5);
      const spinning = { velocity: [6, 0, 0], angularVelocity: [1e-3, 1e-3, -60] } as const;
      const shape = { type, radius: RADIUS, length };
      const body = world.addBody({ shape, mass: 2, position: [0, RADIUS, 0], rotation: ON_ITS_SIDE, ...spinning });
      let wobble = 0;
      run(world, 4, FRAME, () => {
        wobble = Math.max(wobble, Math.hypot(body.angularVelocity[0], body.angularVelocity[1]));
      });
      check('greatest wobble, % of the spin', (100 * wobble) / 60, atMost(0.05));
    },
  );
}

test.for([
  ['generalized-alpha', 1],
  ['backward-euler', 20],
] as const)(
  'a spinning roller that yaws on ice keeps its yaw and gains no energy, by %s',
  ([method, loss], { check }) => {
    const world = new World({ integrator: { method }, contact: { friction: 0 } });
    world.addObstacle({ shape: FLOOR });
    const shape = { type: 'capsule', radius: RADIUS, length: 0.6 } as const;
    world.addBody({ shape, mass: 1, position: [0, RADIUS, 0], rotation: ON_ITS_SIDE, angularVelocity: [0, 2, 10] });
    const [start, yaw] = [world.energy().kinetic, world.momentum().angular[1]];
    run(world, 2);
    const lost = 100 * (1 - world.energy().kinetic / start);
    check('angular momentum about the vertical', world.momentum().angular[1], withinPercent(yaw, 0.5));
    check('energy gained, %', -lost, atMost(0));
    check('energy lost, %', lost, atMost(loss));
  },
);

test('an unbalanced rotor on a hinge keeps its speed under backward Euler', ({ check }) => {
  const world = new World({ integrator: { method: 'backward-euler' } });
  const askew = { rotation: [0, 0, Math.sin(0.2), Math.cos(0.2)], angularVelocity: [0, 10, 0] } as const;
  const body = world.addBody({ shape: { type: 'box', size: [0.4, 0.1, 0.2] }, mass: 1, ...askew });
  world.addJoint(body.at([0, 0, 0]), null, { type: 'hinge', axis: [0, 1, 0] });
  run(world, 2);
  check('speed', body.angularVelocity[1], withinPercent(10, 1));
});

test('a box slides over the seams between blocks without catching', ({ check }) => {
  const world = new World({ contact: { friction: 0 } });
  for (const x of [0, 1, 2]) world.addObstacle({ shape: { type: 'box', size: [1, 1, 1] }, position: [x, -0.5, 0] });
  const shape = { type: 'box', size: [0.2, 0.2, 0.2] } as const;
  const body = world.addBody({ shape, mass: 2, position: [0, 0.1, 0], velocity: [2, 0, 0] });
  run(world, 1);
  check('speed', body.velocity[0], withinPercent(2, 0.1));
});

test('a box sticks below the angle of friction, and slides above it', ({ check }) => {
  const place = (world: World) =>
    world.addBody({ shape: { type: 'box', size: [0.4, 0.2, 0.3] }, mass: 5, position: [0, 0.1, 0] });
  const [gentle, steep] = [slope(0.45, 0.5), slope(0.6, 0.5)];
  const [stuck, sliding] = [place(gentle), place(steep)];
  run(gentle, 0.5);
  const settled = stuck.position;
  run(gentle, 2);
  run(steep, 1);
  check('creep', apart(stuck.position, settled), atMost(1e-6));
  check('acceleration', sliding.velocity[0], withinPercent(G * (Math.sin(0.6) - 0.5 * Math.cos(0.6)), 0.5));
});

test('a cylinder stands on its end until its weight passes outside its rim', ({ check }) => {
  const lean = (share: number): number => {
    const world = slope(Math.atan(share / 2), 1);
    const shape = { type: 'cylinder', radius: 0.1, length: 0.4 } as const;
    const body = world.addBody({
      shape,
      mass: 2,
      position: [0, 0.2, 0],
      rotation: [0, Math.sin(0.15), 0, Math.cos(0.15)],
    });
    run(world, 1.5);
    return 2 * Math.asin(Math.hypot(body.rotation[0], body.rotation[2]));
  };
  check('lean at 90% of the tipping slope', lean(0.9), atMost(0.002));
  check('lean at 105% of it', lean(1.05), atLeast(1));
});

test('a stack of boxes rests, under a load 10,000 times its lightest', ({ check }) => {
  const world = new World();
  world.addObstacle({ shape: FLOOR });
  const boxes = [1, 1, 0.1, 1, 1000].map((mass, i) =>
    world.addBody({ shape: { type: 'box', size: [1, 0.5, 1] }, mass, position: [0, 0.25 + 0.5 * i, 0] }),
  );
  run(world, 1);
  const settled = boxes[4].position;
  let events = 0;
  world.contacts$.subscribe(() => events++);
  check('substeps', run(world, 2), atMost(120));
  check('creep', apart(boxes[4].position, settled), atMost(1e-6));
  check('sinking of all five', 2.25 - settled[1], atMost(0.005));
  check('events', events, exactly(0));
});
