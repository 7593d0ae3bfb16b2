import { type BeamModel, matrixFor } from '../../../beams/model.ts';
import { ContactSet } from '../../../contact/contact-set.ts';
import { type BlindSpot, findBlindSpot } from '../../../contact/diagnosis.ts';
import type { ContactAssembly } from '../../../contact/enforcement/linearization.ts';
import { hadImpact, skippedImpact } from '../../../contact/impact.ts';
import type { Part } from '../../../contact/pairing.ts';
import { TouchReport } from '../../../contact/regions/touch-report.ts';
import type { StepListener } from '../../../contact/regions/tracker.ts';
import {
  type ExplicitTerms,
  type Linearization,
  type PiecewiseTerms,
  type Step,
  StepFailure,
  type System,
  type Verdict,
} from '../../../integrators/system.ts';
import type { Archive } from '../../../math/archive.ts';
import type { BlockMatrix } from '../../../math/block-matrix.ts';
import { ZERO } from '../../../math/real.ts';
import { SparseSolver } from '../../../math/sparse-solver.ts';
import { addScaled, norm, subtract, vector } from '../../../math/vector.ts';
import type { InertialAssembly } from '../attachments/attachment.ts';
import type { Member } from '../member.ts';
import type { Surroundings } from '../surroundings.ts';
import { Deadlock } from './deadlock.ts';
import { ExplicitIsland } from './explicit-island.ts';

/** The most that one Newton correction may turn or strain an element: beyond it the tangent means little. */
const MAX_CORRECTION = 1;
/** The most that a section may be expected to turn in a step, and be found to have turned. Both are below π. */
const MAX_EXPECTED_TURN = 1.5;
const MAX_TURN = 2.6;
/** The same for a section that is not round, near other parts. One that rolls over its corners in long steps gains energy. */
const MAX_TUMBLE = 0.4;
/** A move that leads a wire astray in a tube is halved, down to this share. */
const LEAST_SHARE = 1e-6;

const gravity = vector();

/** Parts overlap in a way that their formulation cannot see. No shorter step would help. */
export class UnseenContact extends StepFailure {
  readonly blindSpot: BlindSpot;

  constructor(time: number, blindSpot: BlindSpot) {
    super(time, blindSpot.reason);
    this.blindSpot = blindSpot;
  }
}

/** Beams and bodies that are joined or may touch each other, as the one system that the integrators see. */
export class Island implements System, InertialAssembly, ContactAssembly {
  readonly members: readonly Member[];
  readonly motions: readonly BeamModel[];
  readonly masses: Float64Array;
  readonly radii: Float64Array;
  readonly residual: Float64Array;
  readonly specificForce: Float64Array;
  readonly increment: Float64Array;
  tangent: BlockMatrix;
  readonly contact: ContactSet;
  readonly piecewise: PiecewiseTerms;
  convex = false;
  massFactor = ZERO;
  velocityFactor = ZERO;
  /** The largest penetration at the end of any step of this stage. */
  penetration = ZERO;

  /** Whether parts have come, gone or changed how they touch, and no step has begun since. */
  hasNewOverlaps = false;
  /** The tangent of most iterations, and an unsymmetric one for when that is not enough. */
  readonly usual: BlockMatrix;

  private unsymmetric: BlockMatrix | null = null;
  private readonly around: Surroundings;
  private explicitTerms: ExplicitTerms | null = null;
  private readonly ids: readonly number[];
  private readonly report: TouchReport;
  private readonly scratch: Float64Array;
  private readonly step: Step = { time: 0, duration: 0, order: 0 };
  private readonly deadlock = new Deadlock();
  private listener!: StepListener;

  constructor(members: readonly Member[], around: Surroundings) {
    this.members = members;
    this.around = around;
    this.motions = members.map(({ model }) => model);
    this.ids = members.map(({ strand }) => strand.id);
    this.usual = matrixFor(this.motions, isSymmetric(members, around));
    this.tangent = this.usual;
    this.increment = new Float64Array(this.tangent.size);
    this.masses = new Float64Array(this.tangent.size);
    this.radii = Float64Array.from(members, ({ strand }) => strand.radius);
    this.residual = new Float64Array(this.tangent.size);
    this.specificForce = new Float64Array(this.tangent.size);
    this.scratch = new Float64Array(this.tangent.size);
    this.report = new TouchReport(this.tangent.size);
    const strands = members.map(({ strand }) => strand);
    this.contact = new ContactSet(strands, around, around.pairings);
    this.piecewise = this.contact.activeSet;
  }

  /** Whether it can go on serving for these beams. */
  fits(members: readonly Member[]): boolean {
    if (members.length !== this.members.length || isSymmetric(members, this.around) !== this.usual.symmetric)
      return false;
    return members.every((member, i) => member === this.members[i]);
  }

