import type { Archive } from '../../math/archive.ts';
import { ZERO } from '../../math/real.ts';
import { addScaled, copy, dot, normalize, scale, set, subtract, type Vector, vector } from '../../math/vector.ts';
import type { Touch } from './touch.ts';

/** In radii a second: sliding slower than this is rest. */
const CREEP = 0.02;
/** In radii: how far a contact must outrun twice the creep before it counts as sliding. */
const BREAKAWAY = 0.02;

/** The numbers that matching and reports read once a substep is over. */
const LASTING = [
  'id',
  'travel',
  'drift',
  'lowA',
  'highA',
  'lowB',
  'highB',
  'first',
  'last',
  'closest',
  'normalForce',
  'gap',
  'approachSpeed',
  'slip',
] as const;

const onward = vector();

/** One connected set of a pair's near points, summed up. It holds only numbers, and is reused. */
export class Region {
  /** 0 until it has carried force: till then it is no contact. */
  id = 0;
  sliding = false;
  /** The distance slid towards `BREAKAWAY`. */
  travel = ZERO;
  /** How fast it moved along the beams in the last substep, as by rolling. */
  drift = ZERO;

  /** The arc lengths that its points cover, on a and on b, and the first and last of them in the pair's list. */
  lowA = ZERO;
  highA = ZERO;
  lowB = ZERO;
  highB = ZERO;
  first = 0;
  last = 0;

  readonly position: Vector = vector();
  readonly normal: Vector = vector();
  readonly force: Vector = vector();
  normalForce = ZERO;
  gap = ZERO;
  approachSpeed = ZERO;
  /** The furthest that any of its points slid. */
  slip = ZERO;

  /** The points with the least gap, and on either side of the centre of pressure. */
  closest = 0;
  before = 0;
  after = 0;
  /** Sums of the normal force times arc length on a, and times the slip of a point at its friction limit. */
  forceMoment = ZERO;
  forceSlip = ZERO;

  persist(archive: Archive): void {
    for (const field of LASTING) this[field] = archive.number(this[field]);
    this.sliding = archive.flag(this.sliding);
    for (const values of [this.position, this.normal, this.force]) archive.array(values);
  }

  /** Starts afresh at the pair's point `index`, which must then be included. */
  restart(index: number, touch: Touch): void {
    this.id = 0;
    this.sliding = false;
    this.travel = this.drift = this.slip = this.approachSpeed = 0;
    this.normalForce = this.forceMoment = this.forceSlip = 0;
    this.first = this.closest = this.before = this.after = index;
    this.lowA = touch.a.s;
    this.lowB = this.highB = touch.b.s;
    this.gap = touch.gap;
    set(this.force, 0, 0, 0);
  }

  /** Points must come in rising arc length on a. */
  include(index: number, touch: Touch): void {
    const { normalForce, slip, gap } = touch;
    const sB = touch.b.s;
    this.last = index;
    this.highA = touch.a.s;
    if (sB < this.lowB) this.lowB = sB;
    if (sB > this.highB) this.highB = sB;
    if (slip > this.slip) this.slip = slip;
    if (gap < this.gap) {
      this.gap = gap;
      this.closest = index;
    }
    if (normalForce <= 0) return;
    this.approachSpeed = Math.max(this.approachSpeed, touch.approachSpeed);
    if (touch.slipping) this.forceSlip += normalForce * slip;
    this.normalForce += normalForce;
    this.forceMoment += normalForce * this.highA;
    const { force } = this;
    const { normal, friction } = touch;
    for (let axis = 0; axis < 3; axis++) force[axis] += normalForce * normal[axis] + friction[axis];
  }

  /** Between two neighbouring points, since a mean over all of a wrapped contact would lie inside the drum. */
  placeBetween(before: Touch, after: Touch, s: number): void {
    const width = after.a.s - before.a.s;
    const fraction = width > 0 ? (s - before.a.s) / width : 0;
    const { position } = this;
    copy(position, before.position);
    if (fraction !== 0) addScaled(position, position, subtract(onward, after.position, position), fraction);
    if (fraction > 0 && dot(before.normal, after.normal) > 0) {
      addScaled(this.normal, scale(this.normal, before.normal, 1 - fraction), after.normal, fraction);
      normalize(this.normal, this.normal);
    } else {
      copy(this.normal, before.normal);
    }
  }

  /**
   * Sliding starts after a distance and stops below a speed. So neither the jitter of a resting contact
   * nor the length of the substep can toggle it. Without force there is no evidence, and it runs down.
   */
  updateSliding(radius: number, duration: number): void {
    const loaded = this.normalForce > 0;
    const slip = loaded ? this.forceSlip / this.normalForce : 0;
    const creep = CREEP * radius * duration;
    const breakaway = BREAKAWAY * radius;
    this.travel = Math.min(Math.max(this.travel + slip - 2 * creep, 0), breakaway);
    if (!this.sliding) {
      this.sliding = this.travel === breakaway;
    } else if (loaded ? slip < creep : this.travel === 0) {
      this.sliding = false;
      this.travel = 0;
    }
  }
}
