import type { Corner } from '../contour.ts';
import { inscribedRadius } from './inscribed.ts';
import { around, distanceToEdge, midpoint, orientation, spanOf, trueCorners } from './plane.ts';
import { polygonTorsion } from './torsion.ts';

/** A smaller share of a length or of a second moment is put down to round-off, even in single precision. */
const ROUND_OFF = 1e-6;
const MOST_REMEMBERED = 64;

interface Polygon {
  /** From the given y towards the given z, to the nearest principal axis: above −π/4 and at most π/4. */
  readonly principalAngle: number;
  /** Anticlockwise, about the centroid and in the principal axes. */
  readonly corners: readonly Corner[];
  readonly area: number;
  /** About the principal y and z. */
  readonly secondMoments: readonly [number, number];
  readonly torsionConstant: number;
  readonly inscribedRadius: number;
}

const remembered = new Map<string, Polygon>();

/** Those of the points at which the outline turns. */
export function cornersOf(points: readonly Corner[]): Corner[] {
  return trueCorners(points, ROUND_OFF * spanOf(points));
}

/** The ends of the first two edges that cross or touch, other than neighbours. */
export function findCrossing(corners: readonly Corner[]): Corner[] | undefined {
  const tolerance = ROUND_OFF * spanOf(corners);
  const straddles = (a: Corner, b: Corner, c: Corner, d: Corner): boolean =>
    orientation(a, b, c) * orientation(a, b, d) < -((tolerance * tolerance) ** 2);
  const touches = (a: Corner, b: Corner, c: Corner, d: Corner): boolean =>
    Math.min(distanceToEdge(c, a, b), distanceToEdge(d, a, b)) <= tolerance;
  for (let i = 0; i < corners.length; i++) {
    for (let j = i + 2; j < corners.length - (i === 0 ? 1 : 0); j++) {
      const [a, b, c, d] = [corners[i], corners[i + 1], corners[j], around(corners, j + 1)];
      if ((straddles(a, b, c, d) && straddles(c, d, a, b)) || touches(a, b, c, d) || touches(c, d, a, b)) {
        return [a, b, c, d];
      }
    }
  }
}

/** For the points of a simple polygon, in either winding. Many beams of one section cost no more than one. */
export function polygonOf(points: readonly Corner[]): Polygon {
  const key = String(points);
  const polygon = remembered.get(key) ?? measure(cornersOf(points));
  if (remembered.size === MOST_REMEMBERED) remembered.clear();
  remembered.set(key, polygon);
  return polygon;
}

function measure(given: Corner[]): Polygon {
  // Counting from a corner first keeps the digits of an outline that is drawn far from the origin.
  const near = given.map(([y, z]): Corner => [y - given[0][0], z - given[0][1]]);
  const signedArea = integrate(near, () => 1);
  const centroid = [0, 1].map((axis) => integrate(near, (point) => point[axis]) / signedArea);
  const centred = near.map(([y, z]): Corner => [y - centroid[0], z - centroid[1]]);
  if (signedArea < 0) centred.reverse();

  const principalAngle = principalAngleOf(centred);
  const [cos, sin] = [Math.cos(principalAngle), Math.sin(principalAngle)];
  const corners = centred.map(([y, z]): Corner => [cos * y + sin * z, cos * z - sin * y]);
  return {
    principalAngle,
    corners,
    area: Math.abs(signedArea),
    secondMoments: [integrate(corners, ([, z]) => z * z), integrate(corners, ([y]) => y * y)],
    torsionConstant: polygonTorsion(corners),
    inscribedRadius: inscribedRadius(corners),
  };
}

/** tan 2θ = 2 ∫ y z dA / ∫ (y² − z²) dA */
function principalAngleOf(centred: readonly Corner[]): number {
  const yy = integrate(centred, ([y]) => y * y);
  const zz = integrate(centred, ([, z]) => z * z);
  const yz = integrate(centred, ([y, z]) => y * z);
  if (Math.abs(yz) <= ROUND_OFF * Math.sqrt(yy) * Math.sqrt(zz)) return 0;
  // Both axes are equally near, and round-off must not be what chooses.
  const tied = Math.abs(yy - zz) <= ROUND_OFF * Math.abs(yz);
  const angle = Math.atan((2 * yz) / (yy - zz)) / 2;
  return tied && angle < 0 ? angle + Math.PI / 2 : angle;
}

/** ∫ f dA over the triangles from the origin to each edge, by their edges' midpoints. Exact for a quadratic f. */
function integrate(corners: readonly Corner[], f: (point: Corner) => number): number {
  return corners.reduce((sum, a, i) => {
    const b = around(corners, i + 1);
    const origin: Corner = [0, 0];
    return (
      sum + (orientation(origin, a, b) * (f(midpoint(origin, a)) + f(midpoint(a, b)) + f(midpoint(b, origin)))) / 6
    );
  }, 0);
}
