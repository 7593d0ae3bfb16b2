import { Color } from 'three';
import { COLORS } from '../view/colors.ts';

const LINEAR = Float32Array.from(COLORS.flatMap((color) => new Color(color).toArray()));

/** Writes [vertices][3]: the colour of the value at each vertex's station. */
export function paint(out: Float32Array, stations: Uint32Array, values: Float64Array, range: Float64Array): void {
  const last = COLORS.length - 1;
  const scale = range[1] > range[0] ? last / (range[1] - range[0]) : 0;
  for (let vertex = 0; vertex < stations.length; vertex++) {
    const place = Math.min(Math.max((values[stations[vertex]] - range[0]) * scale, 0), last);
    const below = Math.min(Math.floor(place), last - 1);
    for (let i = 0; i < 3; i++) {
      const low = LINEAR[3 * below + i];
      out[3 * vertex + i] = low + (place - below) * (LINEAR[3 * below + 3 + i] - low);
    }
  }
}
