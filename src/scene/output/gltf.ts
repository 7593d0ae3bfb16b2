/** An animation for Blender and other 3D tools. Each beam is a skinned mesh with a bone at each station. */
import { quaternion, smallestRotation } from '../../../math/so3.ts';
import { vector } from '../../../math/vector.ts';
import { type Ball, POSE } from '../../view/index.ts';
import { rigOf } from './gltf/bones.ts';
import { add, Glb, type Node } from './gltf/glb.ts';
import { addBeam, addMesh } from './gltf/meshes.ts';
import { addMotion, addPresence, bonesOf, posesOf, stretchesOf, type Take, takesOf, timesOf } from './gltf/motion.ts';
import type { Recorder, Subject } from './recorder.ts';
import type { Sink } from './sink.ts';
import { coloursOf, enclose, isIn, sizeOf, surfaceOf, widen } from './tape/actor.ts';
import { Reel, spaced, type TapeKind } from './tape/reel.ts';
import { Tape, type TapeState } from './tape/tape.ts';

export const GLTF_FILE = 'scene.glb';

const VERSION = 1;
const KIND: TapeKind = { name: 'gltf', withForces: false, maxFrames: 10_000, maxBytes: 100e6 };
const MAX_BONES = 4096;

export function gltf(subject: Subject, sink: Sink, saved?: TapeState): Recorder<TapeState> {
  const tape = new Tape(KIND, subject.world, sink, saved);
  return {
    record: () => tape.record(),
    save: () => tape.save(),
    publish() {
      const document = documentOf(new Reel(KIND, sink));
      sink.replace(GLTF_FILE, document.chunks(subject.title || 'Hawser', { version: VERSION }));
    },
  };
}

function documentOf(reel: Reel): Glb {
  const glb = new Glb();
  const times = timesOf(reel);
  const stage = stageOf(reel);
  const colours = coloursOf(reel.actors);
  const children: number[] = [];
  // Up is y in glTF, whatever it is in the world.
  const rotation = [...smallestRotation(quaternion(), vector(...reel.setting.up), vector(0, 1, 0))];
  const origin = add(glb.nodes, { name: 'origin', translation: reel.setting.origin, children });
  glb.roots.push(add(glb.nodes, { name: 'world', rotation, children: [origin] }));

  for (const [index, take] of takesOf(reel).entries()) {
    if (take.shots.length === 0) continue;
    const node = addActor(glb, reel, take, { times, stage, colour: colours[index] });
    addPresence(glb, take, times, node);
    children.push(node);
  }
  return glb;
}

function addActor(
  glb: Glb,
  reel: Reel,
  take: Take,
  look: { times: Float32Array; stage: Ball; colour: string },
): number {
  const { actor } = take;
  const { name } = actor;
  const { times, stage, colour } = look;
  const { each, width } = rigOf(actor);
  const stations = spaced(actor.stations, Math.ceil(actor.stations / (MAX_BONES / each - 1)));
  const first = bonesOf(reel, take, 0, stations);
  const poses = posesOf(reel, take, 0, stations);
  const moves = !actor.fixed && take.shots.length > 1;
  const placed = (i: number): Partial<Node> => ({
    translation: [...first.subarray(width * i, width * i + 3)],
    rotation: [...first.subarray(width * i + 3, width * i + POSE)],
    ...(width > POSE && { scale: [...first.subarray(width * i + POSE, width * (i + 1))] }),
  });

  if (actor.kind !== 'beam') {
    const mesh = addMesh(glb, actor, colour, surfaceOf(actor, poses, stage));
    const node = add(glb.nodes, { name, mesh, ...placed(0) });
    if (moves) addMotion(glb, reel, take, times, stations, [node]);
    return node;
  }
  if (!moves) {
    const stretches = stretchesOf(reel, take, 0, stations);
    return add(glb.nodes, { name, ...addBeam(glb, actor, colour, poses, { stretches }) });
  }

  // A bare number after the name would clash with the names that readers give to objects of the same name.
  const bones = Array.from({ length: each * stations.length }, (_, i) =>
    add(glb.nodes, { name: `${name} bone ${i}`, ...placed(i) }),
  );
  addMotion(glb, reel, take, times, stations, bones);
  // A skinned mesh is placed by its bones alone, so it stands outside the world's node.
  glb.roots.push(add(glb.nodes, { name, ...addBeam(glb, actor, colour, poses, { joints: bones, bound: first }) }));
  return add(glb.nodes, { name: `${name} bones`, children: bones });
}

/** What planes must lie under. */
function stageOf(reel: Reel): Ball {
  const box: number[] = [];
  const hasPlane = reel.actors.some((actor) => actor.kind === 'obstacle' && actor.shape.type === 'plane');
  for (const shot of hasPlane ? reel.shots : []) {
    const values = reel.read(shot);
    let at = 0;
    for (const actor of reel.actors.filter((each) => isIn(each, shot.frame))) {
      enclose(box, values.subarray(at, at + POSE * actor.stations));
      at += sizeOf(actor, false);
    }
  }
  return widen(reel.setting.stage, box);
}
