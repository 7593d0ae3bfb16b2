/** Makes one surface of a list of triangles, whose corners may come as many copies. */
import { cross, norm, read, subtract, vector } from '../../math/vector.ts';

export interface Triangles {
  /** [vertices][3] */
  readonly positions: Float64Array;
  /** [triangles][3] */
  readonly indices: Uint32Array;
}

/** Vertices are told apart to this share of the mesh's size. */
const RESOLUTION = 1e-8;
/** Shifts the grid, so that round numbers do not lie on the borders of its cells. */
export const OFF_GRID = 0.382;
/** In cells: a triangle that is narrower than this could lose its area by welding. */
const SLIVER = 4;

const corners = [vector(), vector(), vector()];
const sides = [vector(), vector(), vector()];
const area = vector();

/** Stirs a whole number into a hash. */
export function stir(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ value, 0x9e3779b1);
  return (mixed ^ (mixed >>> 15)) >>> 0;
}

/** The width of a cell of the grid on which vertices are welded. */
export function cellOf({ positions, indices }: Triangles): number {
  let size = 0;
  for (let i = 0; i < indices.length; i++) {
    for (let axis = 0; axis < 3; axis++)
      size = Math.max(size, Math.abs(positions[3 * indices[i] + axis] - positions[3 * indices[0] + axis]));
  }
  return RESOLUTION * size;
}

export function hasArea({ positions, indices }: Triangles, triangle: number, cell: number): boolean {
  let longest = 0;
  for (let i = 0; i < 3; i++) read(corners[i], positions, 3 * indices[3 * triangle + i]);
  for (let i = 0; i < 3; i++) longest = Math.max(longest, norm(subtract(sides[i], corners[(i + 1) % 3], corners[i])));
  return norm(cross(area, sides[0], sides[1])) > SLIVER * cell * longest;
}

/** The indices of the triangles that have an area. All corners at one place get the index of the first. */
export function weld(triangles: Triangles): Uint32Array {
  const { positions, indices } = triangles;
  const cell = cellOf(triangles);
  const onGrid = (vertex: number, axis: number): number => Math.floor(positions[3 * vertex + axis] / cell + OFF_GRID);
  const coincide = (one: number, other: number): boolean =>
    onGrid(one, 0) === onGrid(other, 0) && onGrid(one, 1) === onGrid(other, 1) && onGrid(one, 2) === onGrid(other, 2);
  const table = new Int32Array(2 * Math.min(indices.length, positions.length / 3) + 1).fill(-1);
  const welded = new Uint32Array(indices.length);
  let count = 0;
  for (let triangle = 0; triangle < indices.length / 3; triangle++) {
    if (!hasArea(triangles, triangle, cell)) continue;
    for (let i = 0; i < 3; i++) {
      const vertex = indices[3 * triangle + i];
      let slot = stir(stir(stir(0, onGrid(vertex, 0)), onGrid(vertex, 1)), onGrid(vertex, 2)) % table.length;
      while (table[slot] >= 0 && !coincide(table[slot], vertex)) slot = (slot + 1) % table.length;
      if (table[slot] < 0) table[slot] = vertex;
      welded[count++] = table[slot];
    }
  }
  return welded.slice(0, count);
}
