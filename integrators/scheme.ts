import type { Motion } from './system.ts';

/**
 * A one-step scheme of the Newmark family on a Lie group (Brüls, Cardona and Arnold 2012):
 *
 *   (1 − αm) a₁ + αm a₀ = (1 − αf) v̇₁ + αf v̇₀
 *   v₁ = v₀ + h (1 − γ) a₀ + h γ a₁
 *   Δq = h v₀ + h² β₀ a₀ + h² β a₁,   q₁ = exp(Δq) q₀
 */
export interface Scheme {
  readonly order: 1 | 2;
  readonly alphaM: number;
  readonly alphaF: number;
  readonly gamma: number;
  readonly beta: number;
  readonly beta0: number;
}

export const BACKWARD_EULER: Scheme = { order: 1, alphaM: 0, alphaF: 0, gamma: 1, beta: 1, beta0: 0 };

/** Needs no past acceleration and is exact for a constant one, so it starts generalized-α at full order. */
export const CONSTANT_ACCELERATION: Scheme = { order: 2, alphaM: 0, alphaF: 0, gamma: 1, beta: 0.5, beta0: 0 };

/** Chung and Hulbert's parameters, for a given spectral radius at infinite frequency. */
export function generalizedAlpha(spectralRadius: number): Scheme {
  const alphaM = (2 * spectralRadius - 1) / (spectralRadius + 1);
  const alphaF = spectralRadius / (spectralRadius + 1);
  const gamma = 0.5 + alphaF - alphaM;
  const beta = (gamma + 0.5) ** 2 / 4;
  return { order: 2, alphaM, alphaF, gamma, beta, beta0: 0.5 - beta };
}

/** In radii: a change of acceleration that stretches a beam by less than this in a step is a quiver, and no snap. */
const QUIVER = 0.2;

/** The mean over a motion's nodes of (a − ā) · (b − b̄), for vectors that start at the given indices. */
function covariance(
  { size, nodeSize }: Motion,
  a: Float64Array,
  fromA: number,
  b: Float64Array,
  fromB: number,
): number {
  const nodes = size / nodeSize;
  let total = 0;
  for (let axis = 0; axis < 3; axis++) {
    let sumA = 0;
    let sumB = 0;
    let products = 0;
    for (let i = axis; i < size; i += nodeSize) {
      sumA += a[fromA + i];
      sumB += b[fromB + i];
      products += a[fromA + i] * b[fromB + i];
    }
    total += (products - (sumA * sumB) / nodes) / nodes;
  }
  return total;
}

/** Velocity and acceleration at the end of a step, as affine functions of its increment. */
export class Rates {
  massFactor = 0;
  velocityFactor = 0;
  /** a₁ = filterGain · v̇₁ + coastFiltered */
  private filterGain = 1;
  /** Δq, v₁ and a₁ as they would be for v̇₁ = 0. */
  private readonly coastIncrement: Float64Array;
  private readonly coastVelocity: Float64Array;
  private readonly coastFiltered: Float64Array;
  private readonly lastVelocity: Float64Array;
  private readonly lastAcceleration: Float64Array;
  private readonly motions: readonly Motion[];

  constructor(motions: readonly Motion[], size: number) {
    this.motions = motions;
    this.coastIncrement = new Float64Array(size);
    this.coastVelocity = new Float64Array(size);
    this.lastVelocity = new Float64Array(size);
    this.lastAcceleration = new Float64Array(size);
    this.coastFiltered = new Float64Array(size);
  }

