import type { Signal } from '../timed.ts';
import type { Stage } from './stage.ts';

/** Shares of a stage at which a signal is looked at. The inner ones are irrational, so that no period can hide. */
const SAMPLES = [1, Math.SQRT1_2, Math.SQRT2 - 1, Math.sqrt(5) - 2];

const sample = new Float64Array(4);

/** Whether a signal keeps to a value through a stage. */
export function staysAt(signal: Signal, value: Float64Array, { start, duration }: Stage): boolean {
  for (let i = 0; i < (signal.constant ? 1 : SAMPLES.length); i++) {
    signal.at(sample, start + SAMPLES[i] * duration);
    for (let k = 0; k < value.length; k++) if (sample[k] !== value[k]) return false;
  }
  return true;
}
