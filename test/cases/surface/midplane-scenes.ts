/** Bars with flat faces, for the cases of midplane contact. */

import type { Beam, BeamOptions, Vec3, World } from 'hawser';

export const STEEL = { youngsModulus: 210e9, density: 7850 };

export interface BarOptions extends Partial<BeamOptions> {
  /** Its middle, its length, and its turns about the vertical and about its own axis. */
  at: Vec3;
  length: number;
  heading?: number;
  roll?: number;
}

export const rectangle = (width: number, height: number) => ({ shape: 'rectangle', width, height }) as const;

/** A level bar, along x unless it is given a heading. */
export function addBar(world: World, { at, length, heading = 0, roll = 0, ...options }: BarOptions): Beam {
  const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
  const end = (sign: number) => [at[0] + (sign * cos * length) / 2, at[1], at[2] - (sign * sin * length) / 2];
  return world.addBeam({
    path: [end(-1), end(1)],
    up: [Math.sin(roll) * sin, Math.cos(roll), Math.sin(roll) * cos],
    section: rectangle(0.01, 0.01),
    material: STEEL,
    ...options,
  });
}

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** The resultant of all contacts on a beam. */
export function forceOn(world: World, beam: Beam): number[] {
  return [0, 1, 2].map((i) =>
    sum(world.contacts().map(({ a, b, force }) => force[i] * (Number(a === beam) - Number(b === beam)))),
  );
}
