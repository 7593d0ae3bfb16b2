/** Measurements on sampled centrelines, which owe nothing to the engine's own contact search. */

import type { Beam, Vec3 } from 'hawser';
import { closestPoints, dist, range } from '../../../bench/lib/geometry.js';

export function centreline(beam: Beam, chords: number): Vec3[] {
  const xyz = beam.sample(chords + 1);
  return range(chords + 1, (i: number) => [xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]]);
}

/** The farthest that any point is from its counterpart. */
export function greatestDistance(a: Vec3[], b: Vec3[]): number {
  return Math.max(...a.map((point, i) => dist(point, b[i])));
}

export interface Approach {
  distance: number;
  onA: Vec3;
  onB: Vec3;
}

/** Looks no farther than `within`. With `lead`, chord i of a meets only the chords of b from i + lead on. */
export function closestApproach(a: Vec3[], b: Vec3[], within = Infinity, lead = -Infinity): Approach {
  const chord = Math.max(longestChord(a), longestChord(b));
  let closest: Approach = { distance: within, onA: a[0], onB: b[0] };
  for (let i = 0; i < a.length - 1; i++) {
    for (let j = Math.max(0, i + lead); j < b.length - 1; j++) {
      // Each chord along b can bring it nearer by at most its length.
      const spare = dist(a[i], b[j]) - 2 * chord - closest.distance;
      if (spare > 0) {
        j += Math.floor(spare / chord);
        continue;
      }
      const [onA, onB] = closestPoints([a[i], a[i + 1]], [b[j], b[j + 1]]);
      if (dist(onA, onB) < closest.distance) closest = { distance: dist(onA, onB), onA, onB };
    }
  }
  return closest;
}

/** The deepest overlap between or within equal ropes, in percent of the radius. At 200 the centrelines meet. */
export function penetrationPercent(ropes: Vec3[][], radius: number): number {
  let least = 2 * radius;
  ropes.forEach((rope, k) => {
    // A rope needs about π radii of length to turn back on itself.
    const lead = 1 + Math.ceil((3.5 * radius) / longestChord(rope));
    least = closestApproach(rope, rope, least, lead).distance;
    for (const other of ropes.slice(0, k)) least = closestApproach(rope, other, least).distance;
  });
  return 100 * (2 - least / radius);
}

function longestChord(points: Vec3[]): number {
  return greatestDistance(points.slice(1), points);
}
