/**
 * Which meetings of two convex shapes are true contacts. Their gap along a direction, G(n), is that between their
 * supporting planes. It is greatest along the shortest way out, and a true contact has a normal that is nearly as good.
 */
import { rotate, unrotate } from '../../math/so3.ts';
import { dot, scale, type Vector, vector } from '../../math/vector.ts';
import type { ConstraintList } from '../constraint-list.ts';
import type { Pairing } from '../pairing.ts';
import type { Solid } from '../parts/solid.ts';
import type { ContactPoint } from '../point.ts';
import { CHAMFER, HARMLESS } from './validity.ts';

/** In radii of the smaller shape: how far G may fall short along the normal of a point that is yet to land. */
const ASKEW = 0.5;
/** A point may seem deeper than the shapes overlap by this share, since its normal is not quite the best. */
const OBLIQUE = 0.1;
/** Directions with a cosine below this are different ways out. */
const ANOTHER_WAY = Math.SQRT1_2;

/** The normals of a box's faces, and of a cylinder's ends. */
const FACES: Partial<Record<string, readonly Vector[]>> = {
  box: [vector(1, 0, 0), vector(0, 1, 0), vector(0, 0, 1)],
  cylinder: [vector(0, 1, 0)],
};

/** The faces' normals, each turned to point from b to a, and G along them. */
const ways = Array.from({ length: 6 }, () => vector());
const gaps = new Float64Array(ways.length);
const local = vector();
const farthest = vector();
const back = vector();

/** Whether both sides are convex shapes with an end. */
export function isConvexPair({ a, b, beamB }: Pairing): boolean {
  if (!a.rigid || beamB) return a.rigid && beamB?.rigid === true;
  const { type } = (b as Solid).shape.spec;
  return type !== 'plane' && type !== 'mesh';
}

/** Takes the false contacts out of a convex pair's constraints, which start at `first` in the list. */
export function dropGhosts(list: ConstraintList, first: number, pairing: Pairing): void {
  if (list.count === first) return;
  const { thickness, beamB } = pairing;
  const a = pairing.a.body?.place() as Solid;
  const b = beamB?.body?.place() ?? (pairing.b as Solid);
  const count = addFaces(addFaces(0, a, a, b), b, a, b);
  let best = Number.NEGATIVE_INFINITY;
  for (let k = 0; k < count; k++) best = Math.max(best, gaps[k]);
  for (let i = first; i < list.count; i++) best = Math.max(best, gapAlong(list.items[i].lead.normal, a, b));
  const overlap = Math.max(0, -best);
  const askew = ASKEW * Math.min(pairing.a.radius, (beamB ?? pairing.a).radius);
  for (let i = list.count - 1; i >= first; i--) {
    const { lead } = list.items[i];
    if (
      -lead.gap > (1 + OBLIQUE) * overlap + HARMLESS * thickness ||
      -gapAlong(lead.normal, a, b) > overlap + askew ||
      slipsPast(lead, count)
    )
      list.remove(i);
  }
}

/** A shape that slides along a face at its very height must not catch on its edge. */
function slipsPast({ normal, pairing }: ContactPoint, count: number): boolean {
  for (let k = 0; k < count; k++) {
    if (gaps[k] > -CHAMFER * pairing.thickness && dot(ways[k], normal) < ANOTHER_WAY) return true;
  }
  return false;
}

function addFaces(from: number, owner: Solid, a: Solid, b: Solid): number {
  let count = from;
  for (const normal of FACES[owner.shape.spec.type] ?? []) {
    const way = rotate(ways[count], owner.current.rotation, normal);
    if (dot(way, a.current.position) < dot(way, b.current.position)) scale(way, way, -1);
    gaps[count++] = gapAlong(way, a, b);
  }
  return count;
}

function gapAlong(normal: Vector, a: Solid, b: Solid): number {
  return -reachAlong(scale(back, normal, -1), a) - reachAlong(normal, b);
}

function reachAlong(direction: Vector, { shape, current }: Solid): number {
  unrotate(local, current.rotation, direction);
  return dot(direction, current.position) + dot(local, shape.farthest(farthest, local)) + shape.rounding;
}
