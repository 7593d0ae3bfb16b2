import { type Quaternion, quaternion, readQuaternion } from '../math/so3.ts';
import type { Kernel } from '../math/traced/kernel.ts';
import { addScaled, dot, norm, read, type Vector, vector, write } from '../math/vector.ts';
import type { Cutout } from './cutout.ts';
import { directionOf, twistBetween } from './hermite/frames.ts';
import { KIRCHHOFF } from './hermite/kirchhoff-theory.ts';
import { HermiteModel } from './hermite/model.ts';
import { NEXT_BULGE, NODE_SIZE, operands, ROLL, rollKernels } from './hermite/roll.ts';
import { MaterialPoint, type PointJacobian } from './material-point.ts';
import type { Assembly, BeamSpec } from './model.ts';
import { ElementKernels } from './theory.ts';

const ELEMENT_SIZE = 2 * NODE_SIZE;

const kernels = new ElementKernels(KIRCHHOFF);
const lastNode = new Float64Array(NODE_SIZE * NODE_SIZE);
const scalars = new Float64Array(5);
const frame = quaternion();
const value = vector();

/**
 * The shear-free beam with twist (Meier, Popp and Wall 2014 and 2019). Each node carries a frame, which
 * follows its tangent by the smallest rotation and then rolls. The roll is quadratic along an element.
 * The curvatures are the torsion and the bending about local y and z.
 */
export class Kirchhoff extends HermiteModel {
  readonly twists = true;
  private readonly rotaryInertia: Vector;

  constructor(spec: BeamSpec) {
    const { torsion, bending } = spec.stiffness;
    super(spec, { kernels, bending: [torsion, ...bending], ownState: 0 });
    this.rotaryInertia = vector(...spec.rotaryInertia);
    this.start(spec.restShape === 'as-given');
  }

  /** The section also rolls: δθ gains t δα. */
  override differentiate(out: PointJacobian, point: MaterialPoint): void {
    super.differentiate(out, point);
    clearAngles(out.translation);
    clearAngles(out.rotation);
    this.addRoll(out.rotation, rollKernels.rotation, point, 3);
  }

  override differentiateAlong(out: PointJacobian, point: MaterialPoint): void {
    super.differentiateAlong(out, point);
    clearAngles(out.slope);
  }

  override differentiateTurnAlong(out: PointJacobian, point: MaterialPoint): void {
    super.differentiateTurnAlong(out, point);
    clearAngles(out.rotationSlope);
    this.addRoll(out.rotationSlope, rollKernels.rotationSlope, point, 3);
  }

  override addWrenchDerivative(out: Float64Array, point: MaterialPoint, force: Vector, moment: Vector): void {
    if (dot(moment, moment) === 0) return;
    super.addWrenchDerivative(out, point, force, moment);
    write(scalars, 2, moment);
    this.addRoll(out, rollKernels.wrenchDerivative, point, ELEMENT_SIZE);
  }

  override addInternalForce(assembly: Assembly): void {
    super.addInternalForce(assembly);
    // No element follows the last node. Nothing loads its bulge, so any positive pivot holds it at zero.
    lastNode[NEXT_BULGE * (NODE_SIZE + 1)] = this.spec.stiffness.torsion / this.lengths[this.elements - 1];
    assembly.tangent.addDense(this.block + this.elements, 1, lastNode);
  }

  override distortion(correction: Float64Array): number {
    let most = super.distortion(correction);
    for (let at = this.offset; at < this.offset + this.size; at += NODE_SIZE) {
      most = Math.max(most, Math.abs(correction[at + ROLL]), Math.abs(correction[at + NEXT_BULGE]));
    }
    return most;
  }

