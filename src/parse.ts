/** Runs a schema and turns its first complaint into an error that names the field, the value and the remedy. */

import * as z from 'zod/mini';
import { invalid, overLimit } from './errors.ts';
import { adviceFor } from './guesses.ts';

type Issue = z.core.$ZodIssue;

/** The message of every check in a schema is a remedy. `root` names the input itself. */
export function parse<T>(schema: z.ZodMiniType<T>, input: unknown, object: string, root = 'options'): T {
  const result = attempt(schema, input);
  if (result.success) return result.data;

  const { path, remedy, isLimit } = faultOf(result.error.issues);
  const value = path.reduce((parent, key) => (parent as Record<PropertyKey, unknown> | undefined)?.[key], input);
  throw (isLimit ? overLimit : invalid)(object, fieldName(path) || root, value, remedy);
}

/** zod overflows the stack as it gathers some 100,000 complaints. The first one serves then. */
export function attempt<T>(schema: z.ZodMiniType<T>, input: unknown): z.core.util.SafeParseResult<T> {
  try {
    return schema.safeParse(input);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const firstOnly: z.core.ParseContextInternal<Issue> = { abortEarly: true };
    return schema.safeParse(input, firstOnly);
  }
}

export function faultOf(issues: readonly Issue[]): { path: PropertyKey[]; remedy: string; isLimit: boolean } {
  const issue = likeliest(issues);
  return {
    path: issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]] : issue.path,
    remedy: issue.message,
    isLimit: issue.code === 'custom' && Boolean(issue.params?.limit),
  };
}

/** Reads as: `section.points[2]` */
export function fieldName(path: readonly PropertyKey[]): string {
  return path
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
    .join('')
    .slice(1);
}

/** In the terms of JSON Schema, what schemas accept that check with a function. Scene files go by these. */
export const forms = new WeakMap<object, object>();

export function withForm<Schema extends object>(form: object, schema: Schema): Schema {
  forms.set(schema, form);
  return schema;
}

/** An object that refuses unknown keys, and suggests the one that was meant. */
export function fields<Shape extends z.core.$ZodLooseShape>(shape: Shape): z.ZodMiniObject<Shape, z.core.$strict> {
  const keys = Object.keys(shape);
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `there is no such option, so ${suggest(issue.keys[0], keys)}`
        : `use an object with fields from: ${keys.join(', ')}`,
  });
}

export function oneOf<const Name extends string>(names: readonly Name[]): z.ZodMiniType<Name> {
  return z.enum(names, { error: (issue) => suggest(issue.input, names) });
}

export function suggest(given: unknown, names: readonly string[]): string {
  const available = `${names.length > 1 ? 'one of ' : ''}${names.map((name) => `'${name}'`).join(', ')}`;
  if (typeof given !== 'string' || given.length > 40) return `use ${available}`;
  const advice = adviceFor(given, names);
  if (advice) return `${advice} (available: ${names.join(', ')})`;
  const distances = names.map((name) => editDistance(given.toLowerCase(), name.toLowerCase()));
  const least = Math.min(...distances);
  return least <= (given.length + 1) / 3
    ? `use '${names[distances.indexOf(least)]}' if that is what you meant (available: ${names.join(', ')})`
    : `use ${available}`;
}

/** A misspelt key explains the missing one beside it, and of a union only the form that the user meant matters. */
function likeliest(issues: readonly Issue[]): Issue {
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  if (issue.code !== 'invalid_union') return issue;
  const meant = issue.errors.map(likeliest).find((inner) => !isOtherForm(inner));
  return meant ? { ...meant, path: [...issue.path, ...meant.path] } : issue;
}

function isOtherForm(issue: Issue): boolean {
  if (issue.code === 'invalid_type' && issue.expected === 'object') return true;
  return issue.path.length === 0 && issue.code !== 'unrecognized_keys';
}

/** Levenshtein's distance, one row at a time. */
function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (a[i] === b[j] ? 0 : 1)));
    row = next;
  }
  return row[b.length];
}
