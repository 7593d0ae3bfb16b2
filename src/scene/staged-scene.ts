import { solveAdaptive } from '../analysis/refinement/adaptive.ts';
import { HawserError, invalid } from '../errors.ts';
import type { StepReport } from '../handles.ts';
import type { World } from '../world.ts';
import type { Builder } from './builder.ts';
import type { Probe } from './probes.ts';
import type { Stage } from './timeline.ts';
import type { Scene, SceneObject } from './types.ts';

/** Takes a world through a scene's stages. A frame and a snapshot are all of its state. */
export class StagedScene implements Scene {
  readonly title: string | undefined;
  readonly world: World;
  readonly columns: readonly string[];
  readonly frames: number;
  readonly #builder: Builder;
  readonly #stages: readonly Stage[];
  readonly #probes: readonly Probe[];
  #frame = 0;

  constructor(title: string | undefined, builder: Builder, stages: readonly Stage[], probes: readonly Probe[]) {
    this.title = title;
    this.world = builder.world;
    this.columns = probes.flatMap(({ columns }) => columns);
    this.frames = stages.reduce((sum, { frames }) => sum + frames, 0);
    this.#builder = builder;
    this.#stages = stages;
    this.#probes = probes;
  }

  get frame(): number {
    return this.#frame;
  }

  get objects(): ReadonlyMap<string, SceneObject> {
    return this.#builder.names.objects;
  }

  readProbes(): (number | null)[] {
    return this.#probes.flatMap(
      (probe): readonly (number | null)[] =>
        probe.read(this.world, this.#builder.names) ?? probe.columns.map(() => null),
    );
  }

  step(): StepReport {
    const { world } = this;
    const stage = this.#stages.findLast(({ first }) => first <= this.#frame);
    if (!stage || this.#frame === this.frames) {
      const remedy = 'add a stage to the file, or go on with scene.world.step';
      throw new HawserError('invalid-input', `step: all ${this.frames} frames have been computed; ${remedy}.`);
    }
    const index = this.#frame - stage.first;
    const changes = index === 0 ? stage.changes : undefined;
    const report = this.#orNothing(Boolean(changes), () => {
      if (changes) this.#builder.apply(changes, stage.field, stage);
      this.#setGravity(stage, index);
      const { data, step: duration } = stage;
      if (data.type === 'dynamic') return world.step(duration);
      return data.refine ? solveAdaptive(world, { ...data.refine, duration }) : world.solveStatic({ duration });
    });
    this.#frame++;
    return report;
  }

  restore(frame: number, snapshot: Uint8Array): void {
    if (!(Number.isInteger(frame) && frame >= 0 && frame <= this.frames))
      throw invalid('restore', 'frame', frame, `use a whole number from 0 to ${this.frames}`);
    const { registry } = this.#builder.names;
    // A world knows its snapshots by what it held when it first stepped with anything in it, so that is made first.
    const isSetup = ({ first }: Stage): boolean => first === 0 || registry.scene.nextId === 0;
    const ahead = this.#stages.filter(({ first, changes }) => changes && this.#frame <= first && first < frame);
    this.#orNothing(ahead.some(isSetup), () => {
      for (const stage of ahead) if (isSetup(stage)) this.#builder.apply(stage.data, stage.field, stage);
      this.world.restore(snapshot);
    });
    this.#frame = frame;
    const { cuts } = this.#builder.names;
    cuts.clear();
    for (const { first, changes } of this.#stages)
      if (first < frame) for (const { of, s } of changes?.cut ?? []) cuts.set(of.toLowerCase(), s);
  }

  /** Undoes work that throws. A call of the world's undoes itself, so only changes before it cost a snapshot. */
  #orNothing<T>(changesObjects: boolean, work: () => T): T {
    const { world } = this;
    const { gravity } = world;
    const snapshot = changesObjects && world.snapshot();
    try {
      return work();
    } catch (error) {
      if (snapshot) world.restore(snapshot);
      else world.gravity = gravity;
      throw error;
    }
  }

  /** Statics ramps it over the stage. Where the file changes nothing, a gravity that the user has set stays. */
  #setGravity({ data, frames, gravity: [from, to] }: Stage, index: number): void {
    if (data.type === 'static' && from.some((value, axis) => value !== to[axis])) {
      const rest = 1 - (index + 1) / frames;
      this.world.gravity = to.map((value, axis) => value + rest * (from[axis] - value));
    } else if (index === 0 && data.gravity) this.world.gravity = to;
  }
}
