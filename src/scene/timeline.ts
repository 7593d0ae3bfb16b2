/** A scene's stages as frames, and the limits that can be checked before anything is built. */

import type { Vec3 } from '../values.ts';
import { type Changes, GROUPS, type StageData } from './format.ts';
import { LIMITS } from './limits.ts';
import type { Source } from './read/source.ts';
import type { Path } from './read/tree.ts';

const CHANGES = ['remove', 'cut', ...GROUPS, 'pairs'] as const;
const DEFAULT_STEP = 1 / 60;
/** A duration is a whole number of steps if it is this close to one, in steps. */
const ROUND_OFF = 1e-6;

export interface Stage {
  readonly data: StageData;
  readonly field: Path;
  /** Its data, if that adds, removes, cuts or pairs anything. */
  readonly changes: Changes | undefined;
  /** The frame and the time at which it starts. */
  readonly first: number;
  readonly start: number;
  readonly frames: number;
  /** The duration of each frame. */
  readonly step: number;
  /** What has acted before it, and what acts at its end. */
  readonly gravity: readonly [Vec3, Vec3];
}

export function stagesOf(source: Source, gravity: Vec3): Stage[] {
  const stages: Stage[] = [];
  for (const [i, data] of (source.data.stages ?? []).entries()) {
    const last = stages.at(-1);
    const field = ['stages', i];
    const first = last ? last.first + last.frames : 0;
    const { frames, step } = framesOf(data);
    if (first + frames > LIMITS.frames) {
      const remedy = `that makes ${first + frames} frames, so use fewer or longer steps: at most ${LIMITS.frames} in all`;
      throw source.fault([...field, data.type === 'static' ? 'steps' : 'duration'], remedy, 'limit-exceeded');
    }
    const start = last ? last.start + last.frames * last.step : 0;
    const before = last?.gravity[1] ?? [0, 0, 0];
    const after = data.gravity ?? (last ? before : gravity);
    const changes = CHANGES.some((key) => data[key]) ? data : undefined;
    stages.push({ data, field, changes, first, start, frames, step, gravity: [before, after] });
  }
  return stages;
}

/** A step that does not go into the duration is shortened until it does. */
function framesOf(data: StageData): { frames: number; step: number } {
  if (data.type === 'static') {
    const { steps = 1, duration = 1 } = data;
    return { frames: steps, step: duration / steps };
  }
  const { duration, step = DEFAULT_STEP } = data;
  const frames = Math.max(1, Math.ceil(duration / step - ROUND_OFF));
  return { frames, step: Math.abs(duration / step - frames) <= ROUND_OFF ? step : duration / frames };
}

/** Meshes that are left to their default are counted as they are made. */
export function requireLimits(source: Source): void {
  const { stages = [], probes } = source.data;
  if (probes && probes.size > LIMITS.probes)
    throw source.fault(['probes'], `use at most ${LIMITS.probes}`, 'limit-exceeded');
  if (stages.length > LIMITS.stages) throw source.fault(['stages'], `use at most ${LIMITS.stages}`, 'limit-exceeded');
  let [objects, elements] = [0, 0];
  const countObject = (field: Path): void => {
    if (++objects > LIMITS.objects)
      throw source.fault(field, `use at most ${LIMITS.objects} objects in all`, 'limit-exceeded');
  };
  const count = (changes: Changes, field: Path): void => {
    for (const i of changes.cut?.keys() ?? []) countObject([...field, 'cut', i]);
    for (const group of GROUPS) {
      for (const [name, entry] of changes[group] ?? []) {
        countObject([...field, group, name]);
        elements += entry.elements ?? 0;
        requireElements(source, elements, [...field, group, name]);
      }
    }
  };
  count(source.data, []);
  for (const [i, stage] of stages.entries()) count(stage, ['stages', i]);
}

export function requireElements(source: Source, total: number, beam: Path): void {
  if (total <= LIMITS.elements) return;
  const remedy = `that makes ${total} elements, so use fewer: at most ${LIMITS.elements} in all`;
  throw source.fault([...beam, 'elements'], remedy, 'limit-exceeded');
}
