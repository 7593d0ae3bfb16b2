/** Hyperelastic materials, by the Green strain in the order xx, yy, zz, yz, xz, xy, with the shears doubled. */

import { addVolumetric, growthOf } from './volume.ts';

/** The volume ratio below which a barrier keeps St Venant-Kirchhoff from collapsing. */
const COLLAPSING = 0.25;
/** The strain of a fibre at a third of its length. */
const CRUSHED = -4 / 9;

/** A function of one strain, with its first and second derivative. */
type Jet = Float64Array;

export interface Elasticity {
  /** Returns the energy of a unit volume, and writes the second Piola-Kirchhoff stress and its [6][6] tangent. */
  solid(stress: Float64Array, tangent: Float64Array, strain: Float64Array): number;
  /** The energy of a fibre that is free to contract, by its axial strain. */
  fibre(out: Jet, strain: number): void;
  /** The share of its first shear stiffness that such a fibre has. */
  shearShare(out: Jet, strain: number): void;
}

/** W = λ/2 (tr E)² + μ E : E. It would lose all its volume for a finite energy, so μ ln³(J₀ / J) is added below J₀. */
class StVenantKirchhoff implements Elasticity {
  private readonly lambda: number;
  private readonly mu: number;

  constructor(lambda: number, mu: number) {
    this.lambda = lambda;
    this.mu = mu;
  }

  solid(stress: Float64Array, tangent: Float64Array, strain: Float64Array): number {
    const { lambda, mu } = this;
    const pressure = lambda * (strain[0] + strain[1] + strain[2]);
    let twice = 0;
    for (let i = 0; i < 6; i++) {
      for (let j = 0; j < 6; j++) tangent[6 * i + j] = i < 3 && j < 3 ? lambda : 0;
      tangent[7 * i] += i < 3 ? 2 * mu : mu;
      stress[i] = i < 3 ? pressure + 2 * mu * strain[i] : mu * strain[i];
      twice += stress[i] * strain[i];
    }
    const volume = Math.sqrt(1 + growthOf(strain));
    if (volume >= COLLAPSING) return twice / 2;
    const depth = Math.log(COLLAPSING / volume);
    addVolumetric(stress, tangent, 3 * mu * depth ** 2, 6 * mu * depth);
    return twice / 2 + mu * depth ** 3;
  }

  fibre(out: Jet, strain: number): void {
    const { lambda, mu } = this;
    out[2] = (mu * (3 * lambda + 2 * mu)) / (lambda + mu);
    out[1] = out[2] * strain;
    out[0] = (out[1] * strain) / 2;
  }

  shearShare(out: Jet): void {
    out[0] = 1;
    out[1] = out[2] = 0;
  }
}

/** W = μ/2 (tr C − 3) − μ ln J + λ/2 (J − 1)², with C = I + 2 E and J² = det C. It needs λ ≥ 0. */
class NeoHookean implements Elasticity {
  private readonly lambda: number;
  private readonly mu: number;

  constructor(lambda: number, mu: number) {
    this.lambda = lambda;
    this.mu = mu;
  }

  solid(stress: Float64Array, tangent: Float64Array, strain: Float64Array): number {
    const { lambda, mu } = this;
    const growth = growthOf(strain);
    const volume = Math.sqrt(1 + growth);
    const swelling = growth / (1 + volume);
    for (let i = 0; i < 6; i++) stress[i] = i < 3 ? mu : 0;
    addVolumetric(stress, tangent.fill(0), mu - lambda * volume * swelling, lambda * volume * (2 * volume - 1));
    return mu * (strain[0] + strain[1] + strain[2] - Math.log1p(growth) / 2) + (lambda * swelling ** 2) / 2;
  }

  /** A bend as sharp as the section is deep leaves a fibre no length. So that it stays finite, a parabola takes over. */
  fibre(out: Jet, strain: number): void {
    this.freeFibre(out, Math.max(strain, CRUSHED));
    const beyond = Math.min(strain - CRUSHED, 0);
    out[0] += beyond * (out[1] + (beyond * out[2]) / 2);
    out[1] += beyond * out[2];
  }

  /** At the stretch l, the fibre's area changes by the factor t for which λ l² t² + (μ − λ l) t = μ. */
  private freeFibre(out: Jet, strain: number): void {
    const { lambda, mu } = this;
    const square = 1 + 2 * strain;
    const stretch = Math.sqrt(square);
    const middle = mu - lambda * stretch;
    const root = Math.sqrt(middle * middle + 4 * lambda * mu * square);
    const area = middle > 0 ? (2 * mu) / (root + middle) : (root - middle) / (2 * lambda * square);
    const volume = stretch * area;
    const areaSlope = (lambda * area * (1 - 2 * volume)) / (root * stretch);
    const growth = 2 * strain * area * area + (area - 1) * (area + 1);
    out[0] = mu * (strain + (area - 1) - Math.log1p(growth) / 2) + (lambda * (volume - 1) ** 2) / 2;
    out[1] = mu * (1 - area / square);
    out[2] = (mu * ((2 * area) / square - areaSlope)) / square;
  }

  shearShare(out: Jet, strain: number): void {
    out[0] = 1 / (1 + 2 * strain);
    out[1] = -2 * out[0] ** 2;
    out[2] = 8 * out[0] ** 3;
  }
}

/** Each is made from Lamé's λ and μ. */
export const ELASTICITIES = { 'neo-hookean': NeoHookean, 'st-venant-kirchhoff': StVenantKirchhoff };

export type ElasticityName = keyof typeof ELASTICITIES;
