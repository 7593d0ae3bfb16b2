/** Every formulation and enforcement on every model: in statics and dynamics, with and without friction, and on itself. */

import type { ContactOptions } from 'hawser';
import { describe, expect, test } from 'vitest';
import { MODELS } from '../../cases/support/models.ts';
import { crossedRods, pressedCoil, pressedLoop, RADIUS, rodOnRail, totalNormalForce, WEIGHT } from './scenes.ts';

const CHOICES: ContactOptions[] = [
  { formulation: 'all-angle' },
  { formulation: 'all-angle', law: 'hertz' },
  { formulation: 'all-angle', enforcement: 'lagrange' },
  { formulation: 'all-angle', enforcement: 'nitsche' },
  { formulation: 'point', law: 'linear' },
  { formulation: 'point', law: 'winkler' },
  { formulation: 'point', enforcement: 'lagrange' },
  { formulation: 'gauss-point', law: 'regularized', regularization: 1e-5 },
  { formulation: 'gauss-point', law: 'winkler' },
  { formulation: 'gauss-point', enforcement: 'lagrange' },
  { formulation: 'gauss-point', enforcement: 'nitsche' },
  { formulation: 'mortar', enforcement: 'penalty' },
  { formulation: 'mortar', multiplierOrder: 0 },
  { formulation: 'mortar', multiplierOrder: 1 },
  { formulation: 'mortar', enforcement: 'nitsche' },
  { formulation: 'unbiased', enforcement: 'penalty' },
  { formulation: 'unbiased', enforcement: 'lagrange' },
  { formulation: 'unbiased', enforcement: 'nitsche' },
  { formulation: 'two-half-pass' },
];

describe.each(CHOICES)('%j', (choice) => {
  const onLines = choice.formulation !== 'point';

  describe.each(MODELS.flatMap((model) => [0, 0.3].map((friction) => [model, friction] as const)))(
    '%s, friction %f',
    (model, friction) => {
      const contact = { ...choice, friction };

      test.runIf(onLines).for(['statics', 'dynamics'])('carries and drags a rod along a rail, in %s', (regime) => {
        const { world, pusher } = rodOnRail(model, contact);
        const events: string[] = [];
        world.contacts$.subscribe(({ type }) => events.push(type));
        world.solveStatic();
        if (regime === 'statics') world.solveStatic({ steps: 5 });
        else for (let frame = 0; frame < 30; frame++) world.step(1 / 60);

        const weight = 0.6 * WEIGHT;
        expect(totalNormalForce(world) / weight).toBeCloseTo(1, 1);
        expect(pusher.reaction().force[0] / weight).toBeCloseTo(friction, 1);
        expect(events).toEqual(expect.arrayContaining(['begin', 'slip']));
        const pressures = world.contacts().flatMap((each) => each.profile().map(({ pressure }) => pressure));
        expect(Math.max(...pressures)).toBeGreaterThan(0.99 * WEIGHT);
        expect(Math.max(...world.contacts().map(({ penetration }) => penetration))).toBeLessThan(0.02 * RADIUS);
      });

      test.for(['statics', 'dynamics'])('shares a load between crossed rods, in %s', (regime) => {
        const world = crossedRods(model, contact, 40);
        if (regime === 'statics') world.solveStatic({ steps: 2 });
        else for (let frame = 0; frame < 40; frame++) world.step(1 / 60);
        expect(world.contacts()).toHaveLength(1);
        expect(Math.abs(world.contacts()[0].force[1] / 20 - 1)).toBeLessThan(0.02);
      });

      test('holds a beam off itself', () => {
        const { world } = onLines ? pressedCoil(model, contact, 5) : pressedLoop(model, contact, 5);
        const { maxPenetration } = world.solveStatic({ steps: 2 });
        // The load on the part that is free, less the little that its bending carries.
        expect(Math.abs(totalNormalForce(world) / (onLines ? 5 * 0.4 * Math.PI : 5) - 1)).toBeLessThan(0.1);
        for (const { a, b } of world.contacts()) expect(a).toBe(b);
        expect(maxPenetration).toBeLessThan(0.2 * RADIUS);
      });
    },
  );
});
