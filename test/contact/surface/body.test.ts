import { describe, expect, test } from 'vitest';
import { exp, quaternion } from '../../../math/so3.ts';
import { vector } from '../../../math/vector.ts';
import { imbalanceOf, tangentError } from '../enforcement/checks.ts';
import { RADIUS as R, Rig } from '../enforcement/rig.ts';

const body = (shape, at, tilt = [0, 0, 0]) => ({ shape, at, rotation: exp(quaternion(), vector(...tilt)) });
const BODIES = {
  'a drum': body({ type: 'cylinder', radius: 3, length: 1 }, [0, 0, -3 - 0.7 * R]),
  'a rim': body({ type: 'cylinder', radius: 0.2, length: 0.5 }, [0.05, -0.106, -0.331], [0.5, 0, 0]),
  'a ball': body({ type: 'sphere', radius: 0.2 }, [0.05, 0, -0.24]),
  'the face of a box': body({ type: 'box', size: vector(2, 0.5, 0.4) }, [0, 0, -0.24]),
  'the edge of a box': body({ type: 'box', size: vector(0.2, 0.5, 0.2) }, [0.05, 0, -0.18], [0, 0.7, 0]),
};

// Without friction, with all points slipping, and with most of them stuck.
describe.each([0, 0.02, 5])('a beam on a body with friction %f', (friction) => {
  describe.each([
    ['cable', undefined],
    ['se3', undefined],
    ['se3', 'surface'],
  ])('%s, formulation %s', (model, formulation) => {
    test.each(Object.entries(BODIES))('%s is in balance, and has the tangent of finite differences', (_, layout) => {
      const rig = new Rig(model, 'body', 0, { formulation, lineStiffness: 1e3, pointStiffness: 200, friction }, layout);
      expect(imbalanceOf(rig)).toBeLessThan(1e-9);
      expect(rig.loaded.length).toBeGreaterThan(0);
      expect(tangentError(rig)).toBeLessThan(1e-5);
    });
  });
});
