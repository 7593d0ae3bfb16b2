import { World } from 'hawser';
import { describe, expect, test } from 'vitest';
import { MODELS } from '../../cases/support/models.ts';
import { expectClose } from '../../math/numerics.ts';
import { aboutZ, addRod, addRope, alongX, GRAVITY, middleOf, RADIUS, ROD_DENSITY, run } from './scene.ts';

const WEIGHT = ROD_DENSITY * GRAVITY;

describe.each(MODELS)('%s', (model) => {
  test('with no support falls exactly, in steps of any length', () => {
    const world = new World();
    const rope = addRope(world, model, alongX(0), { velocity: [1, 2, 3] });
    for (const dt of [0.01, 0.02, 0.001, 0.35, 0.016, 1]) {
      const { time } = world.step(dt);
      expectClose(middleOf(rope), [time, 2 * time - (GRAVITY * time ** 2) / 2, 3 * time], 1e-8);
      expectClose(rope.velocityAt(0.3), [1, 2 - GRAVITY * time, 3], 1e-8);
    }
  });

  test('on a pin and a roller between nodes obeys the law of the lever', () => {
    const world = new World();
    const rod = addRod(world, model, alongX(0), { elements: 8 });
    const [pin, roller] = [world.pin(rod.at(0.17)), world.pin(rod.at(0.71), { free: ['x'] })];
    world.addLoad(rod.end, { force: [2, 0, 0] });
    world.solveStatic();
    expectClose(rod.positionAt(0.17), [-0.33, 0, 0], 1e-10);
    expectClose(pin.reaction().force, [-2, (WEIGHT * 0.21) / 0.54, 0], 1e-3);
    expectClose(roller.reaction().force, [0, (WEIGHT * 0.33) / 0.54, 0], 1e-3);
  });

  test('on a clamp between nodes gives it the moment of its weight', () => {
    const world = new World();
    const rod = addRod(world, model, alongX(0), { elements: 8 });
    const clamp = world.clamp(rod.at(0.29));
    world.solveStatic();
    expectClose([...clamp.reaction().force, ...clamp.reaction().moment], [0, WEIGHT, 0, 0, 0, 0.21 * WEIGHT], 1e-3);
  });

  test('falls freely along the free axis of a clamp', () => {
    const world = new World({ gravity: [0, -GRAVITY, 2] });
    const rod = addRod(world, model, alongX(0), { elements: 8 });
    world.clamp(rod.at(0.29), { free: ['z'] });
    run(world, 30);
    expectClose(world.momentum().linear.slice(2), [ROD_DENSITY], 1e-3);
    expectClose(rod.positionAt(0.29).slice(0, 2), [-0.21, 0], 1e-8);
  });

  test('on a hinge is spun through three revolutions by a moment', () => {
    const world = new World({ integrator: { maxStep: 1 / 240 } });
    const rod = addRod(world, model, alongX(0), { elements: model === 'se3' ? 20 : 4, damping: 1e-3 });
    const hinge = world.clamp(rod.at(0.5), { free: ['rz'] });
    const inertia = ROD_DENSITY * (1 / 12 + RADIUS ** 2 / 4);
    world.addLoad(rod.at(0.5), { moment: [0, 0, 3 * Math.PI * inertia] });
    run(world, 120);
    expectClose(rod.positionAt(1), [0.5, 0, 0], 0.05);
    expect(world.momentum().angular[2] / (6 * Math.PI * inertia)).toBeCloseTo(1, 2);
    expect(hinge.reaction().moment[2]).toBeCloseTo(0, 4);
  });

  test('follows a clamp that turns through three revolutions', () => {
    const world = new World({ gravity: [0, 0, 0] });
    const rod = addRod(world, model, alongX(0), { elements: 5 });
    world.clamp(rod.at(0.5), { rotation: (time) => aboutZ(6.5 * Math.PI * time) });
    world.solveStatic();
    expectClose(rod.positionAt(1), [0, 0.5, 0], 1e-7);
  });
});
