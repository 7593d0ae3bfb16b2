/** How a contact point itself moves with the unknowns: along the beams, in its frame, and in its weight. */
import { PointJacobian } from '../../beams/material-point.ts';
import { add, addScaled, cross, dot, dotAt, read, scale, subtract, vector, write } from '../../math/vector.ts';
import type { Facing, Mix, Segment } from '../geometry/segment.ts';
import type { ContactPoint, SurfaceRule } from '../point.ts';
import { MAX_POINT_SIZE, type PointKinematics } from './kinematics.ts';

const row = (): Float64Array => new Float64Array(MAX_POINT_SIZE);
const vectors = (): Float64Array => new Float64Array(3 * MAX_POINT_SIZE);

/** δsa and δsb, by each unknown. */
class Slides {
  readonly a = row();
  readonly b = row();
}

const atStart = new Slides();
const atEnd = new Slides();
const jacobianA = new PointJacobian();
const jacobianB = new PointJacobian();
const NOTHING = row();
const slopes: Mix = { a: 0, b: 0 };
const apart = vector();
const guide = vector();
const change = vector();
const tilt = vector();
const tangentA = vector();
const tangentB = vector();

/** Each array holds the derivatives by the unknowns of the point last passed to `measure`. */
export class Variation {
  readonly slides = new Slides();
  readonly gap = row();
  /** Of ln(span), and of the parameter on which multipliers are interpolated. */
  readonly span = row();
  readonly parameter = row();
  /** [size][3] each: of the normal, of the frame as a turn, of both arms, and of side a's site and tangent. */
  readonly normal = vectors();
  readonly turn = vectors();
  readonly armA = vectors();
  readonly armB = vectors();
  readonly positionA = vectors();
  readonly tangentA = vectors();

  measure(kinematics: PointKinematics, point: ContactPoint): void {
    const { a, b, normal, second, first, guideA, guideB } = point;
    const { sizeA, size } = kinematics;
    point.pairing.a.model.differentiateAlong(kinematics.jacobianA, a);
    point.pairing.movingB?.model.differentiateAlong(kinematics.jacobianB, b);
    if (point.rule) {
      this.measureOnSurfaces(kinematics, point, point.rule);
      return;
    }
    if (point.segment) this.slideInSegment(kinematics, point, point.segment);
    else this.slideAsClosest(kinematics, point);

    addScaled(guide, scale(guide, a.tangent, guideA), b.tangent, guideB);
    for (let j = 0; j < size; j++) {
      const onA = j < sizeA;
      const { translation, slope } = onA ? kinematics.jacobianA : kinematics.jacobianB;
      const at = 3 * (onA ? j : j - sizeA);
      const slideA = this.slides.a[j];
      const slideB = this.slides.b[j];
      read(tilt, translation, at);
      write(this.positionA, 3 * j, addScaled(change, scale(change, tilt, onA ? 1 : 0), a.tangent, slideA));
      addScaled(change, addScaled(change, change, tilt, onA ? 0 : -1), b.tangent, -slideB);
      this.gap[j] = dot(normal, change);
      write(this.normal, 3 * j, point.bend(tilt, change));
      write(this.armA, 3 * j, scale(change, tilt, -point.pairing.radiusA));
      write(this.armB, 3 * j, scale(change, tilt, point.pairing.radiusB));

      read(change, slope, at);
      addScaled(tangentA, scale(tangentA, change, onA ? 1 : 0), a.curvature, slideA);
      addScaled(tangentB, scale(tangentB, change, onA ? 0 : 1), b.curvature, slideB);
      write(this.tangentA, 3 * j, tangentA);
      // The frame turns with the normal, and about it only as far as `first` follows the beams.
      const drift =
        guideA * dot(second, tangentA) + guideB * dot(second, tangentB) - dot(normal, guide) * dot(second, tilt);
      const spin = guideA === 0 && guideB === 0 ? 0 : drift / dot(first, guide);
      write(this.turn, 3 * j, addScaled(change, cross(change, normal, tilt), normal, spin));
    }
  }

