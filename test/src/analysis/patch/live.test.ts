import { vec3 } from 'gl-matrix';
import { World } from 'hawser';
import { contactPatch } from 'hawser/analysis';
import { describe, expect, test } from 'vitest';
import { load, run } from '../../scene/support.ts';
import { closedBy, codesOf, expectWithin, RADIUS, STEEL, WIRES } from './support.ts';

const WIRE = { section: { shape: 'circle', radius: RADIUS }, material: 'steel', elements: 8 };
const SPACE = { gravity: [0, 0, 0], contact: { friction: 0 } };

/** A level path through the y axis. */
const level = (y, angle = 0, length = 0.02) =>
  [-0.5, 0.5].map((u) => [length * u * Math.cos(angle), y, length * u * Math.sin(angle)]);

/** Presses a wire along x, with 100 N at its middle, on what `addBelow` puts under y = 0. */
function press(addBelow, options = {}, spread = false) {
  const world = new World(SPACE);
  const wire = world.addBeam({ ...WIRE, name: 'upper', path: level(RADIUS), ...options });
  addBelow(world);
  world.clamp(wire.at(0.01), { free: ['y'] });
  if (spread) world.addLoad(wire, { lineForce: [0, -5000, 0] });
  else world.addLoad(wire.at(0.01), { force: [0, -100, 0] });
  world.solveStatic();
  return { world, wire, contact: world.contacts()[0] };
}

const beam = (angle, options?) => (world) =>
  world.addBeam({ ...WIRE, elements: 4, fixed: true, path: level(-RADIUS, angle, 0.03), ...options });
const obstacle = (shape, y, rotation?) => (world) => world.addObstacle({ shape, position: [0, y, 0], rotation });
const linePressure = (lineForce, curvature, modulus) => Math.sqrt((lineForce * modulus * curvature) / Math.PI);

