import type { Corner } from './contour.ts';
import { polygonOf } from './polygon/polygon.ts';

/** A cross-section. Local x runs along the beam; `height` and `semiAxes[0]` lie along local y. */
export type Section =
  | { readonly shape: 'circle'; readonly radius: number; readonly innerRadius?: number }
  | { readonly shape: 'ellipse'; readonly semiAxes: readonly [number, number]; readonly wall?: number }
  | { readonly shape: 'rectangle'; readonly width: number; readonly height: number }
  | { readonly shape: 'polygon'; readonly points: readonly Corner[] };

/** In the principal axes. */
interface SectionProperties {
  readonly area: number;
  /** About y and about z: ∫ z² dA and ∫ y² dA. */
  readonly secondMoments: readonly [number, number];
  /** Saint-Venant's J. */
  readonly torsionConstant: number;
  /** The k of k G A, along y and along z (Cowper 1966). */
  readonly shearCoefficients: readonly [number, number];
}

export function sectionProperties(section: Section, poissonRatio: number): SectionProperties {
  // Cowper's coefficient for a flat ellipse turns negative with the Poisson ratio.
  const nu = Math.max(poissonRatio, 0);
  switch (section.shape) {
    case 'circle':
      return ellipse(section.radius, section.radius, section.radius - (section.innerRadius ?? 0), nu);
    case 'ellipse':
      return ellipse(...section.semiAxes, section.wall ?? Infinity, nu);
    case 'rectangle':
      return rectangle(section.height, section.width, nu);
    case 'polygon':
      return { ...polygonOf(section.points), shearCoefficients: rectangleShear(nu) };
  }
}

/** The turn about x from the section's given y and z to its principal axes. */
export function principalAngle(section: Section): number {
  return section.shape === 'polygon' ? polygonOf(section.points).principalAngle : 0;
}

/** The radius of the largest circle that fits anywhere in the outline: the thickness by which gaps are judged. */
export function contactRadius(section: Section): number {
  switch (section.shape) {
    case 'circle':
      return section.radius;
    case 'ellipse':
      return Math.min(...section.semiAxes);
    case 'rectangle':
      return Math.min(section.width, section.height) / 2;
    case 'polygon':
      return polygonOf(section.points).inscribedRadius;
  }
}

export function isRound(section: Section): boolean {
  return section.shape === 'circle' || (section.shape === 'ellipse' && section.semiAxes[0] === section.semiAxes[1]);
}

/** Semi-axes a along y and b along z, around a bore with semi-axes a − wall and b − wall. */
function ellipse(a: number, b: number, wall: number, nu: number): SectionProperties {
  const hollow = wall < Math.min(a, b);
  const [boreA, boreB] = hollow ? [a - wall, b - wall] : [0, 0];
  // Exact for a round tube; an elliptical one is taken to lose the same share as a round one.
  const hollowing = tubeShear((boreA * boreB) / (a * b), nu) / tubeShear(0, nu);
  return {
    area: Math.PI * (a * b - boreA * boreB),
    secondMoments: [
      (Math.PI / 4) * (a * b ** 3 - boreA * boreB ** 3),
      (Math.PI / 4) * (a ** 3 * b - boreA ** 3 * boreB),
    ],
    torsionConstant: hollow ? nestedTubeTorsion(a, b, wall) : (Math.PI * (a * b) ** 3) / (a * a + b * b),
    shearCoefficients: [hollowing * ellipseShear(a, b, nu), hollowing * ellipseShear(b, a, nu)],
  };
}

/**
 * Bredt's 4 A² / ∮ ds/t, which for an ellipse is 2π (ab)² dt / (a + b − √ab), summed through the wall by
 * Simpson's rule. Exact for circles and thin walls; up to 6% low for a nearly solid 2:1 ellipse.
 */
function nestedTubeTorsion(a: number, b: number, wall: number): number {
  const layers = 16;
  let sum = 0;
  for (let i = 0; i <= layers; i++) {
    const depth = (wall * i) / layers;
    const product = (a - depth) * (b - depth);
    const weight = i === 0 || i === layers ? 1 : 2 + 2 * (i % 2);
    sum += (weight * product ** 2) / (a + b - 2 * depth - Math.sqrt(product));
  }
  return (2 * Math.PI * sum * wall) / (3 * layers);
}

/** `bore` is (inner radius / radius)². */
function tubeShear(bore: number, nu: number): number {
  return (6 * (1 + nu) * (1 + bore) ** 2) / ((7 + 6 * nu) * (1 + bore) ** 2 + (20 + 12 * nu) * bore);
}

function ellipseShear(along: number, across: number, nu: number): number {
  const ratio = (across / along) ** 2;
  return (12 * (1 + nu) * (3 + ratio)) / (40 + 37 * nu + (16 + 10 * nu) * ratio + nu * ratio ** 2);
}

function rectangle(height: number, width: number, nu: number): SectionProperties {
  const area = height * width;
  return {
    area,
    secondMoments: [(area * width ** 2) / 12, (area * height ** 2) / 12],
    torsionConstant: rectangleTorsion(Math.max(height, width), Math.min(height, width)),
    shearCoefficients: rectangleShear(nu),
  };
}

/** It does not depend on the rectangle's proportions, and stands in for every polygon's. */
function rectangleShear(nu: number): [number, number] {
  const shear = (10 * (1 + nu)) / (12 + 11 * nu);
  return [shear, shear];
}

/** Saint-Venant's series, J = l t³/3 · (1 − 192 t/(π⁵ l) Σ tanh(nπl/2t)/n⁵) over odd n, to about 1e-10. */
function rectangleTorsion(long: number, thin: number): number {
  let series = 0;
  for (let n = 199; n > 0; n -= 2) series += Math.tanh((n * Math.PI * long) / (2 * thin)) / n ** 5;
  return ((long * thin ** 3) / 3) * (1 - (192 * thin * series) / (Math.PI ** 5 * long));
}
