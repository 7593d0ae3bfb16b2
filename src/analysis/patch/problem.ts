/** What a patch is found from, whether the wires were given or met in a world, and Hertz's answer to it. */

import { axisRatio, ellipticIntegrals, type GapCurvature } from '../../../contact/enforcement/patch.ts';
import type { Vec3 } from '../../values.ts';

export type Pair = readonly [number, number];

/** One of the bodies that give. A rigid one is left out. */
export interface Elastic {
  readonly name: string;
  /** E / (1 − ν²) */
  readonly modulus: number;
  readonly poissonRatio: number;
  readonly yieldStress?: number;
}

export interface Problem {
  readonly kind: 'point' | 'line';
  readonly force: number;
  readonly gap: GapCurvature;
  readonly majorAxis: Vec3;
  readonly bodies: readonly Elastic[];
  /** The least radius or wall thickness of the two, beside which the patch must be small. */
  readonly size: number;
}

/** E* */
export function jointModulus(bodies: readonly Elastic[]): number {
  return 1 / bodies.reduce((sum, { modulus }) => sum + 1 / modulus, 0);
}

/** The semi-axes of Hertz's ellipse (Johnson 1985, section 4.2). */
export function hertzAxes(gap: GapCurvature, force: number, modulus: number): Pair {
  const ratio = axisRatio(gap);
  const [, defect] = ellipticIntegrals(ratio);
  const major = Math.cbrt((3 * force * defect) / (Math.PI * gap.least * modulus));
  return [major, ratio * major];
}

export function hertzPressure([major, minor]: Pair, force: number): number {
  return (1.5 * force) / (Math.PI * major * minor);
}

/** The gap that has a given curvature across, and whose ellipse has a given major semi-axis, or else is a circle. */
export function gapOfLength(major: number, greatest: number, force: number, modulus: number): GapCurvature {
  // ratio² = reach · (K − D), and K − D only goes from π/4 to 1, so this settles fast.
  const reach = (3 * force) / (Math.PI * greatest * modulus * major ** 3);
  let [ratio, first, defect] = [1, 1, 0];
  for (let i = 0; i < 20; i++) {
    ratio = Math.min(1, Math.sqrt(reach * (first - defect)));
    [first, defect] = ellipticIntegrals(ratio);
  }
  return { least: (greatest * ratio ** 2 * defect) / (first - defect), greatest };
}
