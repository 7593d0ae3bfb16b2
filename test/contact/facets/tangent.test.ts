import { describe, expect, test } from 'vitest';
import { Kind } from '../../../contact/constraint.ts';
import { RADIUS, Rig, seeded } from '../enforcement/rig.ts';

const polygon = (corners) => ({ kind: 'polygon', corners: corners.map((corner) => corner.map((x) => x * RADIUS)) });
const box = (y, z) =>
  polygon([
    [y, z],
    [-y, z],
    [-y, -z],
    [y, -z],
  ]);
const SQUARE = box(1, 1);
const ANGLE = polygon([
  [-1, -1],
  [1.5, -1],
  [1.5, 0.2],
  [0.3, 0.2],
  [0.3, 1.5],
  [-1, 1.5],
]);
const below = (x, depth) => [x, 0.011, -depth * RADIUS];

const LAYOUTS = [
  [
    'strips along each other',
    0.08,
    { upper: { contour: box(2, 1) }, lower: { contour: box(1.5, 1) }, at: below(0.16, 1.9) },
  ],
  [
    'strips that barely touch',
    Math.PI - 0.2,
    { upper: { contour: SQUARE, roll: 0.05 }, lower: { contour: SQUARE }, at: below(0.16, 1.99) },
  ],
  [
    'crossed edges',
    1.3,
    { upper: { contour: SQUARE, roll: 0.7, twist: 0.3 }, lower: { contour: SQUARE, roll: 0.9 }, at: below(0.1, 2.4) },
  ],
  [
    'a tilted bar, whose side is fading in',
    0.3,
    { upper: { contour: SQUARE, roll: 0.26 }, lower: { contour: box(3, 1) }, at: below(0.16, 1.8) },
  ],
  [
    'caps that are not convex',
    0.05,
    { upper: { contour: ANGLE, roll: 0.4 }, lower: { contour: ANGLE }, at: below(0.92, 0.2) },
  ],
  [
    'a cap on a side',
    1.5,
    { upper: { contour: SQUARE, roll: 0.3 }, lower: { contour: box(1, 2) }, at: below(0.555, 0.2) },
  ],
];
/** Without friction, with the points slipping, and with most of them stuck. */
const RUNS = [
  [0, 'se3', 'kirchhoff'],
  [0, 'kirchhoff', 'fixed'],
  [0.01, 'kirchhoff', 'se3'],
  [5, 'se3', 'kirchhoff'],
];

const largest = (values) => Math.max(...values.map(Math.abs));

const FLOOR = {
  upper: { contour: ANGLE, roll: 0.26, twist: 0.2 },
  shape: { type: 'plane', normal: [0, 0, 1], point: [0, 0, 0] },
  at: below(0, 0.95),
};
const ON_FLOOR = RUNS.map(([friction, model]) => [friction, model, 'drum']);

describe.each([...LAYOUTS, ['a twisted bar on a moving plane', 0, FLOOR]])(
  'midplane contact of %s',
  (_, angle, layout) => {
    test.each(layout === FLOOR ? ON_FLOOR : RUNS)(
      'has the tangent of finite differences with friction %f, for %s on %s',
      (friction, model, other) => {
        const settings = {
          formulation: 'midplane',
          surfaceStiffness: 1e4,
          friction,
          intervals: other === 'fixed' ? 2 : 1,
        };
        const rig = new Rig(model, other, angle, settings, layout);
        rig.evaluate();
        expect(new Set(rig.loaded.map(({ kind }) => kind))).toEqual(new Set([Kind.facet]));
        const direction = Float64Array.from({ length: rig.size }, seeded(7));
        const analytic = new Float64Array(rig.size);
        rig.evaluate();
        rig.assembly.tangent.multiply(analytic, direction);
        const h = 1e-7;
        const ahead = rig.evaluateAt(direction.map((x) => h * x));
        const behind = rig.evaluateAt(direction.map((x) => -h * x));
        const error = analytic.map((value, i) => value + (ahead[i] - behind[i]) / (2 * h));
        // A slip takes the turn of a step to second order, which leaves an error of about its square.
        expect(largest(error) / largest(analytic)).toBeLessThan(friction === 0 ? 1e-6 : 5e-6);
      },
    );
  },
);
