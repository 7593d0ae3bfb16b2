import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { partials } from '../../math/traced/derivative.ts';
import { atan2, cosineAndSine } from '../../math/traced/elementary.ts';
import { Kernel, Operand } from '../../math/traced/kernel.ts';
import { max, negate, over, plus, round, sqrt, times, whereLess } from '../../math/traced/scalar.ts';
import { randomNumbers } from './mirrored-matrix.ts';

/** Runs a formula of some numbers on each row of inputs. */
function evaluate(formula, rows, results) {
  const [input, output] = [new Operand(rows[0].length), new Operand(results)];
  input.stage(Float64Array.from(rows.flat()));
  output.stageRoom(results * rows.length);
  new Kernel(() => output.write(formula(...input.read()))).run(rows.length);
  const out = new Float64Array(results * rows.length);
  output.fetch(out);
  return rows.map((_, i) => [...out.subarray(results * i, results * (i + 1))]);
}

/** Each operation, traced and plain. */
const OPERATIONS = [
  [plus, (a, b) => a + b],
  [(a, b) => plus(a, negate(b)), (a, b) => a - b],
  [times, (a, b) => a * b],
  [negate, (a) => -a],
  [(a, b) => over(a, plus(times(b, b), 1)), (a, b) => a / (b * b + 1)],
  [(a) => sqrt(times(a, a)), Math.abs],
  [max, Math.max],
  [(a, b) => whereLess(a, 0.123, b, a), (a, b) => (a < 0.123 ? b : a)],
];

describe('a kernel', () => {
  test('gives what the same arithmetic gives in JavaScript, whatever it folds and shares', () => {
    const steps = fc.array(fc.tuple(fc.nat(OPERATIONS.length - 1), fc.nat(), fc.nat()), {
      minLength: 5,
      maxLength: 40,
    });
    const check = (program, count, seed) => {
      const run = (kind, inputs) => {
        const values = [...inputs, 0, 1, -1, -0.75];
        for (const [op, a, b] of program)
          values.push(OPERATIONS[op][kind](values[a % values.length], values[b % values.length]));
        return values.slice(-5);
      };
      const random = randomNumbers(seed);
      const rows = Array.from({ length: count }, () => [random(), random(), random()]);
      evaluate((...inputs) => run(0, inputs), rows, 5).forEach((results, i) => {
        for (const [k, expected] of run(1, rows[i]).entries())
          expect(Math.abs(results[k] - expected)).toBeLessThanOrEqual(1e-14 * (1 + Math.abs(expected)));
      });
    };
    fc.assert(fc.property(steps, fc.integer({ min: 1, max: 5 }), fc.integer(), check), { seed: 1, numRuns: 150 });
  });

  test.each([1, 2, 5, 512, 769, 770, 20_001])(
    'lets %d neighbours add to the same numbers, and writes nothing past them',
    (count) => {
      const [shared, sums] = [new Operand(0), new Operand(3)];
      shared.stage(Float64Array.of(1, 2, 3, 10, 20, 30));
      sums.stageZeros(3 * count + 6);
      new Kernel(() => sums.add(shared.read(6))).run(count);
      const out = new Float64Array(3 * count + 6);
      sums.fetch(out);
      expect([...out]).toEqual([1, 2, 3, ...new Array(count - 1).fill([11, 22, 33]).flat(), 10, 20, 30, 0, 0, 0]);
    },
  );

  test('has derivatives that agree with finite differences', () => {
    const formula = (x, y) => [atan2(y, x), ...cosineAndSine(times(x, y)), max(over(x, y), sqrt(times(x, x)))];
    const random = randomNumbers(5);
    const rows = Array.from({ length: 20 }, () => [3 * random(), 2 + random()]);
    const h = 1e-6;
    const nudged = (k, by) =>
      evaluate(
        formula,
        rows.map((row) => row.with(k, row[k] + by)),
        4,
      );
    const slopes = evaluate((x, y) => partials(formula(x, y), [x, y]).flat(), rows, 8);
    for (const k of [0, 1]) {
      const [ahead, behind] = [nudged(k, h), nudged(k, -h)];
      slopes.forEach((slope, i) => {
        for (let j = 0; j < 4; j++) expect(slope[2 * j + k]).toBeCloseTo((ahead[i][j] - behind[i][j]) / (2 * h), 7);
      });
    }
  });

  test('has angles that are right to round-off', () => {
    const angles = Array.from({ length: 401 }, (_, i) => (i - 200) * 0.0501);
    const rows = angles.map((angle) => [angle, 3 * Math.sin(angle), 3 * Math.cos(angle)]);
    const formula = (angle, y, x) => [...cosineAndSine(angle), atan2(y, x), round(angle)];
    evaluate(formula, rows, 4).forEach((results, i) => {
      const [angle, y, x] = rows[i];
      for (const [k, expected] of [x / 3, y / 3, Math.atan2(y, x), Math.round(angle)].entries())
        expect(Math.abs(results[k] - expected)).toBeLessThan(3e-15);
    });
  });
});
