/** Runs one random scene on default settings, and judges it through the public API alone. */

import { Passage } from './passage.ts';
import { Player } from './player.ts';
import { FRAME, FRAMES, GRAVITY, type Scene } from './scene.ts';

/** The energy may rise above its lowest so far by this share of all that the scene has been given. */
const ENERGY_GAIN = 0.05;
/** A scene that takes more iterations than this is as good as hung. */
const MAX_ITERATIONS = 100_000;

export interface Outcome {
  readonly fault?: { readonly kind: 'throw' | 'NaN' | 'pass-through' | 'energy' | 'work'; readonly text: string };
  readonly frame: number;
  readonly iterations: number;
  /** Checks of two parts for a crossing, and how many of them could tell. */
  readonly compared: number;
  readonly counted: number;
  readonly scene: string;
}

export function soak(scene: Scene): Outcome {
  let [frame, iterations] = [0, 0];
  const { world } = scene;
  world.steps$.subscribe((report) => {
    iterations += report.iterations;
  });

  const player = new Player(scene);
  const passage = new Passage(scene);

  const play = (): Outcome['fault'] => {
    const start = world.energy().total;
    let lowest = start;
    for (passage.check(); frame < FRAMES; frame++) {
      const ropes = scene.ropes.length;
      player.act(frame);
      // The pieces of a cut are new to it, and it would take them to have stood still through the step.
      if (scene.ropes.length > ropes) passage.check();
      world.advance(FRAME, { budget: Math.max(1, MAX_ITERATIONS - iterations) });
      if (world.dropped > 0) return { kind: 'work', text: `it takes over ${MAX_ITERATIONS} iterations` };
      const { total } = world.energy();
      if (!Number.isFinite(total)) return { kind: 'NaN', text: `the energy is ${total}` };
      const text = passage.check();
      if (text) return { kind: 'pass-through', text };
      const work = player.work + scene.power * world.time;
      lowest = Math.min(lowest, total - work);
      const gain = (total - work - lowest) / (start + work + scene.mass * GRAVITY * scene.radius);
      if (gain > ENERGY_GAIN) return { kind: 'energy', text: `it rose by ${(100 * gain).toPrecision(3)}%` };
    }
    return undefined;
  };

  let fault: Outcome['fault'];
  try {
    fault = play();
  } catch (error) {
    fault = { kind: 'throw', text: String(error) };
  }
  const { compared, counted } = passage;
  return {
    fault,
    frame,
    iterations,
    compared,
    counted,
    scene: [`radius ${scene.radius.toPrecision(2)}`, ...scene.notes].join(', '),
  };
}
