/** Puts values from outside in place of a file's, before anything is checked. */

import { suggest } from '../../parse.ts';
import { SceneError } from '../error.ts';
import type { Expected } from './conform.ts';
import { isList, isMap, type Node, requireCount, requireDepth, type Scalar } from './tree.ts';

/** A new tree. The old one is left alone, because aliases share its nodes. */
export function override(root: Node, expected: Expected, field: string, given: unknown, file: string): Node {
  const refusal = (remedy: string): SceneError =>
    new SceneError('invalid-input', `${field} cannot be set; ${remedy}.`, { file, field });

  let count = 0;
  function nodeOf(value: unknown, depth: number): Node {
    requireCount(++count, file);
    if (typeof value === 'function') throw refusal('a scene is only data, so use points or keyframes');
    if (typeof value !== 'object' || value === null) return { value: (value ?? null) as Scalar };
    requireDepth(depth, file);
    const entries = Object.entries(value).map(([key, item]) => [key, nodeOf(item, depth + 1)] as const);
    const isListed = Array.isArray(value) || ArrayBuffer.isView(value);
    return { value: isListed ? entries.map(([, node]) => node) : new Map(entries) };
  }

  /** `rest` is what is left of the field, with a dot or a bracket before each part. */
  function put(node: Node | undefined, here: Expected, rest: string, depth: number): Node {
    if (rest === '') return nodeOf(given, depth);
    requireDepth(depth, file);
    const { line, value = null } = node ?? {};
    const [part, word] = /^[.[]([^.[\]]+)\]?(?=$|[.[])/.exec(rest) ?? [];
    const after = rest.slice(part?.length);

    if (isList(value)) {
      const index = /^\d+$/.test(word ?? '') ? Number(word) : value.length;
      if (index >= value.length) throw refusal(`that list has ${value.length} items, so use a number below that`);
      return { line, value: value.with(index, put(value[index], here.child(index), after, depth + 1)) };
    }
    const map = new Map(isMap(value) ? value : []);
    const keys = [...map.keys()];
    if (here.isNamed) {
      // A name may have dots of its own, so the longest one that fits is meant.
      const fits = (name: string): boolean =>
        rest.startsWith(`.${name}`) && /^($|[.[])/.test(rest.slice(name.length + 1));
      const [name] = keys.filter(fits).sort((one, other) => other.length - one.length);
      if (name !== undefined) {
        map.set(name, put(map.get(name), here.child(name), rest.slice(name.length + 1), depth + 1));
        return { line, value: map };
      }
      if (word && after)
        throw refusal(`nothing there is called '${word}'${keys.length ? `, so ${suggest(word, keys)}` : ''}`);
    }
    if (!word) throw refusal('write a field as in ropes.line.friction or stages[0].duration');
    if (!here.isNamed && /^\d+$/.test(word)) throw refusal('the file has no list there, so set the whole list');
    const key = here.keyFor(word);
    const written = keys.find((other) => here.keyFor(other) === key) ?? key;
    return { line, value: map.set(written, put(map.get(written), here.child(key), after, depth + 1)) };
  }

  return put(root, expected, `.${field}`, 1);
}
