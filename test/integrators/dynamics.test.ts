import { describe, expect, test } from 'vitest';
import { range } from '../../bench/lib/geometry.js';
import { StepFailure } from '../../integrators/system.ts';
import { Oscillator } from './oscillator.ts';

const harmonic = (frequency: number) => new Oscillator((x) => [frequency ** 2 * x, frequency ** 2], 1);
const even = (count: number, duration = 2): number[] => range(count, () => duration / count);
const uneven = (count: number): number[] => even(count).map((h, i) => h * (i % 2 ? 0.7 : 1.3));

describe.each([
  ['even', even],
  ['uneven', uneven],
])('on %s steps', (_, steps) => {
  test.each([
    [{}, 2],
    [{ spectralRadius: 0 }, 2],
    [{ spectralRadius: 0.9 }, 2],
    [{ method: 'backward-euler' as const }, 1],
  ])('%o is of order %i', (settings, order) => {
    const [coarse, fine] = [200, 400].map((count) => {
      const { position, velocity } = harmonic(1).run(settings, steps(count));
      return Math.hypot(position - Math.cos(2), velocity + Math.sin(2));
    });
    expect(Math.log2(coarse / fine)).toBeCloseTo(order, 1);
  });
});

test.each([0.3, 0.6, 0.9, 1])(
  'a vibration far too fast for the step shrinks by the spectral radius, %f',
  (spectralRadius) => {
    const [early, late] = [200, 300].map(
      (count) => harmonic(1e7).run({ spectralRadius }, even(count, count / 10)).position,
    );
    expect(Math.abs(late / early) ** (1 / 100) / spectralRadius).toBeCloseTo(1, 1);
  },
);

test.each([1, 10, 30, 100, 1e4])('by default a vibration of %i rad/s never gains energy', (frequency) => {
  for (let count = 1; count <= 20; count++) {
    const { position, velocity } = harmonic(frequency).run({}, even(count, count / 60));
    expect(Math.hypot(position, velocity / frequency), `after ${count} steps`).toBeLessThan(1.02);
  }
});

test('a long call is split into equal steps no longer than the longest allowed', () => {
  const { accepted } = harmonic(1).run({ maxStep: 0.3 }, [1]);
  expect(accepted.map(({ duration }) => duration)).toEqual(range(4, () => expect.closeTo(0.25, 12)));
});

test('rejected steps are cut, leave no trace, and grow back by at most a factor of two', () => {
  const coasting = new Oscillator(() => [0, 0], 0, 3);
  coasting.judge = ({ time, duration }) => (time < 0.02 && duration > 0.004 ? 'rejected' : 'smooth');
  const { accepted, position, effort } = coasting.run({}, even(5, 0.5));
  expect(accepted[0].duration).toBe(0.1 / 32);
  accepted.slice(1).forEach(({ time, duration }, i) => {
    expect(time).toBeCloseTo(accepted[i].time + accepted[i].duration, 12);
    expect(duration).toBeLessThanOrEqual(2.001 * accepted[i].duration);
  });
  expect(accepted.at(-1)?.duration).toBe(0.1);
  expect(effort.substeps).toBe(accepted.length);
  expect(position).toBeCloseTo(1.5, 12);
});

test('an impact and the two steps after it are of first order', () => {
  const system = harmonic(1);
  system.judge = ({ time }) => (Math.abs(time - 0.02) < 1e-9 ? 'impact' : 'smooth');
  expect(system.run({}, even(7, 0.07)).accepted.map(({ order }) => order)).toEqual([2, 2, 1, 1, 1, 2, 2]);
});

test('a force that cannot be evaluated ends the call, at the time when it sets in', () => {
  const system = new Oscillator((x, time) => [time > 0.537 ? Number.NaN : x, 1], 1);
  expect(() => system.run({}, [1])).toThrow(
    expect.toSatisfy((error) => error instanceof StepFailure && Math.abs(error.time - 0.537) < 1e-5),
  );
  expect(system.position).toBeCloseTo(Math.cos(0.537), 2);
});

test('corrections that swing from side to side converge without a cut', () => {
  const stiffness = 1e6;
  const system = new Oscillator((x) => [stiffness * x, stiffness / 2], 0.05);
  system.run({ method: 'backward-euler', tolerance: 1e-9 }, [0.1]);
  expect(system.effort.substeps).toBe(1);
  expect(system.position).toBeCloseTo(0.05 / (1 + stiffness * 0.1 ** 2), 8);
});
