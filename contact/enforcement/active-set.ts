import type { BlockMatrix } from '../../math/block-matrix.ts';
import { ZERO } from '../../math/real.ts';
import { Springs } from '../../math/springs.ts';
import { add, set } from '../../math/vector.ts';
import type { Constraint } from '../constraint.ts';
import type { ConstraintList } from '../constraint-list.ts';
import { CentralPath } from './central-path.ts';
import { anchorFriction, isSlipping, linearizeFriction, obeysCoulomb, Tolerance, updateFriction } from './friction.ts';
import { needsConsistentTangent } from './linearization.ts';

/** How closely forces must obey their laws. */
interface Strictness {
  /** Shares of the constraint's own normal force, and of the largest on its beams. */
  readonly own: number;
  readonly peak: number;
  /** How far past its limit stick holds. */
  readonly hold: number;
  /** The gap, in radii, that an exact constraint may leave. */
  readonly exactGap: number;
  /** Gaps may be off by this share of what the correction changes in them: a large one is followed by another. */
  readonly forcing: number;
  /** The factor by which the tolerances may widen in a solve that drags on. */
  readonly mostLeniency: number;
}

const DYNAMIC: Strictness = { own: 0.01, peak: 0.002, hold: 1.002, exactGap: 1e-6, forcing: 0, mostLeniency: 4 };
const STATIC: Strictness = { own: 1e-4, peak: 1e-6, hold: 1 + 1e-7, exactGap: 1e-14, forcing: 0.2, mostLeniency: 100 };
/** Constraints that nearly repeat each other close their gaps slowly, so `exactGap` is asked for only this long. */
const EXACT_ROUNDS = 5;
const EXACT_SHARE = 1e-6;
/** Friction among redundant constraints may have no one answer. From this round on the tolerances double each time. */
const FIRST_LENIENT_ROUND = 18;
/** From this round on the friction limits are held, which leaves a convex problem. */
const LAST_LIMIT_ROUND = 20;
/** After this many rounds that open or close constraints, the central path takes over. */
const MAX_SWITCHING_ROUNDS = 7;
/** A round that goes this share of the way along it leaves the beams as good as balanced. */
const NEARLY_ALL = 0.98;
const MOST_FORCING = 0.02;
/** An open constraint that overlaps by more than this, in radii, makes a correction unsafe to move by. */
const DEEP = 0.05;
/** In radii: a constraint starts closed if it touches to within round-off. */
const TOUCHING = 1e-10;

type Verdict = 'settled' | 'feasible' | 'violated';

/**
 * Turns constraints into forces, for every formulation and enforcement. The forces are iteration variables:
 * each round takes them from the linear model, opens the constraints that pull and closes those that overlap
 * (a primal-dual active set). The number of rounds then hardly depends on how stiff the contact is.
 */
export class ActiveSet {
  /** The error in gaps and slips that may be left, in radii. */
  private gapTolerance = ZERO;
  private leastGapTolerance = ZERO;
  isStatic = false;
  /** Whether friction limits follow the normal forces within the linear model. */
  private coupled = false;
  private readonly list: ConstraintList;
  private readonly path: CentralPath;
  private readonly springs = new Springs();
  /** What the size of the correction adds to the tolerances: on gaps in radii, and on forces as a share of the largest. */
  private forcing = ZERO;
  private leniency = 1;
  /** That of the constraint in hand. */
  private readonly tolerance = new Tolerance();
  private interior = false;
  /** How many constraints opened or closed in the last round, and how many rounds have had any. */
  private switches = 0;
  private switchingRounds = 0;

  constructor(list: ConstraintList) {
    this.list = list;
    this.path = new CentralPath(list);
  }

  get count(): number {
    return this.list.count;
  }

  get hold(): number {
    return this.strictness.hold;
  }

  private get strictness(): Strictness {
    return this.isStatic ? STATIC : DYNAMIC;
  }

  get unsymmetry(): number {
    const { items, count } = this.list;
    let all = 0;
    let unsymmetric = 0;
    for (let i = 0; i < count; i++) {
      all += items[i].force[0];
      if (this.isUnsymmetric(items[i])) unsymmetric += items[i].force[0];
    }
    return all > 0 ? unsymmetric / all : 0;
  }

  /** In motion the geometry's part of the tangent stays symmetric, so only slip counts. */
  private isUnsymmetric(constraint: Constraint): boolean {
    return this.isStatic
      ? needsConsistentTangent(constraint)
      : constraint.limit > 0 && isSlipping(constraint, this.hold);
  }

  /** Takes in the rows of freshly linearized constraints. */
  takeRows(tangent: BlockMatrix): void {
    this.springs.layOut(tangent, this.list.items, this.list.count);
  }

