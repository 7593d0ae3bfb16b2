import * as z from 'zod/mini';
import { HawserError, invalid } from '../../errors.ts';
import { fields, oneOf, parse } from '../../parse.ts';
import { World } from '../../world.ts';
import type { Scene } from '../types.ts';
import { FORMAT_NAMES } from './formats.ts';
import { Outputs } from './outputs.ts';
import type { Subject } from './recorder.ts';
import type { Sink } from './sink.ts';

export type FormatName = 'report' | 'vtk' | 'gltf' | 'csv' | 'events';

export interface RecordingOptions {
  /** Default: all. */
  formats?: readonly FormatName[];
  /** Default: the scene's. */
  title?: string;
  /** Columns by name, after those of the scene. Anything but a finite number is recorded as no value. */
  probes?: Readonly<Record<string, () => number | null | undefined>>;
  /** How many frames are to come, if that is known. Default: the rest of the scene's. */
  frames?: number;
}

const OWNER = 'recording';
const SINK_METHODS = ['append', 'replace', 'size', 'read', 'truncate'] as const;
const COUNT = 'use a whole number, 0 or more';

const schema = z.lazy(() =>
  fields({
    formats: z.optional(z.array(oneOf(FORMAT_NAMES), `use a list from: ${FORMAT_NAMES.join(', ')}`)),
    title: z.optional(z.string('use a string')),
    probes: z.optional(
      z.record(
        z.string(),
        z.custom<() => unknown>((read) => typeof read === 'function', 'use a function that returns a number'),
        'use an object with a function for each column',
      ),
    ),
    frames: z.optional(z.number(COUNT).check(z.refine((n) => Number.isInteger(n) && n >= 0, COUNT))),
  }),
);

/** Writes a world or a scene to a sink, frame by frame. Frame 0 is the world as it is when the recording is made. */
export class Recording {
  readonly #subject: Subject & { frame: number };
  readonly #outputs: Outputs;
  #isClosed = false;

  constructor(source: World | Scene, sink: Sink, options: RecordingOptions = {}) {
    if (!(source instanceof World || source?.world instanceof World))
      throw invalid(OWNER, 'source', source, 'use a World, or what loadScene returned');
    if (SINK_METHODS.some((method) => typeof sink?.[method] !== 'function'))
      throw invalid(OWNER, 'sink', sink, "use a MemorySink, or a FolderSink from 'hawser/node'");
    const { formats = FORMAT_NAMES, title, probes = {}, frames } = parse(schema, options, OWNER);
    const scene = source instanceof World ? undefined : source;
    const given = scene?.columns ?? [];
    const taken = ['frame', 'time', ...given].find((name) => Object.hasOwn(probes, name));
    if (taken) throw invalid(OWNER, 'the name of a probe', taken, 'that column is taken, so use another name');

    this.#subject = {
      world: source instanceof World ? source : source.world,
      title: title ?? scene?.title,
      columns: [...given, ...Object.keys(probes)],
      readProbes: () => [...(scene?.readProbes() ?? []), ...Object.values(probes).map((read) => finiteOrNull(read()))],
      frame: 0,
      frames: frames ?? (scene ? scene.frames - scene.frame : Number.POSITIVE_INFINITY),
    };
    this.#outputs = new Outputs(this.#subject, sink, [...new Set(formats)]);
    try {
      this.#outputs.record();
    } catch (error) {
      this.#outputs.close();
      throw error;
    }
  }

  /** Adds the world as it is now. If that fails, no file has any of the frame, or of the events that led to it. */
  record(): void {
    if (this.#isClosed) throw new HawserError('invalid-input', `${OWNER}: it has been closed; make a new one.`);
    this.#subject.frame++;
    try {
      this.#outputs.record();
    } catch (error) {
      this.#subject.frame--;
      throw error;
    }
  }

  /** Writes the files that cannot grow frame by frame, and lets go of the world. If it fails, it may be called again. */
  close(): void {
    this.#outputs.publish();
    this.#outputs.close();
    this.#isClosed = true;
  }
}

function finiteOrNull(value: unknown): number | null {
  return Number.isFinite(value) ? (value as number) : null;
}
