import { HawserError, World } from 'hawser';
import { describe, expect, test } from 'vitest';

const path = [
  [0, 0, 0],
  [1, 0, 0],
];
const arc = (u) => [Math.cos(3 * u), Math.sin(3 * u), 0];
const polygon = (...flat) => ({
  shape: 'polygon',
  points: Array.from({ length: flat.length / 2 }, (_, i) => flat.slice(2 * i, 2 * i + 2)),
});
const bar = { path, section: { shape: 'circle', radius: 0.01 }, material: 'steel' };
const ball = { type: 'sphere', radius: 0.1 };
const still = [0, 0, 0];

function errorOf(action) {
  try {
    action();
  } catch (error) {
    expect(error).toBeInstanceOf(HawserError);
    return error;
  }
  throw new Error('it was accepted');
}

function expectRefusal(action, start, remedy = '', code = 'invalid-input') {
  const error = errorOf(action);
  expect(error.message.slice(0, start.length)).toBe(start);
  expect(error.message.slice(start.length)).toContain(remedy);
  expect(error.code).toBe(code);
}

test.each([
  [null, 'options is null', 'use an object'],
  [{ gravity: [0, NaN, 0] }, 'gravity is [0, NaN, 0]', 'three finite numbers'],
  [{ gravity: -9.81 }, 'gravity is -9.81', 'three finite numbers'],
  [{ gravty: still }, 'gravty is [0, 0, 0]', "use 'gravity'"],
  [{ drag: -1 }, 'drag is -1', '0 or more'],
  [{ threads: 0 }, 'threads is 0', 'a whole number above 0'],
  [{ threads: 1.5 }, 'threads is 1.5', 'a whole number above 0'],
  [{ integrator: { method: 'runge-kutta' } }, "integrator.method is 'runge-kutta'", 'backward-euler'],
  [{ integrator: { spectralRadius: 1.1 } }, 'integrator.spectralRadius is 1.1', 'from 0 to 1'],
  [
    { integrator: { method: 'backward-euler', spectralRadius: 0.5 } },
    'integrator.spectralRadius is 0.5',
    'leave it out',
  ],
  [{ contact: true }, 'contact is true', 'or false'],
  [{ contact: { formulation: 'morter' } }, "contact.formulation is 'morter'", "'mortar'"],
  [{ contact: { multiplierOrder: 2 } }, 'contact.multiplierOrder is 2', 'use 0 for constant'],
  [{ contact: { enforcement: 'lagrange', law: 'hertz' } }, "contact.law is 'hertz'", "use enforcement 'penalty'"],
  [{ contact: { fricton: 1 } }, 'contact.fricton is 1', "use 'friction'"],
])('a world refuses %j', (options, start, remedy) =>
  expectRefusal(() => new World(options), `world: ${start}`, remedy),
);

