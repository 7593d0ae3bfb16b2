import {
  compose,
  conjugate,
  exp,
  log,
  longLog,
  normalizeQuaternion,
  quaternion,
  readQuaternion,
  rotate,
  unrotate,
  writeQuaternion,
} from '../math/so3.ts';
import type { Kernel } from '../math/traced/kernel.ts';
import {
  add,
  addScaled,
  cross,
  dot,
  dotAt,
  read,
  scale,
  set,
  subtract,
  type Vector,
  vector,
  write,
} from '../math/vector.ts';
import { BaseModel } from './base-model.ts';
import type { Cutout } from './cutout.ts';
import type { Alignments } from './fold-barrier.ts';
import { FrameAlignment } from './helicoid/alignment.ts';
import { ADVANCE, END_POSITION, locateOnScrew, SCREW_SIZE, START_TURN, storeScrew, TURN } from './helicoid/helicoid.ts';
import { results, screws as screwOperand, section, sectionKernels } from './helicoid/screw.ts';
import { operands, SE3 } from './helicoid/theory.ts';
import type { FrameAlong, MaterialPoint, PointJacobian } from './material-point.ts';
import type { BeamSpec } from './model.ts';
import { ElementKernels } from './theory.ts';

const NODE_SIZE = 6;
const STRAINS = 6;
const ELEMENT_SIZE = 12;
const JACOBIAN_SIZE = 3 * ELEMENT_SIZE;

const kernels = new ElementKernels(SE3);
const sectionValues = new Float64Array(8);
const frame = quaternion();
const other = quaternion();
const turn = quaternion();
const force = vector();
const moment = vector();
const value = vector();
const chord = vector();

/**
 * The shear-deformable beam on SE(3) (Sonneville, Cardona and Brüls 2014; Bosten et al. 2022, section 2).
 * Each element is the screw d = (u, ω) between two nodal frames, and has the constant strain (d − d⁰) / L.
 * A node's unknowns are its displacement and its turn, both in world axes.
 */
export class Se3 extends BaseModel {
  readonly twists = true;
  readonly linearCentreline = false;
  /** [nodes][4] each: the frames, and their turns since the start of the step. */
  private readonly frames: Float64Array;
  private readonly turns: Float64Array;
  /** [elements][SCREW_SIZE], kept current. */
  private readonly screws: Float64Array;
  private readonly densities: Float64Array;

  constructor(spec: BeamSpec) {
    const { axial, shear, torsion, bending } = spec.stiffness;
    const nodes = spec.knots.length;
    super(spec, {
      kernels,
      moduli: [axial, ...shear, torsion, ...bending],
      ownState: 2 * 4 * nodes,
      constantForces: [0, 1, 2],
    });
    this.frames = this.claim(4 * nodes);
    this.turns = this.claim(4 * nodes);
    this.screws = new Float64Array(SCREW_SIZE * this.elements);
    this.densities = Float64Array.of(spec.lineDensity, ...spec.rotaryInertia);
    this.frames.set(spec.frames);
    alignSigns(this.frames);
    this.resetTurns();
    this.start(spec.restShape === 'as-given');
  }

  override refresh(): void {
    super.refresh();
    const { frames, coordinates } = this;
    for (let element = 0, at = 0; element < this.elements; element++, at += NODE_SIZE) {
      // Frames keep their sign as they move, so an element that is folded past π does not snap the other way.
      conjugate(frame, readQuaternion(frame, frames, 4 * element));
      longLog(value, compose(turn, readQuaternion(other, frames, 4 * element + 4), frame));
      for (let i = 0; i < 3; i++) chord[i] = coordinates[at + END_POSITION + i] - coordinates[at + i];
      storeScrew(this.screws, SCREW_SIZE * element, chord, value);
    }
  }

  locate(point: MaterialPoint): void {
    const { element, position } = point;
    locateOnScrew(point, this.screws, SCREW_SIZE * element, this.lengths[element]);
    for (let i = 0; i < 3; i++)
      position[i] = this.origin[i] + (this.coordinates[NODE_SIZE * element + i] + position[i]);
  }

  differentiate({ translation, rotation }: PointJacobian, point: MaterialPoint): void {
    this.runAt(point, sectionKernels.jacobians);
    results[0].fetch(translation, JACOBIAN_SIZE);
    results[1].fetch(rotation, JACOBIAN_SIZE);
  }

  differentiateAlong({ slope }: PointJacobian, point: MaterialPoint): void {
    this.runAt(point, sectionKernels.slope);
    results[0].fetch(slope, JACOBIAN_SIZE);
  }

  differentiateTurnAlong({ rotationSlope }: PointJacobian, point: MaterialPoint): void {
    this.runAt(point, sectionKernels.rotationSlope);
    results[0].fetch(rotationSlope, JACOBIAN_SIZE);
  }

  frame(out: Float64Array, { element, xi }: MaterialPoint): void {
    exp(turn, scale(value, read(value, this.screws, SCREW_SIZE * element + TURN), xi));
    compose(out, turn, readQuaternion(frame, this.frames, 4 * element));
  }

  frameAlong({ frame, spin, spinSlope }: FrameAlong, point: MaterialPoint): void {
    const { element } = point;
    this.frame(frame, point);
    scale(spin, read(spin, this.screws, SCREW_SIZE * element + TURN), 1 / this.lengths[element]);
    set(spinSlope, 0, 0, 0);
  }

  addWrenchDerivative(out: Float64Array, point: MaterialPoint, force: Vector, moment: Vector): void {
    write(sectionValues, 2, force);
    write(sectionValues, 5, moment);
    this.runAt(point, sectionKernels.wrenchDerivative);
    results[0].addTo(out, 0, ELEMENT_SIZE ** 2);
  }