describe('a point', () => {
  test('on a cord that has thinned under tension has the curvature of the thinner cord', () => {
    const world = new World(SPACE);
    const material = { youngsModulus: 2e6, poissonRatio: 0.49, density: 1100 };
    const cord = world.addBeam({ ...WIRE, material, model: 'ancf', path: level(RADIUS, 0, 0.01), elements: 3 });
    world.clamp(cord.start, { position: [-0.01, 0.7 * RADIUS, 0] });
    world.clamp(cord.end, { position: [0.01, 0.7 * RADIUS, 0] });
    world.addObstacle({ shape: { type: 'sphere', radius: 0.005 }, position: [0, -0.005, 0] });
    world.solveStatic();
    const { y, z } = cord.sectionAxesAt(0.005);
    const { greatest } = closedBy(contactPatch(world.contacts()[0]), 2e6 / (1 - 0.49 ** 2));
    expect(vec3.length(y)).toBeLessThan(0.72);
    expectWithin(greatest, 200 + vec3.length(y) / (RADIUS * vec3.sqrLen(z)), 0.01);
  });

  test.for([
    ['se3', 90],
    ['cable', 30],
    ['kirchhoff', 10],
  ])('of %s wires at %d° is that of given wires', ([model, degrees]) => {
    const angle = (degrees * Math.PI) / 180;
    const live = contactPatch(press(beam(angle), { model }).contact);
    const given = contactPatch({ ...WIRES, angle });
    expect(live.kind).toBe('point');
    expectWithin(live.peakPressure, given.peakPressure, 0.005);
    expectWithin(live.semiAxes[0], given.semiAxes[0], 0.005);
    if (degrees < 90) expectWithin(live.majorAxis[2], Math.sin(angle / 2), 0.005);
  });

  test.for([
    ['obstacle', obstacle({ type: 'sphere', radius: 0.005 }, -0.005)],
    [
      'body',
      (world) =>
        world.clamp(
          world.addBody({ shape: { type: 'sphere', radius: 0.005 }, mass: 1, position: [0, -0.005, 0] }).at([0, 0, 0]),
        ),
    ],
  ])('on a ball that is an %s takes it as rigid', ([, addBall]) => {
    const { least, greatest } = closedBy(contactPatch(press(addBall).contact), STEEL);
    expectWithin(least, 200, 0.01);
    expectWithin(greatest, 1200, 0.01);
  });

  test("at a wire's end is that of a ball", () => {
    const world = new World(SPACE);
    const wire = world.addBeam({ ...WIRE, path: (u) => [0, RADIUS + 0.01 * u, 0] });
    obstacle({ type: 'box', size: [1, 1, 1] }, -0.5)(world);
    world.clamp(wire.end, { free: ['y'] });
    world.addLoad(wire.end, { force: [0, -100, 0] });
    world.solveStatic();
    expectWithin(contactPatch(world.contacts()[0]).semiAxes[0], Math.cbrt((75 * RADIUS) / STEEL), 0.005);
  });

  test.for(['se3', 'kirchhoff'])('on a bent and twisted %s ellipse agrees with finite differences', (model) => {
    const [semiAxes, ball] = [[RADIUS, 2 * RADIUS], 0.02];
    const world = new World(SPACE);
    const path = (u) => [0.02 * (u - 0.5), RADIUS + 0.004 * (u - 0.5) ** 2, 0];
    const wire = world.addBeam({ ...WIRE, model, path, elements: 9, section: { shape: 'ellipse', semiAxes } });
    world.clamp(wire.start, { rotation: (time) => [-0.1 * time, 0, 0, 1] });
    world.clamp(wire.end, { rotation: (time) => [0.4 * time, 0, 0, 1] });
    world.addObstacle({
      shape: { type: 'sphere', radius: ball },
      position: (t) => [0, -ball + 0.0002 - 0.001 * (1 - t), 0],
    });
    world.solveStatic({ steps: 6 });
    const [contact] = world.contacts();

    const surface = (s, angle) => {
      const arm = [0, semiAxes[0] * Math.cos(angle), semiAxes[1] * Math.sin(angle)];
      return vec3.add([], wire.positionAt(s), vec3.transformQuat([], arm, wire.rotationAt(s)));
    };
    const { s } = contact.profile().reduce((a, b) => (b.pressure > a.pressure ? b : a));
    const height = (angle) => vec3.dot(surface(s, angle), contact.normal);
    const angle = Array.from({ length: 6284 }, (_, i) => i / 1000).reduce((a, b) => (height(b) < height(a) ? b : a));
    const at = (i, j) => surface(s + 1e-5 * i, angle + 0.005 * j);
    const [u, v] = [vec3.sub([], at(0.5, 0), at(-0.5, 0)), vec3.sub([], at(0, 0.5), at(0, -0.5))];
    const h = (i, j) => vec3.dot(at(i, j), contact.normal);
    const [E, F, G] = [vec3.dot(u, u), vec3.dot(u, v), vec3.dot(v, v)];
    const [L, N] = [h(1, 0) + h(-1, 0) - 2 * h(0, 0), h(0, 1) + h(0, -1) - 2 * h(0, 0)];
    const M = h(0.5, 0.5) - h(0.5, -0.5) - h(-0.5, 0.5) + h(-0.5, -0.5);
    const [mean, product] = [(L * G - 2 * M * F + N * E) / 2, L * N - M * M].map((x) => x / (E * G - F * F));
    const spread = Math.sqrt(mean ** 2 - product);

    const { least, greatest } = closedBy(contactPatch(contact), STEEL);
    expectWithin(least, mean - spread + 1 / ball, 0.01);
    expectWithin(greatest, mean + spread + 1 / ball, 0.01);
  });
});

describe('a line', () => {
  const tube = { shape: 'circle', radius: 3 * RADIUS, innerRadius: 2 * RADIUS };
  test.for([
    ['a parallel wire', beam(0), 2 / RADIUS, STEEL / 2],
    ['a plane', obstacle({ type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] }, 0), 1 / RADIUS, STEEL],
    ['a bore', beam(0, { section: tube, path: level(2 * RADIUS, 0, 0.04) }), 0.5 / RADIUS, STEEL / 2],
  ])("on %s has the pressure of Hertz's cylinders", ([, addBelow, curvature, modulus]) => {
    const { contact } = press(addBelow, {}, true);
    const patch = contactPatch(contact);
    const lineForce = Math.max(...contact.profile().map(({ pressure }) => pressure));
    expect([patch.kind, ...codesOf(patch)]).toEqual(['line']);
    expectWithin(patch.peakPressure, linePressure(lineForce, curvature, modulus), 0.005);
    expectWithin(patch.peakPressure, linePressure(5000, curvature, modulus), 0.05);
  });

  test('across a strip has its mean load', () => {
    const section = { shape: 'rectangle', height: 2 * RADIUS, width: 6 * RADIUS };
    const patch = contactPatch(press(beam(Math.PI / 2), { section }).contact);
    expectWithin(patch.peakPressure, linePressure(100 / (6 * RADIUS), 1 / RADIUS, STEEL / 2), 0.01);
  });

  test('around a drum has the load of tension over radius', () => {
    const [drum, radius, world] = [0.05, 0.002, new World(SPACE)];
    const path = (u) => [-Math.cos(Math.PI * u), Math.sin(Math.PI * u), 0].map((x) => (drum + radius) * x);
    const rope = world.addRope({ path, radius, elements: 24 });
    obstacle({ type: 'cylinder', radius: drum, length: 0.1 }, 0, [1, 0, 0, 1])(world);
    world.clamp(rope.start);
    world.clamp(rope.end, { free: ['y'] });
    world.addLoad(rope.end, { force: [0, -50, 0] });
    world.solveStatic({ steps: 2 });
    const patch = contactPatch(world.contacts()[0]);
    expect(patch.kind).toBe('line');
    expectWithin(patch.peakPressure, linePressure(50 / (drum + radius), 1 / radius, 1e9 / 0.91), 0.1);
  });
});

