import { type BeamOptions, type ContactOptions, HawserError, World } from 'hawser';
import { describe, expect, test } from 'vitest';
import { FRAME, GRAVITY } from '../../cases/support/rods.ts';

const RADIUS = 0.002;
const BORE = 0.005;
const OUTER = 0.006;
const CLEARANCE = BORE - RADIUS;
const MATERIAL = { youngsModulus: 1e8, density: 1000 };
const LINE_WEIGHT = 1000 * Math.PI * RADIUS ** 2 * GRAVITY;

const level = (from: number, to: number, y = 0, z = 0): BeamOptions['path'] => [
  [from, y, z],
  [to, y, z],
];
const common = { material: MATERIAL, elements: 8, damping: 0.01 };
const wireOf = (path: BeamOptions['path'], radius = RADIUS): BeamOptions => ({
  ...common,
  name: 'wire',
  path,
  section: { shape: 'circle', radius },
});
const tubeOf = (path: BeamOptions['path'], innerRadius = BORE, radius = OUTER): BeamOptions => ({
  ...common,
  name: 'tube',
  path,
  section: { shape: 'circle', radius, innerRadius },
});

function run(world: World, frames: number): void {
  for (let i = 0; i < frames; i++) world.step(FRAME);
}

describe('a wire dropped in a fixed tube', () => {
  test.each<ContactOptions>([
    {},
    { enforcement: 'lagrange' },
    { enforcement: 'nitsche' },
    { law: 'linear' },
    { law: 'regularized', regularization: 1e-5 },
    { law: 'hertz' },
    { law: 'winkler' },
    { formulation: 'point' },
    { formulation: 'mortar' },
    { formulation: 'two-half-pass' },
  ])('comes to rest on the bore as one contact that carries its weight, with %o', (contact) => {
    const world = new World({ contact });
    world.addBeam({ ...tubeOf(level(0, 0.3)), fixed: true });
    const wire = world.addBeam(wireOf(level(0.05, 0.25)));
    const begun: number[] = [];
    world.contacts$.subscribe(({ type, id }) => type === 'begin' && begun.push(id));
    run(world, 30);
    const [resting, ...others] = world.contacts();
    expect(others).toEqual([]);
    expect(begun).toContain(resting.id);
    expect(Math.abs(wire.positionAt(0.1)[1] + CLEARANCE)).toBeLessThan(0.02 * RADIUS);
    expect(resting.normalForce / (0.2 * LINE_WEIGHT)).toBeCloseTo(1, 1);
    expect(resting.position[1]).toBeCloseTo(-BORE, 4);
    const profile = resting.profile();
    expect(profile[profile.length >> 1].pressure / LINE_WEIGHT).toBeCloseTo(1, 0);
  });
});

test('a tube hangs on a fixed wire of one element, in statics', () => {
  const world = new World();
  world.addBeam({ ...wireOf(level(-0.1, 0.4)), elements: 1, fixed: true });
  const tube = world.addBeam({ ...tubeOf(level(0, 0.3, -CLEARANCE)), elements: 20 });
  world.solveStatic();
  for (const s of [0, 0.07, 0.15, 0.3]) expect(Math.abs(tube.positionAt(s)[1] + CLEARANCE)).toBeLessThan(0.02 * RADIUS);
  const carried = world.contacts().reduce((sum, { normalForce }) => sum + normalForce, 0);
  expect(carried / (0.3 * 1000 * Math.PI * (OUTER ** 2 - BORE ** 2) * GRAVITY)).toBeCloseTo(1, 3);
});

test('nested tubes lie in each other, and the outermost on the floor', () => {
  const world = new World();
  world.addObstacle({ shape: { type: 'plane', normal: [0, 1, 0], point: [0, -0.011, 0] } });
  const outer = world.addBeam(tubeOf(level(0, 0.3), 0.008, 0.01));
  const inner = world.addBeam(tubeOf(level(0.02, 0.28)));
  const rope = world.addRope({ path: level(0.04, 0.26), radius: RADIUS, elements: 8 });
  run(world, 30);
  const heights = [outer, inner, rope].map((beam) => beam.positionAt(0.1)[1]);
  [-0.001, -0.003, -0.006].forEach((height, i) => {
    expect(Math.abs(heights[i] - height)).toBeLessThan(0.05 * RADIUS);
  });
});

