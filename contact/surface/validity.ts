/** Whether a solved meeting of two features is a contact of the parts that they belong to. */
import { transformTransposed } from '../../math/matrix3.ts';
import { add, cross, dot, norm, normalize, scale, subtract, type Vector, vector } from '../../math/vector.ts';
import { Proximity } from '../geometry/proximity.ts';
import type { Pairing } from '../pairing.ts';
import type { Solid } from '../parts/solid.ts';
import type { Strand } from '../parts/strand.ts';
import { distanceToPolygon } from './beam-features.ts';
import { type Feature, OUT_OF_RANGE } from './feature.ts';
import type { Foot } from './foot.ts';
import type { Meeting } from './meeting.ts';
import type { Side } from './side.ts';

/** In radii: features reach this far past their borders, so that nothing falls between two of them. */
const OVERLAP = 0.05;
/** Shear and twist jump at a node, and kink the surface by up to this angle. */
const KINK = 0.02;
/** Overlaps shallower than this, in radii, do no harm even if they are false. */
export const HARMLESS = 0.01;
/** In radii: the deepest overlap on the way through a step, and how nearly two sides line up that count as flush. */
const DEEPEST_SUNK = 0.75;
const FLUSH = 0.05;

/** In radii: a sharp corner passes this near to the edge of a flat without touching it. */
export const CHAMFER = 0.08;
/** Directions count as square up to this cosine, and as opposite from this one on. */
const SQUARE = 0.25;
const OPPOSITE = 0.9;

/** The sine up to which edges count as parallel. */
const PARALLEL = 0.06;

const local = vector();
const way = vector();
const middle = vector();
const measured = new Proximity();

/** How far an element's side reaches into the next element. */
export function seamOf({ thickness, farthestReach }: Pairing): number {
  return OVERLAP * thickness + KINK * farthestReach;
}

/** How far a foot has slid out of its element. */
export function overshootOf({ feature, station, pace }: Foot): number {
  return feature.on === 'side' ? Math.max(0, Math.abs(station.at.xi - 0.5) - 0.5) * pace : 0;
}

export function isOnFeature(foot: Foot, pairing: Pairing): boolean {
  const { feature, station, across, aside } = foot;
  const { element, xi } = station.at;
  const slack = OVERLAP * pairing.thickness;
  const pastEnd = xi < 0 ? element === 0 : element + 1 === station.strand?.model.elements;
  return feature.covers(across, aside, slack) && overshootOf(foot) <= (pastEnd ? slack : seamOf(pairing));
}

/** An overlap of more than half of both thicknesses is between the far sides of two parts. */
export function deepestOverlap(meeting: Meeting, pairing: Pairing, { half }: Side): number {
  if (isEndless(meeting)) return Infinity;
  const { beamB, barrier, farthestReach, enforcement } = pairing;
  // Under a soft law, corners may truly sink in further than faces can.
  const reach = enforcement.compliant ? Math.max(barrier, farthestReach) : barrier;
  return 1.001 * reach + (beamB ? 0 : Math.min(half[0], half[1], half[2]));
}

/** A bore and a plane have no far side. */
function isEndless({ a, b }: Meeting): boolean {
  return (
    a.feature.concave || b.feature.concave || (b.feature.aside !== null && b.feature.covers(Infinity, Infinity, 0))
  );
}

/**
 * Whether the features of a meeting overlap only on paper. Each stands for a surface without a far side or borders,
 * so a point can be behind one without being in its part, or be much nearer to getting out elsewhere.
 */
export function isGhost(meeting: Meeting, pairing: Pairing, sideA: Side, sideB: Side): boolean {
  const { a, b, gap } = meeting;
  const { thickness, beamB } = pairing;
  if (pairing.shell > 0 && -gap > pairing.shell) return true;
  if (isEndless(meeting)) return false;
  if (-gap > deepestOverlap(meeting, pairing, sideB) || isSteep(a, b) || isSteep(b, a) || isSkewed(meeting))
    return true;
  if (hasShorterWayOut(a, b, sideB.all, meeting) || hasShorterWayOut(b, a, sideA.all, meeting)) return true;
  if (-gap < HARMLESS * thickness) return false;
  // A thin obstacle may sink into an edge or a corner altogether.
  if (!beamB && !a.feature.normal && -gap < DEEPEST_SUNK * thickness) return false;
  if (-gap > DEEPEST_SUNK * thickness && overlapAbreast(a, b) < -gap / 4) return true;
  const inB = depthIn(a.position, b, pairing);
  const inA = depthIn(b.position, a, pairing);
  if (Math.max(inA, inB) > -gap / 4) return false;
  // Flush parts overlap along their common side.
  scale(middle, add(middle, a.position, b.position), 0.5);
  return Math.min(inA, inB, depthIn(middle, a, pairing), depthIn(middle, b, pairing)) < -FLUSH * thickness;
}

/**
 * How far two polygons that lie abreast overlap along the line between their centres; Infinity for any others. Bars
 * that are twisted together touch along that line, while the far edges of their faces seem to hook each other.
 */
