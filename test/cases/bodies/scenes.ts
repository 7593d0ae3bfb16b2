import { type Shape, World } from 'hawser';

export const G = 9.81;
export const FRAME = 1 / 60;
export const FLOOR: Shape = { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] };
/** Lays a capsule or a cylinder along z. */
export const ON_ITS_SIDE = [Math.SQRT1_2, 0, 0, Math.SQRT1_2] as const;

/** A level floor, with gravity tilted towards x. */
export function slope(angle: number, friction: number): World {
  const world = new World({ gravity: [G * Math.sin(angle), -G * Math.cos(angle), 0], contact: { friction } });
  world.addObstacle({ shape: FLOOR });
  return world;
}

/** Steps for a time, and returns how many substeps that took. */
export function run(world: World, duration: number, step = FRAME, watch?: () => void): number {
  let substeps = 0;
  for (let i = 0; i < Math.round(duration / step); i++) {
    substeps += world.step(step).substeps;
    watch?.();
  }
  return substeps;
}

export function apart(a: readonly number[], b: readonly number[]): number {
  return Math.hypot(...a.map((value, i) => value - b[i]));
}
