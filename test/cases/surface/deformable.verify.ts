/** The contact cases of Bozorgmehri, Obrezkov, Harish, Mikkola and Matikainen (2023). */

import { type Beam, type Section, type Vec3, World } from 'hawser';
import { describe } from 'vitest';
import { add, cross, range, sub } from '../../../bench/lib/geometry.js';
import { atLeast, atMost, test, withinPercent } from '../support/case.ts';
import { sum } from '../support/surfaces.ts';

const NU = 0.3;
const NO_GRAVITY: Vec3 = [0, 0, 0];

const square = (side: number): Section => ({ shape: 'rectangle', width: side, height: side });
const size = (v: number[]): number => Math.hypot(...v);

describe('W8 Bozorgmehri 5.1, the patch test', () => {
  const MODULUS = 2.07e9;
  const PRESSURE = 1e6;
  const [WIDE, NARROW] = [0.2, 0.1];
  const LOAD = PRESSURE * NARROW;

  /** The narrow beam is pressed on the wide one, which lies on a floor. Their meshes do not match. */
  function press(lowerLength: number, surfaceStiffness?: number) {
    const world = new World({ gravity: NO_GRAVITY, contact: { friction: 0, enforcement: 'lagrange' } });
    world.addObstacle({ shape: { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] } });
    const [lower, upper] = [
      { length: lowerLength, side: WIDE, y: WIDE / 2, elements: 11 },
      { length: 1, side: NARROW, y: WIDE + NARROW / 2, elements: 8 },
    ].map(({ length, side, y, elements }) => {
      const beam = world.addBeam({
        path: (u) => [(u - 0.5) * length, y, 0],
        section: square(side),
        material: { youngsModulus: MODULUS, poissonRatio: NU, density: 1000 },
        model: 'ancf',
        elements,
      });
      world.clamp(beam.at(length / 2), { free: ['y', 'rz'] });
      return beam;
    });
    world.setContact(upper, lower, { enforcement: 'penalty', law: 'winkler', surfaceStiffness });
    world.addLoad(upper, { lineForce: [0, -LOAD, 0] });
    world.solveStatic();
    const patch = world.contacts().filter(({ a, b }) => a === upper && b === lower);
    const pressures = patch.flatMap((each) => each.profile()).map(({ pressure }) => pressure / NARROW);
    return {
      stations: pressures.length,
      error: Math.max(...pressures.map((pressure) => Math.abs(pressure / PRESSURE - 1))),
      force: sum(patch.map(({ normalForce }) => normalForce)),
      sunk: WIDE / 2 - lower.positionAt(lowerLength / 2)[1],
    };
  }

  test.for([1e9, 1e11, undefined])('equal lengths, a surfaceStiffness of %s', (penalty, { check }) => {
    const { stations, error, force, sunk } = press(1, penalty);
    check('stations', stations, atLeast(16));
    check('force (N)', force, withinPercent(LOAD, 0.01));
    check('greatest |pressure / applied − 1|', error, atMost(1e-5));
    check('squash of the lower half (m)', sunk, withinPercent(LOAD / (2 * MODULUS), 1));
  });

  // A short beam on a long one is a punch, with peaks at its ends, unless the penalty is soft, as the paper's is.
  test('the lengths of the paper', ({ check }) => {
    const { error, force } = press(2.5, 1e9);
    check('force (N)', force, withinPercent(LOAD, 0.01));
    check('greatest |pressure / applied − 1|', error, atMost(0.01));
  });
});

