import type { Tie } from '../../../contact/parts/tie.ts';
import type { Archive } from '../../../math/archive.ts';
import { compose, conjugate, quaternion, rotate, smallestRotation, unrotate } from '../../../math/so3.ts';
import { copy, dot, norm, normalize, scale, set, subtract, type Vector, vector } from '../../../math/vector.ts';
import type { InertialAssembly, Site } from '../attachments/attachment.ts';
import { Restraint } from '../attachments/restraint.ts';
import { SectionPoint } from '../attachments/section-point.ts';
import type { Member } from '../member.ts';
import type { Stage } from '../stage.ts';
import type { Surroundings } from '../surroundings.ts';
import { Distance } from './distance.ts';
import { Motor, type MotorSpec } from './motor.ts';
import { Orientation, X_AXIS } from './orientation.ts';
import { overlapAt } from './overlap.ts';
import { Position } from './position.ts';
import { SitePair } from './site-pair.ts';

export interface JointSpec {
  readonly type: 'ball' | 'weld' | 'hinge' | 'slider' | 'spring';
  /** A unit vector in world axes, as the joint is made. */
  readonly axis?: Vector;
  readonly motor?: MotorSpec;
  readonly stiffness?: number;
  readonly damping?: number;
  readonly restLength?: number;
}

/** A torsion-free beam whose tangent is within this sine of an axis lies along it. */
const IN_LINE = 0.1;
/** Two such beams whose anchors are within this many times their reach are drawn together, by this many radii in a unit of time. */
const TOUCHING = 1.5;
const DRAWING_SPEED = 3;
/** Anchors nearer than this share of the held member's size coincide. */
const COINCIDENT = 1e-6;
/** Constraints that move apart at more than this share of the sides' speeds take hold with a jolt. */
const JOLT = 1e-6;

const frame = quaternion();
const scratch = vector();

/**
 * A joint between two sites, or a site and the ground. One side is held, and the other holds it, in axes whose x is
 * the joint's axis. The holder is b, unless only a has a twist to carry those axes with.
 */
export class Joint extends Restraint {
  readonly states: readonly Float64Array[];

  private readonly type: JointSpec['type'];
  private readonly swapped: boolean;
  private readonly position: Position;
  private readonly orientation: Orientation;
  private readonly distance: Distance;
  private readonly motor: Motor | null;
  private readonly tie: Tie | null;
  /** The coordinate at the end of the last step. */
  private readonly reached = new Float64Array(1);
  /** Whether it is a link, between two torsion-free beams that are apart and have no arm to meet by. */
  private isLink = false;

  constructor(a: Site, b: Site | null, spec: JointSpec) {
    const swapped = b !== null && a.member.model.twists && !b.member.model.twists;
    const [held, holder] = swapped ? [b, a] : [a, b];
    const other = holder?.member ?? null;
    const pair = new SitePair(SectionPoint.at(held), holder && SectionPoint.at(holder), spec.type === 'slider');
    super(pair, held.member, other);
    const { type } = spec;
    const grain = Math.min(held.member.strand.grain, other?.strand.grain ?? Number.POSITIVE_INFINITY);
    const { span } = held.member;
    this.type = type;
    this.swapped = swapped;
    this.position = new Position(pair, vector(type === 'slider' ? 0 : 1, 1, 1)).scaleTo(grain, span);
    this.orientation = new Orientation(pair, vector(1, 1, 1));
    this.distance = new Distance(pair).scaleTo(grain, span);
    if (type === 'spring') {
      this.distance.spring = { stiffness: spec.stiffness ?? 0, damping: spec.damping ?? 0 };
      this.position.spring = this.distance.spring;
    }
    this.motor = spec.motor ? new Motor(pair, type === 'hinge', spec.motor, (out) => this.measure(out)) : null;
    this.motor?.scaleTo(grain, span);
    const overlaps = b && (type !== 'spring' || (a.member.strand.rigid && b.member.strand.rigid));
    this.tie = overlaps ? [overlapAt(a, b.member.strand), overlapAt(b, a.member.strand)] : null;

    const { position, orientation, distance, motor } = this;
    this.states = [
      this.reaction,
      this.reached,
      pair.offset,
      orientation.misfit,
      ...[position, orientation, distance].map(({ state }) => state),
      ...(motor ? [motor.state, motor.progress] : []),
    ];
    pair.update();
    if (!other) copy(pair.offset, pair.a.position);
    pair.update();
    if (type === 'spring') this.stretch(spec.restLength);
    else {
      this.meet();
      this.alignWith(scale(vector(), spec.axis ?? X_AXIS, swapped ? -1 : 1));
    }
    this.chooseConstraints();
    pair.update();
    if (motor) motor.progress[1] = motor.rate(scratch)[0];
  }

  /** A hinge's angle, a slider's travel or a spring's length. */
  get coordinate(): number {
    return this.reached[0];
  }

  elasticEnergy(): number {
    const { spring, restLength } = this.distance;
    return spring ? (spring.stiffness * (this.coordinate - restLength) ** 2) / 2 : 0;
  }

  connect({ pairings }: Surroundings): void {
    const { tie } = this;
    for (const member of this.members()) member.setJoints([...member.joints, this]);
    if (this.jolts()) this.member.pace.expectImpact();
    if (!tie) return;
    for (const { strand } of tie) strand.ties.add(tie);
    pairings.revision++;
  }

  disconnect({ pairings }: Surroundings): void {
    const { tie } = this;
    for (const member of this.members()) member.setJoints(member.joints.filter((joint) => joint !== this));
    if (!tie) return;
    for (const { strand } of tie) strand.ties.delete(tie);
    pairings.revision++;
  }

