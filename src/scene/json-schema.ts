/** The format as JSON Schema, which editors read, and which tells the reader what a value is meant to be. */

import type * as z from 'zod/mini';
import { forms } from '../parse.ts';
import { callable } from '../schemas.ts';
import { DEFINITIONS, scene, VERSION } from './format.ts';
import type { Scalar } from './read/tree.ts';

/** The part of JSON Schema that is used. */
export interface Form {
  readonly $ref?: string;
  readonly type?: 'number' | 'integer' | 'string' | 'boolean' | 'array' | 'object';
  readonly enum?: readonly Scalar[];
  readonly anyOf?: readonly Form[];
  readonly items?: Form;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly properties?: Readonly<Record<string, Form>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: Form | false;
  readonly default?: unknown;
}

type Schema = z.core.$ZodType;

/** The JSON Schema of scene files, in draft 7. It describes the clean spelling, of which `loadScene` forgives much. */
export function sceneSchema(): Record<string, unknown> {
  const names = new Map<Schema, string>(Object.entries(DEFINITIONS).map(([name, schema]) => [schema, name]));
  const refer = (schema: Schema): Form =>
    names.has(schema) ? { $ref: `#/definitions/${names.get(schema)}` } : formOf(schema, refer);
  return structuredClone({
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: `Hawser scene, version ${VERSION}`,
    ...formOf(scene, refer),
    definitions: Object.fromEntries([...names].map(([schema, name]) => [name, formOf(schema, refer)])),
  });
}

/** What a schema accepts from a file. `inner` gives the forms of its parts. */
export function formOf(schema: Schema, inner: (part: Schema) => Form = (part) => formOf(part)): Form {
  const given = forms.get(schema);
  if (given) return given;
  const { def } = (schema as z.core.$ZodTypes)._zod;
  switch (def.type) {
    case 'number':
    case 'string':
    case 'boolean':
      return { type: def.type };
    case 'literal':
      return { enum: def.values as Scalar[] };
    case 'enum':
      return { enum: Object.values(def.entries) };
    case 'optional':
      return inner(def.innerType);
    case 'default':
    case 'prefault': {
      const form = inner(def.innerType);
      return form.$ref ? form : { ...form, default: def.defaultValue };
    }
    case 'lazy':
      return inner(def.getter());
    case 'pipe':
      return inner(def.in._zod.def.type === 'transform' ? def.out : def.in);
    case 'union':
      return { anyOf: def.options.filter((option) => option !== callable).map(inner) };
    case 'tuple':
      return { type: 'array', items: inner(def.items[0]), minItems: def.items.length, maxItems: def.items.length };
    case 'array': {
      const least = def.checks?.map(({ _zod }) => _zod.def).find(({ check }) => check === 'min_length');
      const bounds = least && { minItems: (least as z.core.$ZodCheckMinLengthDef).minimum };
      return { type: 'array', items: inner(def.element), ...bounds };
    }
    case 'map':
      return { type: 'object', additionalProperties: inner(def.valueType) };
    case 'object': {
      const shape = Object.entries(def.shape);
      const required = shape.filter(([, field]) => isRequired(field)).map(([key]) => key);
      return {
        type: 'object',
        properties: Object.fromEntries(shape.map(([key, field]) => [key, inner(field)])),
        ...(required.length > 0 && { required }),
        additionalProperties: false,
      };
    }
    default:
      throw new TypeError(`A schema of type '${def.type}' needs withForm, to say what it accepts.`);
  }
}

function isRequired(field: Schema): boolean {
  return !['optional', 'default', 'prefault'].includes(field._zod.def.type);
}
