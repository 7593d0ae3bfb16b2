/** How an error falls as a mesh is refined. */

import type { Vec3 } from 'hawser';
import { dist } from '../../../bench/lib/geometry.js';
import type { Plot, Series } from './record.ts';

export type Errors = [elements: number, error: number][];

export function rmsDistance(a: Vec3[], b: Vec3[]): number {
  return Math.hypot(...a.map((point, i) => dist(point, b[i]))) / Math.sqrt(a.length);
}

/** From the coarsest mesh to the finest. */
export function orderOf(errors: Errors): number {
  const [[coarsest, first], [finest, last]] = [errors[0], errors[errors.length - 1]];
  return Math.log(first / last) / Math.log(finest / coarsest);
}

/** With a guide of the given order that starts where the first series does. */
export function convergencePlot(name: string, title: string, order: number, series: Series[]): Plot {
  const [[coarsest, first]] = series[0].points;
  const guide: Errors = series[0].points.map(([elements]) => [elements, first * (coarsest / elements) ** order]);
  return {
    name,
    title,
    x: { label: 'elements', log: true },
    y: { label: 'RMS error of the centreline (m)', log: true },
    series: [...series, { label: `order ${order}`, points: guide, dashed: true }],
  };
}
