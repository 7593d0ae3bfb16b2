import { World } from 'hawser';
import { describe, expect, test } from 'vitest';
import { parse } from '../../src/parse.ts';
import * as schemas from '../../src/schemas.ts';
import { buildBeam } from '../../src/specs/beam.ts';
import { angle, box, oval, turned } from '../beams/polygons.ts';
import { expectClose, times } from '../math/numerics.ts';

const E = 2e11;
const material = { youngsModulus: E, poissonRatio: 0.25, density: 7800 };
const path = [
  [0, 0, 0],
  [2, 0, 0],
];
const polygon = (points) => ({ shape: 'polygon', points });
/** Legs of 5 and 3 mm, 1 mm thick, and ∫ y² dA, ∫ z² dA and ∫ y z dA from its two rectangles. */
const L = polygon(angle(5e-3, 3e-3, 1e-3));
const [YY, ZZ, YZ] = [127 / 12 + 40 / 7, 13 / 12 + 22.5 / 7, -30 / 7].map((moment) => moment * 1e-12);

function cantilever(options, load) {
  const world = new World({ gravity: [0, 0, 0] });
  const beam = world.addBeam({ path, material, elements: 32, ...options });
  world.clamp(beam.start);
  world.addLoad(beam.end, load);
  world.solveStatic();
  return beam;
}

describe.each(['se3', 'kirchhoff'])('a %s cantilever with a polygon section', (model) => {
  const force = 1e-4;

  test.each([false, true])('deflects sideways by unsymmetric bending (follower: %s)', (follower) => {
    const beam = cantilever({ model, section: L }, { force: [0, force, 0], follower });
    const compliance = (force * 2 ** 3) / (3 * E * (YY * ZZ - YZ ** 2));
    expectClose(times(beam.positionAt(2).slice(1), 1 / (compliance * ZZ)), [1, -YZ / ZZ], 1e-3);
  });

  test('reports its frame and its forces in the given y and z', () => {
    const beam = cantilever({ model, section: L }, { force: [0, force, 2 * force] });
    expectClose(beam.rotationAt(0), [0, 0, 0, 1], 1e-9);
    const { shear, bending } = beam.forcesAt(0.5);
    expectClose(times([...shear, ...bending], 1 / force), [1, 2, -3, 1.5], 1e-3);
  });

  test('twists by T L / G J', () => {
    const side = 0.01;
    const section = polygon([
      [0, 0],
      [side, 0],
      [side / 2, (Math.sqrt(3) * side) / 2],
    ]);
    const [x, , , w] = cantilever({ model, section }, { moment: [1, 0, 0] }).rotationAt(2);
    expect((2 * Math.atan2(x, w)) / (2 / (((E / 2.5) * Math.sqrt(3) * side ** 4) / 80))).toBeCloseTo(1, 2.7);
  });

  test('is, on a curved path, the rectangle that `up` turns as far', () => {
    const options = { model, path: (u) => [Math.sin(u), 0, 1 - Math.cos(u)] };
    const load = { force: [1, 5, -3], moment: [0.5, 0, 0] };
    const points = turned(box(0.01, 0.004), 1).map((point) => Float32Array.from(point));
    const section = { shape: 'rectangle', height: 0.01, width: 0.004 };
    const rectangle = cantilever({ ...options, section, up: [0, Math.cos(1), Math.sin(1)] }, load);
    expectClose(cantilever({ ...options, section: polygon(points) }, load).sample(5), rectangle.sample(5), 1e-4);
  });

  test('takes a pair of stiffnesses about the nearest principal axes', () => {
    const [cos, sin] = [Math.cos(0.3), Math.sin(0.3)];
    const options = { model, section: polygon(turned(box(0.01, 0.004), 0.3)), stiffness: { bending: [5, 2] } };
    const tip = cantilever(options, { force: [0, force * cos, force * sin] }).positionAt(2);
    expectClose(times(tip.slice(1), (3 * 2) / (force * 2 ** 3)), [cos, sin], 1e-3);
  });
});

test('the default mesh follows the depth of a section, not the thickness of its walls', () => {
  const elements = (section) => buildBeam(parse(schemas.beam, { path, section, material }, ''), '').model.elements;
  expect(elements(polygon(angle(0.05, 0.05, 0.0005)))).toBe(elements({ shape: 'circle', radius: 0.0175 }));
  expect(elements(polygon(box(0.05, 0.01)))).toBe(elements({ shape: 'rectangle', width: 0.05, height: 0.01 }));
});

test('a closing point does not count towards the limit', () => {
  const points = oval(256, 0.01, 0.01);
  expect(new World().addBeam({ path, material, section: polygon([...points, points[0]]) }).length).toBeCloseTo(2, 12);
  expect(() => new World().addBeam({ path, material, section: polygon(oval(257, 1, 1)) })).toThrow(
    expect.objectContaining({
      code: 'limit-exceeded',
      message: expect.stringContaining('257 points, so use at most 256'),
    }),
  );
});

describe.each([{}, { radius: 0.01 }])('a rope with a hollow section and %j', (given) => {
  const options = { path, material, section: { shape: 'circle', radius: 0.01, innerRadius: 0.008 }, ...given };
  const gravity = [0, -1e-3, 0];

  test("sags as a tube with a rope's share of the stiffness", () => {
    const world = new World({ gravity });
    const rope = world.addRope(options);
    world.clamp(rope.start);
    world.solveStatic();
    const [area, moment] = [Math.PI * (0.01 ** 2 - 0.008 ** 2), (Math.PI / 4) * (0.01 ** 4 - 0.008 ** 4)];
    expect(rope.positionAt(2)[1] / ((7800 * area * gravity[1] * 2 ** 4) / (8 * 0.004 * E * moment))).toBeCloseTo(1, 3);
  });

  test('stays put when fixed', () => {
    const world = new World({ gravity });
    const rope = world.addRope({ ...options, fixed: true });
    world.step(0.1);
    expectClose(rope.positionAt(2), path[1], 1e-15);
  });
});