  /** The force is constant in the section's frame, so it only turns with it: n′ = ω × n / L. */
  forceSlope(out: Vector, point: MaterialPoint): void {
    const { element } = point;
    this.frame(other, point);
    rotate(force, other, read(force, this.stresses, STRAINS * element));
    cross(out, read(value, this.screws, SCREW_SIZE * element + TURN), force);
    scale(out, out, 1 / this.lengths[element]);
  }

  /** Handles of (4/3) tan(θ/4) / θ times the end tangents put the cubic through the helix's middle as well. */
  controlPoints(out: Float64Array): void {
    const { screws, coordinates, origin } = this;
    for (let element = 0; element < this.elements; element++) {
      const t = dot(read(value, screws, SCREW_SIZE * element + TURN), value);
      const handle = (1 + t * (1 / 48 + t * (1 / 1920 + t * (17 / 1290240)))) / 3;
      read(force, screws, SCREW_SIZE * element + ADVANCE);
      rotate(value, exp(turn, value), force);
      for (let i = 0, from = NODE_SIZE * element, to = 12 * element; i < 3; i++, from++, to++) {
        out[to] = origin[i] + coordinates[from];
        out[to + 9] = origin[i] + coordinates[from + END_POSITION];
        out[to + 3] = out[to] + handle * force[i];
        out[to + 6] = out[to + 9] - handle * value[i];
      }
    }
  }

  override beginStep(duration: number, order: 1 | 2): void {
    super.beginStep(duration, order);
    this.resetTurns();
  }

  distortion(correction: Float64Array): number {
    let most = 0;
    for (let node = 0, at = this.offset; node <= this.elements; node++, at += NODE_SIZE) {
      most = Math.max(most, dot(read(value, correction, at + START_TURN), value));
      if (node === this.elements) break;
      subtract(chord, read(chord, correction, at + END_POSITION), read(value, correction, at));
      most = Math.max(most, dot(chord, chord) / this.lengths[node] ** 2);
    }
    return Math.sqrt(most);
  }

  override move(correction: Float64Array, fraction: number): void {
    const { frames, turns } = this;
    for (let node = 0, at = START_TURN; node <= this.elements; node++, at += NODE_SIZE) {
      exp(turn, scale(value, read(value, correction, this.offset + at), fraction));
      compose(frame, turn, readQuaternion(frame, frames, 4 * node));
      writeQuaternion(frames, 4 * node, normalizeQuaternion(frame, frame));
      writeQuaternion(turns, 4 * node, compose(turn, turn, readQuaternion(other, turns, 4 * node)));
    }
    super.move(correction, fraction);
    for (let node = 0, at = START_TURN; node <= this.elements; node++, at += NODE_SIZE) {
      write(this.increment, at, log(value, readQuaternion(turn, turns, 4 * node)));
    }
  }

  /** The frames come with their signs, which tell how far an element is folded. */
  protected override adoptShape(whole: this, cutout: Cutout): void {
    this.frames.set(this.spec.frames);
    cutout.nodes.forEach((source, node) => {
      if (source >= 0) writeQuaternion(this.frames, 4 * node, readQuaternion(frame, whole.frames, 4 * source));
    });
  }

  protected alignments(): Alignments {
    return new FrameAlignment(this.frames);
  }

  protected stageShape(): void {
    screwOperand.stage(this.screws);
    operands.frames.stage(this.frames);
  }

  protected stageInertia(): void {
    operands.frames.stage(this.frames);
    operands.densities.stage(this.densities);
  }

  protected addSpin(angular: Vector, momenta: Float64Array, at: number): void {
    add(angular, angular, read(moment, momenta, at + START_TURN));
  }

  /** The carried values hold at the middle. The moment's slope follows from M′ + K × M + x′ × N = 0. */
  protected elementForces(out: Float64Array, element: number, xi: number): void {
    read(force, this.stresses, STRAINS * element);
    read(moment, this.stresses, STRAINS * element + 3);
    readQuaternion(frame, this.frames, 4 * element);
    cross(value, unrotate(value, frame, read(value, this.screws, SCREW_SIZE * element + TURN)), moment);
    cross(chord, unrotate(chord, frame, read(chord, this.screws, SCREW_SIZE * element + ADVANCE)), force);
    write(out, 0, force);
    write(out, 3, addScaled(moment, moment, add(value, value, chord), 0.5 - xi));
  }

  private runAt({ element, xi }: MaterialPoint, kernel: Kernel): void {
    sectionValues[0] = xi;
    sectionValues[1] = this.lengths[element];
    section.stagePart(sectionValues, 0, sectionValues.length);
    screwOperand.stagePart(this.screws, SCREW_SIZE * element, SCREW_SIZE);
    results[0].stageRoom(ELEMENT_SIZE ** 2);
    results[1].stageRoom(JACOBIAN_SIZE);
    kernel.run(1);
  }

  private resetTurns(): void {
    this.turns.fill(0);
    for (let node = 0; node <= this.elements; node++) this.turns[4 * node + 3] = 1;
  }
}

/** Gives each quaternion the sign that is nearer to the one before it. */
function alignSigns(frames: Float64Array): void {
  for (let at = 4; at < frames.length; at += 4) {
    const agreement = dotAt(read(value, frames, at), frames, at - 4) + frames[at + 3] * frames[at - 1];
    if (agreement < 0) for (let i = at; i < at + 4; i++) frames[i] = -frames[i];
  }
}
