import { expect, test } from 'vitest';
import { toSignal } from '../../src/timed.ts';
import { ROTATION, VECTOR } from '../../src/values.ts';

const keyframes = (...frames) => frames.map(([time, ...value]) => ({ time, value: Float64Array.from(value) }));
function read(timed, quantity, time) {
  const out = new Float64Array(quantity.size);
  toSignal(timed, quantity, 'load 1', 'force').at(out, time);
  return [...out];
}

test('keyframes are interpolated, and hold beyond their ends', () => {
  const frames = keyframes([1, 0, 0, 0], [2, 4, 0, 0], [4, 0, 2, 0]);
  const xs = [0, 1, 1.25, 2, 3, 4, 9].map((time) => read(frames, VECTOR, time)[0]);
  expect(xs).toEqual([0, 0, 1, 4, 2, 0, 0]);
  expect(read(keyframes([1, 7, 8, 9]), VECTOR, 1)).toEqual([7, 8, 9]);
});

test.each([1, -1])('rotations turn at a steady rate along the shortest arc (sign %d)', (sign) => {
  const frames = keyframes([0, 0, 0, 0, 1], [1, 0, 0, sign * Math.sin(1), sign * Math.cos(1)]);
  const [, , z, w] = read(frames, ROTATION, 0.25);
  expect(z / w).toBeCloseTo(Math.tan(0.25), 12);
});

test("a function's rotation is normalised", () => {
  expect(read((time) => Float32Array.of(0, 0, 0, time), ROTATION, 4)).toEqual([0, 0, 0, 1]);
});

test.each([[[0, NaN, 0]], [[0, 0]], [undefined], [3], [{ x: 0, y: 0, z: 0 }]])(
  'a function may not return %j',
  (value) => {
    expect(() => read(() => value, VECTOR, 2.5)).toThrow(
      /^load 1: force at time 2.5 is .*; return three finite numbers/,
    );
  },
);
