import fc from 'fast-check';
import { type Section, type Vec3, World } from 'hawser';
import { describe, expect, test } from 'vitest';

const R = 0.01;
const LENGTH = 0.1;
const E = 1e6;
const NU = 0.3;
const SOFT = { youngsModulus: E, poissonRatio: NU, density: 1000 };
const NO_GRAVITY: Vec3 = [0, 0, 0];
const CIRCLE: Section = { shape: 'circle', radius: R };
const SQUARE: Section = { shape: 'rectangle', width: 2 * R, height: 2 * R };
const FLOOR = { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] };

const alongX =
  (y, length = LENGTH) =>
  (u) => [(u - 0.5) * length, y, 0];
const alongZ =
  (y, x = 0) =>
  (u) => [x, y, (u - 0.5) * LENGTH];
const addSoft = (world, section, path, more = {}) =>
  world.addBeam({ path, section, material: SOFT, model: 'ancf', elements: 4, ...more });
const forceOn = (world, other) =>
  world.contacts().reduce((sum, { a, b, normalForce }) => sum + (a === other || b === other ? normalForce : 0), 0);
const run = (world, seconds) => {
  for (let frame = 0; frame < 60 * seconds; frame++) world.step(1 / 60);
};

/** The stretch across a bar under a uniaxial load, and the nominal stress, by St Venant and Kirchhoff's law. */
const nominalStress = (stretch) => (E * stretch * (1 - stretch ** 2)) / 2;

describe('pressure strains the section', () => {
  // The work of the line force q over the height 2R is that of a uniform stress over the area.
  test.each([
    ['a circle', CIRCLE, Math.PI * R * R, {}],
    ['a square', SQUARE, 4 * R * R, {}],
    ['a square, by its facets', SQUARE, 4 * R * R, { formulation: 'midplane' }],
  ])('%s between two plates', (_, section, area, contact) => {
    const stretch = 0.85;
    const world = new World({ gravity: NO_GRAVITY, contact: { enforcement: 'lagrange', friction: 0, ...contact } });
    world.addObstacle({ shape: FLOOR });
    const plate = world.addObstacle({
      shape: { ...FLOOR, normal: [0, -1, 0] },
      position: (time) => [0, 2 * R * (1 - time * (1 - stretch)), 0],
    });
    const beam = addSoft(world, section, alongX(R), { elasticity: 'st-venant-kirchhoff' });
    world.clamp(beam.at(LENGTH / 2), { free: ['y'] });
    world.solveStatic();

    expect(forceOn(world, plate) / ((nominalStress(stretch) * area * LENGTH) / (2 * R))).toBeCloseTo(1, 2);
    expect(beam.positionAt(LENGTH / 4)[1] / R).toBeCloseTo(stretch, 3);
    const widening = Math.sqrt(1 + NU * (1 - stretch ** 2));
    expect((2 * beam.positionAt(LENGTH)[0]) / LENGTH).toBeCloseTo(widening, 3);
  });

  test('a stretched beam has thinned, and overlaps another by that much less', () => {
    const overlapAt = (stretch, height) => {
      const world = new World({
        gravity: NO_GRAVITY,
        contact: { friction: 0, pointStiffness: 1e-3, lineStiffness: 1e-3 },
      });
      const beam = addSoft(world, CIRCLE, alongX(0), { elasticity: 'st-venant-kirchhoff' });
      world.clamp(beam.start);
      world.clamp(beam.end, { position: (time) => [LENGTH * (0.5 + time * (stretch - 1)), 0, 0] });
      world.addBeam({ path: alongZ(height, 0.013), section: CIRCLE, material: 'steel', fixed: true });
      world.solveStatic();
      return world.contacts()[0].penetration;
    };
    fc.assert(
      fc.property(fc.double({ min: 1.05, max: 1.3, noNaN: true }), (stretch) => {
        const radius = R * Math.sqrt(1 - NU * (stretch ** 2 - 1));
        expect(overlapAt(stretch, 1.8 * R) / R).toBeCloseTo((radius - 0.8 * R) / R, 2);
      }),
      { seed: 1, numRuns: 4 },
    );
  });

  test('a wire that is pushed swells against a close bore', () => {
    const [strain, clearance] = [0.02, 0.002];
    const world = new World({ gravity: NO_GRAVITY, contact: { enforcement: 'lagrange', friction: 0 } });
    const section = { shape: 'circle', radius: 2 * R, innerRadius: (1 + clearance) * R };
    const tube = world.addBeam({ path: alongX(0, 2 * LENGTH), section, material: 'steel', fixed: true, elements: 3 });
    const wire = addSoft(world, CIRCLE, alongX(0), { elasticity: 'st-venant-kirchhoff' });
    world.pin(wire.start);
    world.clamp(wire.end, { position: (time) => [LENGTH * (0.5 - time * strain), 0, 0] });
    world.solveStatic();

    // Hooke's law, with the strain across held at the clearance.
    const [along, across] = [1 - strain, 1 + clearance].map((stretch) => (stretch ** 2 - 1) / 2);
    const pressure = (-E * (across + NU * along)) / ((1 + NU) * (1 - 2 * NU));
    expect(forceOn(world, tube) / (pressure * 2 * Math.PI * R * LENGTH)).toBeCloseTo(1, 1);
  });

  test('two wires in a soft tube draw it oval', () => {
    const [outer, bore, stretch] = [3 * R, 2.5 * R, 1.1];
    const world = new World({ gravity: NO_GRAVITY, contact: { enforcement: 'lagrange', friction: 0 } });
    const section = { shape: 'circle', radius: outer, innerRadius: bore };
    const tube = addSoft(world, section, alongX(0), { elasticity: 'st-venant-kirchhoff' });
    world.clamp(tube.at(LENGTH / 2), { free: ['y'] });
    const [wire] = [1, -1].map((side) => {
      const path = alongX(side * (bore - R), 1.5 * LENGTH);
      const wire = world.addBeam({ path, section: CIRCLE, material: 'steel', elements: 6 });
      for (const u of [0, 1]) {
        const position = (time) => [path(u)[0], side * (bore * (1 + time * (stretch - 1)) - R), 0];
        world.clamp(wire.at(u * wire.length), { position });
      }
      return wire;
    });
    world.solveStatic();

    const area = Math.PI * (outer ** 2 - bore ** 2);
    expect(forceOn(world, wire) / ((-nominalStress(stretch) * area * LENGTH) / (2 * bore))).toBeCloseTo(1, 1);
  });
});

