import type { Vec3, World } from 'hawser';

export const FRAME = 1 / 60;
export const GRAVITY = 9.81;
export const WEIGHTLESS: { gravity: Vec3 } = { gravity: [0, 0, 0] };
export const Z: Vec3 = [0, 0, 1];

export const distance = (a: Vec3, b: Vec3): number => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);

/** Steps frame by frame, and returns the greatest value that `watch` took. */
export function run(world: World, duration: number, watch: () => number = () => 0): number {
  let greatest = Number.NEGATIVE_INFINITY;
  for (let frame = 0; frame < Math.round(duration / FRAME); frame++) {
    world.step(FRAME);
    greatest = Math.max(greatest, watch());
  }
  return greatest;
}
