/** Which sections fit in which bores. */
import type { Contour, Corner } from '../../beams/contour.ts';

/** Sizes that differ by less than this share are equal, so that a fit without clearance is a fit. */
const ROUND_OFF = 1e-9;
/** A polygon is tried at this many turns in an oval bore, besides those that lay an edge along an axis. */
const TURNS = 360;
const OVAL_POINTS = 32;

/** The thickness of a tube's wall, or 0 for a solid section. */
export function wallOf(contour: Contour): number {
  return contour.kind === 'oval' ? (contour.wall ?? 0) : 0;
}

/** The semi-axes of a tube's bore, or null for a solid section. */
export function boreOf(contour: Contour): Corner | null {
  if (contour.kind !== 'oval' || !contour.wall) return null;
  return [contour.semiAxes[0] - contour.wall, contour.semiAxes[1] - contour.wall];
}

/** Whether a section fits in another's bore, at some turn about its axis. */
export function fitsIn(wire: Contour, tube: Contour): boolean {
  const bore = boreOf(tube);
  if (!bore) return false;
  const [y, z] = bore.map((semiAxis) => semiAxis * (1 + ROUND_OFF));
  if (wire.kind === 'oval') {
    return Math.min(...wire.semiAxes) <= Math.min(y, z) && Math.max(...wire.semiAxes) <= Math.max(y, z);
  }
  return (y === z ? [0] : turnsOf(wire.corners)).some((turn) => fitsTurned(wire.corners, turn, y, z));
}

/** Whether a section, at a given turn from y towards z, stays within the middle of a tube's wall. */
export function fitsAsTurned(wire: Contour, turn: number, tube: Contour): boolean {
  const [y, z] = (boreOf(tube) as Corner).map((semiAxis) => semiAxis + wallOf(tube) / 2);
  const onOval = (_: unknown, i: number): Corner => {
    const [a, b] = wire.kind === 'oval' ? wire.semiAxes : [0, 0];
    return [a * Math.cos((2 * Math.PI * i) / OVAL_POINTS), b * Math.sin((2 * Math.PI * i) / OVAL_POINTS)];
  };
  return fitsTurned(wire.kind === 'oval' ? Array.from({ length: OVAL_POINTS }, onOval) : wire.corners, turn, y, z);
}

function fitsTurned(points: readonly Corner[], turn: number, y: number, z: number): boolean {
  const [cosine, sine] = [Math.cos(turn), Math.sin(turn)];
  // In these axes the bore is the unit circle.
  return enclosingRadius(points.map(([u, v]) => [(u * cosine - v * sine) / y, (u * sine + v * cosine) / z])) <= 1;
}

function turnsOf(corners: readonly Corner[]): number[] {
  const alongEdges = corners.flatMap(([y, z], i) => {
    const next = corners[(i + 1) % corners.length];
    const turn = -Math.atan2(next[1] - z, next[0] - y);
    return [turn, turn + Math.PI / 2];
  });
  return [...alongEdges, ...Array.from({ length: TURNS }, (_, i) => (Math.PI * i) / TURNS)];
}

const distance = (p: Corner, q: Corner): number => Math.hypot(p[0] - q[0], p[1] - q[1]);

/** Of the smallest circle around some points. A point outside the circle of those before it lies on the next one. */
function enclosingRadius(points: readonly Corner[]): number {
  let centre = points[0];
  let radius = 0;
  const holds = (point: Corner): boolean => distance(point, centre) <= radius * (1 + ROUND_OFF / 10);
  for (const [i, p] of points.entries()) {
    if (holds(p)) continue;
    [centre, radius] = [p, 0];
    for (const [j, q] of points.slice(0, i).entries()) {
      if (holds(q)) continue;
      [centre, radius] = [[(p[0] + q[0]) / 2, (p[1] + q[1]) / 2], distance(p, q) / 2];
      for (const r of points.slice(0, j)) {
        if (holds(r)) continue;
        centre = circumcentre(p, q, r);
        radius = distance(p, centre);
      }
    }
  }
  return radius;
}

function circumcentre(p: Corner, q: Corner, r: Corner): Corner {
  const [qy, qz, ry, rz] = [q[0] - p[0], q[1] - p[1], r[0] - p[0], r[1] - p[1]];
  const [qq, rr, area] = [qy * qy + qz * qz, ry * ry + rz * rz, 2 * (qy * rz - qz * ry)];
  return [p[0] + (rz * qq - qz * rr) / area, p[1] + (qy * rr - ry * qq) / area];
}
