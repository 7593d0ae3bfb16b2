import { compose, quaternion } from '../../math/so3.ts';
import { vector } from '../../math/vector.ts';
import { invalid } from '../errors.ts';
import type { Anchor, Body } from '../handles.ts';
import type { Ref } from '../registry.ts';
import type { BuiltBody } from '../specs/body.ts';
import { type Quat, toQuat, toVec3, VECTOR, type Vec3, type Vec3Like } from '../values.ts';
import { AnchorHandle } from './anchor.ts';
import { Between, memberOf } from './between.ts';

const CARRY = 'it can only be read, so hold the body with a pin or a clamp, and call its moveTo';
const PUSH = 'it can only be read, so push the body with addLoad, and remove that load a step later';

const turned = quaternion();

export class BodyHandle implements Body {
  readonly kind = 'body';
  readonly name: string;
  readonly #ref: Ref;

  constructor(ref: Ref) {
    this.name = ref.item.name;
    this.#ref = ref;
  }

  get position(): Vec3 {
    return this.poseAt(1).position;
  }

  set position(value: Vec3) {
    throw invalid(this.name, 'position', value, CARRY);
  }

  get rotation(): Quat {
    return this.poseAt(1).rotation;
  }

  set rotation(value: Quat) {
    throw invalid(this.name, 'rotation', value, CARRY);
  }

  get velocity(): Vec3 {
    return toVec3(memberOf(this.#ref).model.velocity);
  }

  set velocity(value: Vec3) {
    throw invalid(this.name, 'velocity', value, PUSH);
  }

  get angularVelocity(): Vec3 {
    return toVec3(memberOf(this.#ref).model.velocity.subarray(3));
  }

  set angularVelocity(value: Vec3) {
    throw invalid(this.name, 'angularVelocity', value, PUSH);
  }

  get asleep(): boolean {
    return memberOf(this.#ref).asleep;
  }

  at(localPoint: Vec3Like): Anchor {
    if (!VECTOR.accepts(localPoint)) throw invalid(this.name, 'localPoint', localPoint, `use ${VECTOR.expected}`);
    const local = VECTOR.store(vector(), localPoint);
    const { s, arm } = this.#built.locate(local);
    return new AnchorHandle(this, `[${local.join(', ')}]`, s, arm);
  }

  poseAt(blend: number): { position: Vec3; rotation: Quat } {
    const between = new Between(this.#ref, blend);
    const middle = memberOf(this.#ref).strand.length / 2;
    return {
      position: toVec3(between.position(middle)),
      rotation: toQuat(compose(turned, between.frame(middle), this.#built.toBodyFrame)),
    };
  }

  get #built(): BuiltBody {
    return this.#ref.item.body as BuiltBody;
  }
}
