import type { MaterialPoint } from '../../../beams/material-point.ts';
import type { BeamModel } from '../../../beams/model.ts';

/** Puts a material point at the arc length s. */
export function place(point: MaterialPoint, model: BeamModel, s: number): MaterialPoint {
  const { knots } = model.spec;
  let low = 0;
  let high = model.elements;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (knots[middle] <= s) low = middle;
    else high = middle;
  }
  point.element = low;
  point.xi = Math.min(1, Math.max(0, (s - knots[low]) / (knots[low + 1] - knots[low])));
  return point;
}
