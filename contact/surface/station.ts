import { FrameAlong, MaterialPoint } from '../../beams/material-point.ts';
import { type Matrix3, matrix3, transform } from '../../math/matrix3.ts';
import { type Quaternion, rotationMatrix } from '../../math/so3.ts';
import { copy, cross, norm, normalize, set, type Vector } from '../../math/vector.ts';
import type { Pose } from '../parts/solid.ts';
import type { Strand } from '../parts/strand.ts';
import { DeformedSection, greaterAcross } from '../skin/section.ts';

/** What a feature is fixed to: one section of a beam, or an obstacle. */
export class Station {
  /** Null on an obstacle. */
  strand: Strand | null = null;
  readonly at = new MaterialPoint();
  /** A section has one of the two: how it turns along its beam, or how it is deformed. */
  readonly turning = new FrameAlong();
  deformed: DeformedSection | null = null;
  private readonly rotation = matrix3();
  private readonly section = new DeformedSection();
  /** From its own axes to the world's, for lines and for normals. The two differ only where it is deformed. */
  axes: Matrix3 = this.rotation;
  dual: Matrix3 = this.rotation;

  /** The most that a unit length across it counts for in its own axes. */
  get shrink(): number {
    return this.deformed ? Math.max(1, greaterAcross(this.dual)) : 1;
  }

  onBeam(strand: Strand, element: number, xi: number): this {
    const { at, turning } = this;
    this.strand = strand;
    at.element = element;
    at.xi = xi;
    strand.model.locate(at);
    if (strand.skin) {
      this.deformed = this.section.place(strand.skin, at);
      this.axes = this.section.axes;
      this.dual = this.section.dual;
      return this;
    }
    strand.model.frameAlong(turning, at);
    return this.turnTo(turning.frame);
  }

  onObstacle(pose: Pose): this {
    this.strand = null;
    this.at.element = 0;
    copy(this.at.position, pose.position);
    set(this.at.tangent, 0, 0, 0);
    return this.turnTo(pose.rotation);
  }

  /** The derivative along the beam of an arm that is fixed in the section. */
  sweep(out: Vector, arm: Vector): Vector {
    const { deformed } = this;
    return deformed ? deformed.carry(out, deformed.slope, arm) : cross(out, this.turning.spin, arm);
  }

  /** About the most that a unit arm changes within a distance along the beam. */
  sweepWithin(distance: number): number {
    const { deformed } = this;
    if (!deformed) return norm(this.turning.spin) * distance;
    return (greaterAcross(deformed.slope) + (greaterAcross(deformed.curvature) * distance) / 2) * distance;
  }

  /** The unit normal, in world axes, of a plane that has the given one in its own. */
  normalOf(out: Vector, normal: Vector): Vector {
    transform(out, this.dual, normal);
    return this.deformed ? normalize(out, out) : out;
  }

  private turnTo(frame: Quaternion): this {
    rotationMatrix(this.rotation, frame);
    this.deformed = null;
    this.axes = this.dual = this.rotation;
    return this;
  }
}
