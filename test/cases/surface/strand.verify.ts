import { type Beam, type ContactOptions, type Vec3, World } from 'hawser';
import { describe } from 'vitest';
import { range } from '../../../bench/lib/geometry.js';
import { atMost, test, withinPercent } from '../support/case.ts';
import type { Model } from '../support/models.ts';
import { recordPlot } from '../support/record.ts';
import { CIRCLE_RUNS, sum } from '../support/surfaces.ts';

const CORE_RADIUS = 3.94e-3 / 2;
const WIRE_RADIUS = 3.73e-3 / 2;
const GAP = 0.05e-3;
const PITCH = 0.115;
const MATERIAL = { youngsModulus: 188e9, poissonRatio: 0.3, density: 7850 };
const STRAIN = 0.015;
const STEPS = 15;
/** E (A₀ + 6 A cos³ α), for wires that lie on the core at the lay angle α. */
const AXIAL_STIFFNESS = 13.85e6;

/** Magliulo 4.1: one pitch, clamped at both ends and stretched. */
function stretchStrand(model: Model, contact: ContactOptions) {
  const world = new World({ gravity: [0, 0, 0], contact: { ...contact, friction: 0.115 } });
  const addWire = (radius: number, arm: number, phase: number) => {
    const path = (u: number): Vec3 => {
      const angle = 2 * Math.PI * (u + phase);
      return [arm * Math.cos(angle), arm * Math.sin(angle), u * PITCH];
    };
    const beam = world.addBeam({ path, section: { shape: 'circle', radius }, material: MATERIAL, model, elements: 20 });
    world.clamp(beam.start);
    return { beam, grip: world.clamp(beam.end, { position: (time) => path(1).with(2, PITCH * (1 + STRAIN * time)) }) };
  };
  const core = addWire(CORE_RADIUS, 0, 0);
  const wires = range(6, (i: number) => addWire(WIRE_RADIUS, CORE_RADIUS + GAP + WIRE_RADIUS, i / 6));
  const forces: number[] = range(STEPS, () => {
    world.solveStatic({ duration: 1 / STEPS });
    return sum([core, ...wires].map(({ grip }) => grip.reaction().force[2]));
  });
  return { world, core: core.beam, wire: wires[0].beam, forces: [0, ...forces] };
}

/** The pressure between two beams, against the share of the slave's length. */
function pressureBetween(world: World, first: Beam, second: Beam): [number, number][] {
  return world
    .contacts()
    .filter(({ a, b }) => (a === first && b === second) || (a === second && b === first))
    .flatMap(({ a, profile }) => profile().map(({ s, pressure }): [number, number] => [s / a.length, pressure]))
    .sort(([u], [v]) => u - v);
}

describe.each(CIRCLE_RUNS)('S3 1+6 strand, $model, $name', ({ model, name, contact }) => {
  test('has the stiffness of theory, and a smooth pressure', ({ check, task }) => {
    const { world, core, wire, forces } = stretchStrand(model, contact);
    // The wires lie on the core well before a third of the strain.
    const stiffness = (forces[STEPS] - forces[STEPS / 3]) / ((2 / 3) * STRAIN);
    check('axial stiffness', stiffness, withinPercent(AXIAL_STIFFNESS, 3));

    // A helix under tension T presses inwards with T κ.
    const arm = Math.hypot(...wire.positionAt(wire.length / 2).slice(0, 2));
    const curvature = arm / (arm ** 2 + (((1 + STRAIN) * PITCH) / (2 * Math.PI)) ** 2);
    const expected = wire.forcesAt(wire.length / 2).axial * curvature;
    const curve = pressureBetween(world, core, wire);
    const middle = curve.filter(([u]) => Math.abs(u - 0.5) < 0.25).map(([, pressure]) => pressure);
    const mean = sum(middle) / middle.length;
    check('mean pressure in the middle half', mean, withinPercent(expected, 5));
    check('its ripple / the mean', (Math.max(...middle) - Math.min(...middle)) / mean, atMost(0.05));
    recordPlot(task, {
      name: `s3-pressure-${model}-${name}`,
      title: `S3: pressure of a wire on the core, ${model}, ${name}`,
      x: { label: 's / length' },
      y: { label: 'pressure (N/m)' },
      series: [
        { label: model, points: curve },
        { label: 'T κ', points: [0, 1].map((u) => [u, expected]), dashed: true },
      ],
    });
  });
});
