import type { MaterialPoint } from '../../beams/material-point.ts';
import { dot, dotAt, set, subtract, type Vector, vector } from '../../math/vector.ts';
import type { Strand } from '../parts/strand.ts';
import { CONTROL, leastAlong } from './cubic.ts';

const MAX_ITERATIONS = 30;
/** Radians of bend within which an element has at most one foot that matters. */
const TURN_OF_A_PIECE = 0.7;

const away = vector();
const leg = vector();

/** How far x lies ahead of the plane through the control point at `at`, normal to the leg from `from`. */
export function ahead(x: Vector, points: Float64Array, at: number, from: number): number {
  const legX = points[from + 3] - points[from];
  const legY = points[from + 4] - points[from + 1];
  const legZ = points[from + 5] - points[from + 2];
  const along = (x[0] - points[at]) * legX + (x[1] - points[at + 1]) * legY + (x[2] - points[at + 2]) * legZ;
  return along / Math.sqrt(legX * legX + legY * legY + legZ * legZ);
}

/**
 * Locates `foot` at the point of an element nearest to x. Returns 0 if the foot belongs to this element,
 * and otherwise how far x lies before its start (negative) or past its end (positive). Neighbours share
 * the plane between them, so that every foot has exactly one owner, also where shear kinks the centreline.
 */
export function project(foot: MaterialPoint, strand: Strand, element: number, x: Vector): number {
  const { model } = strand;
  const { points } = strand.current;
  const at = CONTROL * element;
  const pastStart = ahead(x, points, at, at);
  const pastEnd = ahead(x, points, at + 9, at + 6);
  const kinked = (!model.linearCentreline || model.axesAlong !== undefined) && element + 1 < model.elements;
  const intoNext =
    kinked || Math.abs(pastEnd) < 1e-9 * strand.radius ? pastNode(x, strand, element + 1, pastEnd) : pastEnd;
  foot.element = element;

  // The foot lies where (x − r) · r′ turns negative. On a strongly bent element that can hide between the ends.
  const pieces = piecesOf(strand, element);
  let behind = pastStart;
  for (let piece = 0; piece < pieces; piece++) {
    let beyond = pastEnd;
    if (piece < pieces - 1) {
      foot.xi = (piece + 1) / pieces;
      model.locate(foot);
      beyond = dot(subtract(away, x, foot.position), foot.tangent);
    }
    if (behind >= 0 && beyond < 0) {
      foot.xi = (piece + behind / (behind - beyond)) / pieces;
      refine(foot, strand, x, piece, pieces);
      return piece === pieces - 1 && intoNext >= 0 ? intoNext + Number.MIN_VALUE : 0;
    }
    behind = beyond;
  }
  const before = pastStart < 0 && pastEnd < -pastStart;
  foot.xi = before ? 0 : 1;
  model.locate(foot);
  return before ? pastStart : intoNext < 0 ? 0 : intoNext + Number.MIN_VALUE;
}

function piecesOf({ current: { turning } }: Strand, element: number): number {
  return 1 + Math.floor((turning[element + 1] - turning[element]) / TURN_OF_A_PIECE);
}

/**
 * Whether `project` is sure to return more than `slack` (for a sense of 1), or less than its negative (for −1), all
 * along the cubic at `at` in `cubics`.
 */
export function overshoots(
  strand: Strand,
  element: number,
  cubics: Float64Array,
  at: number,
  sense: number,
  slack: number,
): boolean {
  const { points } = strand.current;
  // The planes through its two nodes, and the next element's first.
  const planes = sense > 0 && element + 1 < strand.model.elements ? 3 : 2;
  for (let k = 0; k < planes; k++) {
    const plane = sense > 0 ? planes - 1 - k : k;
    const from = CONTROL * element + 6 * plane;
    const x = sense * (points[from + 3] - points[from]);
    const y = sense * (points[from + 4] - points[from + 1]);
    const z = sense * (points[from + 5] - points[from + 2]);
    const least = leastAlong(set(leg, x, y, z), cubics, at) - dotAt(leg, points, plane === 1 ? from + 3 : from);
    if (!(least > 0 && least * least > slack * slack * (x * x + y * y + z * z))) return false;
  }
  return piecesOf(strand, element) === 1;
}

/** How far x lies past a node, as the element that starts there sees it. */
function pastNode(x: Vector, { model, current }: Strand, node: number, atTheEnd: number): number {
  return node < model.elements ? ahead(x, current.points, CONTROL * node, CONTROL * node) : atTheEnd;
}

/** Newton on (x − r) · r′ = 0, kept inside one piece of the element. */
function refine(foot: MaterialPoint, strand: Strand, x: Vector, piece: number, pieces: number): void {
  const { model, radius } = strand;
  const { position, tangent, curvature } = foot;
  const length = strand.lengthOf(foot.element);
  let low = piece / pieces;
  let high = (piece + 1) / pieces;
  for (let i = 0, isClose = false; ; i++) {
    model.locate(foot);
    if (isClose || i === MAX_ITERATIONS) return;
    const { xi } = foot;
    const awayX = x[0] - position[0];
    const awayY = x[1] - position[1];
    const awayZ = x[2] - position[2];
    const pull = awayX * tangent[0] + awayY * tangent[1] + awayZ * tangent[2];
    if (Math.abs(pull) < 1e-11 * radius) return;
    if (pull > 0) low = xi;
    else high = xi;
    const stiffness = dot(tangent, tangent) - (awayX * curvature[0] + awayY * curvature[1] + awayZ * curvature[2]);
    const next = xi + pull / (length * stiffness);
    const step = (next >= low && next <= high ? next : (low + high) / 2) - xi;
    foot.xi = xi + step;
    isClose = Math.abs(step) * length < 1e-5 * radius;
  }
}

const clamp = (x: number): number => (x > 0 ? Math.min(x, 1) : 0);

/**
 * The shortest vector from the chord of the cubic at `atB` to the chord of the one at `atA`.
 * Returns its length.
 */
export function betweenChords(out: Vector, a: Float64Array, atA: number, b: Float64Array, atB: number): number {
  const ux = a[atA + 9] - a[atA];
  const uy = a[atA + 10] - a[atA + 1];
  const uz = a[atA + 11] - a[atA + 2];
  const vx = b[atB + 9] - b[atB];
  const vy = b[atB + 10] - b[atB + 1];
  const vz = b[atB + 11] - b[atB + 2];
  const wx = a[atA] - b[atB];
  const wy = a[atA + 1] - b[atB + 1];
  const wz = a[atA + 2] - b[atB + 2];
  const uu = ux * ux + uy * uy + uz * uz;
  const uv = ux * vx + uy * vy + uz * vz;
  const vv = vx * vx + vy * vy + vz * vz;
  const uw = ux * wx + uy * wy + uz * wz;
  const vw = vx * wx + vy * wy + vz * wz;
  const determinant = uu * vv - uv * uv;
  const guess = determinant > 1e-14 * uu * vv ? clamp((uv * vw - vv * uw) / determinant) : 0;
  const alongB = clamp((uv * guess + vw) / vv);
  const alongA = clamp((uv * alongB - uw) / uu);
  const x = wx + alongA * ux - alongB * vx;
  const y = wy + alongA * uy - alongB * vy;
  const z = wz + alongA * uz - alongB * vz;
  set(out, x, y, z);
  return Math.sqrt(x * x + y * y + z * z);
}
