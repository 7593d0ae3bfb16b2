/** From a scene's paths to those that the API takes. */

import { addScaled, cross, dot, norm, normalize, subtract, type Vector, vector } from '../../math/vector.ts';
import { HawserError } from '../errors.ts';
import type { BeamOptions } from '../options.ts';
import { toVec3, type Vec3 } from '../values.ts';
import type { CsvPath, Leg, PathData } from './format.ts';
import { LIMITS } from './limits.ts';
import { readPoints } from './read/csv.ts';
import type { Source } from './read/source.ts';
import { textOf } from './read/text.ts';
import type { Path } from './read/tree.ts';
import type { SceneOptions } from './types.ts';

/** A line, an arc or a helix, which is followed at a constant speed as u goes from 0 to 1. */
interface Stretch {
  readonly length: number;
  at(u: number): Vector;
}

export class Paths {
  readonly #source: Source;
  readonly #readFile: SceneOptions['readFile'];
  /** Files are read while the scene loads, and never again. */
  readonly #read = new Map<CsvPath, Vec3[]>();
  #size = 0;
  #lines = 0;

  constructor(source: Source, readFile: SceneOptions['readFile']) {
    this.#source = source;
    this.#readFile = readFile;
  }

  resolve(path: PathData, field: Path): BeamOptions['path'] {
    if (Array.isArray(path)) return path;
    if (path.type === 'csv') return this.#read.get(path) ?? this.#load(path, field);

    let end = vector(...path.start);
    const stretches = (path.type === 'chain' ? path.legs : [path]).map((leg, i) => {
      const stretch = stretchOf(leg, end);
      if (!(stretch.length > 0 && stretch.length < Infinity)) {
        const remedy = leg.type === 'line' ? 'end it at another point' : 'start it off the axis, and let it turn';
        const where = path.type === 'chain' ? [...field, 'legs', i] : field;
        throw this.#source.fault(where, `it needs a finite length above 0, so ${remedy}`);
      }
      end = stretch.at(1);
      return stretch;
    });
    return follow(stretches);
  }

  #load(path: CsvPath, field: Path): Vec3[] {
    const { file, scale = 1 } = path;
    const text = textOf(this.#contentOf(file, [...field, 'file']), file);
    this.#size += text.length;
    this.#lines += text.trimEnd().split('\n', LIMITS.csvLines + 1).length;
    if (this.#size > LIMITS.size || this.#lines > LIMITS.csvLines) {
      const remedy = `use at most ${LIMITS.csvLines} lines and ${LIMITS.size / 2 ** 20} MiB of CSV in all`;
      throw this.#source.fault([...field, 'file'], remedy, 'limit-exceeded');
    }
    const scaled = readPoints(text, file, path).map(([x, y, z]): Vec3 => [scale * x, scale * y, scale * z]);
    this.#read.set(path, scaled);
    return scaled;
  }

  #contentOf(file: string, field: Path): string | Uint8Array {
    if (!this.#readFile) throw this.#source.fault(field, 'no file can be read here, so give loadScene a readFile');
    let content: unknown;
    try {
      content = this.#readFile(file);
    } catch (error) {
      const cause = (error instanceof Error ? error.message : String(error)).replace(/\.$/, '');
      throw this.#source.fault(
        field,
        `it cannot be read: ${cause}`,
        error instanceof HawserError ? error.code : undefined,
      );
    }
    if (typeof content === 'string' || content instanceof Uint8Array) return content;
    throw this.#source.fault(field, 'readFile did not give it, so have that return a string or a Uint8Array');
  }
}

function stretchOf(leg: Leg, start: Vector): Stretch {
  if (leg.type === 'line') {
    const chord = subtract(vector(), vector(...leg.to), start);
    return { length: norm(chord), at: (u) => addScaled(vector(), start, chord, u) };
  }
  const [angle, rise] = leg.type === 'arc' ? [leg.angle, 0] : [2 * Math.PI * leg.turns, leg.rise];
  const axis = normalize(vector(), vector(...leg.axis));
  const radial = subtract(vector(), start, vector(...leg.centre));
  addScaled(radial, radial, axis, -dot(radial, axis));
  const tangential = cross(vector(), axis, radial);
  return {
    length: Math.hypot(angle * norm(radial), rise),
    at(u) {
      const point = addScaled(vector(), start, radial, Math.cos(u * angle) - 1);
      addScaled(point, point, tangential, Math.sin(u * angle));
      return addScaled(point, point, axis, u * rise);
    },
  };
}

/** One after another, at one speed. */
function follow(stretches: readonly Stretch[]): (u: number) => Vec3 {
  const starts = [0];
  for (const [i, { length }] of stretches.entries()) starts.push(starts[i] + length);
  return (u) => {
    const s = u * starts[stretches.length];
    let [low, high] = [0, stretches.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= s) low = middle;
      else high = middle;
    }
    return toVec3(stretches[low].at((s - starts[low]) / stretches[low].length));
  };
}
