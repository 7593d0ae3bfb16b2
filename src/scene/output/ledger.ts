import { checksum } from '../../snapshot/checksum.ts';
import { type Chunk, chunksOf, type Sink, toBytes } from './sink.ts';

/** The length and the CRC-32 of each file that has been appended to. */
export type Balance = Readonly<Record<string, { readonly size: number; readonly crc: number }>>;

/** A sink that knows what was appended through it, and so can take it back. What other runs left does not count. */
export class Ledger implements Sink {
  readonly #sink: Sink;
  #balance: Balance = {};

  constructor(sink: Sink) {
    this.#sink = sink;
  }

  /** Later writes leave it as it is. */
  get balance(): Balance {
    return this.#balance;
  }

  /** Cuts off all that was appended since `balance`. */
  rollBack(balance: Balance): void {
    const files = Object.keys({ ...this.#balance, ...balance });
    this.#balance = balance;
    for (const file of files) this.#sink.truncate(file, this.size(file));
  }

  append(file: string, chunk: Chunk): void {
    const bytes = toBytes(chunk);
    const { size, crc } = this.#balance[file] ?? { size: 0, crc: 0 };
    if (size === 0) this.#sink.truncate(file, 0);
    this.#sink.append(file, bytes);
    this.#balance = { ...this.#balance, [file]: { size: size + bytes.length, crc: checksum(bytes, crc) } };
  }

  replace(file: string, chunks: Iterable<Chunk>): void {
    this.#sink.replace(file, chunks);
  }

  size(file: string): number {
    return this.#balance[file]?.size ?? 0;
  }

  read(file: string, start: number, length: number): Uint8Array {
    return this.#sink.read(file, start, Math.max(0, Math.min(length, this.size(file) - start)));
  }

  truncate(file: string, size: number): void {
    if (size >= this.size(file)) return;
    this.#sink.truncate(file, size);
    this.#balance = { ...this.#balance, [file]: { size, crc: checksumOfStart(this.#sink, file, size) } };
  }
}

/** The first file that no longer starts with what was appended to it. */
export function findAltered(sink: Sink, balance: Balance): string | undefined {
  return Object.keys(balance).find((file) => {
    const { size, crc } = balance[file];
    return sink.size(file) < size || checksumOfStart(sink, file, size) !== crc;
  });
}

function checksumOfStart(sink: Sink, file: string, size: number): number {
  let crc = 0;
  let left = size;
  for (const chunk of chunksOf(sink, file)) {
    if (left <= 0) break;
    crc = checksum(chunk.subarray(0, left), crc);
    left -= chunk.length;
  }
  return crc;
}
