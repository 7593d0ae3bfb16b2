import type { Beam, BeamOptions, World } from 'hawser';

/** The round beam of Meier, Popp and Wall (2016), section 6. */
export const FIBRE = { radius: 0.01, length: 5, youngsModulus: 1e9 };

export function addFibre(
  world: World,
  { radius = FIBRE.radius, ...options }: Pick<BeamOptions, 'path'> & Partial<BeamOptions> & { radius?: number },
): Beam {
  const material = { youngsModulus: FIBRE.youngsModulus, density: 1000 };
  return world.addBeam({ section: { shape: 'circle', radius }, material, ...options });
}
