import { type Matrix3, matrix3 } from '../math/matrix3.ts';
import { type Vector, vector } from '../math/vector.ts';
import { AncfGeometry } from './ancf/geometry.ts';
import { AXIS_Y, AXIS_Z, blend, ELEMENT_SIZE, NODE_SIZE, POSITION, STRIDE, shapeFunctions } from './ancf/shape.ts';
import type { MaterialPoint } from './material-point.ts';
import type { BeamModel } from './model.ts';

/** F = [x′, Y, Z] of a section that deforms, with F′ and F″. Its point (y, z) lies at x + y Y + z Z. */
export class AxesAlong {
  readonly axes: Matrix3 = matrix3();
  readonly slope: Matrix3 = matrix3();
  readonly curvature: Matrix3 = matrix3();
}

/** δF and δF′ by one unknown. */
export class AxesChange {
  readonly axes: Matrix3 = matrix3();
  readonly slope: Matrix3 = matrix3();
}

/**
 * The surface of a model whose sections deform, for contact to act on. F takes the place of a rigid section's frame.
 * It and the centreline are linear in the unknowns. Both methods read only `element` and `xi`, which may lie a little
 * outside 0 to 1.
 */
export interface Skin {
  axesAlong(out: AxesAlong, point: MaterialPoint): void;
  /** Fills one for each of the element's unknowns. */
  differentiateAxes(out: readonly AxesChange[], point: MaterialPoint): void;
}

/** The shape functions, and their first and second derivatives. */
const weights = [vector(), vector(), vector()];
const column = vector();

function writeColumn(out: Matrix3, index: number, v: Vector): void {
  out[index] = v[0];
  out[index + 3] = v[1];
  out[index + 6] = v[2];
}

/** The centreline is quadratic, so the first column of F″ stays zero. */
class AncfSkin implements Skin {
  private readonly model: AncfGeometry;

  constructor(model: AncfGeometry) {
    this.model = model;
  }

  axesAlong({ axes, slope, curvature }: AxesAlong, point: MaterialPoint): void {
    const { coordinates } = this.model;
    const at = STRIDE * point.element;
    this.weigh(point);
    writeColumn(axes, 0, blend(column, weights[1], coordinates, at + POSITION));
    writeColumn(slope, 0, blend(column, weights[2], coordinates, at + POSITION));
    for (let order = 0; order < 3; order++) {
      const out = order === 0 ? axes : order === 1 ? slope : curvature;
      writeColumn(out, 1, blend(column, weights[order], coordinates, at + AXIS_Y));
      writeColumn(out, 2, blend(column, weights[order], coordinates, at + AXIS_Z));
    }
  }

  differentiateAxes(out: readonly AxesChange[], point: MaterialPoint): void {
    this.weigh(point);
    for (let unknown = 0; unknown < ELEMENT_SIZE; unknown++) {
      // An unknown moves one entry: its own component, in the column of its own vector.
      const node = Math.floor(unknown / NODE_SIZE);
      const index = Math.floor((unknown % NODE_SIZE) / 3);
      const entry = 3 * (unknown % 3) + index;
      const order = index === 0 ? 1 : 0;
      out[unknown].axes.fill(0)[entry] = weights[order][node];
      out[unknown].slope.fill(0)[entry] = weights[order + 1][node];
    }
  }

  private weigh({ element, xi }: MaterialPoint): void {
    const { knots } = this.model.spec;
    const length = knots[element + 1] - knots[element];
    shapeFunctions(weights[0], xi, 0, length);
    shapeFunctions(weights[1], xi, 1, length);
    shapeFunctions(weights[2], xi, 2, length);
  }
}

/** Null for a model whose sections are rigid. */
export function skinOf(model: BeamModel): Skin | null {
  return model instanceof AncfGeometry ? new AncfSkin(model) : null;
}
