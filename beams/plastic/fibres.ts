/** A section as fibres, each of which has an axial strain and a torsional shear. */

import type { Contour, Corner } from '../contour.ts';
import { spanOf } from '../polygon/plane.ts';
import { shearSamples } from '../polygon/torsion.ts';

/** A piece of a section: its area, its shear for a unit rate of twist, and its place. */
type Fibre = readonly [area: number, shear: number, y: number, z: number];

/** The one fibre of a rope that yields in stretch alone. */
export const STRETCH_ONLY: Float64Array = Float64Array.of(1, 0, 0, 0);

/** Half of Lobatto's seven points on −1 to 1, with their weights. They take in the surface, where yielding starts. */
const LOBATTO = [
  [1, 1 / 21],
  [0.830223896278567, 0.276826047361566],
  [0.468848793470714, 0.431745381209863],
  [0, 256 / 525],
];
/** The fibres around a quarter of an oval's surface. */
const AROUND = 6;
/** A polygon has so many fibres, which are gathered from about so many samples. */
const FIBRES = 160;
const SAMPLES = 8000;
/** Corners this near, as a share of the span, are mirror images. */
const MIRRORED = 1e-6;
const MOST_REMEMBERED = 64;

/** Many beams of one section cost no more than one. */
const remembered = new Map<string, Fibre[]>();

/**
 * [fibres][4] the share of the area, and the levers by which twist and bending about y and z strain the fibre. The
 * levers are orthonormal over the area, so that elastic fibres give back the section's stiffnesses exactly.
 */
export function fibresOf(contour: Contour): Float64Array {
  const fibres = contour.kind === 'oval' ? ovalFibres(contour.semiAxes, contour.wall) : polygonFibres(contour.corners);
  const area = fibres.reduce((sum, [area]) => sum + area, 0);
  const shares = fibres.map((fibre) => fibre[0] / area);
  const mean = (a: number[], b: number[]): number => shares.reduce((sum, share, i) => sum + share * a[i] * b[i], 0);
  const unit = (levers: number[]): number[] => {
    const size = Math.sqrt(mean(levers, levers));
    return levers.map((lever) => lever / size);
  };
  const [twist, y, z] = [1, 2, 3].map((k) => unit(fibres.map((fibre) => fibre[k])));
  const skew = mean(y, z);
  const aboutZ = unit(y.map((lever, i) => skew * z[i] - lever));
  return Float64Array.from(shares.flatMap((share, i) => [share, twist[i], z[i], aboutZ[i]]));
}

/**
 * Rings, every other one turned by half a fibre. A solid ellipse has Saint-Venant's shear. In a tube each ring has
 * Bredt's, which goes as its enclosed area over its perimeter.
 */
function ovalFibres([a, b]: Corner, wall = Infinity): Fibre[] {
  const hollow = wall < Math.min(a, b);
  const rings = [...LOBATTO, ...LOBATTO.slice(0, -1).map(([x, weight]) => [-x, weight])];
  return rings.flatMap(([x, weight], ring) => {
    const depth = (1 - x) / 2;
    const [p, q] = hollow ? [a - depth * wall, b - depth * wall] : [a - depth * a, b - depth * b];
    const count = 4 * Math.ceil(AROUND * Math.max(p / a, q / b));
    return Array.from({ length: count }, (_, i): Fibre => {
      const angle = (2 * Math.PI * (i + (ring % 2) / 2)) / count;
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      const area = hollow ? p * sin * sin + q * cos * cos : 1 - depth;
      const shear = hollow ? (p * q) / (p + q) : Math.hypot(q * cos, p * sin);
      return [(weight * area) / count, shear, p * cos, q * sin];
    });
  });
}

/** Gathers samples that strain alike. Where the outline is symmetric, so are the fibres, or it would bend askew. */
function polygonFibres(corners: readonly Corner[]): Fibre[] {
  const known = remembered.get(String(corners));
  if (known) return known;
  const tolerance = MIRRORED * spanOf(corners);
  const [ys, zs] = [-1, 1].map((sign) => {
    const hasImage = ([y, z]: Corner): boolean =>
      corners.some((other) => Math.hypot(other[0] - sign * y, other[1] + sign * z) <= tolerance);
    return corners.every(hasImage) ? [1, -1] : [1];
  });
  const fold = (x: number, signs: number[]): number => (signs.length > 1 ? Math.abs(x) : x);
  const samples = shearSamples(corners, SAMPLES).map(
    ([area, shear, y, z]): Fibre => [area, shear, fold(y, ys), fold(z, zs)],
  );
  const fibres = gather(samples, FIBRES / ys.length / zs.length).flatMap(([area, shear, y, z]) =>
    ys.flatMap((i) => zs.map((j): Fibre => [area, shear, i * y, j * z])),
  );
  if (remembered.size === MOST_REMEMBERED) remembered.clear();
  remembered.set(String(corners), fibres);
  return fibres;
}

/** Splits the group with the most variance at its mean, again and again, and returns the groups' means. */
function gather(samples: Fibre[], count: number): Fibre[] {
  const integral = (group: Fibre[], f: (sample: Fibre) => number): number =>
    group.reduce((sum, sample) => sum + sample[0] * f(sample), 0);
  const squares = [1, 2, 3].map((k) => integral(samples, (sample) => sample[k] ** 2));
  const measure = (group: Fibre[]): { group: Fibre[]; mean: Fibre; variance: number; axis: number } => {
    const area = integral(group, () => 1);
    const means = [1, 2, 3].map((k) => integral(group, (sample) => sample[k]) / area);
    const variances = means.map((mean, k) => integral(group, (sample) => (sample[k + 1] - mean) ** 2) / squares[k]);
    const variance = Math.max(...variances);
    return { group, mean: [area, means[0], means[1], means[2]], variance, axis: 1 + variances.indexOf(variance) };
  };
  const groups = [measure(samples)];
  while (groups.length < count) {
    const [{ group, mean, axis }] = groups.sort((a, b) => b.variance - a.variance).splice(0, 1);
    for (const below of [true, false]) groups.push(measure(group.filter((x) => x[axis] < mean[axis] === below)));
  }
  return groups.map(({ mean }) => mean);
}
