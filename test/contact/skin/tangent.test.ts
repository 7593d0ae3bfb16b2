import { describe, expect, test } from 'vitest';
import { contourOf } from '../../../beams/contour.ts';
import { vector } from '../../../math/vector.ts';
import { imbalanceOf, tangentError } from '../enforcement/checks.ts';
import { RADIUS as R, Rig } from '../enforcement/rig.ts';

/** Each is a section, how it is rolled, and how it is strained: along y, along z and in shear. */
const shaped = (section, roll, twist = 0) => ({ contour: contourOf(section), roll, twist, strain: [0.1, 0.04, 0.08] });
const circle = shaped({ shape: 'circle', radius: R }, 0.5);
const ellipse = (roll, twist = 0) => shaped({ shape: 'ellipse', semiAxes: [2 * R, R] }, roll, twist);
const bar = (roll, twist = 0) => shaped({ shape: 'rectangle', height: 3 * R, width: 2 * R }, roll, twist);
const tube = (bore) => ({
  ...shaped({ shape: 'circle', radius: bore + R / 2, innerRadius: bore }, 0.2),
  strain: [0.02, -0.03, 0.01],
});

/** The formulation, the angle between the beams, and their layout. */
const BEAMS = {
  circles: ['surface', 0.1, { upper: circle, lower: circle }],
  'crossed ellipses': ['surface', 1.1, { upper: ellipse(0.6, 1), lower: ellipse(0.3), at: [0.1, 0, -2.5 * R] }],
  'domed ends': ['surface', 0.4, { upper: ellipse(0.6), lower: ellipse(0.3), at: [0.96, 0.19, 0.02] }],
  'bars along each other': ['surface', 0.04, { upper: bar(0.05), lower: bar(0, 0.1), at: [0.16, 0.03, -1.85 * R] }],
  'crossed edges': ['surface', 1.2, { upper: bar(0.7, 0.5), lower: bar(0.9), at: [0.1, 0, -3.4 * R] }],
  'flat ends': ['surface', 0.05, { upper: bar(0.2), lower: bar(0), at: [0.915, 0.04, 0.01] }],
  'an ellipse in a bore': ['surface', 0.02, { upper: ellipse(0.3), lower: tube(3.5 * R), at: [0.16, 0.02, 2.3 * R] }],
  'a wire on a lip': ['surface', 0.25, { upper: circle, lower: tube(3.5 * R), at: [0.7, -0.035, 0.01] }],
  'a bed between bars': ['midplane', 0.08, { upper: bar(0.05), lower: bar(0), at: [0.16, 0.011, -1.9 * R] }],
  'a bed between caps': ['midplane', 0.05, { upper: bar(0.4), lower: bar(0), at: [0.912, 0.02, -0.2 * R] }],
};
const OBSTACLES = {
  'an ellipse on a drum': { upper: ellipse(0.4, 0.5) },
  'a bar on a ball': { upper: bar(0.1), shape: { type: 'sphere', radius: 0.2 }, at: [0.05, 0, -0.24] },
  'a bar on the edge of a box': {
    upper: bar(0.5),
    shape: { type: 'box', size: vector(0.2, 0.5, 0.2) },
    at: [0.05, 0, -0.21],
    tilt: [0, 0.7, 0],
  },
};

// Without friction, with all points slipping, and with most of them stuck.
describe.each([
  [0, 'ancf', 'ancf'],
  [0.02, 'kirchhoff', 'ancf'],
  [5, 'ancf', 'se3'],
])('with friction %f, %s on %s', (friction, model, other) => {
  const settings = { lineStiffness: 1e3, pointStiffness: 200, friction };

  test.each(Object.entries(BEAMS))('%s: the tangent is that of finite differences, and forces balance', (_, scene) => {
    const [formulation, angle, layout] = scene;
    const bed = formulation === 'midplane' ? { surfaceStiffness: 1e4 } : {};
    const rig = new Rig(model, other, angle, { ...settings, ...bed, formulation }, layout);
    expect(tangentError(rig)).toBeLessThan(1e-5);
    expect(rig.loaded.length).toBeGreaterThan(0);
    expect(imbalanceOf(rig)).toBeLessThan(1e-9);
  });
});

test('a close fit has the tangent of finite differences, and is held all round', () => {
  const layout = { upper: circle, lower: tube(1.02 * R), at: [0.16, 0, 0] };
  const rig = new Rig('ancf', 'ancf', 0, { lineStiffness: 1e3, pointStiffness: 200, friction: 5 }, layout);
  // So many points take more rounds to settle.
  rig.evaluate();
  expect(tangentError(rig)).toBeLessThan(1e-5);
  const above = rig.loaded.map(({ lead }) => lead.normal[2]);
  expect(Math.max(...above) - Math.min(...above)).toBeGreaterThan(1.9);
});

test.each(Object.entries(OBSTACLES))('%s that moves has the tangent of finite differences', (_, layout) => {
  for (const friction of [0, 0.02, 5]) {
    const rig = new Rig('ancf', 'drum', 0, { lineStiffness: 1e3, pointStiffness: 200, friction }, layout);
    expect(tangentError(rig)).toBeLessThan(1e-5);
    expect(rig.loaded.length).toBeGreaterThan(0);
  }
});
