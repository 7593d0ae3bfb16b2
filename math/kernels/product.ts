import { INDEX, indexAt, NUMBER, PAIR } from './layout';

/**
 * target −= left · rightᵀ for two columns of a panel, where nearly all of a factorisation's time goes.
 *
 * `left` has `pairs` row pairs and `right` has one. Both have columns `stride` bytes apart, over `span` bytes.
 * `offsets` lists the bytes from the top of a target column to each row pair of the result.
 */
export function subtractProduct(
  target: usize,
  targetStride: usize,
  offsets: usize,
  pairs: u32,
  left: usize,
  right: usize,
  stride: usize,
  span: usize,
): void {
  for (; pairs >= 4; pairs -= 4, offsets += 4 * INDEX, left += 4 * PAIR) {
    inline.always(subtractTile(target, targetStride, offsets, 4, left, right, stride, span));
  }
  if (pairs === 3) inline.always(subtractTile(target, targetStride, offsets, 3, left, right, stride, span));
  else if (pairs === 2) inline.always(subtractTile(target, targetStride, offsets, 2, left, right, stride, span));
  else if (pairs === 1) inline.always(subtractTile(target, targetStride, offsets, 1, left, right, stride, span));
}

/** The same for up to four row pairs, whose sums fit in registers. Inlined with constant `pairs`, it has no tests. */
function subtractTile(
  target: usize,
  targetStride: usize,
  offsets: usize,
  pairs: u32,
  left: usize,
  right: usize,
  stride: usize,
  span: usize,
): void {
  const zero = f64x2.splat(0);
  let first0 = zero;
  let first1 = zero;
  let first2 = zero;
  let first3 = zero;
  let second0 = zero;
  let second1 = zero;
  let second2 = zero;
  let second3 = zero;
  let column: usize = 0;
  do {
    const first = v128.load64_splat(right + column);
    const second = v128.load64_splat(right + column, NUMBER);
    let pair = v128.load(left + column);
    first0 = addProduct(first0, pair, first);
    second0 = addProduct(second0, pair, second);
    if (pairs > 1) {
      pair = v128.load(left + column, PAIR);
      first1 = addProduct(first1, pair, first);
      second1 = addProduct(second1, pair, second);
    }
    if (pairs > 2) {
      pair = v128.load(left + column, 2 * PAIR);
      first2 = addProduct(first2, pair, first);
      second2 = addProduct(second2, pair, second);
    }
    if (pairs > 3) {
      pair = v128.load(left + column, 3 * PAIR);
      first3 = addProduct(first3, pair, first);
      second3 = addProduct(second3, pair, second);
    }
    column += stride;
  } while (column < span);
  subtractSums(target + indexAt(offsets, 0), targetStride, first0, second0);
  if (pairs > 1) subtractSums(target + indexAt(offsets, 1), targetStride, first1, second1);
  if (pairs > 2) subtractSums(target + indexAt(offsets, 2), targetStride, first2, second2);
  if (pairs > 3) subtractSums(target + indexAt(offsets, 3), targetStride, first3, second3);
}

function subtractSums(at: usize, stride: usize, first: v128, second: v128): void {
  v128.store(at, f64x2.sub(v128.load(at), first));
  v128.store(at + stride, f64x2.sub(v128.load(at + stride), second));
}

/** sum + a · b, rounded twice on every machine. */
export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}
