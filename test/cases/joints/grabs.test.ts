/** Supports that are asked for the impossible. */

import { type Vec3, World } from 'hawser';
import { describe, expect } from 'vitest';
import { atMost, near, test, withinPercent } from '../support/case.ts';
import { distance, FRAME, GRAVITY, run, WEIGHTLESS } from './scenes.ts';

const MAX_FORCE = 50;
const CENTRE: Vec3 = [0, 0, 0];
const WITHIN_REACH: Vec3 = [0.7, 0, 0];

function addRope(world: World, obstacle: 'pin' | 'wall' | 'nothing') {
  const rope = world.addRope({ path: [CENTRE, [1, 0, 0]], radius: 0.005, elements: 20 });
  if (obstacle === 'pin') world.pin(rope.start);
  if (obstacle === 'wall') world.addObstacle({ shape: { type: 'box', size: [0.05, 10, 10] }, position: [1.3, 0, 0] });
  return rope;
}

describe('a grab with a limit', () => {
  test.for([
    { obstacle: 'pin', stop: 1 },
    { obstacle: 'wall', stop: 1.27 },
  ] as const)('is held back by a $obstacle, and catches up when it can', ({ obstacle, stop }, { check }) => {
    const world = new World();
    const rope = addRope(world, obstacle);
    const grab = world.pin(rope.end, { maxForce: MAX_FORCE });
    const force = () => Math.hypot(...grab.reaction().force);
    grab.moveTo([2, 0, 0]);
    check('greatest force', run(world, 1, force), withinPercent(MAX_FORCE, 1e-6));
    check('force towards the target', grab.reaction().force[0], withinPercent(MAX_FORCE, 0.1));
    check('where it stops', rope.positionAt(1)[0], near(stop, 0.003));
    check('solves in a frame', world.step(FRAME).iterations, atMost(5));
    grab.moveTo(WITHIN_REACH);
    run(world, 0.5);
    check('distance from a target within reach', distance(rope.positionAt(1), WITHIN_REACH), atMost(1e-5));
  });

  test('follows a jump of 10 m without swinging past', ({ check }) => {
    const world = new World();
    const body = world.addBody({ shape: { type: 'sphere', radius: 0.1 }, mass: 2 });
    world.pin(body.at(CENTRE), { maxForce: MAX_FORCE }).moveTo([10, 0, 0]);
    check(
      'furthest',
      run(world, 2, () => body.position[0]),
      atMost(10.01),
    );
    check('distance from the target', distance(body.position, [10, 0, 0]), atMost(1e-6));
    check('speed', Math.hypot(...body.velocity), atMost(1e-6));
  });

  test('takes a rope along on such a jump', ({ check }) => {
    const world = new World();
    const rope = addRope(world, 'nothing');
    world.pin(rope.end, { maxForce: MAX_FORCE }).moveTo([1, 0, 10]);
    run(world, 1);
    check('distance from the target', distance(rope.positionAt(1), [1, 0, 10]), atMost(1e-5));
  });

  test('lets a weight that is too great sink', ({ check }) => {
    const world = new World();
    const body = world.addBody({ shape: { type: 'sphere', radius: 0.1 }, mass: 10 });
    world.pin(body.at(CENTRE), { maxForce: MAX_FORCE });
    run(world, 1);
    check('speed', body.velocity[1], withinPercent(MAX_FORCE / 10 - GRAVITY, 0.01));
  });

  test('bends a cantilever in statics as a force of that size does', ({ check }) => {
    const world = new World(WEIGHTLESS);
    const section = { shape: 'circle', radius: 0.02 } as const;
    const beam = world.addBeam({
      path: [CENTRE, [1, 0, 0]],
      section,
      material: 'steel',
      stiffness: { bending: 1e4 },
      model: 'kirchhoff',
    });
    world.clamp(beam.start);
    const grab = world.pin(beam.end, { maxForce: MAX_FORCE, position: [1, 0.3, 0.4] });
    world.solveStatic();
    const deflection = MAX_FORCE / 3e4;
    check(
      'error, in deflections',
      distance(beam.positionAt(1), [1, 0.6 * deflection, 0.8 * deflection]) / deflection,
      atMost(0.005),
    );
    grab.moveTo([1 - 0.6e-6, 0.001, 0]);
    world.solveStatic();
    check('deflection within the limit', beam.positionAt(1)[1], near(0.001, 1e-9));
  });
});

test.for(['step', 'solveStatic'] as const)(
  'a clamp turns a pendulum as far as its greatest moment can, by %s',
  (call, { check }) => {
    const world = new World({ drag: 5 });
    const bar = world.addBody({ shape: { type: 'box', size: [0.1, 1, 0.1] }, mass: 2, position: [0, -0.5, 0] });
    const clamp = world.clamp(bar.at([0, 0.5, 0]), { maxMoment: GRAVITY / 2 });
    const reach = (angle: number): number => {
      clamp.moveTo(CENTRE, [0, 0, Math.sin(angle / 2), Math.cos(angle / 2)]);
      if (call === 'step') run(world, 4);
      else world.solveStatic();
      return Math.asin(2 * bar.position[0]);
    };
    check('angle', reach(2), near(Math.PI / 6, 1e-3));
    check('moment', clamp.reaction().moment[2], withinPercent(GRAVITY / 2, 0.1));
    check('angle within the limit', reach(-0.3), near(-0.3, 1e-6));
  },
);

describe('a grab without a limit is given up early, with a remedy,', () => {
  const ADVICE = /keep failing.* forced through obstacle 1.*maxForce/;

  test('when it is dragged through a wall', () => {
    const world = new World();
    world.pin(addRope(world, 'wall').end, { position: (time) => [1 + 2 * time, 0, 0] });
    expect(() => run(world, 1)).toThrow(ADVICE);
  });

  test('when its rope is caught round a post', () => {
    const world = new World();
    world.addObstacle({ shape: { type: 'capsule', radius: 0.05, length: 3 }, position: [0.5, 0, 0.1] });
    world.pin(addRope(world, 'pin').end, { position: (time) => [1 - time, 0, 3 * time] });
    expect(() => run(world, 2)).toThrow(ADVICE);
  });
});
