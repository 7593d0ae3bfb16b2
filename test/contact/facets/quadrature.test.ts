import { expect, test } from 'vitest';
import { Linear, Polygon } from '../../../contact/facets/polygon.ts';
import { POINTS, Quadrature } from '../../../contact/facets/quadrature.ts';
import { seeded } from '../enforcement/rig.ts';

const CELLS = 400;

/** A square from −1 to 1, cut by some random lines that leave a point near its middle inside. */
function randomCut(random, cuts) {
  let polygon = new Polygon();
  for (const [u, v] of [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ])
    polygon.push(u, v, 0);
  const lines = Array.from({ length: cuts }, () =>
    Object.assign(new Linear(), { value: -0.2 - 0.1 * random(), alongU: random(), alongV: random() }),
  );
  for (const line of lines) polygon = new Polygon().clip(polygon, line, 0, true, 0);
  const holds = (u, v) => Math.abs(u) < 1 && Math.abs(v) < 1 && lines.every((line) => line.at(u, v) < 0);
  return { polygon, holds };
}

test.for([1, 2, 3, 4, 6, 8])('four points inside a square with %i cuts integrate a quadratic', (cuts) => {
  const random = seeded(1000 * cuts + 17);
  const { polygon, holds } = randomCut(random, cuts);
  const c = Array.from({ length: 5 }, random);
  const f = (u, v) => 1 + c[0] * u + c[1] * v + c[2] * u * u + c[3] * u * v + c[4] * v * v;
  const rule = new Quadrature();
  polygon.measure(rule);
  rule.takeRoot();

  let byRule = 0;
  for (let k = 0; k < POINTS; k++) {
    expect(holds(rule.pointU(k), rule.pointV(k))).toBe(true);
    byRule += (rule.area / POINTS) * f(rule.pointU(k), rule.pointV(k));
  }
  let byCells = 0;
  for (let i = 0; i < CELLS * CELLS; i++) {
    const u = (2 * (i % CELLS) + 1) / CELLS - 1;
    const v = (2 * Math.floor(i / CELLS) + 1) / CELLS - 1;
    if (holds(u, v)) byCells += f(u, v) * (2 / CELLS) ** 2;
  }
  expect(Math.abs(byRule / byCells - 1)).toBeLessThan(1e-3);
});
