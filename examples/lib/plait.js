/** The three-strand plait, along x: how to make it, and how to tell that it is there. */
import { lerp, range } from '../../bench/lib/geometry.js';

/**
 * The [y, z] of the end that starts in `slot` (−1, 0 or 1), in spacings. In each unit of time the middle end changes
 * places with an outer one by half a turn, on alternate sides and in alternate senses.
 */
export function plaitEnd(slot, time) {
  let [y, z] = [slot, 0];
  for (let crossing = 0; crossing < time; crossing++) {
    const side = crossing % 2 ? 1 : -1;
    if (y === -side) continue;
    const arm = y - side / 2;
    const angle = -side * Math.PI * (time - crossing);
    [y, z] = time - crossing >= 1 ? [side - y, 0] : [side / 2 + arm * Math.cos(angle), arm * Math.sin(angle)];
  }
  return [y, z];
}

/** The crossings seen along z, in order of x: a for the lower two strands, b for the upper, capitals if left-handed. */
export function braidWord(centrelines) {
  const from = Math.max(...centrelines.map((points) => points[0][0]));
  const to = Math.min(...centrelines.map((points) => points.at(-1)[0]));
  const stations = centrelines[0].length;
  const order = range(3).sort((i, j) => centrelines[i][0][1] - centrelines[j][0][1]);
  let word = '';
  for (let station = 1; station < stations; station++) {
    const section = centrelines.map((points) => pointAtX(points, from + ((to - from) * station) / stations));
    // These three comparisons sort any order of three.
    for (const slot of [0, 1, 0]) {
      const [rising, falling] = [section[order[slot]], section[order[slot + 1]]];
      if (rising[1] <= falling[1]) continue;
      word += (falling[2] > rising[2] ? 'ab' : 'AB')[slot];
      [order[slot], order[slot + 1]] = [order[slot + 1], order[slot]];
    }
  }
  return word;
}

function pointAtX(points, x) {
  const after = points.findIndex((point) => point[0] > x);
  const [p, q] = [points[after - 1], points[after]];
  return lerp(p, q, (x - p[0]) / (q[0] - p[0]));
}
