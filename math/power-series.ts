import { ZERO } from './real.ts';

/** A function's value and its first two derivatives at one point. */
export class Jet {
  value = ZERO;
  slope = ZERO;
  bend = ZERO;

  set(value: number, slope: number, bend: number): this {
    this.value = value;
    this.slope = slope;
    this.bend = bend;
    return this;
  }
}

const MIN_TERMS = 3;

/** Σ cₙ tⁿ for t ≥ 0, summed to as many terms as double precision can tell. */
export class PowerSeries {
  readonly coefficients: Float64Array;
  /** [terms] the t from which each term counts in the second derivative. */
  private readonly thresholds: Float64Array;

  constructor(coefficients: readonly number[]) {
    this.coefficients = Float64Array.from(coefficients);
    this.thresholds = this.coefficients.map((coefficient, n) =>
      n < MIN_TERMS ? 0 : Math.abs((Number.EPSILON * coefficients[0]) / (n * n * coefficient)) ** (1 / (n - 2)),
    );
  }

  value(t: number): number {
    let value = 0;
    for (let n = this.terms(t) - 1; n >= 0; n--) value = value * t + this.coefficients[n];
    return value;
  }

  jet(out: Jet, t: number): Jet {
    let value = 0;
    let slope = 0;
    let bend = 0;
    for (let n = this.terms(t) - 1; n >= 0; n--) {
      bend = bend * t + 2 * slope;
      slope = slope * t + value;
      value = value * t + this.coefficients[n];
    }
    return out.set(value, slope, bend);
  }

  private terms(t: number): number {
    const { thresholds } = this;
    let terms = MIN_TERMS;
    while (terms < thresholds.length && t > thresholds[terms]) terms++;
    return terms;
  }
}
