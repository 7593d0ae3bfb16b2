/**
 * The energy of a unit length, by an element's strains. A plane section cannot bulge on one side and shrink on the
 * other, so the solid's law would lock it in bending. As in eq. 9 of Bozorgmehri et al., that law therefore acts on
 * the section's mean strain alone. Each fibre adds what its own strain stores beyond the mean, free to contract.
 */

import type { BeamSpec, Continuum } from '../model.ts';
import { condense, cubatureOf } from './cubature.ts';
import { ELASTICITIES, type Elasticity } from './elasticity.ts';
import {
  GAUSS_POINTS,
  IN_PLANE,
  NODE_WEIGHTS,
  NODES,
  PER_GAUSS_POINT,
  SHEAR,
  SHEAR_SLOPE,
  STRAINS,
} from './strains.ts';

/** A fibre's strain is quadratic in y and z, so this is exact for St Venant-Kirchhoff, with one degree to spare. */
const DEGREE = 5;
const MOST_FIBRES = 72;
/** 1, y, z, y², y z and z². */
const TERMS = 6;

/** A sum of some of an element's strains. */
interface Combination {
  readonly slots: Int32Array;
  readonly factors: Float64Array;
}

const jet = new Float64Array(3);
const fibreForces = new Float64Array(MOST_FIBRES + 1);
const fibreModuli = new Float64Array(MOST_FIBRES + 1);
const strain = new Float64Array(6);
const stress = new Float64Array(6);
const moduli = new Float64Array(36);

export class SectionLaw {
  /** The energy's first and second derivatives, as of the last `evaluate`. */
  readonly loads: Float64Array = new Float64Array(STRAINS);
  readonly stiffness: Float64Array = new Float64Array(STRAINS * STRAINS);

  private readonly material: Elasticity;
  private readonly area: number;
  /** [fibres][1 + TERMS] each one's area and terms. The last takes the section's mean away again. */
  private readonly fibres: Float64Array;
  /** At each node: the six components of the mean strain. */
  private readonly means: Combination[][];
  /** At each Gauss point: the mean axial strain, and four strains whose squares are energies of shear. */
  private readonly axial: Combination[];
  private readonly shears: Combination[][];

  /** The beam's stiffnesses scale the modulus, the shears and the fibres' distances, so that it has them at rest. */
  constructor({ axial, shear, torsion, bending }: BeamSpec['stiffness'], continuum: Continuum) {
    const { contour, poissonRatio, elasticity } = continuum;
    const rule = cubatureOf(contour, DEGREE);
    const points = rule.length > MOST_FIBRES ? condense(rule, DEGREE) : rule;
    const integral = (f: (y: number, z: number) => number): number =>
      points.reduce((sum, { y, z, weight }) => sum + weight * f(y, z), 0);
    const area = integral(() => 1);
    const modulus = axial / area;
    const mu = modulus / (2 * (1 + poissonRatio));
    this.area = area;
    this.material = new ELASTICITIES[elasticity]((2 * mu * poissonRatio) / (1 - 2 * poissonRatio), mu);

    const [zz, yy] = bending.map((stiffness) => stiffness / modulus);
    const [alongY, alongZ] = [Math.sqrt(yy / integral((y) => y * y)), Math.sqrt(zz / integral((_, z) => z * z))];
    const termsAt = (y: number, z: number): number[] => [1, y, z, y * y, y * z, z * z];
    this.fibres = Float64Array.from([
      ...points.flatMap(({ y, z, weight }) => [weight, ...termsAt(alongY * y, alongZ * z)]),
      ...[-area, 1, 0, 0, yy / area, 0, zz / area],
    ]);

    const mean = { 0: 1, 3: yy / area, 5: zz / area };
    const [shearY, shearZ] = shear.map((stiffness) => Math.sqrt(stiffness / (mu * area)));
    this.axial = GAUSS_POINTS.map((xi) => along(xi, mean));
    this.means = NODES.map((xi, node) => [
      along(xi, mean),
      ...[0, 1, 2].map((i) => combination([[IN_PLANE + 3 * node + i, 1]])),
      along(xi, { [SHEAR + 1]: shearZ }),
      along(xi, { [SHEAR]: shearY }),
    ]);
    // The twist is (a′ · b − b′ · a) / 2. It takes Saint-Venant's stiffness, as if the section were free to warp.
    const [twist, skew] = [torsion / 4, (mu * yy * zz) / (yy + zz)].map(Math.sqrt);
    this.shears = GAUSS_POINTS.map((xi) => [
      along(xi, { [SHEAR_SLOPE]: Math.sqrt(mu * yy) }),
      along(xi, { [SHEAR_SLOPE + 1]: Math.sqrt(mu * zz) }),
      along(xi, { [SHEAR_SLOPE + 2]: twist, [SHEAR_SLOPE + 3]: -twist }),
      along(xi, { [SHEAR_SLOPE + 2]: skew, [SHEAR_SLOPE + 3]: skew }),
    ]);
  }

