import { describe, expect, test } from 'vitest';
import { Kind } from '../../../contact/constraint.ts';
import { imbalanceOf, tangentError } from '../enforcement/checks.ts';
import { RADIUS, Rig } from '../enforcement/rig.ts';

const CLEARANCE = 0.4 * RADIUS;
const WALL = 0.8 * RADIUS;
const OUTER = RADIUS + CLEARANCE + WALL;
const TUBE = { contour: { kind: 'oval', semiAxes: [OUTER, OUTER], wall: WALL } };
const PENALTY = { enforcement: 'penalty', lineStiffness: 1e3, pointStiffness: 200 };

/** The rig's second beam is turned about z and moved. The first is bowed by moving one of its nodes. */
const LAYOUTS = {
  'along the bore': { angle: 0.01, at: [0.16, 0, -CLEARANCE - 0.2 * RADIUS], bow: 0 },
  'bowed against the bore': { angle: 0.01, at: [0.16, 0, -0.7 * CLEARANCE], bow: 2 * RADIUS },
  'from wall to wall': { angle: 0.11, at: [0.16, 0.003, -0.004], bow: 0 },
  'with a tip on the lip': { angle: 0.3, at: [0.952, 0.185, 0.05], bow: 0 },
};
const PAIRS = [
  ['se3', 'se3', 'lower'],
  ['cable', 'kirchhoff', 'lower'],
  ['kirchhoff', 'fixed', 'lower'],
  ['se3', 'cable', 'upper'],
  ['kirchhoff', 'fixed', 'upper'],
];

function rigOf([model, other, tube]: string[], layout: keyof typeof LAYOUTS, friction: number): Rig {
  const { angle, at, bow } = LAYOUTS[layout];
  const rig = new Rig(model, other, angle, { ...PENALTY, friction }, { at, [tube]: TUBE });
  const { model: first } = rig.strands[0];
  const correction = new Float64Array(rig.size);
  correction[2 * first.nodeSize + 2] = bow;
  rig.move(correction);
  return rig;
}

const kindOf = ({ lead, kind, span }): string =>
  lead.rule ? 'lip' : kind === Kind.closest ? 'minimum' : span > 0 ? 'Gauss point' : 'tip';

describe.each(Object.keys(LAYOUTS) as (keyof typeof LAYOUTS)[])('a wire %s', (layout) => {
  // Without friction, with all points slipping, and with most of them stuck.
  describe.each([0, 0.02, 5])('with friction %f', (friction) => {
    test.each(PAIRS)('has the tangent of finite differences, for %s and %s with the %s a tube', (...pair) => {
      const rig = rigOf(pair, layout, friction);
      expect(tangentError(rig)).toBeLessThan(friction === 0 ? 1e-6 : 1e-5);
      expect(rig.loaded.length).toBeGreaterThan(0);
    });
  });

  test.each(['lower', 'upper'])('balances force and moment, with the %s beam a tube', (tube) => {
    expect(imbalanceOf(rigOf(['se3', 'kirchhoff', tube], layout, 0.3))).toBeLessThan(1e-12);
  });
});

test.each(['lower', 'upper'])('those rigs load every kind of point, with the %s beam a tube', (tube) => {
  const kinds = PAIRS.filter((pair) => pair[2] === tube).flatMap((pair) =>
    (Object.keys(LAYOUTS) as (keyof typeof LAYOUTS)[]).flatMap((layout) => {
      const rig = rigOf(pair, layout, 0);
      rig.evaluate();
      return rig.loaded.map(kindOf);
    }),
  );
  expect(new Set(kinds)).toEqual(new Set(['Gauss point', 'minimum', 'tip', 'lip']));
});
