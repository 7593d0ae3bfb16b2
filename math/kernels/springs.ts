import { Footprint, NUMBER, Spring } from './layout';
import { addOuterProducts } from './outer-products';
import { addProduct } from './product';

/** The bytes of one unknown's three rows or slopes. */
const TRIPLE: usize = 3 * NUMBER;

function springAt(springs: usize, i: u32): Spring {
  return changetype<Spring>(springs + offsetof<Spring>() * i);
}

/**
 * values += rows · stiffness · slopesᵀ and loads += rows · bias, for the springs that are engaged, and the blocks of
 * rows that start from unknown `low` up to `high`. `scratch` has room for the slopes of the largest.
 */
export function addSprings(
  springs: usize,
  count: u32,
  values: usize,
  loads: usize,
  scratch: usize,
  low: u32,
  high: u32,
): void {
  for (let i: u32 = 0; i < count; i++) {
    const spring = springAt(springs, i);
    if (spring.rank === 0) continue;
    const footprint = changetype<Footprint>(springs + NUMBER * spring.footprintAt);
    const rows = springs + NUMBER * spring.rowsAt;
    if (!addBias(loads, footprint, rows, spring, low, high)) continue;
    applyStiffness(scratch, springs + NUMBER * spring.slopesAt, NUMBER * footprint.size, spring);
    addOuterProducts(values, footprint, rows, TRIPLE, scratch, spring.rank, low, high);
  }
}

/** Returns whether the spring has any of those rows. */
function addBias(loads: usize, footprint: Footprint, rows: usize, spring: Spring, low: u32, high: u32): bool {
  const bias0 = spring.bias0;
  const bias1 = spring.bias1;
  const bias2 = spring.bias2;
  let hasRows = false;
  for (let block: u32 = 0; block < footprint.count; block++) {
    if (!footprint.startsIn(block, low, high)) {
      rows += TRIPLE * footprint.sizeOf(block);
      continue;
    }
    hasRows = true;
    let at = loads + NUMBER * footprint.firstOf(block);
    for (const end = at + NUMBER * footprint.sizeOf(block); at < end; at += NUMBER, rows += TRIPLE) {
      const sum = load<f64>(rows) * bias0 + load<f64>(rows, NUMBER) * bias1 + load<f64>(rows, 2 * NUMBER) * bias2;
      store<f64>(at, load<f64>(at) + sum);
    }
  }
  return hasRows;
}

/** out = stiffness · slopesᵀ, whose rows are `span` bytes long. */
function applyStiffness(out: usize, slopes: usize, span: usize, spring: Spring): void {
  const k00 = spring.k00;
  const k10 = spring.k10;
  const k20 = spring.k20;
  const k11 = spring.k11;
  const k12 = spring.k12;
  const k22 = spring.k22;
  for (const end = out + span; out < end; out += NUMBER, slopes += TRIPLE) {
    const x = load<f64>(slopes);
    const y = load<f64>(slopes, NUMBER);
    const z = load<f64>(slopes, 2 * NUMBER);
    store<f64>(out, k00 * x);
    store<f64>(out + span, k10 * x + k11 * y + k12 * z);
    store<f64>(out + 2 * span, k20 * x + k12 * y + k22 * z);
  }
}

/** stretch = slopesᵀ · x, for a range of springs. */
export function stretchSprings(springs: usize, from: u32, to: u32, x: usize): void {
  for (let i = from; i < to; i++) {
    const spring = springAt(springs, i);
    const footprint = changetype<Footprint>(springs + NUMBER * spring.footprintAt);
    let slopes = springs + NUMBER * spring.slopesAt;
    let firstTwo = f64x2.splat(0);
    let third: f64 = 0;
    for (let block: u32 = 0; block < footprint.count; block++) {
      let at = x + NUMBER * footprint.firstOf(block);
      for (const end = at + NUMBER * footprint.sizeOf(block); at < end; at += NUMBER, slopes += TRIPLE) {
        firstTwo = addProduct(firstTwo, v128.load(slopes), v128.load64_splat(at));
        third += load<f64>(slopes, 2 * NUMBER) * load<f64>(at);
      }
    }
    spring.stretch0 = f64x2.extract_lane(firstTwo, 0);
    spring.stretch1 = f64x2.extract_lane(firstTwo, 1);
    spring.stretch2 = third;
  }
}