test('two wires in a bore lie side by side on its wall', () => {
  const world = new World({ contact: { friction: 0 }, drag: 20 });
  world.addBeam({ ...tubeOf(level(0, 0.3)), fixed: true });
  const wires = [1, -1].map((side) => world.addBeam(wireOf(level(0.05, 0.25, 0, side * 1.2 * RADIUS))));
  run(world, 40);
  for (const wire of wires) {
    const [, y, z] = wire.positionAt(0.1);
    expect(Math.abs(z) / RADIUS).toBeCloseTo(1, 1);
    expect(-y / Math.sqrt(CLEARANCE ** 2 - RADIUS ** 2)).toBeCloseTo(1, 1);
  }
});

describe.each([1, -1])('a rod that falls at the mouth of an upright tube, laid in direction %i,', (direction) => {
  function drop(x: number, radius = RADIUS): number {
    const world = new World();
    world.addBeam({ ...tubeOf((u) => [0, -0.05 + direction * 0.1 * (u - 0.5), 0]), fixed: true });
    const rod = world.addBeam({ ...wireOf((u) => [x, 0.02 + 0.05 * u, 0], radius), elements: 3 });
    world.clamp(rod.end, { free: ['y'] });
    run(world, 20);
    return rod.positionAt(0)[1];
  }

  test('falls freely through the bore, or past the outside', () => {
    for (const x of [0, 0.9 * CLEARANCE, OUTER + 1.1 * RADIUS]) {
      expect(drop(x)).toBeCloseTo(0.02 - (GRAVITY * (20 * FRAME) ** 2) / 2, 2);
    }
  });

  test('stands on the lip', () => {
    expect(drop((BORE + OUTER) / 2) / (RADIUS + (OUTER - BORE) / 2)).toBeCloseTo(1, 1);
  });

  test('stands on a dome if it is too thick to enter', () => {
    expect(drop(0, 1.05 * BORE) / (OUTER + 1.05 * BORE)).toBeCloseTo(1, 1);
  });
});

test.each([1, 20])('a slug shot into a bent tube at %f m/s follows it round', (speed) => {
  const world = new World({ gravity: [0, 0, 0], contact: { friction: 0 } });
  const bend = 0.1;
  world.addBeam({ ...tubeOf((u) => [bend * Math.sin(3 * u), bend * (1 - Math.cos(3 * u)), 0]), fixed: true });
  const slug = world.addBeam({ ...wireOf(level(-0.03, -0.02)), elements: 1, velocity: [speed, 0, 0] });
  while (slug.positionAt(0)[1] < bend && world.time < 0.5) {
    world.step(FRAME);
    expect(slug.positionAt(0)[0]).toBeLessThan(bend + BORE);
  }
  expect(slug.positionAt(0)[1]).toBeGreaterThan(bend);
});

test('a law too soft to hold a wire in its wall fails, and says where', () => {
  const world = new World({ contact: { lineStiffness: 1, pointStiffness: 0.01 } });
  world.addBeam({ ...tubeOf(level(0, 0.3)), fixed: true });
  const wire = world.addBeam({ ...wireOf(level(0.05, 0.25)), elements: 2 });
  expect(() => run(world, 10)).toThrow(/wire, near s = .* forced through tube/);
  expect(wire.positionAt(0.1)[1]).toBeGreaterThan(-OUTER);
});

