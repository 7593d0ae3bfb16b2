/** Runs a scene into a folder. It knows nothing of terminals, arguments or signals. */
import { setImmediate as breathe } from 'node:timers/promises';
import { HawserError } from '../errors.ts';
import { FolderSink } from '../node/folder-sink.ts';
import { FORMATS } from '../scene/output/formats.ts';
import { Outputs } from '../scene/output/outputs.ts';
import type { Sink } from '../scene/output/sink.ts';
import type { Scene } from '../scene/types.ts';
import { type Checkpoint, writeCheckpoint } from './checkpoint.ts';
import { type Fault, faultOf } from './fault.ts';
import { lock, SUMMARY_FILE } from './folder.ts';
import type { OpenedScene } from './scene-file.ts';
import { type StartOptions, start } from './start.ts';

export const SUMMARY_VERSION = 1;
export const CHECKPOINT_SECONDS = 5;
/** Unless an interval is given, a run computes at least this many times as long as it saves. */
const WORK_PER_SAVE = 10;

export interface RunOptions extends StartOptions {
  /** Seconds between checkpoints. */
  readonly interval?: number;
  /** Stops the run once the present frame is recorded. */
  readonly signal?: AbortSignal;
  /** Called for the frame at which the run starts, and after each later one. */
  readonly onFrame?: (scene: Scene) => void;
  /** Default: the folder. */
  readonly sink?: Sink;
}

/** What `run.json` holds. It depends on no clock, and not on whether the run was resumed. */
export interface Summary {
  readonly version: number;
  readonly title: string | null;
  readonly status: 'running' | 'finished' | 'interrupted' | 'failed';
  /** The last that was recorded, and the world's time then. */
  readonly frame: number;
  readonly time: number;
  readonly frames: number;
  readonly files: readonly string[];
  readonly error?: Fault;
}

/** It throws if the run cannot start. What goes wrong after frame 0 is in the summary. */
export async function runScene(opened: OpenedScene, options: RunOptions): Promise<Summary> {
  const { folder, sink = new FolderSink(folder) } = options;
  const unlock = await lock(folder);
  try {
    return await new Run(opened.scene, sink, start(opened, sink, options)).complete(options);
  } finally {
    unlock();
  }
}

class Run {
  readonly #scene: Scene;
  readonly #sink: Sink;
  readonly #origin: Checkpoint;
  readonly #outputs: Outputs;
  #recorded: { frame: number; time: number };

  constructor(scene: Scene, sink: Sink, origin: Checkpoint) {
    const { formats, reached } = origin;
    if (reached) scene.restore(reached.frame, Buffer.from(reached.snapshot, 'base64'));
    this.#scene = scene;
    this.#sink = sink;
    this.#origin = origin;
    this.#outputs = new Outputs(scene, sink, formats, reached?.mark);
    if (!reached) this.#outputs.record();
    this.#recorded = { frame: scene.frame, time: scene.world.time };
  }

  async complete({ interval, signal, onFrame }: RunOptions): Promise<Summary> {
    const scene = this.#scene;
    try {
      let due = 0;
      for (;;) {
        onFrame?.(scene);
        // Signals and timers are heard only here.
        await breathe();
        if (scene.frame === scene.frames) return this.#save('finished');
        if (signal?.aborted) return this.#save('interrupted');
        const begun = seconds();
        if (begun >= due) {
          this.#save('running');
          due = seconds() + (interval ?? Math.max(CHECKPOINT_SECONDS, WORK_PER_SAVE * (seconds() - begun)));
        }
        scene.step();
        this.#outputs.record();
        this.#recorded = { frame: scene.frame, time: scene.world.time };
      }
    } catch (error) {
      return this.#salvage(error);
    } finally {
      this.#outputs.close();
    }
  }

  #save(status: Summary['status']): Summary {
    const { frame, world } = this.#scene;
    const snapshot = Buffer.from(world.snapshot()).toString('base64');
    writeCheckpoint(this.#sink, { ...this.#origin, reached: { frame, snapshot, mark: this.#outputs.mark } });
    this.#outputs.publish();
    const summary = this.#summary(status);
    this.#writeSummary(summary);
    return summary;
  }

  /** Shows what can still be shown. It takes no checkpoint, since the world may be ahead of the outputs. */
  #salvage(error: unknown): Summary {
    attempt(() => this.#outputs.publish());
    if (!(error instanceof HawserError)) throw error;
    const summary = { ...this.#summary('failed'), error: faultOf(error) };
    attempt(() => this.#writeSummary(summary));
    return summary;
  }

  #summary(status: Summary['status']): Summary {
    const { title = null, frames } = this.#scene;
    const files = this.#origin.formats.flatMap((name) => FORMATS[name].files);
    return { version: SUMMARY_VERSION, title, status, ...this.#recorded, frames, files };
  }

  #writeSummary(summary: Summary): void {
    this.#sink.replace(SUMMARY_FILE, [`${JSON.stringify(summary, null, 2)}\n`]);
  }
}

function seconds(): number {
  return performance.now() / 1000;
}

/** After a failure, a second one would only hide the cause. */
function attempt(action: () => void): void {
  try {
    action();
  } catch (error) {
    if (!(error instanceof HawserError)) throw error;
  }
}
