import type { MaterialPoint } from '../../beams/material-point.ts';
import { ZERO } from '../../math/real.ts';
import { copy, cross, dot, normalize, vector } from '../../math/vector.ts';
import type { PointKinematics } from '../enforcement/kinematics.ts';
import type { Variation } from '../enforcement/variation.ts';
import type { Pairing, Part } from '../pairing.ts';
import { Solid } from '../parts/solid.ts';
import type { ContactPoint, SurfaceRule } from '../point.ts';
import type { Feature } from './feature.ts';
import type { Foot } from './foot.ts';
import { Meeting } from './meeting.ts';
import { Station } from './station.ts';

const meeting = new Meeting();
const stations = [new Station(), new Station()];
const placements = new WeakMap<ContactPoint, Placement>();

/** What it takes, beside its section, to put a foot back. */
class Footprint {
  feature!: Feature;
  private across = ZERO;
  private aside = ZERO;
  private slidesAlong = false;

  record(foot: Foot): void {
    this.feature = foot.feature;
    this.across = foot.across;
    this.aside = foot.aside;
    this.slidesAlong = foot.slidesAlong;
  }

  restore(foot: Foot, station: Station, part: Part, { element, xi }: MaterialPoint): void {
    if (part instanceof Solid) station.onObstacle(part.current);
    else station.onBeam(part, element, xi);
    foot.stand(this.feature, station, this.across, this.aside).slidesAlong = this.slidesAlong;
  }
}

/** The rule of a point at which two features meet. */
export class Placement implements SurfaceRule {
  readonly stationary = true;
  flat = false;
  private readonly a = new Footprint();
  private readonly b = new Footprint();

  /** Makes a contact point of a solved meeting. */
  static settle(point: ContactPoint, solved: Meeting, pairing: Pairing, span: number): ContactPoint {
    let placement = placements.get(point);
    if (!placement) {
      placement = new Placement();
      placements.set(point, placement);
    }
    placement.flat = solved.a.feature.normal !== null || solved.b.feature.normal !== null;
    placement.a.record(solved.a);
    placement.b.record(solved.b);
    point.a.copy(solved.a.station.at);
    point.b.copy(solved.b.station.at);
    copy(point.armA, solved.a.arm);
    copy(point.armB, solved.b.arm);
    copy(point.normal, solved.normal);
    copy(point.first, solved.first);
    copy(point.second, solved.second);
    return point.settleOnSurfaces(pairing, span, solved.gap, placement);
  }

  get rolls(): boolean {
    return this.a.feature.oval !== null || this.b.feature.oval !== null;
  }

  vary(variation: Variation, kinematics: PointKinematics, point: ContactPoint): void {
    this.restore(point).vary(variation, kinematics);
  }

  addCurvatures(out: Float64Array, point: ContactPoint, sharpest: number): void {
    const { a, b } = this.restore(point);
    meeting.measure();
    addCurvature(out, a, point, sharpest);
    addCurvature(out, b, point, sharpest);
  }

  private restore({ pairing, a, b, normal }: ContactPoint): Meeting {
    this.a.restore(meeting.a, stations[0], pairing.a, a);
    this.b.restore(meeting.b, stations[1], pairing.b, b);
    copy(meeting.normal, normal);
    meeting.length = pairing.thickness;
    return meeting;
  }
}

const direction = vector();
const rolled = vector();

/** A flat has no curvature, a line has one across itself, and a point is taken to curve along the contact's axes. */
function addCurvature(out: Float64Array, foot: Foot, { normal, first, second }: ContactPoint, sharpest: number): void {
  const { dimension, on, concave } = foot.feature;
  for (let i = dimension; i < 2; i++) {
    if (dimension === 0) copy(direction, i === 0 ? first : second);
    else normalize(direction, cross(direction, normal, on === 'side' ? foot.alongWay : foot.acrossWay));
    const radius = dot(direction, foot.roll(rolled, direction));
    const curvature = 1 / (concave ? radius : Math.max(radius, sharpest));
    const [x, y] = [dot(direction, first), dot(direction, second)];
    out[0] += curvature * x * x;
    out[1] += curvature * x * y;
    out[2] += curvature * y * y;
  }
}