test('a wire without clearance slides freely, and stays on the axis under its weight', () => {
  const world = new World({ contact: { friction: 0 } });
  world.addBeam({ ...tubeOf(level(0, 0.3), RADIUS), fixed: true });
  const wire = world.addBeam({ ...wireOf(level(0.01, 0.11)), velocity: [0.3, 0, 0] });
  run(world, 30);
  const [x, y, z] = wire.positionAt(0);
  expect(x).toBeCloseTo(0.16, 4);
  expect(Math.hypot(y, z)).toBeLessThan(0.02 * RADIUS);
});

test('a stiff wire that leans across a short tube makes a contact on each wall', () => {
  const world = new World({ gravity: [0, 0, 0], drag: 20 });
  world.addBeam({ ...tubeOf(level(0, 0.02)), elements: 1, fixed: true });
  const wire = world.addBeam({ ...wireOf(level(-0.04, 0.06)), elements: 2 });
  world.addLoad(wire.at(0.05), { moment: [0, 0, 1e-3] });
  run(world, 40);
  const heights = world.contacts().map(({ position }) => Math.sign(position[1]));
  expect(heights.sort()).toEqual([-1, 1]);
});

test('a wire that starts somewhat into the wall is eased in', () => {
  const world = new World({ gravity: [0, 0, 0], drag: 100 });
  world.addBeam({ ...tubeOf(level(0, 0.3)), fixed: true });
  const wire = world.addBeam(wireOf(level(-0.05, 0.25, CLEARANCE + 0.6 * RADIUS)));
  for (let i = 0; i < 60; i++) {
    world.step(FRAME);
    expect(Math.abs(wire.velocityAt(0.2)[1])).toBeLessThan(5 * RADIUS);
  }
  expect(Math.abs(wire.positionAt(0.2)[1])).toBeLessThan(CLEARANCE + 0.02 * RADIUS);
});

describe('a wire that starts in a bore too small for it', () => {
  const tube = tubeOf(level(0, 0.3));
  const wire = wireOf(level(-0.1, 0.1, 0.001), 0.0051);
  const message = /wire lies in the bore of tube .* radius 0\.0051, .* radius 0\.005;/;

  test.each([
    [tube, wire],
    [wire, tube],
  ])('is refused, whichever comes last, and the world stays as it was', (first, second) => {
    const [world, untouched] = [new World(), new World()];
    for (const each of [world, untouched]) each.addBeam(first);
    expect(() => world.addBeam(second)).toThrow(HawserError);
    expect(() => world.addBeam(second)).toThrow(message);
    expect(world.step(FRAME)).toEqual(untouched.step(FRAME));
    expect(world.energy()).toEqual(untouched.energy());
  });

  test('is accepted while contact is off, and refused when it is turned on', () => {
    const world = new World({ contact: false });
    const [a, b] = [world.addBeam(tube), world.addBeam(wire)];
    expect(() => world.setContact(a, b, {})).toThrow(message);
    expect(world.step(FRAME).maxPenetration).toBe(0);
  });

  test('is not one that fits exactly, crosses the tube, lies beside it or meets it end to end', () => {
    const others = [
      wireOf(level(-0.1, 0.1), BORE),
      wireOf((u) => [0.1, u - 0.5, 0], 0.0051),
      wireOf(level(0, 0.3, 0.011), 0.0051),
      tubeOf(level(0.3, 0.6)),
    ];
    for (const other of others) {
      const world = new World();
      world.addBeam(tube);
      expect(() => world.addBeam(other)).not.toThrow();
    }
  });
});

test('a flat wire that would fit an oval bore is refused only if it is turned the wrong way', () => {
  const lay = (up) => {
    const world = new World();
    const path = (u) => [0.1 * u, 0, 0];
    world.addBeam({ path, section: { shape: 'ellipse', semiAxes: [0.003, 0.006], wall: 0.001 }, material: 'nylon' });
    world.addBeam({ path, section: { shape: 'ellipse', semiAxes: [0.004, 0.001] }, material: 'steel', up });
  };
  expect(() => lay([0, 1, 0])).toThrow(/does not fit that bore.*turn it with up/);
  expect(() => lay([0, 0.2, 1])).not.toThrow();
});
