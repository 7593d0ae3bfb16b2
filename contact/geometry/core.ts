/** What is left of a section when a layer is taken off all round. Sections that overlap a little have cores apart. */
import type { Contour, Corner } from '../../beams/contour.ts';
import { convexParts } from '../../beams/polygon/convex-parts.ts';
import { alignment, around, midpoint, orientation, squaredDistance, trueCorners } from '../../beams/polygon/plane.ts';

/** The polygon that stands for an oval misses it by at most this share of the layer. */
const OVAL_MISS = 0.25;
const MOST_OVAL_CORNERS = 128;
/** Parts with less area than this, in squares of the layer, are round-off. */
const SLIVER = 1e-6;

/** A half-plane: where this affine function is positive. */
type Height = (point: Corner) => number;

const lengthOf = (a: Corner, b: Corner): number => Math.sqrt(squaredDistance(a, b));

function clip(ring: readonly Corner[], height: Height): Corner[] {
  return ring.flatMap((corner, i): Corner[] => {
    const next = around(ring, i + 1);
    const [here, there] = [height(corner), height(next)];
    const kept = here >= 0 ? [corner] : [];
    if (here * there >= 0) return kept;
    const share = here / (here - there);
    return [...kept, [corner[0] + share * (next[0] - corner[0]), corner[1] + share * (next[1] - corner[1])]];
  });
}

function areaOf(ring: readonly Corner[]): number {
  return ring.reduce((sum, corner, i) => sum + orientation(ring[0], corner, around(ring, i + 1)) / 2, 0);
}

/** A convex part without the region that some half-planes share, as convex parts. */
function without(part: Corner[], region: readonly Height[], least: number): Corner[][] {
  const outside: Corner[][] = [];
  let inside = part;
  for (const height of region) {
    outside.push(clip(inside, (point) => -height(point)));
    inside = clip(inside, height);
  }
  return areaOf(inside) > least ? outside.filter((ring) => areaOf(ring) > least) : [part];
}

/** The strip along an edge. It runs on past a reflex corner, to meet the next strip. */
function stripAlong(corners: readonly Corner[], edge: number, layer: number): Height[] {
  const overrun = (index: number): number => {
    const [before, corner, after] = [-1, 0, 1].map((step) => around(corners, index + step));
    const turn = Math.atan2(-orientation(before, corner, after), -alignment(corner, before, after));
    return layer * Math.min(1, Math.max(0, Math.tan(turn / 2)));
  };
  const [a, b] = [corners[edge], around(corners, edge + 1)];
  const length = lengthOf(a, b);
  return [
    (point) => layer - orientation(a, b, point) / length,
    (point) => layer + orientation(a, b, point) / length,
    (point) => overrun(edge) + alignment(a, b, point) / length,
    (point) => overrun((edge + 1) % corners.length) + alignment(b, a, point) / length,
  ];
}

/** A convex part without some strips. Taking first the strip that leaves the fewest pieces keeps most parts whole. */
function withoutAll(part: Corner[], strips: readonly Height[][], least: number): Corner[][] {
  const [first, ...others] = strips
    .map((strip) => ({ strip, pieces: without(part, strip, least) }))
    .filter(({ pieces }) => pieces[0] !== part)
    .sort((p, q) => p.pieces.length - q.pieces.length);
  if (!first) return [part];
  const rest = others.map(({ strip }) => strip);
  return first.pieces.flatMap((piece) => withoutAll(piece, rest, least));
}

/** A polygon without a layer. It comes with its convex parts, unless it is convex itself. */
function peel(corners: readonly Corner[], parts: readonly Corner[][], layer: number): Corner[][] {
  const strips = corners.map((_, edge) => stripAlong(corners, edge, layer));
  if (parts.length > 1) return parts.flatMap((part) => withoutAll(part, strips, SLIVER * layer ** 2));
  return [strips.reduce((core, [outer]) => clip(core, (point) => -outer(point)), [...corners])];
}

/** A polygon inside an oval, with corners on its axes. */
function inscribe([y, z]: Corner, miss: number): Corner[] {
  const count = Math.min(MOST_OVAL_CORNERS, 4 * Math.ceil((Math.PI / 4) * Math.sqrt(Math.max(y, z) / (2 * miss))));
  const step = (2 * Math.PI) / count;
  return Array.from({ length: count }, (_, i) => [y * Math.cos(i * step), z * Math.sin(i * step)]);
}

/** The shortest way across a polygon, straight in from the middle of an edge. */
function thinnestWall(corners: readonly Corner[]): number {
  let thinnest = Number.POSITIVE_INFINITY;
  corners.forEach((a, edge) => {
    const b = around(corners, edge + 1);
    const middle = midpoint(a, b);
    corners.forEach((c, other) => {
      const d = around(corners, other + 1);
      const [alongC, alongD] = [alignment(middle, b, c), alignment(middle, b, d)];
      if (other === edge || alongC * alongD > 0 || alongC === alongD) return;
      const across = (alongC * orientation(a, b, d) - alongD * orientation(a, b, c)) / (alongC - alongD);
      if (across > 0) thinnest = Math.min(thinnest, across / lengthOf(a, b));
    });
  });
  return thinnest;
}

/** The cores of one section, for layers of any thickness. */
export class Cores {
  /** The thickest layer that leaves something of every wall: the inscribed radius, if the section is convex. */
  readonly halfWall: number;
  private readonly contour: Contour;
  private readonly convex: Corner[][];
  private readonly known = new Map<number, Float64Array[]>();

  constructor(contour: Contour, radius: number) {
    this.contour = contour;
    this.convex = contour.kind === 'polygon' ? convexParts(contour.corners) : [];
    const hollowed = contour.kind === 'polygon' && this.convex.length > 1;
    this.halfWall = hollowed ? Math.min(radius, thinnestWall(contour.corners) / 2) : radius;
  }

  /** Convex parts, each [corners][2], that together make up the core. They are kept, so ask for few layers. */
  under(layer: number): readonly Float64Array[] {
    let parts = this.known.get(layer);
    if (!parts) {
      const { contour, convex } = this;
      const corners = contour.kind === 'oval' ? inscribe(contour.semiAxes, OVAL_MISS * layer) : contour.corners;
      parts = peel(corners, convex, layer)
        .filter((part) => part.length > 0)
        .map((part) => Float64Array.from(trueCorners(part, SLIVER * layer).flat()));
      this.known.set(layer, parts);
    }
    return parts;
  }
}
