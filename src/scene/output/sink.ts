/** Text is written as UTF-8. */
export type Chunk = string | Uint8Array;

/**
 * Where outputs go: a folder, or memory. Files have relative names with `/` between folders, which recorders choose
 * and scenes never do. A sink keeps no reference to a chunk, so the caller may fill it again.
 */
export interface Sink {
  /** Adds to the end of a file, which it makes if need be. */
  append(file: string, chunk: Chunk): void;
  /** Writes a whole file, one chunk at a time. If that fails, the file stays as it was. */
  replace(file: string, chunks: Iterable<Chunk>): void;
  /** In bytes. It is 0 if there is no such file. */
  size(file: string): number;
  /** A copy of `length` bytes from `start`, or of fewer at the end of the file. */
  read(file: string, start: number, length: number): Uint8Array;
  /** Cuts a file down to `size` bytes. */
  truncate(file: string, size: number): void;
}

const encoder = new TextEncoder();
const CHUNK_SIZE = 1 << 16;

export function toBytes(chunk: Chunk): Uint8Array {
  return typeof chunk === 'string' ? encoder.encode(chunk) : chunk;
}

/** A whole file, in pieces of `size` bytes but for the last. */
export function* chunksOf(sink: Sink, file: string, size: number = CHUNK_SIZE): Generator<Uint8Array> {
  const end = sink.size(file);
  for (let start = 0; start < end; start += size) yield sink.read(file, start, size);
}

/** Keeps files in memory, for browsers. */
export class MemorySink implements Sink {
  readonly #files = new Map<string, { buffer: Uint8Array; size: number }>();

  /** The names of the files, in the order in which they were made. */
  get files(): string[] {
    return [...this.#files.keys()];
  }

  append(file: string, chunk: Chunk): void {
    const bytes = toBytes(chunk);
    let { buffer, size } = this.#files.get(file) ?? { buffer: new Uint8Array(), size: 0 };
    if (size + bytes.length > buffer.length) {
      const larger = new Uint8Array(2 * size + bytes.length);
      larger.set(buffer);
      buffer = larger;
    }
    buffer.set(bytes, size);
    this.#files.set(file, { buffer, size: size + bytes.length });
  }

  replace(file: string, chunks: Iterable<Chunk>): void {
    const draft = new MemorySink();
    for (const chunk of chunks) draft.append(file, chunk);
    this.#files.set(file, { buffer: draft.read(file), size: draft.size(file) });
  }

  size(file: string): number {
    return this.#files.get(file)?.size ?? 0;
  }

  /** The whole file, by default. */
  read(file: string, start = 0, length: number = Number.POSITIVE_INFINITY): Uint8Array {
    return this.#files.get(file)?.buffer.slice(start, Math.min(start + length, this.size(file))) ?? new Uint8Array();
  }

  truncate(file: string, size: number): void {
    const kept = this.#files.get(file);
    if (kept) kept.size = Math.min(kept.size, size);
  }
}