test.each([
  [{ section: { shape: 'circle', radius: -1 } }, 'section.radius is -1', 'above 0'],
  [{ section: { shape: 'circle', radius: Infinity } }, 'section.radius is Infinity', 'finite'],
  [{ section: { shape: 'circle', radius: 1e-100 } }, 'section is {', 'other units'],
  [{ section: { shape: 'circle', raduis: 1 } }, 'section.raduis is 1', "use 'radius'"],
  [{ section: { shape: 'circle', radius: 1, innerRadius: 1 } }, 'section.innerRadius is 1', 'less than the radius'],
  [{ section: { shape: 'ellipse', semiAxes: [2, 1], wall: 1 } }, 'section.wall is 1', 'smaller semi-axis'],
  [{ section: { shape: 'ellipse', semiAxes: [2, 0] } }, 'section.semiAxes[1] is 0', 'above 0'],
  [{ section: { shape: 'tee' } }, "section.shape is 'tee'", "'circle', 'ellipse', 'rectangle', 'polygon'"],
  [{ section: { shape: 'polygon' } }, 'section.points is missing', '[[y, z], …]'],
  [{ section: { shape: 'polygon', points: [0, 0, 1, 0, 1, 1] } }, 'section.points[0] is 0', 'two numbers'],
  [{ section: polygon() }, 'section.points is []', 'three or more distinct'],
  [{ section: polygon(0, 0, 1, 0, 0, 0, 1, 0) }, 'section.points is [', 'three or more distinct'],
  [{ section: polygon(0, 0, 1, 0, 1, Number.NaN) }, 'section.points[2][1] is NaN', 'finite'],
  [{ section: polygon(0, 0, 0.1, 0.3, 0.3, 0.9) }, 'section.points is [', 'no area'],
  [{ section: polygon(0, 0, 1e200, 0, 0, 1e200) }, 'section.points is [', 'other units'],
  [{ section: polygon(0, 0, 1e-200, 0, 0, 1e-200) }, 'section.points is [', 'other units'],
  [
    { section: polygon(0, 0, 1, 0, 2, 0, 0, 1, 2, 1) },
    'section.points is [',
    'the edge from points[2] to points[3] crosses or touches the edge from points[4] to points[0]',
  ],
  [
    { section: polygon(0, 0, 2, 0, 2, 2, 1, 0, 0, 2) },
    'section.points is [',
    'points[0] to points[1] crosses or touches',
  ],
  [{ section: polygon(0, 0, 3, 0, 2, 0, 2, 2) }, 'section.points is [', 'crosses or touches'],
  [{ section: polygon(0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1) }, 'section.points is [', 'crosses or touches'],
  [{ model: 'cable', section: polygon(0, 0, 1, 0, 0, 1) }, 'section is {', 'round'],
  [{ section: undefined }, 'section is missing', 'circle'],
  [{ material: 'aluminum' }, "material is 'aluminum'", "use 'aluminium'"],
  [{ material: 'constructor' }, "material is 'constructor'", "'steel'"],
  [{ material: { youngsModulus: 1, density: 1, poissonRatio: 0.6 } }, 'material.poissonRatio is 0.6', 'at most 0.5'],
  [{ material: { youngsModulus: 1 } }, 'material.density is missing', 'above 0'],
  [{ material: { youngsModulus: 1, density: 1, colour: 1 } }, 'material.colour is 1', 'no such option'],
  [{ model: 'euler' }, "model is 'euler'", "'se3', 'kirchhoff', 'cable', 'ancf'"],
  [{ path: [still] }, 'path is [[0, 0, 0]]', 'two or more points'],
  [{ path: [still, still] }, 'path is [[0, 0, 0], [0, 0, 0]]', 'length above 0'],
  [{ path: [...path, [1, 0, 0], [2, 0, 0]] }, 'path[2] is [1, 0, 0]', 'repeats'],
  [{ path: [...path, still] }, 'path is [', 'doubles back'],
  [{ path: [still, [1, NaN, 0]] }, 'path[1] is [1, NaN, 0]', 'three finite numbers'],
  [{ elements: 2.5 }, 'elements is 2.5', 'whole number'],
  [{ path: arc, elements: 1 }, 'elements is 1', 'at least 2'],
  [{ stiffness: { bending: [1, -1] } }, 'stiffness.bending[1] is -1', 'above 0'],
  [{ stiffness: { bending: -1 } }, 'stiffness.bending is -1', 'above 0'],
  [{ up: [-2, 0, 0] }, 'up is [', 'across'],
  [{ up: still }, 'up is [0, 0, 0]', 'not all zero'],
  [{ fixed: true, velocity: [1, 0, 0] }, 'velocity is [1, 0, 0]', 'fixed'],
  [{ model: 'cable', section: { shape: 'rectangle', width: 1, height: 1 } }, 'section is {', 'round'],
  [{ model: 'cable', stiffness: { bending: [1, 2] } }, 'stiffness.bending is [1, 2]', 'one number'],
  [{ model: 'cable', path: arc }, "restShape is 'as-given'", "use restShape 'straight'"],
])('a beam refuses %j', (options, start, remedy) => {
  expectRefusal(() => new World().addBeam({ ...bar, ...options }), `beam 1: ${start}`, remedy);
});

test.each([
  [{ shape: { type: 'torus' } }, "shape.type is 'torus'", "'plane'"],
  [{ shape: { type: 'plane', normal: still, point: still } }, 'shape.normal is [0, 0, 0]', 'not all zero'],
  [{ shape: { type: 'box', size: [1, 0, 1] } }, 'shape.size is [1, 0, 1]', 'above 0'],
  [{ shape: { type: 'box', size: 1 } }, 'shape.size is 1', 'three'],
  [{ rotation: [0, 0, 0, 0] }, 'rotation is [0, 0, 0, 0]', 'not all zero'],
  [{ position: [0, NaN, 0] }, 'position is [0, NaN, 0]', 'a function of time'],
  [{ position: [] }, 'position is []', 'keyframes'],
  [{ position: () => [0, 0] }, 'position at time 0 is [0, 0]', 'return three'],
  [{ position: [{ time: 0, value: [0] }] }, 'position[0].value is [0]', 'three finite numbers'],
  [{ position: [{ time: 0, vaule: still }] }, 'position[0].vaule is [0, 0, 0]', "use 'value'"],
  [{ position: [2, 1].map((time) => ({ time, value: still })) }, 'position[1].time is 1', 'after 2'],
])('an obstacle refuses %j', (options, start, remedy) => {
  expectRefusal(() => new World().addObstacle({ shape: ball, name: 'ball', ...options }), `ball: ${start}`, remedy);
});

