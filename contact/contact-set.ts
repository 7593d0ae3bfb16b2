import type { Archive } from '../math/archive.ts';
import { copy, dot, norm, read, set, vector } from '../math/vector.ts';
import { type Constraint, Kind } from './constraint.ts';
import { ConstraintList } from './constraint-list.ts';
import { ActiveSet } from './enforcement/active-set.ts';
import { easedAllowance, firstAllowance, lateAllowance } from './enforcement/easing.ts';
import { press } from './enforcement/explicit.ts';
import { clampFriction } from './enforcement/friction.ts';
import { type ContactAssembly, linearizeConstraint, type Tangent } from './enforcement/linearization.ts';
import { collectInBore } from './formulations/bore.ts';
import type { Candidate } from './formulations/formulation.ts';
import { collectAtLips } from './formulations/lip.ts';
import { isWithin } from './geometry/probe.ts';
import { followBlend, inherit } from './history/inherit.ts';
import { canBeKept, persistKept } from './history/kept.ts';
import { retainLostPoints } from './history/retain.ts';
import type { Pairings, Part } from './pairing.ts';
import { collectFaces, notePartings, spansFreshCut } from './parts/fresh-ends.ts';
import type { Solid } from './parts/solid.ts';
import type { Strand } from './parts/strand.ts';
import type { ContactPoint } from './point.ts';
import { NEAR } from './regions/touch.ts';
import type { Scenery } from './search/broad-phase.ts';
import { isOutOfReach, MotionGuard } from './search/motion-guard.ts';
import { addCentring } from './tube/centring.ts';

/** The error left in gaps, as a share of the step's motion, and its bounds in radii. */
const GAP_TOLERANCE = 1e-3;
export const LEAST_GAP_TOLERANCE = 1e-7;
const GREATEST_GAP_TOLERANCE = 3e-3;
/** Friction from this coefficient on outweighs the error of a normal that lags. */
const LEAST_FRICTION = 0.1;
/** In a bore with less clearance than this, in radii, the least drift turns the normal too far. */
const LEAST_CLEARANCE = 0.2;
/** A body's slip is off by its turn in the step times the lag of its arm. Past this turn, that makes a wheel wobble. */
const GREATEST_TURN = 0.1;

const scratch = vector();
const site = vector();

/** The contact among one island's beams and with the scenery, through the stages of a step. */
export class ContactSet {
  readonly list = new ConstraintList();
  readonly activeSet = new ActiveSet(this.list);
  readonly guard: MotionGuard;
  /** Whether overlaps were eased in the last step. */
  easing = false;
  /** Whether the constraints may serve on while the beams hardly move, also into the next step if this one is kept. */
  private lasting = false;
  private isSettled = false;
  private forcesAreNew = false;
  /** That of the pairings, when the stage began. */
  private revision = -1;
  private readonly strands: readonly Strand[];
  private readonly pairings: Pairings;

  constructor(strands: readonly Strand[], scenery: Scenery, pairings: Pairings) {
    this.strands = strands;
    this.pairings = pairings;
    this.guard = new MotionGuard(strands, scenery, pairings);
  }

  /** Only such points last into a new stage as a snapshot can hold. */
  beginStage(): void {
    this.lasting &&= this.revision === this.pairings.revision && canBeKept(this.list);
    this.revision = this.pairings.revision;
  }

  persist(archive: Archive, partOf: (id: number) => Part): void {
    const { list, pairings, strands } = this;
    this.guard.persist(archive, partOf);
    const isCurrent = this.revision === pairings.revision;
    if (!archive.flag(this.lasting && this.isSettled && isCurrent && canBeKept(list))) return;
    this.lasting = this.isSettled = true;
    this.revision = pairings.revision;
    persistKept(archive, list, pairings, partOf);
    for (const { found } of strands) {
      archive.array(found.points);
      archive.array(found.axes);
    }
  }

  beginStep(isStatic: boolean): void {
    const { list } = this;
    this.activeSet.isStatic = isStatic;
    this.guard.beginStep();
    for (const { latest, settled } of this.strands) latest.copy(settled);
    this.forcesAreNew = false;
    this.lasting &&= this.isSettled && !isStatic;
    this.isSettled = false;
    if (!this.lasting) list.clear();
    for (let i = 0; i < list.count; i++) {
      const { settledForce, force, swerve } = list.items[i];
      copy(settledForce, force);
      set(swerve, 0, 0, 0);
    }
  }

