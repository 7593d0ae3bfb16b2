/**
 * Contact on true surfaces (after Magliulo et al. 2021). Sections at Gauss points are tested against the other
 * surface, as in the paper. Single points are added wherever two features cross or a corner meets a face (Litewka
 * 2005), so that short contacts are found as well. Of the two kinds, the one that suits less stands back.
 */

import { MaterialPoint } from '../../beams/material-point.ts';
import { transform } from '../../math/matrix3.ts';
import { gaussLegendre } from '../../math/quadrature.ts';
import { cross, dot, norm, normalize, subtract, type Vector, vector } from '../../math/vector.ts';
import { Kind } from '../constraint.ts';
import type { ConstraintList } from '../constraint-list.ts';
import { project } from '../geometry/projection.ts';
import type { Pairing } from '../pairing.ts';
import type { Strand } from '../parts/strand.ts';
import { aim, isAdmitted, lineUp } from '../surface/aim.ts';
import { dropGhosts, isConvexPair } from '../surface/convex-pair.ts';
import type { Feature } from '../surface/feature.ts';
import type { Foot } from '../surface/foot.ts';
import { Meeting } from '../surface/meeting.ts';
import { Placement } from '../surface/placement.ts';
import { Side } from '../surface/side.ts';
import { deepestOverlap, isGhost, isOnFeature, isSkewed, overshootOf, seamOf } from '../surface/validity.ts';
import { crossing, RECESS } from './all-angle.ts';
import { FAR_BACK, ramp } from './blend.ts';
import type { Candidate, Formulation } from './formulation.ts';

const RING_SAMPLES = 16;
/** A dip between Gauss points that is shallower than this, in radii, needs no point of its own. */
const SHALLOW_DIP = 0.01;
/** The share of an overlap by which the gap between sections that deform may dip, from their dents alone. */
const DENT = 0.25;
/** The sine up to which a rim counts as lying flat. */
const LYING = 0.05;
/** A kink in the surface counts from this angle. Shear makes about 1e-3 under a load that yields a metal. */
const SAME_NORMAL = Math.cos(1e-4);
/** More than any part has features. */
const FEATURES = 4096;

const meeting = new Meeting();
const sideA = new Side(meeting.a);
const sideB = new Side(meeting.b);
const projected = new MaterialPoint();
const gaps = new Float64Array(RING_SAMPLES);
const site = vector();
const direction = vector();

/** Two features meet in one point if they can slide in two directions in all, or in fewer where one is padded. */
function meetInAPoint(one: Feature, other: Feature, dimension: number): boolean {
  if (one.width === 0 || other.width === 0) return false;
  return dimension === 2 || (dimension < 2 && (one.padded || other.padded));
}

export class Surface implements Formulation {
  readonly oneSided = false;
  readonly weighted = false;
  private readonly standBack: (pairing: Pairing) => number;
  private list!: ConstraintList;
  private pairing!: Pairing;
  private margin = 0;
  private branch = 0;

  /** `standBack` recesses all of its points, for a formulation that wants them only as a last resort. */
  constructor(standBack: (pairing: Pairing) => number) {
    this.standBack = standBack;
  }

  collect(list: ConstraintList, candidate: Candidate, margin: number): void {
    this.list = list;
    this.pairing = candidate.pairing;
    this.margin = margin;
    meeting.length = this.pairing.thickness;
    sideA.load(candidate, true);
    sideB.load(candidate, false);
    // A bore pulls a wire back from any distance.
    if (!this.pairing.inside) {
      sideA.keepNear(sideB, margin + seamOf(this.pairing));
      sideB.keepNear(sideA, margin + seamOf(this.pairing));
    }
    const first = list.count;
    for (let i = 0; i < sideA.count; i++)
      for (let j = 0; j < sideB.count; j++) this.meet(sideA.features[i], sideB.features[j]);
    if (isConvexPair(this.pairing)) dropGhosts(list, first, this.pairing);
    this.integrate(sideA, sideB);
    if (sideB.strand) this.integrate(sideB, sideA);
  }

