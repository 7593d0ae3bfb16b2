/** From checked options to how a beam yields. */

import { contourOf } from '../../beams/contour.ts';
import type { Material } from '../../beams/materials.ts';
import { fibresOf, STRETCH_ONLY } from '../../beams/plastic/fibres.ts';
import { LEAST_HARDENING, type Plasticity } from '../../beams/plastic/section.ts';
import { invalid, overLimit } from '../errors.ts';
import type { ParsedBeam } from '../schemas.ts';

/** An element's history takes up to 8 kB, and a step keeps copies of it. */
const MAX_ELEMENTS = 20_000;
/** Beyond these, yield is lost in the round-off of the strains, or the numbers of the return mapping overflow. */
const LEAST_STRAIN = 1e-9;
const MOST_HARDENING = 1e6;

/** `modulus` is EA / A. */
export function plasticityOf(
  options: ParsedBeam,
  modulus: number,
  elements: number,
  object: string,
): Plasticity | undefined {
  const { yieldStress, hardening, poissonRatio }: Material = options.material;
  if (yieldStress === undefined) {
    if (hardening === undefined) return undefined;
    throw invalid(object, 'material.hardening', hardening, 'it acts only past yield, so give a yieldStress as well');
  }
  const isCable = options.model === 'cable';
  if (isCable && options.stiffness?.bending === undefined) {
    const remedy = `a 'cable' has no twist, so it cannot keep a bend: use model 'kirchhoff' or 'se3', or addRope for a rope that yields in stretch alone`;
    throw invalid(object, 'material.yieldStress', yieldStress, remedy);
  }
  if (!(yieldStress >= LEAST_STRAIN * modulus && yieldStress <= modulus)) {
    const remedy = `use the units of Young's modulus, ${modulus.toPrecision(3)}, and from ${LEAST_STRAIN} to 1 times as much`;
    throw invalid(object, 'material.yieldStress', yieldStress, remedy);
  }
  if (hardening && hardening > MOST_HARDENING * modulus)
    throw invalid(object, 'material.hardening', hardening, `use at most ${MOST_HARDENING} times Young's modulus`);
  if (elements > MAX_ELEMENTS)
    throw overLimit(object, 'elements', elements, `use at most ${MAX_ELEMENTS} for a beam with a yieldStress`);
  return {
    yieldStress,
    yieldStrain: yieldStress / modulus,
    hardening: Math.max((hardening ?? 0) / modulus, LEAST_HARDENING),
    shearRatio: 1.5 / (1 + poissonRatio),
    fibres: isCable ? STRETCH_ONLY : fibresOf(contourOf(options.section)),
  };
}