  get settling(): boolean {
    return this.contact.easing;
  }

  get mayHold(): boolean {
    return !this.touches || !this.contact.guard.hasStrayed(this.contact.list);
  }

  get explicit(): ExplicitTerms {
    this.explicitTerms ??= new ExplicitIsland(this, this.around);
    return this.explicitTerms;
  }

  private get touches(): boolean {
    return this.around.pairings.enabled;
  }

  /** The caches that outlast a stage. They change no result by more than the tolerances, but they do change its bits. */
  persist(archive: Archive, partOf: (id: number) => Part): void {
    SparseSolver.of(this.usual).persist(archive);
    if (archive.flag(this.unsymmetric !== null)) SparseSolver.of(this.unsymmetricTangent()).persist(archive);
    this.contact.persist(archive, partOf);
  }

  beginStage(listener: StepListener): void {
    this.listener = listener;
    this.deadlock.beginStage(this.around.stage);
    this.contact.beginStage();
    this.penetration = 0;
    this.hasNewOverlaps = this.members.some(({ revision }) => revision !== this.around.pairings.revision);
    let offset = 0;
    let block = 0;
    for (const model of this.motions) {
      model.offset = offset;
      model.block = block;
      offset += model.size;
      block += model.size / model.nodeSize;
    }
    for (const member of this.members) {
      member.lumpMass(this.masses);
      member.specificForce = this.specificForce;
    }
  }

  admissibleStep(time: number, duration: number): number {
    let step = duration;
    let thinnest = Number.POSITIVE_INFINITY;
    for (const { model, restraints, strand } of this.members) {
      thinnest = Math.min(thinnest, strand.radius);
      for (const restraint of restraints) step = restraint.admissibleStep(time, step);
      if (this.around.stage.isStatic) continue;
      this.scratch.set(model.velocity, model.offset);
      const tumbles = !strand.round && this.contact.guard.candidates.length > 0;
      const turning = model.distortion(this.scratch);
      step = Math.min(step, MAX_EXPECTED_TURN / turning);
      if (tumbles) step = Math.min(step, MAX_TUMBLE / (strand.rigid ? strand.tumbling() : turning));
    }
    if (this.touches)
      for (const { driven, drive } of this.around.solids) if (driven) step = drive.admissibleStep(time, step, thinnest);
    return step;
  }

  begin(step: Step): void {
    const { time, duration, order } = Object.assign(this.step, step);
    const { stage, solids } = this.around;
    this.usual.prune();
    this.unsymmetric?.prune();
    this.report.duration = order === 0 ? 0 : duration;
    for (const member of this.members) {
      const { model } = member;
      member.saveStep();
      if (order === 0) model.velocity.fill(0);
      this.report.startVelocity.set(model.velocity, model.offset);
      model.beginStep(this.lasting, order === 2 ? 2 : 1);
      for (const attachment of member.attachments) attachment.beginStep(stage, time + duration, duration);
    }
    if (!this.touches) return;
    for (const solid of solids) if (solid.driven) solid.moveThrough(time, time + duration);
    this.contact.beginStep(order === 0);
    if (this.hasNewOverlaps) this.contact.forgiveOverlaps(this.lasting);
    this.hasNewOverlaps = false;
  }

  linearize(how: Linearization): void {
    this.convex = how.convex;
    this.massFactor = how.massFactor + this.around.drag * how.velocityFactor;
    this.velocityFactor = how.velocityFactor;
    this.tangent = how.consistent && this.usual.symmetric ? this.unsymmetricTangent() : this.usual;
    this.residual.fill(0);
    this.tangent.clear();
    for (const member of this.members) {
      this.findSpecificForce(member);
      member.model.addInternalForce(this);
      member.model.addInertia(this, this.specificForce, this.massFactor);
      for (const attachment of member.attachments) attachment.addTo(this);
    }
    if (!this.touches) return;
    this.gatherIncrements();
    this.contact.linearize(this, how.frozen, how.consistent);
  }

  measure(correction: Float64Array): number {
    let size = 0;
    for (const { model, span } of this.members) {
      size = Math.max(size, model.distortion(correction));
      for (let i = model.offset; i < model.offset + model.size; i += model.nodeSize) {
        size = Math.max(
          size,
          (Math.abs(correction[i]) + Math.abs(correction[i + 1]) + Math.abs(correction[i + 2])) / span,
        );
      }
    }
    return size;
  }

  predict(increment: Float64Array): boolean {
    // After an impact, a beam at rest may start to fall.
    const { order, duration } = this.step;
    const unforeseen = order === 1 ? norm(this.around.gravity) * duration ** 2 : 0;
    return this.move(increment, 1, unforeseen);
  }

