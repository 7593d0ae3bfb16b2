/** A surface to draw. Triangles run anticlockwise as seen from outside. */
export interface Triangles {
  /** [vertices][3] each. Where a surface has an edge, each side has its own vertices. */
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  /** [triangles][3] */
  readonly indices: Uint32Array;
}

export type Floats = Float32Array | Float64Array;

/** The numbers in a pose: x, y, z, and then a unit quaternion x, y, z, w. */
export const POSE = 7;
/** The numbers of a deformed section, in the axes of its pose: the symmetric stretch's yy, zz and yz. */
export const STRETCH = 3;

/** Collects a surface, vertex by vertex. */
export class TriangleList {
  readonly #positions: number[] = [];
  readonly #normals: number[] = [];
  readonly #indices: number[] = [];

  get vertices(): number {
    return this.#positions.length / 3;
  }

  /** Returns its index. */
  vertex(position: ArrayLike<number>, normal: ArrayLike<number>): number {
    this.#positions.push(position[0], position[1], position[2]);
    this.#normals.push(normal[0], normal[1], normal[2]);
    return this.vertices - 1;
  }

  triangle(a: number, b: number, c: number): void {
    this.#indices.push(a, b, c);
  }

  quad(a: number, b: number, c: number, d: number): void {
    this.#indices.push(a, b, c, a, c, d);
  }

  finish(): Triangles {
    return {
      positions: Float32Array.from(this.#positions),
      normals: Float32Array.from(this.#normals),
      indices: Uint32Array.from(this.#indices),
    };
  }
}
