interface QuadratureRule {
  /** Ascending, within (0, 1). */
  readonly points: Float64Array;
  /** They sum to 1. */
  readonly weights: Float64Array;
}

/** Newton's method doubles the digits of a guess that starts with two. */
const NEWTON_ITERATIONS = 6;

const rules: QuadratureRule[] = [];

/** The rule on [0, 1] that is exact up to degree 2 · count − 1. Callers share it and must not write to it. */
export function gaussLegendre(count: number): QuadratureRule {
  rules[count] ??= buildRule(count);
  return rules[count];
}

function buildRule(count: number): QuadratureRule {
  const points = new Float64Array(count);
  const weights = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    let root = -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    for (let iteration = 0; iteration < NEWTON_ITERATIONS; iteration++) {
      const { value, slope } = legendre(count, root);
      root -= value / slope;
    }
    points[i] = (1 + root) / 2;
    weights[i] = 1 / ((1 - root * root) * legendre(count, root).slope ** 2);
  }
  return { points, weights };
}

/** Pₙ(x) and Pₙ′(x), by Bonnet's recurrence. */
function legendre(degree: number, x: number): { value: number; slope: number } {
  let [before, value] = [1, x];
  for (let n = 2; n <= degree; n++) [before, value] = [value, ((2 * n - 1) * x * value - (n - 1) * before) / n];
  return { value, slope: (degree * (x * value - before)) / (x * x - 1) };
}
