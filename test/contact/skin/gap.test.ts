import fc from 'fast-check';
import { expect, test } from 'vitest';
import { contourOf } from '../../../beams/contour.ts';
import { MaterialPoint, SectionAxes } from '../../../beams/material-point.ts';
import { RADIUS as R, Rig } from '../enforcement/rig.ts';

const SEMI_AXES = [1.3 * R, R];
const point = new MaterialPoint();
const axes = new SectionAxes();

function surfaceAt({ model }, u, angle) {
  point.element = Math.min(Math.floor(u * model.elements), model.elements - 1);
  point.xi = u * model.elements - point.element;
  model.locate(point);
  model.axesAlong(axes, point);
  const [y, z] = [SEMI_AXES[0] * Math.cos(angle), SEMI_AXES[1] * Math.sin(angle)];
  return point.position.map((x, i) => x + y * axes.y[i] + z * axes.z[i]);
}

/** The least distance between two surfaces, on grids that close in on it. */
function distanceBetween(strands) {
  let windows = [0, 1].map(() => ({ u: 0.5, angle: 0 }));
  let least = Infinity;
  for (let width = 1; width > 2e-3; width /= 2) {
    const [first, second] = strands.map((strand, side) =>
      Array.from({ length: 15 * 15 }, (_, k) => {
        const u = windows[side].u + 0.4 * width * (Math.floor(k / 15) / 14 - 0.5);
        const angle = windows[side].angle + 2 * Math.PI * width * ((k % 15) / 14 - 0.5);
        return { u, angle, x: surfaceAt(strand, u, angle) };
      }),
    );
    for (const a of first) {
      for (const b of second) {
        const distance = (a.x[0] - b.x[0]) ** 2 + (a.x[1] - b.x[1]) ** 2 + (a.x[2] - b.x[2]) ** 2;
        if (distance < least) [least, windows] = [distance, [a, b]];
      }
    }
  }
  return Math.sqrt(least);
}

test('the gap of two strained ellipses that cross is their distance by brute force', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const beam = fc.record({
    contour: fc.constant(contourOf({ shape: 'ellipse', semiAxes: SEMI_AXES })),
    roll: between(-0.5, 0.5),
    twist: between(-1, 1),
    strain: fc.tuple(between(-0.2, 0.2), between(-0.1, 0.1), between(-0.2, 0.2)),
  });
  fc.assert(
    fc.property(beam, beam, between(0.8, 2.3), (upper, lower, angle) => {
      const rig = new Rig('ancf', 'ancf', angle, {}, { upper, lower, at: [0.05, 0.04, -2.9 * R] });
      rig.evaluate();
      const { items, count } = rig.contact.list;
      const gap = Math.min(...items.slice(0, count).map(({ gap }) => gap));
      expect(gap / R).toBeCloseTo(distanceBetween(rig.strands) / R, 4);
    }),
    { seed: 2, numRuns: 8 },
  );
});
