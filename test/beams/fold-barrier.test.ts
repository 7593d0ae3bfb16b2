import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { expectClose, inner, largest, times } from '../math/numerics.ts';
import { NAMES, Rig } from './rig.ts';

const [EA, EI] = [30, 1e-3];
const stiffness = { axial: EA, shear: [11, 11], torsion: EI, bending: [EI, EI] };
const ONE_ELEMENT = { knots: [0, 1], curvature: 0, torsion: 0, stiffness };

/** A straight element of unit length, moved onto an arc that turns by the angle. */
function bent(name: string, angle: number): Rig {
  const rig = new Rig(name, ONE_ELEMENT);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const change = new Float64Array(rig.size);
  const end = rig.hermite ? [cos - 1, sin, 0] : [0, 0, angle];
  change.set([sin / angle - 1, (1 - cos) / angle, 0, ...end], rig.model.nodeSize);
  return rig.move(change);
}

function squeezed(name: string, strain: number): Rig {
  const rig = new Rig(name, ONE_ELEMENT);
  const change = new Float64Array(rig.size);
  for (const at of [3, rig.model.nodeSize, rig.model.nodeSize + 3]) change[at] = -strain;
  return rig.move(change);
}

describe.each(NAMES)('the fold barrier of %s', (name) => {
  describe.each([
    ['short of the wall', name === 'se3' ? 4.8 : 2.8],
    ['at the wall', name === 'se3' ? 5.6 : 3.1],
  ])('%s', (_, angle) => {
    test('has a force and a tangent that match finite differences', () => {
      const rig = bent(name, angle).deform(0.01);
      const correction = rig.randomCorrection(0.02);
      const { force, apply } = rig.internal();
      const work = rig.rateAlong(correction, () => [rig.model.elasticEnergy()]);
      expectClose([inner(correction, force)], work, 1e-6 * largest(work));
      const change = rig.rateAlong(correction, (h) => rig.pulledBack(rig.internal().force, times(correction, h)));
      expectClose(apply(correction), change, 1e-6 * largest(change));
    });

    test('keeps the convex tangent positive semi-definite', () => {
      const { rows } = bent(name, angle).deform(0.01).internal({ convex: true });
      expect(Math.min(...new EigenvalueDecomposition(new Matrix(rows)).realEigenvalues)).toBeGreaterThan(-1e-8);
    });
  });

  test('does not push an element that starts folded', () => {
    const rig = new Rig(name, { ...ONE_ELEMENT, curvature: 3, restShape: 'straight' });
    expect(largest(rig.internal().force)).toBeLessThan(1000 * EI);
  });
});

test('an se3 element bends linearly up to 4 rad, and takes more than EA L to near a whole turn', () => {
  expect(bent('se3', 3.99).model.elasticEnergy()).toBeCloseTo((EI * 3.99 ** 2) / 2, 12);
  expect(bent('se3', 5.5).model.elasticEnergy()).toBeGreaterThan(EA);
});

test.each(['kirchhoff', 'cable'])(
  'a %s element shortens linearly by 29%, and takes more than EA L to crush',
  (name) => {
    expect(squeezed(name, 0.29).model.elasticEnergy()).toBeCloseTo((EA * 0.29 ** 2) / 2, 12);
    expect(squeezed(name, 0.9).model.elasticEnergy()).toBeGreaterThan(EA);
  },
);
