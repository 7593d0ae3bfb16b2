/** Gaussian elimination with row exchanges, for the few unknowns of a local problem. */
export class SmallLu {
  /** [size][size], row by row. `factor` overwrites it. */
  readonly matrix: Float64Array;
  private readonly size: number;
  private readonly exchanges: Int32Array;

  constructor(size: number) {
    this.size = size;
    this.matrix = new Float64Array(size * size);
    this.exchanges = new Int32Array(size);
  }

  /** Returns the determinant. Do not solve if it is 0. */
  factor(): number {
    const { matrix, size, exchanges } = this;
    let determinant = 1;
    for (let k = 0; k < size; k++) {
      let best = k;
      for (let i = k + 1; i < size; i++)
        if (Math.abs(matrix[i * size + k]) > Math.abs(matrix[best * size + k])) best = i;
      exchanges[k] = best;
      for (let j = 0; j < size && best !== k; j++) exchange(matrix, k * size + j, best * size + j);
      const pivot = matrix[k * size + k];
      determinant *= best === k ? pivot : -pivot;
      if (pivot === 0) return 0;
      for (let i = k + 1; i < size; i++) {
        const factor = matrix[i * size + k] / pivot;
        matrix[i * size + k] = factor;
        for (let j = k + 1; j < size && factor !== 0; j++) matrix[i * size + j] -= factor * matrix[k * size + j];
      }
    }
    return determinant;
  }

  /** Replaces the right-hand side by the solution. */
  solve(x: Float64Array): Float64Array {
    const { matrix, size, exchanges } = this;
    for (let i = 0; i < size; i++) exchange(x, i, exchanges[i]);
    for (let i = 1; i < size; i++) for (let j = 0; j < i; j++) x[i] -= matrix[i * size + j] * x[j];
    for (let i = size - 1; i >= 0; i--) {
      for (let j = i + 1; j < size; j++) x[i] -= matrix[i * size + j] * x[j];
      x[i] /= matrix[i * size + i];
    }
    return x;
  }
}

function exchange(values: Float64Array, i: number, j: number): void {
  const value = values[i];
  values[i] = values[j];
  values[j] = value;
}