describe('a soft beam that is dropped', () => {
  const GRID = {
    type: 'mesh',
    positions: [
      [-1, 0, -1],
      [-1, 0, 1],
      [1, 0, 1],
      [1, 0, -1],
    ],
    indices: [
      [0, 1, 2],
      [0, 2, 3],
    ],
  };
  const rails = (add) => (world) => [-0.03, 0.03].map((x) => add(world, x));
  const onFloor = (add) => (world) => {
    world.addObstacle({ shape: FLOOR, position: [0, -2 * R, 0] });
    return rails(add)(world);
  };
  const beamOf = (model, section) => (world, x) => addSoft(world, section, alongZ(-R, x), { model });
  const SUPPORTS = {
    'a plane': (world) => [world.addObstacle({ shape: FLOOR })],
    'a mesh': (world) => [world.addObstacle({ shape: GRID })],
    'a box': (world) => [
      world.addObstacle({ shape: { type: 'box', size: [0.06, 0.02, 0.1] }, position: [0, -0.01, 0] }),
    ],
    'fixed beams': rails((world, x) => addSoft(world, CIRCLE, alongZ(-R, x), { fixed: true })),
    cables: onFloor((world, x) => world.addRope({ path: alongZ(-R, x), radius: R })),
    'se3 bars': onFloor(beamOf('se3', SQUARE)),
    'kirchhoff bars': onFloor(beamOf('kirchhoff', SQUARE)),
    'soft bars': onFloor(beamOf('ancf', SQUARE)),
    bodies: onFloor((world, x) =>
      world.addBody({ shape: { type: 'box', size: [2 * R, 2 * R, 4 * R] }, mass: 0.05, position: [x, -R, 0] }),
    ),
  };

  describe.each([
    ['an ellipse', { shape: 'ellipse', semiAxes: [R, 1.5 * R] }, 1.5 * Math.PI * R * R],
    ['a square', SQUARE, 4 * R * R],
  ])('%s', (_, section, area) => {
    test.each(Object.entries(SUPPORTS))('comes to rest on %s', (_, support) => {
      const world = new World();
      support(world);
      const beam = addSoft(world, section, alongX(2 * R), { damping: 0.01 });
      const begun = [];
      world.contacts$.subscribe(({ type, a, b }) => type === 'begin' && (a === beam || b === beam) && begun.push(type));
      run(world, 0.5);

      const lift = world.contacts().reduce((sum, { a, b, force }) => sum + ((a === beam) - (b === beam)) * force[1], 0);
      expect(lift / (9.81 * SOFT.density * area * LENGTH)).toBeCloseTo(1, 1);
      expect(beam.positionAt(LENGTH / 2)[1] / R).toBeCloseTo(1, 1);
      expect(begun.length).toBeGreaterThan(0);
    });
  });
});

