import { type Quaternion, quaternion, readQuaternion, unrotate, writeQuaternion } from '../math/so3.ts';
import { dot, normalize, read, scale, type Vector, vector, write } from '../math/vector.ts';
import { CABLE, operands } from './hermite/cable-theory.ts';
import { curvaturesAt, STRAINS } from './hermite/element.ts';
import { directionOf } from './hermite/frames.ts';
import { HermiteModel } from './hermite/model.ts';
import type { BeamSpec } from './model.ts';
import { ElementKernels } from './theory.ts';

/** A curvature that would turn the whole beam by less than this, in radians, has no direction to speak of. */
const STRAIGHT = 1e-3;
const AS_GOOD_AS_ALIGNED = Math.cos(0.01);

const kernels = new ElementKernels(CABLE);
const frame = quaternion();
const value = vector();
const direction = vector();

/**
 * The torsion-free beam of Meier et al. 2016: round, straight at rest, with six unknowns a node. Its
 * curvatures and moments are vectors in world axes, and its frames are carried along only to be read.
 */
export class Cable extends HermiteModel {
  readonly twists = false;
  /**
   * [elements][2][3] the direction e of the curvature expected at the end of the step, shrinking to zero
   * where the beam is straight. Damping acts along it, and holding it for the step keeps the law linear.
   */
  private readonly binormals: Float64Array;

  constructor(spec: BeamSpec) {
    const [bending] = spec.stiffness.bending;
    const ownState = 2 * 3 * (spec.knots.length - 1);
    super(spec, { kernels, bending: [bending, bending, bending], ownState });
    this.binormals = this.claim(ownState);
    this.start(false);
  }

  override beginStep(duration: number, order: 1 | 2): void {
    super.beginStep(duration, order);
    if (this.damping.gain === 0) return;
    const floor = (STRAIGHT / this.spec.knots[this.elements]) ** 2;
    for (let element = 0; element < this.elements; element++) {
      for (let point = 0; point < 2; point++) {
        this.damping.extrapolate(value, STRAINS * element + curvaturesAt(point));
        write(this.binormals, 6 * element + 3 * point, scale(value, value, 1 / Math.sqrt(dot(value, value) + floor)));
      }
    }
  }

  /** A frame is aligned whenever it is read, so it needs carrying only once its tangent has turned. */
  protected override followFrames(): void {
    let hasTurned = false;
    for (let node = 0; node <= this.elements; node++) {
      normalize(value, read(value, this.coordinates, node * this.nodeSize + 3));
      if (dot(value, directionOf(direction, readQuaternion(frame, this.frames, 4 * node))) > AS_GOOD_AS_ALIGNED)
        continue;
      writeQuaternion(this.frames, 4 * node, this.nodalFrame(frame, node, value));
      hasTurned = true;
    }
    if (hasTurned) super.followFrames();
  }

  protected stageShape(): void {
    operands.coordinates.stage(this.coordinates);
    operands.binormals.stage(this.binormals);
  }

  protected toSection(moments: Vector, frame: Quaternion): void {
    unrotate(moments, frame, moments)[0] = 0;
  }
}
