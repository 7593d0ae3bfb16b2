import { type Quat, type Vec3, World } from 'hawser';
import { describe } from 'vitest';
import { add, dist, polylineLength, rotate, scale } from '../../bench/lib/geometry.js';
import { atMost, near, test, withinPercent } from './support/case.ts';
import { centreline, greatestDistance } from './support/centreline.ts';
import { MODELS } from './support/models.ts';
import { addUnitRod, benchmarkElements, benchmarkRope, FRAME, ROPE } from './support/rods.ts';
import { cantileverMode } from './support/theory.ts';

describe.each(MODELS)('D1 vibrating cantilever, %s', (model) => {
  test('has the first frequency of beam theory', ({ check }) => {
    const DT = 0.01;
    const world = new World({ gravity: [0, 0, 0] });
    const rod = addUnitRod(world, { model, elements: model === 'se3' ? 64 : 8, slenderness: 500 });
    world.clamp(rod.start);
    const pluck = world.addLoad(rod.end, { force: [0, 1e-3, 0] });
    world.solveStatic();
    world.remove(pluck);

    // Weighing the shape by the first mode leaves out the higher ones that the pluck excites.
    const amplitude = () => centreline(rod, 50).reduce((sum, [, y], i) => sum + y * cantileverMode(i / 50), 0);
    const zeros: number[] = [];
    for (let step = 0, before = amplitude(); step < 800; step++) {
      world.step(DT);
      const after = amplitude();
      if (before * after < 0) zeros.push(world.time - (DT * after) / (after - before));
      before = after;
    }
    const halfPeriod = (zeros[zeros.length - 1] - zeros[0]) / (zeros.length - 1);
    check('ω / √(EI/ρAL⁴)', Math.PI / halfPeriod, withinPercent(3.516, 0.1));
  });
});

// Our set-up: the direction of the beam, the moment, and a radius of 1 for rotary inertia. The centre starts at the
// origin and moves along a line through it, so all the angular momentum is spin.
describe.each(MODELS)('D2 free flight, %s', (model) => {
  test('keeps its momenta and gains no energy', ({ check }) => {
    const DT = 0.01;
    const world = new World({ gravity: [0, 0, 0], contact: false, integrator: { spectralRadius: 0.9 } });
    const beam = world.addBeam({
      model,
      elements: model === 'se3' ? 20 : 10,
      path: (u) => scale([6, -8, 0], u - 0.5),
      section: { shape: 'circle', radius: 1 },
      material: { youngsModulus: 1e4 / Math.PI, density: 1 / Math.PI },
      stiffness: { axial: 1e4, shear: 1e4, bending: 100, torsion: 500 },
    });
    const centre = (): Vec3 => scale(centreline(beam, 1000).reduce(add), 1 / 1001);
    const push = world.addLoad(beam.end, { force: [8, 0, 0], moment: [5, 10, -20] });
    for (let step = 0; step < 250; step++) world.step(DT);
    world.remove(push);

    const start = { ...world.momentum(), energy: world.energy().total, centre: centre() };
    const change = (now: Vec3, then: Vec3) => (100 * dist(now, then)) / Math.hypot(...then);
    const worst = { linear: 0, angular: 0, energy: -Infinity };
    for (let step = 0; step < 1000; step++) {
      world.step(DT);
      const { linear, angular } = world.momentum();
      worst.linear = Math.max(worst.linear, change(linear, start.linear));
      worst.angular = Math.max(worst.angular, change(angular, start.angular));
      worst.energy = Math.max(worst.energy, 100 * (world.energy().total / start.energy - 1));
    }
    check('speed of the centre along the force', (centre()[0] - start.centre[0]) / 10, withinPercent(2, 0.5));
    check('change of linear momentum, %', worst.linear, atMost(0.5));
    check('change of angular momentum, %', worst.angular, atMost(0.5));
    check('rise of energy, %', worst.energy, atMost(0.1));
  });
});

// Our set-up: a stout cantilever swung round by a turning force that starts smoothly, so that no fast mode is excited.
describe.each(MODELS)('D3 smooth motion in space, %s', (model) => {
  // A cable's frame has no meaning about its tangent.
  const axesOf = (frame: Quat): Vec3[] => [
    rotate(frame, [1, 0, 0]),
    ...(model === 'cable' ? [] : [rotate(frame, [0, 1, 0])]),
  ];

  function stateAfter(steps: number) {
    const world = new World({ gravity: [0, 0, 0] });
    const rod = addUnitRod(world, { model, elements: 4, slenderness: 20 });
    world.clamp(rod.start);
    world.addLoad(rod.end, {
      force: (time) => scale([0, Math.cos(3 * time), Math.sin(3 * time)], 3 * Math.sin((Math.PI * time) / 2) ** 6),
    });
    for (let step = 0; step < steps; step++) world.step(1.5 / steps);
    return { positions: centreline(rod, 4), rotations: [0.5, 1].flatMap((s) => axesOf(rod.rotationAt(s))) };
  }

  test('is of second order in time', ({ check }) => {
    const states = [200, 400, 800, 1600].map(stateAfter);
    for (const kind of ['positions', 'rotations'] as const) {
      const change = (level: number) => greatestDistance(states[level][kind], states[level + 1][kind]);
      check(`order in ${kind}, 200 to 800 steps`, Math.log2(change(0) / change(1)), near(2, 0.15));
      check(`order in ${kind}, 400 to 1600 steps`, Math.log2(change(1) / change(2)), near(2, 0.15));
    }
  });
});

describe.each(MODELS)('D4 swinging rope, %s', (model) => {
  test.for([1e5, 1.5e7])('takes few iterations a frame at EA = %d', (axial, { check }) => {
    const world = new World();
    const rope = world.addBeam({
      ...benchmarkRope(),
      model,
      elements: benchmarkElements(model, 64),
      path: (u) => [2 * u, 0, 0],
      material: { youngsModulus: axial / (Math.PI * ROPE.radius ** 2), density: ROPE.density },
    });
    world.pin(rope.start);
    world.addMass(rope.end, 1);

    let iterations = 0;
    let longest = 0;
    for (let frame = 0; frame < 180; frame++) {
      iterations += world.step(FRAME).iterations;
      longest = Math.max(longest, polylineLength(centreline(rope, 512)));
    }
    check('iterations a frame', iterations / 180, atMost(4));
    check('greatest stretch, %', 100 * (longest / 2 - 1), atMost(0.1));
    check('tip error at 3 s', dist(rope.positionAt(2), [1.927, -0.45, 0]), atMost(0.08));
  });
});
