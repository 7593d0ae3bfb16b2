import { SPOOL } from '../recorder.ts';
import type { Sink } from '../sink.ts';
import type { Actor, Setting } from './actor.ts';

export interface TapeKind {
  readonly name: string;
  /** Whether frames hold tension and pressure, and end with their contacts. */
  readonly withForces: boolean;
  /** A reel leaves out frames, evenly, to keep to about these. */
  readonly maxFrames: number;
  readonly maxBytes: number;
}

export type CastLine = { setting: Setting } | { enters: Actor } | { leaves: number; frame: number };

/** A frame that is kept. */
export interface Shot {
  readonly frame: number;
  /** When it is due, from 0. */
  readonly clock: number;
  /** Where it lies in the file of frames, in bytes. */
  readonly start: number;
  readonly size: number;
}

const INDEX_BYTES = 3 * 8;

export function filesOf({ name }: TapeKind): { cast: string; index: string; frames: string } {
  return { cast: `${SPOOL}/${name}.cast`, index: `${SPOOL}/${name}.index`, frames: `${SPOOL}/${name}.frames` };
}

export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** A sink may hand back a view of a larger buffer, as Node's own reads do. */
export function bufferOf(bytes: Uint8Array): ArrayBuffer {
  return new Uint8Array(bytes).buffer;
}

/** Every `stride`th number below `count`, and the last. */
export function spaced(count: number, stride: number): number[] {
  return Array.from({ length: Math.ceil((count - 1) / stride) + 1 }, (_, i) => Math.min(i * stride, count - 1));
}

/** A tape as it stands in the spool, cut down to a size that other programs can open. */
export class Reel {
  readonly setting!: Setting;
  readonly actors: Actor[] = [];
  /** How many were recorded. */
  readonly frames: number;
  readonly shots: Shot[];
  readonly #sink: Sink;
  readonly #file: string;

  constructor(kind: TapeKind, sink: Sink) {
    const { cast, index, frames } = filesOf(kind);
    this.#sink = sink;
    this.#file = frames;
    const text = new TextDecoder().decode(sink.read(cast, 0, sink.size(cast)));
    for (const line of text.trimEnd().split('\n')) {
      const news: CastLine = JSON.parse(line);
      if ('setting' in news) this.setting = news.setting;
      else if ('enters' in news) this.actors.push(news.enters);
      else this.actors[news.leaves].end = news.frame;
    }
    this.frames = sink.size(index) / INDEX_BYTES;
    const stride = Math.ceil(Math.max(1, (this.frames - 1) / kind.maxFrames, sink.size(frames) / kind.maxBytes));
    this.shots = spaced(this.frames, stride).map((frame) => {
      const [clock, start, size] = new Float64Array(bufferOf(sink.read(index, INDEX_BYTES * frame, INDEX_BYTES)));
      return { frame, clock, start, size };
    });
  }

  /** `count` of a frame's numbers, from the one at `offset`. */
  read({ start, size }: Shot, offset = 0, count: number = size / 4): Float32Array {
    return new Float32Array(bufferOf(this.#sink.read(this.#file, start + 4 * offset, 4 * count)));
  }
}
