import { INDEX, indexAt, NUMBER, PAIR, Panel, panelAt, panelCount, panelHolding, upperShift } from './layout';
import { addProduct, subtractProduct } from './product';

/** From best to worst. */
export enum Outcome {
  Positive,
  Indefinite,
  Singular,
}

/**
 * Right-looking supernodal elimination, in place. A symmetric matrix keeps no Uᵀ, so that of the current panel
 * goes to `scratch`, which has room for the largest. `offsets` has room for an index for each row pair.
 */
export function factor(scratch: usize, offsets: usize): Outcome {
  let outcome = Outcome.Positive;
  for (let i: u32 = 0; i < panelCount; i++) {
    const panel = panelAt(i);
    const upper = upperShift ? panel.values + upperShift : scratch;
    outcome = max(outcome, factorPanel(panel, upper, offsets));
    if (outcome === Outcome.Singular) break;
    updateLaterPanels(panel, upper, offsets);
  }
  return outcome;
}

/** Eliminates two columns at a time, after bringing them up to date with the panel's earlier ones. */
export function factorPanel(panel: Panel, upper: usize, offsets: usize): Outcome {
  const lower = panel.values;
  const stride = panel.stride;
  const height = panel.height;
  let outcome = Outcome.Positive;
  for (let row: u32 = 0; row < height; row++) store<u32>(offsets + INDEX * row, PAIR * row);
  for (let pair: u32 = 0; pair < panel.width; pair++) {
    const span = stride * 2 * pair;
    const row = PAIR * pair;
    const pairs = height - pair;
    if (pair > 0) {
      const below = offsets + INDEX * pair;
      subtractProduct(lower + span, stride, below, pairs, lower + row, upper + row, stride, span);
      if (upperShift) subtractProduct(upper + span, stride, below, pairs, upper + row, lower + row, stride, span);
    }
    outcome = max(outcome, eliminatePair(lower + span + row, upper + span + row, stride, pairs));
  }
  return outcome;
}

/** Turns two columns, `pairs` long from their diagonal, into those of L and Uᵀ. */
function eliminatePair(lower: usize, upper: usize, stride: usize, pairs: u32): Outcome {
  // Where the matrix's two rows lie, transposed. If it is symmetric they are the two columns.
  const rows = lower + upperShift;
  const pivot0 = load<f64>(lower);
  const inverse0 = 1 / pivot0;
  const l10 = load<f64>(lower, NUMBER) * inverse0;
  const u01 = load<f64>(rows, NUMBER);
  const pivot1 = load<f64>(lower + stride, NUMBER) - l10 * u01;
  const inverse1 = 1 / pivot1;
  store<f64>(lower, inverse0);
  store<f64>(lower, l10, NUMBER);
  store<f64>(lower + stride, inverse1, NUMBER);

  const scale0 = f64x2.splat(inverse0);
  const scale1 = f64x2.splat(inverse1);
  const minusL10 = f64x2.splat(-l10);
  const minusU01 = f64x2.splat(-u01);
  for (let at = PAIR; at < PAIR * pairs; at += PAIR) {
    const u0 = v128.load(rows + at);
    const u1 = addProduct(v128.load(rows + stride + at), u0, minusL10);
    const l0 = f64x2.mul(v128.load(lower + at), scale0);
    const l1 = f64x2.mul(addProduct(v128.load(lower + stride + at), l0, minusU01), scale1);
    v128.store(upper + at, u0);
    v128.store(upper + stride + at, u1);
    v128.store(lower + at, l0);
    v128.store(lower + stride + at, l1);
  }
  // A pivot times its reciprocal is finite only if both are.
  if (!Number.isFinite(pivot0 * inverse0 + pivot1 * inverse1)) return Outcome.Singular;
  return pivot0 < 0 || pivot1 < 0 ? Outcome.Indefinite : Outcome.Positive;
}

/** Subtracts the panel's L Uᵀ from the columns that its rows below the diagonal name. */
function updateLaterPanels(panel: Panel, upper: usize, offsets: usize): void {
  for (let pair = panel.width; pair < panel.height; )
    pair = inline.always(updateTarget(panel, pair, upper, offsets, 0, 1));
}

/**
 * The same for the one later panel that holds the row pair `first`, and there for every so many column pairs: those of
 * one share. Returns the first row pair beyond that panel.
 */
export function updateTarget(panel: Panel, first: u32, upper: usize, offsets: usize, share: u32, shares: u32): u32 {
  const lower = panel.values;
  const stride = panel.stride;
  const height = panel.height;
  const rows = panel.rows;
  const span = stride * 2 * panel.width;
  const target = panelHolding(indexAt(rows, first));
  const targetStride = target.stride;
  let pair = first;
  findRows(offsets, panel, pair, target);
  for (; pair < height && indexAt(rows, pair) < target.first + target.width; pair++) {
    if (indexAt(rows, pair) % shares !== share) continue;
    const columns = target.values + 2 * targetStride * (indexAt(rows, pair) - target.first);
    const below = offsets + INDEX * pair;
    const row = PAIR * pair;
    subtractProduct(columns, targetStride, below, height - pair, lower + row, upper + row, stride, span);
    if (upperShift) {
      subtractProduct(columns + upperShift, targetStride, below, height - pair, upper + row, lower + row, stride, span);
    }
  }
  return pair;
}

/** Writes the byte offsets in the target's columns of the panel's rows from `first` on. The target has them all. */
function findRows(offsets: usize, panel: Panel, first: u32, target: Panel): void {
  const rows = panel.rows;
  const height = panel.height;
  const targetRows = target.rows;
  let found: u32 = 0;
  for (let pair = first; pair < height; pair++) {
    const row = indexAt(rows, pair);
    while (indexAt(targetRows, found) !== row) found++;
    store<u32>(offsets + INDEX * pair, PAIR * found++);
  }
}