  /** Returns the energy, and fills `loads` and `stiffness`. */
  evaluate(strains: Float64Array): number {
    this.loads.fill(0);
    this.stiffness.fill(0);
    let energy = 0;
    for (let node = 0; node < 3; node++) energy += this.addSolid(node, strains);
    for (let point = 0; point < 2; point++) energy += this.addFibres(point, strains) + this.addShears(point, strains);
    return energy;
  }

  private addSolid(node: number, strains: Float64Array): number {
    const means = this.means[node];
    const weight = this.area * NODE_WEIGHTS[node];
    for (let i = 0; i < 6; i++) strain[i] = sumOf(means[i], strains);
    const energy = this.material.solid(stress, moduli, strain);
    for (let i = 0; i < 6; i++) {
      this.addLoad(means[i], weight * stress[i]);
      for (let j = 0; j < 6; j++) this.addStiffness(means[i], means[j], weight * moduli[6 * i + j]);
    }
    return weight * energy;
  }

  private addFibres(point: number, strains: Float64Array): number {
    const { fibres, loads, stiffness, material } = this;
    const first = point * PER_GAUSS_POINT;
    let energy = 0;
    for (let at = 1, fibre = 0; at < fibres.length; at += 1 + TERMS, fibre++) {
      const weight = fibres[at - 1] / 2;
      let stretch = 0;
      for (let i = 0; i < TERMS; i++) stretch += fibres[at + i] * strains[first + i];
      material.fibre(jet, stretch);
      energy += weight * jet[0];
      fibreForces[fibre] = weight * jet[1];
      fibreModuli[fibre] = weight * jet[2];
    }
    for (let i = 0; i < TERMS; i++) {
      loads[first + i] += this.sumOver(fibreForces, i, 0);
      for (let j = 0; j <= i; j++) {
        const at = (first + i) * STRAINS + first + j;
        stiffness[(first + j) * STRAINS + first + i] = stiffness[at] += this.sumOver(fibreModuli, i, j);
      }
    }
    return energy;
  }

  /** Σ value · termᵢ · termⱼ over the fibres. */
  private sumOver(values: Float64Array, i: number, j: number): number {
    const { fibres } = this;
    let sum = 0;
    for (let at = 1, fibre = 0; at < fibres.length; at += 1 + TERMS, fibre++)
      sum += values[fibre] * fibres[at + i] * fibres[at + j];
    return sum;
  }

  private addShears(point: number, strains: Float64Array): number {
    const axial = this.axial[point];
    this.material.shearShare(jet, sumOf(axial, strains));
    let energy = 0;
    for (const shear of this.shears[point]) {
      const value = sumOf(shear, strains);
      energy += (value * value) / 4;
      this.addLoad(shear, (jet[0] * value) / 2);
      this.addStiffness(shear, shear, jet[0] / 2);
      this.addStiffness(shear, axial, (jet[1] * value) / 2);
      this.addStiffness(axial, shear, (jet[1] * value) / 2);
    }
    this.addLoad(axial, jet[1] * energy);
    this.addStiffness(axial, axial, jet[2] * energy);
    return jet[0] * energy;
  }

  private addLoad({ slots, factors }: Combination, load: number): void {
    for (let i = 0; i < slots.length; i++) this.loads[slots[i]] += factors[i] * load;
  }

  private addStiffness(row: Combination, column: Combination, modulus: number): void {
    if (modulus === 0) return;
    for (let i = 0; i < row.slots.length; i++) {
      for (let j = 0; j < column.slots.length; j++)
        this.stiffness[row.slots[i] * STRAINS + column.slots[j]] += modulus * row.factors[i] * column.factors[j];
    }
  }
}

function sumOf({ slots, factors }: Combination, strains: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < slots.length; i++) sum += factors[i] * strains[slots[i]];
  return sum;
}

function combination(terms: readonly (readonly number[])[]): Combination {
  return { slots: Int32Array.from(terms, ([slot]) => slot), factors: Float64Array.from(terms, ([, factor]) => factor) };
}

/** A sum of strains at ξ, on the line through their values at the Gauss points. */
function along(xi: number, factors: Record<number, number>): Combination {
  const second = (xi - GAUSS_POINTS[0]) / (GAUSS_POINTS[1] - GAUSS_POINTS[0]);
  const terms = Object.entries(factors).flatMap(([slot, factor]) => [
    [Number(slot), (1 - second) * factor],
    [Number(slot) + PER_GAUSS_POINT, second * factor],
  ]);
  return combination(terms.filter(([, factor]) => factor !== 0));
}
