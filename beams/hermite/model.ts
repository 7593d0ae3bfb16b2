import { addOuter, type Matrix3, matrix3, setSkew } from '../../math/matrix3.ts';
import { type Quaternion, quaternion, readQuaternion, rotate, unrotate } from '../../math/so3.ts';
import { add, addScaled, cross, dot, dotAt, read, scale, set, type Vector, vector, write } from '../../math/vector.ts';
import { BaseModel } from '../base-model.ts';
import type { Cutout } from '../cutout.ts';
import type { Alignments } from '../fold-barrier.ts';
import type { FrameAlong, MaterialPoint, PointJacobian } from '../material-point.ts';
import type { BeamSpec } from '../model.ts';
import type { ElementKernels } from '../theory.ts';
import { TangentAlignments } from './alignments.ts';
import { lineMass } from './centreline.ts';
import {
  bendStations,
  CHORD_SHARE,
  curvaturesAt,
  END_SHARE,
  end,
  FIELDS,
  gatherTangents,
  middle,
  STRAINS,
  start,
  tangents,
} from './element.ts';
import { align, directionOf, FrameField, twistBetween } from './frames.ts';
import { massShares } from './mass.ts';
import { Station, StationSlope } from './station.ts';

interface HermiteLayout {
  readonly kernels: ElementKernels;
  /** The stiffnesses of the three curvatures at a Gauss point. */
  readonly bending: readonly number[];
  readonly ownState: number;
}

const probe = new Station(0);
const probeSlope = new StationSlope();
const forces = new Float64Array(6);
/** The Hermite polynomials at a point: N, N′ and N″. */
const shapes = new Float64Array(4);
const slopes = new Float64Array(4);
const bows = new Float64Array(4);
const startFrame = quaternion();
const endFrame = quaternion();
const block = matrix3();
const moment = vector();
const lever = vector();
const leverSlope = vector();
const axis = vector();
const shear = vector();

/** The frames of the loaded element, once `fitFrames` has run. */
const field = new FrameField();

/**
 * A shear-free beam on a C¹ cubic centreline (Meier et al. 2016, section 2). A node's first six unknowns
 * are its position and its tangent x′. Re-interpolating the stretch keeps slender beams from locking.
 */
export abstract class HermiteModel extends BaseModel {
  readonly linearCentreline = true;
  /** [nodes][4] */
  protected readonly frames: Float64Array;
  /** [elements] each element's twist at the start of the step, which settles its number of whole turns. */
  protected readonly windings: Float64Array;
  private readonly lineMass: Float64Array;

  constructor(spec: BeamSpec, { kernels, bending, ownState }: HermiteLayout) {
    const { nodeSize } = kernels.theory;
    const { axial } = spec.stiffness;
    const nodes = spec.knots.length;
    super(spec, {
      kernels,
      moduli: [axial, axial, axial, ...bending, ...bending],
      fields: FIELDS,
      ownState: 4 * nodes + (nodes - 1) + ownState,
      constantForces: [1, 2],
    });
    this.frames = this.claim(4 * nodes);
    this.windings = this.claim(this.elements);
    this.lineMass = Float64Array.from(massShares(spec), (share) => share * spec.lineDensity);
    this.frames.set(spec.frames);
    for (let node = 0; node < nodes; node++) {
      write(
        this.coordinates,
        node * nodeSize + 3,
        directionOf(lever, readQuaternion(startFrame, spec.frames, 4 * node)),
      );
    }
  }

  /** Turns a Gauss point's moments into the section's frame. */
  protected abstract toSection(moments: Vector, frame: Quaternion): void;

  locate(point: MaterialPoint): void {
    const { coordinates, nodeSize, origin } = this;
    const { element, xi, position, tangent, curvature } = point;
    const length = this.lengths[element];
    const inverseLength = 1 / length;
    for (let i = 0, at = element * nodeSize; i < 3; i++, at++) {
      // x = x₀ + L (linear ξ + quadratic ξ² + cubic ξ³)
      const linear = coordinates[at + 3];
      const secant = (coordinates[at + nodeSize] - coordinates[at]) * inverseLength;
      const cubic = linear + coordinates[at + nodeSize + 3] - 2 * secant;
      const quadratic = secant - linear - cubic;
      position[i] = origin[i] + (coordinates[at] + length * xi * (linear + xi * (quadratic + xi * cubic)));
      tangent[i] = linear + xi * (2 * quadratic + 3 * xi * cubic);
      curvature[i] = (2 * quadratic + 6 * xi * cubic) * inverseLength;
    }
  }

