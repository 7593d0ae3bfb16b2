/**
 * The checks for `options.ts`. Parsing copies every vector and fills in the defaults that need no thought. Schemas are
 * slow to build, so those that a program may never use are lazy.
 */

import * as z from 'zod/mini';
import { MATERIALS } from '../beams/materials.ts';
import { MODELS, type ModelName } from '../beams/models.ts';
import { ENFORCEMENT_NAMES, FORMULATION_NAMES, LAW_NAMES } from '../contact/settings.ts';
import { fields, oneOf, suggest, withForm } from './parse.ts';
import { MAX_ELEMENTS } from './path/mesh.ts';
import type { ParsedTimed } from './timed.ts';
import { DIRECTION, type Quantity, ROTATION, SCALAR, VECTOR } from './values.ts';

const DEFAULT_FRICTION = 0.4;
const MAX_THREADS = 64;
const MAX_LOAD_STEPS = 1_000_000;
export const AXES = ['x', 'y', 'z', 'rx', 'ry', 'rz'] as const;

function number(expected: string, form: object, accepts: (value: number) => boolean): z.ZodMiniNumber<number> {
  const remedy = `use ${expected}`;
  return withForm({ type: 'number', ...form }, z.number(remedy).check(z.refine(accepts, remedy)));
}

export function count(most: number): z.ZodMiniNumber<number> {
  const whole = number('a whole number above 0', {}, (n) => Number.isInteger(n) && n > 0);
  return withForm(
    { type: 'integer', minimum: 1, maximum: most },
    whole.check(z.refine((n) => n <= most, { error: `use at most ${most}`, params: { limit: true } })),
  );
}

const NUMBER = { type: 'number' };
const POSITIVE = { ...NUMBER, exclusiveMinimum: 0 };
const listOf = (size: number, items: object): object => ({ type: 'array', items, minItems: size, maxItems: size });

function stored(quantity: Quantity): z.ZodMiniType<Float64Array> {
  return withForm(
    quantity.size === 1 ? NUMBER : listOf(quantity.size, NUMBER),
    z.pipe(
      z.custom<ArrayLike<number>>(quantity.accepts, `use ${quantity.expected}`),
      z.transform((value: ArrayLike<number>) => quantity.store(new Float64Array(quantity.size), value)),
    ),
  );
}

export const finite = z.number('use a finite number');
export const positive = number('a finite number above 0', POSITIVE, (x) => x > 0);
export const nonNegative = number('a finite number, 0 or more', { minimum: 0 }, (x) => x >= 0);
const flag = z.boolean('use true or false');
export const vector = stored(VECTOR);
export const direction = stored(DIRECTION);
export const callable = z.custom<(parameter: number) => unknown>((value) => typeof value === 'function');
const name = z.optional(z.string('use a string'));
const friction = z._default(nonNegative, DEFAULT_FRICTION);

function two(item: z.ZodMiniNumber<number>, remedy: string): z.ZodMiniType<[number, number]> {
  return z.pipe(
    z.transform((value: unknown) => (ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value)),
    z.tuple([item, item], remedy),
  );
}
const pair = two(positive, 'use two numbers above 0');
const oneOrPair = z.union([positive, pair], 'use a finite number above 0, or two of them [y, z]');

function timed(quantity: Quantity): z.ZodMiniType<ParsedTimed> {
  const remedy = `use ${quantity.expected}, a function of time, or keyframes [{ time, value }, …]`;
  const keyframes = z.array(fields({ time: finite, value: stored(quantity) })).check(z.minLength(1, remedy));
  return z.union([stored(quantity), callable, keyframes], remedy);
}
const timedVector = timed(VECTOR);
const timedRotation = timed(ROTATION);

/** The error for a union whose `key` names none of its forms. */
export function kinds(key: string, names: readonly string[]): { error: (issue: z.core.$ZodRawIssue) => string } {
  return {
    error: ({ code, input }) =>
      code === 'invalid_union'
        ? suggest((input as Record<string, unknown>)[key], names)
        : `use an object whose ${key} is one of: ${names.join(', ')}`,
  };
}

