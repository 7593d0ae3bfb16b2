const TOLERANCE = 1e-12;

function dot(a: Float64Array, b: Float64Array, from = 0): number {
  let sum = 0;
  for (let i = 0; i < b.length; i++) sum += a[from + i] * b[i];
  return sum;
}

function addScaled(to: Float64Array, values: Float64Array, factor: number): void {
  for (let i = 0; i < to.length; i++) to[i] += factor * values[i];
}

/**
 * Solves a dense system, [size][size] row by row, by generalized conjugate residuals scaled by the diagonal. The matrix
 * need not be symmetric, but should be positive definite. If it is well conditioned, this is far cheaper than factoring.
 */
export function solveByResiduals(matrix: Float64Array, right: Float64Array): Float64Array {
  const size = right.length;
  const solution = new Float64Array(size);
  const residual = right.slice();
  const enough = TOLERANCE ** 2 * dot(right, right);
  const earlier: { direction: Float64Array; image: Float64Array; square: number }[] = [];
  while (earlier.length < size && dot(residual, residual) > enough) {
    const direction = residual.map((value, i) => value / matrix[(size + 1) * i]);
    const image = direction.map((_, i) => dot(matrix, direction, size * i));
    for (const other of earlier) {
      const share = dot(image, other.image) / other.square;
      addScaled(image, other.image, -share);
      addScaled(direction, other.direction, -share);
    }
    const square = dot(image, image);
    const step = dot(residual, image) / square;
    addScaled(solution, direction, step);
    addScaled(residual, image, -step);
    earlier.push({ direction, image, square });
  }
  return solution;
}
