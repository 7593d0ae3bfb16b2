import { MAX_ELEMENT_SIZE, MaterialPoint, PointJacobian } from '../../../beams/material-point.ts';
import type { Assembly, BeamModel } from '../../../beams/model.ts';
import { quaternion, rotate } from '../../../math/so3.ts';
import { add, addScaled, cross, dot, dotAt, read, set, type Vector, vector, write } from '../../../math/vector.ts';
import { place } from './anchor-point.ts';
import type { Site } from './attachment.ts';

const local = new Float64Array(MAX_ELEMENT_SIZE * MAX_ELEMENT_SIZE);
const column = vector();
const swing = vector();
const aboutCentre = vector();
const frame = quaternion();

/** A point of a beam or a body at which something acts: a load, a mass, a support or a joint. */
export class SectionPoint extends MaterialPoint {
  readonly model: BeamModel;
  readonly jacobian: PointJacobian;
  /** From the centreline to the point: in the section's axes, and in the world's as of the last update. */
  arm: Vector | null = null;
  readonly lever: Vector = vector();
  private readonly blocks: Int32Array;

  constructor(model: BeamModel) {
    super();
    this.model = model;
    this.jacobian = new PointJacobian(model.elementSize);
    this.blocks = new Int32Array(model.elementSize / model.nodeSize);
  }

  static at({ member, s, arm }: Site): SectionPoint {
    const point = new this(member.model);
    place(point, member.model, s);
    point.arm = arm;
    return point;
  }

  /** Brings the position and the Jacobian up to date. */
  update(): void {
    const { model, arm, lever, jacobian } = this;
    model.locate(this);
    model.differentiate(jacobian, this);
    if (!arm) return;
    model.frame(frame, this);
    add(this.position, this.position, rotate(lever, frame, arm));
    for (let i = 0; i < 3 * model.elementSize; i += 3) {
      write(jacobian.translation, i, add(column, read(column, jacobian.translation, i), this.swingOf(i)));
    }
  }

  /** On a body: from its centre, which is the middle of its element, to the point as last updated. */
  fromCentre(out: Vector): Vector {
    return addScaled(out, this.lever, this.tangent, (this.xi - 0.5) * this.model.spec.knots[1]);
  }

  /** out = rows · unknowns, for [elementSize][3] rows and a vector in which the beam starts at `offset`. */
  apply(out: Vector, rows: Float64Array, unknowns: Float64Array, offset: number): Vector {
    const first = offset + this.model.firstUnknown(this.element);
    set(out, 0, 0, 0);
    for (let i = 0; i < this.model.elementSize; i++)
      addScaled(out, out, read(column, rows, 3 * i), unknowns[first + i]);
    return out;
  }

  /** Adds to the residual a force and a moment that act on the beam. */
  addWrench(assembly: Assembly, force: Vector, moment: Vector): void {
    const { model, jacobian } = this;
    const first = model.offset + model.firstUnknown(this.element);
    for (let i = 0; i < model.elementSize; i++) {
      assembly.residual[first + i] -=
        dotAt(force, jacobian.translation, 3 * i) + dotAt(moment, jacobian.rotation, 3 * i);
    }
  }

  /** Adds the stiffness that a constant wrench has because the point's Jacobian changes. */
  addWrenchStiffness(assembly: Assembly, force: Vector, moment: Vector): void {
    const { model } = this;
    const size = model.elementSize;
    if (assembly.convex || (model.linearCentreline && !this.arm && dot(moment, moment) === 0)) return;
    local.fill(0, 0, size * size);
    if (this.arm) this.addLeveredDerivative(force, moment);
    else model.addWrenchDerivative(local, this, force, moment);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        const lower = -local[i * size + j];
        const upper = -local[j * size + i];
        local[i * size + j] = assembly.tangent.symmetric ? (lower + upper) / 2 : lower;
        if (j < i) local[j * size + i] = upper;
      }
    }
    assembly.tangent.addDense(this.firstBlock(), this.blocks.length, local);
  }

  /** tangent += leftᵀ right, for [elementSize][3] rows. */
  addProduct(assembly: Assembly, left: Float64Array, right: Float64Array): void {
    const { blocks } = this;
    for (let i = 0; i < blocks.length; i++) blocks[i] = this.firstBlock() + i;
    assembly.tangent.addProduct(blocks, blocks.length, left, right, 3);
  }

  firstBlock(): number {
    const { model } = this;
    return model.block + model.firstUnknown(this.element) / model.nodeSize;
  }

  /** The centreline bears the moment m + r × f, in which r turns with the section. */
  private addLeveredDerivative(force: Vector, moment: Vector): void {
    const size = this.model.elementSize;
    this.model.addWrenchDerivative(local, this, force, add(aboutCentre, moment, cross(aboutCentre, this.lever, force)));
    for (let j = 0; j < size; j++) {
      cross(column, this.swingOf(3 * j), force);
      for (let i = 0; i < size; i++) local[i * size + j] += dotAt(column, this.jacobian.rotation, 3 * i);
    }
  }

  /** δθ × r, for the unknown whose rows start at `at`. */
  private swingOf(at: number): Vector {
    return cross(swing, read(swing, this.jacobian.rotation, at), this.lever);
  }
}
