import { cross, dist, dot, scale, sub } from '../../bench/lib/geometry.js';
import { unit } from './depth-map.js';

/** Yarns that wind each way. */
const YARNS = 8;
const ORANGE = [0.85, 0.24, 0.04];
const CREAM = [0.9, 0.82, 0.64];

/** Arc length and a frame that does not twist, at each point of a centreline. */
export function stationsOf(points) {
  let across = [0, 0, 1];
  let s = 0;
  return points.map((centre, i) => {
    const [before, after] = [points[i - 1] ?? centre, points[i + 1] ?? centre];
    const tangent = unit(sub(after, before));
    across = unit(sub(across, scale(tangent, dot(across, tangent))));
    s += dist(centre, before);
    return { centre, tangent, across, s };
  });
}

/** The normal and colour of a braided sheath, at a point of the surface near a station. */
export function braidAt({ centre, tangent, across, s }, point, radius) {
  const offset = sub(point, centre);
  const ahead = dot(offset, tangent);
  const normal = unit(sub(offset, scale(tangent, ahead)));
  const around = Math.atan2(dot(normal, cross(tangent, across)), dot(normal, across)) / (2 * Math.PI);
  const along = (s + ahead) / (9 * radius);

  // The two sets of yarns go over and under each other like the squares of a chessboard.
  const [left, right] = [YARNS * (along + around), YARNS * (along - around)];
  const [top, beneath] = (Math.floor(left) + Math.floor(right)) & 1 ? [left, right] : [right, left];
  const crown = (x) => Math.abs(Math.sin(Math.PI * x));
  const relief = 0.4 + 0.6 * crown(top) ** 0.5 * crown(beneath) ** 0.25 - 0.1 * crown(5 * top);
  return { normal, colour: scale(Math.floor(top) % YARNS === 0 ? CREAM : ORANGE, relief) };
}