describe.each(['neo-hookean', 'st-venant-kirchhoff'] as const)('W8 Bozorgmehri 5.5, %s', (elasticity) => {
  const MODULUS = 2.07e11;
  const [LENGTH, HEIGHT, WIDTH] = [4, 0.2, 0.4];
  const STEPS = 12;
  const [a, b] = [HEIGHT / 2, WIDTH / 2];

  /** The turn of a beam's end about x, summed along it. */
  function twistOf(beam: Beam): number {
    const rolls = range(17, (i: number) => beam.rotationAt((LENGTH * i) / 16)).map(([x, , , w]) => Math.atan(x / w));
    return 2 * sum(rolls.slice(1).map((roll, i) => Math.atan(Math.tan(roll - rolls[i]))));
  }

  // The gap between the two is lost with the figure. Here they start with their flat sides touching.
  test.for([
    ['rectangles', { shape: 'rectangle', width: WIDTH, height: HEIGHT }, 0.229 * WIDTH * HEIGHT ** 3, 0.75 * Math.PI],
    ['ellipses', { shape: 'ellipse', semiAxes: [a, b] }, (Math.PI * (a * b) ** 3) / (a * a + b * b), Math.PI],
  ] as [string, Section, number, number][])('two %s are twisted', ([, section, torsionConstant, angle], { check }) => {
    const torque = (angle * MODULUS * torsionConstant) / (2 * (1 + NU) * LENGTH);
    const world = new World({ gravity: NO_GRAVITY, contact: { friction: 0 } });
    const sides = [1, -1].map((side) => {
      const root: Vec3 = [0, side * a, 0];
      const material = { youngsModulus: MODULUS, poissonRatio: NU, density: 7850 };
      const path = [root, add(root, [LENGTH, 0, 0])];
      const beam = world.addBeam({ path, section, material, model: 'ancf', elasticity, elements: 8 });
      world.addLoad(beam.end, { moment: (time) => [time * torque, 0, 0] });
      return { beam, root, clamp: world.clamp(beam.start) };
    });

    let [depth, push, forceError, momentError] = [0, 0, 0, 0];
    for (let step = 1; step <= STEPS; step++) {
      depth = Math.max(depth, world.solveStatic({ duration: 1 / STEPS }).maxPenetration);
      // Each clamp takes all that the other beam does to its own.
      const [upper, lower] = sides.map(({ clamp }) => clamp.reaction());
      const moment = add(
        add(upper.moment, cross(sides[0].root, upper.force)),
        add(lower.moment, cross(sides[1].root, lower.force)),
      );
      push = size(upper.force);
      forceError = Math.max(forceError, size(add(upper.force, lower.force)) / push);
      momentError = Math.max(momentError, size(sub(moment, [(-2 * torque * step) / STEPS, 0, 0])) / torque);
    }
    check('twist (rad)', twistOf(sides[0].beam), withinPercent(angle, 3));
    check('force between the two × length / torque', (push * LENGTH) / torque, atLeast(0.05));
    check('|action + reaction| / action', forceError, atMost(1e-8));
    check('|moment of the clamps and torques| / torque', momentError, atMost(1e-8));
    check('penetration / half the height', depth / a, atMost(0.02));
  });
});

// After Bozorgmehri 5.3, whose sections are lost with its figure. The two bend as one, so their stiffnesses add.
test('W8 a channel inside another shares its load', ({ check }) => {
  const [LENGTH, FORCE, MODULUS] = [2, 1e4, 2.07e11];
  const world = new World({ gravity: NO_GRAVITY, contact: { friction: 0, enforcement: 'lagrange' } });
  const channels = [
    [0.1, 0.08],
    [0.08, 0.06],
  ].map(([outer, inner]) => {
    // It is open towards z, where both end at 0.1.
    const half = [
      [inner, -inner],
      [inner, 0.1],
      [outer, 0.1],
      [outer, -outer],
    ];
    const points = [...half, ...half.map(([y, z]) => [-y, z]).reverse()] as [number, number][];
    const moment = (power: number, of: (size: number) => number): number =>
      (2 * (outer ** power * of(outer) - inner ** power * of(inner))) / power;
    const depth = (size: number): number => size + 0.1;
    const centroid = moment(1, (size) => (depth(size) * (0.1 - size)) / 2) / moment(1, depth);
    const beam = world.addBeam({
      path: (u) => [u * LENGTH, 0, centroid],
      section: { shape: 'polygon', points },
      material: { youngsModulus: MODULUS, poissonRatio: NU, density: 7850 },
      model: 'ancf',
      elements: 4,
    });
    world.clamp(beam.start);
    return { beam, secondMoment: moment(3, depth) };
  });
  const [outer, inner] = channels;
  world.addLoad(outer.beam.end, { force: [0, -FORCE, 0] });
  world.solveStatic();

  const together = (FORCE * LENGTH ** 3) / (3 * MODULUS * (outer.secondMoment + inner.secondMoment));
  check('deflection of the inner one (m)', -inner.beam.positionAt(LENGTH)[1], withinPercent(together, 3));
});
