import { describe, expect, test } from 'vitest';
import { contourOf } from '../../../beams/contour.ts';
import { vector } from '../../../math/vector.ts';
import { imbalanceOf, tangentError } from '../enforcement/checks.ts';
import { RADIUS as R, Rig } from '../enforcement/rig.ts';

const ellipse = (roll, twist = 0) => ({ contour: contourOf({ shape: 'ellipse', semiAxes: [2 * R, R] }), roll, twist });
const bar = (roll, twist = 0) => ({
  contour: contourOf({ shape: 'rectangle', height: 3 * R, width: 2 * R }),
  roll,
  twist,
});
const tube = (section) => ({ contour: contourOf(section), roll: 0.2 });
const OVAL_TUBE = tube({ shape: 'ellipse', semiAxes: [5 * R, 3 * R], wall: R / 2 });
const ROUND_TUBE = tube({ shape: 'circle', radius: 4 * R, innerRadius: 3.5 * R });

/** The angle between the beams, and their layout. */
const BEAMS = {
  circles: [0.1, {}],
  'ellipses along each other': [
    0.05,
    { upper: ellipse(0.3, 0.5), lower: ellipse(-0.2, -0.4), at: [0.16, 0, -2.05 * R] },
  ],
  'crossed ellipses': [1.1, { upper: ellipse(0.6, 1), lower: ellipse(0.3), at: [0.1, 0, -2.5 * R] }],
  'ellipses end to end': [0.4, { upper: ellipse(0.6), lower: ellipse(0.3), at: [0.96, 0.19, 0.02] }],
  'flat bars along each other': [0.04, { upper: bar(0.05), lower: bar(0, 0.1), at: [0.16, 0.03, -1.85 * R] }],
  'bars crossed edge on edge': [1.2, { upper: bar(0.7, 0.5), lower: bar(0.9), at: [0.1, 0, -3.4 * R] }],
  'bars end to end': [0.05, { upper: bar(0.2), lower: bar(0), at: [0.915, 0.04, 0.01] }],
  'an ellipse on a bar': [0.3, { upper: ellipse(0.3), lower: bar(0.1), at: [0.1, 0, -2 * R] }],
  'an ellipse in an oval bore': [0.02, { upper: ellipse(0.3), lower: OVAL_TUBE, at: [0.16, 0.02, 1.55 * R] }],
  'a bar in a round bore': [0.02, { upper: bar(0.3), lower: ROUND_TUBE, at: [0.16, 0.02, 1.95 * R] }],
  'a wire on a lip': [0.25, { lower: ROUND_TUBE, at: [0.7, -0.035, 0.01] }],
};
const OBSTACLES = {
  'an ellipse on a drum': { upper: ellipse(0.4, 0.5) },
  'a bar on a drum': { upper: bar(0.05) },
  'a bar on a ball': { upper: bar(0.1), shape: { type: 'sphere', radius: 0.2 }, at: [0.05, 0, -0.24] },
  'a bar on a plane': {
    upper: bar(0.5, 0.3),
    shape: { type: 'plane', normal: vector(0, 0, 1), point: vector() },
    at: [0, 0, -1.4 * R],
  },
  'a bar on the edge of a box': {
    upper: bar(0.5),
    shape: { type: 'box', size: vector(0.2, 0.5, 0.2) },
    at: [0.05, 0, -0.21],
    tilt: [0, 0.7, 0],
  },
  'an ellipse on a rim': {
    upper: ellipse(0.3),
    shape: { type: 'cylinder', radius: 0.2, length: 0.1 },
    at: [0.05, 0.07, -0.245],
    tilt: [0.5, 0, 0],
  },
};

// Without friction, with all points slipping, and with most of them stuck.
describe.each([0, 0.02, 5])('surface contact with friction %f', (friction) => {
  const settings = { formulation: 'surface', lineStiffness: 1e3, pointStiffness: 200, friction };
  const limit = friction === 0 ? 1e-6 : 1e-5;

  describe.each(Object.entries(BEAMS))('of %s', (_, [angle, layout]) => {
    test.each([
      ['se3', 'kirchhoff'],
      ['kirchhoff', 'fixed'],
    ])('has the tangent of finite differences, for %s on %s', (model, other) => {
      const rig = new Rig(model, other, angle, settings, layout);
      expect(tangentError(rig)).toBeLessThan(limit);
      expect(rig.loaded.some(({ lead }) => lead.rule)).toBe(true);
    });

    test('balances force and moment', () => {
      expect(imbalanceOf(new Rig('kirchhoff', 'se3', angle, settings, layout))).toBeLessThan(1e-11);
    });
  });

  test.each(Object.entries(OBSTACLES))('of %s has the tangent of finite differences', (_, layout) => {
    for (const model of ['se3', 'kirchhoff']) {
      const rig = new Rig(model, 'drum', 0, settings, layout);
      expect(tangentError(rig)).toBeLessThan(limit);
      expect(rig.loaded.length).toBeGreaterThan(0);
    }
  });
});
