import { World } from 'hawser';
import { describe, expect, test } from 'vitest';
import { dist } from '../../../bench/lib/geometry.js';
import { MODELS } from '../../cases/support/models.ts';
import { addRope, alongX, FLOOR, FRAME, GRAVITY, RADIUS, ROPE_DENSITY, run } from './scene.ts';

const SOFT = { youngsModulus: 5e5, density: 1100 };
const LENGTH = 0.5;
const HEAVY = 5000 * ROPE_DENSITY * LENGTH;

describe.each(MODELS)('a point mass inside an element of a %s rope', (model) => {
  test('keeps its momentum and gains no energy as the rope flexes', () => {
    const world = new World({ gravity: [0, 0, 0], contact: false });
    const rope = addRope(world, model, alongX(0), { elements: 3, damping: 0, stiffness: { bending: 0.3 } });
    world.addMass(rope.at(0.5), 1);
    const load = world.addLoad(rope.end, { force: [0, 3, 0] });
    const steps = (count: number) => {
      for (let i = 0; i < count; i++) world.step(FRAME / 4);
    };
    steps(60);
    world.remove(load);
    steps(2);
    const [{ linear }, { total }] = [world.momentum(), world.energy()];
    steps(200);
    expect(dist(world.momentum().linear, linear)).toBeLessThan(1e-9 * Math.hypot(...linear));
    expect(world.energy().total).toBeLessThan(total);
  });

  test('lands on a floor through the rope without sinking in or gaining energy', () => {
    const world = new World();
    world.addObstacle({ shape: FLOOR });
    const rope = addRope(world, model, alongX(0.3, LENGTH), { material: SOFT });
    world.addMass(rope.at(0.41 * LENGTH), HEAVY);
    const start = world.energy().total;
    for (let frame = 0; frame < 60; frame++) {
      expect(world.step(FRAME).maxPenetration).toBeLessThan(0.25 * RADIUS);
      expect(world.energy().total).toBeLessThan(1.001 * start);
    }
    expect(rope.positionAt(0.41 * LENGTH)[1] / RADIUS).toBeCloseTo(1, 1);
    const borne = world.contacts().reduce((sum, { normalForce }) => sum + normalForce, 0);
    expect(borne / ((HEAVY + ROPE_DENSITY * LENGTH) * GRAVITY)).toBeCloseTo(1, 2);
  });

  test('bears as two halves at the same place do', () => {
    const [whole, halves] = [[1], [0.5, 0.5]].map((shares) => {
      const world = new World();
      world.addObstacle({ shape: FLOOR });
      const rope = addRope(world, model, alongX(RADIUS, LENGTH), { material: SOFT });
      for (const share of shares) world.addMass(rope.at(0.41 * LENGTH), share * HEAVY);
      run(world, 10);
      return rope.positionAt(0.41 * LENGTH)[1];
    });
    expect(halves / whole).toBeCloseTo(1, 6);
  });
});
