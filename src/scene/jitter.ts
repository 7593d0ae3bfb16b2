/** The one random thing in a scene: a smooth wave on a path, which the scene's seed and the beam's name decide. */

import { addScaled, norm, vector } from '../../math/vector.ts';
import type { BeamOptions } from '../options.ts';
import { traceCurve } from '../path/mesh.ts';
import { toVec3, type Vec3 } from '../values.ts';

/** Half waves over the whole path. So few that any mesh follows them. */
const MODES = 4;

/** The path plus Σ aₖ sin kπu, where Σ |aₖ| = `size`. So the ends stay, and no point moves by more than that. */
export function jittered(path: BeamOptions['path'], size: number, seed: number, name: string): (u: number) => Vec3 {
  const random = generator(`${seed} ${name}`);
  const modes = Array.from({ length: MODES }, (_, i) => vector(random(), random(), random()).map((a) => a / (i + 1)));
  const gain = size / modes.reduce((sum, mode) => sum + norm(mode), 0);
  const curve = traceCurve(typeof path === 'function' ? path : path.map((point) => Float64Array.from(point)), name);
  return (u) => {
    const s = u * curve.length;
    const index = curve.indexAt(s);
    const point = curve.stations[index].arc.point(vector(), curve.parameterAt(index, s));
    for (const [i, mode] of modes.entries()) addScaled(point, point, mode, gain * Math.sin((i + 1) * Math.PI * u));
    return toVec3(point);
  };
}

/** Even between −1 and 1. Scenes depend on these very numbers, so a change needs a new version of the format. */
function generator(key: string): () => number {
  let state = 0;
  for (let i = 0; i < key.length; i++) state = scramble(state + key.charCodeAt(i));
  return () => scramble(++state) / 2 ** 31;
}

/** Each bit of the result depends on every bit given. The constants are those of MurmurHash3's last step. */
function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