function overlapAbreast(a: Foot, b: Foot): number {
  const distance = norm(subtract(way, a.station.at.position, b.station.at.position));
  scale(way, way, 1 / distance);
  return reachOf(a, way, -1) + reachOf(b, way, 1) - distance;
}

function reachOf({ feature, station: { axes, at, strand } }: Foot, direction: Vector, sign: number): number {
  if (feature.on !== 'side' || strand?.contour.kind !== 'polygon') return Infinity;
  if (!(Math.abs(dot(direction, normalize(local, at.tangent))) < SQUARE)) return Infinity;
  transformTransposed(local, axes, direction);
  return Math.max(...strand.contour.corners.map(([y, z]) => sign * (y * local[1] + z * local[2])));
}

/** Writes x in the axes of a foot's section, with the arc length as its first component. */
function toSection(x: Vector, { feature, station: { dual, at, strand } }: Foot): void {
  transformTransposed(local, dual, subtract(local, x, at.position));
  if (strand && feature.on !== 'obstacle') local[0] += strand.arcLength(at.element, at.xi);
}

/** How deep a point is in a foot's part. An oval is smooth and convex, so what is behind its surface is well in it. */
function depthIn(x: Vector, foot: Foot, pairing: Pairing): number {
  const { strand } = foot.station;
  if (!strand || strand.body) {
    const solid = strand?.body?.place() ?? (pairing.b as Solid);
    solid.measure(measured, solid.shape, x);
    return -measured.distance;
  }
  const { contour, length } = strand;
  if (contour.kind === 'oval') return Infinity;
  toSection(x, foot);
  return Math.min(local[0], length - local[0], -distanceToPolygon(contour.corners, local[1], local[2]));
}

/**
 * A section that meets a flat steeply is on its way over that flat's edge, and must not catch on it. An edge's own
 * flat serves only another edge that lies along it.
 */
function isSteep({ feature, slidesAlong, outward, alongWay }: Foot, host: Foot): boolean {
  if (host.feature.width === 0) return norm(cross(way, alongWay, host.alongWay)) > PARALLEL;
  return (
    feature.on === 'side' && !slidesAlong && host.feature.normal !== null && Math.abs(dot(outward, alongWay)) > SQUARE
  );
}

/** The least wobble turns the common normal of two edges that are nearly parallel, so they get little leeway. */
export function isSkewed({ a, b, normal }: Meeting): boolean {
  if (a.feature.padded || b.feature.padded || a.feature.dimension !== 1 || b.feature.dimension !== 1) return false;
  const sine = norm(cross(way, a.slidesAlong ? a.alongWay : a.acrossWay, b.slidesAlong ? b.alongWay : b.acrossWay));
  return sine < OUT_OF_RANGE && !(a.admits(normal, -1, sine) && b.admits(normal, 1, sine));
}

/**
 * A corner that rests on top of a bar, near its side, is also behind that side: but it must not be pushed out there.
 * Nor may one that comes sliding at the height of the top catch on the side.
 */
function hasShorterWayOut(guest: Foot, host: Foot, features: readonly Feature[], { gap, length }: Meeting): boolean {
  const chamfer = host.feature.normal ? CHAMFER * length : 0;
  if (guest.feature.padded || Math.max(chamfer, -gap) < HARMLESS * length) return false;
  for (const feature of features) {
    if (feature === host.feature || feature.width === 0) continue;
    // An edge lies on its own flats, so there it is the guest's point that says how near they are.
    const isOwn = host.feature.flats.includes(feature);
    if (isOwn && (host.feature.normal || -gap < 2 * CHAMFER * length)) continue;
    toSection(isOwn ? guest.position : host.position, host);
    if (feature.on === 'end') local[0] -= (host.station.strand as Strand).length;
    const depth = Math.abs(feature.depthOf(way, local, OVERLAP * length));
    const shorter = isOwn ? -0.6 * gap : -gap;
    if (depth >= Math.max(chamfer, shorter)) continue;
    if (dot(host.station.normalOf(way, way), host.outward) < -OPPOSITE || !guest.admits(way, -1)) continue;
    if (depth < chamfer || depth + restOfEdge(guest, way) < shorter) return true;
  }
  return false;
}

/** How much further than its foot an edge has to go, to get out along a way that is not square to it. */
function restOfEdge({ feature, station, across, alongWay, acrossWay, arm }: Foot, way: Vector): number {
  const { strand, at } = station;
  if (feature.ring) {
    transformTransposed(local, station.axes, way);
    return (
      dot(way, arm) - dot(local, feature.origin) + Math.hypot(dot(local, feature.ring[0]), dot(local, feature.ring[1]))
    );
  }
  const slides = feature.on === 'side';
  if (!slides && !feature.across) return 0;
  const cosine = dot(way, slides ? alongWay : acrossWay);
  const [place, length] =
    slides && strand ? [strand.arcLength(at.element, at.xi), strand.length] : [across, feature.width];
  return Math.abs(cosine) < SQUARE ? 0 : Math.abs(cosine) * Math.max(0, cosine > 0 ? place : length - place);
}
