import { World } from 'hawser';
import { describe } from 'vitest';
import { range } from '../../../bench/lib/geometry.js';
import { atMost, test, withinPercent } from '../support/case.ts';
import { MODELS } from '../support/models.ts';
import { GRAVITY } from '../support/rods.ts';

const RADIUS = 0.001;
const CLEARANCE = 0.002;
const MATERIAL = { youngsModulus: 2e11, density: 7850 };
const BENDING = (MATERIAL.youngsModulus * Math.PI * RADIUS ** 4) / 4;
const WEIGHT = MATERIAL.density * Math.PI * RADIUS ** 2 * GRAVITY;
/** Dawson and Paslay 1984: the bore is an elastic foundation of w / c. */
const CRITICAL = 2 * Math.sqrt((BENDING * WEIGHT) / CLEARANCE);
const HALF_WAVE = Math.PI * ((BENDING * CLEARANCE) / WEIGHT) ** 0.25;
const LENGTH = 5.3 * HALF_WAVE;
const STEP = 0.02 * CRITICAL;
/** The rod has buckled once it has climbed this far up the wall, in radians. */
const BUCKLED = 0.1;

describe.each(MODELS)('S7 long rod in a level frictionless tube, %s', (model) => {
  test('buckles at 2√(EI w / c)', ({ check }) => {
    const world = new World({ contact: { friction: 0 } });
    const bore = RADIUS + CLEARANCE;
    world.addBeam({
      path: (u) => [(1.2 * u - 0.1) * LENGTH, 0, 0],
      section: { shape: 'circle', radius: bore + RADIUS, innerRadius: bore },
      material: 'steel',
      elements: 4,
      fixed: true,
    });
    const rod = world.addBeam({
      path: (u) => [u * LENGTH, -CLEARANCE, 0],
      section: { shape: 'circle', radius: RADIUS },
      material: MATERIAL,
      model,
      elements: model === 'se3' ? 60 : 30,
    });
    world.clamp(rod.start, { free: ['ry', 'rz'] });
    world.pin(rod.end, { free: ['x'] });
    // A slight side force stands for an imperfection.
    world.addLoad(rod.at(LENGTH / 2), { force: [0, 0, 1e-3 * WEIGHT * HALF_WAVE] });
    const thrust = (time: number): number => time * STEP;
    world.addLoad(rod.end, { force: (time) => [-thrust(time), 0, 0] });
    const climb = (): number =>
      Math.max(...range(101, (i: number) => Math.abs(rod.positionAt((i * LENGTH) / 100.001)[2]))) / CLEARANCE;

    world.solveStatic({ duration: 40, steps: 4 });
    check('climb at 80% of the load, in radians', climb(), atMost(BUCKLED / 10));
    while (climb() < BUCKLED && thrust(world.time) < 1.5 * CRITICAL) world.solveStatic();
    check('buckling load', thrust(world.time), withinPercent(CRITICAL, 10));
  });
});
