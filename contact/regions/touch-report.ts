import { ZERO } from '../../math/real.ts';
import { addScaled, dot, type Vector, vector } from '../../math/vector.ts';
import { type Constraint, Kind } from '../constraint.ts';
import type { ConstraintList } from '../constraint-list.ts';
import { isSlipping } from '../enforcement/friction.ts';
import { gather } from '../enforcement/kinematics.ts';
import type { Part } from '../pairing.ts';
import type { Solid } from '../parts/solid.ts';
import type { ContactPoint } from '../point.ts';
import { NEAR, type Touch } from './touch.ts';

/** In radii a second. Surfaces that part faster than this are no longer in contact, however near they still are. */
const PARTING_SPEED = 100;

const scratch = vector();
const position = vector();
const friction = vector();

/** A contact point seen as a `Touch`. What few readers need is worked out when they ask. */
class PointTouch implements Touch {
  readonly a: { part: Part; s: number };
  readonly b: { part: Part; s: number };
  gap = ZERO;
  normalForce = ZERO;
  slipping = false;
  slip = ZERO;
  span = ZERO;
  line: 'a' | 'b' | undefined = undefined;
  private frictionFirst = ZERO;
  private frictionSecond = ZERO;
  private point: ContactPoint;
  private constraint: Constraint;
  private readonly report: TouchReport;
  private readonly where = vector();

  constructor(report: TouchReport, constraint: Constraint) {
    this.report = report;
    this.constraint = constraint;
    this.point = constraint.lead;
    this.a = { part: constraint.pairing.a, s: ZERO };
    this.b = { part: constraint.pairing.b, s: ZERO };
  }

  show(point: ContactPoint, constraint: Constraint): void {
    const { pairing } = point;
    this.point = point;
    this.a.part = pairing.a;
    this.a.s = point.sa;
    this.b.part = pairing.b;
    this.b.s = point.sb;
    this.gap = point.gap + constraint.opening;
    this.span = point.span > 0 ? point.span : 2 * pairing.thickness;
    const ofB = constraint.kind === Kind.onB || constraint.kind === Kind.driftingB;
    this.line = point.span > 0 ? (ofB ? 'b' : 'a') : undefined;
    this.normalForce = 0;
    this.frictionFirst = 0;
    this.frictionSecond = 0;
  }

  /** Adds a share of a constraint's forces. The constraint that presses hardest says whether the point slips. */
  carry(constraint: Constraint, share: number, hold: number): void {
    const { pairing, travel, shift, force, settledForce } = constraint;
    if (share * force[0] >= this.normalForce) {
      const give = constraint.exact ? 0 : 1 / constraint.stickStiffness;
      const slip1 = travel[1] + shift[1] + give * (force[1] - settledForce[1]);
      const slip2 = travel[2] + shift[2] + give * (force[2] - settledForce[2]);
      this.constraint = constraint;
      this.slipping = pairing.friction === 0 || isSlipping(constraint, hold);
      this.slip = this.slipping ? Math.sqrt(slip1 * slip1 + slip2 * slip2) : 0;
    }
    this.normalForce += share * force[0];
    this.frictionFirst += share * force[1];
    this.frictionSecond += share * force[2];
  }

  get normal(): Vector {
    return this.point.normal;
  }

  get position(): Vector {
    const { a, pairing, normal, rule } = this.point;
    pairing.a.model.locate(a);
    return addScaled(this.where, this.point.site(this.where), normal, -((rule ? 0 : pairing.radiusA) + this.gap / 2));
  }

  get friction(): Vector {
    return this.point.tangential(friction, this.frictionFirst, this.frictionSecond);
  }

  get approachSpeed(): number {
    const { point, report } = this;
    const { slopes, unknowns, size, pairing, settledForce } = this.constraint;
    if (settledForce[0] > 0) return 0;
    let speed = -gather(scratch, slopes, unknowns, size, report.startVelocity)[0];
    const solid = pairing.b as Solid;
    if (!pairing.beamB && solid.driven && report.duration > 0) {
      speed -=
        dot(point.normal, solid.displacement(position, point.site(scratch), solid.end, solid.start)) / report.duration;
    }
    return Math.max(0, speed);
  }
}

/** The near points of a solved step. */
export class TouchReport {
  readonly touches: PointTouch[] = [];
  count = 0;
  /** The largest overlap among them. */
  penetration = ZERO;
  /** The velocities at the start of the step, indexed like the system's unknowns, and its length; 0 in statics. */
  readonly startVelocity: Float64Array;
  duration = ZERO;

  constructor(size: number) {
    this.startVelocity = new Float64Array(size);
  }

  gather(list: ConstraintList, hold: number): void {
    this.count = 0;
    this.penetration = 0;
    for (let i = 0; i < list.count; i++) {
      const constraint = list.items[i];
      const { pairing, force, gap, lead, recess } = constraint;
      // Contacts tell of the force on a. A point that stands back and carries nothing only repeats its neighbours.
      if (
        lead.actsOn === 'b' ||
        (force[0] === 0 && (gap >= NEAR * pairing.thickness || recess > NEAR * pairing.thickness))
      )
        continue;
      const parting = constraint.travel[0] + constraint.shift[0] > PARTING_SPEED * pairing.thickness * this.duration;
      if (force[0] === 0 && gap > 0 && this.duration > 0 && parting) continue;
      for (let k = 0; k < constraint.count; k++) {
        this.touchOf(constraint.points[k], constraint).carry(constraint, constraint.shareOf(k), hold);
      }
    }
  }

  private touchOf(point: ContactPoint, constraint: Constraint): PointTouch {
    if (point.touch < 0) {
      if (this.count === this.touches.length) this.touches.push(new PointTouch(this, constraint));
      point.touch = this.count++;
      this.touches[point.touch].show(point, constraint);
      this.penetration = Math.max(this.penetration, -this.touches[point.touch].gap);
    }
    return this.touches[point.touch];
  }
}
