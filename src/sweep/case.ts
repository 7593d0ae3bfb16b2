/** Runs one case. This is all that a thread of the pool does, wherever the case came from. */

import { HawserError } from '../errors.ts';
import { loadScene } from '../scene/load.ts';
import type { Scene } from '../scene/types.ts';
import type { Case } from './grid.ts';

/** A scene with every file that its cases read, so that it runs on a machine that has none of them. It is JSON data. */
export interface Bundle {
  /** The scene's name in errors. */
  readonly file: string;
  /** These are in base 64. The files go by the names that the scene has for them. */
  readonly scene: string;
  readonly files: readonly (readonly [name: string, content: string])[];
}

export interface Task {
  readonly bundle: Bundle;
  readonly set: Case['set'];
}

/** A value is null if its object was not in the world: at the end, or at any frame. */
export type Reading = [column: string, last: number | null, min: number | null, max: number | null];

export interface Result {
  /** The last that was computed, and the world's time then. A case that could not be built has neither. */
  readonly frame?: number;
  readonly time?: number;
  readonly readings?: readonly Reading[];
  /** Why it failed. */
  readonly reason?: string;
  /** It failed because its workers died, which need not happen again. */
  readonly isLost?: boolean;
}

export function loadCase({ bundle, set }: Task): Scene {
  const files = new Map(bundle.files);
  const readFile = (name: string): Uint8Array => {
    const content = files.get(name);
    if (content === undefined) throw new HawserError('invalid-input', 'it was not sent with the sweep');
    return Buffer.from(content, 'base64');
  };
  // The cases already fill the cores, and the number of threads changes no result.
  const options = { file: bundle.file, readFile, set: { ...set, 'world.threads': 1 } };
  return loadScene(Buffer.from(bundle.scene, 'base64'), options);
}

export default function runCase(task: Task): Result {
  let reached: Result = {};
  try {
    const scene = loadCase(task);
    const readings = scene.columns.map((column): Reading => [column, null, null, null]);
    for (;;) {
      reached = { frame: scene.frame, time: scene.world.time };
      for (const [i, value] of scene.readProbes().entries()) readings[i] = including(readings[i], value);
      if (scene.frame === scene.frames) return { ...reached, readings };
      scene.step();
    }
  } catch (error) {
    return { ...reached, reason: error instanceof HawserError ? error.message : `A fault in Hawser: ${error}` };
  }
}

function including([column, , min, max]: Reading, value: number | null): Reading {
  if (value === null) return [column, null, min, max];
  return [column, value, Math.min(min ?? value, value), Math.max(max ?? value, value)];
}