test.each([0.2, 0.6])('friction %f on a slope gives Coulomb’s acceleration', (friction) => {
  const world = new World({ gravity: [4, -10, 0], contact: { friction } });
  world.addObstacle({ shape: FLOOR });
  const beam = addSoft(world, SQUARE, alongX(R), { damping: 0.01 });
  run(world, 0.25);
  const before = beam.velocityAt(LENGTH / 2)[0];
  run(world, 0.25);
  expect((beam.velocityAt(LENGTH / 2)[0] - before) / 0.25).toBeCloseTo(Math.max(0, 4 - 10 * friction), 1);
});

test('a soft beam that is shot at another does not pass through it', () => {
  const world = new World({ gravity: NO_GRAVITY });
  const target = addSoft(world, CIRCLE, alongZ(0));
  const shot = addSoft(world, CIRCLE, alongX(3 * R), { velocity: [0, -5, 0] });
  run(world, 2 / 60);
  const [above, below] = [shot, target].map((beam) => beam.positionAt(LENGTH / 2)[1]);
  expect(above - below).toBeGreaterThan(1.5 * R);
  expect(below).toBeLessThan(-5 * R);
});

test('a formulation for centrelines is refused', () => {
  const world = new World();
  const [a, b] = [0, 1].map((y) => addSoft(world, CIRCLE, alongX(y)));
  expect(() => world.setContact(a, b, { formulation: 'mortar' })).toThrow(/keep their shape: use 'surface'/);
});

test('a coil comes to rest on itself', () => {
  const world = new World();
  world.addObstacle({ shape: FLOOR });
  const path = (u) => [0.06 * Math.cos(8 * u) + 0.05 * u, R + 0.045 * u, 0.06 * Math.sin(8 * u)];
  addSoft(world, CIRCLE, path, { elements: 12, damping: 0.01 });
  run(world, 0.5);
  const [{ normalForce, penetration }] = world.contacts().filter(({ a, b }) => a === b);
  expect(normalForce).toBeGreaterThan(0.05);
  expect(penetration / R).toBeLessThan(0.02);
});

test('a soft wire finds its way into a soft tube', () => {
  const world = new World({ gravity: [0, -1, 0] });
  const tube = addSoft(world, { shape: 'circle', radius: 1.6 * R, innerRadius: 1.1 * R }, alongX(0));
  world.clamp(tube.start);
  const wire = addSoft(world, CIRCLE, (u) => [LENGTH * (u - 1.7), 0.5 * R, 0]);
  world.clamp(wire.start, { position: (t) => [LENGTH * (2 * t - 1.7), 0.5 * R * Math.max(0, 1 - 2 * t), 0] });
  run(world, 0.5);
  const [tip, axis] = [wire.positionAt(LENGTH), tube.positionAt(0.8 * LENGTH)];
  expect(tip[0] / axis[0]).toBeCloseTo(1, 1);
  expect(Math.abs(tip[1] - axis[1]) / R).toBeLessThan(0.12);
});

test('a stack carries on alike from a snapshot, and stands after a cut', () => {
  const world = new World();
  world.addObstacle({ shape: FLOOR });
  const lower = addSoft(world, SQUARE, alongX(R), { damping: 0.01 });
  const upper = addSoft(world, SQUARE, alongZ(3.2 * R, 0.02), { damping: 0.01 });
  run(world, 0.1);
  const saved = world.snapshot();
  run(world, 0.1);
  const first = upper.sample(5);
  world.restore(saved);
  run(world, 0.1);
  expect(upper.sample(5)).toEqual(first);
  lower.cut(0.4 * LENGTH);
  run(world, 0.1);
  expect(upper.positionAt(LENGTH / 2)[1] / R).toBeCloseTo(3, 1);
});

// Dents must not pass for crossings, nor may the far edges of two faces hook each other.
test.each([
  ['ancf', { shape: 'ellipse', semiAxes: [R, 1.5 * R] }],
  ['se3', SQUARE],
])('%s beams take a tight twist', (model, section) => {
  const turns = 0.6;
  const world = new World({ gravity: NO_GRAVITY, contact: { friction: model === 'ancf' ? 0 : 0.4 } });
  const beams = [1, -1].map((side) => {
    const beam = addSoft(world, section, alongX(side * R), { model, material: 'rubber' });
    const angle = (time) => 2 * Math.PI * turns * time;
    world.clamp(beam.start);
    world.clamp(beam.end, {
      position: (t) => [LENGTH * (0.5 + 0.18 * t), side * R * Math.cos(angle(t)), side * R * Math.sin(angle(t))],
      rotation: (t) => [Math.sin(angle(t) / 2), 0, 0, Math.cos(angle(t) / 2)],
    });
    return beam;
  });
  expect(world.solveStatic().iterations).toBeLessThan(1000);
  const [, y, z] = beams[0].positionAt(LENGTH / 2);
  expect(Math.atan2(z, y)).toBeCloseTo(Math.PI * turns, 1);
  expect(Math.hypot(y, z) / R).toBeGreaterThan(0.75);
});