  /** The single points of two features. */
  private meet(ofA: Feature, ofB: Feature): void {
    const dimension = ofA.dimension + ofB.dimension;
    // A ring is curved, so it meets a flat in a point as well. A bore holds whole lines at their Gauss points.
    const curved = ofA.ring !== null || ofB.ring !== null;
    if (
      !(ofA.concave || ofB.concave
        ? dimension === 1 || isRim(ofA) || isRim(ofB)
        : meetInAPoint(ofA, ofB, dimension) || (curved && dimension === 3 && ofA.width * ofB.width > 0))
    )
      return;
    if (ofA.ring) this.searchRing(sideA, ofA, sideB, ofB, 0);
    else if (ofB.ring) this.searchRing(sideB, ofB, sideA, ofA, 0);
    else this.search(sideA, ofA, sideB, ofB, 0);
  }

  /** Tests the sections at one side's Gauss points. */
  private integrate(own: Side, other: Side): void {
    const strand = own.strand as Strand;
    const { settings, inside, tube } = this.pairing;
    const { gaussPoints = strand.gaussPoints } = settings;
    // A wire's points have to hold a tube that is meshed more finely, too.
    const refinement = inside && tube ? Math.max(1, Math.round(strand.lengthOf(own.element) / tube.longest)) : 1;
    const intervals = (settings.intervals ?? 1) * refinement;
    const { points, weights } = gaussLegendre(gaussPoints);
    for (let k = 0; k < intervals * gaussPoints; k++) {
      const xi = (Math.floor(k / gaussPoints) + points[k % gaussPoints]) / intervals;
      const span = (weights[k % gaussPoints] * strand.lengthOf(own.element)) / intervals;
      let placed = false;
      for (let i = 0; i < own.count; i++) {
        for (let j = 0; j < other.count; j++) {
          const [ofOwn, ofOther] = [own.features[i], other.features[j]];
          if (!liesAlong(ofOwn, ofOther, own === sideA)) continue;
          if (!placed) placeSections(own, other, xi);
          placed = true;
          if (ofOther.ring) this.searchRing(other, ofOther, own, ofOwn, span);
          else this.search(own, ofOwn, other, ofOther, span);
        }
      }
    }
  }

  /** With a span, the section of `own` is held. */
  private search(own: Side, ofOwn: Feature, other: Side, ofOther: Feature, span: number): void {
    const branches = ofOwn.concave || ofOther.concave ? 2 : 1;
    for (this.branch = 0; this.branch < branches; this.branch++) {
      if (span > 0) own.stand(ofOwn).slidesAlong = false;
      else own.stand(ofOwn);
      other.stand(ofOther);
      if (!aim(meeting, this.branch)) return;
      const slack = own.slack + other.slack;
      if (
        !(meeting.measure() < this.margin + slack) ||
        meeting.gap < -deepestOverlap(meeting, this.pairing, sideB) - slack
      )
        continue;
      if (lineUp(meeting, slack + seamOf(this.pairing))) this.solve(own.foot, span);
    }
  }

  /** A ring may come near in several places, so it is sampled. With a span, the section of `other` is held. */
  private searchRing(own: Side, ring: Feature, other: Side, ofOther: Feature, span: number): void {
    const step = (2 * Math.PI * norm((ring.ring as readonly Vector[])[0])) / RING_SAMPLES;
    const gapAt = (across: number): number => {
      own.stand(ring, across).slidesAcross = false;
      other.stand(ofOther).slidesAlong &&= span === 0;
      if (ofOther.ring) other.foot.goRoundTo(own.foot.position);
      aim(meeting, 0);
      return meeting.measure();
    };
    for (let i = 0; i < RING_SAMPLES; i++) gaps[i] = gapAt(i * step);
    this.branch = 0;
    for (let i = 0; i < RING_SAMPLES; i++) {
      const isLeast = gaps[i] < gaps[(i + RING_SAMPLES - 1) % RING_SAMPLES] && gaps[i] <= gaps[(i + 1) % RING_SAMPLES];
      if (!isLeast || gaps[i] > this.margin + other.slack + step) continue;
      let across = i * step;
      for (let width = step / 2; gapAt(across) < Infinity && width > step / 100; width /= 2) {
        across += dot(own.foot.outward, own.foot.acrossWay) > 0 ? width : -width;
      }
      // Between two sharp edges that was a distance without a sign, or a direction.
      const sharp = !ring.padded && !ofOther.padded && ofOther.dimension - (span > 0 ? 1 : 0) === 1;
      own.foot.slidesAcross = sharp;
      if (sharp && !aim(meeting, 0)) continue;
      if (!(meeting.measure() < this.margin + other.slack) || !lineUp(meeting, other.slack + step)) continue;
      own.foot.slidesAcross = true;
      this.solve(other.foot, span);
    }
  }

