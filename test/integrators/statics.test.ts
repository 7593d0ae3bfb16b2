import { expect, test } from 'vitest';
import { StepFailure } from '../../integrators/system.ts';
import { Oscillator } from './oscillator.ts';

test('a hardening spring reaches its equilibrium in the load steps asked for', () => {
  const { position, effort } = new Oscillator((x, time) => [x + x ** 3 - 10 * time, 1 + 3 * x * x]).settle(4);
  expect(position).toBeCloseTo(2, 10);
  expect(effort.substeps).toBe(4);
});

test('a spring that snaps through lands on the far branch', () => {
  const { position } = new Oscillator((x, time) => [x ** 3 - x - 6 * time, 3 * x * x - 1], -1).settle(10);
  expect(position).toBeCloseTo(2, 10);
});

test('a slack spring is drawn taut', () => {
  const { position } = new Oscillator((x, time) => (x > 1 ? [100 * (x - 1) - time, 100] : [-time, 0])).settle(1);
  expect(position).toBeCloseTo(1.01, 10);
});

test('a load that nothing holds has no equilibrium', () => {
  expect(() => new Oscillator((_, time) => [-time, 0]).settle(1)).toThrow(StepFailure);
});