  /** δx = N δq and δθ = x′ × δx′ / |x′|² (Meier et al. 2016, eqs. 3 and 4). */
  differentiate({ translation, rotation }: PointJacobian, point: MaterialPoint): void {
    this.evaluateShapes(point);
    for (let k = 0; k < 4; k++) {
      const at = 3 * this.slot(k);
      writeSkew(translation, at, shapes[k], 0, 0, 0);
      writeSkew(rotation, at, 0, -slopes[k] * lever[0], -slopes[k] * lever[1], -slopes[k] * lever[2]);
    }
  }

  /** δx′ = N′ δq */
  differentiateAlong({ slope }: PointJacobian, point: MaterialPoint): void {
    this.evaluateShapes(point);
    for (let k = 0; k < 4; k++) writeSkew(slope, 3 * this.slot(k), slopes[k], 0, 0, 0);
  }

  /** With the lever u = x′ / |x′|², (δθ)′ = u′ × δx′ + u × δx″ and u′ = |u|² x″ − 2 (u · x″) u. */
  differentiateTurnAlong({ rotationSlope }: PointJacobian, point: MaterialPoint): void {
    const { element, xi } = point;
    const length = this.lengths[element];
    this.evaluateShapes(point);
    bows[2] = (6 - 12 * xi) / (length * length);
    bows[0] = -bows[2];
    bows[1] = (6 * xi - 4) / length;
    bows[3] = (6 * xi - 2) / length;
    const along = dot(lever, this.interpolate(leverSlope, bows, element));
    addScaled(leverSlope, scale(leverSlope, leverSlope, dot(lever, lever)), lever, -2 * along);
    for (let k = 0; k < 4; k++) {
      addScaled(axis, scale(axis, leverSlope, slopes[k]), lever, bows[k]);
      writeSkew(rotationSlope, 3 * this.slot(k), 0, -axis[0], -axis[1], -axis[2]);
    }
  }

  frame(out: Float64Array, { element, xi }: MaterialPoint): void {
    this.load(element);
    this.fitFrames(element);
    field.frameAt(out, probe.place(xi).measure(tangents));
  }

  frameAlong(out: FrameAlong, point: MaterialPoint): void {
    this.frame(out.frame, point);
    field.spinAt(out, probe, this.lengths[point.element]);
  }

  /** The position is linear in the unknowns, so only the moment counts. */
  addWrenchDerivative(out: Float64Array, point: MaterialPoint, _force: Vector, applied: Vector): void {
    if (dot(applied, applied) === 0) return;
    this.evaluateShapes(point);
    // The moment pulls on x′ with m × x′ / |x′|².
    const inverseSquare = dot(lever, lever);
    addOuter(setSkew(block, 0, applied, inverseSquare), cross(moment, applied, lever), lever, -2);
    this.addSlopeBlock(out, block);
  }

  /**
   * With n = N t + q, n′ = N t′ + (N′ − q · t′) t. A cubic has only one shear q, so q is carried along
   * without twist, and the load that bending alone bears, EI x⁗, is left out.
   */
  forceSlope(out: Vector, { element, xi }: MaterialPoint): void {
    this.elementForces(forces, element, xi);
    const turning = probeSlope.measure(probe.place(xi).measure(tangents), tangents).direction;
    align(startFrame, field.frameAt(startFrame, middle), probe.direction);
    rotate(shear, startFrame, set(shear, 0, forces[1], forces[2]));
    const growth = this.tension(moment, element, 1)[0] - this.tension(moment, element, 0)[0];
    addScaled(out, scale(out, turning, forces[0]), probe.direction, growth - dot(shear, turning));
    scale(out, out, 1 / this.lengths[element]);
  }