export const contact = z.union(
  [
    z.literal(false),
    fields({
      formulation: z.optional(oneOf(FORMULATION_NAMES)),
      enforcement: z.optional(oneOf(ENFORCEMENT_NAMES)),
      law: z.optional(oneOf(LAW_NAMES)),
      pointStiffness: z.optional(positive),
      lineStiffness: z.optional(positive),
      surfaceStiffness: z.optional(positive),
      regularization: z.optional(positive),
      friction: z.optional(nonNegative),
      intervals: z.optional(count(100)),
      gaussPoints: z.optional(count(10)),
      multiplierOrder: z.optional(z.literal([0, 1], 'use 0 for constant multipliers or 1 for linear ones')),
    }),
  ],
  'use an object of contact options, or false for no contact',
);

export const world = fields({
  gravity: z.prefault(vector, [0, -9.81, 0]),
  drag: z._default(nonNegative, 0),
  integrator: z.prefault(
    fields({
      method: z._default(oneOf(['generalized-alpha', 'backward-euler', 'central-difference']), 'generalized-alpha'),
      spectralRadius: z.optional(number('a number from 0 to 1', { minimum: 0, maximum: 1 }, (x) => x >= 0 && x <= 1)),
      maxStep: z.optional(positive),
      tolerance: z.optional(
        number('a number above 0 and below 1', { ...POSITIVE, exclusiveMaximum: 1 }, (x) => x > 0 && x < 1),
      ),
    }),
    {},
  ),
  contact: z.prefault(contact, {}),
  sleep: z._default(flag, true),
  threads: z._default(count(MAX_THREADS), 1),
});

const section = z.discriminatedUnion(
  'shape',
  [
    fields({ shape: z.literal('circle'), radius: positive, innerRadius: z.optional(nonNegative) }),
    fields({ shape: z.literal('ellipse'), semiAxes: pair, wall: z.optional(positive) }),
    fields({ shape: z.literal('rectangle'), width: positive, height: positive }),
    fields({
      shape: z.literal('polygon'),
      points: z.array(two(finite, 'use two numbers [y, z]'), 'use a list of points [[y, z], …]'),
    }),
  ],
  kinds('shape', ['circle', 'ellipse', 'rectangle', 'polygon']),
);

const materialNames = Object.keys(MATERIALS) as (keyof typeof MATERIALS)[];
const material = z.union(
  [
    z.pipe(
      z.enum(materialNames),
      z.transform((key: keyof typeof MATERIALS) => MATERIALS[key]),
    ),
    fields({
      youngsModulus: positive,
      poissonRatio: z._default(
        number('a number above -1 and at most 0.5', { exclusiveMinimum: -1, maximum: 0.5 }, (x) => x > -1 && x <= 0.5),
        0.3,
      ),
      density: positive,
      yieldStress: z.optional(positive),
      hardening: z.optional(nonNegative),
    }),
  ],
  { error: ({ input }) => `${suggest(input, materialNames)}, or { youngsModulus, poissonRatio, density }` },
);

const pathRemedy = 'use two or more points [[x, y, z], …], or a function of u from 0 to 1';
const beamFields = {
  name,
  path: z.union([callable, z.array(vector).check(z.minLength(2, pathRemedy))], pathRemedy),
  section,
  material,
  model: z.optional(oneOf(Object.keys(MODELS) as ModelName[])),
  elasticity: z.optional(oneOf(['neo-hookean', 'st-venant-kirchhoff'])),
  elements: z.optional(count(MAX_ELEMENTS)),
  stiffness: z.optional(
    fields({
      axial: z.optional(positive),
      shear: z.optional(oneOrPair),
      torsion: z.optional(positive),
      bending: z.optional(oneOrPair),
    }),
  ),
  restShape: z.optional(oneOf(['as-given', 'straight'])),
  up: z.optional(direction),
  velocity: z.optional(vector),
  damping: z.optional(nonNegative),
  friction,
  selfContact: z._default(flag, true),
  fixed: z._default(flag, false),
};
export const beam = z.lazy(() => fields(beamFields));
export const rope = z.lazy(() =>
  fields({
    ...beamFields,
    radius: z.optional(positive),
    section: z.optional(section),
    material: z.prefault(material, 'fibre-rope'),
  }),
);

const pinFields = {
  name,
  position: z.optional(timedVector),
  maxForce: z.optional(positive),
  free: z.optional(z.array(oneOf(AXES), `use a list of axes from: ${AXES.join(', ')}`)),
};
export const pin = z.lazy(() => fields(pinFields));
export const clamp = z.lazy(() =>
  fields({ ...pinFields, rotation: z.optional(timedRotation), maxMoment: z.optional(positive) }),
);

