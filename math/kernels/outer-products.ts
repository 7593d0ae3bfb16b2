import { Footprint, NUMBER, PAIR } from './layout';
import { addProduct } from './product';

/** values += Σₖ leftₖ ⊗ rightₖ, where both are [size][rank]. `scratch` has room for one of them. */
export function addLowRank(values: usize, at: usize, left: usize, right: usize, rank: u32, scratch: usize): void {
  const footprint = changetype<Footprint>(at);
  const size = footprint.size;
  for (let i: u32 = 0; i < size; i++) {
    for (let k: u32 = 0; k < rank; k++, right += NUMBER)
      store<f64>(scratch + NUMBER * (k * size + i), load<f64>(right));
  }
  addOuterProducts(values, footprint, left, NUMBER * rank, scratch, rank, 0, u32.MAX_VALUE);
}

/** The same, where the rows of `left` are `stride` bytes apart, and `right` is [rank][size]. It adds only to
 * the blocks of rows that start from unknown `low` up to `high`. */
export function addOuterProducts(
  values: usize,
  footprint: Footprint,
  left: usize,
  stride: usize,
  right: usize,
  rank: u32,
  low: u32,
  high: u32,
): void {
  const count = footprint.count;
  const span = NUMBER * footprint.size;
  for (let row: u32 = 0; row < count; left += stride * footprint.sizeOf(row++)) {
    if (!footprint.startsIn(row, low, high)) continue;
    const height = footprint.sizeOf(row);
    for (let column: u32 = 0, top = right; column < count; top += NUMBER * footprint.sizeOf(column++)) {
      const start = footprint.startOf(row, column);
      if (start < 0) continue;
      const block = values + NUMBER * start;
      const width = NUMBER * footprint.sizeOf(column);
      let k: u32 = 0;
      for (; k + 3 <= rank; k += 3)
        inline.always(addToBlock(block, height, width, left + NUMBER * k, stride, top + span * k, span, true));
      for (; k < rank; k++)
        inline.always(addToBlock(block, height, width, left + NUMBER * k, stride, top + span * k, span, false));
    }
  }
}

/** Adds three terms or one to a row-major block, two columns at a time. `width` and `span` are in bytes. */
function addToBlock(
  block: usize,
  height: u32,
  width: usize,
  left: usize,
  stride: usize,
  right: usize,
  span: usize,
  three: bool,
): void {
  const end = left + stride * height;
  for (let column: usize = 0; column < width; column += PAIR) {
    const isPair = column + PAIR <= width;
    const first = v128.load(right + column);
    const second = three ? v128.load(right + column + span) : first;
    const third = three ? v128.load(right + column + 2 * span) : first;
    for (let from = left, to = block + column; from < end; from += stride, to += width) {
      let sum = f64x2.mul(v128.load64_splat(from), first);
      if (three) {
        sum = addProduct(sum, v128.load64_splat(from, NUMBER), second);
        sum = addProduct(sum, v128.load64_splat(from, 2 * NUMBER), third);
      }
      if (isPair) v128.store(to, f64x2.add(v128.load(to), sum));
      else store<f64>(to, load<f64>(to) + f64x2.extract_lane(sum, 0));
    }
  }
}
