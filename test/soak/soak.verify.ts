import type { Vec3 } from 'hawser';
import { describe, expect, test } from 'vitest';
import { range } from '../../bench/lib/geometry.js';
import { netCrossings } from './crossings.ts';
import { GRAVITY, Scene } from './scene.ts';
import { soak } from './soak.ts';

const SEEDS: number[] = range(30, (i: number) => i + 1);
/** Very soft ropes that fold an element, or spin with elements hardly longer than their radius. */
const SOFT_SEEDS = [159, 175, 229, 280, 448, 523, 531, 711, 758, 852];
/** A heavy mass on a rope glances off an obstacle within one step. */
const GLANCING_SEEDS = [2695, 2860];
/** A body presses so hard on a rope that its closest points come and go. */
const PRESSING_SEEDS = [604, 4913];
/** A body's edge is found to cross another edge when the two overlap already. */
const LATE_SEEDS = [955, 2853];

test.each([...SEEDS, ...SOFT_SEEDS, ...GLANCING_SEEDS, ...PRESSING_SEEDS, ...LATE_SEEDS])(
  'the soak finds nothing wrong with scene %d',
  (seed) => {
    const { fault, scene } = soak(new Scene(seed));
    expect(fault, scene).toBeUndefined();
  },
);

describe('the soak', () => {
  /** The kinds of fault that it finds in some scenes that have been spoilt. */
  const faultsAfter = (spoil: (scene: Scene) => void) =>
    SEEDS.slice(0, 12).map((seed) => {
      const scene = new Scene(seed);
      spoil(scene);
      return soak(scene).fault?.kind;
    });

  test('sees ropes that go through each other', () => {
    const faults = faultsAfter(({ world, ropes }) => {
      for (const { beam } of ropes.slice(1)) world.setContact(ropes[0].beam, beam, false);
    });
    expect(faults).toContain('pass-through');
  });

  test('sees work that nothing accounts for', () => {
    const faults = faultsAfter(({ world, ropes: [{ beam, lineDensity }] }) => {
      world.addLoad(beam, { lineForce: [lineDensity * GRAVITY, 0, 0] });
    });
    expect(faults).toContain('energy');
  });

  test('counts a crossing that falls between two frames, by its side', () => {
    const line = (at: (u: number) => Vec3): Vec3[] => range(10, (i: number) => at(i - 4.3));
    const still = line((u) => [u, 0, 0]);
    const across = (from: number, to: number) =>
      netCrossings(
        { before: still, after: still },
        { before: line((u) => [0, from, u]), after: line((u) => [0, to, u]) },
      );
    expect([across(0.3, -0.4), across(-0.4, 0.3)].sort()).toEqual([-1, 1]);
    expect([across(0.9, 0.1), across(5, -5)]).toEqual([0, null]);
  });
});
