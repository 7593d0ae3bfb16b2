import { expect, test } from 'vitest';
import { newDistance } from '../../../contact/geometry/distance.ts';
import { Feet } from '../../../contact/mesh/feet.ts';
import { Mesh } from '../../../contact/mesh/mesh.ts';
import { weld } from '../../../contact/mesh/weld.ts';
import { vector } from '../../../math/vector.ts';
import { expectClose, plus, randomArrays, slopeOf } from '../../math/numerics.ts';
import { bowl, box, distanceToMesh, type MeshShape, terrain, torus } from './meshes.ts';

const specOf = ({ type, positions, indices }: MeshShape) => ({
  type,
  positions: Float64Array.from(positions),
  indices: Uint32Array.from(indices),
});

function feetOf(shape: MeshShape, x: Float64Array): number[] {
  const feet = new Feet();
  const foot = newDistance();
  feet.find(new Mesh(specOf(shape)), x, 0.1, 0.1, 0.1);
  return feet.triangles.slice(0, feet.count).map((triangle) => {
    triangle.measure(foot, x);
    return foot.distance;
  });
}

const SHAPES = {
  bowl: bowl(0.8, 3),
  torus: torus(0.6, 0.2, 5),
  box: box([1, 0.5, 0.2], 2),
  terrain: terrain(1.5, 5, (x, z) => 0.2 * Math.sin(9 * x + 5 * z)),
};

test.each(Object.entries(SHAPES))('the nearest point of a %s is that of brute force, and is a foot', (_, shape) => {
  const random = randomArrays(1);
  const mesh = new Mesh(specOf(shape));
  const [measured, feet] = [newDistance(), new Feet()];
  const distanceAt = (x: Float64Array): number => {
    mesh.measure(measured, x);
    return measured.distance;
  };
  for (let trial = 0; trial < 100; trial++) {
    const x = random(3);
    const gradient = [0, 1, 2].map((axis) => slopeOf((h) => [distanceAt(plus(x, vector().with(axis, h)))], 1e-7)[0]);
    const expected = distanceToMesh(shape, [...x]);
    expect(distanceAt(x)).toBeCloseTo(expected, 8);
    expectClose(measured.normal, gradient, 1e-6);
    expect(mesh.isNear(x, 1.001 * expected)).toBe(true);
    feet.find(mesh, x, 0, 5, 0.1);
    feet.triangles[0].measure(measured, x);
    expect(measured.distance).toBeCloseTo(expected, 8);
  }
});

test('a point has one foot over the edges and vertices of a flat or a ridge, and two in a groove', () => {
  for (const x of [vector(0, 0.1, 0), vector(0.1, 0.1, 0), vector(0.1, -0.1, 0.1), vector(0.01, 0.1, 0.002)])
    expect(
      feetOf(
        terrain(1, 4, () => 0),
        x,
      ),
    ).toEqual([expect.closeTo(0.1)]);
  const roof = terrain(1, 4, (x) => -Math.abs(x));
  expect(feetOf(roof, vector(0, 0.1, 0))).toEqual([expect.closeTo(0.1)]);
  expect(feetOf(roof, vector(0.01, -0.1, 0))).toEqual([0.09, 0.11].map((d) => expect.closeTo(d / Math.SQRT2, 9)));
});

test('a seam whose vertices do not match has no foot of its own', () => {
  const positions = [0, 0, -1, 0, 0, 1, -1, 0, 0, 0, 0, -2, 0, 0, 2, 1, 0, 0];
  const seam: MeshShape = { type: 'mesh', positions, indices: [0, 1, 2, 3, 4, 5] };
  expect(feetOf(seam, vector(0.03, 0.1, 0))).toEqual([expect.closeTo(0.1)]);
});

test('welding closes a box and a torus, and drops the triangles that have no area', () => {
  const counts = (shape: MeshShape): number[] => {
    const indices = weld(specOf(shape));
    return [new Set(indices).size, indices.length / 3];
  };
  expect(counts(box([1, 2, 3]))).toEqual([8, 12]);
  expect(counts(torus(1, 0.3, 6))).toEqual([72, 144]);
  expect(counts(bowl(1, 2))).toEqual([17, 24]);
});

test('a search visits the triangles that are near, however many others there are', () => {
  const visits = [10, 80].map((cells) => {
    let count = 0;
    new Mesh(specOf(terrain(cells, cells, () => 0))).around(vector(0.3, 0.5, 0.4), 1, () => {
      count++;
      return 1;
    });
    return count;
  });
  expect(visits[1]).toBe(visits[0]);
  expect(visits[0]).toBeLessThan(20);
});
