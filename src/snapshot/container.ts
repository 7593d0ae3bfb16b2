/**
 * The bytes of a snapshot, all little-endian:
 *
 *   'HAWSERSN' | version: u32 | CRC-32 of all that follows: u32 | length of the text: u32 | count of numbers: u32
 *   | JSON text, padded with spaces to a multiple of 8 | the numbers, as f64
 *
 * Typed arrays, and numbers that JSON cannot hold, stand among the numbers, and the text points to them.
 */
import { HawserError } from '../errors.ts';
import { checksum } from './checksum.ts';

const VERSION = 1;
const MAGIC = new TextEncoder().encode('HAWSERSN');
const CHECKED_FROM = 16;
const HEADER = 24;

/** Stands in for a function, which only the world that restores the snapshot can supply. */
export const FUNCTION = '$function';

export function refusal(reason: string): HawserError {
  return new HawserError('invalid-input', `restore: ${reason}.`);
}

export function pack(content: object): Uint8Array {
  const arrays: ArrayLike<number>[] = [];
  let count = 0;
  const store = (tag: string, values: ArrayLike<number>): object => {
    arrays.push(values);
    count += values.length;
    return { [tag]: [count - values.length, count] };
  };
  const json = JSON.stringify(content, (_, value: unknown) => {
    if (value instanceof Float64Array) return store('$f64', value);
    if (value instanceof Uint32Array) return store('$u32', value);
    if (typeof value === 'number' && (!Number.isFinite(value) || Object.is(value, -0)))
      return store('$number', [value]);
    return typeof value === 'function' ? FUNCTION : value;
  });
  const text = new TextEncoder().encode(json);
  const textLength = 8 * Math.ceil(text.length / 8);
  const bytes = new Uint8Array(HEADER + textLength + 8 * count);
  bytes.set(MAGIC);
  bytes.fill(0x20, HEADER, HEADER + textLength).set(text, HEADER);
  const numbers = new Float64Array(bytes.buffer, HEADER + textLength);
  let at = 0;
  for (const values of arrays) {
    numbers.set(values, at);
    at += values.length;
  }
  const header = new DataView(bytes.buffer);
  header.setUint32(8, VERSION, true);
  header.setUint32(16, textLength, true);
  header.setUint32(20, count, true);
  header.setUint32(12, checksum(bytes.subarray(CHECKED_FROM)), true);
  return bytes;
}

export function unpack(bytes: Uint8Array): unknown {
  if (bytes.length < HEADER || MAGIC.some((byte, i) => bytes[i] !== byte))
    throw refusal('these bytes are not a snapshot; use what world.snapshot() returned');
  const header = new DataView(bytes.buffer, bytes.byteOffset, HEADER);
  const [version, sum, textLength, count] = [8, 12, 16, 20].map((at) => header.getUint32(at, true));
  if (version !== VERSION)
    throw refusal(`the snapshot has version ${version}, but this release reads only ${VERSION}; upgrade Hawser`);
  if (bytes.length !== HEADER + textLength + 8 * count || checksum(bytes.subarray(CHECKED_FROM)) !== sum)
    throw refusal('the snapshot is damaged: its length or its checksum is wrong; use an intact copy');

  // The copy is aligned, wherever the bytes lie in their buffer.
  const numbers = new Float64Array(new Uint8Array(bytes.subarray(HEADER + textLength)).buffer);
  const text = new TextDecoder().decode(bytes.subarray(HEADER, HEADER + textLength));
  return JSON.parse(text, (_, value: Record<string, [number, number] | undefined> | null) => {
    if (value?.$f64) return numbers.slice(...value.$f64);
    if (value?.$u32) return Uint32Array.from(numbers.subarray(...value.$u32));
    return value?.$number ? numbers[value.$number[0]] : value;
  });
}
