import { describe, expect, test } from 'vitest';
import { contactRadius, sectionProperties } from '../../beams/sections.ts';

const inEllipse = (a, b) => (y, z) => (y / a) ** 2 + (z / b) ** 2 < 1;

/** Area and second moments by counting the cells of a fine grid. */
function byGrid(inside, half, cells = 1500) {
  const h = (2 * half) / cells;
  const sums = [0, 0, 0];
  for (let y = h / 2 - half; y < half; y += h) {
    for (let z = h / 2 - half; z < half; z += h) {
      if (!inside(y, z)) continue;
      sums[0] += h * h;
      sums[1] += h * h * z * z;
      sums[2] += h * h * y * y;
    }
  }
  return sums;
}

describe('area and second moments', () => {
  test.each([
    [{ shape: 'circle', radius: 2 }, inEllipse(2, 2)],
    [{ shape: 'circle', radius: 2, innerRadius: 1.5 }, (y, z) => inEllipse(2, 2)(y, z) && !inEllipse(1.5, 1.5)(y, z)],
    [{ shape: 'ellipse', semiAxes: [2, 1] }, inEllipse(2, 1)],
    [{ shape: 'ellipse', semiAxes: [2, 1], wall: 0.3 }, (y, z) => inEllipse(2, 1)(y, z) && !inEllipse(1.7, 0.7)(y, z)],
    [{ shape: 'rectangle', width: 1.6, height: 4 }, (y, z) => Math.abs(y) < 2 && Math.abs(z) < 0.8],
  ])('of %j agree with a grid', (section, inside) => {
    const { area, secondMoments } = sectionProperties(section, 0.3);
    const expected = byGrid(inside, 2);
    for (const [i, value] of [area, ...secondMoments].entries()) expect(value / expected[i]).toBeCloseTo(1, 2.7);
  });
});

describe('torsion constant', () => {
  const torsion = (section) => sectionProperties(section, 0.3).torsionConstant;

  test('of a round section is its polar moment', () => {
    expect(torsion({ shape: 'circle', radius: 2 })).toBeCloseTo(8 * Math.PI, 12);
    expect(torsion({ shape: 'circle', radius: 2, innerRadius: 1 })).toBeCloseTo(7.5 * Math.PI, 12);
  });

  test("of an ellipse is Saint-Venant's A⁴ / (4π² Ip)", () => {
    const [area, aboutY, aboutZ] = byGrid(inEllipse(2, 1), 2);
    const expected = area ** 4 / (4 * Math.PI ** 2 * (aboutY + aboutZ));
    expect(torsion({ shape: 'ellipse', semiAxes: [2, 1] }) / expected).toBeCloseTo(1, 3);
  });

  test("of a thin elliptical tube is Bredt's, with the true thickness between the two ellipses", () => {
    const [a, b, wall, count] = [3, 1, 1e-4, 1000];
    let loop = 0;
    for (let i = 0; i < count; i++) {
      const [cos, sin] = [Math.cos((2 * Math.PI * i) / count), Math.sin((2 * Math.PI * i) / count)];
      const speed = Math.hypot(a * sin, b * cos);
      const thickness = (wall * (cos * b * cos + sin * a * sin)) / speed;
      loop += (speed * 2 * Math.PI) / count / thickness;
    }
    expect(torsion({ shape: 'ellipse', semiAxes: [a, b], wall }) / ((4 * (Math.PI * a * b) ** 2) / loop)).toBeCloseTo(
      1,
      3,
    );
  });

  test.each([
    [1, 0.1406],
    [2, 0.2287],
    [5, 0.2913],
    [10, 0.3123],
  ])('of a %d:1 rectangle has the tabulated coefficient %d, either way up', (ratio, coefficient) => {
    expect(torsion({ shape: 'rectangle', width: ratio, height: 1 }) / ratio).toBeCloseTo(coefficient, 4);
    expect(torsion({ shape: 'rectangle', width: 1, height: ratio }) / ratio).toBeCloseTo(coefficient, 4);
  });
});

describe('shear coefficients', () => {
  const shear = (section, nu) => sectionProperties(section, nu).shearCoefficients;

  test('have their classical values', () => {
    expect(shear({ shape: 'rectangle', width: 1, height: 3 }, 0)).toEqual([5 / 6, 5 / 6]);
    expect(shear({ shape: 'circle', radius: 1 }, 0.3)[0]).toBeCloseTo(0.886, 3);
    expect(shear({ shape: 'circle', radius: 1, innerRadius: 0.9999 }, 0.3)[1]).toBeCloseTo(0.531, 3);
  });

  test('of a thin ellipse reach 9/10 along its long axis, and are less across it', () => {
    const [alongY, alongZ] = shear({ shape: 'ellipse', semiAxes: [100, 1] }, 0);
    expect(alongY).toBeCloseTo(0.9, 4);
    expect(alongZ).toBeLessThan(0.8);
  });

  test('stay positive for a flat section of an auxetic material', () => {
    expect(Math.min(...shear({ shape: 'ellipse', semiAxes: [20, 1] }, -0.5))).toBeGreaterThan(0.5);
  });
});

test('contact sees the largest circle within the outline', () => {
  expect(contactRadius({ shape: 'circle', radius: 2, innerRadius: 1 })).toBe(2);
  expect(contactRadius({ shape: 'ellipse', semiAxes: [3, 2] })).toBe(2);
  expect(contactRadius({ shape: 'rectangle', width: 4, height: 9 })).toBe(2);
});