  /**
   * Gives allowances to overlaps that no force accounts for. Call it at the start of a step. In statics, an overlap
   * under a law that the user chose is a preload.
   */
  forgiveOverlaps(duration: number): void {
    const { list } = this;
    this.guard.searchAtRest();
    this.findConstraints(0);
    for (let i = 0; i < list.count; i++) {
      const constraint = list.items[i];
      this.activeSet.followNormalForce(constraint);
      if (constraint.settledForce[0] > 0 || constraint.allowance > 0) continue;
      if (this.activeSet.isStatic && constraint.pairing.enforcement.compliant) continue;
      constraint.allowance = firstAllowance(constraint);
      constraint.allowance = easedAllowance(constraint, duration);
    }
    this.remember('settled');
    this.remember('latest');
    list.clear();
    this.lasting = false;
  }

  /** Finds the constraints anew, unless they are frozen or the beams have hardly moved, and linearizes them. */
  linearize(assembly: ContactAssembly, frozen: boolean, consistent: boolean): void {
    const { list, activeSet } = this;
    const { isStatic } = activeSet;
    const kept = this.lasting && !this.guard.hasDrifted(this.list);
    if (kept || frozen) this.followConstraints();
    else this.findConstraints(assembly.massFactor);
    const tangent: Tangent = frozen ? 'none' : !isStatic ? 'lean' : consistent ? 'consistent' : 'symmetric';
    let lasting = kept || (!frozen && !isStatic);
    for (let i = 0; i < list.count; i++) {
      const constraint = list.items[i];
      if (kept) {
        constraint.depth = constraint.lift - constraint.gap - constraint.recess;
        continue;
      }
      linearizeConstraint(assembly, constraint, tangent, isStatic);
      if (!isStatic && constraint.settledForce[0] === 0) {
        const allowance = lateAllowance(constraint);
        constraint.depth -= allowance - constraint.allowance;
        constraint.allowance = allowance;
      }
      lasting &&= toleratesLag(constraint);
    }
    this.lasting = lasting;
    if (kept) activeSet.keepRows(assembly.tangent, assembly.increment);
    else activeSet.takeRows(assembly.tangent);
    if (assembly.convex) this.centreWires(assembly);
    // The tolerance follows the motion, so that it is loose in flight and leaves nothing astir at rest.
    const tolerance = isStatic ? 0 : GAP_TOLERANCE * this.guard.relativeMotion;
    activeSet.begin(Math.min(GREATEST_GAP_TOLERANCE, Math.max(LEAST_GAP_TOLERANCE, tolerance)), consistent);
  }

  /** For an explicit step: finds the constraints, and adds the forces of their laws. Returns whether any overlaps. */
  press(assembly: ContactAssembly): boolean {
    const { list } = this;
    // A point that is only followed is a little off, and its jump when it is found again would do work.
    this.lasting = false;
    this.linearize(assembly, false, false);
    this.lasting = false;
    let presses = false;
    for (let i = 0; i < list.count; i++) presses = press(assembly, list.items[i], this.activeSet) || presses;
    return presses;
  }

  /** Has the constraints of the next iterate start from the forces just solved for. */
  keepForces(): void {
    this.forcesAreNew = true;
  }

  /** Whether nothing has passed through anything in the step. No sweep guards a bore, so its gaps are looked at. */
  isClear(): boolean {
    const { items, count } = this.list;
    for (let i = 0; i < count; i++) {
      const { pairing, force, gap, shift, allowance, recess } = items[i];
      const depth = -(gap + shift[0] + allowance);
      if (pairing.tube && force[0] > 0 && depth > Math.min(pairing.deepest + recess, pairing.barrier)) return false;
    }
    return this.guard.isClear();
  }

  /** Brings the constraints up to the last correction, so that they describe the end of the step. */
  finishStep(): void {
    const { items, count } = this.list;
    for (let i = 0; i < count; i++) {
      const constraint = items[i];
      const gap = constraint.lift + constraint.shift[0] - constraint.depth - constraint.allowance - constraint.recess;
      constraint.opening = gap - constraint.gap;
      constraint.gap = gap;
      clampFriction(constraint, this.activeSet.hold);
    }
  }

