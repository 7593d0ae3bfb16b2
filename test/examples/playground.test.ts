import { describe, expect, it } from 'vitest';
import { tickLabel } from '../../examples/playground/energy-plot.js';
import { Run } from '../../examples/playground/run.js';
import { SCENES } from '../../examples/playground/scenes/index.js';

function play(scene, seconds, settings) {
  const run = new Run(scene, settings);
  while (run.world.time < seconds) run.advance(1 / 60);
  return run.world;
}

it("keeps the labels of the playground's energy axis short", () => {
  expect([0, 0.1 + 0.2, -7500, 0.00015, -0.00005, 2e6].map(tickLabel)).toEqual([
    '0',
    '0.3',
    '-7500',
    '1.5e-4',
    '-5e-5',
    '2e+6',
  ]);
});

describe("the playground's scenes", () => {
  it.each(Object.keys(SCENES))('%s starts without a deep overlap', (id) => {
    const run = new Run(SCENES[id]);
    const { maxPenetration } = run.world.step(1 / 60);
    expect(maxPenetration).toBeLessThan(3e-4);
  });

  it('lets the capstan slip where its caption says', () => {
    const start = new Run(SCENES.capstan).world.energy().gravity;
    const fallen = (friction) => (start - play(SCENES.capstan, 1, { friction }).energy().gravity) / (9 * 9.81);
    expect(fallen(0.26)).toBeLessThan(0.01);
    expect(fallen(0.22)).toBeGreaterThan(0.1);
  });

  it('holds the reef knot by friction alone', () => {
    const grip = (friction) =>
      play(SCENES.reef, 6, { friction })
        .contacts()
        .reduce((sum, { a, b, normalForce }) => sum + (b.kind === 'beam' && a !== b ? normalForce : 0), 0);
    expect(grip(SCENES.reef.friction)).toBeGreaterThan(10);
    expect(grip(0.1)).toBeLessThan(1);
  });
});