  /** Solves from a guess, and adds the point. From a held section it goes on to a dip in the gap nearby. */
  private solve(foot: Foot, span: number): void {
    if (!meeting.solve()) return;
    const { thickness, enforcement, deepest } = this.pairing;
    const recess = enforcement.compliant ? FAR_BACK * deepest : RECESS * thickness;
    if (span > 0) {
      const sharpness = meeting.sharpness(foot);
      const slope = -dot(foot.outward, foot.alongWay);
      const crosses = this.crossingAt(foot, sharpness, slope);
      this.add(span, crosses * recess);
      const toDip = -slope / sharpness;
      if (!(dipOf(foot, sharpness) > SHALLOW_DIP * thickness && Math.abs(toDip) < 1.3 * span)) return;
      if (meeting.gap + (slope * toDip) / 2 >= this.margin) return;
      foot.slidesAlong = true;
      if (!meeting.solve()) return;
    } else if (!liesAlong(meeting.a.feature, meeting.b.feature, true)) {
      // The lowest point of a rim that lies nearly flat swings about, so it acts only on what the studs miss.
      this.add(0, recess * (1 - ramp(leanOf(meeting), LYING, 2 * LYING)));
      return;
    }
    // Where the gap is flat, a least point comes and goes. So it acts only on what the Gauss points beside it miss.
    const sharpness = meeting.sharpness(foot);
    const dip = dipOf(foot, sharpness) / thickness;
    const needed = Math.max(this.crossingAt(foot, sharpness, 0), ramp(dip, RECESS, 4 * RECESS));
    if (needed > 0 || dip > SHALLOW_DIP)
      this.add(0, (1 - needed) * (recess + Math.max(0, -meeting.gap - dip * thickness)));
  }

  /**
   * From 0 on a line to 1 at a point. Sections that deform are dented by the contact itself, which curves the gap as a
   * crossing would. So they cross only where the gap can dip between Gauss points by more than a dent does.
   */
  private crossingAt(foot: Foot, sharpness: number, slope: number): number {
    const { a, movingB, thickness, enforcement } = this.pairing;
    const crosses = crossing(sharpness * this.breadth(foot), slope);
    if (!(a.skin || movingB?.skin) || enforcement.compliant) return crosses;
    const dent = DENT * Math.max(0, -meeting.gap);
    return crosses * ramp((dipOf(foot, sharpness) - dent) / thickness, RECESS, 2 * RECESS);
  }

  /** The sum of the two surfaces' radii of curvature across a foot's beam. Times the sharpness it is sin² α. */
  private breadth(foot: Foot): number {
    const { a, b, normal } = meeting;
    cross(direction, normal, foot.alongWay);
    const { pairing } = this;
    const ofBeams = (pairing.a.rigid ? 0 : pairing.radiusA) + (pairing.beamB?.rigid ? 0 : pairing.radiusB);
    return Math.max(radiusAlong(a) + radiusAlong(b), pairing.tube ? pairing.barrier : ofBeams);
  }

  private add(span: number, recess: number): void {
    const { list, pairing } = this;
    const { a, b, gap } = meeting;
    if (gap >= this.margin || !isAdmitted(meeting)) return;
    if (!isOnFeature(a, pairing) || !isOnFeature(b, pairing)) return;
    if (isConvexPair(pairing) ? isSkewed(meeting) : isGhost(meeting, pairing, sideA, sideB)) return;
    const kind = isHeld(a) ? Kind.onA : isHeld(b) ? Kind.onB : Kind.closest;
    const cell = (a.feature.id * FEATURES + b.feature.id) * 2 + this.branch + crossingWay(meeting);
    if (this.yieldsToTwin(kind, cell)) return;
    Placement.settle(list.draft, meeting, pairing, span);
    const constraint = list.add(kind);
    constraint.cell = cell;
    constraint.wantedRecess = Math.max(recess, this.standBack(pairing));
  }