  override persist(archive: Archive): void {
    const { pair, orientation, distance } = this;
    super.persist(archive);
    if (pair.b?.arm && this.type !== 'spring') archive.array(pair.b.arm);
    for (const values of [pair.mount, orientation.mount, orientation.heading, orientation.held]) archive.array(values);
    for (const { reach } of this.tie ?? []) archive.array(reach);
    orientation.circles = archive.flag(orientation.circles);
    distance.restLength = archive.number(distance.restLength);
    this.isLink = archive.flag(this.isLink);
    if (archive.loading) this.chooseConstraints();
  }

  isSteady(stage: Stage): boolean {
    return this.acted && !this.isDrawing() && (this.motor?.isSteady(stage) ?? true);
  }

  admissibleStep(time: number, duration: number): number {
    return this.motor?.admissibleStep(time, duration) ?? duration;
  }

  override hadImpact(): boolean {
    return super.hadImpact() || (this.motor?.jolts ?? false);
  }

  override beginStep(stage: Stage, time: number, duration: number): void {
    super.beginStep(stage, time, duration);
    this.motor?.aim(stage, time, duration, this.coordinate);
    if (!this.isDrawing()) return;
    const { offset } = this.pair;
    const drawn = stage.isStatic ? Number.POSITIVE_INFINITY : DRAWING_SPEED * this.member.strand.radius * duration;
    scale(offset, offset, Math.max(0, 1 - drawn / norm(offset)));
  }

  override addTo(assembly: InertialAssembly): void {
    const { orientation, motor } = this;
    super.addTo(assembly);
    if (orientation.circles && !assembly.convex)
      orientation.addConeStiffness(assembly, motor?.turns ? motor.multipliers[0] : 0);
  }

  /** Reads the coordinate and the reaction on a where a step has ended. */
  override endStep(): void {
    const { pair, force, moment } = this;
    pair.update();
    for (const constraints of this.constraints) constraints.measure();
    this.reached[0] = this.measure(scratch);
    this.findReaction();
    if (this.swapped) pair.react(force, moment, force, moment);
  }

  /** The coordinate as the pair and its orientation were last measured. Writes its gradient, if a motor can drive it. */
  private measure(gradient: Vector): number {
    const { type, pair } = this;
    if (type === 'spring') return norm(pair.separation);
    if (type === 'slider') return dot(rotate(gradient, pair.axes, X_AXIS), pair.separation);
    if (type !== 'hinge') return 0;
    const angle = this.orientation.angle(gradient);
    return angle + 2 * Math.PI * Math.round((this.coordinate - angle) / (2 * Math.PI));
  }

  private stretch(restLength: number | undefined): void {
    this.reached[0] = norm(this.pair.separation);
    this.distance.restLength = restLength ?? (this.coordinate > COINCIDENT * this.member.span ? this.coordinate : 0);
  }

  /** Gives the holder an arm to the held point, if it can carry one. */
  private meet(): void {
    const { pair, member, other } = this;
    const { a, b } = pair;
    if (!b || !other) return;
    if (b.model.twists) {
      b.model.locate(b);
      b.model.frame(frame, b);
      b.arm = unrotate(vector(), frame, subtract(scratch, a.position, b.position));
      return;
    }
    this.distance.restLength = norm(pair.separation);
    this.isLink = this.distance.restLength > TOUCHING * (member.strand.radius + other.strand.radius);
    if (!this.isLink) copy(pair.offset, pair.separation);
  }

  /** Sets up the axes, and what is held about them. A torsion-free holder has no axis but its tangent. */
  private alignWith(axis: Vector): void {
    const { pair, orientation, type } = this;
    const { a, b, mount, axes } = pair;
    const { held, heading } = orientation;
    const carriesAxis = b?.model.twists ?? true;
    pair.update();
    if (carriesAxis) compose(mount, conjugate(mount, axes), smallestRotation(frame, X_AXIS, axis));
    pair.update();
    a.model.frame(frame, a);
    compose(orientation.mount, conjugate(frame, frame), axes);
    if (type === 'ball' || this.isLink || (type === 'hinge' && !carriesAxis)) held.fill(0);
    else if (a.model.twists) held[0] = type === 'hinge' ? 0 : 1;
    else {
      unrotate(heading, axes, normalize(heading, a.tangent));
      const inLine = Math.hypot(heading[1], heading[2]) < IN_LINE;
      orientation.circles = !inLine && (type === 'hinge' || !carriesAxis);
      if (inLine && !carriesAxis) set(heading, Math.sign(heading[0]), 0, 0);
    }
  }

  private chooseConstraints(): void {
    const { position, orientation, distance, motor } = this;
    if (distance.spring) {
      // A spring without length has no line to act along. It holds a in every direction, and b bears the moment of that.
      this.pair.slides = distance.restLength === 0;
      this.constraints = [this.pair.slides ? position : distance];
    } else if (this.isLink) this.constraints = [distance];
    else this.constraints = [position, ...(norm(orientation.held) > 0 ? [orientation] : [])];
    // A torsion-free beam that lies along a hinge's axis cannot be turned about it.
    const drives = motor && (!motor.turns || this.pair.a.model.twists || orientation.circles);
    if (drives) this.constraints = [...this.constraints, motor];
  }

  private isDrawing(): boolean {
    return this.other !== null && norm(this.pair.offset) > 0;
  }

  /** Whether taking hold changes a velocity at a stroke. */
  private jolts(): boolean {
    if (this.type === 'spring') return false;
    let fastest = 0;
    for (const { model } of this.members())
      for (const rate of model.velocity) fastest = Math.max(fastest, Math.abs(rate));
    return this.constraints.some((set) => set !== this.motor && norm(set.rate(scratch)) > JOLT * fastest);
  }

  private members(): Set<Member> {
    return new Set([this.member, this.other ?? this.member]);
  }
}
