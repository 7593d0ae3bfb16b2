import { describe, expect, test } from 'vitest';
import { imbalanceOf, tangentError } from './checks.ts';
import { Rig } from './rig.ts';

const PENALTY = { enforcement: 'penalty', lineStiffness: 1e3, pointStiffness: 200 };
const SETUPS = [
  ['all-angle', 0.1, {}],
  ['all-angle', 1.2, {}],
  ['point', 0.9, {}],
  ['gauss-point', 0.08, { intervals: 2, gaussPoints: 3 }],
  ['gauss-point', Math.PI - 0.08, { law: 'regularized' }],
  ['mortar', 0.08, {}],
  ['mortar', Math.PI + 0.05, { multiplierOrder: 0, law: 'winkler' }],
  ['unbiased', 0.08, {}],
  ['unbiased', Math.PI + 0.05, { multiplierOrder: 0 }],
  ['two-half-pass', 0.08, {}],
];
const PAIRS = [
  ['se3', 'se3'],
  ['kirchhoff', 'cable'],
  ['cable', 'se3'],
  ['kirchhoff', 'fixed'],
  ['se3', 'fixed slave'],
  ['se3', 'drum'],
];

describe.each(SETUPS)('%s contact at %f rad', (formulation, angle, more) => {
  // Without friction, with all points slipping, and with most of them stuck.
  describe.each([0, 0.02, 5])('with friction %f', (friction) => {
    const settings = { ...PENALTY, formulation, friction, ...more };

    test.each(PAIRS)('has the tangent of finite differences, for %s on %s', (model, other) => {
      const rig = new Rig(model, other, angle, settings);
      // A slip takes the turn of a step to second order, which leaves an error of about its square.
      expect(tangentError(rig)).toBeLessThan(friction === 0 ? 1e-6 : 5e-6);
      expect(rig.loaded.length).toBeGreaterThan(0);
    });

    // A cable has no twist to take friction's moment about its axis.
    const balanced = [['se3', 'se3'], ['kirchhoff', 'se3'], ...(friction === 0 ? [['cable', 'kirchhoff']] : [])];
    test.each(balanced)(
      `${formulation === 'two-half-pass' ? 'nearly ' : ''}balances force and moment, for %s on %s`,
      (model, other) => {
        const imbalance = imbalanceOf(new Rig(model, other, angle, settings));
        if (formulation !== 'two-half-pass') expect(imbalance).toBeLessThan(1e-12);
        else {
          expect(imbalance).toBeGreaterThan(1e-9);
          expect(imbalance).toBeLessThan(0.1);
        }
      },
    );
  });
});
