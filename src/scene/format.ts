/** Version 1 of the scene format. An entry is the API's own options, with what the call takes beside them. */

import * as z from 'zod/mini';
import { refinement } from '../analysis/refinement/schemas.ts';
import type { ContactOptions, WorldOptions } from '../options.ts';
import { fields, oneOf, withForm } from '../parse.ts';
import * as api from '../schemas.ts';
import type { Vec3 } from '../values.ts';
import type { CsvOptions } from './read/csv.ts';

export const VERSION = 1;

type Shape = z.core.$ZodLooseShape;

/** An object's options, but for the name, which is its key. */
function optionsOf(schema: z.ZodMiniLazy<z.ZodMiniObject>): Shape {
  const { name: _, ...shape } = schema.def.getter().shape;
  return shape;
}

function named(entry: z.ZodMiniType): z.ZodMiniType {
  return z.optional(z.map(z.string(), entry, 'use an object with an entry under each name, as in { first: {…} }'));
}

function listOf(item: z.ZodMiniType): z.ZodMiniType {
  return z.optional(z.array(item, 'use a list'));
}

/** Objects that are told apart by their `type`. */
function typed(shapes: Record<string, Shape>): z.ZodMiniType {
  const [first, ...rest] = Object.entries(shapes).map(([type, shape]) => fields({ type: z.literal(type), ...shape }));
  return z.discriminatedUnion('type', [first, ...rest], api.kinds('type', Object.keys(shapes)));
}

const text = z.string('use text');
const name = z.string('use the name of an object');

const circling = { centre: api.vector, axis: api.direction };
const arc = { ...circling, angle: api.finite };
const helix = { ...circling, turns: api.finite, rise: api.finite };
const column = z.union([api.count(16_384), text], 'use a header, or a position from 1');
const pathRemedy = "use two or more points [[x, y, z], …], or an object whose type is 'arc', 'helix', 'chain' or 'csv'";
const curve = typed({
  arc: { start: api.vector, ...arc },
  helix: { start: api.vector, ...helix },
  chain: {
    start: api.vector,
    legs: z.array(typed({ line: { to: api.vector }, arc, helix }), 'use a list').check(z.minLength(1, 'give a leg')),
  },
  csv: {
    file: text,
    scale: z.optional(api.positive),
    columns: z.optional(z.tuple([column, column, column], 'use three headers or positions, for x, y and z')),
    decimal: z.optional(oneOf(['point', 'comma'])),
  },
});
const path = z.union([z.array(api.vector).check(z.minLength(2, pathRemedy)), curve], pathRemedy);
const jitter = z.optional(api.nonNegative);
const seedRemedy = 'use a whole number';
const seed = withForm({ type: 'integer' }, z.number(seedRemedy).check(z.refine(Number.isInteger, seedRemedy)));

const place = z.union(
  [name, fields({ of: name, s: z.optional(api.nonNegative), point: z.optional(api.vector) })],
  "use 'BEAM.start', 'BEAM.end', { of: BEAM, s }, 'BODY' or { of: BODY, point }",
);

const entries = {
  obstacles: fields(optionsOf(api.obstacle)),
  beams: fields({ ...optionsOf(api.beam), path, jitter }),
  ropes: fields({ ...optionsOf(api.rope), path, jitter }),
  bodies: fields(optionsOf(api.body)),
  pins: fields({ at: place, ...optionsOf(api.pin) }),
  clamps: fields({ at: place, ...optionsOf(api.clamp) }),
  joints: fields({ a: place, b: z.optional(place), ...optionsOf(api.joint) }),
  masses: fields({ at: place, mass: api.positive }),
  loads: fields({ at: place, ...optionsOf(api.load) }),
  lineLoads: fields({ along: name, ...optionsOf(api.lineLoad) }),
};

export type Group = keyof typeof entries;
/** In the order in which they are made. */
export const GROUPS = Object.keys(entries) as Group[];

const pair = fields({ a: name, b: name, contact: api.contact });
const additions = {
  ...Object.fromEntries(GROUPS.map((group) => [group, named(entries[group])])),
  pairs: listOf(pair),
};

const changes = {
  remove: listOf(name),
  cut: listOf(fields({ of: name, s: api.positive })),
  ...additions,
  gravity: z.optional(api.vector),
};
const stage = typed({
  dynamic: { duration: api.positive, step: z.optional(api.positive), ...changes },
  static: { ...optionsOf(api.statics), refine: z.optional(refinement), ...changes },
});

const probe = typed({
  position: { at: place },
  velocity: { at: place },
  rotation: { at: place },
  sectionAxes: { at: place },
  forces: { at: place },
  plasticStrain: { at: place },
  angularVelocity: { of: name },
  reaction: { of: name },
  coordinate: { of: name },
  contact: { a: name, b: z.optional(name) },
  contactStress: { a: name, b: z.optional(name) },
  energy: {},
  momentum: {},
});

export const scene = fields({
  $schema: z.optional(text),
  version: z.literal(VERSION, `use ${VERSION}`),
  title: z.optional(text),
  seed: z.optional(seed),
  world: z.optional(api.world),
  ...additions,
  probes: named(probe),
  stages: listOf(stage),
});

/** The parts that the JSON Schema defines once, by name. */
export const DEFINITIONS: Record<string, z.ZodMiniType> = {
  vector: api.vector,
  contact: api.contact,
  path,
  place,
  ...entries,
  pair,
  probe,
  stage,
};

export type Place = string | { of: string; s?: number; point?: Vec3 };

export type Leg =
  | { type: 'line'; to: Vec3 }
  | { type: 'arc'; centre: Vec3; axis: Vec3; angle: number }
  | { type: 'helix'; centre: Vec3; axis: Vec3; turns: number; rise: number };
export type CsvPath = { type: 'csv'; file: string; scale?: number } & CsvOptions;
export type PathData =
  Vec3[] | (Exclude<Leg, { type: 'line' }> & { start: Vec3 }) | { type: 'chain'; start: Vec3; legs: Leg[] } | CsvPath;

/** The fields that a scene reads itself. The rest go to the API as they are. */
export interface Entry {
  [option: string]: unknown;
  path?: PathData;
  jitter?: number;
  elements?: number;
  at?: Place;
  a?: Place;
  b?: Place;
  along?: string;
}

export interface Changes extends Partial<Record<Group, Map<string, Entry>>> {
  remove?: string[];
  cut?: { of: string; s: number }[];
  pairs?: { a: string; b: string; contact: ContactOptions | false }[];
}

export type StageData = Changes & { gravity?: Vec3 } & (
    | { type: 'dynamic'; duration: number; step?: number }
    | { type: 'static'; duration?: number; steps?: number; refine?: { accuracy: number; maxElements?: number } }
  );

export type ProbeData =
  | { type: 'position' | 'velocity' | 'rotation' | 'sectionAxes' | 'forces' | 'plasticStrain'; at: Place }
  | { type: 'angularVelocity' | 'reaction' | 'coordinate'; of: string }
  | { type: 'contact' | 'contactStress'; a: string; b?: string }
  | { type: 'energy' | 'momentum' };

export interface SceneData extends Changes {
  version: number;
  title?: string;
  seed?: number;
  world?: WorldOptions;
  probes?: Map<string, ProbeData>;
  stages?: StageData[];
}
