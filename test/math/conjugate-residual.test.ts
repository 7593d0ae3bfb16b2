import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { solveByResiduals } from '../../math/conjugate-residual.ts';

const SIZE = 12;
const entries = (length) => fc.array(fc.integer({ min: -9, max: 9 }), { minLength: length, maxLength: length });

test('solves unsymmetric systems as a factorization does', () => {
  const property = fc.property(entries(SIZE * SIZE), entries(SIZE), (values, right) => {
    const matrix = Matrix.from1DArray(SIZE, SIZE, values).add(Matrix.eye(SIZE, SIZE, 10 * SIZE));
    const expected = solve(matrix, Matrix.columnVector(right)).to1DArray();
    const found = solveByResiduals(Float64Array.from(matrix.to1DArray()), Float64Array.from(right));
    expect([...found]).toEqual(expected.map((value) => expect.closeTo(value, 10)));
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});
