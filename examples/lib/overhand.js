import { add, dist, lerp, range, scale } from '../../bench/lib/geometry.js';

const STEPS = 2000;
/** How much of a trefoil's parameter is cut away on each side of the opening, in radians. */
const OPENING = 0.3;

/**
 * A track that comes in along x, runs through an overhand knot about 5 · size wide, and leaves along x.
 * `at(distance)` counts from where the knot begins, and goes on for ever both ways.
 */
export function overhandTrack(size) {
  const points = range(STEPS + 1, (i) => {
    const t = Math.PI + OPENING + (i / STEPS) * 2 * (Math.PI - OPENING);
    return scale([Math.sin(t) + 2 * Math.sin(2 * t), Math.cos(t) - 2 * Math.cos(2 * t), -Math.sin(3 * t)], size);
  });
  const distances = [0];
  for (let i = 1; i <= STEPS; i++) distances.push(distances[i - 1] + dist(points[i], points[i - 1]));
  const length = distances[STEPS];

  function at(distance) {
    if (distance <= 0) return add(points[0], [distance, 0, 0]);
    if (distance >= length) return add(points[STEPS], [distance - length, 0, 0]);
    const i = distances.findIndex((reached) => reached > distance);
    return lerp(points[i - 1], points[i], (distance - distances[i - 1]) / (distances[i] - distances[i - 1]));
  }
  return { length, at };
}
