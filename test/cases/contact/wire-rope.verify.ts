import type { Vec3 } from 'hawser';
import { describe } from 'vitest';
import { range } from '../../../bench/lib/geometry.js';
import { atLeast, atMost, test, withinPercent } from '../support/case.ts';
import { addFibre, FIBRE } from '../support/fibre.ts';
import { frictionlessSpace } from '../support/line-contact.ts';
import { recordPlot } from '../support/record.ts';

const TENSION = 1000;
const REGULARIZATION = 0.001;
/** The paper has 7 intervals an element, which takes far longer. Fewer Gauss points than 5 save no time. */
const QUADRATURE = { intervals: 1, gaussPoints: 5 };
/** The figure is lost: here neighbours start where their force sets in, and strands have just the room to turn. */
const SPACING = 2 * FIBRE.radius + REGULARIZATION;
/** The clock counts turns: four of each strand about its core, then one of the whole rope. */
const STRAND_TURNS = 4;
const STEPS_A_TURN = 20;

/** Place 0 is the centre of a hexagon, and 1 to 6 are its corners. */
function hexagon(place: number, radius: number, turns: number): [number, number] {
  const angle = 2 * Math.PI * (place / 6 + turns);
  return place === 0 ? [0, 0] : [radius * Math.cos(angle), radius * Math.sin(angle)];
}

function drivenEnd(strand: number, fibre: number, time: number): Vec3 {
  const [coreX, coreY] = hexagon(strand, 3 * SPACING, Math.max(0, time - STRAND_TURNS));
  const [x, y] = hexagon(fibre, SPACING, time);
  return [coreX + x, coreY + y, FIBRE.length];
}

/** Meier 6.6, on the paper's torsion-free beam: the torque about the rope's axis after each load step. */
function layRope(): number[] {
  const law = { lineStiffness: 5e5, regularization: REGULARIZATION };
  const world = frictionlessSpace({ formulation: 'gauss-point', ...law, ...QUADRATURE });
  const ends = range(49, (i: number) => {
    const position = (time: number) => drivenEnd(Math.floor(i / 7), i % 7, time);
    const fibre = addFibre(world, { path: [position(0).with(2, 0), position(0)], model: 'cable', elements: 10 });
    world.pin(fibre.start, { free: ['z'] });
    world.addLoad(fibre.start, { force: () => [0, 0, -TENSION] });
    return { position, support: world.pin(fibre.end, { position }) };
  });

  return range((STRAND_TURNS + 1) * STEPS_A_TURN, () => {
    const { time } = world.solveStatic({ duration: 1 / STEPS_A_TURN });
    let torque = 0;
    for (const { position, support } of ends) {
      const [[x, y], { force }] = [position(time), support.reaction()];
      torque += x * force[1] - y * force[0];
    }
    return torque;
  });
}

/** The least-squares line through evenly spaced values: its rise a step, and the worst miss as a share of its whole rise. */
function fitLine(values: number[]): { slope: number; miss: number } {
  const offsets = values.map((_, i) => i - (values.length - 1) / 2);
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const slope = values.reduce((sum, value, i) => sum + value * offsets[i], 0) / Math.hypot(...offsets) ** 2;
  const misses = values.map((value, i) => Math.abs(value - mean - slope * offsets[i]));
  return { slope, miss: Math.max(...misses) / Math.abs(slope * (values.length - 1)) };
}

describe('C4 7×7 rope, cable', () => {
  test('is laid with a torque near linear in each stage', ({ check, task }) => {
    const torques = [0, ...layRope()];
    const handover = STRAND_TURNS * STEPS_A_TURN;
    const [strands, rope] = [torques.slice(0, handover + 1), torques.slice(handover)].map(fitLine);

    // Each of the 42 outer fibres is a helix of slope 2πr / L, whose tension acts on the arm r.
    const taut = (42 * TENSION * 2 * Math.PI * SPACING ** 2) / FIBRE.length;
    check('torque after one turn', torques[STEPS_A_TURN], withinPercent(taut, 10));
    // Bending adds 2 EI ω² to the tension, so even exact helices miss a line by 9%. Ten elements are stiffer still.
    check('strands: worst miss of a line / its rise', strands.miss, atMost(0.15));
    check('rope: worst miss of a line / its rise', rope.miss, atMost(0.1));
    check('slope of the second stage / the first', rope.slope / strands.slope, atLeast(1));
    recordPlot(task, {
      name: 'c4-torque',
      title: 'C4: laying a 7×7 rope',
      x: { label: 'load step' },
      y: { label: 'torque (N m)' },
      series: [{ label: 'cable', points: torques.map((torque, step) => [step, torque]) }],
    });
  });
});
