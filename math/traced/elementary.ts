/** Angles for kernels, to round-off. WebAssembly has none of its own, and these give the same bits everywhere. */

import { add, norm, range, scale, subtract } from './algebra.ts';
import { withSlope } from './derivative.ts';
import { negate, over, type Real, round, whereLess } from './scalar.ts';

const TURN = 2 * Math.PI;
const TERMS = 11;
/** After this many halvings an angle of up to a quarter turn is within reach of the series. */
const HALVINGS = 3;

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));
const alternating = (size: (n: number) => number): number[] => range(TERMS, (n) => (-1) ** n * size(n));

/** Σ coefficientsₙ tⁿ */
export function polynomial(coefficients: readonly number[], t: Real): Real {
  const value = coefficients.reduceRight<Real>((sum, coefficient) => add(scale(sum, t), coefficient), 0);
  const slopes = coefficients.slice(1).map((coefficient, n) => (n + 1) * coefficient);
  return value === t ? t : withSlope(value, t, () => polynomial(slopes, t));
}

/** The angle that differs from this one by whole turns and lies nearest to `near`. */
export function unwrapped(angle: Real, near: Real): Real {
  return add(angle, scale(round(over(subtract(near, angle), TURN)), TURN));
}

export function atan2(y: Real, x: Real): Real {
  // Adding the radius to x halves the angle.
  let run = whereLess(x, 0, negate(x), x);
  for (let i = 0; i < HALVINGS; i++) run = add(run, norm([run, y]));
  const slope = over(y, run);
  const series = alternating((n) => 2 ** HALVINGS / (2 * n + 1));
  const acute = scale(slope, polynomial(series, scale(slope, slope)));
  return whereLess(x, 0, subtract(whereLess(y, 0, -Math.PI, Math.PI), acute), acute);
}

export function cosineAndSine(angle: Real): [Real, Real] {
  const half = over(unwrapped(angle, 0), 2);
  const taylor = (first: number): Real =>
    polynomial(
      alternating((n) => 1 / factorial(2 * n + first)),
      scale(half, half),
    );
  const sine = scale(half, taylor(1));
  return [subtract(1, scale(sine, sine, 2)), scale(sine, taylor(0), 2)];
}