  /** Sets up a step of length h after one of length `previous`, and guesses its increment: from the acceleration too, if that is steady. */
  beginDynamic(guess: Float64Array, scheme: Scheme, h: number, previous: number, steady: boolean): void {
    const { alphaM, alphaF, gamma, beta, beta0 } = scheme;
    this.filterGain = (1 - alphaF) / (1 - alphaM);
    this.massFactor = 1 / (h * h * beta * this.filterGain);
    this.velocityFactor = gamma / (h * beta);
    const foresight = steady && previous > 0 ? 0.5 : 0;
    // a stands for v̇ at a time shifted by a share of the step, so the shift follows the step's length.
    const shift = previous > 0 ? Math.min(h / previous, 2) : 0;
    for (const { offset, size, velocity, acceleration, filteredAcceleration } of this.motions) {
      for (let i = 0; i < size; i++) {
        const before = acceleration[i] + shift * (filteredAcceleration[i] - acceleration[i]);
        const after = (alphaF * acceleration[i] - alphaM * before) / (1 - alphaM);
        this.coastFiltered[offset + i] = after;
        this.coastVelocity[offset + i] = velocity[i] + h * ((1 - gamma) * before + gamma * after);
        this.coastIncrement[offset + i] = h * (velocity[i] + h * (beta0 * before + beta * after));
        this.lastVelocity[offset + i] = velocity[i];
        this.lastAcceleration[offset + i] = acceleration[i];
        guess[offset + i] = h * (velocity[i] + foresight * h * before);
      }
    }
  }

  /** Sets up a step at rest, in which a force restraint · M Δq holds the motion back. */
  beginStatic(restraint: number): void {
    this.filterGain = 1;
    this.massFactor = restraint;
    this.velocityFactor = 0;
    this.coastIncrement.fill(0);
    this.coastVelocity.fill(0);
    this.coastFiltered.fill(0);
  }

  /**
   * How much the acceleration changed in the step, as a share of the velocity: (ωh)² for a vibration that the
   * step resolves, and negative when the acceleration reversed.
   */
  jerk(masses: Float64Array, h: number): number {
    let speed = 0;
    let change = 0;
    let agreement = 0;
    for (const { offset, size, velocity, acceleration } of this.motions) {
      for (let i = 0; i < size; i++) {
        const mass = masses[offset + i];
        const last = this.lastAcceleration[offset + i];
        speed += mass * Math.max(velocity[i] ** 2, this.lastVelocity[offset + i] ** 2);
        change += mass * (acceleration[i] - last) ** 2;
        agreement += mass * acceleration[i] * last;
      }
    }
    return change > 0 ? (agreement < 0 ? -h : h) * Math.sqrt(change / speed) : 0;
  }

  /**
   * The greatest jerk in the spreading of any one beam from its middle, as a share of the speeds within it. So it shows
   * a rope that snaps taut, however fast it is carried along, but not a taut one that rings sideways.
   */
  snap(radii: Float64Array, h: number): number {
    const { motions, lastVelocity, lastAcceleration } = this;
    let greatest = 0;
    for (let m = 0; m < motions.length; m++) {
      const motion = motions[m];
      const { coordinates, velocity, acceleration, offset } = motion;
      if (!coordinates) continue;
      const extent = Math.sqrt(covariance(motion, coordinates, 0, coordinates, 0));
      const outward = covariance(motion, coordinates, 0, acceleration, 0) / extent;
      const lastOutward = covariance(motion, coordinates, 0, lastAcceleration, offset) / extent;
      const change = h * Math.abs(outward - lastOutward);
      if (!(h * change > QUIVER * radii[m])) continue;
      const speed = covariance(motion, velocity, 0, velocity, 0);
      const lastSpeed = covariance(motion, lastVelocity, offset, lastVelocity, offset);
      greatest = Math.max(greatest, change / Math.sqrt(Math.max(speed, lastSpeed, 0)));
    }
    return greatest;
  }

  /** Writes the rates that go with the current increments. */
  update(): void {
    const { massFactor, velocityFactor, filterGain, coastIncrement, coastVelocity, coastFiltered } = this;
    for (const { offset, size, increment, velocity, acceleration, filteredAcceleration } of this.motions) {
      for (let i = 0; i < size; i++) {
        const excess = increment[i] - coastIncrement[offset + i];
        velocity[i] = coastVelocity[offset + i] + velocityFactor * excess;
        acceleration[i] = massFactor * excess;
        filteredAcceleration[i] = coastFiltered[offset + i] + filterGain * acceleration[i];
      }
    }
  }
}