  /**
   * Near a node the same point is found from both elements, and the one that overshoots less counts. But where
   * shear kinks the surface into a valley, a single point rests against both slopes.
   */
  private yieldsToTwin(kind: Kind, cell: number): boolean {
    const { list, pairing } = this;
    const { a, b } = meeting;
    for (let i = list.count - 1; i >= 0; i--) {
      const twin = list.items[i];
      const { lead } = twin;
      if (twin.pairing.a !== pairing.a || lead.a.element < sideA.element - 1) break;
      if (twin.pairing !== pairing || twin.kind !== kind || twin.cell !== cell) continue;
      if (kind === Kind.onA ? !isSame(lead.a, a.station.at) : kind === Kind.onB && !isSame(lead.b, b.station.at))
        continue;
      if (norm(subtract(site, lead.site(site), a.position)) > 3 * seamOf(pairing)) continue;
      const further =
        overshootOf(a) + overshootOf(b) - overshootAt(lead.a, sideA.strand) - overshootAt(lead.b, sideB.strand);
      const kinked = lead.span === 0 && dot(lead.normal, meeting.normal) < SAME_NORMAL;
      if (kinked && further * (meeting.gap - lead.gap) >= 0) continue;
      if (further >= 0) return true;
      list.remove(i);
    }
    return false;
  }
}

/**
 * Whether the sections of a feature on one side are tested against another feature. Two lines that both have sections
 * need that only once, and faces only against obstacles, which have no sections.
 */
function liesAlong(own: Feature, other: Feature, isA: boolean): boolean {
  if (own.on !== 'side' || own.concave) return false;
  if (other.on === 'obstacle') {
    return (other.dimension > 0 || other.padded) && meetInAPoint(own, other, own.dimension - 1 + other.dimension);
  }
  if (own.dimension > 1 || (own.padded && other.width === 0)) return false;
  return other.dimension === 2 || other.concave || (isA && other.on === 'side' && (own.padded || other.padded));
}

function placeSections(own: Side, other: Side, xi: number): void {
  const { position } = own.section.onBeam(own.strand as Strand, own.element, xi).at;
  if (!other.strand || other.all[0].on === 'obstacle') return;
  project(projected, other.strand, other.element, position);
  other.section.onBeam(other.strand, other.element, projected.xi);
}

/** How far the gap can dip between two Gauss points. */
function dipOf({ station }: Foot, sharpness: number): number {
  return (sharpness * (station.strand as Strand).spacing ** 2) / 8;
}

function isRim({ ring, padded }: Feature): boolean {
  return ring !== null && !padded;
}

/** A beam's radius of curvature along `direction`. */
function radiusAlong(foot: Foot): number {
  return foot.feature.on === 'obstacle' ? 0 : dot(direction, foot.roll(site, direction));
}

/** Whether a foot keeps to one section of a beam. */
function isHeld({ feature, slidesAlong }: Foot): boolean {
  return feature.on !== 'obstacle' && !(feature.on === 'side' && slidesAlong);
}

/** The sine of the angle by which a body's rim is off lying flat on the other feature; 1 if that is no flat. */
function leanOf({ a, b, normal }: Meeting): number {
  const [rim, flat] = a.feature.ring ? [a, b] : [b, a];
  const { ring, on } = rim.feature;
  if (!ring || on !== 'obstacle' || !flat.feature.normal) return 1;
  normalize(direction, transform(direction, rim.station.axes, cross(direction, ring[0], ring[1])));
  return norm(cross(direction, direction, normal));
}

/** Which way a rim crosses a line. It may cross twice, and on two shapes no arc length tells the crossings apart. */
function crossingWay({ a, b, normal }: Meeting): number {
  if (!(a.feature.ring || b.feature.ring) || a.feature.on !== 'obstacle' || b.feature.on !== 'obstacle') return 0;
  const lines = a.feature.dimension === 1 && b.feature.dimension === 1;
  return lines && dot(normal, cross(direction, a.acrossWay, b.acrossWay)) > 0 ? 1 : 0;
}

function isSame(one: MaterialPoint, other: MaterialPoint): boolean {
  return one.element === other.element && one.xi === other.xi;
}

function overshootAt({ element, xi }: MaterialPoint, strand: Strand | null): number {
  return strand ? Math.max(0, Math.abs(xi - 0.5) - 0.5) * strand.lengthOf(element) : 0;
}

export const surface: Formulation = new Surface(() => 0);
