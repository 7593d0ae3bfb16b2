import { MaterialPoint } from '../../beams/material-point.ts';
import type { BeamModel } from '../../beams/model.ts';
import { type Quaternion, quaternion, slerp } from '../../math/so3.ts';
import { addScaled, copy, subtract, type Vector, vector } from '../../math/vector.ts';
import { place } from '../engine/attachments/anchor-point.ts';
import type { Member } from '../engine/member.ts';
import { invalid } from '../errors.ts';
import type { Ref } from '../registry.ts';

const point = new MaterialPoint();
const position = vector();
const frame = quaternion();
const earlierFrame = quaternion();

export function memberOf(ref: Ref): Member {
  return ref.item.part as Member;
}

export function requireBlend(blend: number, object: string): void {
  if (!(typeof blend === 'number' && blend >= 0 && blend <= 1))
    throw invalid(object, 'blend', blend, 'use a number from 0 to 1, such as advance returns');
}

/** The model as it was before the last step of `advance`, if there is one and the blend calls for it. */
export function earlierModel(ref: Ref, blend: number): BeamModel | null {
  const { before } = ref.item;
  return blend < 1 && before?.until === ref.registry.scene.simulation.time ? before.model : null;
}

/** The pose of a beam or a body, a share of the way through the last step of `advance`. Its results last until the next. */
export class Between {
  private readonly now: BeamModel;
  private readonly before: BeamModel | null;
  private readonly blend: number;

  constructor(ref: Ref, blend = 1) {
    requireBlend(blend, ref.item.name);
    this.now = memberOf(ref).model;
    this.before = earlierModel(ref, blend);
    this.blend = blend;
  }

  position(s: number): Vector {
    const { now, before, blend } = this;
    now.locate(place(point, now, s));
    if (!before) return point.position;
    copy(position, point.position);
    before.locate(point);
    return addScaled(position, point.position, subtract(position, position, point.position), blend);
  }

  frame(s: number): Quaternion {
    const { now, before, blend } = this;
    now.frame(frame, place(point, now, s));
    if (!before) return frame;
    before.frame(earlierFrame, point);
    return slerp(earlierFrame, earlierFrame, frame, blend);
  }
}
