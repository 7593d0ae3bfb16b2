import { readFileSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { HawserError } from '../errors.ts';
import { reasonOf } from '../node/files.ts';
import { sha256 } from '../node/hash.ts';
import { LIMITS } from '../scene/limits.ts';
import { loadScene } from '../scene/load.ts';
import type { Scene } from '../scene/types.ts';

export interface OpenedScene {
  readonly scene: Scene;
  /** It changes with any byte of the scene or of a file that it names, but not with where they are. */
  readonly fingerprint: string;
  /** Every file that was read. */
  readonly inputs: readonly string[];
}

/** Loads a scene from disk. The files that it names are relative to it. */
export function openScene(file: string): OpenedScene {
  const inputs: string[] = [];
  const sums: string[] = [];
  const read = (path: string): Uint8Array => {
    const bytes = readInput(path);
    inputs.push(path);
    sums.push(sha256(bytes));
    return bytes;
  };
  const scene = loadScene(read(file), {
    file,
    readFile: (name) => read(namedIn(file, name)),
  });
  return { scene, fingerprint: sha256(sums.join()), inputs };
}

/** Where a file is that a scene names. */
export function namedIn(scene: string, name: string): string {
  return isAbsolute(name) ? name : join(dirname(scene), name);
}

export function readInput(path: string): Uint8Array {
  const refusal = (reason: string): string => `${path}: cannot be read: ${reason}.`;
  try {
    const stats = statSync(path);
    if (!stats.isFile())
      throw new HawserError('invalid-input', refusal('it is not an ordinary file; name one that is'));
    if (stats.size > LIMITS.size)
      throw new HawserError('limit-exceeded', refusal(`it has ${stats.size} bytes; use at most ${LIMITS.size}`));
    return readFileSync(path);
  } catch (error) {
    throw new HawserError('invalid-input', refusal(reasonOf(error)));
  }
}
