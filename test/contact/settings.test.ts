import { type ContactOptions, HawserError, World } from 'hawser';
import { expect, test } from 'vitest';
import { ENFORCEMENT_NAMES, FORMULATION_NAMES, findConflict, LAW_NAMES, overlay } from '../../contact/settings.ts';

const NONSENSE: [ContactOptions, string, string][] = [
  [{ formulation: 'point', enforcement: 'nitsche' }, 'enforcement', "formulation 'gauss-point'"],
  [{ formulation: 'two-half-pass', enforcement: 'lagrange' }, 'enforcement', "formulation 'unbiased'"],
  [{ formulation: 'two-half-pass', enforcement: 'nitsche' }, 'enforcement', "formulation 'unbiased'"],
  [{ enforcement: 'lagrange', law: 'winkler' }, 'law', "enforcement 'penalty'"],
  [{ enforcement: 'lagrange', regularization: 1e-3 }, 'regularization', "enforcement 'penalty'"],
  [{ enforcement: 'nitsche', law: 'regularized' }, 'law', "enforcement 'penalty'"],
  [{ formulation: 'mortar', law: 'hertz' }, 'law', "law 'winkler'"],
  [{ law: 'linear', regularization: 1e-3 }, 'regularization', "law 'regularized'"],
  [{ law: 'hertz', surfaceStiffness: 1e9 }, 'surfaceStiffness', "law 'winkler'"],
  [{ multiplierOrder: 0 }, 'multiplierOrder', "formulation 'mortar'"],
  [{ formulation: 'point', intervals: 2 }, 'intervals', "formulation 'gauss-point'"],
];

test.for(NONSENSE)('%j is refused, with the nearest sense', ([options, field, nearest]) => {
  const world = new World();
  const rope = world.addRope({ path: (u) => [u, 0, 0], radius: 0.01 });
  for (const call of [() => new World({ contact: options }), () => world.setContact(rope, rope, options)]) {
    expect(call).toThrow(HawserError);
    expect(call).toThrow(`${field} is `);
    expect(call).toThrow(nearest);
  }
});

test("a pair keeps all its own settings, and those of the world's that make sense beside them", () => {
  const sensible = FORMULATION_NAMES.flatMap((formulation) =>
    [undefined, ...ENFORCEMENT_NAMES].flatMap((enforcement) =>
      [undefined, ...LAW_NAMES].map((law) => ({ formulation, enforcement, law })),
    ),
  ).filter((settings) => !findConflict(settings));
  for (const world of sensible) {
    for (const own of [{ formulation: 'point' }, { enforcement: 'lagrange' }, { law: 'hertz' }] as const) {
      const merged = overlay(own, { ...world, friction: 0.7 });
      expect(findConflict(merged)).toBeUndefined();
      expect(merged).toMatchObject({ ...own, friction: 0.7 });
    }
    expect(overlay({ friction: 0 }, world)).toEqual({ ...world, friction: 0 });
  }
});
