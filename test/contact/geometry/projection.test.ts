import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MaterialPoint } from '../../../beams/material-point.ts';
import { add, dist, lerp, range, sub } from '../../../bench/lib/geometry.js';
import { betweenChords, overshoots, project } from '../../../contact/geometry/projection.ts';
import { vector } from '../../../math/vector.ts';
import { randomArrays } from '../../math/numerics.ts';
import { NAMES, pointsOf, RADIUS, randomStrand } from '../parts.ts';

/** The least value of a convex function on [0, 1], by ternary search. */
function least(f: (x: number) => number): number {
  let [low, high] = [0, 1];
  while (high - low > 1e-8) {
    const third = (high - low) / 3;
    if (f(low + third) < f(high - third)) high -= third;
    else low += third;
  }
  return f(low);
}

test('the distance between chords is the least over both, also where they are parallel or meet', () => {
  const point = fc.array(fc.integer({ min: -1, max: 2 }), { minLength: 3, maxLength: 3 });
  const chord = fc.tuple(point, point).filter(([from, to]) => dist(from, to) > 0);
  const cubic = ([from, to]: number[][]) => Float64Array.of(...from, ...from, ...to, ...to);
  const property = fc.property(chord, chord, (a, b) => {
    const expected = least((s) => least((t) => dist(lerp(a[0], a[1], s), lerp(b[0], b[1], t))));
    expect(betweenChords(vector(), cubic(a), 0, cubic(b), 0)).toBeCloseTo(expected, 6);
  });
  fc.assert(property, { seed: 3 });
});

test.each(NAMES)('a projection on an element of %s is its nearest point', (model) => {
  const random = randomArrays(7);
  const foot = new MaterialPoint();
  for (let trial = 0; trial < 200; trial++) {
    const strand = randomStrand(random, model, { elements: 1, bend: 1.5 });
    const points = pointsOf(strand, 0, 200);
    const x = add(points[trial], random(3, 2 * RADIUS));
    project(foot, strand, 0, Float64Array.from(x));
    const nearest = Math.min(...points.map((point) => dist(point, x)));
    expect(dist(foot.position, x), `trial ${trial}`).toBeLessThan(nearest + 1e-3 * RADIUS);
  }
});

test.each(NAMES)('a cubic is said to overshoot an element of %s only if all of its points do', (model) => {
  const random = randomArrays(11);
  const foot = new MaterialPoint();
  const slack = 0.1 * RADIUS;
  let claims = 0;
  for (let trial = 0; trial < 300; trial++) {
    const strand = randomStrand(random, model, { bend: 0.9 });
    const other = randomStrand(random, 'cable', { elements: 1 });
    for (const sense of [-1, 1]) {
      if (!overshoots(strand, 1, other.current.points, 0, sense, slack)) continue;
      claims++;
      for (const x of pointsOf(other, 0, 10))
        expect(sense * project(foot, strand, 1, Float64Array.from(x))).toBeGreaterThan(slack);
    }
  }
  expect(claims).toBeGreaterThan(20);
});

test.each(NAMES)('a point beside a node of %s has its foot on exactly one element', (model) => {
  const random = randomArrays(8);
  const foot = new MaterialPoint();
  for (let trial = 0; trial < 300; trial++) {
    const strand = randomStrand(random, model, { elements: 2 });
    const [node, ahead] = pointsOf(strand, 1, 200);
    const [tx, ty] = sub(ahead, node);
    const aside = [-ty, tx, 0].map((x) => (x * 2 * RADIUS) / Math.hypot(tx, ty));
    const x = Float64Array.from(add(add(node, aside), random(3, (RADIUS * 10 ** -(trial % 6)) / 2)));
    const owners = range(2).filter((element: number) => project(foot, strand, element, x) === 0);
    expect(owners, `trial ${trial}`).toHaveLength(1);
  }
});
