/**
 * The tangent operator T(ω) = I + versine · ω̃ + sineDefect · ω̃², with exp(ω + δω) = exp(T δω) exp(ω). It also gives
 * the screw motions of SE(3): exp(u, ω) = (T(ω) u, exp ω) (Sonneville, Cardona and Brüls 2014).
 */

import { type Jet, PowerSeries } from './power-series.ts';
import { cross, dot, type Vector, vector } from './vector.ts';

/** The closed forms cancel badly near 0, and their derivatives worse. These many terms reach past θ = 4. */
const TERMS = 48;

const inverseFactorial = (n: number): number => (n < 2 ? 1 : inverseFactorial(n - 1) / n);
const alternating = (first: number): number[] =>
  Array.from({ length: TERMS }, (_, n) => (-1) ** n * inverseFactorial(2 * n + first));

/** (1 − cos θ) / θ², in θ². */
export const VERSINE: PowerSeries = new PowerSeries(alternating(2));
/** (θ − sin θ) / θ³, in θ². */
export const SINE_DEFECT: PowerSeries = new PowerSeries(alternating(3));
/** (1 − (θ/2) cot(θ/2)) / θ², in θ². */
const COTANGENT_DEFECT = new PowerSeries(cotangentCoefficients());

/** |B₂ₙ| / (2n)! for n ≥ 1, by Euler's convolution of the Bernoulli numbers, which has no cancellation. */
function cotangentCoefficients(): number[] {
  const series = [1 / 12];
  for (let n = 1; n < TERMS; n++) {
    series.push(series.reduce((sum, coefficient, k) => sum + coefficient * series[n - 1 - k], 0) / (2 * n + 3));
  }
  return series;
}

const once = vector();
const twice = vector();

/**
 * out = T⁻¹(ω) v = v − ω × v / 2 + c(θ²) ω × (ω × v), to round-off for θ = |ω| up to 4. The coefficient c and its
 * derivatives are left in `cotangent`.
 */
export function applyInverseTangent(out: Vector, cotangent: Jet, turn: Vector, v: Vector): Vector {
  COTANGENT_DEFECT.jet(cotangent, dot(turn, turn));
  cross(twice, turn, cross(once, turn, v));
  for (let i = 0; i < 3; i++) out[i] = v[i] - 0.5 * once[i] + cotangent.value * twice[i];
  return out;
}
