import { type ContactEvent, type ModelName, World, type WorldOptions } from 'hawser';
import { describe } from 'vitest';
import { atMost, exactly, near, test, withinPercent } from '../support/case.ts';
import { TWISTING_MODELS } from '../support/models.ts';
import { addBar, forceOn, rectangle, STEEL, sum } from './midplane-scenes.ts';

const SIDE = 1e-3;
const LENGTH = 0.01;
const SPEED = 1;
const GAP = 2e-6;
const STEP = 2e-8;
const EXPLICIT = { method: 'central-difference' } as const;

// Each bar stops at the joint, and a wave runs to its far end and back.
const WAVE_SPEED = Math.sqrt(STEEL.youngsModulus / STEEL.density);
const FORCE = STEEL.density * WAVE_SPEED * SPEED * SIDE ** 2;
const DURATION = (2 * LENGTH) / WAVE_SPEED;

/**
 * A mesh delays its shortest waves, so a steep front comes back with ripples. The implicit scheme damps them through an
 * impact. Central differences damp nothing, so there the bars get a little viscosity, and `se3` a finer mesh.
 */
const VISCOSITY = 1.5e-9;
const MEETING = GAP / (2 * SPEED);

/** Sahu, 5.6.1, on meshes that do not match. It runs until just after the bars have parted. */
function collide(model: ModelName, options: WorldOptions, damping: number) {
  const world = new World({ gravity: [0, 0, 0], ...options });
  const [, right] = [-1, 1].map((side) =>
    addBar(world, {
      model,
      damping,
      at: [(side * (LENGTH + GAP)) / 2, 0, 0],
      length: LENGTH,
      section: rectangle(SIDE, SIDE),
      material: { ...STEEL, poissonRatio: 0 },
      velocity: [-side * SPEED, 0, 0],
      elements: (model !== 'se3' ? 1 : damping > 0 ? 3 : 2) * (18 + 2 * side),
    }),
  );
  const events: ContactEvent[] = [];
  world.contacts$.subscribe((event) => events.push(event));
  const history: { time: number; force: number }[] = [];
  while (world.time < MEETING + 1.2 * DURATION) {
    world.step(STEP);
    history.push({ time: world.time, force: forceOn(world, right)[0] });
  }
  const impulse = STEP * sum(history.map(({ force }) => force));
  const pulse = history.filter(({ force }) => force > FORCE / 2);
  const level = pulse.slice(pulse.length / 10, -pulse.length / 10).map(({ force }) => force);
  return { world, events, history, impulse, pulse, level };
}

describe.each(TWISTING_MODELS)('S9 bars that meet end on, %s', (model) => {
  test.for([
    ['midplane contact', { contact: { formulation: 'midplane' } }, 0],
    ['default contact', {}, 0],
    [
      'midplane contact and central differences',
      { contact: { formulation: 'midplane' }, integrator: EXPLICIT },
      VISCOSITY,
    ],
    ['default contact and central differences', { integrator: EXPLICIT }, VISCOSITY],
  ] as const)('with %s', ([, options, damping], { check }) => {
    const { world, events, history, impulse, pulse, level } = collide(model, options, damping);
    const released = history.findLast(({ force }) => force > 0)?.time ?? 0;
    check('least force, past the flanks of the pulse', Math.min(...level), withinPercent(FORCE, 5));
    check('greatest force', Math.max(...pulse.map(({ force }) => force)), withinPercent(FORCE, 5));
    check('time above half the force', STEP * pulse.length, withinPercent(DURATION, 5));
    check('impulse', impulse, withinPercent(FORCE * DURATION, 1));
    check("time of 'begin'", events[0].time, near(MEETING, 1.01 * STEP));
    check("time from 'begin' to the last force", released - events[0].time, withinPercent(DURATION, 5));
    check('approach speed', events[0].approachSpeed, withinPercent(2 * SPEED, 0.1));

    while (world.time < MEETING + 2 * DURATION) world.step(5 * STEP);
    const ends = events.filter(({ type }) => type === 'end');
    check('contacts that begin', events.filter(({ type }) => type === 'begin').length, exactly(1));
    check('contacts that end', ends.length, exactly(1));
    check("time from 'begin' to 'end'", ends[0].time - events[0].time, withinPercent(DURATION, 5));
    check('momentum, by that of one bar', Math.hypot(...world.momentum().linear) / (impulse / 2), atMost(1e-8));
  });

  test('with central differences and no damping', ({ check }) => {
    const { world, impulse, pulse, level } = collide(model, { integrator: EXPLICIT }, 0);
    check('mean force, past the flanks of the pulse', sum(level) / level.length, withinPercent(FORCE, 1));
    check('time above half the force', STEP * pulse.length, withinPercent(DURATION, 5));
    check('impulse', impulse, withinPercent(FORCE * DURATION, 1));
    check('energy', world.energy().total, withinPercent(STEEL.density * SIDE ** 2 * LENGTH * SPEED ** 2, 0.1));
  });
});