  override axialForce(out: Float64Array, { element, xi }: MaterialPoint): void {
    this.tension(out, element, xi);
  }

  controlPoints(out: Float64Array): void {
    const { coordinates, nodeSize, origin } = this;
    for (let element = 0; element < this.elements; element++) {
      const third = this.lengths[element] / 3;
      for (let i = 0, from = element * nodeSize, to = 12 * element; i < 3; i++, from++, to++) {
        out[to] = origin[i] + coordinates[from];
        out[to + 9] = origin[i] + coordinates[from + nodeSize];
        out[to + 3] = out[to] + third * coordinates[from + 3];
        out[to + 6] = out[to + 9] - third * coordinates[from + nodeSize + 3];
      }
    }
  }

  /** The largest change of a tangent, at the nodes and between them. */
  distortion(correction: Float64Array): number {
    const { nodeSize, elements, lengths } = this;
    let most = 0;
    for (let node = 0, at = this.offset; node <= elements; node++, at += nodeSize) {
      const x = correction[at + 3];
      const y = correction[at + 4];
      const z = correction[at + 5];
      most = Math.max(most, x * x + y * y + z * z);
      if (node === elements) break;
      const next = at + nodeSize;
      const byChord = CHORD_SHARE / lengths[node];
      const middleX = byChord * (correction[next] - correction[at]) + END_SHARE * (x + correction[next + 3]);
      const middleY = byChord * (correction[next + 1] - correction[at + 1]) + END_SHARE * (y + correction[next + 4]);
      const middleZ = byChord * (correction[next + 2] - correction[at + 2]) + END_SHARE * (z + correction[next + 5]);
      most = Math.max(most, middleX * middleX + middleY * middleY + middleZ * middleZ);
    }
    return Math.sqrt(most);
  }

  override endStep(): void {
    super.endStep();
    this.followFrames();
  }

  protected followFrames(): void {
    for (let element = 0; element < this.elements; element++) {
      readQuaternion(startFrame, this.frames, 4 * element);
      readQuaternion(endFrame, this.frames, 4 * element + 4);
      this.windings[element] = twistBetween(startFrame, endFrame, this.windings[element]);
    }
  }

  protected override adoptShape(whole: this, cutout: Cutout): void {
    const { windings, lengths } = this;
    cutout.nodes.forEach((source, node) => {
      if (source >= 0) return;
      const point = cutout.pointAt(node);
      whole.locate(point);
      write(this.coordinates, node * this.nodeSize + 3, point.tangent);
    });
    const twistRates = whole.windings.map((winding, element) => winding / whole.lengths[element]);
    cutout.project(windings, twistRates, 1, [{ slots: [0], stations: [0.5] }]);
    for (let element = 0; element < this.elements; element++) windings[element] *= lengths[element];
  }

  /** Makes this element the one being worked on. */
  protected load(element: number): void {
    gatherTangents(tangents, this.coordinates, this.firstUnknown(element), this.nodeSize, this.lengths[element]);
    start.measure(tangents);
    middle.measure(tangents);
    end.measure(tangents);
  }

  /** Fits `field` to the loaded element. */
  protected fitFrames(element: number): void {
    this.nodalFrame(startFrame, element, start.direction);
    this.nodalFrame(endFrame, element + 1, end.direction);
    field.fit(startFrame, endFrame, this.bulge(element), this.windings[element]);
  }

  protected nodalFrame(out: Quaternion, node: number, direction: Vector): Quaternion {
    return align(out, readQuaternion(out, this.frames, 4 * node), direction);
  }

  /** The quadratic part of an element's roll. */
  protected bulge(_element: number): number {
    return 0;
  }

  /** out += N′ᵀ block N′, at the point last differentiated. */
  private addSlopeBlock(out: Float64Array, block: Matrix3): void {
    const { elementSize } = this;
    for (let row = 0; row < 4; row++) {
      for (let column = 0; column < 4; column++) {
        const weight = slopes[row] * slopes[column];
        for (let p = 0, at = this.slot(row) * elementSize + this.slot(column); p < 3; p++, at += elementSize) {
          for (let q = 0; q < 3; q++) out[at + q] += weight * block[3 * p + q];
        }
      }
    }
  }

