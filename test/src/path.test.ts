import fc from 'fast-check';
import { vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { defaultElements, meshCurve, traceCurve } from '../../src/path/mesh.ts';

const { PI, cos, sin, hypot, abs, max } = Math;
const range = (count, at) => Array.from({ length: count }, (_, i) => at(i));
const distance = (a, b) => hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
const trace = (path) => traceCurve(Array.isArray(path) ? path.map((p) => Float64Array.from(p)) : path, 'beam');

function nodes(path, elements, up) {
  const { knots, positions, frames } = meshCurve(trace(path), elements, up && Float64Array.from(up), 'beam');
  return range(elements + 1, (i) => {
    const axis = (local) => vec3.transformQuat([], local, frames.subarray(4 * i, 4 * i + 4));
    return { s: knots[i], position: positions.subarray(3 * i, 3 * i + 3), x: axis([1, 0, 0]), y: axis([0, 1, 0]) };
  });
}

describe('a function', () => {
  const [radius, rise, angle] = [0.3, 0.1, 10 * PI];
  const speed = hypot(radius, rise);
  const helix = (t) => [radius * cos(t), radius * sin(t), rise * t];

  test.each([
    ['evenly', (u) => u],
    ['unevenly', (u) => (Math.exp(2 * u) - 1) / (Math.exp(2) - 1)],
  ])('that traces a helix %s gives exact nodes, and frames that lag Frenet’s by the torsion', (_, warp) => {
    const path = (u) => (u < 0 || u > 1 ? null : helix(angle * warp(u)));
    const mesh = nodes(path, 37, [-1, 0, 0]);
    expect(mesh.at(-1).s / (speed * angle)).toBeCloseTo(1, 12);
    for (const { s, position, x, y } of mesh) {
      const t = s / speed;
      const tangent = [(-radius * sin(t)) / speed, (radius * cos(t)) / speed, rise / speed];
      const normal = [-cos(t), -sin(t), 0];
      const binormal = vec3.cross([], tangent, normal);
      const lag = (rise / speed ** 2) * s;
      expect(distance(position, helix(t))).toBeLessThan(1e-11);
      expect(distance(x, tangent)).toBeLessThan(1e-10);
      expect(
        distance(
          y,
          range(3, (i) => cos(lag) * normal[i] - sin(lag) * binormal[i]),
        ),
      ).toBeLessThan(1e-8);
    }
  });

  test('is measured by arc length', () => {
    const length = Math.sqrt(5) / 2 + Math.asinh(2) / 4;
    expect(trace((u) => [u, u * u, 0]).length).toBeCloseTo(length, 13);
  });

  test.each([
    ['stands still at its start', (u) => [cos(u ** 8), sin(u ** 8), 0], 1, 1e-12],
    ['pauses', (u) => [Math.min(1, 3 * u), 0, 0], 1, 1e-7],
    ['is infinitely fast at its ends', (u) => [2 * u - 1, Math.sqrt(1 - (2 * u - 1) ** 2), 0], PI, 1e-6],
    ['has a corner', (u) => [Math.min(u, 0.3), max(u - 0.3, 0), 0], 1, 1e-7],
    ['joins a line to an arc', (u) => (u < 0.3 ? [u, 0, 0] : [0.3 + sin(u - 0.3), 1 - cos(u - 0.3), 0]), 1, 1e-10],
    ['returns single precision', (u) => vec3.fromValues(50 + cos(u), sin(u), 0), 1, 1e-4],
    ['is rounded', (u) => [cos(u), sin(u), 0].map((x) => Number(x.toFixed(7))), 1, 1e-5],
    ['lies 10 km away', (u) => [1e4 + cos(u), 1e4 + sin(u), 1e4], 1, 1e-9],
  ])('that %s is still meshed', (_, path, length, tolerance) => {
    const mesh = nodes(path, 16);
    expect(abs(mesh.at(-1).s - length)).toBeLessThan(tolerance);
    for (let i = 0; i < 16; i++) {
      const chord = vec3.sub([], mesh[i + 1].position, mesh[i].position);
      expect(vec3.dot(chord, mesh[i].x) / (length / 16)).toBeGreaterThan(0.75);
    }
  });

  test.each([
    ['has no length', () => [1, 2, 3], /path\(u\) is \[1, 2, 3\].*length above 0/],
    ['jumps', (u) => [u, u > 0.3 ? 1 : 0, 0], /path\(0\.3000+\).*jumps/],
    ['doubles back', (u) => [sin(3 * u), 0, 0], /doubles back at s = 1\.000/],
    ['is not finite', (u) => [u, Math.log(u), 0], /path\(0\) is \[0, -Infinity, 0\]/],
  ])('that %s is refused', (_, path, message) => expect(() => trace(path)).toThrow(message));
});

describe('points', () => {
  test.each([
    ['evenly', range(13, (i) => i / 4), 5e-5],
    ['unevenly', [0, 0.1, 0.4, 0.5, 0.7, 1.1, 1.25, 1.6, 2, 2.2, 2.5, 2.9, 3], 3e-4],
    ['coarsely', [0, 1.5, 3], 2e-2],
  ])('taken %s from a circle give that circle', (_, angles, tolerance) => {
    const mesh = nodes(
      angles.map((t) => [cos(t), sin(t), 0]),
      100,
    );
    expect(max(...mesh.map(({ position }) => abs(hypot(...position) - 1)))).toBeLessThan(tolerance);
    expect(distance(mesh[0].x, [0, 1, 0])).toBeLessThan(1e-12);
    expect(distance(mesh.at(-1).position, [cos(3), sin(3), 0])).toBeLessThan(1e-14);
  });

  test('in a line give that line, however they are spaced', () => {
    const decades = fc.array(fc.integer({ min: -40, max: 0 }), { minLength: 2, maxLength: 12 });
    fc.assert(
      fc.property(decades, (tenths) => {
        const xs = [0];
        for (const tenth of tenths) xs.push(xs.at(-1) + 10 ** (tenth / 10));
        const mesh = nodes(
          xs.map((x) => [x, 0, 0]),
          9,
        );
        for (const [i, { position }] of mesh.entries()) expect(position[0] / xs.at(-1)).toBeCloseTo(i / 9, 10);
      }),
      { numRuns: 1000 },
    );
  });

  test('with a long lead into a sharp corner stay near the lead', () => {
    const mesh = nodes(
      [
        [0, 0, 0],
        [1, 0, 0],
        [1, 0.01, 0],
        [1, 0.02, 0],
      ],
      200,
    );
    expect(max(...mesh.map(({ position }) => abs(position[1])))).toBeLessThan(0.04);
    expect(mesh[0].x[0]).toBeGreaterThan(0.99);
  });

  test('give a curve with no jump in curvature', () => {
    const { stations } = trace([
      [0, 0, 0],
      [1, 1, 0],
      [2, 0, 1],
      [4, 1, 1],
      [5, 3, 0],
    ]);
    const arcs = [...new Set(stations.map(({ arc }) => arc))];
    const curvature = (arc, t) => {
      const [slope, ahead, behind] = [0, 1e-4, -1e-4].map((dt) => arc.slope(new Float64Array(3), t + dt));
      return vec3.scale([], vec3.cross([], slope, vec3.sub([], ahead, behind)), 5e3 / hypot(...slope) ** 3);
    };
    for (let i = 1; i < 4; i++) expect(distance(curvature(arcs[i - 1], 1), curvature(arcs[i], -1))).toBeLessThan(1e-8);
  });
});

test.each([
  [
    [1, 0, 0],
    [0, 1, 0],
  ],
  [
    [-1, 0, 0],
    [0, 1, 0],
  ],
  [
    [0, 0, -1],
    [0, 1, 0],
  ],
  [
    [0, 1, 0],
    [-1, 0, 0],
  ],
  [
    [0, -1, 0],
    [1, 0, 0],
  ],
])('a line along %j has local y along %j', (direction, expected) => {
  const [{ x, y }] = nodes([[0, 0, 0], direction], 1);
  expect(distance(x, direction) + distance(y, expected)).toBeLessThan(1e-14);
});

describe('the number of elements', () => {
  const line = (length) =>
    trace([
      [0, 0, 0],
      [length, 0, 0],
    ]);
  const coil = trace((u) => [0.1 * cos(20 * PI * u), 0.1 * sin(20 * PI * u), 0.5 * u]);

  test('follows the slenderness between bounds, in any units', () => {
    expect([0.1, 3, 1000].map((length) => defaultElements(line(length), 0.005, 1))).toEqual([16, 100, 256]);
    expect(defaultElements(line(3000), 5, 2)).toBe(200);
  });

  test('follows the curvature where that asks for more', () => {
    const turn = (20 * PI) / defaultElements(coil, 0.01, 1);
    expect(turn).toBeGreaterThan(0.3);
    expect(turn).toBeLessThan(0.352);
  });

  test('stays modest for a corner, which no mesh resolves', () => {
    expect(
      defaultElements(
        trace((u) => [Math.min(u, 0.3), max(u - 0.3, 0), 0]),
        1e-5,
        1,
      ),
    ).toBe(256);
  });

  test('must be enough for the path, and the error says how many are', () => {
    expect(() => meshCurve(coil, 10, undefined, 'spring')).toThrow(
      /spring: elements is 10; .* 6\.3 radians.* at least 2[6-8]/,
    );
  });
});