  /** Keeps the constraints for the next step. */
  settle(duration: number): void {
    const { items, count } = this.list;
    this.easing = false;
    for (let i = 0; i < count; i++) {
      const constraint = items[i];
      followBlend(constraint);
      if (constraint.allowance === 0) continue;
      const eased = easedAllowance(constraint, duration);
      this.easing ||= eased < Math.min(constraint.allowance, -constraint.gap);
      constraint.allowance = eased;
    }
    this.isSettled = true;
    notePartings(this.strands, this.guard.candidates);
    this.remember('settled');
  }

  private centreWires(assembly: ContactAssembly): void {
    const { items, count } = this.list;
    for (let i = 0; i < count; i++) if (items[i].pairing.inside && !items[i].lead.rule) addCentring(assembly, items[i]);
  }

  private marginOf(candidate: Candidate): number {
    const { thickness, enforcement } = candidate.pairing;
    return Math.max(NEAR * thickness, enforcement.range) + this.guard.leewayOf(candidate);
  }

  private findConstraints(massFactor: number): void {
    const { list } = this;
    if (this.forcesAreNew) this.remember('latest');
    this.forcesAreNew = false;
    this.guard.markPlace();
    list.clear();
    for (const candidate of this.guard.candidates) {
      if (isOutOfReach(candidate)) {
        if (spansFreshCut(candidate)) collectFaces(list, candidate);
        continue;
      }
      const { formulation } = candidate.pairing;
      const margin = this.marginOf(candidate);
      if (formulation.weighted || isWithin(candidate, margin)) formulation.collect(list, candidate, margin);
    }
    const { threadings } = this.guard.tubes;
    for (const threading of threadings) {
      if (!threading.isRound) continue;
      collectInBore(list, threading);
      collectAtLips(list, threading);
    }
    if (retainLostPoints(list, this.strands, this.guard.candidates) || threadings.length > 0) list.sort();
    for (let i = 0; i < list.count; i++) {
      const constraint = list.items[i];
      const { pairing, kind } = constraint;
      constraint.measureGap();
      constraint.stiffness = 0;
      // A weighted gap is known only once all of its points are in.
      if (kind === Kind.weighted && constraint.gap >= this.marginOf(constraint.candidate())) continue;
      pairing.enforcement.prepare(constraint, massFactor);
      inherit(list, i);
    }
    list.dropWeightless();
  }

  /** Keeps each point's material points and normal, and measures its gap again. */
  private followConstraints(): void {
    const { list } = this;
    list.forEachPoint(followPoint);
    for (let i = 0; i < list.count; i++) list.items[i].measureGap();
  }

  private remember(memory: 'settled' | 'latest'): void {
    for (const strand of this.strands) strand[memory].clear();
    const { items, count } = this.list;
    for (let i = 0; i < count; i++) {
      const constraint = items[i];
      if (constraint.force[0] === 0 && constraint.allowance === 0) continue;
      if (memory === 'settled') constraint.measureEnergy();
      else constraint.energy = 0;
      const { a } = constraint.pairing;
      (memory === 'settled' ? a.settled : a.latest).add(constraint);
    }
  }
}

function followPoint(point: ContactPoint): void {
  const solid = point.pairing.b as Solid;
  if (!point.pairing.beamB && solid.driven) {
    point.offset -= dot(point.normal, solid.displacement(scratch, point.site(site), solid.previous, solid.current));
  }
  point.follow();
}

/** Whether a normal that lags a little does no harm: the surface is flat, or friction far outweighs the error. */
function toleratesLag({ pairing, lead, allowance }: Constraint): boolean {
  if (lead.rule && (lead.rule.rolls || (!lead.rule.stationary && pairing.enforcement.compliant))) return false;
  if (pairing.inside && -pairing.reach < LEAST_CLEARANCE * pairing.thickness) return false;
  if (spins(pairing.a) || (pairing.movingB && spins(pairing.movingB))) return false;
  const drivenObstacle = !pairing.beamB && (pairing.b as Solid).driven;
  return (
    pairing.enforcement.geometric &&
    !drivenObstacle &&
    allowance === 0 &&
    (lead.flat || pairing.friction >= LEAST_FRICTION)
  );
}

function spins({ rigid, model }: Strand): boolean {
  return rigid && norm(read(scratch, model.increment, 3)) > GREATEST_TURN;
}
