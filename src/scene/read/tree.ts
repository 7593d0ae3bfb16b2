/** What JSON and YAML are both read into: values that know their lines. */

import { SceneError } from '../error.ts';
import { LIMITS } from '../limits.ts';

export type Scalar = string | number | boolean | null;

export interface Node {
  /** That of its key, if it has one. A value from outside the file has none. */
  readonly line?: number;
  readonly value: Scalar | readonly Node[] | ReadonlyMap<string, Node>;
}

export type Path = readonly (string | number)[];

export const isList = (value: Node['value']): value is readonly Node[] => Array.isArray(value);
export const isMap = (value: Node['value']): value is ReadonlyMap<string, Node> => value instanceof Map;

export function requireDepth(depth: number, file: string, line?: number): void {
  if (depth <= LIMITS.depth) return;
  const message = `lists and objects are nested too deeply; use at most ${LIMITS.depth} levels.`;
  throw new SceneError('limit-exceeded', message, { file, line });
}

export function requireCount(values: number, file: string, line?: number): void {
  if (values <= LIMITS.values) return;
  const message = `there are too many values; use at most ${LIMITS.values}, counting all that aliases stand for.`;
  throw new SceneError('limit-exceeded', message, { file, line });
}

export function addEntry(map: Map<string, Node>, key: string, node: Node, file: string): void {
  const first = map.get(key);
  if (first) throw repeated(key, first, node, file);
  map.set(key, node);
}

export function repeated(key: string, first: Node, second: Node, file: string): SceneError {
  const message = `'${key.slice(0, 60)}' is also given on line ${first.line}; keep one of the two.`;
  return new SceneError('invalid-input', message, { file, line: second.line });
}
