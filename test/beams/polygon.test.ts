import { describe, expect, test } from 'vitest';
import { polygonOf } from '../../beams/polygon/polygon.ts';
import { sectionProperties } from '../../beams/sections.ts';
import { expectClose } from '../math/numerics.ts';
import {
  angle,
  areaOf,
  box,
  channel,
  comb,
  contains,
  edgesOf,
  jagged,
  oval,
  radial,
  star,
  tee,
  turned,
} from './polygons.ts';

describe('area and principal axes', () => {
  test('of an unequal L follow from its two rectangles', () => {
    // 5 × 1 about (2.5, 0.5) and 1 × 2 about (0.5, 2), so 2 apart in y and −1.5 in z.
    const reduced = (5 * 2) / 7;
    const [yy, zz, yz] = [127 / 12 + 4 * reduced, 13 / 12 + 2.25 * reduced, -3 * reduced];
    const [mean, spread] = [(yy + zz) / 2, Math.hypot((yy - zz) / 2, yz)];
    const { area, secondMoments, principalAngle, corners } = polygonOf(angle(5, 3, 1));
    expectClose([area, ...secondMoments], [7, mean - spread, mean + spread], 1e-13);
    expect(Math.tan(principalAngle)).toBeCloseTo((mean + spread - yy) / yz, 13);
    const centred = angle(5, 3, 1).flatMap(([y, z]) => [y - 13.5 / 7, z - 6.5 / 7]);
    expectClose(turned(corners, principalAngle).flat(), centred, 1e-13);
  });

  test.each([
    [0.3, 0.3, [1 / 6, 2 / 3]],
    [-0.7, -0.7, [1 / 6, 2 / 3]],
    [1, 1 - Math.PI / 2, [2 / 3, 1 / 6]],
    [Math.PI / 4, Math.PI / 4, [1 / 6, 2 / 3]],
    [-Math.PI / 4, Math.PI / 4, [2 / 3, 1 / 6]],
  ])('of a rectangle turned by %d are the nearest to y and z', (by, expected, moments) => {
    const { principalAngle, secondMoments } = polygonOf(turned(box(2, 1), by));
    expectClose([principalAngle, ...secondMoments], [expected, ...moments], 1e-13);
  });

  test('are y and z themselves for a symmetric or isotropic outline, even in single precision', () => {
    for (const points of [tee(3, 5, 1), channel(6, 3, 0.1), turned(box(1, 1), 0.4), turned(star(5, 0.4), 1)]) {
      expect(polygonOf(points.map((point) => point.map(Math.fround))).principalAngle).toBe(0);
    }
  });

  test('do not depend on winding, place, unit, or repeated and collinear points', () => {
    const plain = angle(5, 3, 1);
    const padded = edgesOf(plain).flatMap(([a, b]) => [a, a, [(2 * a[0] + b[0]) / 3, (2 * a[1] + b[1]) / 3]]);
    const ring = [...padded.slice(2), ...padded.slice(0, 3)].reverse();
    const [expected, found] = [plain, ring.map(([y, z]) => [1e-9 * (y + 1e4), 1e-9 * (z - 1e4)])].map(polygonOf);
    expect(found.corners).toHaveLength(6);
    expect(areaOf(found.corners) * 1e18).toBeCloseTo(7, 9);
    expect(found.principalAngle).toBeCloseTo(expected.principalAngle, 9);
    expect((found.secondMoments[0] * 1e36) / expected.secondMoments[0]).toBeCloseTo(1, 9);
    expect((found.torsionConstant * 1e36) / expected.torsionConstant).toBeCloseTo(1, 2.7);
  });
});

describe('torsion constant', () => {
  const ofRectangle = (height) => sectionProperties({ shape: 'rectangle', height, width: 1 }, 0).torsionConstant;

  test.each([
    ...[1, 2, 10, 1000].map((ratio) => [`a ${ratio}:1 rectangle`, turned(box(ratio, 1), 0.2), ofRectangle(ratio)]),
    ['an equilateral triangle', radial(3, () => 1 / Math.sqrt(3)), Math.sqrt(3) / 80],
    ['a many-sided ellipse', oval(256, 2, 1), (8 * Math.PI) / 5],
    ['a thin L', angle(1000, 600, 1), 1599 / 3],
    ['a thin C', channel(1000, 400, 1), 1798 / 3],
    ['a thin wedge', box(1e4, 1).slice(0, 3), 1e4 / 12],
  ])('of %s agrees with theory', (_, points, expected) => {
    expect(Math.abs(polygonOf(points).torsionConstant / expected - 1)).toBeLessThan(0.002);
  });

  /** Prandtl's function by over-relaxed finite differences, with n cells to a unit, within a 3 × 3 square. */
  function byGrid(points, n) {
    const side = 3 * n + 1;
    const within = (at) =>
      box(1, 1).every(([y, z]) => contains(points, ((at % side) + y - 0.5) / n, (Math.floor(at / side) + z - 0.5) / n));
    const inner = Array.from({ length: side ** 2 }, (_, at) => at).filter(within);
    const phi = new Float64Array(side ** 2);
    for (let sweep = 0; sweep < 10 * n; sweep++) {
      for (const at of inner) {
        phi[at] += 1.85 * ((phi[at - 1] + phi[at + 1] + phi[at - side] + phi[at + side] + 2 / n ** 2) / 4 - phi[at]);
      }
    }
    return (2 * phi.reduce((sum, value) => sum + value)) / n ** 2;
  }

  test.each([
    ['L', angle(2, 2, 1)],
    ['C', channel(3, 2, 1)],
  ])('of a thick %s agrees with finite differences', (_, points) => {
    expect(Math.abs(polygonOf(points).torsionConstant / byGrid(points, 64) - 1)).toBeLessThan(0.003);
  });
});

describe('the largest circle within', () => {
  test.each([
    ['a flat strip', box(1000, 1), 0.5],
    ['a 3-4-5 triangle', box(3, 4).slice(0, 3), 1],
    ['an L, which fits in its bend', angle(100, 60, 1), 2 - Math.SQRT2],
    ['a comb, which fits at the root of a tooth', comb(4, 9), 5 / 8],
    ['a star', star(7, 0.3), 0.3],
  ])('%s', (_, points, expected) => {
    expect(polygonOf(points).inscribedRadius / expected).toBeCloseTo(0.999, 2.6);
  });

  test('random outlines is no smaller than any on a grid, and no larger than the grid allows', () => {
    const distance = (y, z, [a, b]) => {
      const [dy, dz] = [b[0] - a[0], b[1] - a[1]];
      const t = Math.max(0, Math.min(1, ((y - a[0]) * dy + (z - a[1]) * dz) / (dy * dy + dz * dz)));
      return Math.hypot(y - a[0] - t * dy, z - a[1] - t * dz);
    };
    for (let seed = 1; seed <= 6; seed++) {
      const points = jagged(seed, 4 + 2 * seed);
      let best = 0;
      for (let y = -1.5; y < 1.5; y += 0.03) {
        for (let z = -1.5; z < 1.5; z += 0.03) {
          if (!contains(points, y, z)) continue;
          best = Math.max(best, Math.min(...edgesOf(points).map((edge) => distance(y, z, edge))));
        }
      }
      expect(polygonOf(points).inscribedRadius).toBeGreaterThan(0.998 * best);
      expect(polygonOf(points).inscribedRadius).toBeLessThan(best + 0.03 / Math.SQRT2);
    }
  });
});
