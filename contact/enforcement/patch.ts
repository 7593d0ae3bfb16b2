/** The stiffness of a contact point from the shapes of the two surfaces. */
import { dot } from '../../math/vector.ts';
import { Kind } from '../constraint.ts';
import type { ContactPoint } from '../point.ts';

/** A patch longer than this many widths is line contact, for which the point laws have no limit. */
const MOST_ELONGATED = 1e3;
/** A sharp edge counts as rounded to this share of the beam's radius. */
const EDGE_RADIUS = 0.1;

const curvatures = new Float64Array(3);

/** The principal curvatures of the gap between two surfaces: gap = (least x² + greatest y²) / 2. */
export interface GapCurvature {
  least: number;
  greatest: number;
}

export function gapCurvature(point: ContactPoint, kind: Kind): GapCurvature {
  const { pairing, first, second, distance } = point;
  let [xx, xy, yy] = [0, 0, 0];
  const addBeam = (tangent: Float64Array, radius: number, isEnd: boolean): void => {
    const [x, y] = [dot(tangent, first), dot(tangent, second)];
    const flat = isEnd ? 0 : 1 / (x * x + y * y);
    xx += (1 - flat * x * x) / radius;
    xy -= (flat * x * y) / radius;
    yy += (1 - flat * y * y) / radius;
  };
  if (point.rule?.addCurvatures) {
    point.rule.addCurvatures(curvatures.fill(0), point, EDGE_RADIUS * pairing.thickness);
    [xx, xy, yy] = curvatures;
  } else if (pairing.beamB && !point.rule?.byDistance) {
    addBeam(point.a.tangent, pairing.radiusA, kind === Kind.onA);
    addBeam(point.b.tangent, pairing.radiusB, kind === Kind.onB || point.slideBB === 0);
  } else {
    addBeam(point.a.tangent, pairing.radiusA, kind === Kind.onA);
    const atSurface = (bend: number): number =>
      bend / Math.max(1 - bend * distance, EDGE_RADIUS * pairing.a.radius * bend);
    xx += atSurface(point.bendFirst);
    yy += atSurface(point.bendSecond);
  }
  const greatest = (xx + yy) / 2 + Math.sqrt(((xx - yy) / 2) ** 2 + xy * xy);
  return { least: Math.max(xx + yy - greatest, greatest / MOST_ELONGATED), greatest };
}

/** K(e) and (K − E) / e² for an ellipse with the given ratio of axes, by the arithmetic-geometric mean. */
export function ellipticIntegrals(ratio: number): [number, number] {
  const squared = 1 - ratio * ratio;
  let [mean, geometric, defect, weight] = [1, ratio, 0.5, 1];
  for (; mean - geometric > 1e-9; weight *= 2) {
    defect += (weight * ((mean - geometric) / 2) ** 2) / squared;
    [mean, geometric] = [(mean + geometric) / 2, Math.sqrt(mean * geometric)];
  }
  const first = Math.PI / (mean + geometric);
  return [first, first * defect];
}

/** Of Hertz's ellipse, minor over major. It solves greatest / least = (K − D) / (ratio² D), with D = (K − E) / e². */
export function axisRatio({ least, greatest }: GapCurvature): number {
  let ratio = (least / greatest) ** (2 / 3);
  for (let i = 0, last = 0; i < 50 && Math.abs(ratio - last) > 1e-13; i++) {
    const [first, defect] = ellipticIntegrals(ratio);
    last = ratio;
    ratio = Math.min(1, Math.sqrt((least / greatest) * (first / defect - 1)));
  }
  return ratio;
}

/** k in F = k δ^(3/2), for an elliptical patch (Hertz 1882; Johnson 1985, section 4.2). */
export function hertzStiffness(gap: GapCurvature, modulus: number): number {
  const [first, defect] = ellipticIntegrals(axisRatio(gap));
  // a³ = 3 F D / (π least E*) and δ = 3 F K / (2 π a E*)
  return ((2 * Math.PI * modulus) / 3) * Math.sqrt((2 * defect) / (gap.least * first ** 3));
}

/** k in F = k δ², for a bed of independent springs (Johnson 1985, section 4.3). */
export function winklerStiffness({ least, greatest }: GapCurvature, foundation: number): number {
  return (Math.PI * foundation) / Math.sqrt(least * greatest);
}
