import type { ContactOptions, Vec3 } from 'hawser';
import { describe } from 'vitest';
import { atMost, test, withinPercent } from '../support/case.ts';
import { centreline } from '../support/centreline.ts';
import { addFibre } from '../support/fibre.ts';
import { frictionlessSpace, largest, level, pressureCurve, profileOf } from '../support/line-contact.ts';
import { MODELS, type Model } from '../support/models.ts';
import { recordPlot } from '../support/record.ts';

type Enforcement = ContactOptions['enforcement'];

const RADIUS = 0.001;
const STIFFNESS = 1e6;
const LOAD = 50;
/** High enough that bending changes the pressure by 0.4%, and low enough that stretch changes it by 0.3%. */
const TENSION = 10;
/** Of the centreline. */
const WRAP_RADIUS = 0.1;
const LEAD = 0.05;
const WRAP = Math.PI * WRAP_RADIUS;

const spaceOf = (enforcement: Enforcement) =>
  frictionlessSpace({ formulation: 'gauss-point', enforcement, lineStiffness: STIFFNESS });

function restOnFlat(model: Model, enforcement: Enforcement) {
  const world = spaceOf(enforcement);
  world.addObstacle({ shape: { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] } });
  const beam = addFibre(world, { path: level(0, 0.1, RADIUS), radius: RADIUS, model, elements: 4 });
  world.clamp(beam.start, { free: ['y', 'rz'] });
  world.addLoad(beam, { lineForce: [0, -LOAD, 0] });
  world.solveStatic();
  return { gaps: centreline(beam, 20).map(([, y]) => y - RADIUS), profile: profileOf(world) };
}

/** Half a turn about the y axis, between two straight leads. */
function overDrum(u: number): Vec3 {
  const s = u * (WRAP + 2 * LEAD) - LEAD;
  const angle = Math.min(WRAP, Math.max(0, s)) / WRAP_RADIUS;
  return [WRAP_RADIUS * Math.cos(angle), 0, WRAP_RADIUS * Math.sin(angle) + Math.min(0, s, WRAP - s)];
}

function pullOverDrum(model: Model, enforcement: Enforcement) {
  const world = spaceOf(enforcement);
  world.addObstacle({ shape: { type: 'cylinder', radius: WRAP_RADIUS - RADIUS, length: 1 } });
  const beam = addFibre(world, { path: overDrum, radius: RADIUS, model, elements: 64, restShape: 'straight' });
  world.clamp(beam.start);
  world.clamp(beam.end, { free: ['z'] });
  world.addLoad(beam.end, { force: () => [0, 0, -TENSION] });
  world.solveStatic();
  // Bending stiffness puts a peak of pressure where the beam leaves the drum.
  const middle = profileOf(world).filter(({ s }) => Math.abs(s - beam.length / 2) < WRAP / 4);
  return { middle, curve: pressureCurve(world) };
}

describe.each(MODELS)("C14 Nitsche's method, %s", (model) => {
  test('leaves no gap on a flat, where penalty does', ({ check }) => {
    const [nitsche, penalty] = [restOnFlat(model, 'nitsche'), restOnFlat(model, 'penalty')];
    check('largest gap / penalty gap', largest(nitsche.gaps) / (LOAD / STIFFNESS), atMost(1e-6));
    check(
      'largest miss of the pressure q',
      largest(nitsche.profile.map(({ pressure }) => pressure / LOAD - 1)),
      atMost(1e-6),
    );
    check('least penalty gap', Math.min(...penalty.gaps), withinPercent(-LOAD / STIFFNESS, 1e-4));
    check('greatest penalty gap', Math.max(...penalty.gaps), withinPercent(-LOAD / STIFFNESS, 1e-4));
  });

  test('presses on a drum with T / R, and leaves no gap', ({ check, task }) => {
    const [nitsche, penalty] = [pullOverDrum(model, 'nitsche'), pullOverDrum(model, 'penalty')];
    const expected = TENSION / WRAP_RADIUS;
    const pressures = nitsche.middle.map(({ pressure }) => pressure);
    check('least pressure', Math.min(...pressures), withinPercent(expected, 1));
    check('greatest pressure', Math.max(...pressures), withinPercent(expected, 1));
    check(
      'largest gap / penalty gap',
      largest(nitsche.middle.map(({ gap }) => gap)) / (expected / STIFFNESS),
      atMost(0.01),
    );
    check('penalty gap', -largest(penalty.middle.map(({ gap }) => gap)), withinPercent(-expected / STIFFNESS, 1));
    recordPlot(task, {
      name: `c14-pressure-${model}`,
      title: `C14: pressure of a taut beam on a drum, ${model}`,
      x: { label: 's (m)' },
      y: { label: 'pressure (N/m)' },
      series: [
        { label: 'Nitsche', points: nitsche.curve },
        { label: 'penalty', points: penalty.curve },
        { label: 'T / R', points: [LEAD, LEAD + WRAP].map((s) => [s, expected]), dashed: true },
      ],
    });
  });
});
