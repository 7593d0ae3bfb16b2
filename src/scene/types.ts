import type { Beam, Body, Joint, Load, Mass, Obstacle, StepReport, Support } from '../handles.ts';
import type { World } from '../world.ts';

export type SceneObject = Beam | Body | Obstacle | Support | Load | Mass | Joint;

export interface SceneOptions {
  /** The scene's name in errors. Default 'scene'. */
  file?: string;
  /** Gives a CSV file that the scene names, by the name as it is written there. Without it no file is read. */
  readFile?: (name: string) => string | Uint8Array;
  /** Values that stand for the file's, by field: `{ 'ropes.line.friction': 0.2, 'stages[0].duration': 3 }`. */
  set?: Readonly<Record<string, unknown>>;
}

/** A scene file's world, and how far it has come through the file's stages. */
export interface Scene {
  readonly title: string | undefined;
  readonly world: World;
  /** What is in the world now, by name. */
  readonly objects: ReadonlyMap<string, SceneObject>;
  /** One for each number that the probes read, such as 'tip.x'. They stay the same throughout. */
  readonly columns: readonly string[];
  /** The present value of each column. It is null while its object is not in the world. */
  readProbes(): (number | null)[];
  /** How many frames the stages have in all. A frame is one step of a dynamic stage, or one load step of a static one. */
  readonly frames: number;
  /** How many have been computed. Frame 0 is the world as it was built. */
  readonly frame: number;
  /** Makes the changes that are due, and computes the next frame. If the step fails, `frame` stays as it was. */
  step(): StepReport;
  /** Goes to a frame, from the `world.snapshot()` that a run of the same file took there. */
  restore(frame: number, snapshot: Uint8Array): void;
}
