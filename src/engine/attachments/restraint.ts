import type { Archive } from '../../../math/archive.ts';
import { norm, set, type Vector, vector } from '../../../math/vector.ts';
import type { Constraints } from '../joints/constraints.ts';
import { pairRows, type SitePair } from '../joints/site-pair.ts';
import type { Member } from '../member.ts';
import type { Stage } from '../stage.ts';
import type { Attachment, InertialAssembly } from './attachment.ts';
import type { SectionPoint } from './section-point.ts';

/** The augmenting spring, against the stiffest that the held members are. Each iteration cuts the violation by this. */
const AUGMENTATION = 1e3;

/**
 * A body that hangs from one point may spin, and in statics nothing resists that. The tangent alone is given a
 * stiffness against it: this share of the pendulum's, and of the augmenting spring's while there is no force yet.
 */
const SPIN_SHARE = 1e-3;
const LEAST_SPIN_SHARE = 1e-13;

const rows = pairRows();
const arm = vector();
const force = vector();
const moment = vector();

/** What supports and joints share: sets of constraints on a pair of sites, and their reaction. */
export abstract class Restraint implements Attachment {
  readonly member: Member;
  /** The member that holds it, unless that is the ground. */
  readonly other: Member | null;
  readonly symmetric = true;
  readonly pair: SitePair;
  /** About the most that it takes to move either site by a unit length, without inertia. */
  readonly firmness: number;
  /** What it exerts on its site, as one array and as its two parts. */
  readonly reaction = new Float64Array(6);
  readonly force: Vector = this.reaction.subarray(0, 3);
  readonly moment: Vector = this.reaction.subarray(3);
  /** The sets in use. */
  constraints: readonly Constraints[] = [];
  /** The arrays that a step changes. */
  abstract readonly states: readonly Float64Array[];

  protected acted = false;
  /** The length that turns a stiffness against moving into one against turning. */
  private readonly lever: number;

  constructor(pair: SitePair, member: Member, other: Member | null) {
    this.member = member;
    this.other = other;
    this.pair = pair;
    const far = other && pair.b;
    this.firmness = Math.max(
      member.strand.stiffnessOf(pair.a.element, 0),
      far ? other.strand.stiffnessOf(far.element, 0) : 0,
    );
    this.lever = Math.max(leverAt(member, pair.a), far ? leverAt(other, far) : 0);
  }

  /** Whether it is a spring, whose force follows from the motion, and no constraint on it. */
  get yields(): boolean {
    return this.constraints.some(({ spring }) => spring !== null);
  }

  abstract isSteady(stage: Stage): boolean;
  /** The longest step from `time`, up to `duration`, that follows its prescribed motion. */
  abstract admissibleStep(time: number, duration: number): number;

  /** Whether it changed a velocity at a stroke in this step. */
  hadImpact(): boolean {
    for (const { caught } of this.constraints) if (caught) return true;
    return false;
  }

  persist(archive: Archive): void {
    this.acted = archive.flag(this.acted);
    for (const state of this.states) archive.array(state);
  }

  beginStep(_stage: Stage, _time: number, _duration: number): void {
    for (const constraints of this.constraints) constraints.beginStep();
  }

  addTo(assembly: InertialAssembly): void {
    const { pair, lever } = this;
    const { linkage } = this.member;
    const stiffness = AUGMENTATION * (Math.max(this.firmness, linkage.stiffness) + assembly.massFactor * linkage.mass);
    pair.update();
    set(force, 0, 0, 0);
    set(moment, 0, 0, 0);
    for (const constraints of this.constraints) {
      constraints.stiffness = constraints.turns ? stiffness * lever * lever : stiffness;
      constraints.addTo(assembly, constraints.turns ? moment : force);
    }
    pair.addWrench(assembly, force, moment);
    this.findReaction();
    pair.addWrenchStiffness(assembly, this.force, this.moment);
    if (assembly.velocityFactor > 0) return;
    if (this.member.strand.rigid) this.resistSpin(assembly, pair.a, stiffness * this.member.span ** 2);
    if (this.other?.strand.rigid && pair.b) this.resistSpin(assembly, pair.b, stiffness * this.other.span ** 2);
  }

  /** Adds the reaction that it carries, as if that were a load. */
  addCarried(assembly: InertialAssembly): void {
    const { pair } = this;
    pair.update();
    for (const constraints of this.constraints) constraints.measure();
    this.findReaction();
    pair.addWrench(assembly, this.force, this.moment);
    pair.addWrenchStiffness(assembly, this.force, this.moment);
  }

  /** Returns whether a correction is void, because it shows that a limit is reached, or no longer is. */
  reconsider(correction: Float64Array): boolean {
    let isVoid = false;
    for (const constraints of this.constraints) isVoid = constraints.reconsider(correction) || isVoid;
    return isVoid;
  }

  /** Takes a share of the correction last considered. Returns whether all of it would meet the constraints. */
  updateReaction(fraction: number): boolean {
    let isMet = true;
    for (const constraints of this.constraints) isMet = constraints.update(fraction) && isMet;
    this.findReaction();
    return isMet;
  }

  /** Called once a step has been accepted. */
  endStep(): void {}

  endStage(): void {
    this.acted = true;
  }

  protected findReaction(): void {
    this.reaction.fill(0);
    for (const constraints of this.constraints) constraints.addReaction(constraints.turns ? this.moment : this.force);
  }

  /** A convex tangent has lost all of the pendulum's stiffness, and gets back a bound on it. */
  private resistSpin(assembly: InertialAssembly, point: SectionPoint, spring: number): void {
    const { rotation } = point.jacobian;
    const pendulum = norm(point.fromCentre(arm)) * norm(this.force);
    const stiffness = (assembly.convex ? 1 : SPIN_SHARE) * pendulum + LEAST_SPIN_SHARE * spring;
    for (let i = 0; i < 3 * point.model.elementSize; i++) rows[i] = stiffness * rotation[i];
    point.addProduct(assembly, rotation, rows);
  }
}

function leverAt({ span, strand }: Member, { element }: SectionPoint): number {
  return strand.rigid ? span : strand.lengthOf(element);
}
