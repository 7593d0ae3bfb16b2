import { type ContactOptions, type Section, type Vec3, World } from 'hawser';
import { describe } from 'vitest';
import { range } from '../../../bench/lib/geometry.js';
import { atLeast, atMost, exactly, test } from '../support/case.ts';
import { type Model, TWISTING_MODELS } from '../support/models.ts';
import { recordPlot } from '../support/record.ts';
import { aboutZ, CIRCLE_RUNS, sum } from '../support/surfaces.ts';

const LENGTH = 0.07;
const MATERIAL = { youngsModulus: 100e9, poissonRatio: 0.33, density: 7850 };
/** The paper has 40 linear elements, and 720 or 1,800 load steps. */
const ELEMENTS = { se3: 16, kirchhoff: 8, cable: 8 };
const TWIST_STEPS = 18;
const PULL_STEPS = 35;

interface Run {
  model: Model;
  name: string;
  contact: ContactOptions;
  /** The semi-axes along y and x, in radii of the circle with the same area. */
  shape: [number, number];
}

const RUNS: Run[] = [
  ...CIRCLE_RUNS.map((run): Run => ({ ...run, shape: [1, 1] })),
  ...TWISTING_MODELS.map((model): Run => ({ model, name: 'ellipses', contact: {}, shape: [0.6, 1 / 0.6] })),
];

/**
 * Beams along z, clamped at one end. The other ends turn about the z axis by half a turn, and are free to draw in.
 * The figures are lost: here the beams stand in a rectangular grid, a tenth of their width apart.
 */
function twistBundle({ model, contact, shape }: Run, radius: number, [columns, rows]: number[], friction: number) {
  const world = new World({ gravity: [0, 0, 0], contact: { ...contact, friction } });
  const [a, b] = shape.map((share) => share * radius);
  const section: Section = a === b ? { shape: 'circle', radius } : { shape: 'ellipse', semiAxes: [a, b] };
  const fibres = range(columns * rows, (i: number) => {
    const [x, y] = [
      2.2 * b * ((i % columns) - (columns - 1) / 2),
      2.2 * a * (Math.floor(i / columns) - (rows - 1) / 2),
    ];
    const path = (u: number): Vec3 => [x, y, u * LENGTH];
    const beam = world.addBeam({ path, section, material: MATERIAL, model, elements: ELEMENTS[model] });
    const angle = (time: number) => Math.PI * Math.min(1, time);
    const position = (time: number): Vec3 => {
      const [sine, cosine] = [Math.sin(angle(time)), Math.cos(angle(time))];
      return [x * cosine - y * sine, x * sine + y * cosine, LENGTH];
    };
    const grip = world.clamp(beam.end, { position, rotation: (time) => aboutZ(angle(time)), free: ['z'] });
    return { beam, grip, root: world.clamp(beam.start) };
  });

  const torque = (): number =>
    sum(
      fibres.map(({ beam, grip }) => {
        const [[x, y], { force, moment }] = [beam.positionAt(LENGTH), grip.reaction()];
        return x * force[1] - y * force[0] + moment[2];
      }),
    );
  let depth = 0;
  const torques: number[] = range(TWIST_STEPS, () => {
    depth = Math.max(depth, world.solveStatic({ duration: 1 / TWIST_STEPS }).maxPenetration);
    return torque();
  });
  // The trapezoidal rule, from no torque.
  const work = ((sum(torques) - torque() / 2) * Math.PI) / TWIST_STEPS;
  return { world, fibres, torques, work, depth: depth / Math.min(a, b) };
}

/** Frees one beam at its root, and draws it by its other end until it has left the bundle. */
function pullOut(run: Run, friction: number) {
  const { world, fibres } = twistBundle(run, 0.0036, [2, 2], friction);
  const [{ beam, grip, root }] = fibres;
  const [x, y, z] = beam.positionAt(LENGTH);
  const travel = 1.2 * LENGTH;
  world.remove(grip);
  world.remove(root);
  const hand = world.clamp(beam.end, { position: (time) => [x, y, z + travel * (time - 1)] });
  const curve: [number, number][] = range(PULL_STEPS, () => {
    const { time } = world.solveStatic({ duration: 1 / PULL_STEPS });
    return [travel * (time - 1), hand.reaction().force[2]];
  });
  const touching = world.contacts().filter(({ a, b, normalForce }) => normalForce > 0 && [a, b].includes(beam));
  return { curve, mean: sum(curve.map(([, force]) => force)) / PULL_STEPS, touching: touching.length };
}

describe.each(RUNS)('S4 twisted bundles, $model, $name', (run) => {
  // Magliulo 4.2. The radius is lost with the figure.
  test('twenty beams take half a turn', ({ check, task }) => {
    const frictions = [0, 0.25, 1];
    const results = frictions.map((friction) => twistBundle(run, 0.001, [4, 5], friction));
    const stored = results.map(({ world, work }) => (world.energy().elastic + world.energy().contact) / work);
    check('μ = 0: |stored energy / work − 1|', Math.abs(stored[0] - 1), atMost(0.002));
    check('μ = 1: stored energy / work', stored[2], atMost(0.998));
    check('fewest contacts', Math.min(...results.map(({ world }) => world.contacts().length)), atLeast(20));
    check('penetration / least semi-axis', Math.max(...results.map(({ depth }) => depth)), atMost(0.05));
    recordPlot(task, {
      name: `s4-torque-${run.model}-${run.name}`,
      title: `S4: twisting twenty beams, ${run.model}, ${run.name}`,
      x: { label: 'angle (°)' },
      y: { label: 'torque (N m)' },
      series: results.map(({ torques }, i) => ({
        label: `μ = ${frictions[i]}`,
        points: torques.map((torque, step) => [(180 * (step + 1)) / TWIST_STEPS, torque]),
      })),
    });
  });

  // Magliulo 4.3.
  test('one of four is pulled out', ({ check, task }) => {
    const frictions = [0, 0.25];
    const [smooth, rough] = frictions.map((friction) => pullOut(run, friction));
    check('contacts left on the pulled beam', smooth.touching + rough.touching, exactly(0));
    check('μ = 0: mean pull, as the bundle expels the beam', smooth.mean, atMost(0));
    check('rise of the mean pull at μ = 0.25', rough.mean - smooth.mean, atLeast(0.1 * Math.abs(smooth.mean)));
    recordPlot(task, {
      name: `s4-pull-${run.model}-${run.name}`,
      title: `S4: pulling a beam out, ${run.model}, ${run.name}`,
      x: { label: 'travel (m)' },
      y: { label: 'pull (N)' },
      series: [smooth, rough].map(({ curve }, i) => ({ label: `μ = ${frictions[i]}`, points: curve })),
    });
  });
});
