import { type Beam, type Quat, type Vec3, World } from 'hawser';
import { describe, expect } from 'vitest';
import { conj, dist, range, rotate, scale, sub } from '../../bench/lib/geometry.js';
import { atLeast, atMost, near, test, withinPercent } from './support/case.ts';
import { centreline, greatestDistance } from './support/centreline.ts';
import { MODELS, ORDER, TWISTING_MODELS } from './support/models.ts';
import { addUnitRod, GRAVITY, ROPE } from './support/rods.ts';
import { catenary, elasticaTip } from './support/theory.ts';

const emptySpace = () => new World({ gravity: [0, 0, 0], contact: false });

const turnAbout = (axis: Vec3, angle: number): Quat => [...scale(axis, Math.sin(angle / 2)), Math.cos(angle / 2)];

describe.each(MODELS)('B1 cantilever with a tip force, %s', (model) => {
  const SLENDER = 10_000;

  function tip(load: number, elements: number, slenderness = SLENDER): Vec3 {
    const world = emptySpace();
    const rod = addUnitRod(world, { model, elements, slenderness });
    world.clamp(rod.start);
    world.addLoad(rod.end, { force: [0, load, 0] });
    world.solveStatic();
    return rod.positionAt(1);
  }

  describe.each([
    { load: 2, deflection: 0.493457, shortening: 0.160642 },
    { load: 10, deflection: 0.810609, shortening: 0.554996 },
  ])('PL²/EI = $load', ({ load, deflection, shortening }) => {
    // The order needs more digits than the tables give.
    const exact = elasticaTip(load);
    const error = (elements: number) => dist(tip(load, elements), [exact.x, exact.y, 0]);

    test('reaches the elastica', ({ check }) => {
      const [x, y] = tip(load, model === 'se3' ? 512 : 64);
      check('deflection / L', y, near(deflection, 1e-5));
      check('shortening / L', 1 - x, near(shortening, 1e-5));
    });

    test('converges at the order of its element', ({ check }) => {
      expect(dist([exact.x, exact.y, 0], [1 - shortening, deflection, 0])).toBeLessThan(1e-6);
      check('order, from 8 to 16 elements', Math.log2(error(8) / error(16)), atLeast(ORDER[model] - 0.2));
    });

    test('does not lock at L/r = 10,000', ({ check }) => {
      check('tip error / L on 8 elements', error(8), atMost(0.01));
      // Stretch and shear account for about PL²/EI · (r/L)² of this.
      check('tip against L/r = 100, / L', dist(tip(load, 8), tip(load, 8, 100)), atMost(2e-4 * load));
    });
  });
});

describe.each(MODELS)('B2 end moment, %s', (model) => {
  test('rolls the beam into a closed circle', ({ check }) => {
    const [elements, tolerance] = model === 'se3' ? [8, 1e-9] : [16, 1e-3];
    const world = emptySpace();
    const rod = addUnitRod(world, { model, elements, slenderness: 100 });
    world.clamp(rod.start);
    world.addLoad(rod.end, { moment: [0, 0, 2 * Math.PI] });
    world.solveStatic();

    const circle = range(101, (i: number) => {
      const angle = (2 * Math.PI * i) / 100;
      return scale([Math.sin(angle), 1 - Math.cos(angle), 0], 1 / (2 * Math.PI));
    });
    check('gap between the ends / L', dist(rod.positionAt(1), rod.positionAt(0)), atMost(tolerance));
    check('distance from the circle / L', greatestDistance(centreline(rod, 100), circle), atMost(tolerance));
  });
});

describe.each(TWISTING_MODELS)('B3 45° bend, %s', (model) => {
  test('moves as published', ({ check }) => {
    const world = emptySpace();
    const bend = world.addBeam({
      model,
      elements: model === 'se3' ? 128 : 16,
      path: (u) => [100 * Math.sin((u * Math.PI) / 4), 100 * (1 - Math.cos((u * Math.PI) / 4)), 0],
      section: { shape: 'rectangle', width: 1, height: 1 },
      material: { youngsModulus: 1e7, density: 1 },
      stiffness: { axial: 1e7, shear: 4.16667e6, torsion: 1e7 / 12, bending: 1e7 / 12 },
    });
    world.clamp(bend.start);
    world.addLoad(bend.end, { force: [0, 0, 600] });
    const before = bend.positionAt(bend.length);
    world.solveStatic();

    const moved = sub(bend.positionAt(bend.length), before);
    const published = model === 'se3' ? [-23.561, -13.605, 53.475] : [-23.559, -13.604, 53.472];
    ['root tangent', 'radius', 'load'].forEach((direction, axis) => {
      check(`tip along the ${direction}`, moved[axis], near(published[axis], 0.01));
    });
  });
});