  override move(correction: Float64Array, fraction: number): void {
    const { increment, frames } = this;
    const nodes = this.elements + 1;
    scalars[0] = fraction;
    operands.scalars.stage(scalars);
    operands.coordinates.stage(this.coordinates);
    operands.frames.stage(frames);
    operands.increment.stage(increment);
    operands.correction.stagePart(correction, this.offset, this.size);
    operands.detours.stageRoom(nodes);
    const floats = rollKernels.moveFrames.run(nodes);
    operands.frames.fetch(frames);
    for (let node = 0; node < nodes; node++) increment[node * NODE_SIZE + ROLL] += floats[operands.detours.at + node];
    super.move(correction, fraction);
  }

  protected stageShape(): void {
    operands.coordinates.stage(this.coordinates);
    operands.frames.stage(this.frames);
    operands.windings.stage(this.windings);
  }

  protected override stageInertia(): void {
    super.stageInertia();
    operands.coordinates.stage(this.coordinates);
    operands.rotaryInertia.stage(this.rotaryInertia);
  }

  protected override addSpin(angular: Vector, momenta: Float64Array, at: number): void {
    super.addSpin(angular, momenta, at);
    addScaled(angular, angular, read(value, this.coordinates, at + 3), momenta[at + ROLL] / norm(value));
  }

  /** A new element's bulge gives its middle the frame that it had. */
  protected override adoptShape(whole: this, cutout: Cutout): void {
    super.adoptShape(whole, cutout);
    this.fitBulges(this.coordinates, cutout, (own, source) => {
      const wanted = quaternion();
      whole.frame(wanted, source);
      this.frame(frame, own);
      return twistBetween(frame, wanted, 0);
    });
  }

  protected override adoptRates(out: Float64Array, whole: this, rates: Float64Array, cutout: Cutout): void {
    const spinAt = (model: this, values: Float64Array, point: MaterialPoint): number => {
      model.frame(frame, point);
      return dot(directionOf(vector(), frame), model.rateAt(point, 'rotation', values));
    };
    super.adoptRates(out, whole, rates, cutout);
    cutout.nodes.forEach((source, node) => {
      if (source < 0) out[node * NODE_SIZE + ROLL] = spinAt(whole, rates, cutout.pointAt(node));
    });
    this.fitBulges(out, cutout, (own, source) => spinAt(whole, rates, source) - spinAt(this, out, own));
  }

  protected override nodalFrame(out: Quaternion, node: number): Quaternion {
    return readQuaternion(out, this.frames, 4 * node);
  }

  protected override bulge(element: number): number {
    return this.coordinates[element * NODE_SIZE + NEXT_BULGE];
  }

  protected toSection(): void {}

  /** Sets the bulge of each new element to the roll that its middle lacks without one. */
  private fitBulges(
    out: Float64Array,
    cutout: Cutout,
    lack: (own: MaterialPoint, source: MaterialPoint) => number,
  ): void {
    out[this.elements * NODE_SIZE + NEXT_BULGE] = 0;
    for (let element = 0, at = NEXT_BULGE; element < this.elements; element++, at += NODE_SIZE) {
      if (cutout.sourceOf(element) >= 0) continue;
      out[at] = 0;
      out[at] = lack(Object.assign(new MaterialPoint(), { element, xi: 0.5 }), cutout.pointAt(element, 0.5));
    }
  }

  /** Adds what a kernel makes of the roll at a point, which is `width` numbers for each unknown. */
  private addRoll(out: Float64Array, kernel: Kernel, { element, xi }: MaterialPoint, width: number): void {
    scalars[0] = xi;
    scalars[1] = this.lengths[element];
    operands.scalars.stagePart(scalars, 0, scalars.length);
    operands.coordinates.stagePart(this.coordinates, element * NODE_SIZE, ELEMENT_SIZE);
    operands.result.stageRoom(width * ELEMENT_SIZE);
    kernel.run(1);
    operands.result.addTo(out, 0, width * ELEMENT_SIZE);
  }
}

/** Zeroes the vectors of the rolls and bulges, which do not move the centreline. */
function clearAngles(columns: Float64Array): void {
  for (let i = 3 * ROLL; i < 3 * NODE_SIZE; i++) columns[i] = columns[3 * NODE_SIZE + i] = 0;
}
