const SLAB_BYTES = 16384;

let slab = new ArrayBuffer(0);
let used = 0;

/** Where so many bytes start in `slab`, which this may replace. */
function claim(bytes: number): number {
  if (used + bytes > slab.byteLength) {
    slab = new ArrayBuffer(Math.max(SLAB_BYTES, bytes));
    used = 0;
  }
  const start = used;
  used += 8 * Math.ceil(bytes / 8);
  return start;
}

/**
 * A small array of zeros, for objects that are made by the thousand. Those made in turn share a buffer, so they are
 * quick to make, light on the collector and close together. The buffer lives as long as any of them.
 */
export function slabFloats(length: number): Float64Array {
  const start = claim(8 * length);
  return new Float64Array(slab, start, length);
}

export function slabIntegers(length: number): Int32Array {
  const start = claim(4 * length);
  return new Int32Array(slab, start, length);
}
