import { vec3 } from 'gl-matrix';
import { World } from 'hawser';
import { describe, expect, test } from 'vitest';

const { PI } = Math;
const path = [
  [0, 0, 0],
  [2, 0, 0],
];
const weightless = { gravity: [0, 0, 0] };
const close = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits));

/** The tip's movement and the root's readings, for a cantilever with a small load at its tip. */
function cantilever(add, load) {
  const world = new World(weightless);
  const beam = add(world);
  const clamp = world.clamp(beam.start);
  world.addLoad(beam.end, load);
  world.solveStatic();
  return { beam, clamp, shift: vec3.sub([], beam.positionAt(beam.length), path[1]) };
}

describe.each(['se3', 'kirchhoff', 'cable'])('a %s beam', (model) => {
  const bar = { model, path, section: { shape: 'circle', radius: 0.01 }, material: 'steel' };
  const mass = 7850 * PI * 0.01 ** 2 * 2;

  test('reads back its path and velocity, from copies of typed arrays', () => {
    const world = new World(weightless);
    const [end, velocity] = [Float32Array.of(0, 0, 2), Float32Array.of(1, 2, 3)];
    const beam = world.addBeam({ ...bar, path: [[0, 0, 0], end], velocity, up: [1, 0, 1] });
    end.fill(9);
    velocity.fill(9);
    expect(beam.positionAt(0.7)).toEqual(close([0, 0, 0.7]));
    expect(beam.positionAt(2 + 1e-12)).toEqual(close([0, 0, 2]));
    expect(beam.velocityAt(0.7)).toEqual(close([1, 2, 3]));
    expect(vec3.transformQuat([], [1, 0, 0], beam.rotationAt(0.7))).toEqual(close([0, 0, 1]));
    expect(vec3.transformQuat([], [0, 1, 0], beam.rotationAt(0.7))).toEqual(close([1, 0, 0]));
    expect(world.momentum().linear).toEqual(close([mass, 2 * mass, 3 * mass]));
    expect(world.energy().kinetic).toBeCloseTo(7 * mass, 9);

    const out = new Float32Array(10).fill(7);
    expect(beam.sample(3, out)).toBe(out);
    expect([...out]).toEqual(close([0, 0, 0, 0, 0, 1, 0, 0, 2, 7]));
  });

  test('on its default mesh bends as a cantilever should', () => {
    const { beam, clamp, shift } = cantilever((world) => world.addBeam(bar), { force: [0, -1, 0] });
    expect(shift[1] / (-8 / (3 * 210e9 * (PI / 4) * 0.01 ** 4))).toBeCloseTo(1, 3);
    expect(clamp.reaction()).toEqual({ force: close([0, 1, 0], 3), moment: close([0, 0, 2], 3) });
    expect(beam.forcesAt(0.5).bending).toEqual(close([0, -1.5], 1.5));
  });
});

test("a rectangle's height lies along up", () => {
  const section = { shape: 'rectangle', width: 0.01, height: 0.03 };
  const add = (world) => world.addBeam({ path, section, material: 'steel', model: 'kirchhoff', up: [0, 0, 1] });
  const { shift } = cantilever(add, { force: [0, 0.1, 0.1] });
  expect(shift[2] / (0.8 / (3 * 210e9 * ((0.01 * 0.03 ** 3) / 12)))).toBeCloseTo(1, 3);
  expect(shift[1] / shift[2]).toBeCloseTo(9, 2);
});

describe('a rope', () => {
  const solid = (modulus, radius) => (modulus * PI * radius ** 4) / 4;
  const rope = (options) => (world) => world.addRope({ path, radius: 0.005, ...options });

  test.each([
    [{}, 0.004 * solid(1e9, 0.005)],
    [{ radius: 0.01 }, 0.004 * solid(1e9, 0.01)],
    [{ material: 'steel-wire' }, 0.004 * solid(200e9, 0.005)],
    [{ stiffness: { axial: 1e6 } }, 0.004 * solid(1e9, 0.005)],
    [{ stiffness: { bending: 3 } }, 3],
  ])('with %j has bending stiffness %f', (options, bending) => {
    const { shift } = cantilever(rope(options), { force: [0, 1e-3 * bending, 0] });
    expect(shift[1] / (8e-3 / 3)).toBeCloseTo(1, 2);
  });

  test('that can twist is as limp in torsion as in bending', () => {
    const { beam } = cantilever(rope({ model: 'se3', stiffness: { bending: 1.3 } }), { moment: [0.1, 0, 0] });
    expect(2 * Math.asin(beam.rotationAt(2)[0])).toBeCloseTo(0.2, 4);
  });
});

describe('a world', () => {
  test('takes a new gravity, and keeps its own copy', () => {
    const world = new World();
    const rope = world.addRope({ path, radius: 0.005 });
    expect(world.gravity).toEqual([0, -9.81, 0]);
    const gravity = [0, 0, 2];
    world.gravity = gravity;
    gravity[2] = 5;
    world.gravity[2] = 5;
    world.step(0.5);
    expect(rope.velocityAt(1)).toEqual(close([0, 0, 1], 4));
  });

  test('does nothing in a step of 0', () => {
    const world = new World();
    const reports = [];
    world.steps$.subscribe((report) => reports.push(report));
    expect(world.step(0)).toEqual({ time: 0, substeps: 0, iterations: 0, maxPenetration: 0 });
    expect(reports).toEqual([]);
  });

  test('carries masses and line loads to a support until they are removed', () => {
    const world = new World({ gravity: [-10, 0, 0] });
    const rope = world.addRope({ path, radius: 0.005 });
    const clamp = world.clamp(rope.end);
    const own = 10 * 1100 * PI * 0.005 ** 2 * 2;
    const added = [world.addMass(rope.at(0.3), 2), world.addLoad(rope, { lineForce: [-3, 0, 0] })];
    for (const [i, weight] of [own + 26, own + 6, own].entries()) {
      world.solveStatic();
      expect(clamp.reaction().force).toEqual(close([weight, 0, 0], 2));
      if (added[i]) world.remove(added[i]);
    }
  });

  test('moves each support to its own target, and obstacles by their keyframes', () => {
    const world = new World(weightless);
    const ropes = [0, 1].map((z) => world.addRope({ path: path.map(([x]) => [x, 0, z]), radius: 0.005 }));
    for (const [z, rope] of ropes.entries()) world.pin(rope.start).moveTo([-0.01, 0, z]);
    const position = [
      { time: 0, value: [0, 5, 0] },
      { time: 1, value: [10, 5, 0] },
    ];
    const ball = world.addObstacle({ shape: { type: 'sphere', radius: 1 }, position, rotation: [0, 2, 0, 0] });
    world.step(0.1);
    for (const [z, rope] of ropes.entries()) expect(rope.positionAt(0)).toEqual(close([-0.01, 0, z], 5));
    expect([ball.position, ball.rotation]).toEqual([close([1, 5, 0]), close([0, 1, 0, 0])]);
  });
});
