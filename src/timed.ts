import { slerp } from '../math/so3.ts';
import { invalid } from './errors.ts';
import { type Quantity, ROTATION } from './values.ts';

/**
 * A constant, a function of time, or keyframes in rising time. Keyframes are interpolated (rotations
 * along the shortest arc) and hold their values beyond the ends. A function may be called at any time
 * within a step, more than once and out of order, and must not change the world.
 */
export type Timed<T> = T | ((time: number) => T) | readonly { readonly time: number; readonly value: T }[];

/** A `Timed` vector or unit quaternion, as the engine reads it. */
export interface Signal {
  readonly constant: boolean;
  at(out: Float64Array, time: number): void;
}

interface Keyframe {
  readonly time: number;
  readonly value: Float64Array;
}

/** A `Timed` that has passed its schema. What a function returns is known only once it is called. */
export type ParsedTimed = Float64Array | ((time: number) => unknown) | Keyframe[];

export function constantSignal(value: ArrayLike<number>): Signal {
  const held = Float64Array.from(value);
  return { constant: true, at: (out) => out.set(held) };
}

/** `object` and `field` name the signal in errors. */
export function toSignal(timed: ParsedTimed, quantity: Quantity, object: string, field: string): Signal {
  if (timed instanceof Float64Array) return constantSignal(timed);
  if (typeof timed === 'function') {
    return {
      constant: false,
      at(out, time) {
        const value = timed(time);
        if (!quantity.accepts(value))
          throw invalid(object, `${field} at time ${time}`, value, `return ${quantity.expected}`);
        quantity.store(out, value);
      },
    };
  }

  const early = timed.findIndex(({ time }, i) => i > 0 && time <= timed[i - 1].time);
  if (early > 0) {
    const remedy = `list keyframes in rising time, so use a time after ${timed[early - 1].time}`;
    throw invalid(object, `${field}[${early}].time`, timed[early].time, remedy);
  }
  return keyframeSignal(timed, quantity === ROTATION ? slerp : lerp);
}

type Blend = (out: Float64Array, from: Float64Array, to: Float64Array, fraction: number) => unknown;

function keyframeSignal(keyframes: readonly Keyframe[], blend: Blend): Signal {
  return {
    constant: false,
    at(out, time) {
      let low = 0;
      let high = keyframes.length - 1;
      while (high - low > 1) {
        const middle = (low + high) >> 1;
        if (keyframes[middle].time <= time) low = middle;
        else high = middle;
      }
      const from = keyframes[low];
      const to = keyframes[high];
      if (time <= from.time) out.set(from.value);
      else if (time >= to.time) out.set(to.value);
      else blend(out, from.value, to.value, (time - from.time) / (to.time - from.time));
    },
  };
}

function lerp(out: Float64Array, from: Float64Array, to: Float64Array, fraction: number): void {
  for (let i = 0; i < from.length; i++) out[i] = from[i] + fraction * (to[i] - from[i]);
}