  correct(correction: Float64Array, share: number): boolean {
    let isVoid = false;
    for (const { restraints } of this.members)
      for (const restraint of restraints) isVoid = restraint.reconsider(correction) || isVoid;
    if (isVoid) return false;
    const fraction = Math.min(share, MAX_CORRECTION / this.distortion(correction));
    let holds = fraction === 1;
    for (const { model, restraints } of this.members) {
      model.updateSectionForces(correction, fraction);
      holds &&= model.lawHolds ?? true;
      for (const restraint of restraints) holds = restraint.updateReaction(fraction) && holds;
    }
    if (this.touches) this.contact.keepForces();
    return this.move(correction, fraction, 0) && holds && (!this.touches || this.contact.guard.pointsHold);
  }

  review(): Verdict {
    // Rates and slips are read from the increment, which knows turns only up to π.
    const readsIncrement = this.step.order > 0 || this.piecewise.unsymmetry > 0;
    if (readsIncrement && !(this.distortion(this.gatherIncrements()) < MAX_TURN)) return 'rejected';
    const jolted = this.members.some(({ restraints }) => restraints.some((restraint) => restraint.hadImpact()));
    if (!this.touches) return jolted ? 'impact' : 'smooth';
    if (!this.contact.isClear()) return 'detour';
    const { startVelocity, duration } = this.report;
    if (this.step.order > 0 && skippedImpact(this.contact, startVelocity, this.masses)) return 'rejected';
    const blindSpot = findBlindSpot(this.contact);
    if (blindSpot) throw new UnseenContact(this.step.time, blindSpot);
    return jolted || hadImpact(this.contact, startVelocity, duration) ? 'impact' : 'smooth';
  }

  accept(provisional: boolean): void {
    const { contact, report, step } = this;
    for (const model of this.motions) model.endStep(step.order === 1 && !step.explicit);
    for (const { restraints } of this.members) for (const restraint of restraints) restraint.endStep();
    if (!this.touches) return;
    for (const member of this.members) member.markVisit();
    contact.finishStep();
    if (!provisional) {
      report.gather(contact.list, contact.activeSet.hold);
      this.penetration = Math.max(this.penetration, report.penetration);
      this.listener.accept(step.time + step.duration, step.duration, this.ids, report.touches, report.count);
    }
    contact.settle(this.lasting);
  }

  reject(): void {
    for (const member of this.members) member.restoreStep();
    if (this.touches) this.deadlock.noteFailure(this.step, this.around.stage, this.members, this.contact);
  }

  /** How long the step lasts for damping and easing: a static one, for ever. */
  private get lasting(): number {
    return this.step.order === 0 ? Number.POSITIVE_INFINITY : this.step.duration;
  }

  findSpecificForce({ model, actedGravity }: Member): void {
    const { specificForce, step } = this;
    const { drag, stage } = this.around;
    const { offset, size, nodeSize, acceleration, velocity } = model;
    const share = stage.ramp(step.time + step.duration, false);
    addScaled(gravity, actedGravity, subtract(gravity, this.around.gravity, actedGravity), share);
    for (let i = 0; i < size; i++) specificForce[offset + i] = acceleration[i] + drag * velocity[i];
    for (let i = offset; i < offset + size; i += nodeSize)
      for (let k = 0; k < 3; k++) specificForce[i + k] -= gravity[k];
  }

  gatherIncrements(): Float64Array {
    for (const { increment, offset } of this.motions) this.increment.set(increment, offset);
    return this.increment;
  }

  distortion(correction: Float64Array): number {
    let largest = 0;
    for (const model of this.motions) largest = Math.max(largest, model.distortion(correction));
    return largest;
  }

  /** Moves as far as nothing passes through anything. Returns whether that was all the way. */
  private move(correction: Float64Array, fraction: number, unforeseen: number): boolean {
    const { contact } = this;
    for (const model of this.motions) model.move(correction, fraction);
    if (!this.touches) return true;
    let share = contact.guard.tryMove(unforeseen);
    if (share === 1) return true;
    for (let made = 1; ; made = share, share /= 2) {
      for (const model of this.motions) model.move(correction, (share - made) * fraction);
      if (contact.guard.retreat(share) || share < LEAST_SHARE) return false;
    }
  }

  private unsymmetricTangent(): BlockMatrix {
    this.unsymmetric ??= matrixFor(this.motions, false);
    return this.unsymmetric;
  }
}

export function isSymmetric(members: readonly Member[], { pairings }: Surroundings): boolean {
  return !pairings.oneSided && members.every(({ attachments }) => attachments.every(({ symmetric }) => symmetric));
}
