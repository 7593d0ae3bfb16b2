import type { BlockMatrix } from '../math/block-matrix.ts';

/** A run of unknowns that move together, such as one beam's. Each array is [size]. */
export interface Motion {
  /** Where the run starts in the system's vectors. */
  readonly offset: number;
  readonly size: number;
  /** The unknowns of each node, of which the first three are its displacement. */
  readonly nodeSize: number;
  /** The first three of a node's are its position from some origin. What cannot deform has none. */
  readonly coordinates?: Float64Array;
  /** From the start of the step to the current configuration, in the Lie algebra. */
  readonly increment: Float64Array;
  readonly velocity: Float64Array;
  readonly acceleration: Float64Array;
  /** The auxiliary acceleration of generalized-α. */
  readonly filteredAcceleration: Float64Array;
}

export interface Step {
  /** When the step starts. */
  time: number;
  duration: number;
  /** The order of accuracy in time, or 0 for a static step, which has no rates. */
  order: 0 | 1 | 2;
  /** In an explicit step, that is the order of the damping alone. */
  explicit?: boolean;
}

export interface Linearization {
  /** ∂acceleration / ∂increment and ∂velocity / ∂increment. */
  massFactor: number;
  velocityFactor: number;
  /** Leave out whatever could make the tangent indefinite. */
  convex: boolean;
  /** Keep the geometry of the piecewise terms as it is, so that the iteration cannot cycle on it. */
  frozen: boolean;
  /** Include the unsymmetric part of the piecewise terms' derivative, such as friction's. In motion, only its limits'. */
  consistent: boolean;
}

/**
 * Forces that are piecewise smooth in the correction: contact and friction. With the system's residual
 * and tangent they make a convex model of the step, which Newton solves before it moves anything.
 */
export interface PiecewiseTerms {
  readonly count: number;
  /** The share of their forces whose derivative has an unsymmetric part. */
  readonly unsymmetry: number;
  /** Adds the pieces now thought to hold, so that tangent · correction = load. */
  addPieces(tangent: BlockMatrix, load: Float64Array): void;
  /**
   * Chooses pieces for the model's latest solution. That is 'settled' if its forces already obey their laws,
   * and 'feasible' if it is at least safe to move to.
   */
  choosePieces(correction: Float64Array, round: number): 'settled' | 'feasible' | 'violated';
}

/**
 * The parts of the equations of motion that an explicit integrator needs apart. Those that assemble fill the system's
 * `tangent`, and some its `residual`, within a step that has begun.
 */
export interface ExplicitTerms {
  /** Whether parts have come or gone since the last step, so that what it found no longer holds. */
  readonly isNew: boolean;
  readonly isConstrained: boolean;
  /** 4 M / h² − 2 C / h − K, without contact and constraints. It is positive definite if a step h is stable. */
  assembleMargin(h: number): void;
  /** Finds all forces but those of mass, with the constraints' reactions as they are. Returns whether a contact presses. */
  assembleForces(): boolean;
  /** After `assembleForces`: a matrix that is positive definite if a step h resolves every mode of those contacts. */
  assembleContactMargin(h: number): void;
  /** After `assembleForces`: M, and the whole residual at the current velocity and acceleration. */
  assembleInertia(): void;
  /** Takes in the increment to which the reactions lead as they are, and ∂acceleration / ∂increment. */
  aimAt(increment: Float64Array, massFactor: number): void;
  /** After `aimAt`, and before any move: tangent · increment = −residual, for an increment that meets the constraints. */
  assembleConstraints(): void;
  /** Takes the reactions that go with that increment. Returns false if it has to be solved for again. */
  takeReactions(increment: Float64Array): boolean;
  /** Whether so little changes over an increment, made in a time h, that its two ends can stand for all of it. */
  isShort(increment: Float64Array, h: number): boolean;
}

export type Verdict = 'smooth' | 'impact' | 'detour' | 'rejected';

/** All that an integrator knows of what it integrates. */
export interface System {
  readonly motions: readonly Motion[];
  /** [size] the mass that goes with each displacement, and 0 for other unknowns. It only weighs norms. */
  readonly masses: Float64Array;
  /** How thick the part that makes each motion is. It tells a quiver from a motion that shows. */
  readonly radii: Float64Array;
  readonly residual: Float64Array;
  /** The matrix that `linearize` last filled. */
  readonly tangent: BlockMatrix;
  readonly piecewise: PiecewiseTerms;
  readonly explicit: ExplicitTerms;

  /** The longest step from `time`, up to `duration`, that follows the prescribed motion. */
  admissibleStep(time: number, duration: number): number;
  begin(step: Step): void;
  /** Fills `residual` and `tangent` at the current configuration, velocity and acceleration. */
  linearize(how: Linearization): void;
  /** The size of a correction without units: radians, strain, or a share of a length. */
  measure(correction: Float64Array): number;
  /** Moves by a first guess of the increment, as far as is safe. Returns whether all of it was. */
  predict(increment: Float64Array): boolean;
  /** Moves by a share of a Newton correction, as far as is safe. Returns whether the linearization holds there. */
  correct(correction: Float64Array, share: number): boolean;
  /** Whether the system is still so near where it found the geometry of its piecewise terms that this may be held. */
  readonly mayHold: boolean;
  /**
   * Judges a converged step. An impact is a jump in velocity, which only a first-order step takes quietly.
   * After a detour the iterates got there without passing through anything, but the straight way would not.
   */
  review(): Verdict;
  /** Keeps the step. A provisional one is only a stage on the way to an equilibrium. */
  accept(provisional: boolean): void;
  /** Returns to the start of the step. */
  reject(): void;
  /** True while the system asks for more static steps under the same loads. */
  readonly settling: boolean;
}

/** A step could not be completed, however it was cut. */
export class StepFailure extends Error {
  readonly time: number;

  constructor(time: number, reason: string) {
    super(reason);
    this.time = time;
  }
}

/** A call would take more steps than anyone would wait for, since none may be longer than `step`. */
export class TooManySteps extends StepFailure {
  readonly step: number;

  constructor(time: number, step: number) {
    super(time, 'too many steps');
    this.step = step;
  }
}

/** The solves that a step was allowed have been used up. */
export class OutOfSolves extends Error {}

export interface Effort {
  substeps: number;
  /** Linear solves, those of rejected steps included. */
  iterations: number;
}
