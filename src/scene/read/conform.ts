/** Reads a tree as the format means it: keys and choices in any letter case, and numbers and flags in quotes. */

import { show } from '../../errors.ts';
import { fieldName } from '../../parse.ts';
import { SceneError } from '../error.ts';
import type { Form } from '../json-schema.ts';
import { fold, numberOf, UNREADABLE } from './text.ts';
import { isList, isMap, type Node, type Path, repeated, requireDepth, type Scalar } from './tree.ts';

const FLAGS = new Map([
  ...['true', 'yes', 'on'].map((word) => [word, true] as const),
  ...['false', 'no', 'off'].map((word) => [word, false] as const),
]);

/** All the forms that a value may take at one place in a scene. */
export class Expected {
  readonly #forms: readonly Form[];
  readonly #children = new Map<string, Expected>();
  #keys?: Map<string, string>;

  constructor(forms: readonly (Form | undefined | false)[]) {
    const flatten = (form: Form | undefined | false): Form[] => (form ? (form.anyOf?.flatMap(flatten) ?? [form]) : []);
    this.#forms = forms.flatMap(flatten);
  }

  /** Whether its keys are names that the user chooses. */
  get isNamed(): boolean {
    return this.#forms.some((form) => form.additionalProperties);
  }

  has(key: string): boolean {
    return this.#forms.some(({ properties = {} }) => Object.hasOwn(properties, key));
  }

  /** The format's spelling of a key. */
  keyFor(written: string): string {
    this.#keys ??= new Map(
      this.#forms.flatMap(({ properties = {} }) => Object.keys(properties).map((key) => [fold(key), key])),
    );
    return this.#keys.get(fold(written)) ?? written;
  }

  child(key: string | number): Expected {
    const slot = typeof key === 'number' ? '[]' : this.has(key) ? key : '*';
    const formOf = ({ items, properties = {}, additionalProperties }: Form): Form | undefined | false =>
      typeof key === 'number' ? items : Object.hasOwn(properties, key) ? properties[key] : additionalProperties;
    const child = this.#children.get(slot) ?? new Expected(this.#forms.map(formOf));
    this.#children.set(slot, child);
    return child;
  }

  /** What does not fit stays as it is, for the schema to refuse. */
  scalar(value: Scalar): Scalar {
    if (value === null) return null;
    const text = String(value);
    const allows = (type: Form['type']): boolean => this.#forms.some((form) => form.type === type);
    const number = typeof value === 'number' ? value : numberOf(text);
    if (number !== undefined && (allows('number') || allows('integer'))) return number;
    const word = fold(text);
    const flag = FLAGS.get(word);
    if (flag !== undefined && allows('boolean')) return flag;
    const fits = (choice: Scalar): boolean => choice === number || choice === flag || fold(String(choice)) === word;
    const choice = this.#forms.flatMap((form) => form.enum ?? []).find(fits);
    return choice ?? (allows('string') ? text : (number ?? value));
  }
}

/** Plain data, in which named things are in a `Map`, in the file's order. A field without a value is left out. */
export function conform(node: Node, expected: Expected, file: string, path: Path = []): unknown {
  const { value, line } = node;
  const requireReadable = (text: Scalar, at = line): void => {
    if (typeof text !== 'string' || !text.includes(UNREADABLE)) return;
    const message = `${show(text)} has letters that are not in UTF-8 or UTF-16; save the file as UTF-8.`;
    throw new SceneError('invalid-input', message, { file, line: at, field: fieldName(path) });
  };
  if (!isList(value) && !isMap(value)) {
    requireReadable(value);
    return expected.scalar(value);
  }
  requireDepth(path.length + 1, file, line);
  if (isList(value)) return value.map((item, i) => conform(item, expected.child(i), file, [...path, i]));

  const children = new Map<string, Node>();
  for (const [written, child] of value) {
    requireReadable(written, child.line);
    const key = expected.keyFor(written);
    const first = children.get(key);
    if (first) throw repeated(key, first, child, file);
    children.set(key, child);
  }
  const { isNamed } = expected;
  const entries = [...children]
    .filter(([key, child]) => child.value !== null || isNamed || !expected.has(key))
    .map(([key, child]) => [key, conform(child, expected.child(key), file, [...path, key])] as const);
  return isNamed ? new Map(entries) : Object.fromEntries(entries);
}
