import { transform } from '../../math/matrix3.ts';
import { ZERO } from '../../math/real.ts';
import { add, addScaled, cross, dot, norm, scale, set, subtract, type Vector, vector } from '../../math/vector.ts';
import type { Face } from './faces.ts';
import type { Piece } from './piece.ts';

const from = vector();
const to = vector();

/** The corners of a facet and what is linear in them. It serves for their variations as well. */
export class Corners {
  readonly points: Vector[] = [];
  count = 0;
  readonly centre: Vector = vector();
  /** Along the beam on a side, and some direction of the section on a cap. */
  readonly axis: Vector = vector();

  resize(count: number): void {
    while (this.points.length < count) this.points.push(vector());
    this.count = count;
  }

  findCentreAndAxis(): void {
    const { points, count, centre, axis } = this;
    set(centre, 0, 0, 0);
    for (let i = 0; i < count; i++) addScaled(centre, centre, points[i], 1 / count);
    add(axis, subtract(axis, points[count - 1], points[0]), subtract(from, points[2], points[1]));
  }
}

/** A face on one piece of a beam, and the plane that stands for it however it is bent (Sahu, eqs. 16 and 17). */
export class Facet extends Corners {
  piece!: Piece;
  face!: Face;
  readonly normal: Vector = vector();
  area = ZERO;
  /** About the furthest that the true surface strays from the plane. */
  warp = ZERO;

  place(piece: Piece, face: Face): this {
    const { points, centre, normal } = this;
    const count = face.corners.length;
    this.piece = piece;
    this.face = face;
    this.resize(count);
    for (let i = 0; i < count; i++) {
      const end = piece.endOf(face, i);
      add(points[i], transform(points[i], piece.sections[end].axes, face.corners[i]), piece.ends[end].position);
    }
    this.findCentreAndAxis();
    set(normal, 0, 0, 0);
    for (let i = 0; i < count; i++) {
      subtract(from, points[i], centre);
      addScaled(normal, normal, cross(to, from, subtract(to, points[(i + 1) % count], centre)), 0.5);
    }
    this.area = norm(normal);
    scale(normal, normal, 1 / this.area);
    this.warp = face.end === 0 ? Math.abs(dot(normal, from)) + piece.strand.current.bulge[piece.element] : 0;
    return this;
  }

  /** The change of the normal when the corners move. */
  varyNormal(out: Vector, moves: Corners): Vector {
    const { points, count, normal } = this;
    set(out, 0, 0, 0);
    for (let i = 0; i < count; i++) {
      subtract(to, points[(i + 1) % count], points[(i + count - 1) % count]);
      addScaled(out, out, cross(to, moves.points[i], to), 0.5 / this.area);
    }
    return addScaled(out, out, normal, -dot(normal, out));
  }

  /** The least height of another facet's corners above this one's plane. */
  clearance(other: Facet): number {
    let least = Number.POSITIVE_INFINITY;
    for (let i = 0; i < other.count; i++) {
      least = Math.min(least, dot(this.normal, subtract(to, other.points[i], this.centre)));
    }
    return least;
  }
}
