/**
 * A bone can scale along its own axes only, and a section also shears. So a station that deforms has two bones, one
 * rolled by 45° against the other, and each vertex follows the mean of both.
 */
import { compose } from '../../../../math/so3.ts';
import { POSE, STRETCH } from '../../../view/index.ts';
import type { Actor } from '../tape/actor.ts';

/** The numbers of such a bone: its pose, and its scale along x, y and z. */
const SCALED_POSE = POSE + 3;

const DIAGONAL = Float64Array.of(Math.sin(Math.PI / 8), 0, 0, Math.cos(Math.PI / 8));

/** How many bones each station has, and how many numbers each of those. */
export function rigOf({ deforms }: Actor): { each: number; width: number } {
  return deforms ? { each: 2, width: SCALED_POSE } : { each: 1, width: POSE };
}

/** [stations][2][SCALED_POSE], from [stations][POSE] and [stations][STRETCH]. */
export function pairedBones(poses: Float32Array, stretches: Float32Array): Float32Array {
  const count = poses.length / POSE;
  const bones = new Float32Array(2 * SCALED_POSE * count);
  for (let i = 0; i < count; i++) {
    const pose = poses.subarray(POSE * i, POSE * (i + 1));
    const [y, z, shear] = stretches.subarray(STRETCH * i, STRETCH * (i + 1));
    const mean = (y + z) / 2;
    const rolled = Float64Array.from(pose.subarray(3));
    compose(rolled, rolled, DIAGONAL);
    bones.set([...pose, 1, 2 * y - mean, 2 * z - mean], 2 * SCALED_POSE * i);
    bones.set([...pose.subarray(0, 3), ...rolled, 1, mean + 2 * shear, mean - 2 * shear], SCALED_POSE * (2 * i + 1));
  }
  return bones;
}
