import { indexAt, NUMBER, PAIR, Panel, panelAt, panelCount, upperShift } from './layout';
import { addProduct } from './product';

/** x ← U⁻¹ L⁻¹ x, for padded unknowns in order of elimination. */
export function solve(x: usize): void {
  for (let i: u32 = 0; i < panelCount; i++) substituteForward(panelAt(i), x);
  for (let i = panelCount; i > 0; i--) substituteBackward(panelAt(i - 1), x);
}

function substituteForward(panel: Panel, x: usize): void {
  const stride = panel.stride;
  const height = panel.height;
  const rows = panel.rows;
  for (let pair: u32 = 0; pair < panel.width; pair++) {
    const columns = panel.values + 2 * stride * pair;
    const own = x + PAIR * (panel.first + pair);
    const y0 = load<f64>(own);
    const y1 = load<f64>(own, NUMBER) - load<f64>(columns + PAIR * pair, NUMBER) * y0;
    store<f64>(own, y1, NUMBER);
    const minusY0 = f64x2.splat(-y0);
    const minusY1 = f64x2.splat(-y1);
    for (let row = pair + 1; row < height; row++) {
      const at = x + PAIR * indexAt(rows, row);
      const entry = columns + PAIR * row;
      const rest = addProduct(v128.load(at), v128.load(entry), minusY0);
      v128.store(at, addProduct(rest, v128.load(entry + stride), minusY1));
    }
  }
}

function substituteBackward(panel: Panel, x: usize): void {
  const stride = panel.stride;
  const rows = panel.rows;
  const shift = upperShift;
  for (let pair = panel.width; pair-- > 0; ) {
    const columns = panel.values + 2 * stride * pair;
    let sum0 = f64x2.splat(0);
    let sum1 = f64x2.splat(0);
    // From the bottom up, so that the unknowns found last are needed last.
    for (let row = panel.height - 1; row > pair; row--) {
      const known = v128.load(x + PAIR * indexAt(rows, row));
      const entry = columns + shift + PAIR * row;
      sum0 = addProduct(sum0, v128.load(entry), known);
      sum1 = addProduct(sum1, v128.load(entry + stride), known);
    }
    const diagonal = columns + PAIR * pair;
    const own = x + PAIR * (panel.first + pair);
    const x1 = unknown(load<f64>(own, NUMBER), total(sum1), load<f64>(diagonal + stride, NUMBER));
    const x0 = unknown(load<f64>(own), total(sum0) + load<f64>(diagonal + shift, NUMBER) * x1, load<f64>(diagonal));
    v128.store(own, f64x2(x0, x1));
  }
}

/** Solves one row of U x = y. For a symmetric matrix `known` was summed with L, which is already divided. */
function unknown(y: f64, known: f64, inversePivot: f64): f64 {
  return upperShift ? (y - known) * inversePivot : y * inversePivot - known;
}

function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}
