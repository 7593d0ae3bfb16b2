import { roll } from '../../beams/hermite/frames.ts';
import { MaterialPoint, PointJacobian, SectionAxes } from '../../beams/material-point.ts';
import type { BeamModel } from '../../beams/model.ts';
import { rotate } from '../../math/so3.ts';
import { addScaled, scale, vector } from '../../math/vector.ts';
import { place } from '../engine/attachments/anchor-point.ts';
import { invalid, overLimit } from '../errors.ts';
import type { Anchor, Beam, SectionForces } from '../handles.ts';
import type { Ref } from '../registry.ts';
import { type Quat, toQuat, toVec3, type Vec3 } from '../values.ts';
import { AnchorHandle } from './anchor.ts';
import { Between, memberOf } from './between.ts';

/** How far outside the beam, as a share of its length, s is put down to round-off, even in single precision. */
const ROUND_OFF = 1e-6;
const MAX_SAMPLES = 10_000_000;

const point = new MaterialPoint();
const jacobian = new PointJacobian();
const axes = new SectionAxes();
const reading = new Float64Array(6);

export class BeamHandle implements Beam {
  readonly kind = 'beam';
  readonly name: string;
  readonly length: number;
  readonly #ref: Ref;
  readonly #cut: (beam: Beam, s: number) => [Beam, Beam];
  readonly #start: Anchor;
  readonly #end: Anchor;

  constructor(ref: Ref, cut: (beam: Beam, s: number) => [Beam, Beam]) {
    this.#ref = ref;
    this.#cut = cut;
    this.name = ref.item.name;
    this.length = memberOf(ref).strand.length;
    this.#start = this.at(0);
    this.#end = this.at(this.length);
  }

  get #model(): BeamModel {
    return memberOf(this.#ref).model;
  }

  get asleep(): boolean {
    return memberOf(this.#ref).asleep;
  }

  get start(): Anchor {
    return this.#start;
  }

  get end(): Anchor {
    return this.#end;
  }

  at(s: number): Anchor {
    const within = this.#within(s);
    return new AnchorHandle(this, `s = ${within}`, within, null);
  }

  cut(s: number): [Beam, Beam] {
    const within = this.#within(s);
    if (Math.min(within, this.length - within) <= ROUND_OFF * this.length)
      throw invalid(this.name, 's', s, `a cut must leave two pieces, so use a number between 0 and ${this.length}`);
    return this.#cut(this, within);
  }

  positionAt(s: number, blend?: number): Vec3 {
    return toVec3(new Between(this.#ref, blend).position(this.#within(s)));
  }

  velocityAt(s: number): Vec3 {
    const model = this.#model;
    model.differentiate(jacobian, this.#locate(s));
    const first = model.firstUnknown(point.element);
    const velocity: Vec3 = [0, 0, 0];
    for (let i = 0; i < model.elementSize; i++) {
      for (let axis = 0; axis < 3; axis++)
        velocity[axis] += jacobian.translation[3 * i + axis] * model.velocity[first + i];
    }
    return velocity;
  }

  rotationAt(s: number, blend?: number): Quat {
    return toQuat(
      roll(reading, new Between(this.#ref, blend).frame(this.#within(s)), -this.#model.spec.principalAngle),
    );
  }

  sectionAxesAt(s: number): { y: Vec3; z: Vec3 } {
    const model = this.#model;
    const at = this.#locate(s);
    if (model.axesAlong) model.axesAlong(axes, at);
    else {
      model.frame(reading, at);
      rotate(axes.y, reading, vector(0, 1, 0));
      rotate(axes.z, reading, vector(0, 0, 1));
    }
    const [cos, sin] = [Math.cos(model.spec.principalAngle), Math.sin(model.spec.principalAngle)];
    const along = (y: number, z: number): Vec3 => toVec3(addScaled(reading, scale(reading, axes.y, y), axes.z, z));
    return { y: along(cos, -sin), z: along(sin, cos) };
  }

  forcesAt(s: number): SectionForces {
    this.#model.sectionForces(reading, this.#locate(s));
    const [axial, shearY, shearZ, torsion, bendingY, bendingZ] = reading;
    const { principalAngle } = this.#model.spec;
    const [cos, sin] = [Math.cos(principalAngle), Math.sin(principalAngle)];
    const inGivenAxes = (y: number, z: number): [number, number] => [cos * y - sin * z, sin * y + cos * z];
    return { axial, shear: inGivenAxes(shearY, shearZ), torsion, bending: inGivenAxes(bendingY, bendingZ) };
  }

  plasticStrainAt(s: number): number {
    const at = this.#locate(s);
    return this.#model.yielding?.plasticStrain(at) ?? 0;
  }

  sample(count: number, out?: undefined, blend?: number): Float64Array;
  sample<Out extends Float32Array | Float64Array | number[]>(count: number, out: Out, blend?: number): Out;
  sample(
    count: number,
    given?: Float32Array | Float64Array | number[],
    blend?: number,
  ): Float32Array | Float64Array | number[] {
    if (!Number.isInteger(count) || count < 2)
      throw invalid(this.name, 'count', count, 'use a whole number, 2 or more');
    if (count > MAX_SAMPLES) throw overLimit(this.name, 'count', count, `use at most ${MAX_SAMPLES}`);
    const out = given ?? new Float64Array(3 * count);
    if (!Array.isArray(out) && !(ArrayBuffer.isView(out) && out.length >= 3 * count)) {
      throw invalid(this.name, 'out', out, `use an array, or a typed array with room for ${3 * count} numbers`);
    }
    const between = new Between(this.#ref, blend);
    for (let i = 0; i < count; i++) {
      const position = between.position(this.length * (i / (count - 1)));
      for (let axis = 0; axis < 3; axis++) out[3 * i + axis] = position[axis];
    }
    return out;
  }

  #locate(s: number): MaterialPoint {
    this.#model.locate(place(point, this.#model, this.#within(s)));
    return point;
  }

  #within(s: number): number {
    if (!(typeof s === 'number' && s >= -ROUND_OFF * this.length && s <= (1 + ROUND_OFF) * this.length)) {
      throw invalid(this.name, 's', s, `use a number from 0 to the beam's length, ${this.length}`);
    }
    return Math.min(Math.max(s, 0), this.length);
  }
}