const diamond = {
  shape: 'polygon',
  points: [0, 1, 2, 3].map((i) => [Math.cos, Math.sin].map((f) => RADIUS * f((i * Math.PI) / 2))),
};
const square = { shape: 'rectangle', height: 2 * RADIUS, width: 2 * RADIUS };
const onEdge = [0, 0, Math.sin(Math.PI / 8), Math.cos(Math.PI / 8)];

test.for([
  ['a corner of a section', beam(Math.PI / 2, { section: diamond }), {}, /upper and beam \d touch at a sharp edge/],
  ['an edge of a box', obstacle({ type: 'box', size: [1, 1, 1] }, -Math.SQRT1_2, onEdge), {}, /sharp edge/],
  ['two flat faces', beam(Math.PI / 2, { section: square }), { section: square }, /lie flush|sharp edge/],
])('refuses %s', ([, addBelow, options, message]) => {
  expect(() => contactPatch(press(addBelow, options).contact)).toThrow(message);
});

test('refuses a contact that the beams have left', () => {
  const { world, wire, contact } = press(beam(Math.PI / 2));
  world.clamp(wire.at(0.01), { position: [0, 0.02, 0], free: ['x', 'z', 'rx', 'ry', 'rz'] });
  world.solveStatic();
  expect(() => contactPatch(contact)).toThrow(/have moved since/);
});

test('the material outlasts a cut and a snapshot, and the world is left as it was', () => {
  const material = { youngsModulus: 210e9, density: 7850, yieldStress: 1.6e9 };
  const { world, wire } = press(beam(Math.PI / 2), { material });
  world.remove(wire.cut(0.015)[1]);
  world.solveStatic();
  world.restore(world.snapshot());
  const before = world.snapshot();
  const { warnings } = contactPatch(world.contacts()[0]);
  expect(warnings).toEqual([{ code: 'yield', message: expect.stringMatching(/^upper.1 would yield/) }]);
  expect(world.snapshot()).toEqual(before);
});

test("a scene's probe reads the worst patch, and counts the contacts that have none", () => {
  const across = (x, options) => ({
    ...WIRE,
    fixed: true,
    path: [-1, 1].map((z) => [x, -RADIUS, 0.01 * z]),
    ...options,
  });
  const places = [0.0025, 0.01, 0.0175].map((s) => ({ of: 'upper', s }));
  const scene = load({
    world: SPACE,
    beams: {
      upper: { ...WIRE, path: level(RADIUS) },
      soft: across(-0.0075, { material: 'aluminium' }),
      hard: across(0, { material: { youngsModulus: 210e9, density: 7850, yieldStress: 1e9 } }),
      sharp: across(0.0075, { section: diamond }),
    },
    clamps: { guide: { at: places[1], free: ['y'] } },
    loads: Object.fromEntries(places.map((at, i) => [`push${i}`, { at, force: [0, -50, 0] }])),
    probes: { all: { type: 'contactStress', a: 'upper' }, one: { type: 'contactStress', a: 'soft', b: 'upper' } },
    stages: [{ type: 'static' }],
  });
  expect(scene.readProbes()).toEqual(new Array(14).fill(0));
  const read = run(scene);
  const patchOn = (name) => contactPatch(scene.world.contacts().find(({ a, b }) => [a.name, b.name].includes(name)));
  const { peakPressure, vonMises, semiAxes } = patchOn('hard');
  expect(Object.values(read).slice(0, 7)).toEqual([peakPressure, vonMises.stress, ...semiAxes, 0, 1, 1]);
  expect(read).toMatchObject({ 'one.peakPressure': patchOn('soft').peakPressure, 'one.yields': 0, 'one.skipped': 0 });
  expect(read['one.peakPressure']).toBeLessThan(peakPressure);
});
