import type { Scene } from '../types.ts';
import type { Sink } from './sink.ts';

/** What a recorder reads. A scene file gives one, and so can a script that builds its own world. */
export type Subject = Pick<Scene, 'title' | 'world' | 'columns' | 'readProbes' | 'frame' | 'frames'>;

/** The folder for files that only recorders and checkpoints read. */
export const SPOOL = '.hawser';

/** Writes one format. Its memory does not grow with the run, and what it writes depends on no clock. */
export interface Recorder<State = unknown> {
  /** Records the subject as it is now. It is called once for each frame, frame 0 included. */
  record(): void;
  /**
   * Makes the files that cannot be appended to, from the spool and the state alone: the world may be a frame ahead.
   * It is called any number of times after the first frame, and changes nothing that is written later.
   */
  publish?(): void;
  /** What it needs to carry on, as small JSON data that it does not change afterwards. It is asked for at each frame. */
  save?(): State;
  /** Lets go of the world. */
  close?(): void;
}

export interface Format {
  /** Those that people open. */
  readonly files: readonly string[];
  /** With `saved` the recorder carries on: every file that was appended to is then as it was at that `save`. */
  start(subject: Subject, sink: Sink, saved?: unknown): Recorder;
}
