import type { Beam, World } from 'hawser';
import { describe } from 'vitest';
import { dist, dot, range, sub } from '../../../bench/lib/geometry.js';
import { atMost, near, test } from '../support/case.ts';
import { EXACT, largest, pressureCurve, profileOf, THIN, twistedPair } from '../support/line-contact.ts';
import { MODELS } from '../support/models.ts';
import { recordPlot } from '../support/record.ts';
import { bisect } from '../support/theory.ts';

const TURNS = 4;
const ELEMENTS = 32;

/** In the plane normal to the slave, from the centrelines alone. */
function gapAt(slave: Beam, master: Beam, s: number): number {
  const point = slave.positionAt(s);
  const tangent = sub(slave.positionAt(Math.min(1, s + 1e-6)), slave.positionAt(Math.max(0, s - 1e-6)));
  const facing = bisect(0, 1, (t) => dot(sub(master.positionAt(t), point), tangent) > 0, 36);
  return dist(point, master.positionAt(facing)) - 2 * THIN.radius;
}

/** The mean of the gap under a node's hat function, by Simpson's rule. */
function weightedGap(slave: Beam, master: Beam, node: number): number {
  const parts = 32;
  const terms = range(2 * parts - 1, (i: number) => {
    const offset = (i + 1) / parts - 1;
    return (i % 2 ? 2 : 4) * (1 - Math.abs(offset)) * gapAt(slave, master, (node + offset) / ELEMENTS);
  });
  return terms.reduce((sum: number, term: number) => sum + term) / (3 * parts);
}

/** A node's multiplier, from the pressure in the element after it, which is linear. */
function multiplierAt(world: World, node: number): number {
  const points = profileOf(world).filter(({ s }) => Math.floor(s * ELEMENTS) === node);
  if (points.length < 2) return 0;
  const [first, last] = [points[0], points[points.length - 1]];
  return first.pressure + ((last.pressure - first.pressure) * (node / ELEMENTS - first.s)) / (last.s - first.s);
}

function turnsBetween(slave: Beam, master: Beam): number {
  const arms = range(257, (i: number) => sub(slave.positionAt(i / 256), master.positionAt(i / 256)));
  const angles = range(256, (i: number) => {
    const [[, y0, z0], [, y1, z1]] = [arms[i], arms[i + 1]];
    return Math.atan2(y0 * z1 - z0 * y1, y0 * y1 + z0 * z1);
  });
  return angles.reduce((sum: number, angle: number) => sum + angle) / (2 * Math.PI);
}

// The ends keep their distance from the clamps, so the twist tensions the beams. The 60 load steps a turn are those of
// the paper's convergence study.
describe.each(MODELS)('C7 two beams twisted by four turns, %s', (model) => {
  test('closes the weighted gaps in few iterations', ({ check, task }) => {
    const { world, slave, master } = twistedPair(THIN, model, TURNS, EXACT.M2);
    const { iterations } = world.solveStatic({ steps: 60 * TURNS });

    const nodes: number[] = range(ELEMENTS - 1, (i: number) => i + 1);
    const gaps = nodes.map((node) => weightedGap(slave, master, node) / THIN.radius);
    const pressed = gaps.filter((_, i) => multiplierAt(world, nodes[i]) > 1e-3);
    check('turns', turnsBetween(slave, master), near(TURNS, 1e-6));
    check('weighted gap under pressure / r', largest(pressed), atMost(1e-6));
    check('weighted overlap anywhere / r', -Math.min(...gaps), atMost(1e-6));
    check('iterations', iterations, atMost(2000));
    recordPlot(task, {
      name: `c7-pressure-${model}`,
      title: `C7: pressure between two beams after four turns, ${model}`,
      x: { label: 's (m)' },
      y: { label: 'pressure (N/m)' },
      series: [{ label: 'mortar, 32 elements', points: pressureCurve(world) }],
    });
  });
});
