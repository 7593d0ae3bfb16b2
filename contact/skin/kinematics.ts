/**
 * Forces on a section that deforms. A force f at the arm F ρ does the work f · (δx + δF ρ), which strains the section
 * as well as turning it. The normal force acts on the surface, and friction halfway across the gap, so that moments
 * balance.
 */
import type { MaterialPoint, PointJacobian } from '../../beams/material-point.ts';
import { AxesChange, type Skin } from '../../beams/skin.ts';
import { transform, transformTransposed } from '../../math/matrix3.ts';
import { add, addScaled, cross, dot, dotAt, read, subtract, type Vector, vector, write } from '../../math/vector.ts';
import type { ContactPoint } from '../point.ts';
import { DeformedSection } from './section.ts';

/** A force on one side of a contact point, which turns with the contact's frame. */
interface SurfaceForce {
  readonly force: Vector;
  readonly arm: Vector;
  /** [size][3] each: the derivatives of the arm, and the turns of the frame. */
  readonly armChanges: Float64Array;
  readonly turns: Float64Array;
  /** [size] how the point slides along its beam. */
  readonly slides: Float64Array;
}

const local = vector();
const sweep = vector();
const motion = vector();
const pull = vector();
const scratch = vector();

/** How one section of a contact point deforms with its element's unknowns. */
export class SkinKinematics {
  readonly section = new DeformedSection();
  readonly changes: AxesChange[] = [];
  private count = 0;
  /** [size][3] δρ */
  private drifts = new Float64Array(0);

  measure(skin: Skin, at: MaterialPoint, elementSize: number): void {
    const { changes } = this;
    while (changes.length < elementSize) changes.push(new AxesChange());
    this.count = elementSize;
    this.section.place(skin, at);
    skin.differentiateAxes(changes, at);
  }

  /** The change of an arm that is fixed in the material, by one unknown. */
  carry(out: Vector, unknown: number, arm: Vector): Vector {
    return this.section.carry(out, this.changes[unknown].axes, arm);
  }

  /** Adds the section's share to [count][3] rows from `at` on, which have that of the centreline. */
  addRows(rows: Float64Array, at: number, point: ContactPoint, arm: Vector, lever: Vector, sign: number): void {
    const { changes, section } = this;
    section.toLocal(local, arm);
    section.toLocal(scratch, lever);
    for (let i = 0, row = at; i < this.count; i++, row += 3) {
      rows[row] += sign * dot(point.normal, transform(motion, changes[i].axes, local));
      transform(motion, changes[i].axes, scratch);
      rows[row + 1] += sign * dot(point.first, motion);
      rows[row + 2] += sign * dot(point.second, motion);
    }
  }

  /** Adds the derivative of a force's work to this side's rows of `out`, which is [size][size]. They start at `from`. */
  addDerivative(
    out: Float64Array,
    size: number,
    from: number,
    sign: number,
    { translation, slope }: PointJacobian,
    { force, arm, armChanges, turns, slides }: SurfaceForce,
  ): void {
    const { changes, section, count } = this;
    if (this.drifts.length < 3 * size) this.drifts = new Float64Array(3 * size);
    const { drifts } = this;
    transform(sweep, section.slope, section.toLocal(local, arm));
    // The point drifts through the material by whatever part of its arm's change the material does not make.
    for (let j = 0; j < size; j++) {
      addScaled(motion, read(motion, armChanges, 3 * j), sweep, -slides[j]);
      if (j >= from && j < from + count) subtract(motion, motion, transform(scratch, changes[j - from].axes, local));
      write(drifts, 3 * j, section.toLocal(motion, motion));
    }
    for (let i = 0; i < count; i++) {
      const alongBeam = dotAt(force, slope, 3 * i) + dot(force, transform(scratch, changes[i].slope, local));
      add(motion, read(motion, translation, 3 * i), transform(scratch, changes[i].axes, local));
      cross(motion, force, motion);
      transformTransposed(pull, changes[i].axes, force);
      for (let j = 0, at = (from + i) * size; j < size; j++, at++)
        out[at] += sign * (dotAt(motion, turns, 3 * j) + dotAt(pull, drifts, 3 * j) + alongBeam * slides[j]);
    }
  }
}
