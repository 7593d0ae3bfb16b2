/** The first guess at where two features meet. It takes them for straight and untwisted, and rules most pairs out. */
import {
  addScaled,
  copy,
  cross,
  dot,
  norm,
  normalize,
  perpendicular,
  scale,
  subtract,
  type Vector,
  vector,
} from '../../math/vector.ts';
import { MeshFeature } from '../mesh/features.ts';
import type { Foot } from './foot.ts';
import type { Meeting } from './meeting.ts';

/** Lines that cross at less than this sine have no crossing point to speak of. */
const LEAST_SINE = 0.02;
/** Directions that are tried around an axis, and halvings of the step between two of them. */
const DIRECTIONS = 16;
const HALVINGS = 7;
const STEP = (2 * Math.PI) / DIRECTIONS;

const apart = vector();
const axis = vector();
const u = vector();
const v = vector();
/** The directions in which the feet may slide, and how far they would have to. Those of a come first. */
const ways: Vector[] = [];
const amounts = new Float64Array(2);
const slides = new Float64Array(4);
let wayCount = 0;

/**
 * Chooses the normal. A bore may have several, of which this is the one numbered `branch`.
 * Returns false if there is none.
 */
export function aim(meeting: Meeting, branch: number): boolean {
  const { a, b, normal } = meeting;
  wayCount = 0;
  addWays(a);
  addWays(b);
  if (a.feature.concave || b.feature.concave) return aimInBore(meeting, branch);
  if (isFlat(a)) normalOfFlat(normal, a, -1);
  else if (isFlat(b)) normalOfFlat(normal, b, 1);
  else if (wayCount === 2) return aimAcrossLines(meeting);
  else aimAtOffset(meeting);
  return canFace(meeting, 1);
}

/** Whether a solved meeting is one that its two features can have. On a mesh, neighbours have a say as well. */
export function isAdmitted(meeting: Meeting): boolean {
  const { feature } = meeting.b;
  return canFace(meeting, 1) && (!(feature instanceof MeshFeature) || feature.owns(meeting));
}

function canFace({ a, b, normal }: Meeting, sign: number): boolean {
  return a.admits(normal, -sign) && b.admits(normal, sign);
}

/** After `aim` and `measure`: slides the feet until they face each other, unless that takes them `slack` off their features. */
export function lineUp({ a, b }: Meeting, slack: number): boolean {
  slides.fill(0);
  if (wayCount <= 2) {
    // Least squares for apart + Σ amount · way = 0.
    subtract(apart, a.position, b.position);
    const [first, second] = ways;
    const xx = wayCount > 0 ? dot(first, first) : 1;
    const xy = wayCount > 1 ? dot(first, second) : 0;
    const yy = wayCount > 1 ? dot(second, second) : 1;
    const x = wayCount > 0 ? dot(first, apart) : 0;
    const y = wayCount > 1 ? dot(second, apart) : 0;
    amounts[0] = (xy * y - yy * x) / (xx * yy - xy * xy);
    amounts[1] = (xy * x - xx * y) / (xx * yy - xy * xy);
    let way = 0;
    if (a.slidesAlong) slides[0] = amounts[way++];
    if (a.slidesAcross) slides[1] = amounts[way++];
    if (b.slidesAlong) slides[2] = -amounts[way++];
    if (b.slidesAcross) slides[3] = -amounts[way++];
  }
  if (!staysOn(a, slides[0], slides[1], slack) || !staysOn(b, slides[2], slides[3], slack)) return false;
  a.slide(slides[0], slides[1]);
  b.slide(slides[2], slides[3]);
  return true;
}

function staysOn(foot: Foot, along: number, across: number, slack: number): boolean {
  const { feature, station, pace } = foot;
  const onSide = feature.on === 'side';
  if (onSide && !(Math.abs(station.at.xi + along / pace - 0.5) < Math.min(1.1, 0.6 + slack / pace))) return false;
  return feature.covers(foot.across + across, foot.aside + along, slack);
}