  private measureOnSurfaces(kinematics: PointKinematics, point: ContactPoint, rule: SurfaceRule): void {
    const { a, b, normal, pairing } = point;
    const { jacobianA, jacobianB, sizeA, size } = kinematics;
    if (!pairing.a.skin) pairing.a.model.differentiateTurnAlong(jacobianA, a);
    if (!pairing.movingB?.skin) pairing.movingB?.model.differentiateTurnAlong(jacobianB, b);
    rule.vary(this, kinematics, point);
    for (let j = 0; j < size; j++) {
      addScaled(change, read(change, this.armA, 3 * j), a.tangent, this.slides.a[j]);
      if (j < sizeA) add(change, change, read(tilt, jacobianA.translation, 3 * j));
      write(this.positionA, 3 * j, change);
      this.gap[j] = dot(normal, change);
      if (pairing.beamB) this.gap[j] -= dotAt(normal, this.armB, 3 * j) + dot(normal, b.tangent) * this.slides.b[j];
      if (j >= sizeA) this.gap[j] -= dotAt(normal, jacobianB.translation, 3 * (j - sizeA));
      write(this.turn, 3 * j, cross(change, normal, read(tilt, this.normal, 3 * j)));
      this.parameter[j] = 0;
    }
  }

  /** (δsa, δsb) = −H⁻¹ p, as in the symmetric tangent. */
  private slideAsClosest(kinematics: PointKinematics, point: ContactPoint): void {
    const { sizeA, size } = kinematics;
    point.bend(tangentA, point.a.tangent);
    point.bend(tangentB, point.b.tangent);
    for (let j = 0; j < size; j++) {
      const onA = j < sizeA;
      const { translation, slope } = onA ? kinematics.jacobianA : kinematics.jacobianB;
      const at = 3 * (onA ? j : j - sizeA);
      const sign = onA ? 1 : -1;
      const pa = sign * dotAt(tangentA, translation, at) + (onA ? dotAt(point.normal, slope, at) : 0);
      const pb = -sign * dotAt(tangentB, translation, at) - (onA ? 0 : dotAt(point.normal, slope, at));
      this.slides.a[j] = -(point.slideAA * pa + point.slideAB * pb);
      this.slides.b[j] = -(point.slideAB * pa + point.slideBB * pb);
      this.span[j] = 0;
      this.parameter[j] = 0;
    }
  }

  /** The segment's ends move, and the point keeps its share of the way between them. */
  private slideInSegment(kinematics: PointKinematics, point: ContactPoint, segment: Segment): void {
    const { start, end, along, measure } = segment;
    slide(atStart, kinematics, segment, start, start.held, NOTHING);
    slide(atEnd, kinematics, segment, end, end.held, NOTHING);
    const extent = segment.extent(measure);
    for (let j = 0; j < kinematics.size; j++) {
      const stretchA = atEnd.a[j] - atStart.a[j];
      const stretchB = atEnd.b[j] - atStart.b[j];
      this.span[j] = (measure.a * stretchA + measure.b * stretchB) / extent;
      this.parameter[j] =
        along.a * (atStart.a[j] + point.along * stretchA) + along.b * (atStart.b[j] + point.along * stretchB);
    }
    slide(this.slides, kinematics, segment, point, along, this.parameter);
  }
}

/** Solves δP = 0 together with held.a δsa + held.b δsb = moved, for each unknown. */
function slide(
  out: Slides,
  { sizeA, size }: PointKinematics,
  segment: Segment,
  facing: Facing,
  held: Mix,
  moved: Float64Array,
): void {
  const { a, movingB } = segment.candidate.pairing;
  a.model.differentiate(jacobianA, facing.a);
  a.model.differentiateAlong(jacobianA, facing.a);
  movingB?.model.differentiate(jacobianB, facing.b);
  movingB?.model.differentiateAlong(jacobianB, facing.b);
  segment.misfit(slopes, facing);
  segment.guide(guide, facing);
  subtract(apart, facing.a.position, facing.b.position);
  const determinant = slopes.a * held.b - slopes.b * held.a;
  for (let j = 0; j < size; j++) {
    const misfit =
      j < sizeA
        ? dotAt(guide, jacobianA.translation, 3 * j) + segment.normalTo.a * dotAt(apart, jacobianA.slope, 3 * j)
        : segment.normalTo.b * dotAt(apart, jacobianB.slope, 3 * (j - sizeA)) -
          dotAt(guide, jacobianB.translation, 3 * (j - sizeA));
    out.a[j] = (-misfit * held.b - slopes.b * moved[j]) / determinant;
    out.b[j] = (slopes.a * moved[j] + misfit * held.a) / determinant;
  }
}
