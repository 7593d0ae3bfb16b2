import { MaterialPoint, SectionAxes } from '../../beams/material-point.ts';
import type { BeamModel } from '../../beams/model.ts';
import { ZERO } from '../../math/real.ts';
import { normalizeQuaternion, type Quaternion, quaternion } from '../../math/so3.ts';
import { dot, normalize, type Vector, vector } from '../../math/vector.ts';
import { earlierModel, memberOf } from '../handles/between.ts';
import type { Ref } from '../registry.ts';

const earlierFrame = quaternion();
const axes = new SectionAxes();

/**
 * Reads the sections of a beam or a body between two steps. Its arithmetic is written out, since a number that crosses a
 * call that was not inlined is allocated.
 */
export class Cursor {
  /** The caller sets its `element` and `xi`. */
  readonly point: MaterialPoint = new MaterialPoint();
  readonly position: Vector = vector();
  readonly tangent: Vector = vector();
  readonly frame: Quaternion = quaternion();
  readonly stretch: Vector = vector();
  private now!: BeamModel;
  private before: BeamModel | null = null;
  private blend = ZERO;

  open(ref: Ref, blend: number): void {
    this.now = memberOf(ref).model;
    this.before = earlierModel(ref, blend);
    this.blend = blend;
  }

  /** Fills `position` and `tangent`. */
  locate(): void {
    const { point, position, tangent, before } = this;
    this.now.locate(point);
    for (let i = 0; i < 3; i++) {
      position[i] = point.position[i];
      tangent[i] = point.tangent[i];
    }
    if (!before) return;
    before.locate(point);
    for (let i = 0; i < 3; i++) {
      position[i] += (1 - this.blend) * (point.position[i] - position[i]);
      tangent[i] += (1 - this.blend) * (point.tangent[i] - tangent[i]);
    }
  }

  /** Fills `frame`, which turns steadily from one step to the next. */
  orient(): void {
    const { point, frame, before } = this;
    this.now.frame(frame, point);
    if (!before) return;
    before.frame(earlierFrame, point);
    let cosine = 0;
    for (let i = 0; i < 4; i++) cosine += earlierFrame[i] * frame[i];
    const angle = Math.acos(Math.min(Math.abs(cosine), 1));
    if (angle === 0) return;
    const ofEarlier = (cosine < 0 ? -1 : 1) * Math.sin((1 - this.blend) * angle);
    const ofNow = Math.sin(this.blend * angle);
    for (let i = 0; i < 4; i++) frame[i] = ofEarlier * earlierFrame[i] + ofNow * frame[i];
    normalizeQuaternion(frame, frame);
  }

  /** Fills `stretch`, for a model whose sections deform. */
  measureStretch(): void {
    this.stretch.fill(0);
    this.addStretch(this.now);
    if (this.before) this.addStretch(this.before);
  }

  /** Turns `frame` on to `tangent` by the least turn: q − t q i, as quaternions. */
  carry(): void {
    const q = this.frame;
    const t = normalize(this.tangent, this.tangent);
    const x = q[0];
    const y = q[1];
    const z = q[2];
    const w = q[3];
    q[0] += t[0] * x + t[1] * y + t[2] * z;
    q[1] += t[1] * x - t[0] * y - t[2] * w;
    q[2] += t[2] * x - t[0] * z + t[1] * w;
    q[3] += t[0] * w + t[1] * z - t[2] * y;
    normalizeQuaternion(q, q);
  }

  /** The square root of the axes' Gram matrix G is (G + √det G) / √(tr G + 2 √det G). */
  private addStretch(model: BeamModel): void {
    const { stretch } = this;
    model.axesAlong?.(axes, this.point);
    const yy = dot(axes.y, axes.y);
    const zz = dot(axes.z, axes.z);
    const yz = dot(axes.y, axes.z);
    const area = Math.sqrt(yy * zz - yz * yz);
    const share = model === this.before ? 1 - this.blend : this.before ? this.blend : 1;
    const factor = share / Math.sqrt(yy + zz + 2 * area);
    stretch[0] += factor * (yy + area);
    stretch[1] += factor * (zz + area);
    stretch[2] += factor * yz;
  }
}
