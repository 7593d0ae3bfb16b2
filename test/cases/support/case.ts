/** A `test` whose assertions are also kept as data, in `task.meta.figures`, for a reporter to read. */

import { World } from 'hawser';
import { test as base, expect, vi } from 'vitest';

export interface Figure {
  quantity: string;
  expected: string;
  measured: number;
  passed: boolean;
}

declare module 'vitest' {
  interface TaskMeta {
    figures?: Figure[];
  }
}

export interface Expectation {
  text: string;
  /** False for NaN. */
  holds(measured: number): boolean;
}

export type Check = (quantity: string, measured: number, expectation: Expectation) => void;

/** A failed check fails the test but does not stop it, so that every figure of a case is measured. */
export const test = base.extend<{ check: Check; countIterations: undefined }>({
  check: async ({ task }, use) => {
    const figures: Figure[] = [];
    task.meta.figures = figures;
    await use((quantity, measured, { text, holds }) => {
      const passed = holds(measured);
      figures.push({ quantity, expected: text, measured, passed });
      expect.soft(passed, `${quantity} is ${measured}, but should be ${text}`).toBe(true);
    });
  },

  // Sums the reports of every world that the test steps.
  countIterations: [
    async ({ task }, use) => {
      const spies = [vi.spyOn(World.prototype, 'step'), vi.spyOn(World.prototype, 'solveStatic')];
      await use(undefined);
      const calls = spies.flatMap((spy) => spy.mock.results);
      task.meta.iterations = calls.reduce((sum, call) => sum + (call.type === 'return' ? call.value.iterations : 0), 0);
      for (const spy of spies) spy.mockRestore();
    },
    { auto: true },
  ],
});

const shown = (value: number): number => Number(value.toPrecision(6));

export function exactly(value: number): Expectation {
  return { text: `${value}`, holds: (measured) => measured === value };
}

export function atMost(limit: number): Expectation {
  return { text: `≤ ${shown(limit)}`, holds: (measured) => measured <= limit };
}

export function atLeast(limit: number): Expectation {
  return { text: `≥ ${shown(limit)}`, holds: (measured) => measured >= limit };
}

export function near(value: number, tolerance: number): Expectation {
  return { text: `${shown(value)} ± ${tolerance}`, holds: (measured) => Math.abs(measured - value) <= tolerance };
}

export function withinPercent(value: number, percent: number): Expectation {
  return {
    text: `${shown(value)} ± ${percent}%`,
    holds: (measured) => Math.abs(measured / value - 1) <= percent / 100,
  };
}
