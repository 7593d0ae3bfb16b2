import { describe, expect, test } from 'vitest';
import { matrix3 } from '../../math/matrix3.ts';
import { Jet } from '../../math/power-series.ts';
import * as so3 from '../../math/so3.ts';
import { applyInverseTangent, SINE_DEFECT, VERSINE } from '../../math/tangent-operator.ts';
import { cross, dot, normalize, perpendicular, vector } from '../../math/vector.ts';
import { expectClose, plus, product, randomArrays, slopeOf, times } from './numerics.ts';

const random = randomArrays(1);
const exp = (turn) => so3.exp(so3.quaternion(), turn);
const rotated = (q, v) => so3.rotate(vector(), q, v);

describe.each([0, 1e-12, 1e-5, 0.199, 0.2001, 1, 2.5, Math.PI - 1e-9])('a turn of %d', (angle) => {
  const axis = normalize(vector(), random(3));
  const turn = times(axis, angle);
  const v = random(3);

  test('exp is the half-angle quaternion', () => {
    expectClose(exp(turn), [...times(axis, Math.sin(angle / 2)), Math.cos(angle / 2)], 4e-16);
  });

  test('log undoes exp to full relative precision, for either sign of the quaternion', () => {
    for (const sign of [1, -1]) expectClose(so3.log(vector(), times(exp(turn), sign)), turn, 1e-15 * angle);
  });

  test("rotate and the matrix follow Rodrigues's formula, and unrotate undoes it", () => {
    const inPlane = plus(times(v, Math.cos(angle)), cross(vector(), axis, v), Math.sin(angle));
    const expected = plus(inPlane, axis, dot(axis, v) * (1 - Math.cos(angle)));
    expectClose(rotated(exp(turn), v), expected, 2e-15);
    expectClose(product(so3.rotationMatrix(matrix3(), exp(turn)), v), expected, 2e-15);
    expectClose(so3.unrotate(expected, exp(turn), expected), v, 2e-15);
  });

  test('the tangent operator differentiates exp, and its inverse undoes it', () => {
    const once = cross(vector(), turn, v);
    const twice = cross(vector(), turn, once);
    const spin = plus(plus(v, once, VERSINE.value(angle ** 2)), twice, SINE_DEFECT.value(angle ** 2));
    const measured = slopeOf((h) => so3.turnBetween(vector(), exp(turn), exp(plus(turn, v, h))));
    expectClose(spin, measured, 1e-10);
    expectClose(applyInverseTangent(vector(), new Jet(), turn, spin), v, 2e-15);
  });

  test('smallestRotation finds it', () => {
    const from = perpendicular(vector(), axis);
    const to = rotated(exp(turn), from);
    const found = so3.smallestRotation(so3.quaternion(), from, to);
    expectClose(rotated(found, from), to, 2e-15);
    expect(so3.angleBetween(so3.quaternion(), found)).toBeCloseTo(angle, 14);
  });

  test('slerp goes steadily the short way round, in place', () => {
    const a = exp(random(3));
    const b = times(so3.compose(so3.quaternion(), exp(turn), a), -1);
    const expected = so3.compose(so3.quaternion(), exp(times(turn, 0.3)), a);
    expect(so3.angleBetween(so3.slerp(a, a, b, 0.3), expected)).toBeLessThan(2e-15);
  });
});

test('log takes the short way past π, and copes with π itself', () => {
  expectClose(so3.log(vector(), exp(vector(0, 4, 0))), [0, 4 - 2 * Math.PI, 0], 1e-15);
  expectClose(so3.log(vector(), Float64Array.of(0, 1, 0, 0)), [0, Math.PI, 0], 1e-15);
});

test('compose applies its second factor first, in place', () => {
  const [a, b, v] = [exp(random(3)), exp(random(3)), random(3)];
  const expected = rotated(a, rotated(b, v));
  expectClose(rotated(so3.compose(b, a, b), v), expected, 2e-15);
});

test('smallestRotation turns a vector into its opposite', () => {
  for (const from of [vector(1, 0, 0), vector(0, 1, 0), vector(0, 0, 1), normalize(vector(), random(3))]) {
    const to = times(from, -1);
    expectClose(rotated(so3.smallestRotation(so3.quaternion(), from, to), from), to, 2e-15);
  }
});
