import type { Vector } from '../../math/vector.ts';
import type { Support as EngineSupport } from '../engine/attachments/support.ts';
import type { Joint as EngineJoint } from '../engine/joints/joint.ts';
import type { Obstacle as EngineObstacle } from '../engine/obstacle.ts';
import { invalid } from '../errors.ts';
import type { Beam, Joint, Obstacle, Support } from '../handles.ts';
import type { Handle, Ref } from '../registry.ts';
import { ROTATION, toQuat, toVec3, VECTOR, type Vec3 } from '../values.ts';
import { BeamHandle } from './beam.ts';
import { BodyHandle } from './body.ts';

const DRIVE = 'it can only be read, so give addObstacle a function that returns the latest value';

const target = new Float64Array(3);
const turn = new Float64Array(4);

export function createHandle(ref: Ref, cut: (beam: Beam, s: number) => [Beam, Beam]): Handle {
  const { name, recipe } = ref.item;
  switch (recipe.kind) {
    case 'beam':
      return new BeamHandle(ref, cut);
    case 'body':
      return new BodyHandle(ref);
    case 'obstacle':
      return obstacleHandle(ref);
    case 'pin':
    case 'clamp':
      return supportHandle(ref, recipe.kind === 'pin');
    case 'joint':
      return jointHandle(ref);
    case 'mass':
      return { kind: 'mass', name };
    default:
      return { kind: 'load', name };
  }
}

function reactionOf({ force, moment }: { force: Vector; moment: Vector }): { force: Vec3; moment: Vec3 } {
  return { force: toVec3(force), moment: toVec3(moment) };
}

function obstacleHandle(ref: Ref): Obstacle {
  return {
    kind: 'obstacle',
    name: ref.item.name,
    get position() {
      return toVec3((ref.item.part as EngineObstacle).position);
    },
    set position(value) {
      throw invalid(ref.item.name, 'position', value, DRIVE);
    },
    get rotation() {
      return toQuat((ref.item.part as EngineObstacle).rotation);
    },
    set rotation(value) {
      throw invalid(ref.item.name, 'rotation', value, DRIVE);
    },
  };
}

function supportHandle(ref: Ref, isPin: boolean): Support {
  const { name } = ref.item;
  const live = (call: string): EngineSupport =>
    ref.registry.find(handle, call, 'the support').attachments[0] as EngineSupport;
  const handle: Support = {
    kind: 'support',
    name,
    moveTo(position, rotation) {
      ref.registry.requireIdle('moveTo');
      const support = live('moveTo');
      if (!VECTOR.accepts(position)) throw invalid(name, 'position', position, `use ${VECTOR.expected}`);
      if (rotation !== undefined) {
        if (isPin) throw invalid(name, 'rotation', rotation, 'a pin turns freely, so leave it out or use a clamp');
        if (!ROTATION.accepts(rotation)) throw invalid(name, 'rotation', rotation, `use ${ROTATION.expected}`);
      }
      support.moveTo(VECTOR.store(target, position), rotation && ROTATION.store(turn, rotation));
    },
    reaction: () => reactionOf(live('reaction')),
  };
  return handle;
}

function jointHandle(ref: Ref): Joint {
  const live = (call: string): EngineJoint =>
    ref.registry.find(handle, call, 'the joint').attachments[0] as EngineJoint;
  const handle: Joint = {
    kind: 'joint',
    name: ref.item.name,
    get coordinate() {
      return (ref.item.attachments[0] as EngineJoint).coordinate;
    },
    reaction: () => reactionOf(live('reaction')),
  };
  return handle;
}
