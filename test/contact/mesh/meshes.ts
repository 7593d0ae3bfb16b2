/** Meshes for tests, and the distance to them by brute force. */
export type Point = readonly number[];
export interface MeshShape {
  type: 'mesh';
  positions: number[];
  indices: number[];
}

/** The surface that a function makes of the unit square. Every other triangle is wound the other way. */
export function patch(columns: number, rows: number, at: (u: number, v: number) => Point): MeshShape {
  const mesh: MeshShape = { type: 'mesh', positions: [], indices: [] };
  for (let j = 0; j <= rows; j++) {
    for (let i = 0; i <= columns; i++) {
      const [here, above] = [j * (columns + 1) + i, (j + 1) * (columns + 1) + i];
      mesh.positions.push(...at(i / columns, j / rows));
      if (i < columns && j < rows) mesh.indices.push(here, here + 1, above + 1, here, above, above + 1);
    }
  }
  return mesh;
}

export const terrain = (size: number, cells: number, height: (x: number, z: number) => number): MeshShape =>
  patch(cells, cells, (u, v) => [size * (u - 0.5), height(size * (u - 0.5), size * (v - 0.5)), size * (v - 0.5)]);

const around = (radius: number, turns: number, y: number): Point => [
  radius * Math.cos(2 * Math.PI * turns),
  y,
  radius * Math.sin(2 * Math.PI * turns),
];

/** Half a sphere, with its bottom at the origin. */
export const bowl = (radius: number, rings: number): MeshShape =>
  patch(4 * rings, rings, (u, v) =>
    around(radius * Math.sin((v * Math.PI) / 2), u, radius * (1 - Math.cos((v * Math.PI) / 2))),
  );

export const barrel = (radius: number, length: number, facets: number): MeshShape =>
  patch(facets, 1, (u, v) => around(radius, u, length * (v - 0.5)));

export const torus = (major: number, minor: number, facets: number): MeshShape =>
  patch(2 * facets, facets, (u, v) =>
    around(major + minor * Math.cos(2 * Math.PI * v), u, minor * Math.sin(2 * Math.PI * v)),
  );

/** Each face has vertices of its own. */
export function box(size: Point, cells = 1): MeshShape {
  const mesh: MeshShape = { type: 'mesh', positions: [], indices: [] };
  for (let face = 0; face < 6; face++) {
    const { positions, indices } = patch(cells, cells, (u, v) =>
      size.map((length, axis) => length * ([face % 2, u, v][(axis + face) % 3] - 0.5)),
    );
    mesh.indices.push(...indices.map((index) => index + mesh.positions.length / 3));
    mesh.positions.push(...positions);
  }
  return mesh;
}

const minus = (a: Point, b: Point): Point => a.map((x, i) => x - b[i]);
const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

function toSegment(x: Point, from: Point, to: Point): number {
  const [way, offset] = [minus(to, from), minus(x, from)];
  const share = Math.min(1, Math.max(0, dot(offset, way) / dot(way, way) || 0));
  return Math.hypot(...offset.map((value, i) => value - share * way[i]));
}

/** By the normal equations of each triangle, and its three sides. */
export function distanceToMesh(
  { positions, indices }: { positions: ArrayLike<number>; indices: ArrayLike<number> },
  x: Point,
): number {
  let least = Number.POSITIVE_INFINITY;
  for (let at = 0; at < indices.length; at += 3) {
    const [p, q, r] = [0, 1, 2].map((i) => [0, 1, 2].map((axis) => positions[3 * indices[at + i] + axis]));
    const [u, v, w] = [minus(q, p), minus(r, p), minus(x, p)];
    const determinant = dot(u, u) * dot(v, v) - dot(u, v) ** 2;
    const s = (dot(w, u) * dot(v, v) - dot(w, v) * dot(u, v)) / determinant;
    const t = (dot(w, v) * dot(u, u) - dot(w, u) * dot(u, v)) / determinant;
    if (s >= 0 && t >= 0 && s + t <= 1)
      least = Math.min(least, Math.hypot(...w.map((value, i) => value - s * u[i] - t * v[i])));
    least = Math.min(least, toSegment(x, p, q), toSegment(x, q, r), toSegment(x, r, p));
  }
  return least;
}
