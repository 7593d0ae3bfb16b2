import type { Assembly } from '../../../beams/model.ts';
import type { Persistent } from '../../../math/archive.ts';
import type { Vector } from '../../../math/vector.ts';
import type { Member } from '../member.ts';
import type { Stage } from '../stage.ts';
import type { Surroundings } from '../surroundings.ts';

/** An assembly, with what inertia needs. */
export interface InertialAssembly extends Assembly {
  /** Indexed like the residual: acceleration plus drag, less gravity. Mass times this is a residual force. */
  readonly specificForce: Float64Array;
  /** Its derivative by the increment, and that of the velocity. */
  readonly massFactor: number;
  readonly velocityFactor: number;
}

/** Where something is attached: a section, and on a body an offset from it in that section's axes. */
export interface Site {
  readonly member: Member;
  readonly s: number;
  readonly arm: Vector | null;
}

/** Something that acts on a beam or a body: a support, a load, a mass or a joint. */
export interface Attachment extends Persistent {
  /** The one that holds it in its `attachments`, and assembles it. */
  readonly member: Member;
  /** Whether its tangent is symmetric. */
  readonly symmetric: boolean;
  /** Whether its signals stay, all through a stage, as the last stage left them. */
  isSteady(stage: Stage): boolean;
  /** Reads its signals for a step of some duration that ends at `time`. */
  beginStep(stage: Stage, time: number, duration: number): void;
  addTo(assembly: InertialAssembly): void;
  /** Called once a whole stage has succeeded. */
  endStage(): void;
  /** Called when it comes into the world and when it leaves, for what it does to more than its own member. */
  connect?(around: Surroundings): void;
  disconnect?(around: Surroundings): void;
}
