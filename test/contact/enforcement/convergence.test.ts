import { expect, test, vi } from 'vitest';
import { Island } from '../../../src/engine/islands/island.ts';
import { World } from '../../../src/index.ts';
import { addClamped, RADIUS } from '../formulations/scenes.ts';

test.for([
  ['point', 0.8, 'penalty'],
  ['point', 0.8, 'lagrange'],
  ['gauss-point', 0.05, 'penalty'],
  ['mortar', 0.05, 'lagrange'],
  ['unbiased', 0.05, 'penalty'],
  ['two-half-pass', 0.05, 'penalty'],
] as const)(
  'statics with sliding friction converges quadratically: %s at %f rad, %s',
  ([formulation, angle, enforcement]) => {
    const law = enforcement === 'penalty' ? { lineStiffness: 1e5, pointStiffness: 1e5 } : {};
    const contact = { formulation, enforcement, friction: 0.2, ...law };
    const world = new World({ gravity: [0, 0, 0], contact, integrator: { tolerance: 1e-11 } });
    const [x, z] = [0.5 * Math.cos(angle), 0.5 * Math.sin(angle)];
    const upper = addClamped(world, 'se3', [-0.5, 2 * RADIUS, 0], [0.5, 2 * RADIUS, 0], 9);
    addClamped(world, 'se3', [-x, 0, -z], [x, 0, z], 7);
    world.addLoad(upper.at(0.48), { force: (time) => [0, -5, 3 * time] });
    world.solveStatic({ steps: 4, duration: 0.8 });

    const sizes: number[] = [];
    const correct = Island.prototype.correct;
    const spy = vi.spyOn(Island.prototype, 'correct').mockImplementation(function (this: Island, correction, share) {
      sizes.push(this.measure(correction));
      return correct.call(this, correction, share);
    });
    world.solveStatic({ duration: 0.1 });
    spy.mockRestore();

    expect(world.contacts().some(({ sliding }) => sliding)).toBe(true);
    const tail = sizes.filter((size) => size < 1e-4);
    expect(tail.length).toBeGreaterThan(1);
    for (let i = 1; i < tail.length; i++)
      expect(tail[i], `${sizes}`).toBeLessThan(Math.max(1e4 * tail[i - 1] ** 2, 1e-11));
  },
);
