/** Archives over an array of numbers that may lie in shared memory. */
import type { Archive } from '../../math/archive.ts';

type Values = Float64Array | Int32Array | Uint8Array;

/** Shorter arrays are copied faster one number at a time. */
const BULK = 32;

export class Writer implements Archive {
  readonly loading = false;
  numbers: Float64Array = new Float64Array(0);
  at = 0;
  private readonly enlarge: (length: number) => Float64Array;

  /** `enlarge` gives an array of at least some length that starts as the last one did. */
  constructor(enlarge?: (length: number) => Float64Array) {
    this.enlarge = enlarge ?? ((length) => enlarged(this.numbers, length));
  }

  /** Makes room for some numbers, and returns where they start. It may replace `numbers`. */
  claim(count: number): number {
    if (this.at + count > this.numbers.length) this.numbers = this.enlarge(this.at + count);
    this.at += count;
    return this.at - count;
  }

  number(value: number): number {
    const at = this.claim(1);
    this.numbers[at] = value;
    return value;
  }

  flag(value: boolean): boolean {
    this.number(value ? 1 : 0);
    return value;
  }

  array(values: Values, count = values.length): void {
    const at = this.claim(count);
    const { numbers } = this;
    if (count < BULK) for (let i = 0; i < count; i++) numbers[at + i] = values[i];
    else numbers.set(count === values.length ? values : values.subarray(0, count), at);
  }

  /** Writes something after its length, so that a reader can pass over it or copy it. */
  section(write: () => void): void {
    const start = this.claim(1);
    write();
    this.numbers[start] = this.at - start - 1;
  }

  bytes(bytes: Uint8Array): void {
    this.number(bytes.length);
    const at = this.claim(Math.ceil(bytes.length / 8));
    new Uint8Array(this.numbers.buffer, 8 * at).set(bytes);
  }
}

export class Reader implements Archive {
  readonly loading = true;
  numbers: Float64Array;
  at = 0;

  constructor(numbers: Float64Array = new Float64Array(0)) {
    this.numbers = numbers;
  }

  /** Passes over some numbers, and returns where they start. */
  skip(count: number): number {
    this.at += count;
    return this.at - count;
  }

  number(): number {
    return this.numbers[this.at++];
  }

  flag(): boolean {
    return this.number() === 1;
  }

  array(values: Values, count = values.length): void {
    const at = this.skip(count);
    const { numbers } = this;
    if (count < BULK) for (let i = 0; i < count; i++) values[i] = numbers[at + i];
    else values.set(numbers.subarray(at, at + count));
  }

  /** A copy of what `Writer.section` wrote. */
  section(): Float64Array {
    const at = this.skip(this.number());
    return this.numbers.slice(at, this.at);
  }

  bytes(): Uint8Array {
    const length = this.number();
    return new Uint8Array(this.numbers.buffer, 8 * this.skip(Math.ceil(length / 8)), length).slice();
  }
}

function enlarged(numbers: Float64Array, length: number): Float64Array {
  const larger = new Float64Array(2 * length);
  larger.set(numbers);
  return larger;
}
