import { type Vec3, World } from 'hawser';
import { describe } from 'vitest';
import { dist, dot, lerp, segmentsOfNodes, sub } from '../../../bench/lib/geometry.js';
import { BORE_RADIUS, guidewire, WIRE_RADIUS } from '../../../bench/lib/guidewire.js';
import { atLeast, atMost, test } from '../support/case.ts';
import { centreline } from '../support/centreline.ts';
import { FRAME } from '../support/rods.ts';

function distanceToChord(point: Vec3, [from, to]: Vec3[]): number {
  const share = dot(sub(point, from), sub(to, from)) / dist(from, to) ** 2;
  return dist(point, lerp(from, to, Math.min(1, Math.max(0, share))));
}

/**
 * How far the wire is from the tube's axis at most, by dense sampling. It goes on from the mouth, so a
 * wire that has left through the wall counts with all its distance. Points beyond the far end do not count.
 */
function farthestOffAxis(wire: Vec3[], tube: Vec3[]): number {
  const chords = segmentsOfNodes(tube);
  let farthest = 0;
  let chord = 0;
  for (const point of wire.filter(([x]) => x > 0)) {
    const distanceTo = (k: number): number => distanceToChord(point, chords[k]);
    while (chord + 1 < chords.length && distanceTo(chord + 1) <= distanceTo(chord)) chord++;
    if (chord + 1 < chords.length) farthest = Math.max(farthest, distanceTo(chord));
  }
  return farthest;
}

describe.each(['se3', 'kirchhoff', 'cable', 'rope'])('%s', (kind) => {
  test.for([5, 1.5])(
    'a wire goes through a flexible tube with three bends and back, in %f s each way',
    (seconds, { check }) => {
      const { world, tube, wire, frames } = guidewire(World, { wire: kind, seconds });
      const tipPast = (s: number): number => wire.positionAt(wire.length)[0] - tube.positionAt(s)[0];
      let farthest = 0;
      for (let frame = 1; frame <= frames; frame++) {
        world.step(FRAME);
        farthest = Math.max(farthest, farthestOffAxis(centreline(wire, 400), centreline(tube, 800)));
        if (frame === frames / 2) check('tip beyond the far end, in m', tipPast(tube.length), atLeast(0.01));
      }
      check('tip beyond the mouth at the end, in m', tipPast(0), atMost(0));
      const depth = (farthest - (BORE_RADIUS - WIRE_RADIUS)) / WIRE_RADIUS;
      check('deepest in the wall, in radii', depth, atMost(0.15));
      check('nearest to the wall, in radii', depth, atLeast(0));
    },
  );
});
