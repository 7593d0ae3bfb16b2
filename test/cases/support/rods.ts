/** Beams that several cases share. */

import type { Beam, BeamOptions, World } from 'hawser';
import type { Model } from './models.ts';

/** A round rod of length 1 along x, with EI = 1 and ρA = 1, so that loads and frequencies are the dimensionless ones. */
export function addUnitRod(
  world: World,
  { slenderness, ...options }: { model: Model; elements: number; slenderness: number } & Partial<BeamOptions>,
): Beam {
  const radius = 1 / slenderness;
  const area = Math.PI * radius ** 2;
  return world.addBeam({
    path: (u) => [u, 0, 0],
    section: { shape: 'circle', radius },
    material: { youngsModulus: 4 / (area * radius ** 2), density: 1 / area },
    ...options,
  });
}

export const FRAME = 1 / 60;
export const GRAVITY = 9.81;
export const ROPE = { radius: 0.005, density: 1100, axial: 1e5, bending: 1e-3 };

/** How many of each unit there are in a metre and in a kilogram. */
export interface Units {
  length: number;
  mass: number;
}
export const SI: Units = { length: 1, mass: 1 };

/** The benchmark's rope, which has no damping. */
export function benchmarkRope({ length, mass }: Units = SI) {
  const radius = ROPE.radius * length;
  const bending = ROPE.bending * mass * length ** 3;
  return {
    section: { shape: 'circle', radius },
    material: {
      youngsModulus: (ROPE.axial * mass * length) / (Math.PI * radius ** 2),
      density: (ROPE.density * mass) / length ** 3,
    },
    stiffness: { bending, torsion: bending / 1.3 },
    restShape: 'straight',
  } as const;
}

/** The benchmark's mesh for a rope that other engines cut into `segments`. */
export function benchmarkElements(model: Model, segments: number): number {
  return model === 'se3' ? segments : segments / 2;
}
