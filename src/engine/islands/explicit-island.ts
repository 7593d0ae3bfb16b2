import { addWeightedSprings } from '../../../contact/enforcement/explicit.ts';
import type { ExplicitTerms } from '../../../integrators/system.ts';
import type { Restraint } from '../attachments/restraint.ts';
import type { Surroundings } from '../surroundings.ts';
import type { Island } from './island.ts';

/** The most that a step may turn or strain anything, and the most of its speed that drag may take. */
const MAX_DISTORTION = 0.02;
const MAX_DRAG = 0.05;
const MAX_YIELDING_ROUNDS = 8;
/** The mass of an unknown that only pads a block, and has none. It keeps that unknown still. */
const IMMOVABLE = 1e100;

/** An island's equations of motion, taken apart for an explicit integrator. It keeps nothing from step to step. */
export class ExplicitIsland implements ExplicitTerms {
  private readonly island: Island;
  private readonly around: Surroundings;
  /** The part of the residual that stays while the rest is assembled again: from `assembleForces`, or `aimAt`. */
  private readonly known: Float64Array;
  private readonly zeros: Float64Array;
  private massFactor = 1;

  constructor(island: Island, around: Surroundings) {
    this.island = island;
    this.around = around;
    this.known = new Float64Array(island.residual.length);
    this.zeros = new Float64Array(island.residual.length);
  }

  get isNew(): boolean {
    return this.island.hasNewOverlaps;
  }

  get isConstrained(): boolean {
    return this.island.members.some(({ restraints }) => restraints.some(({ yields }) => !yields));
  }

  assembleMargin(h: number): void {
    const { island } = this;
    this.assembleMass(-4 / h ** 2);
    island.convex = false;
    island.velocityFactor = 2 / h;
    // A model's tangent holds its damping over the length of its step.
    for (const model of island.motions) if (model.spec.damping > 0) model.beginStep(h / 2, 1);
    this.addForces();
    island.tangent.negate();
  }

  assembleForces(): boolean {
    const { island, zeros } = this;
    this.clear();
    for (const model of island.motions) {
      // Without a correction this finds the true section forces. If a beam has yielded, it first finds the flow.
      let rounds = 0;
      do model.updateSectionForces(zeros, 1);
      while (model.yielding?.holds === false && ++rounds < MAX_YIELDING_ROUNDS);
    }
    this.addForces();
    this.forEachRestraint(true, (spring) => {
      spring.reconsider(zeros);
      spring.updateReaction(1);
    });
    island.gatherIncrements();
    const presses = this.around.pairings.enabled && island.contact.press(island);
    this.known.set(island.residual);
    return presses;
  }

  assembleContactMargin(h: number): void {
    const { island } = this;
    const { items, count } = island.contact.list;
    this.assembleMass(-1 / h ** 2);
    for (let i = 0; i < count; i++) addWeightedSprings(island, items[i]);
    island.tangent.negate();
  }

  assembleInertia(): void {
    const { island } = this;
    this.clear();
    island.residual.set(this.known);
    for (const member of island.members) island.findSpecificForce(member);
    this.addInertia(1);
  }

  /** massFactor · M (Δq − increment) = Gᵀ (λ − λ₀), of which this is all but the terms in Δq and λ. */
  aimAt(increment: Float64Array, massFactor: number): void {
    const { island, known } = this;
    this.massFactor = massFactor;
    this.assembleMass(massFactor);
    island.tangent.multiply(known, increment);
    island.residual.set(known);
    this.forEachRestraint(false, (hold) => hold.addCarried(island));
    for (let i = 0; i < known.length; i++) known[i] = -island.residual[i];
  }

  assembleConstraints(): void {
    const { island } = this;
    this.assembleMass(this.massFactor);
    island.residual.set(this.known);
    this.forEachRestraint(false, (hold) => hold.addTo(island));
  }

  takeReactions(increment: Float64Array): boolean {
    let isVoid = false;
    this.forEachRestraint(false, (hold) => {
      isVoid = hold.reconsider(increment) || isVoid;
    });
    if (isVoid) return false;
    let areMet = true;
    this.forEachRestraint(false, (hold) => {
      areMet = hold.updateReaction(1) && areMet;
    });
    return areMet;
  }

  isShort(increment: Float64Array, h: number): boolean {
    return this.island.distortion(increment) <= MAX_DISTORTION && this.around.drag * h <= MAX_DRAG;
  }

  /** A convex assembly leaves the stiffness of forces out of the tangent, where it would pass for mass. */
  private clear(): void {
    const { island } = this;
    island.convex = true;
    island.velocityFactor = 1;
    island.tangent = island.usual;
    island.tangent.clear();
    island.residual.fill(0);
  }

  private assembleMass(massFactor: number): void {
    this.clear();
    this.addInertia(massFactor);
  }

  private addInertia(massFactor: number): void {
    const { island } = this;
    island.massFactor = massFactor;
    for (const { model, masses } of island.members) {
      model.addInertia(island, island.specificForce, massFactor);
      for (const mass of masses) mass.addTo(island);
    }
    island.tangent.fillDiagonal(massFactor * IMMOVABLE);
  }

  private addForces(): void {
    const { island } = this;
    for (const { model, loads, restraints } of island.members) {
      model.addInternalForce(island);
      for (const load of loads) load.addTo(island);
      for (const restraint of restraints) {
        if (restraint.yields) restraint.addTo(island);
        else restraint.addCarried(island);
      }
    }
  }

  /** Visits the springs, or else the supports and joints that hold. */
  private forEachRestraint(yields: boolean, visit: (restraint: Restraint) => void): void {
    for (const { restraints } of this.island.members)
      for (const restraint of restraints) if (restraint.yields === yields) visit(restraint);
  }
}
