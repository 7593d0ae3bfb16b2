/** A tape lists all stations frame by frame, and glTF wants all frames station by station. */
import { POSE, STRETCH } from '../../../view/index.ts';
import { type Actor, isIn, sizeOf } from '../tape/actor.ts';
import type { Reel, Shot } from '../tape/reel.ts';
import { pairedBones, rigOf } from './bones.ts';
import type { Glb } from './glb.ts';

/** How many poses are turned round at a time. */
const POSES_A_BLOCK = 1 << 16;

/** One actor's part of a reel: its shots, which run on from the reel's shot `from`, and where it starts in each. */
export interface Take {
  readonly actor: Actor;
  readonly from: number;
  readonly shots: Shot[];
  readonly offsets: Uint32Array;
}

/** One for each actor. One that came and went between two shots has none of them. */
export function takesOf({ actors, shots }: Reel): Take[] {
  const cursors = new Uint32Array(shots.length);
  return actors.map((actor) => {
    const own = shots.filter(({ frame }) => isIn(actor, frame));
    const from = shots.indexOf(own[0]);
    const offsets = cursors.slice(from, from + own.length);
    for (let i = 0; i < own.length; i++) cursors[from + i] += sizeOf(actor, false);
    return { actor, from, shots: own, offsets };
  });
}

/** The time of each shot. Those that single precision cannot tell apart are moved apart, since keys must rise. */
export function timesOf({ shots }: Reel): Float32Array {
  const times = Float32Array.from(shots, ({ clock }) => clock);
  const bits = new Uint32Array(times.buffer);
  for (let i = 1; i < bits.length; i++) bits[i] = Math.max(bits[i], bits[i - 1] + 1);
  return times;
}

/** The poses of some stations, given in rising order, in one of a take's shots. */
export function posesOf(reel: Reel, { shots, offsets }: Take, shot: number, stations: number[]): Float32Array {
  return pick(reel, shots[shot], offsets[shot], POSE, stations);
}

/** Their stretches, if the actor deforms. */
export function stretchesOf(reel: Reel, take: Take, shot: number, stations: number[]): Float32Array | undefined {
  const { actor, shots, offsets } = take;
  return actor.deforms && pick(reel, shots[shot], offsets[shot] + POSE * actor.stations, STRETCH, stations);
}

/** The nodes that stand for them: a pose for each, or two scaled ones if the actor deforms. */
export function bonesOf(reel: Reel, take: Take, shot: number, stations: number[]): Float32Array {
  const poses = posesOf(reel, take, shot, stations);
  const stretches = stretchesOf(reel, take, shot, stations);
  return stretches ? pairedBones(poses, stretches) : poses;
}

function pick(reel: Reel, shot: Shot, offset: number, width: number, stations: number[]): Float32Array {
  const [first, last] = [stations[0], stations[stations.length - 1]];
  const all = reel.read(shot, offset + width * first, width * (last - first + 1));
  if (all.length === width * stations.length) return all;
  const picked = new Float32Array(width * stations.length);
  for (const [i, station] of stations.entries())
    picked.set(all.subarray(width * (station - first), width * (station - first + 1)), width * i);
  return picked;
}

/** Moves each node as its station moves. `times` are those of the whole reel. */
export function addMotion(
  glb: Glb,
  reel: Reel,
  take: Take,
  times: Float32Array,
  stations: number[],
  nodes: number[],
): void {
  const keys = take.shots.length;
  const input = glb.array(times.subarray(take.from, take.from + keys), 'SCALAR', { bounded: true });
  const { each, width } = rigOf(take.actor);
  const size = Math.ceil(POSES_A_BLOCK / keys);
  for (let start = 0; start < stations.length; start += size) {
    const block = stations.slice(start, start + size);
    const view = glb.defer(4 * width * keys * each * block.length, () => curvesOf(reel, take, block));
    for (const [i, node] of nodes.slice(each * start, each * (start + size)).entries()) {
      const at = width * keys * i;
      glb.animate(node, 'translation', input, glb.floats(view, at, 'VEC3', keys));
      glb.animate(node, 'rotation', input, glb.floats(view, at + 3 * keys, 'VEC4', keys));
      if (width > POSE) glb.animate(node, 'scale', input, glb.floats(view, at + POSE * keys, 'VEC3', keys));
    }
  }
}

/** Shrinks a node to nothing while its actor is not in the world: core glTF cannot hide one. */
export function addPresence(glb: Glb, { from, shots }: Take, times: Float32Array, node: number): void {
  const end = from + shots.length;
  const changes = [...new Set([0, from, end])].filter((shot) => shot < times.length);
  if (changes.length === 1) return;
  const scales = changes.flatMap((shot) => Array(3).fill(Number(from <= shot && shot < end)));
  glb.nodes[node].scale = scales.slice(0, 3);
  const when = Float32Array.from(changes, (shot) => times[shot]);
  const input = glb.array(when, 'SCALAR', { bounded: true });
  glb.animate(node, 'scale', input, glb.array(Float32Array.from(scales), 'VEC3'));
}

/** For each bone, all its positions, then all its rotations, and then any scales. */
function curvesOf(reel: Reel, take: Take, stations: number[]): Float32Array {
  const keys = take.shots.length;
  const { each, width } = rigOf(take.actor);
  const curves = new Float32Array(width * keys * each * stations.length);
  for (let key = 0; key < keys; key++) {
    const poses = bonesOf(reel, take, key, stations);
    for (let pose = 0; pose < poses.length; pose += width) {
      const [position, rotation] = [keys * pose + 3 * key, keys * (pose + 3) + 4 * key];
      // Of q and −q it takes the one nearer the last key, so that no reader turns the long way round.
      let alignment = 0;
      for (let k = 0; k < 4 && key > 0; k++) alignment += poses[pose + 3 + k] * curves[rotation - 4 + k];
      for (let k = 0; k < 3; k++) curves[position + k] = poses[pose + k];
      for (let k = 0; k < 4; k++) curves[rotation + k] = alignment < 0 ? -poses[pose + 3 + k] : poses[pose + 3 + k];
      for (let k = 0; k < width - POSE; k++) curves[position + POSE * keys + k] = poses[pose + POSE + k];
    }
  }
  return curves;
}
