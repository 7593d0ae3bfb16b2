import * as z from 'zod/mini';
import { fields, withForm } from '../../parse.ts';
import { MAX_ELEMENTS } from '../../path/mesh.ts';
import { count, statics } from '../../schemas.ts';

const DEFAULT_MAX_ELEMENTS = 10_000;
const SHARE = 'use a number between 0 and 1, such as 0.01';

export const refinement = z.lazy(() =>
  fields({
    accuracy: withForm(
      { type: 'number', exclusiveMinimum: 0, exclusiveMaximum: 1 },
      z.number(SHARE).check(z.refine((x) => x > 0 && x < 1, SHARE)),
    ),
    maxElements: z._default(count(MAX_ELEMENTS), DEFAULT_MAX_ELEMENTS),
  }),
);

export const adaptive = z.lazy(() => fields({ ...refinement.def.getter().shape, ...statics.def.getter().shape }));