const follower = z._default(flag, false);
export const load = z.lazy(() =>
  fields({ name, force: z.optional(timedVector), moment: z.optional(timedVector), follower }),
);
export const lineLoad = z.lazy(() => fields({ name, lineForce: timedVector, follower }));
export const named = fields({ name });

const positives = withForm(
  listOf(3, POSITIVE),
  vector.check(z.refine((values) => values.every((x) => x > 0), 'use three numbers above 0')),
);
const solids = [
  fields({ type: z.literal('sphere'), radius: positive }),
  fields({ type: z.literal('box'), size: positives }),
  fields({ type: z.literal(['capsule', 'cylinder']), radius: positive, length: positive }),
] as const;
const solidNames = ['sphere', 'box', 'capsule', 'cylinder'];

/** A flat list of numbers, or a list of triples. */
function triples<List>(
  expected: string,
  accepts: (x: number) => boolean,
  store: (values: ArrayLike<number>) => List,
): z.ZodMiniType<List> {
  const flatten = (value: unknown): unknown =>
    Array.isArray(value) ? value.flatMap((x) => (ArrayBuffer.isView(x) ? [...(x as Float64Array)] : x)) : value;
  const isList = (value: unknown): boolean =>
    (Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value)) && (value as number[]).every(accepts);
  return withForm(
    { type: 'array', items: { anyOf: [NUMBER, listOf(3, NUMBER)] } },
    z.pipe(z.pipe(z.transform(flatten), z.custom<ArrayLike<number>>(isList, `use ${expected}`)), z.transform(store)),
  );
}

const mesh = fields({
  type: z.literal('mesh'),
  positions: triples('finite numbers, three for each vertex', Number.isFinite, (values) => Float64Array.from(values)),
  indices: triples(
    'whole numbers from 0 up, three for each triangle',
    (i) => Number.isInteger(i) && i >= 0 && i < 2 ** 32,
    (values) => Uint32Array.from(values),
  ),
});

export const body = z.lazy(() =>
  fields({
    name,
    shape: z.discriminatedUnion('type', solids, kinds('type', solidNames)),
    mass: positive,
    inertia: z.optional(
      withForm(
        { anyOf: [POSITIVE, listOf(3, POSITIVE)] },
        z.pipe(
          z.transform((value: unknown) => (typeof value === 'number' ? [value, value, value] : value)),
          positives,
        ),
      ),
    ),
    position: z.prefault(vector, [0, 0, 0]),
    rotation: z.prefault(stored(ROTATION), [0, 0, 0, 1]),
    velocity: z.prefault(vector, [0, 0, 0]),
    angularVelocity: z.prefault(vector, [0, 0, 0]),
    friction,
  }),
);

export const joint = z.lazy(() =>
  fields({
    name,
    type: oneOf(['ball', 'weld', 'hinge', 'slider', 'spring']),
    axis: z.optional(direction),
    motor: z.optional(fields({ speed: timed(SCALAR), maxEffort: z.optional(positive) })),
    stiffness: z.optional(positive),
    damping: z.optional(nonNegative),
    restLength: z.optional(nonNegative),
  }),
);

export const advance = z.lazy(() =>
  fields({
    step: z.optional(positive),
    maxSteps: z.optional(count(MAX_LOAD_STEPS)),
    budget: z.optional(count(Number.MAX_SAFE_INTEGER)),
  }),
);

export const obstacle = z.lazy(() =>
  fields({
    name,
    shape: z.discriminatedUnion(
      'type',
      [fields({ type: z.literal('plane'), normal: direction, point: vector }), ...solids, mesh],
      kinds('type', ['plane', ...solidNames, 'mesh']),
    ),
    position: z.prefault(timedVector, [0, 0, 0]),
    rotation: z.prefault(timedRotation, [0, 0, 0, 1]),
    friction,
  }),
);

export const statics = z.lazy(() =>
  fields({ steps: z._default(count(MAX_LOAD_STEPS), 1), duration: z._default(positive, 1) }),
);

export type ParsedBeam = z.output<typeof beam>;
export type ParsedRope = z.output<typeof rope>;
export type ParsedSupport = z.output<typeof clamp>;
export type ParsedLoad = z.output<typeof load>;
export type ParsedLineLoad = z.output<typeof lineLoad>;
export type ParsedBody = z.output<typeof body>;
export type ParsedObstacle = z.output<typeof obstacle>;
/** With the motor's options beside the others, so that every signal of a recipe is one of its options. */
export type ParsedJoint = Omit<z.output<typeof joint>, 'motor'> & { speed?: ParsedTimed; maxEffort?: number };
