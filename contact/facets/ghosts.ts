/** Facets may face each other and overlap without being what touches: two bodies that overlap do so on every side. */
import { cross, dot, norm, normalize, subtract, type Vector, vector } from '../../math/vector.ts';
import type { Pairing } from '../pairing.ts';
import type { Facet } from './facet.ts';
import { LEAST_FACING, type Overlap } from './overlap.ts';
import type { Spring } from './spring.ts';

/** Between faces at 60°, a true spring has a way out that is 0.58 of its length. */
const SHORT_WAY_OUT = 0.25;
/** Sines: of the least angle at which beams count as crossing, and of the most by which a flank leans. */
const CROSSING = 0.1;
const UPRIGHT = 0.3;

const normalA = vector();
const normalB = vector();
const apart = vector();
const between = vector();
const scratch = vector();

/**
 * Whether two other faces overlap by much less than a spring is pressed, or not at all, and so show the way out.
 * That tells the far faces of thin strips, and the sides of stacked bars.
 */
export function isGhost(spring: Spring, overlap: Overlap): boolean {
  const { a, b } = spring;
  const depth = -spring.gap();
  if (depth <= 0 || !overlap.b) return false;
  let leastInB = Number.POSITIVE_INFINITY;
  for (const ofB of overlap.b.face.bounds) leastInB = Math.min(leastInB, b.depthOf(a, ofB));
  for (const ofA of overlap.a.face.bounds) {
    const inA = a.depthOf(b, ofA);
    if (inA + leastInB >= SHORT_WAY_OUT * depth) continue;
    a.normalOf(normalA, ofA);
    for (const ofB of overlap.b.face.bounds) {
      const facing = -dot(normalA, b.normalOf(normalB, ofB)) > LEAST_FACING;
      if (facing && inA + b.depthOf(a, ofB) < SHORT_WAY_OUT * depth) return true;
    }
  }
  return false;
}

/**
 * Beams that cross touch only with the sides that they turn to each other. Returns whether two sides are their
 * flanks, or their far sides, which meet in short springs at the rim of a deep overlap.
 */
export function areTurnedAway(a: Facet, b: Facet, { thickness, farthestReach }: Pairing): boolean {
  if (a.face.end !== 0 || b.face.end !== 0) return false;
  if (norm(cross(apart, a.axis, b.axis)) < CROSSING * norm(a.axis) * norm(b.axis)) return false;
  normalize(apart, apart);
  const lean = dot(apart, normalize(scratch, subtract(scratch, b.normal, a.normal)));
  if (Math.abs(lean) < UPRIGHT) {
    const overlap = Math.min(
      reachOf(a, apart, 1) + reachOf(b, apart, -1),
      reachOf(a, apart, -1) + reachOf(b, apart, 1),
    );
    return overlap < thickness;
  }
  subtract(between, a.piece.ends[0].position, b.piece.ends[0].position);
  return (
    lean * dot(apart, between) < 0 &&
    a.face.outermost &&
    b.face.outermost &&
    crossesNear(a, b, farthestReach) &&
    crossesNear(b, a, farthestReach)
  );
}

/** Whether the other's centreline passes this one's near its piece, and not beyond the beam's end. */
function crossesNear({ piece, axis }: Facet, other: Facet, near: number): boolean {
  const { strand, element, ends, intervals } = piece;
  const length = strand.lengthOf(element) / intervals;
  subtract(between, other.piece.ends[0].position, ends[0].position);
  cross(scratch, other.axis, apart);
  const along = (length * dot(between, scratch)) / dot(axis, scratch);
  const s = strand.arcLength(element, ends[0].xi) + along;
  return along > -near && along < length + near && s > 0 && s < strand.length;
}

function reachOf({ points, count }: Facet, direction: Vector, sign: number): number {
  let furthest = Number.NEGATIVE_INFINITY;
  for (let i = 0; i < count; i++) furthest = Math.max(furthest, sign * dot(direction, points[i]));
  return furthest;
}
