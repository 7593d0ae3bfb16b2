import type { MaterialPoint } from '../../beams/material-point.ts';
import { AxesAlong, type Skin } from '../../beams/skin.ts';
import { type Matrix3, matrix3, transform, transformTransposed } from '../../math/matrix3.ts';
import { type Vector, vector } from '../../math/vector.ts';

const local = vector();

/** One section of a beam that deforms, as a map between its own axes and the world's. */
export class DeformedSection extends AxesAlong {
  /** F⁻ᵀ, which carries normals as F carries lines. */
  readonly dual: Matrix3 = matrix3();

  place(skin: Skin, at: MaterialPoint): this {
    const { axes, dual } = this;
    skin.axesAlong(this, at);
    for (let i = 0; i < 3; i++) {
      const below = 3 * ((i + 1) % 3);
      const above = 3 * ((i + 2) % 3);
      for (let j = 0; j < 3; j++) {
        const right = (j + 1) % 3;
        const left = (j + 2) % 3;
        dual[3 * i + j] = axes[below + right] * axes[above + left] - axes[below + left] * axes[above + right];
      }
    }
    const volume = axes[0] * dual[0] + axes[1] * dual[1] + axes[2] * dual[2];
    for (let i = 0; i < 9; i++) dual[i] /= volume;
    return this;
  }

  /** out = F⁻¹ arm */
  toLocal(out: Vector, arm: Vector): Vector {
    return transformTransposed(out, this.dual, arm);
  }

  /** How an arm that is fixed in the material changes, for a given change of F. */
  carry(out: Vector, change: Matrix3, arm: Vector): Vector {
    return transform(out, change, this.toLocal(local, arm));
  }
}

/** The greater length of the two columns that belong to a section's y and z. */
export function greaterAcross(m: Matrix3): number {
  return Math.sqrt(Math.max(m[1] ** 2 + m[4] ** 2 + m[7] ** 2, m[2] ** 2 + m[5] ** 2 + m[8] ** 2));
}
