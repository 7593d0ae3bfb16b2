import { compose, conjugate, log, quaternion, rotate, slerp, unrotate } from '../../math/so3.ts';
import { add, addScaled, copy, norm, subtract, type Vector, vector } from '../../math/vector.ts';
import type { Distance } from '../geometry/distance.ts';
import type { Field, Shape } from '../geometry/shapes.ts';
import { Mesh } from '../mesh/mesh.ts';

const scratch = vector();
const relative = quaternion();

export class Pose {
  readonly position: Vector = vector();
  readonly rotation: Float64Array = quaternion();

  copy(other: Pose): void {
    copy(this.position, other.position);
    this.rotation.set(other.rotation);
  }

  toLocal(out: Vector, x: Vector): Vector {
    return unrotate(out, this.rotation, subtract(out, x, this.position));
  }

  toWorld(out: Vector, local: Vector): Vector {
    return add(out, rotate(out, this.rotation, local), this.position);
  }
}

/**
 * An obstacle, as contact sees it. Within a step it goes from `start` to `end` together with the Newton
 * iterates, so that it can no more jump over a beam than a beam over it.
 */
export class Solid {
  readonly id: number;
  readonly shape: Shape;
  /** The shape, if it is a mesh. All others are convex. */
  readonly mesh: Mesh | null;
  readonly friction: number;
  /** Whether it may ever move. */
  readonly driven: boolean;
  readonly radius = Number.POSITIVE_INFINITY;
  readonly spacing = Number.POSITIVE_INFINITY;
  readonly modulus = Number.POSITIVE_INFINITY;

  readonly start = new Pose();
  readonly end = new Pose();
  /** The poses at the last iterate and at this one. */
  readonly previous = new Pose();
  readonly current = new Pose();
  /** The step's turn from `start` to `end`, as a rotation vector. */
  readonly turn: Vector = vector();

  constructor(id: number, shape: Shape, friction: number, driven: boolean) {
    this.id = id;
    this.shape = shape;
    this.mesh = shape instanceof Mesh ? shape : null;
    this.friction = friction;
    this.driven = driven;
  }

  /** Call once `start` and `end` are written. */
  beginStep(): void {
    log(this.turn, compose(relative, this.end.rotation, conjugate(relative, this.start.rotation)));
    this.previous.copy(this.start);
    this.current.copy(this.start);
  }

  /** Puts `current` a share of the way through the step. */
  advanceTo(progress: number): void {
    const { start, end, current } = this;
    addScaled(current.position, start.position, subtract(scratch, end.position, start.position), progress);
    slerp(current.rotation, start.rotation, end.rotation, progress);
  }

  /** Measures the world point x against the shape or one of its edges, as `Field.measure` does. */
  measure(out: Distance, field: Field, x: Vector): boolean {
    const { position, rotation } = this.current;
    if (rotation[0] === 0 && rotation[1] === 0 && rotation[2] === 0)
      return field.measure(out, subtract(scratch, x, position));
    const onEdge = field.measure(out, this.current.toLocal(scratch, x));
    rotate(out.normal, rotation, out.normal);
    rotate(out.first, rotation, out.first);
    return onEdge;
  }

  /** How far the material point that is at x in pose `from` moves on its way to pose `to`. */
  displacement(out: Vector, x: Vector, from: Pose, to: Pose): Vector {
    return subtract(out, to.toWorld(out, from.toLocal(out, x)), x);
  }

  /** The most that any material point within `range` of x moves in the step. */
  travel(x: Vector, range: number): number {
    if (!this.driven) return 0;
    const lever = norm(subtract(scratch, x, this.start.position)) + range;
    const shift = norm(subtract(scratch, this.end.position, this.start.position));
    return shift + norm(this.turn) * (lever + shift);
  }
}