  /** Finds the travel of constraints that have kept their rows. */
  keepRows(tangent: BlockMatrix, increment: Float64Array): void {
    const { springs } = this;
    const { items, count } = this.list;
    if (count === 0) return;
    if (!springs.areLaidOut) this.takeRows(tangent);
    springs.stretch(increment);
    for (let i = 0; i < count; i++) {
      const { travel, swerve } = items[i];
      springs.readStretch(travel, i);
      add(travel, travel, swerve);
    }
  }

  /** Chooses the first pieces for freshly linearized constraints, from the forces that they inherited. */
  begin(gapTolerance: number, coupled: boolean): void {
    this.leastGapTolerance = gapTolerance;
    this.coupled = coupled;
    this.interior = false;
    this.switchingRounds = 0;
    for (let i = 0; i < this.list.count; i++) this.start(this.list.items[i]);
    this.measurePeaks();
  }

  private start(constraint: Constraint): void {
    set(constraint.shift, 0, 0, 0);
    constraint.connected = false;
    if (constraint.force[0] > 0) {
      constraint.closed = true;
      this.followNormalForce(constraint);
    } else {
      this.reopen(constraint, constraint.depth + TOUCHING * constraint.pairing.thickness);
      // Without inertia, friction may be all that holds a beam, so one that was laid in touch is first taken to stick.
      const unmoved = constraint.travel[1] === 0 && constraint.travel[2] === 0;
      if (this.isStatic && unmoved && constraint.closed && constraint.pairing.friction > 0)
        constraint.limit = Number.POSITIVE_INFINITY;
    }
    anchorFriction(constraint);
  }

  addPieces(tangent: BlockMatrix, load: Float64Array): void {
    const { items, count } = this.list;
    const { strictness, coupled, springs } = this;
    if (count === 0) return;
    for (let i = 0; i < count; i++) {
      const constraint = items[i];
      if (!constraint.closed) {
        springs.release(i);
        continue;
      }
      if (this.interior) this.path.linearize(constraint);
      else linearizeLaw(constraint);
      linearizeFriction(constraint, strictness, coupled);
      if (!constraint.connected) springs.connect(i, tangent, constraint);
      constraint.connected = true;
      const rubs = constraint.limit > 0 || constraint.spring10 !== 0 || constraint.spring20 !== 0;
      springs.engage(i, constraint, rubs ? 3 : 1);
    }
    springs.addTo(tangent, load);
  }

  choosePieces(correction: Float64Array, round: number): Verdict {
    const { items, count } = this.list;
    let largestShift = 0;
    if (count > 0) this.springs.stretch(correction);
    for (let i = 0; i < count; i++) {
      const { shift, closed, pairing } = items[i];
      this.springs.readStretch(shift, i);
      if (closed) largestShift = Math.max(largestShift, Math.abs(shift[0]) / pairing.thickness);
    }
    this.forcing = Math.min(MOST_FORCING, this.strictness.forcing * largestShift);
    this.gapTolerance = Math.max(this.leastGapTolerance, this.forcing);
    this.leniency = Math.min(this.strictness.mostLeniency, 2 ** Math.max(0, round - FIRST_LENIENT_ROUND));
    if (!this.interior) this.takeForces(round);
    const verdict = this.interior ? this.followPath() : this.switchPieces(round);
    if (
      !this.interior &&
      verdict !== 'settled' &&
      this.switches > 0 &&
      ++this.switchingRounds === MAX_SWITCHING_ROUNDS
    ) {
      this.interior = true;
      this.path.enter(this.gapTolerance);
      for (let i = 0; i < count; i++) this.followNormalForce(items[i]);
    }
    this.measurePeaks();
    return verdict;
  }

  /** Takes the forces from the pieces that were solved with. */
  private takeForces(round: number): void {
    const { items, count } = this.list;
    for (let i = 0; i < count; i++) {
      const constraint = items[i];
      const { force } = constraint;
      if (!constraint.closed) continue;
      force[0] = constraint.bias[0] - constraint.normalSpring * constraint.shift[0];
      updateFriction(constraint);
      if (!(force[0] > 0)) continue;
      if (round < LAST_LIMIT_ROUND || this.coupled) this.followNormalForce(constraint);
      if (constraint.exact) anchorFriction(constraint);
    }
  }

