/**
 * Saves state or loads it. A class describes its state once, in a method `persist(archive)` that serves both ways:
 *
 *   this.count = archive.number(this.count);
 *   archive.array(this.values);
 *
 * The order of those calls is the snapshot format, so changing it calls for a new version and a migration.
 */
export interface Archive {
  readonly loading: boolean;
  /** Saves a value and returns it, or ignores it and returns the one that was saved. */
  number(value: number): number;
  flag(value: boolean): boolean;
  /** Saves or overwrites the first `count` entries: by default all. */
  array(values: Float64Array | Int32Array | Uint8Array, count?: number): void;
}

export interface Persistent {
  persist(archive: Archive): void;
}

abstract class Tape implements Archive {
  abstract readonly loading: boolean;
  abstract number(value: number): number;

  flag(value: boolean): boolean {
    return this.number(value ? 1 : 0) === 1;
  }

  array(values: Float64Array | Int32Array | Uint8Array, count = values.length): void {
    for (let i = 0; i < count; i++) values[i] = this.number(values[i]);
  }
}

export class Saver extends Tape {
  readonly loading = false;
  private buffer = new Float64Array(64);
  private count = 0;

  get saved(): Float64Array {
    return this.buffer.subarray(0, this.count);
  }

  number(value: number): number {
    if (this.count === this.buffer.length) {
      const grown = new Float64Array(2 * this.count);
      grown.set(this.buffer);
      this.buffer = grown;
    }
    this.buffer[this.count++] = value;
    return value;
  }
}

export class Loader extends Tape {
  readonly loading = true;
  private readonly saved: Float64Array;
  private at = 0;

  constructor(saved: Float64Array) {
    super();
    this.saved = saved;
  }

  get finished(): boolean {
    return this.at === this.saved.length;
  }

  number(): number {
    if (this.finished) throw new RangeError('the archive ends too soon');
    return this.saved[this.at++];
  }
}

/** Gives one object the state of another of its kind. */
export function transfer(to: Persistent, from: Persistent): void {
  const saver = new Saver();
  from.persist(saver);
  to.persist(new Loader(saver.saved));
}
