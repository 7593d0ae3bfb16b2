/** Reads the run out of the page. */
import { POSE, STRETCH } from '../../../view/triangles.ts';
import { READINGS, type Run } from '../report/data.ts';
import { isIn, sizeOf } from '../tape/actor.ts';
import { byId } from './dom.ts';

export type Field = 'tension' | 'pressure';
export type Range = [low: number, high: number];

/** An actor in one frame. A solid's fields are empty, and so are the stretches of all that does not deform. */
export type State = Readonly<Record<'poses' | 'stretches' | Field, Float32Array>>;

export interface Frame {
  readonly clock: number;
  readonly readings: Float64Array;
  /** By the number of each actor that is in the world. */
  readonly states: ReadonlyMap<number, State>;
  /** [contacts][CONTACT] */
  readonly contacts: Float32Array;
}

export interface Replay extends Run {
  readonly frames: Frame[];
  /** One list for each reading and each probe, with null where there is no value. */
  readonly series: (number | null)[][];
}

export const columnOf = (reading: (typeof READINGS)[number]): number => READINGS.indexOf(reading);

export function readReplay(): Replay {
  const run: Run = JSON.parse(byId('run').textContent);
  const width = READINGS.length + run.columns.length;
  const series: Replay['series'] = Array.from({ length: width }, () => []);
  for (const block of blocks('rows'))
    for (const [i, value] of new Float64Array(block).entries())
      series[i % width].push(Number.isFinite(value) ? value : null);

  const frames = blocks('shot').map((block, shot): Frame => {
    const { frame, clock } = run.shots[shot];
    const values = new Float32Array(block, 8 * width);
    const states = new Map<number, State>();
    let at = 0;
    for (const [index, actor] of run.actors.entries()) {
      if (!isIn(actor, frame)) continue;
      const own = values.subarray(at, at + sizeOf(actor, true));
      const part = (from: number, to: number): Float32Array => own.subarray(from * actor.stations, to * actor.stations);
      states.set(index, {
        poses: part(0, POSE),
        tension: part(POSE, POSE + 1),
        pressure: part(POSE + 1, POSE + 2),
        stretches: part(POSE + 2, POSE + 2 + STRETCH),
      });
      at += own.length;
    }
    return { clock, readings: new Float64Array(block, 0, width), states, contacts: values.subarray(at) };
  });
  return { ...run, frames, series };
}

/** The values of a field, and 0. */
export function rangeOf(states: Iterable<State | undefined>, field: Field): Range {
  let [low, high] = [0, 0];
  for (const state of states) {
    for (const value of state?.[field] ?? []) {
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  return [low, high];
}

function blocks(kind: string): ArrayBuffer[] {
  return [...document.querySelectorAll(`script.${kind}`)].map((block) => {
    const text = atob(block.textContent);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    return bytes.buffer;
  });
}
