import { type Vec3, World } from 'hawser';
import { describe } from 'vitest';
import { conj, dist, range, rotate, sub } from '../../../bench/lib/geometry.js';
import { atLeast, atMost, test } from '../support/case.ts';
import { type Model, TWISTING_MODELS } from '../support/models.ts';
import { recordPlot } from '../support/record.ts';
import { sum } from '../support/surfaces.ts';

const BEND_RADIUS = 0.15;
/** The figure is lost: here the tube starts with a straight lead, and the wire starts with its tip at the end of that. */
const LEAD = 0.05;
const TUBE_LENGTH = LEAD + Math.PI * BEND_RADIUS;
const WALL = 0.001;
const WIRE_LENGTH = 0.54;
/** Semi-axes. The paper has the ellipses. Circles take another path through the engine. */
const SHAPES: Record<string, Record<'tube' | 'wire', [number, number]>> = {
  ellipses: { tube: [0.02, 0.016], wire: [0.0054, 0.0043] },
  circles: { tube: [0.016, 0.016], wire: [0.0043, 0.0043] },
};
/** The paper has 300. */
const STEPS = 60;
const FRICTIONS = [0, 0.5, 1];

/** Along z, and then half a turn towards x, across the lesser semi-axes. */
function tubePath(u: number): Vec3 {
  const s = u * TUBE_LENGTH - LEAD;
  const angle = Math.max(0, s) / BEND_RADIUS;
  return [BEND_RADIUS * (1 - Math.cos(angle)), 0, BEND_RADIUS * Math.sin(angle) + Math.min(0, s)];
}

const materialOf = (youngsModulus: number) => ({ youngsModulus, poissonRatio: 0.33, density: 7850 });

/** Magliulo 4.4: a stiff wire is pushed by its whole length into a softer tube, which is clamped at its mouth. */
function insert(model: Model, shape: string, friction: number) {
  const world = new World({ gravity: [0, 0, 0], contact: { friction } });
  const tube = world.addBeam({
    name: 'tube',
    path: tubePath,
    section: { shape: 'ellipse', semiAxes: SHAPES[shape].tube, wall: WALL },
    material: materialOf(10e9),
    model,
    elements: 45,
  });
  const wire = world.addBeam({
    name: 'wire',
    path: (u) => [0, 0, (u - 1) * WIRE_LENGTH],
    section: { shape: 'ellipse', semiAxes: SHAPES[shape].wire },
    material: materialOf(100e9),
    model,
    elements: 20,
  });
  world.clamp(tube.start);
  const hand = world.clamp(wire.start, { position: (time) => [0, 0, (time - 1) * WIRE_LENGTH] });

  let depth = 0;
  const curve: [number, number][] = range(STEPS, () => {
    const { time, maxPenetration } = world.solveStatic({ duration: 1 / STEPS });
    depth = Math.max(depth, maxPenetration);
    return [time * WIRE_LENGTH, hand.reaction().force[2]];
  });

  // In the frame of the far mouth, x points out of the tube.
  const [mouth, frame] = [tube.positionAt(tube.length), conj(tube.rotationAt(tube.length))];
  const [beyond] = rotate(frame, sub(wire.positionAt(wire.length), mouth));
  const offAxis = Math.min(...range(1001, (i: number) => dist(wire.positionAt((wire.length * i) / 1000), mouth)));
  return { curve, mean: sum(curve.map(([, force]) => force)) / STEPS, depth, beyond, offAxis };
}

describe.each(TWISTING_MODELS)('S5 insertion into a curved tube, %s', (model) => {
  test.for(Object.keys(SHAPES))('%s: the push rises with μ', (shape, { check, task }) => {
    const results = FRICTIONS.map((friction) => insert(model, shape, friction));
    const { tube, wire } = SHAPES[shape];
    const clearance = tube[0] - WALL - 0.95 * wire[1];
    for (const [i, { mean, depth, beyond, offAxis }] of results.entries()) {
      const label = `μ = ${FRICTIONS[i]}`;
      check(`${label}: tip beyond the far mouth`, beyond, atLeast(0.02));
      check(`${label}: wire from the middle of that mouth`, offAxis, atMost(clearance));
      check(`${label}: penetration / the wire's lesser semi-axis`, depth / wire[1], atMost(0.05));
      if (i > 0)
        check(`${label}: mean push / that at μ = ${FRICTIONS[i - 1]}`, mean / results[i - 1].mean, atLeast(1.1));
    }
    recordPlot(task, {
      name: `s5-push-${model}-${shape}`,
      title: `S5: pushing a wire through a tube, ${model}, ${shape}`,
      x: { label: 'travel (m)' },
      y: { label: 'push (N)' },
      series: results.map(({ curve }, i) => ({ label: `μ = ${FRICTIONS[i]}`, points: curve })),
    });
  });
});
