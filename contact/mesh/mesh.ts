import { dotAt, normalize, read, subtract, type Vector, vector } from '../../math/vector.ts';
import { type Distance, newDistance } from '../geometry/distance.ts';
import type { Edge, MeshSpec, Shape } from '../geometry/shapes.ts';
import { BOX, boxesOverlap, emptyBox, includePoint } from '../search/box.ts';
import { BoxTree } from '../search/box-tree.ts';
import { MeshEdge, MeshVertex, Triangle } from './pieces.ts';
import { weld } from './weld.ts';

/** Pieces are made when a beam comes near, and all are let go once there are this many triangles. */
const MOST_KEPT = 20_000;

const measured = newDistance();

/** A surface of two-sided triangles, in its own frame. Unlike the other shapes it has no inside, and is not convex. */
export class Mesh implements Shape {
  readonly spec: MeshSpec;
  /** Its edges are found through its triangles. */
  readonly edges: readonly Edge[] = [];
  readonly rounding = 0;
  /** [triangles][3], welded. */
  private readonly indices: Uint32Array;
  /** The triangles at vertex v are fans[fanStarts[v] .. fanStarts[v + 1]). */
  private readonly fanStarts: Uint32Array;
  private readonly fans: Uint32Array;
  private readonly tree: BoxTree;
  private readonly knownVertices = new Map<number, MeshVertex>();
  private readonly knownEdges = new Map<number, MeshEdge>();
  private readonly knownTriangles = new Map<number, Triangle>();
  private searches = 0;

  constructor(spec: MeshSpec) {
    const indices = weld(spec);
    const fanStarts = new Uint32Array(spec.positions.length / 3 + 1);
    this.spec = spec;
    this.indices = indices;
    this.fanStarts = fanStarts;
    this.fans = new Uint32Array(indices.length);
    this.tree = new BoxTree(indices.length / 3);
    for (const vertex of indices) fanStarts[vertex]++;
    for (let vertex = 1; vertex < fanStarts.length; vertex++) fanStarts[vertex] += fanStarts[vertex - 1];
    for (let i = 0; i < indices.length; i++) {
      const triangle = Math.floor(i / 3);
      this.fans[--fanStarts[indices[i]]] = triangle;
      if (i % 3 === 0) emptyBox(this.tree.boxes, BOX * triangle);
      includePoint(this.tree.boxes, BOX * triangle, spec.positions, 3 * indices[i]);
    }
    this.tree.update();
  }

  measure(out: Distance, x: Vector): boolean {
    let least = Number.POSITIVE_INFINITY;
    let nearest!: Triangle;
    this.around(x, least, (triangle) => {
      triangle.measure(measured, x);
      if (measured.distance < least) {
        least = measured.distance;
        nearest = triangle;
      }
      return least;
    });
    return nearest.measure(out, x);
  }

  farthest(out: Vector, direction: Vector): Vector {
    const { positions } = this.spec;
    const ahead = (vertex: number): number => dotAt(direction, positions, 3 * vertex);
    return read(out, positions, 3 * this.indices.reduce((best, each) => (ahead(each) > ahead(best) ? each : best)));
  }

  /** Whether a triangle may lie within a range of x. It errs only towards yes. */
  isNear(x: Vector, range: number): boolean {
    return this.tree.around(x, range, stop) < 0;
  }

  /** Visits at least the triangles within a range of x. Each visit returns the range that is still of interest. */
  around(x: Vector, range: number, visit: (triangle: Triangle) => number): void {
    this.beginSearch();
    this.tree.around(x, range, (index) => visit(this.triangle(index)));
  }

  /** Visits the triangles whose boxes overlap a box. */
  within(box: Float64Array, visit: (triangle: Triangle) => void): void {
    this.beginSearch();
    this.tree.query(
      (boxes, at) => boxesOverlap(boxes, at, box, 0),
      (index) => visit(this.triangle(index)),
    );
  }

  /** Whether a piece that triangles share comes up for the first time in the present search. */
  isNew(piece: MeshEdge | MeshVertex): boolean {
    if (piece.seen === this.searches) return false;
    piece.seen = this.searches;
    return true;
  }

  private beginSearch(): void {
    this.searches++;
    if (this.knownTriangles.size < MOST_KEPT) return;
    for (const known of [this.knownVertices, this.knownEdges, this.knownTriangles]) known.clear();
  }

  private triangle(index: number): Triangle {
    return this.knownTriangles.get(index) ?? keep(this.knownTriangles, index, this.newTriangle(index));
  }

  private newTriangle(index: number): Triangle {
    const vertices = this.cornersOf(index).map((vertex) => this.vertex(vertex));
    return new Triangle(
      vertices.map(({ position }) => position),
      vertices.map((vertex, i) => this.edge(vertex, vertices[(i + 1) % 3])),
    );
  }

  private edge(from: MeshVertex, to: MeshVertex): MeshEdge {
    if (from.index > to.index) return this.edge(to, from);
    const key = from.index * this.fanStarts.length + to.index;
    const known = this.knownEdges.get(key);
    if (known) return known;
    const sharing = this.fanOf(from.index).filter((corners) => corners.includes(to.index));
    const tips = [...new Set(sharing.flat())].filter((vertex) => vertex !== from.index && vertex !== to.index);
    const places = tips.map((vertex) => this.positionOf(vertex));
    return keep(this.knownEdges, key, new MeshEdge(from, to, places));
  }

  private vertex(index: number): MeshVertex {
    const known = this.knownVertices.get(index);
    if (known) return known;
    const position = this.positionOf(index);
    const spokes = [...new Set(this.fanOf(index).flat())]
      .filter((other) => other !== index)
      .map((other) => this.positionOf(other))
      .map((spoke) => normalize(spoke, subtract(spoke, spoke, position)));
    return keep(this.knownVertices, index, new MeshVertex(index, position, spokes));
  }

  /** The corners of each triangle at a vertex. */
  private fanOf(vertex: number): number[][] {
    return Array.from(this.fans.subarray(this.fanStarts[vertex], this.fanStarts[vertex + 1]), (i) => this.cornersOf(i));
  }

  private cornersOf(triangle: number): number[] {
    const { indices } = this;
    return [indices[3 * triangle], indices[3 * triangle + 1], indices[3 * triangle + 2]];
  }

  private positionOf(vertex: number): Vector {
    return read(vector(), this.spec.positions, 3 * vertex);
  }
}

const stop = (): number => -1;

function keep<Piece>(known: Map<number, Piece>, key: number, piece: Piece): Piece {
  known.set(key, piece);
  return piece;
}