// Our set-up: a cantilever, curved where the model allows, that two forces bend out of any plane.
describe.each(MODELS)('B4 objectivity and path independence, %s', (model) => {
  const MIDDLE_FORCE: Vec3 = [0, 6, -2];
  const TIP_FORCE: Vec3 = [-1, 0, 3];

  function addCantilever(world: World): Beam {
    const bow = model === 'cable' ? 0 : 0.3;
    return addUnitRod(world, { model, elements: 8, slenderness: 100, path: (u) => [u, bow * u * u, 0] });
  }

  test('a loaded state is the same through ten rigid turns', ({ check }) => {
    const turnAt = (time: number) => turnAbout([2 / 7, 3 / 7, 6 / 7], 2 * Math.PI * Math.max(0, time - 1));
    const turning = (force: Vec3) => (time: number) => rotate(turnAt(time), scale(force, Math.min(1, time)));
    const world = emptySpace();
    const rod = addCantilever(world);
    world.clamp(rod.start, { rotation: turnAt });
    world.addLoad(rod.at(rod.length / 2), { force: turning(MIDDLE_FORCE) });
    world.addLoad(rod.end, { force: turning(TIP_FORCE) });
    world.solveStatic();
    const energy = world.energy().elastic;
    const shape = centreline(rod, 40);

    let energyChange = 0;
    let shapeChange = 0;
    for (let fifth = 0; fifth < 50; fifth++) {
      world.solveStatic({ duration: 1 / 5 });
      const turnedBack = centreline(rod, 40).map((point) => rotate(conj(turnAt(world.time)), point));
      energyChange = Math.max(energyChange, Math.abs(world.energy().elastic / energy - 1));
      shapeChange = Math.max(shapeChange, greatestDistance(turnedBack, shape));
    }
    check('relative change of energy', energyChange, atMost(1e-9));
    check('change of shape / L', shapeChange, atMost(1e-9));
  });

  test('the order of loading does not matter', ({ check }) => {
    const [first, second] = [false, true].map((tipFirst) => {
      const world = emptySpace();
      const rod = addCantilever(world);
      world.clamp(rod.start);
      const loads = [
        { anchor: rod.at(rod.length / 2), force: MIDDLE_FORCE },
        { anchor: rod.end, force: TIP_FORCE },
      ];
      for (const { anchor, force } of tipFirst ? loads.reverse() : loads) {
        world.addLoad(anchor, { force });
        world.solveStatic({ steps: tipFirst ? 7 : 2 });
      }
      return { energy: world.energy().elastic, shape: centreline(rod, 40) };
    });
    check('relative difference in energy', Math.abs(first.energy / second.energy - 1), atMost(1e-9));
    check('difference in shape / L', greatestDistance(first.shape, second.shape), atMost(1e-9));
  });
});

// Our set-up: a side force bows the rod by L / 10,000. It has buckled once twisting has made that a hundred times more.
describe.each(TWISTING_MODELS)('B5 twisted rod, %s', (model) => {
  test("buckles at Greenhill's moment", ({ check }) => {
    const BOW = 1e-4;
    const world = emptySpace();
    const rod = addUnitRod(world, { model, elements: model === 'se3' ? 64 : 24, slenderness: 200 });
    world.clamp(rod.start);
    const grip = world.clamp(rod.end, { free: ['x'], rotation: (time) => turnAbout([1, 0, 0], time) });
    world.addLoad(rod.at(0.5), { force: [0, 192 * BOW, 0] });

    const bow = () => Math.hypot(...rod.positionAt(0.5).slice(1));
    let greatestMoment = 0;
    while (bow() < 100 * BOW && greatestMoment < 12) {
      world.solveStatic({ duration: 0.05 });
      greatestMoment = Math.max(greatestMoment, Math.abs(grip.reaction().moment[0]));
      expect(world.time, 'the twist, in radians').toBeLessThan(20);
    }
    check('ML/EI', greatestMoment, withinPercent(8.987, 3));
  });
});

// Our set-up: over 10 m, the rope's stretch and bending change the catenary by about 0.01%.
describe.each(MODELS)('B6 slack rope, %s', (model) => {
  test('finds the catenary from a rough start', ({ check }) => {
    const SPAN = 10;
    const world = new World();
    const rope = world.addRope({
      model,
      radius: ROPE.radius,
      path: [
        [0, 0, 0],
        [2, 1.5, 1],
        [5, -1, -1],
        [7, 1, 0.5],
        [SPAN, 0, 0],
      ],
    });
    const [left, right] = [world.pin(rope.start), world.pin(rope.end)];
    world.solveStatic();

    const weight = ROPE.density * Math.PI * ROPE.radius ** 2 * GRAVITY;
    const { parameter, sag } = catenary(SPAN, rope.length);
    check('sag', -rope.positionAt(rope.length / 2)[1], withinPercent(sag, 0.1));
    for (const [side, pin, outward] of [
      ['left', left, -1],
      ['right', right, 1],
    ] as const) {
      const [horizontal, vertical] = pin.reaction().force;
      check(`${side} horizontal reaction`, horizontal, withinPercent(outward * weight * parameter, 0.1));
      check(`${side} vertical reaction`, vertical, withinPercent((weight * rope.length) / 2, 0.1));
    }
  });
});
