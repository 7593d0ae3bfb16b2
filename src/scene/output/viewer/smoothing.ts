/** Stations about a thickness apart would give a tight knot corners, so the viewer draws more between them. */
import { angleBetween, quaternion, rotate, slerp } from '../../../../math/so3.ts';
import { norm, subtract, vector } from '../../../../math/vector.ts';
import { POSE, STRETCH } from '../../../view/triangles.ts';

/** The turn from one drawn station to the next that still looks round, in radians. */
const SMOOTH_TURN = 0.15;
const MAX_PARTS = 4;

const X = vector(1, 0, 0);
const [from, to, chord, tangentFrom, tangentTo] = Array.from({ length: 5 }, () => vector());
const [turnFrom, turnTo, turn] = Array.from({ length: 3 }, () => quaternion());

/** Into how many parts to divide each span of a beam that takes these poses. */
export function partsFor(frames: Iterable<Float32Array>): number {
  let sharpest = 0;
  for (const poses of frames) {
    for (let at = POSE; at < poses.length; at += POSE) {
      readSpan(poses, at - POSE);
      sharpest = Math.max(sharpest, angleBetween(turnFrom, turnTo));
    }
  }
  return Math.min(Math.ceil(sharpest / SMOOTH_TURN), MAX_PARTS) || 1;
}

/** Fills each span with an arc that turns as its two sections do. Their shear, which both share, bends nothing. */
export function subdivide(out: Float32Array, poses: Float32Array, parts: number): Float32Array {
  if (parts === 1) return poses;
  for (let at = 0; at + POSE < poses.length; at += POSE) {
    readSpan(poses, at);
    const length = norm(subtract(chord, to, from));
    rotate(tangentFrom, turnFrom, X);
    rotate(tangentTo, turnTo, X);
    for (let part = 0; part <= parts; part++) {
      const [u, place] = [part / parts, parts * at + POSE * part];
      const bulge = (length * u * (1 - u)) / 2;
      for (let k = 0; k < 3; k++) out[place + k] = from[k] + u * chord[k] + bulge * (tangentFrom[k] - tangentTo[k]);
      out.set(slerp(turn, turnFrom, turnTo, u), place + 3);
    }
  }
  return out;
}

/** The stretches at the stations that `subdivide` gives. */
export function spread(out: Float32Array, stretches: Float32Array, parts: number): Float32Array {
  for (let at = 0; at < out.length; at++) {
    const station = Math.floor(at / STRETCH) / parts;
    const [before, after] = [Math.floor(station), Math.ceil(station)].map(
      (i) => stretches[STRETCH * i + (at % STRETCH)],
    );
    out[at] = before + (station % 1) * (after - before);
  }
  return out;
}

/** The value at a station that need not be whole. */
export function valueAt(values: Float32Array, station: number): number {
  const before = Math.floor(station);
  return values[before] + (station - before) * (values[Math.ceil(station)] - values[before]);
}

function readSpan(poses: Float32Array, at: number): void {
  for (let k = 0; k < 3; k++) [from[k], to[k]] = [poses[at + k], poses[at + POSE + k]];
  for (let k = 0; k < 4; k++) [turnFrom[k], turnTo[k]] = [poses[at + 3 + k], poses[at + POSE + 3 + k]];
}