  private switchPieces(round: number): Verdict {
    const { items, count } = this.list;
    const { tolerance } = this;
    const { exactGap } = this.strictness;
    let settled = true;
    let deep = false;
    this.switches = 0;
    for (let i = 0; i < count; i++) {
      const constraint = items[i];
      const { pairing, force, shift } = constraint;
      const depth = constraint.depth - shift[0];
      if (!(constraint.closed || depth > 0)) continue;
      this.findTolerance(constraint);
      if (constraint.exact && round < EXACT_ROUNDS + this.switchingRounds) {
        // A large correction is followed by another, so only a small one has to close the gap to round-off.
        const motion = Math.abs(constraint.depth) + Math.abs(shift[0]);
        tolerance.gap = Math.min(tolerance.gap, exactGap * pairing.thickness + EXACT_SHARE * motion);
      }
      if (force[0] > 0) {
        settled &&= this.obeysLaws(constraint);
      } else {
        const pull = Math.max(-force[0], Math.abs(force[1]), Math.abs(force[2]));
        if (depth > tolerance.gap || pull > tolerance.force) {
          settled = false;
          if (constraint.closed !== depth > 0) this.switches++;
        }
        deep ||= depth > DEEP * pairing.thickness;
        this.reopen(constraint, depth);
      }
    }
    return settled ? 'settled' : deep ? 'violated' : 'feasible';
  }

  private followPath(): Verdict {
    const { items, count } = this.list;
    const share = this.path.reach();
    this.path.advance(share);
    let settled = share > NEARLY_ALL;
    for (let i = 0; i < count; i++) {
      const constraint = items[i];
      const { force } = constraint;
      const first = force[1];
      const second = force[2];
      updateFriction(constraint);
      force[1] += (1 - share) * (first - force[1]);
      force[2] += (1 - share) * (second - force[2]);
      this.followNormalForce(constraint);
      if (constraint.exact) anchorFriction(constraint);
      this.findTolerance(constraint);
      settled &&= this.isIdle(constraint) || this.obeysLaws(constraint);
    }
    if (!settled) return share === 1 ? 'feasible' : 'violated';
    for (let i = 0; i < count; i++) {
      this.findTolerance(items[i]);
      if (this.isIdle(items[i])) this.reopen(items[i], 0);
    }
    return 'settled';
  }

  /** Whether a constraint on the central path is open, with a force that is as good as none. */
  private isIdle(constraint: Constraint): boolean {
    return constraint.force[0] <= this.tolerance.force && constraint.depth < constraint.shift[0];
  }

  private obeysLaws(constraint: Constraint): boolean {
    const { law, force, stiffness, pairing } = constraint;
    const depth = constraint.depth - constraint.shift[0];
    if (Math.abs(law.depth(force[0] / stiffness) - depth) > this.tolerance.gap + this.strictness.own * Math.abs(depth))
      return false;
    return pairing.friction === 0 || obeysCoulomb(constraint, this.tolerance);
  }

  private findTolerance({ pairing, force }: Constraint): void {
    const { own, peak } = this.strictness;
    const largest = Math.min(pairing.a.peakForce, (pairing.movingB ?? pairing.a).peakForce);
    this.tolerance.force = this.leniency * (own * Math.max(0, force[0]) + Math.max(peak, this.forcing) * largest);
    this.tolerance.gap = this.leniency * this.gapTolerance * pairing.thickness;
  }

  private measurePeaks(): void {
    const { items, count } = this.list;
    for (let i = 0; i < count; i++) {
      const { a, movingB } = items[i].pairing;
      a.peakForce = 0;
      if (movingB) movingB.peakForce = 0;
    }
    for (let i = 0; i < count; i++) {
      const { a, movingB } = items[i].pairing;
      const force = items[i].force[0];
      if (force > a.peakForce) a.peakForce = force;
      if (movingB && force > movingB.peakForce) movingB.peakForce = force;
    }
  }

  /** Drops a constraint's forces, and closes it afresh if it overlaps. */
  private reopen(constraint: Constraint, depth: number): void {
    constraint.closed = depth > 0;
    set(constraint.force, depth > 0 ? constraint.stiffness * constraint.law.firstLoad(depth) : 0, 0, 0);
    this.followNormalForce(constraint);
    anchorFriction(constraint);
  }

  /** In motion the stick spring is as soft as the normal one, which saves rounds. At rest it is at full stiffness. */
  followNormalForce(constraint: Constraint): void {
    const { pairing, force, stiffness, law } = constraint;
    constraint.limit = pairing.friction * force[0];
    const working = this.isStatic || law.firstLoad(0) > 0;
    constraint.stickStiffness = stiffness * (working ? law.workingSlope : law.slope(force[0] / stiffness));
  }
}

/** The law's tangent at the force that the constraint carries. */
function linearizeLaw(constraint: Constraint): void {
  const { law, stiffness, force } = constraint;
  const load = force[0] / stiffness;
  constraint.normalSpring = stiffness * law.slope(load);
  constraint.bias[0] = force[0] + constraint.normalSpring * (constraint.depth - law.depth(load));
}
