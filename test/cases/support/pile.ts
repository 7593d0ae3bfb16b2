/** The benchmark's pile: four crossed layers of four ropes, dropped on a floor. z is up. */

import { type Vec3, World } from 'hawser';
import { add, range, scale, sub } from '../../../bench/lib/geometry.js';
import { centreline } from './centreline.ts';
import type { Model } from './models.ts';
import { benchmarkElements, benchmarkRope, FRAME, GRAVITY, SI, type Units } from './rods.ts';

export const PILE_FRAMES = 180;
export const layerOf = (rope: number): number => Math.floor(rope / 4);

export interface Pile {
  step(): void;
  /** In metres from the middle of the floor, whatever the world's units and origin. */
  centrelines(chords: number): Vec3[][];
}

export function dropPile(model: Model, units: Units = SI, origin: Vec3 = [0, 0, 0], damping = 0): Pile {
  const world = new World({ gravity: [0, 0, -GRAVITY * units.length] });
  world.addObstacle({ shape: { type: 'plane', normal: [0, 0, 1], point: origin }, friction: 0.4 });
  const ropes = range(16).map((k: number) => {
    const across = 0.1 * ((k % 4) - 1.5);
    const height = 0.05 + 0.03 * layerOf(k);
    const ends = [-0.5, 0.5].map((along) => (layerOf(k) % 2 ? [across, along, height] : [along, across, height]));
    return world.addBeam({
      ...benchmarkRope(units),
      model,
      damping,
      elements: benchmarkElements(model, 32),
      path: ends.map((end) => add(origin, scale(end, units.length))),
      friction: 0.4,
    });
  });
  const inMetres = (point: Vec3): Vec3 => scale(sub(point, origin), 1 / units.length);
  return {
    step: () => world.step(FRAME),
    centrelines: (chords) => ropes.map((rope) => centreline(rope, chords).map(inMetres)),
  };
}
