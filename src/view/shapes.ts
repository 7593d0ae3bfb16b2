/** Bodies and obstacles as triangles, in their own axes. */

import type { MeshSpec, ShapeSpec } from '../../contact/geometry/shapes.ts';
import {
  addScaled,
  cross,
  dot,
  norm,
  normalize,
  perpendicular,
  read,
  scale,
  subtract,
  type Vector,
  vector,
} from '../../math/vector.ts';
import { TriangleList, type Triangles } from './triangles.ts';

export type Shape = ShapeSpec | MeshSpec;

export interface Ball {
  readonly centre: readonly [number, number, number];
  readonly radius: number;
}

/** A point of a profile that is turned about y, and its normal. */
type Turned = readonly [radius: number, y: number, outward: number, upward: number];

const SIDES = 48;
/** Rows of faces from the equator of a ball to its pole. */
const LATITUDES = 12;

/** A plane has no end, so it is drawn as the square that lies under `stage`, a ball in the shape's own axes. */
export function trianglesOf(shape: Shape, stage: Ball): Triangles {
  const list = new TriangleList();
  switch (shape.type) {
    case 'plane': {
      const { normal, point } = shape;
      const centre = vector(...stage.centre);
      addScaled(centre, centre, normal, dot(subtract(vector(), point, centre), normal));
      const across = scale(vector(), perpendicular(vector(), normal), stage.radius);
      addRectangle(list, centre, across, cross(vector(), normal, across));
      break;
    }
    case 'box':
      for (let axis = 0; axis < 3; axis++) {
        const [out, u, v] = [0, 1, 2].map((i) => shape.size.map((size, j) => (j === (axis + i) % 3 ? size / 2 : 0)));
        addRectangle(list, out, u, v);
        addRectangle(list, scale(out, out, -1), v, u);
      }
      break;
    case 'sphere':
      addTurned(list, [...quarter(shape.radius, 0, -1), ...quarter(shape.radius, 0, 1).slice(1)]);
      break;
    case 'capsule':
      addTurned(
        list,
        [-1, 1].flatMap((way) => quarter(shape.radius, shape.length / 2, way)),
      );
      break;
    case 'cylinder': {
      const [radius, y] = [shape.radius, shape.length / 2];
      const addBand = (...profile: Turned[]): void => addTurned(list, profile);
      addBand([0, -y, 0, -1], [radius, -y, 0, -1]);
      addBand([radius, -y, 1, 0], [radius, y, 1, 0]);
      addBand([radius, y, 0, 1], [0, y, 0, 1]);
      break;
    }
    case 'mesh':
      addFacets(list, shape);
  }
  return list.finish();
}

/** From its centre and half of each side. It faces u × v. */
function addRectangle(list: TriangleList, centre: Vector, u: Vector, v: Vector): void {
  const normal = normalize(vector(), cross(vector(), u, v));
  const corner = (i: number, j: number): number =>
    list.vertex(addScaled(vector(), addScaled(vector(), centre, u, i), v, j), normal);
  list.quad(corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1));
}

/** The rising profile of a half ball that lies `offset` up or down from the origin. */
function quarter(radius: number, offset: number, way: number): Turned[] {
  return Array.from({ length: LATITUDES + 1 }, (_, i) => {
    const latitude = (Math.PI / 2) * (i / LATITUDES - (way < 0 ? 1 : 0));
    const [cos, sin] = [Math.cos(latitude), Math.sin(latitude)];
    return [radius * cos, way * offset + radius * sin, cos, sin];
  });
}

function addTurned(list: TriangleList, profile: readonly Turned[]): void {
  for (const [row, [radius, y, outward, upward]] of profile.entries()) {
    const first = list.vertices;
    for (let side = 0; side < SIDES; side++) {
      const [sin, cos] = [Math.sin((2 * Math.PI * side) / SIDES), Math.cos((2 * Math.PI * side) / SIDES)];
      const here = list.vertex([radius * sin, y, radius * cos], [outward * sin, upward, outward * cos]);
      const next = first + ((side + 1) % SIDES);
      if (row > 0) list.quad(here - SIDES, next - SIDES, next, here);
    }
  }
}

/** Flat, as contact sees them. Those without area are left out. */
function addFacets(list: TriangleList, { positions, indices }: MeshSpec): void {
  const [a, b, c, normal, side] = Array.from({ length: 5 }, () => vector());
  for (let i = 0; i < indices.length; i += 3) {
    read(a, positions, 3 * indices[i]);
    read(b, positions, 3 * indices[i + 1]);
    read(c, positions, 3 * indices[i + 2]);
    if (norm(cross(normal, subtract(normal, b, a), subtract(side, c, a))) === 0) continue;
    normalize(normal, normal);
    list.triangle(list.vertex(a, normal), list.vertex(b, normal), list.vertex(c, normal));
  }
}
