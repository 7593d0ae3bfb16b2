import { complaints, type ErrorCode, HawserError, show } from '../../errors.ts';
import { attempt, faultOf, fieldName } from '../../parse.ts';
import { SceneError } from '../error.ts';
import { type SceneData, scene, VERSION } from '../format.ts';
import { formOf } from '../json-schema.ts';
import type { SceneOptions } from '../types.ts';
import { conform, Expected } from './conform.ts';
import { readJson } from './json.ts';
import { override } from './override.ts';
import { textOf } from './text.ts';
import { isList, isMap, type Node, type Path } from './tree.ts';
import { readYaml } from './yaml.ts';

let format: Expected | undefined;

/** A scene file that has passed its schema: its data, and where each field of it was written. */
export class Source {
  readonly file: string;
  readonly data: SceneData;
  readonly #root: Node;
  readonly #format: Expected;

  constructor(content: string | Uint8Array, { file = 'scene', set = {} }: SceneOptions) {
    format ??= new Expected([formOf(scene)]);
    this.#format = format;
    this.file = file;
    let root = readTree(textOf(content, file), file);
    if (!isMap(root.value)) {
      const cause = root.value === null ? 'the file is empty' : 'the file is not an object of fields';
      throw new SceneError('invalid-input', `${cause}; start a scene with "version: ${VERSION}".`, { file, line: 1 });
    }
    for (const [field, value] of Object.entries(set)) root = override(root, format, field, value, file);
    this.#root = root;
    this.data = conform(root, format, file) as SceneData;

    // The fields of a later version would only be called unknown.
    if (this.data.version > VERSION)
      throw this.fault(['version'], `this release reads version ${VERSION}, so update Hawser`);
    const { error } = attempt(scene, this.data);
    if (error) {
      const { path, remedy, isLimit } = faultOf(error.issues);
      throw this.fault(path as Path, remedy, isLimit ? 'limit-exceeded' : 'invalid-input');
    }
  }

  /** Reads as: `knot.yaml:7: ropes.line.radius is -1; use a finite number above 0.` */
  fault(path: Path, remedy: string, code: ErrorCode = 'invalid-input'): SceneError {
    const value = this.#valueAt(path);
    const advice = slipIn(path.at(-1), value, remedy) ?? remedy;
    const shown = show(value instanceof Map ? Object.fromEntries(value) : value);
    // The API's remedies also offer what a file cannot hold.
    return this.#error(code, `${fieldName(path)} is ${shown}; ${advice.replace(', a function of time,', '')}.`, path);
  }

  /** Calls the API for the entry at `path`, and says where in the file its complaints lie. */
  within<T>(path: Path, work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof HawserError) || error instanceof SceneError) throw error;
      const complaint = complaints.get(error);
      const keys = complaint?.field.match(/[^.[\]]+/g) ?? [];
      const field = [...path, ...keys.map((key) => (/^\d+$/.test(key) ? Number(key) : key))];
      if (complaint && (complaint.value === undefined || this.#valueAt(field) !== undefined))
        throw this.fault(field, complaint.remedy, error.code);
      throw this.#error(error.code, `${fieldName(path)}: ${error.message.replace(`${path.at(-1)}: `, '')}`, path);
    }
  }

  #valueAt(path: Path): unknown {
    return path.reduce<unknown>(
      (parent, key) => (parent instanceof Map ? parent.get(key) : (parent as Record<string, unknown> | null)?.[key]),
      this.data,
    );
  }

  /** A field that is missing has the line of what should hold it. */
  #error(code: ErrorCode, message: string, path: Path): SceneError {
    let [node, here] = [this.#root, this.#format];
    for (const key of path) {
      const { value } = node;
      const child = isMap(value)
        ? [...value].find(([written]) => here.keyFor(written) === key)?.[1]
        : isList(value) && value[key as number];
      if (!child) break;
      [node, here] = [child, here.child(key)];
    }
    return new SceneError(code, message, { file: this.file, line: node.line, field: fieldName(path) });
  }
}

/** The remedy for a slip of typing, where the schema's would miss the cause. */
function slipIn(key: Path[number] | undefined, value: unknown, remedy: string): string | undefined {
  const noComma = 'write a number with a decimal point and no comma';
  // Between braces, YAML takes the 5 of `mass: 1,5`, and all of `mass:1`, for a key without a value.
  if (value === null && typeof key === 'string' && remedy.startsWith('there is no such option')) {
    if (/^\d/.test(key)) return noComma;
    if (key.includes(':')) return 'put a space after the colon';
  }
  if (typeof value !== 'string' || !remedy.includes('number')) return undefined;
  if (/^\s*[+-]?\d[\d.\s']*,\d/.test(value)) return noComma;
  return /^[+-]?[\d.]+ ?\/ ?[\d.]+$/.test(value) ? 'a scene computes nothing, so write it as a decimal' : undefined;
}

/** The content decides between the two. Only what starts like JSON and is not needs the file's name. */
function readTree(text: string, file: string): Node {
  if (!/^\s*(\/[/*]|\{\s*["/])/.test(text)) return readYaml(text, file);
  try {
    return readJson(text, file);
  } catch (error) {
    if (/\.ya?ml$/i.test(file) && (error as HawserError).code === 'invalid-input') return readYaml(text, file);
    throw error;
  }
}