  protected alignments(): Alignments {
    return new TangentAlignments(this.coordinates, this.lengths, this.nodeSize);
  }

  protected stageInertia(): void {
    lineMass.stage(this.lineMass);
  }

  protected addSpin(angular: Vector, momenta: Float64Array, at: number): void {
    add(angular, angular, cross(lever, read(lever, this.coordinates, at + 3), read(moment, momenta, at + 3)));
  }

  /**
   * Forces are most accurate at the Gauss points, so they are drawn as lines through those. The moments'
   * equilibrium, m′ + x′ × n = 0, gives the shear t × m′.
   */
  protected elementForces(out: Float64Array, element: number, xi: number): void {
    const at = STRAINS * element;
    this.load(element);
    this.fitFrames(element);
    out.fill(0, 0, 6);
    set(shear, 0, 0, 0);
    for (let point = 0; point < 2; point++) {
      const station = bendStations[point].measure(tangents);
      const other = bendStations[1 - point].xi;
      const slope = 1 / (station.xi - other);
      this.toSection(read(moment, this.stresses, at + curvaturesAt(point)), field.frameAt(startFrame, station));
      for (let i = 0; i < 3; i++) out[3 + i] += slope * (xi - other) * moment[i];
      addScaled(shear, shear, rotate(moment, startFrame, moment), slope);
    }
    scale(shear, cross(shear, middle.direction, shear), 1 / (this.lengths[element] * middle.stretch));
    unrotate(shear, field.frameAt(startFrame, middle), shear);
    this.tension(set(out, 0, shear[1], shear[2]), element, xi);
  }

  /** Writes the carried axial force, on the line through its values at the Gauss points. */
  private tension(out: Float64Array, element: number, xi: number): Float64Array {
    const { 0: first, 1: second } = bendStations;
    const atFirst = dotAt(first.weights, this.stresses, STRAINS * element);
    const atSecond = dotAt(second.weights, this.stresses, STRAINS * element);
    out[0] = atFirst + ((atSecond - atFirst) * (xi - first.xi)) / (second.xi - first.xi);
    return out;
  }

  /** Where the k-th of an element's four vectors starts among its unknowns. */
  private slot(k: number): number {
    return (k >> 1) * this.nodeSize + 3 * (k & 1);
  }

  /** Fills `shapes` and `slopes` with N and N′, and `lever` with x′ / |x′|². */
  private evaluateShapes({ element, xi }: MaterialPoint): void {
    const length = this.lengths[element];
    const rest = 1 - xi;
    shapes[0] = rest * rest * (1 + 2 * xi);
    shapes[1] = length * xi * rest * rest;
    shapes[2] = 1 - shapes[0];
    shapes[3] = -length * xi * xi * rest;
    slopes[2] = (6 * xi * rest) / length;
    slopes[0] = -slopes[2];
    slopes[1] = rest * (1 - 3 * xi);
    slopes[3] = xi * (3 * xi - 2);
    this.interpolate(lever, slopes, element);
    scale(lever, lever, 1 / dot(lever, lever));
  }

  /** x′ or x″ from N′ or N″, in which the two positions count only by their difference. */
  private interpolate(out: Vector, weights: Float64Array, element: number): Vector {
    const { coordinates, nodeSize } = this;
    for (let i = 0, at = element * nodeSize; i < 3; i++, at++) {
      const chord = coordinates[at + nodeSize] - coordinates[at];
      out[i] = weights[2] * chord + weights[1] * coordinates[at + 3] + weights[3] * coordinates[at + nodeSize + 3];
    }
    return out;
  }
}

/** into[at .. at + 9] = diagonal · I + the cross-product matrix of (x, y, z) */
function writeSkew(into: Float64Array, at: number, diagonal: number, x: number, y: number, z: number): void {
  into[at] = into[at + 4] = into[at + 8] = diagonal;
  into[at + 7] = x;
  into[at + 5] = -x;
  into[at + 2] = y;
  into[at + 6] = -y;
  into[at + 3] = z;
  into[at + 1] = -z;
}
