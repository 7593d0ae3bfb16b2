import * as z from 'zod/mini';
import { fields, oneOf } from '../parse.ts';
import { count, positive } from '../schemas.ts';
import type { MeshOptions } from './options.ts';

const MAX_SIDES = 256;
const MAX_SUBDIVISIONS = 64;
const RISING = 'use two finite numbers [low, high] in rising order, or null';

export const colorBy = z.nullable(oneOf(['tension', 'pressure']));
export const colorRange = z.nullable(
  z.tuple([z.number(RISING), z.number(RISING)], RISING).check(z.refine(([low, high]) => low < high, RISING)),
);

export const meshes = fields({
  material: z.optional(z.custom<MeshOptions['material']>((value) => typeof value === 'function', 'use a function')),
  colorBy: z._default(colorBy, null),
  colorRange: z._default(colorRange, null),
  sides: z.optional(count(MAX_SIDES).check(z.minimum(3, 'use 3 or more'))),
  subdivisions: z.optional(count(MAX_SUBDIVISIONS)),
  planeSize: z.optional(positive),
});
