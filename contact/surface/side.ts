import { transformTransposed } from '../../math/matrix3.ts';
import { norm, set, subtract, vector } from '../../math/vector.ts';
import type { Candidate } from '../formulations/formulation.ts';
import { Vicinity } from '../mesh/vicinity.ts';
import type { Solid } from '../parts/solid.ts';
import type { Strand } from '../parts/strand.ts';
import { featuresOf } from './beam-features.ts';
import type { Feature } from './feature.ts';
import type { Foot } from './foot.ts';
import { featuresOfShape } from './obstacle-features.ts';
import { Station } from './station.ts';

const otherMiddle = vector();
const otherHalf = vector();
const axis = vector();
const vicinity = new Vicinity();

/** One side of a candidate: an element or an obstacle, with its features and the stations that they start from. */
export class Side {
  readonly foot: Foot;
  /** Null for an obstacle. */
  strand: Strand | null = null;
  element = 0;
  /** All of the part's features, and the first `count` of `features`: those that this element has. */
  all: readonly Feature[] = [];
  readonly features: Feature[] = [];
  count = 0;
  /** How far its surface may be from where a straight, untwisted guess has it. */
  slack = 0;
  /** The section that features on its side start from. */
  readonly section = new Station();
  /** The half sizes of a box about that section's centre, in its axes, that holds all of its features. */
  readonly half = vector();
  /** The obstacle, if it is a mesh. It has no features until `keepNear` gathers them. */
  private meshed: Solid | null = null;
  private halfLength = 0;
  private readonly start = new Station();
  private readonly end = new Station();

  constructor(foot: Foot) {
    this.foot = foot;
  }

  load({ pairing, elementA, elementB }: Candidate, isA: boolean): void {
    const strand = isA ? pairing.a : pairing.beamB;
    const element = isA ? elementA : elementB;
    const atStart = element === 0;
    const atEnd = element + 1 === strand?.model.elements;
    this.strand = strand;
    this.element = element;
    this.meshed = !strand && (pairing.b as Solid).mesh ? (pairing.b as Solid) : null;
    if (strand) {
      this.all = featuresOf(strand, strand === pairing.tube, pairing);
      const { at, deformed } = this.section.onBeam(strand, element, 0.5);
      const halfLength = strand.lengthOf(element) / 2;
      // The axes of a deformed section stretch with the beam.
      this.halfLength = this.all[0].on === 'obstacle' ? 0 : (deformed ? 1 : norm(at.tangent)) * halfLength;
      this.slack = 2 * strand.current.bulge[element] + this.section.sweepWithin(halfLength) * strand.extent;
      if (atStart) this.start.onBeam(strand, element, 0);
      if (atEnd) this.end.onBeam(strand, element, 1);
    } else {
      const { shape, current } = pairing.b as Solid;
      this.all = featuresOfShape(shape);
      this.section.onObstacle(current);
      this.slack = 0;
      this.halfLength = 0;
    }
    this.count = 0;
    const { half } = this;
    set(half, 0, 0, 0);
    for (const feature of this.all) {
      if (feature.on === 'start' ? !atStart : feature.on === 'end' && !atEnd) continue;
      this.features[this.count++] = feature;
      for (let i = 0; i < 3; i++) half[i] = Math.max(half[i], Math.abs(feature.middle[i]) + feature.half[i]);
    }
    half[0] += this.halfLength;
  }

  /** Drops the features that are further than the margin from a box around the other side. */
  keepNear(other: Side, margin: number): void {
    if (this.meshed) this.count = vicinity.gather(this.features, this.meshed, other, margin);
    if (this.meshed || other.meshed || other.half[0] === Infinity) return;
    const { dual, at, shrink } = this.section;
    transformTransposed(otherMiddle, dual, subtract(otherMiddle, other.section.at.position, at.position));
    otherHalf.fill(shrink * (margin + this.slack + other.slack));
    for (let j = 0; j < 3; j++) {
      const theirs = other.section.axes;
      transformTransposed(axis, dual, set(axis, theirs[j], theirs[3 + j], theirs[6 + j]));
      for (let i = 0; i < 3; i++) otherHalf[i] += Math.abs(axis[i]) * other.half[j];
    }
    let kept = 0;
    for (let k = 0; k < this.count; k++) {
      const { on, middle, half } = this.features[k];
      const along = on === 'start' ? -this.halfLength : on === 'end' ? this.halfLength : 0;
      if (
        Math.abs(middle[0] + along - otherMiddle[0]) <=
          half[0] + otherHalf[0] + (on === 'side' ? this.halfLength : 0) &&
        Math.abs(middle[1] - otherMiddle[1]) <= half[1] + otherHalf[1] &&
        Math.abs(middle[2] - otherMiddle[2]) <= half[2] + otherHalf[2]
      )
        this.features[kept++] = this.features[k];
    }
    this.count = kept;
  }

  /** Puts its foot on one of its features. */
  stand(feature: Feature, across = 0): Foot {
    const { on } = feature;
    return this.foot.stand(feature, on === 'start' ? this.start : on === 'end' ? this.end : this.section, across);
  }
}
