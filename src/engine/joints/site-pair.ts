import { MAX_ELEMENT_SIZE } from '../../../beams/material-point.ts';
import type { Assembly } from '../../../beams/model.ts';
import { compose, type Quaternion, quaternion } from '../../../math/so3.ts';
import { add, addScaled, cross, dot, read, scale, subtract, type Vector, vector, write } from '../../../math/vector.ts';
import type { SectionPoint } from '../attachments/section-point.ts';

/** Room for [unknowns][3] rows over two elements. */
export const pairRows = (): Float64Array => new Float64Array(6 * MAX_ELEMENT_SIZE);

const left = pairRows();
const right = pairRows();
const column = vector();
const forceOnB = vector();
const momentOnB = vector();

/**
 * A point a, and the point b or the ground that holds it. Rows are [unknowns][3], over a's element and then b's.
 * The two elements may share nodes.
 */
export class SitePair {
  readonly a: SectionPoint;
  readonly b: SectionPoint | null;
  /** Whether b holds a wherever that is, as a rail does, and so bears the moment of the force about its own point. */
  slides: boolean;
  /** The length of the rows. */
  readonly size: number;
  /** Where a belongs, from b or from the origin. */
  readonly offset: Vector = vector();
  /** From b's section, or the world, to the axes in which it holds a. */
  readonly mount: Quaternion = quaternion();

  /** As of the last update: those axes, a's way from where it belongs, and how a moves and turns against b. */
  readonly axes: Quaternion = quaternion();
  readonly separation: Vector = vector();
  readonly translation: Float64Array;
  readonly rotation: Float64Array;

  /** Where b's rows start. */
  private readonly split: number;
  private readonly blocks: Int32Array;

  constructor(a: SectionPoint, b: SectionPoint | null, slides: boolean) {
    this.a = a;
    this.b = b;
    this.slides = slides;
    this.split = 3 * a.model.elementSize;
    this.size = this.split + 3 * (b?.model.elementSize ?? 0);
    this.translation = new Float64Array(this.size);
    this.rotation = new Float64Array(this.size);
    this.blocks = new Int32Array(blockCount(a) + (b ? blockCount(b) : 0));
  }

  update(): void {
    const { a, b, axes, separation, translation, rotation, split, size } = this;
    a.update();
    subtract(separation, a.position, this.offset);
    for (let i = 0; i < split; i++) {
      translation[i] = a.jacobian.translation[i];
      rotation[i] = a.jacobian.rotation[i];
    }
    axes.set(this.mount);
    if (!b) return;
    b.update();
    b.model.frame(axes, b);
    compose(axes, axes, this.mount);
    subtract(separation, separation, b.position);
    for (let i = split; i < size; i++) {
      translation[i] = -b.jacobian.translation[i - split];
      rotation[i] = -b.jacobian.rotation[i - split];
    }
    if (!this.slides) return;
    for (let i = split; i < size; i += 3) {
      cross(column, read(column, rotation, i), separation);
      for (let k = 0; k < 3; k++) translation[i + k] += column[k];
    }
  }

  /** out = rows · correction */
  change(out: Vector, rows: Float64Array, correction: Float64Array): Vector {
    const { a, b } = this;
    a.apply(out, rows, correction, a.model.offset);
    return b ? add(out, out, b.apply(column, this.rowsOfB(rows), correction, b.model.offset)) : out;
  }

  /** out = rows · velocity */
  rate(out: Vector, rows: Float64Array): Vector {
    const { a, b } = this;
    a.apply(out, rows, a.model.velocity, 0);
    return b ? add(out, out, b.apply(column, this.rowsOfB(rows), b.model.velocity, 0)) : out;
  }

  /** Adds to the residual a wrench on a, and its reaction on b. */
  addWrench(assembly: Assembly, force: Vector, moment: Vector): void {
    this.a.addWrench(assembly, force, moment);
    if (!this.b) return;
    this.react(forceOnB, momentOnB, force, moment);
    this.b.addWrench(assembly, forceOnB, momentOnB);
  }

  /** Writes the wrench on b that balances one on a. */
  react(outForce: Vector, outMoment: Vector, force: Vector, moment: Vector): void {
    scale(outForce, force, -1);
    scale(outMoment, moment, -1);
    if (this.slides) add(outMoment, outMoment, cross(column, this.separation, outForce));
  }

  /** Adds the stiffness of a wrench that holds a. Its moment turns with the mean of both sides, and a rail's force with b. */
  addWrenchStiffness(assembly: Assembly, force: Vector, moment: Vector): void {
    const { a, b, translation, rotation, split, size } = this;
    a.addWrenchStiffness(assembly, force, moment);
    if (!b || assembly.convex) return;
    this.react(forceOnB, momentOnB, force, moment);
    b.addWrenchStiffness(assembly, forceOnB, momentOnB);
    if (dot(moment, moment) > 0) {
      for (let i = 0; i < size; i += 3) {
        write(right, i, scale(column, cross(column, moment, read(column, rotation, i)), i < split ? 0.5 : -0.5));
      }
      this.addUnsymmetric(assembly, rotation, right);
    }
    if (!this.slides) return;
    // With Θ for b's turn and T for the relative translation, this is Tᵀ (f × Θ) + Θᵀ (δd × f), where δd = T + Θ × d.
    for (let i = 0; i < size; i++) left[i] = i < split ? 0 : -rotation[i];
    for (let i = 0; i < size; i += 3) write(right, i, cross(column, force, read(column, left, i)));
    this.addUnsymmetric(assembly, translation, right);
    for (let i = 0; i < size; i += 3) {
      cross(column, read(column, left, i), this.separation);
      write(right, i, cross(column, addScaled(column, column, read(forceOnB, translation, i), 1), force));
    }
    this.addUnsymmetric(assembly, left, right);
  }

  /** tangent += leftᵀ right */
  addProduct({ tangent }: Assembly, left: Float64Array, right: Float64Array): void {
    const { a, b, blocks } = this;
    const count = blockCount(a);
    for (let i = 0; i < blocks.length; i++)
      blocks[i] = b && i >= count ? b.firstBlock() + i - count : a.firstBlock() + i;
    tangent.addProduct(blocks, blocks.length, left, right, 3);
  }

  /** The same for a product of which a symmetric tangent takes the symmetric part. It spoils `right`. */
  private addUnsymmetric(assembly: Assembly, left: Float64Array, right: Float64Array): void {
    if (assembly.tangent.symmetric) {
      for (let i = 0; i < this.size; i++) right[i] /= 2;
      this.addProduct(assembly, right, left);
    }
    this.addProduct(assembly, left, right);
  }

  private rowsOfB(rows: Float64Array): Float64Array {
    for (let i = this.split; i < this.size; i++) left[i - this.split] = rows[i];
    return left;
  }
}

function blockCount({ model }: SectionPoint): number {
  return model.elementSize / model.nodeSize;
}
