import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { contourOf } from '../../../beams/contour.ts';
import { skinOf, sweep, trianglesOf } from '../../../src/view/index.ts';
import { outlineOf } from '../../../src/view/outline.ts';

const { PI } = Math;
const minus = (a, b) => a.map((x, i) => x - b[i]);
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const triple = (list, i) => [...list.subarray(3 * i, 3 * i + 3)];

/** The volume by the divergence theorem, from a far point so that a hole shows, and how well the normals fit. */
function measure({ positions, normals, indices }) {
  let [volume, fit] = [0, 1];
  for (let i = 0; i < indices.length / 3; i++) {
    const corners = triple(indices, i);
    const [a, b, c] = corners.map((vertex) => minus(triple(positions, vertex), [30, -20, 50]));
    const area = cross(minus(b, a), minus(c, a));
    const size = Math.hypot(...area);
    volume += dot(a, area) / 6;
    if (size > 1e-5) fit = Math.min(fit, ...corners.map((vertex) => dot(triple(normals, vertex), area) / size));
  }
  return { volume, fit };
}

describe("a beam's skin", () => {
  const angle = [0, 0, 2, 0, 2, 0.5, 0.5, 0.5, 0.5, 1, 0, 1];
  it.each([
    [{ shape: 'circle', radius: 0.5 }, PI * 0.25 * 30 + (4 / 3) * PI * 0.125],
    [{ shape: 'circle', radius: 0.5, innerRadius: 0.3 }, PI * 0.16 * 30],
    [{ shape: 'ellipse', semiAxes: [0.5, 0.2] }, PI * 0.1 * (30 + (4 / 3) * 0.2)],
    [{ shape: 'ellipse', semiAxes: [0.5, 0.3], wall: 0.1 }, PI * 0.07 * 30],
    [{ shape: 'rectangle', height: 0.5, width: 0.2 }, 3],
    [{ shape: 'polygon', points: Array.from({ length: 6 }, (_, i) => angle.slice(2 * i, 2 * i + 2)) }, 1.25 * 30],
  ])('encloses the volume of %j, however it is turned', (section, volume) => {
    const skin = skinOf(outlineOf(contourOf(section), 64), 4);
    const part = fc.double({ min: 0.1, max: 1, noNaN: true });
    const property = fc.property(fc.tuple(part, part, part, part), (parts) => {
      const [x, y, z, w] = parts.map((each) => each / Math.hypot(...parts));
      const along = [1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w)];
      const poses = Float64Array.from([0, 10, 20, 30].flatMap((s) => [...along.map((part) => s * part), x, y, z, w]));
      const [positions, normals] = [0, 1].map(() => new Float64Array(skin.positions.length));
      sweep(skin, poses, positions, normals);
      const measured = measure({ positions, normals, indices: skin.indices });
      expect(Math.abs(measured.volume / volume - 1)).toBeLessThan(0.004);
      expect(measured.fit).toBeGreaterThan(0.85);
    });
    fc.assert(property, { seed: 1, numRuns: 5 });
  });
});

describe('a shape', () => {
  const stage = { centre: [1, 5, 2], radius: 3 };
  const corner = Float64Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1);
  it.each([
    [{ type: 'sphere', radius: 2 }, (32 / 3) * PI],
    [{ type: 'box', size: Float64Array.of(1, 2, 3) }, 6],
    [{ type: 'cylinder', radius: 1, length: 3 }, 3 * PI],
    [{ type: 'capsule', radius: 1, length: 3 }, (3 + 4 / 3) * PI],
    [{ type: 'mesh', positions: corner, indices: Uint32Array.of(0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3, 1, 1, 2) }, 1 / 6],
  ])('encloses its volume: $type', (shape, volume) => {
    const triangles = trianglesOf(shape, stage);
    const measured = measure(triangles);
    expect(Math.abs(measured.volume / volume - 1)).toBeLessThan(0.01);
    expect(measured.fit).toBeGreaterThan(0.99);
    expect(triangles.normals.every(Number.isFinite)).toBe(true);
  });

  it('is the square under the stage, if it is a plane', () => {
    const plane = { type: 'plane', normal: Float64Array.of(0, 1, 0), point: Float64Array.of(9, -1, 9) };
    const triangles = trianglesOf(plane, stage);
    const corners = [0, 1, 2, 3].map((i) => triple(triangles.positions, i).join());
    expect(corners.sort()).toEqual(['-2,-1,-1', '-2,-1,5', '4,-1,-1', '4,-1,5']);
    expect(measure(triangles).fit).toBeCloseTo(1);
  });
});
