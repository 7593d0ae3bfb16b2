import { matrix3, setSkew } from '../../math/matrix3.ts';
import { compose, conjugate, quaternion, readQuaternion } from '../../math/so3.ts';
import type { Alignments } from '../fold-barrier.ts';
import { END_TURN, START_TURN } from './helicoid.ts';

const ELEMENT_SIZE = 12;

const turn = quaternion();
const frame = quaternion();
const mixed = matrix3();

/** cos(θ / 2), for the turn θ from an element's first frame to its last. At a whole turn no screw joins the two. */
export class FrameAlignment implements Alignments {
  readonly count = 1;
  /** A turn of 4 rad. */
  readonly onset = Math.cos(4 / 2);
  private readonly frames: Float64Array;

  constructor(frames: Float64Array) {
    this.frames = frames;
  }

  measure(out: Float64Array, element: number): void {
    const { frames } = this;
    let sum = 0;
    for (let at = 4 * element; at < 4 * element + 4; at++) sum += frames[at] * frames[at + 4];
    out[0] = sum;
  }

  /** With the turn's quaternion (v, w), turning the ends by a and b adds v · (a − b) / 2 + v · (a × b) / 4 − w |a − b|² / 8. */
  differentiate(gradient: Float64Array, matrix: Float64Array, element: number, _which: number, weight: number): void {
    conjugate(frame, readQuaternion(frame, this.frames, 4 * element));
    compose(turn, readQuaternion(turn, this.frames, 4 * element + 4), frame);
    const spring = (weight * turn[3]) / 4;
    setSkew(mixed, spring, turn, weight / 4);
    for (let i = 0; i < 3; i++) {
      gradient[START_TURN + i] = turn[i] / 2;
      gradient[END_TURN + i] = -turn[i] / 2;
      matrix[(START_TURN + i) * (ELEMENT_SIZE + 1)] -= spring;
      matrix[(END_TURN + i) * (ELEMENT_SIZE + 1)] -= spring;
      for (let j = 0; j < 3; j++) matrix[(END_TURN + i) * ELEMENT_SIZE + START_TURN + j] += mixed[3 * i + j];
    }
  }
}