describe('a call', () => {
  test.each([
    ['step: dt is -1', ({ world }) => world.step(-1)],
    ['step: dt is NaN', ({ world }) => world.step(NaN)],
    ['step: dt is missing', ({ world }) => world.step()],
    ["step: dt is '1'", ({ world }) => world.step('1')],
    ['solveStatic: steps is 0', ({ world }) => world.solveStatic({ steps: 0 })],
    ['world: gravity is [1, 2]', ({ world }) => Object.assign(world, { gravity: [1, 2] })],
    ['rope 1: radius is -1', ({ world }) => world.addRope({ path, radius: -1 })],
    ['rope 1: radius is 1', ({ world }) => world.addRope({ ...bar, radius: 1 })],
    ['rope 1: radius is missing', ({ world }) => world.addRope({ path })],
    ['rope 1: section is {', ({ world }) => world.addRope({ path, radius: 1, section: polygon(0, 0, 1, 0, 0, 1) })],
    ['rope 1: section.points is', ({ world }) => world.addRope({ path, model: 'se3', section: polygon(0, 0) })],
    [
      'rope 1: section.innerRadius is 2',
      ({ world }) => world.addRope({ path, section: { shape: 'circle', radius: 1, innerRadius: 2 } }),
    ],
    ['rope 1: restShape is', ({ world }) => world.addRope({ path: arc, radius: 0.01, restShape: 'as-given' })],
    ['beam 1: s is 1.01', ({ beam }) => beam.at(1.01)],
    ['beam 1: s is NaN', ({ beam }) => beam.positionAt(NaN)],
    ['beam 1: count is 1', ({ beam }) => beam.sample(1)],
    ['beam 1: out is [', ({ beam }) => beam.sample(3, new Float32Array(8))],
    ["pin 2: anchor is 'beam 1'", ({ world, beam }) => world.pin(beam)],
    ['pin 2: rotation is [', ({ world, beam }) => world.pin(beam.end, { rotation: [0, 0, 0, 1] })],
    ["pin 2: free[0] is 'w'", ({ world, beam }) => world.pin(beam.end, { free: ['w'] })],
    ['pin 2: free is [', ({ world, beam }) => world.pin(beam.end, { free: ['x', 'y', 'z'] })],
    ['pin 1: position is [', ({ pin }) => pin.moveTo([0, Infinity, 0])],
    ['pin 1: rotation is [', ({ pin }) => pin.moveTo([0, 1, 0], [0, 0, 0, 1])],
    ['load 1: force is missing', ({ world, beam }) => world.addLoad(beam.end, {})],
    ['load 1, along the whole of beam 1: force is [', ({ world, beam }) => world.addLoad(beam, { force: still })],
    ['mass 1: mass is 0', ({ world, beam }) => world.addMass(beam.end, 0)],
    ["setContact: b is 'pin 1'", ({ world, beam, pin }) => world.setContact(beam, pin, false)],
    ['remove: object is missing', ({ world }) => world.remove()],
  ])('is refused with "%s" and changes nothing', (start, call) => {
    const [touched, untouched] = [0, 1].map(() => {
      const world = new World();
      const beam = world.addBeam(bar);
      return { world, beam, pin: world.pin(beam.start) };
    });
    expectRefusal(() => call(touched), start);
    const outcome = ({ world, beam }) => [world.step(0.01), beam.sample(5), world.addRope({ path, radius: 1 }).name];
    expect(outcome(touched)).toEqual(outcome(untouched));
  });

  test('past a limit is refused before any work', () => {
    const options = { ...bar, path: () => expect.unreachable(), elements: 1e9 };
    expectRefusal(() => new World().addBeam(options), 'beam 1: elements is 1000000000', '200000', 'limit-exceeded');
  });

  test('refuses a foreign, removed or fixed object', () => {
    const world = new World();
    const [gone, fixed] = [world.addBeam(bar), world.addBeam({ ...bar, fixed: true })];
    const pin = world.pin(gone.start);
    world.remove(gone);
    expectRefusal(() => new World().pin(fixed.end), "pin 1: the anchor's beam is 'beam 2'", 'another world');
    expectRefusal(() => world.clamp(fixed.end), "clamp 1: the anchor's beam is 'beam 2'", 'fixed');
    expectRefusal(() => world.addMass(gone.end, 1), "mass 1: the anchor's beam is 'beam 1'", 'removed');
    expectRefusal(() => world.remove(gone), "remove: object is 'beam 1'", 'removed');
    expectRefusal(() => pin.moveTo(still), "moveTo: the support is 'pin 1'", 'removed');
  });

  test.each([
    ['step', ({ world }) => world.step(0.01)],
    ['solveStatic', ({ world }) => world.solveStatic()],
    ['gravity', ({ world }) => Object.assign(world, { gravity: still })],
    ['remove', ({ world, beam }) => world.remove(beam)],
    ['setContact', ({ world, beam }) => world.setContact(beam, beam, false)],
    ['moveTo', ({ pin }) => pin.moveTo(still)],
    ['beam 2', ({ world }) => world.addBeam(bar)],
  ])('from a function of time is refused: %s', (name, call) => {
    const world = new World();
    const beam = world.addBeam(bar);
    const pin = world.pin(beam.start);
    const force = (time) => {
      if (time > 0.015) call({ world, beam, pin });
      return still;
    };
    const load = world.addLoad(beam.end, { force });
    expectRefusal(() => world.step(0.02), `${name}: `, 'cannot change the world');
    world.remove(load);
    expect(world.step(0.02).time).toBe(0.02);
  });
});
