import type { Vec3 } from 'hawser';
import { add, lerp, range, resample, scale } from '../../../bench/lib/geometry.js';

export const OVERHAND_DETERMINANT = 3;

/** The benchmark's metre of rope: a trefoil cut open at an outer lobe, with straight tails. */
export function looseOverhand(): Vec3[] {
  const loop = range(8001, (i: number) => {
    const t = Math.PI + 0.3 + (i / 8000) * (2 * Math.PI - 0.6);
    return scale([Math.sin(t) + 2 * Math.sin(2 * t), Math.cos(t) - 2 * Math.cos(2 * t), -Math.sin(3 * t)], 0.015);
  });
  const line = (from: Vec3, to: Vec3, chords: number) => range(chords + 1, (i: number) => lerp(from, to, i / chords));
  const lead = line(add(loop[0], [-0.3, 0, 0]), loop[0], 6000);
  const tail = line(loop[8000], add(loop[8000], [0.5, 0, 0]), 10000);
  return resample([...lead, ...loop, ...tail], 100, 0.01);
}
