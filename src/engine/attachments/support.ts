import { Pose } from '../../../contact/parts/solid.ts';
import type { Archive } from '../../../math/archive.ts';
import { compose, conjugate, exp, log, normalizeQuaternion, quaternion, rotate } from '../../../math/so3.ts';
import { addScaled, copy, norm, scale, type Vector, vector } from '../../../math/vector.ts';
import { constantSignal, type Signal } from '../../timed.ts';
import { Drive, MAX_TURN } from '../drive.ts';
import { Orientation, X_AXIS } from '../joints/orientation.ts';
import { Position } from '../joints/position.ts';
import { SitePair } from '../joints/site-pair.ts';
import type { Stage } from '../stage.ts';
import type { InertialAssembly, Site } from './attachment.ts';
import { Restraint } from './restraint.ts';
import { SectionPoint } from './section-point.ts';

interface SupportSpec {
  readonly position?: Signal;
  readonly rotation?: Signal;
  /** Along x, y and z, then about them. */
  readonly held: readonly boolean[];
  readonly maxForce?: number;
  readonly maxMoment?: number;
}

/** A support that has fallen behind comes back no faster than this share of its limit can stop it. */
const BRAKING = 0.5;

const target = new Pose();
const turn = quaternion();
const misfit = quaternion();
const lag = vector();
const turnLag = vector();

/** A pin or a clamp, anywhere on a beam or a body. With a limit it pulls towards its target no harder than that. */
export class Support extends Restraint {
  readonly site: Site;
  readonly drive: Drive;
  readonly states: readonly Float64Array[];

  private readonly position: Position;
  private readonly orientation: Orientation;
  private readonly maxMoment: number;
  /** The section's frame when the support was made. */
  private readonly firstFrame = quaternion();

  constructor(site: Site, spec: SupportSpec) {
    const point = SectionPoint.at(site);
    super(new SitePair(point, null, false), site.member, null);
    const { model, strand, span } = site.member;
    const held = Float64Array.from(spec.held, Number);
    this.site = site;
    this.position = new Position(this.pair, held.subarray(0, 3)).scaleTo(strand.grain, span);
    this.position.limit = spec.maxForce ?? Number.POSITIVE_INFINITY;
    this.orientation = new Orientation(this.pair, held.subarray(3));
    this.maxMoment = spec.maxMoment ?? Number.POSITIVE_INFINITY;
    this.constraints = [this.position, this.orientation].filter(({ held }) => norm(held) > 0);
    this.states = [this.reaction, this.position.state, this.orientation.state, this.orientation.misfit];

    point.update();
    model.frame(this.firstFrame, point);
    this.drive = new Drive(
      spec.position ?? constantSignal(point.position),
      spec.rotation ?? constantSignal(quaternion()),
    );
    copy(this.drive.reached.position, point.position);
    // As a target that was set, so that it is saved with the rest.
    if (!spec.position) this.drive.moveTo(point.position);
  }

  /** Whether taking hold may change the beam's velocity at a stroke. */
  get jolts(): boolean {
    return !this.drive.constant || this.member.model.velocity.some((rate) => rate !== 0);
  }

  /** Whether it has no limit, and moves in the stage under way. */
  get drags(): boolean {
    return this.position.limit === Number.POSITIVE_INFINITY && this.drive.travels;
  }

  moveTo(position: Vector, rotation?: Float64Array): void {
    this.drive.aimAt(position, rotation);
  }

  override persist(archive: Archive): void {
    super.persist(archive);
    archive.array(this.firstFrame);
    this.drive.persist(archive);
  }

  isSteady(stage: Stage): boolean {
    return this.acted && this.drive.isSteady(stage);
  }

  admissibleStep(time: number, duration: number): number {
    return this.drive.admissibleStep(time, duration, this.member.strand.radius);
  }

  override beginStep(stage: Stage, time: number, duration: number): void {
    super.beginStep(stage, time, duration);
    const mayLag = !stage.isStatic && Math.min(this.position.limit, this.maxMoment) < Number.POSITIVE_INFINITY;
    if (mayLag) this.findLags(time - duration, duration);
    this.drive.at(target, time);
    compose(target.rotation, target.rotation, this.firstFrame);
    if (mayLag) {
      addScaled(target.position, target.position, lag, 1);
      compose(target.rotation, exp(turn, turnLag), target.rotation);
    }
    this.aimAt(target);
  }

  override addTo(assembly: InertialAssembly): void {
    const { orientation, maxMoment } = this;
    // The moment of a multiplier falls off as the cosine of half the misfit about the held axes.
    if (maxMoment < Number.POSITIVE_INFINITY) {
      this.pair.update();
      const sine = norm(mask(orientation.findMisfit(misfit), orientation.held));
      orientation.limit = maxMoment / Math.sqrt(Math.max(1 - sine * sine, 0.01));
    }
    super.addTo(assembly);
  }

  override endStage(): void {
    super.endStage();
    this.drive.endStage();
  }

  private aimAt({ position, rotation }: Pose): void {
    copy(this.pair.offset, position);
    conjugate(this.orientation.mount, rotation);
    rotate(this.orientation.heading, rotation, X_AXIS);
  }

  /**
   * Writes how far behind its target it may still be at the end of a step. To pull at full force until the target
   * is reached would be to swing about it for ever.
   */
  private findLags(start: number, duration: number): void {
    const { pair, position, orientation, member } = this;
    const { mass } = member.linkage;
    this.drive.at(target, start);
    compose(target.rotation, target.rotation, this.firstFrame);
    this.aimAt(target);
    pair.update();
    shrink(mask(copy(lag, pair.separation), position.held), position.limit / mass, duration, Number.POSITIVE_INFINITY);

    // misfit = (a turn about the free axes) · (the lag)
    orientation.findMisfit(misfit);
    for (let k = 0; k < 4; k++) turn[k] = k < 3 ? (orientation.held[k] - 1) * misfit[k] : misfit[3];
    if (norm(turn) === 0) turn[3] = 1;
    log(turnLag, compose(misfit, normalizeQuaternion(turn, turn), misfit));
    if (this.maxMoment === Number.POSITIVE_INFINITY) turnLag.fill(0);
    shrink(turnLag, (3 * this.maxMoment) / (mass * member.span ** 2), duration, MAX_TURN);
  }
}

/** Shortens a lag as an even braking to rest would in some time, under which its root falls steadily, by at most `most`. */
function shrink(lag: Vector, acceleration: number, duration: number, most: number): void {
  const size = norm(lag);
  const root = Math.max(0, Math.sqrt(size) - duration * Math.sqrt((BRAKING * acceleration) / 2));
  if (size > 0) scale(lag, lag, Math.max(root * root, size - most) / size);
}

function mask(a: Vector, held: Vector): Vector {
  for (let k = 0; k < 3; k++) a[k] *= held[k];
  return a;
}
