import type { BeamSpec } from '../model.ts';

/** ∫ Nᵢ Nⱼ dξ and ∫ Nᵢ′ Nⱼ′ dξ for the Hermite polynomials. */
const LINE = [156, 22, 54, -13, 22, 4, 13, -3, 54, 13, 156, -22, -13, -3, -22, 4].map((entry) => entry / 420);
const TILT = [36, 3, -36, 3, 3, 4, -3, -1, -36, -3, 36, -3, 3, -1, -3, 4].map((entry) => entry / 30);

/**
 * A slender beam leaves out the inertia of its sections' tilting. In a stub that a cut leaves, that outweighs the
 * centreline's, and without it the least friction would set the stub spinning.
 */
export function massShares(spec: BeamSpec): readonly number[] {
  const { knots, lineDensity, rotaryInertia, restStrains } = spec;
  const elements = knots.length - 1;
  const gyration = (rotaryInertia[1] + rotaryInertia[2]) / (2 * lineDensity * knots[elements] ** 2);
  const isStub = restStrains !== undefined && gyration > 1 / 12;
  return isStub ? LINE.map((share, i) => share + gyration * elements ** 2 * TILT[i]) : LINE;
}
