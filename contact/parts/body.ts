import { MaterialPoint } from '../../beams/material-point.ts';
import type { BeamModel } from '../../beams/model.ts';
import { compose, type Quaternion } from '../../math/so3.ts';
import { copy } from '../../math/vector.ts';
import { createShape, type ShapeSpec } from '../geometry/shapes.ts';
import { Solid } from './solid.ts';

export interface BodyShape {
  readonly shape: ShapeSpec;
  /** The shape's rotation is the model's frame composed with this. */
  readonly toShape: Quaternion;
}

const middle = Object.assign(new MaterialPoint(), { xi: 0.5 });

/** The shape of a rigid body: an obstacle that its model carries along. */
export class Body extends Solid {
  override readonly radius: number;
  readonly toShape: Quaternion;
  private readonly model: BeamModel;

  /** Gaps are judged against `grain`. */
  constructor(id: number, model: BeamModel, { shape, toShape }: BodyShape, grain: number) {
    super(id, createShape(shape), 0, false);
    this.radius = grain;
    this.toShape = toShape;
    this.model = model;
  }

  /** Brings `current` to where the model is. */
  place(): this {
    const { model, current } = this;
    model.locate(middle);
    copy(current.position, middle.position);
    model.frame(current.rotation, middle);
    compose(current.rotation, current.rotation, this.toShape);
    return this;
  }
}
