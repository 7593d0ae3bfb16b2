import { quat } from 'gl-matrix';
import { addOuter, type Matrix3, matrix3, transformTransposed } from '../../math/matrix3.ts';
import { ZERO } from '../../math/real.ts';
import { normalizeQuaternion, type Quaternion } from '../../math/so3.ts';
import { add, copy, cross, dot, norm, scale, type Vector, vector, write } from '../../math/vector.ts';

/** [3][3] each: the section's turn for a unit change of each component of a, and of b. */
export class Turns {
  readonly byY: Matrix3 = matrix3();
  readonly byZ: Matrix3 = matrix3();

  /** The turn for given changes of a and b. */
  apply(out: Vector, changeY: Vector, changeZ: Vector): Vector {
    return add(out, transformTransposed(out, this.byY, changeY), transformTransposed(scratch, this.byZ, changeZ));
  }
}

const scratch = vector();
const spin = vector();
const normalChange = vector();
const columns = matrix3();

/**
 * The frame (n, u, v) of a deformed section: the rotation in the polar decomposition of its axes a and b. With
 * A = |a × b| and T = u · a + v · b, it turns by δθ = (a (n · δb) − b (n · δa)) / A + n (v · δa − u · δb) / T.
 */
export class PolarFrame {
  /** As of the last `differentiate`. */
  readonly turns: Turns = new Turns();
  private readonly a = vector();
  private readonly b = vector();
  private readonly n = vector();
  private readonly u = vector();
  private readonly v = vector();
  private area = ZERO;
  private trace = ZERO;

  set(a: Vector, b: Vector): this {
    const { n, u, v } = this;
    copy(this.a, a);
    copy(this.b, b);
    this.area = norm(cross(n, a, b));
    scale(n, n, 1 / this.area);
    this.trace = norm(add(u, a, cross(u, b, n)));
    cross(v, n, scale(u, u, 1 / this.trace));
    return this;
  }

  rotation(out: Quaternion): void {
    write(columns, 0, this.n);
    write(columns, 3, this.u);
    write(columns, 6, this.v);
    quat.fromMat3(out, columns);
    normalizeQuaternion(out, out);
  }

  differentiate(): this {
    const { a, b, n, u, v, area, trace, turns } = this;
    addOuter(addOuter(turns.byY.fill(0), n, b, -1 / area), v, n, 1 / trace);
    addOuter(addOuter(turns.byZ.fill(0), n, a, 1 / area), u, n, -1 / trace);
    return this;
  }

  /** Writes the derivative of `turns` along given changes of a and b. */
  vary(out: Turns, changeY: Vector, changeZ: Vector): Turns {
    const { a, b, n, u, v, area, trace } = this;
    cross(normalChange, this.turns.apply(spin, changeY, changeZ), n);
    const swelling = (dot(n, cross(scratch, changeY, b)) + dot(n, cross(scratch, a, changeZ))) / area;
    const stretch = (dot(u, changeY) + dot(v, changeZ)) / trace;
    this.varyTilt(out.byY.fill(0), b, changeZ, swelling, -1 / area);
    this.varyTilt(out.byZ.fill(0), a, changeY, swelling, 1 / area);
    this.varyRoll(out.byY, v, stretch, 1 / trace);
    this.varyRoll(out.byZ, u, stretch, -1 / trace);
    return out;
  }

  /** Adds the change of factor · n ⊗ axis, where the factor falls by the share `swelling`. */
  private varyTilt(out: Matrix3, axis: Vector, change: Vector, swelling: number, factor: number): void {
    addOuter(out, normalChange, axis, factor);
    addOuter(out, this.n, change, factor);
    addOuter(out, this.n, axis, -swelling * factor);
  }

  /** The same for factor · unit ⊗ n. */
  private varyRoll(out: Matrix3, unit: Vector, stretch: number, factor: number): void {
    addOuter(out, cross(scratch, spin, unit), this.n, factor);
    addOuter(out, unit, normalChange, factor);
    addOuter(out, unit, this.n, -stretch * factor);
  }
}
