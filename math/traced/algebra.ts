/** Vectors and matrices of traced numbers. They are values: nothing is changed in place. */

import { negate, over, plus, type Real, sqrt, times } from './scalar.ts';

export type Vector = readonly Real[];
/** A list of rows. */
export type Matrix = readonly Vector[];
type Tensor = Real | Vector | Matrix;

export function range<T>(count: number, entry: (i: number) => T): T[] {
  const entries: T[] = [];
  for (let i = 0; i < count; i++) entries.push(entry(i));
  return entries;
}

export function add(...terms: Real[]): Real;
export function add(...terms: Vector[]): Vector;
export function add(...terms: Matrix[]): Matrix;
export function add(...terms: Tensor[]): Tensor {
  return terms.reduce(addTwo);
}

export function subtract(a: Real, b: Real): Real;
export function subtract(a: Vector, b: Vector): Vector;
export function subtract(a: Matrix, b: Matrix): Matrix;
export function subtract(a: Tensor, b: Tensor): Tensor {
  return addTwo(a, scaleOnce(b, -1));
}

/** A number, vector or matrix times some numbers. */
export function scale(a: Real, ...factors: Real[]): Real;
export function scale(a: Vector, ...factors: Real[]): Vector;
export function scale(a: Matrix, ...factors: Real[]): Matrix;
export function scale(a: Tensor, ...factors: Real[]): Tensor {
  return scaleOnce(a, factors.reduce(times));
}

function addTwo(a: Tensor, b: Tensor): Tensor {
  return Array.isArray(a)
    ? (a.map((entry, i) => addTwo(entry, (b as Vector)[i])) as Vector)
    : plus(a as Real, b as Real);
}

function scaleOnce(a: Tensor, factor: Real): Tensor {
  return Array.isArray(a) ? (a.map((entry) => scaleOnce(entry, factor)) as Vector) : times(a as Real, factor);
}

export function dot(a: Vector, b: Vector): Real {
  let sum: Real = 0;
  for (let i = 0; i < a.length; i++) if (a[i] !== 0 && b[i] !== 0) sum = plus(sum, times(a[i], b[i]));
  return sum;
}

export function cross(a: Vector, b: Vector): Vector {
  return apply(skew(a), b);
}

export function norm(a: Vector): Real {
  return sqrt(dot(a, a));
}

export function normalize(a: Vector): Vector {
  return scale(a, over(1, norm(a)));
}

/** Σ weightsₖ vectorsₖ */
export function blend(weights: Vector, vectors: Matrix): Vector {
  return apply(transpose(vectors), weights);
}

/** The three entries from `at`. */
export function triple(a: Vector, at: number): Vector {
  return a.slice(at, at + 3);
}

export function diagonal(entries: Vector): Matrix {
  return entries.map((entry, i) => entries.map((_, j) => (i === j ? entry : 0)));
}

/** factor · I, in three dimensions. */
export function identity(factor: Real = 1): Matrix {
  return diagonal([factor, factor, factor]);
}

/** ã, with ã b = a × b. */
export function skew([x, y, z]: Vector): Matrix {
  return [
    [0, negate(z), y],
    [z, 0, negate(x)],
    [negate(y), x, 0],
  ];
}

/** a bᵀ */
export function outer(a: Vector, b: Vector): Matrix {
  return a.map((entry) => scale(b, entry));
}

export function transpose(m: Matrix): Matrix {
  return m[0].map((_, j) => m.map((row) => row[j]));
}

/** M + Mᵀ */
export function plusTranspose(m: Matrix): Matrix {
  return add(m, transpose(m));
}

/** M v */
export function apply(m: Matrix, v: Vector): Vector {
  return m.map((row) => dot(row, v));
}

/** A B */
export function multiply(a: Matrix, b: Matrix): Matrix {
  const columns = transpose(b);
  return a.map((row) => apply(columns, row));
}

/** The symmetric matrix with the given entries on and below its diagonal. */
export function symmetric(size: number, entry: (row: number, column: number) => Real): Matrix {
  const lower = range(size, (i) => range(i + 1, (j) => entry(i, j)));
  return range(size, (i) => range(size, (j) => (j <= i ? lower[i][j] : lower[j][i])));
}

/** Jᵀ H J, for a symmetric H. */
export function congruent(h: Matrix, j: Matrix): Matrix {
  const columns = transpose(j);
  const loaded = columns.map((column) => apply(h, column));
  return symmetric(columns.length, (row, column) => dot(columns[row], loaded[column]));
}

/** A symmetric matrix of 3 × 3 blocks, from those on and below its diagonal. A 0 stands for a block of zeros. */
export function fromLowerBlocks(...rows: readonly (Matrix | 0)[][]): Matrix {
  return symmetric(3 * rows.length, (i, j) => {
    const block = rows[Math.floor(i / 3)][Math.floor(j / 3)];
    return block === 0 ? 0 : block[i % 3][j % 3];
  });
}

/** The matrix of a linear function of `size` numbers. */
export function matrixOf(size: number, linear: (x: Vector) => Vector): Matrix {
  return transpose(range(size, (j) => linear(range(size, (i) => Number(i === j)))));
}