function addWays({ slidesAlong, slidesAcross, alongWay, acrossWay }: Foot): void {
  if (slidesAlong) ways[wayCount++] = alongWay;
  if (slidesAcross) ways[wayCount++] = acrossWay;
}

function isFlat({ slidesAlong, slidesAcross }: Foot): boolean {
  return slidesAlong && slidesAcross;
}

function normalOfFlat(out: Vector, { feature, station }: Foot, sign: number): Vector {
  return scale(out, station.normalOf(out, feature.normal as Vector), sign);
}

function aimAcrossLines(meeting: Meeting): boolean {
  const { normal } = meeting;
  const sine = norm(cross(normal, ways[0], ways[1]));
  if (sine < LEAST_SINE) return false;
  scale(normal, normal, 1 / sine);
  const forward = canFace(meeting, 1);
  const backward = canFace(meeting, -1);
  const behind = dot(normal, subtract(apart, meeting.a.position, meeting.b.position)) < 0;
  if (backward && (behind || !forward)) scale(normal, normal, -1);
  return forward || backward;
}

/** Between a point and a point or a line, the normal follows their offset, unless an oval turns it aside. */
function aimAtOffset(meeting: Meeting): void {
  const { a, b, normal } = meeting;
  subtract(normal, a.position, b.position);
  if (wayCount === 1) {
    normalize(axis, ways[0]);
    addScaled(normal, normal, axis, -dot(normal, axis));
  }
  if (norm(normal) > 1e-9 * meeting.length) normalize(normal, normal);
  else perpendicular(normal, wayCount === 1 ? axis : a.station.at.tangent);
  if (!a.feature.oval && !b.feature.oval) return;
  if (wayCount === 1) turnToWidestGap(meeting);
  else {
    perpendicular(axis, normal);
    for (let pass = 0; pass < 4; pass++) {
      turnToWidestGap(meeting);
      cross(axis, normal, axis);
    }
  }
}

/** Puts the normal at an angle from u about the axis, and returns d gap / d angle there. */
function turnTo(meeting: Meeting, angle: number): number {
  const { a, b, normal } = meeting;
  const cosine = Math.cos(angle);
  const sine = Math.sin(angle);
  addScaled(normal, scale(normal, u, cosine), v, sine);
  meeting.measure();
  subtract(apart, a.position, b.position);
  return cosine * dot(apart, v) - sine * dot(apart, u);
}

/** Narrows in on the greatest gap within a step of an angle, or with sign −1 on the least. */
function narrow(meeting: Meeting, around: number, width: number, sign: number): void {
  let angle = around;
  for (let i = 0, step = width / 2; i < HALVINGS; i++, step /= 2)
    angle += sign * turnTo(meeting, angle) > 0 ? step : -step;
  turnTo(meeting, angle);
}

function turnToWidestGap(meeting: Meeting): void {
  cross(v, axis, copy(u, meeting.normal));
  let best = 0;
  let widest = -Infinity;
  for (let i = 1 - DIRECTIONS / 4; i < DIRECTIONS / 4; i++) {
    turnTo(meeting, i * STEP);
    if (!(meeting.gap > widest)) continue;
    widest = meeting.gap;
    best = i * STEP;
  }
  narrow(meeting, best, STEP, 1);
}

/** The directions are offset from the tube's axes, so that a wire at rest on one of those has one owner. */
function aimInBore(meeting: Meeting, branch: number): boolean {
  const { station } = meeting.a.feature.concave ? meeting.a : meeting.b;
  normalize(axis, station.at.tangent);
  for (let i = 0; i < 3; i++) u[i] = station.axes[3 * i + 1];
  cross(u, normalize(v, cross(v, axis, u)), axis);
  let before = turnTo(meeting, -STEP / 2);
  for (let i = 0, found = 0; i < DIRECTIONS; i++) {
    const slope = turnTo(meeting, (i + 0.5) * STEP);
    if (before < 0 && slope >= 0 && found++ === branch) {
      narrow(meeting, i * STEP, STEP / 2, -1);
      return true;
    }
    before = slope;
  }
  return false;
}
