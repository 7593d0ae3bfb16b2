import { expect } from 'vitest';

/** A seeded source of arrays with entries in (−size, size). */
export function randomArrays(seed) {
  let state = seed;
  const next = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 31 - 1;
  };
  return (length, size = 1) => Float64Array.from({ length }, () => size * next());
}

export const largest = (values) => Array.from(values).reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** Entry by entry, within an absolute tolerance. */
export function expectClose(actual, expected, tolerance) {
  expect(actual.length).toBe(expected.length);
  expect(largest(Array.from(actual, (value, i) => value - expected[i]))).toBeLessThanOrEqual(tolerance);
}

/** The derivative at 0 of an array-valued function, by fourth-order central differences. */
export function slopeOf(evaluate, step = 1e-4) {
  const [farBack, back, ahead, farAhead] = [-2, -1, 1, 2].map((k) => Float64Array.from(evaluate(k * step)));
  return ahead.map((_, i) => (8 * (ahead[i] - back[i]) - (farAhead[i] - farBack[i])) / (12 * step));
}

export const plus = (a, b, factor = 1) => Float64Array.from(a, (value, i) => value + factor * b[i]);

export const times = (a, factor) => Float64Array.from(a, (value) => factor * value);

export const inner = (a, b) => Array.from(a).reduce((sum, value, i) => sum + value * b[i], 0);

/** A row-major matrix times a vector. */
export const product = (matrix, x) =>
  Float64Array.from({ length: matrix.length / x.length }, (_, row) => inner(x, matrix.slice(row * x.length)));
