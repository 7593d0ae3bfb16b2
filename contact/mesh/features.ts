/** The faces, creases and corners of a mesh as features of its surface, and which of them owns a contact. */
import { transform, transformTransposed } from '../../math/matrix3.ts';
import { addScaled, cross, dot, normalize, scale, subtract, type Vector, vector } from '../../math/vector.ts';
import { Feature, OUT_OF_RANGE } from '../surface/feature.ts';
import type { Foot } from '../surface/foot.ts';
import type { Meeting } from '../surface/meeting.ts';
import { COPLANAR, type MeshEdge, type MeshVertex, PAST_BORDER, type Triangle } from './pieces.ts';
import { OFF_GRID, stir } from './weld.ts';

const on = 'obstacle';
/** A contact keeps its history while its feature's id stays. So faces of one plane, or edges of one ridge, share one. */
const IDS = 4096;
const DIRECTION_STEP = 1e-3;
/** In radii: a sharp corner passes this near to a sharp crease without touching the face beyond it. */
const CHAMFER = 0.08;
/** In radii: a corner that is no further through a face than this has only sunk into it. */
const SUNK = 0.75;
/** In radii: the sweep stops a sharp corner short of this depth, and a part that reaches under a sheet is deeper. */
const DEEPEST = 1.75;
/** A crease is sharp from this cosine of its turn on. */
const SHARP = Math.SQRT1_2;

const local = vector();
const centre = vector();
const way = vector();
const offset = vector();

function idOf(dimension: number, directions: readonly Vector[]): number {
  const steps = directions.flatMap((direction) => [...direction]).map((x) => Math.floor(x / DIRECTION_STEP + OFF_GRID));
  return steps.reduce(stir, dimension) % IDS;
}

function toMesh(out: Vector, x: Vector, { station }: Foot): Vector {
  return transformTransposed(out, station.axes, subtract(out, x, station.at.position));
}

/** Side b of a meeting. A sharp guest needs the usual leeway, but a padded one is shared out exactly. */
export abstract class MeshFeature extends Feature {
  /** Whether a solved meeting is a contact of the whole surface, and this feature's rather than a neighbour's. */
  abstract owns(meeting: Meeting): boolean;

  protected leewayFor({ feature, slidesAlong }: Foot): number {
    return !feature.padded ? OUT_OF_RANGE : slidesAlong ? PAST_BORDER : COPLANAR;
  }

  protected normalOf({ b, normal }: Meeting): Vector {
    return transformTransposed(way, b.station.axes, normal);
  }
}

class Face extends MeshFeature {
  private readonly triangle: Triangle;
  private readonly facing: Vector;

  constructor(triangle: Triangle, side: number) {
    const [origin] = triangle.corners;
    const normal = scale(vector(), triangle.normal, side);
    const [across] = triangle.outward;
    const aside = cross(vector(), normal, across);
    // It passes for an endless plane in the tests for ghosts, which need a solid's inside. `owns` stands in for them.
    const covers = (x: number, y: number, slack: number): boolean =>
      x === Infinity || triangle.covers(addScaled(local, addScaled(local, origin, across, x), aside, y), slack);
    super({ on, origin, normal, across, aside, covers });
    this.id = idOf(2, [normal]);
    this.triangle = triangle;
    this.facing = normal;
  }

  owns(meeting: Meeting): boolean {
    const { a, b } = meeting;
    if (-meeting.gap > DEEPEST * meeting.length) return false;
    toMesh(local, a.position, b);
    // The middle of a flat end sinks in with its corners, so it is taken a radius further in.
    const { position, tangent } = a.station.at;
    const inwards = a.feature.on === 'start' ? 1 : a.feature.on === 'end' ? -1 : 0;
    toMesh(centre, addScaled(centre, position, tangent, inwards * meeting.length), b);
    // A beam has sunk into the side that its centreline is on.
    if (dot(subtract(offset, centre, this.origin), this.facing) <= 0) return false;
    for (let i = 0; i < 3; i++) {
      for (const wing of this.triangle.edges[i].inward) if (this.yieldsTo(wing, i, meeting)) return false;
    }
    return true;
  }

  /** Whether the guest's point is the business of the triangle that goes on along `wing` from an edge. */
  private yieldsTo(wing: Vector, edge: number, { a, b, gap, length }: Meeting): boolean {
    const { triangle, facing } = this;
    const outward = triangle.outward[edge];
    const cosine = dot(wing, outward);
    const rise = dot(wing, facing);
    const beyond = triangle.beyond(edge, local);
    const tie = COPLANAR * length;
    if (a.feature.padded && beyond > tie) return true;
    // The triangle itself.
    if (cosine < 0 && Math.abs(rise) < COPLANAR) return false;
    // The neighbour's normal, on this side of the surface.
    addScaled(way, scale(way, facing, cosine), outward, -rise);
    if (rise > COPLANAR) {
      // A valley has two contacts, unless the guest has only come into it through the neighbour.
      return beyond > -SUNK * length && dot(subtract(offset, centre, triangle.corners[edge]), way) < 0;
    }
    if (a.feature.padded) return false;
    // A ridge is divided by the plane that halves it.
    if (cosine > SHARP) return beyond > tie - (gap * rise) / (1 + cosine);
    return beyond > -CHAMFER * length && a.admits(transform(offset, b.station.axes, way), -1);
  }
}

class Crease extends MeshFeature {
  private readonly edge: MeshEdge;

  constructor(edge: MeshEdge) {
    const { ends, axis, length, inward } = edge;
    super({ on, origin: ends[0].position, across: axis, width: length, inward });
    const away = inward.reduce((sum, wing) => subtract(sum, sum, wing), vector());
    this.id = idOf(1, [normalize(away, away), axis.map(Math.abs)]);
    this.edge = edge;
  }

  owns(meeting: Meeting): boolean {
    return this.edge.admitsAlong(this.normalOf(meeting), this.leewayFor(meeting.a));
  }
}

class Corner extends MeshFeature {
  private readonly vertex: MeshVertex;

  constructor(vertex: MeshVertex) {
    super({ on, origin: vertex.position, inward: vertex.inward });
    this.id = stir(0, vertex.index) % IDS;
    this.vertex = vertex;
  }

  owns(meeting: Meeting): boolean {
    return this.vertex.admits(this.normalOf(meeting), this.leewayFor(meeting.a));
  }
}

function once<Piece extends object, Made>(make: (piece: Piece) => Made): (piece: Piece) => Made {
  const known = new WeakMap<Piece, Made>();
  return (piece) => {
    if (!known.has(piece)) known.set(piece, make(piece));
    return known.get(piece) as Made;
  };
}

/** The side that a triangle's normal points to, and the other. */
export const facesOf = once((triangle: Triangle): Feature[] => [new Face(triangle, 1), new Face(triangle, -1)]);
export const creaseOf = once((edge: MeshEdge): Feature => new Crease(edge));
export const cornerOf = once((vertex: MeshVertex): Feature => new Corner(vertex));
