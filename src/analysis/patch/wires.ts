/** The problem of two wires that the user describes. */

import * as z from 'zod/mini';
import type { Material } from '../../../beams/materials.ts';
import { vector } from '../../../math/vector.ts';
import { invalid } from '../../errors.ts';
import { fields, parse } from '../../parse.ts';
import * as api from '../../schemas.ts';
import { toVec3 } from '../../values.ts';
import { principal, sum, TangentPlane } from './curvature.ts';
import type { Problem } from './problem.ts';
import type { CrossedWires } from './types.ts';

/** In radians. Nearer to parallel than this, round-off decides the patch's length. */
const LEAST_ANGLE = 1e-5;

/** A beam's material, whose density plays no part here. */
const material = z.lazy(() =>
  z.pipe(
    z.transform((given: unknown) => (given?.constructor === Object ? { density: 1, ...given } : given)),
    api.beam.def.getter().shape.material as z.ZodMiniType<Material>,
  ),
);

const wiresOf = <T>(materials: z.ZodMiniType<T>): z.ZodMiniType<Omit<CrossedWires, 'material'> & { material: T }> =>
  fields({
    radii: z.tuple([api.positive, api.positive], 'use two numbers above 0'),
    angle: api.finite,
    force: api.nonNegative,
    material: materials,
  });

const alike = z.lazy(() => wiresOf(material));
const unlike = z.lazy(() => wiresOf(z.tuple([material, material], 'use one material, or a list of two')));

export function problemOfWires(wires: CrossedWires): Problem {
  const schema: z.ZodMiniType<z.output<typeof alike | typeof unlike>> = Array.isArray(wires?.material) ? unlike : alike;
  const { radii, angle, force, material } = parse(schema, wires, 'contactPatch', 'wires');
  if (Math.abs(Math.sin(angle)) < LEAST_ANGLE) {
    const remedy = 'parallel wires touch along a line, so use an angle at which they cross, or a contact from a world';
    throw invalid('contactPatch', 'angle', angle, remedy);
  }

  const plane = new TangentPlane(vector(0, 0, 1));
  const [first, second] = [0, angle].map((turn, i) =>
    plane.aligned(vector(Math.cos(turn), Math.sin(turn), 0), 0, 1 / radii[i]),
  );
  const gap = sum(first, second);
  const materials = Array.isArray(material) ? material : [material, material];
  return {
    kind: 'point',
    force,
    gap: principal(gap),
    majorAxis: toVec3(plane.flattest(gap)),
    bodies: materials.map((each, i) => ({
      ...each,
      name: `wire ${i + 1}`,
      modulus: each.youngsModulus / (1 - each.poissonRatio ** 2),
    })),
    size: Math.min(...radii),
  };
}
