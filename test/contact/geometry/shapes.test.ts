import { describe, expect, test } from 'vitest';
import { cross, range } from '../../../bench/lib/geometry.js';
import { Proximity } from '../../../contact/geometry/proximity.ts';
import { createShape, type Field } from '../../../contact/geometry/shapes.ts';
import { expectClose, inner, plus, randomArrays, slopeOf, times } from '../../math/numerics.ts';
import { SHAPES } from '../parts.ts';
import { signedDistance } from '../signed-distance.ts';

function measure(field: Field, x: Float64Array) {
  const out = new Proximity();
  const onEdge = field.measure(out, x);
  return Object.assign(out, { onEdge });
}

describe.each(Object.entries(SHAPES))('a %s', (_, spec) => {
  const shape = createShape(spec);
  const random = randomArrays(11);
  const points: Float64Array[] = range(100, (i: number) => random(3, i % 2 ? 0.4 : 0.1));

  test('has the right distance and a unit frame, also on its axes and at its centre', () => {
    const onAxes = range(8, (mask: number) => Float64Array.from([1, 2, 4], (bit) => (mask & bit ? 0.3 : 0)));
    for (const x of [...points, ...onAxes]) {
      const { distance, normal, first } = measure(shape, x);
      expect(distance).toBeCloseTo(signedDistance(spec, x), 12);
      expectClose([inner(normal, normal), inner(first, first), inner(normal, first)], [1, 1, 0], 1e-12);
    }
  });

  test('and its edges have the gradient and the Hessian of their distance', () => {
    for (const field of [shape, ...shape.edges]) {
      for (const x of points) {
        const way = random(3);
        const { normal, first, bendFirst, bendSecond } = measure(field, x);
        const second = cross(normal, first);
        const turning = plus(times(first, bendFirst * inner(first, way)), second, bendSecond * inner(second, way));
        const slopes = slopeOf((h: number) => {
          const moved = measure(field, plus(x, way, h));
          return [moved.distance, ...moved.normal];
        }, 1e-6);
        expectClose(slopes, [inner(normal, way), ...turning], 1e-6);
      }
    }
  });

  test('says that it is nearest at an edge just where one of its edges is as near', () => {
    for (const x of points) {
      const { distance, onEdge } = measure(shape, x);
      expect(onEdge).toBe(shape.edges.some((edge) => Math.abs(measure(edge, x).distance - distance) < 1e-12));
    }
  });
});
