import { ZERO } from '../math/real.ts';
import { slabFloats } from '../math/slab.ts';
import { type Quaternion, quaternion } from '../math/so3.ts';
import { addScaled, copy, read, set, type Vector, vector } from '../math/vector.ts';

/** The most unknowns that one element of any model has. */
export const MAX_ELEMENT_SIZE = 27;

/**
 * A cross-section of a beam and its kinematics. The caller says where it is (`element`, `xi`) and a
 * model fills in the rest. A prime is a derivative by unstretched arc length; all is in world axes.
 */
export class MaterialPoint {
  element = 0;
  /** From 0 at the element's first node to 1 at its last. */
  xi = ZERO;

  /** x, x′ and x″, filled by `BeamModel.locate`. */
  readonly position: Vector = slabFloats(3);
  readonly tangent: Vector = slabFloats(3);
  readonly curvature: Vector = slabFloats(3);

  copy(other: MaterialPoint): void {
    this.element = other.element;
    this.xi = other.xi;
    copy(this.position, other.position);
    copy(this.tangent, other.tangent);
    copy(this.curvature, other.curvature);
  }
}

/** A section's frame R and how it turns along the beam, filled by `BeamModel.frameAlong`. */
export class FrameAlong {
  readonly frame: Quaternion = quaternion();
  /** ω in world axes, with R′ = ω × R, and ω′. */
  readonly spin: Vector = vector();
  readonly spinSlope: Vector = vector();
}

/** The axes ∂x/∂y and ∂x/∂z of a deformed section, with two derivatives each, filled by `BeamModel.axesAlong`. */
export class SectionAxes {
  readonly y: Vector = vector();
  readonly z: Vector = vector();
  readonly ySlope: Vector = vector();
  readonly zSlope: Vector = vector();
  readonly yCurvature: Vector = vector();
  readonly zCurvature: Vector = vector();
}

/**
 * How a material point moves with its element's unknowns, filled by `BeamModel.differentiate` and its
 * two companions. Each array is [elementSize][3]: one world vector for each unknown.
 */
export class PointJacobian {
  /** δx */
  readonly translation: Float64Array;
  /** δθ, the turn of the section. A torsion-free model has none about the tangent. */
  readonly rotation: Float64Array;
  /** δx′ */
  readonly slope: Float64Array;
  /** (δθ)′, the derivative of `rotation` along the beam. */
  readonly rotationSlope: Float64Array;

  /** By default it serves any model. */
  constructor(elementSize = MAX_ELEMENT_SIZE) {
    this.translation = new Float64Array(3 * elementSize);
    this.rotation = new Float64Array(3 * elementSize);
    this.slope = new Float64Array(3 * elementSize);
    this.rotationSlope = new Float64Array(3 * elementSize);
  }
}

/** out = one array of a `PointJacobian` times the rates of its element's unknowns. */
export function applyJacobian(out: Vector, columns: Float64Array, rates: Float64Array): Vector {
  const column = vector();
  set(out, 0, 0, 0);
  for (let i = 0; i < rates.length; i++) addScaled(out, out, read(column, columns, 3 * i), rates[i]);
  return out;
}
