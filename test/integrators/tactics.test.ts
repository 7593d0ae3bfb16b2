import { expect, test } from 'vitest';
import type { System } from '../../integrators/system.ts';
import { Tactics } from '../../integrators/tactics.ts';

const LIMITS = { tolerance: 1e-3, iterations: 16, freezeAt: 3, holdAt: 6, coupleAt: 3, thorough: false };

function after(sizes: number[], system: { mayHold: boolean; piecewise: { unsymmetry: number } }) {
  const tactics = new Tactics(system as unknown as System);
  tactics.begin(LIMITS);
  for (const size of sizes) {
    tactics.takeCorrection(size);
    tactics.plan(true, false);
  }
  return tactics;
}

const STALLING = [0.03, 0.02, 0.025, 0.018, 0.03, 0.022];

test('corrections that shrink get no remedy', () => {
  const tactics = after([0.3, 0.1, 0.03, 0.01, 0.003], { mayHold: true, piecewise: { unsymmetry: 1 } });
  expect(tactics).toMatchObject({ frozen: false, consistent: false });
});

test('friction limits are coupled only if most contacts slip', () => {
  const consistent = (unsymmetry: number) =>
    after(STALLING.slice(0, 3), { mayHold: true, piecewise: { unsymmetry } }).consistent;
  expect([0.2, 0.8].map(consistent)).toEqual([false, true]);
});

test('held points that have been left behind are no ground for an answer, and are found again', () => {
  const system = { mayHold: true, piecewise: { unsymmetry: 0 } };
  const tactics = after(STALLING, system);
  expect([tactics.frozen, tactics.strayed]).toEqual([true, false]);
  system.mayHold = false;
  tactics.takeCorrection(1e-4);
  expect(tactics.strayed).toBe(true);
  tactics.plan(true, true);
  expect(tactics.frozen).toBe(false);
});
