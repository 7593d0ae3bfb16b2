import { transform } from '../../math/matrix3.ts';
import { quaternion, readQuaternion, rotate, slerp } from '../../math/so3.ts';
import {
  add,
  addScaled,
  dot,
  normalize,
  read,
  scale,
  set,
  subtract,
  type Vector,
  vector,
  write,
} from '../../math/vector.ts';
import { align, directionOf } from '../hermite/frames.ts';
import { type FrameAlong, type MaterialPoint, type PointJacobian, SectionAxes } from '../material-point.ts';
import type { BeamSpec } from '../model.ts';
import { PolarFrame, Turns } from './polar.ts';
import { AXIS_Y, AXIS_Z, blend, ELEMENT_SIZE, NODE_SIZE, POSITION, STRIDE, shapeFunctions } from './shape.ts';

const weights = vector();
const slopes = vector();
const first = vector();
const second = vector();
const third = vector();
const axes = new SectionAxes();
const polar = new PolarFrame();
const changes = new Turns();

/** Where the points of a three-node continuum beam are, and how they move with its unknowns. */
export abstract class AncfGeometry {
  readonly twists = true;
  readonly linearCentreline = true;
  readonly nodeSize: number = NODE_SIZE;
  readonly elementSize: number = ELEMENT_SIZE;
  readonly spec: BeamSpec;
  readonly elements: number;
  readonly size: number;
  offset = 0;
  block = 0;

  /** Positions count from where the first node started, so that a distant beam keeps all its digits. */
  readonly origin: Vector;
  /** [size] */
  abstract readonly coordinates: Float64Array;
  /** [elements] */
  protected readonly lengths: Float64Array;

  constructor(spec: BeamSpec) {
    const { knots } = spec;
    this.spec = spec;
    this.elements = knots.length - 1;
    this.size = STRIDE * this.elements + NODE_SIZE;
    this.origin = read(vector(), spec.positions, 0);
    this.lengths = knots.subarray(1).map((knot, element) => knot - knots[element]);
  }

  firstUnknown(element: number): number {
    return STRIDE * element;
  }

  locate(point: MaterialPoint): void {
    add(point.position, this.read(point.position, point, POSITION, 0), this.origin);
    this.read(point.tangent, point, POSITION, 1);
    this.read(point.curvature, point, POSITION, 2);
  }

  axesAlong(out: SectionAxes, point: MaterialPoint): void {
    this.read(out.y, point, AXIS_Y, 0);
    this.read(out.z, point, AXIS_Z, 0);
    this.read(out.ySlope, point, AXIS_Y, 1);
    this.read(out.zSlope, point, AXIS_Z, 1);
    this.read(out.yCurvature, point, AXIS_Y, 2);
    this.read(out.zCurvature, point, AXIS_Z, 2);
  }

  frame(out: Float64Array, point: MaterialPoint): void {
    this.polarAt(point).rotation(out);
  }

  frameAlong(out: FrameAlong, point: MaterialPoint): void {
    this.axesAlong(axes, point);
    polar.set(axes.y, axes.z).differentiate().rotation(out.frame);
    polar.turns.apply(out.spin, axes.ySlope, axes.zSlope);
    polar.vary(changes, axes.ySlope, axes.zSlope).apply(first, axes.ySlope, axes.zSlope);
    add(out.spinSlope, first, polar.turns.apply(second, axes.yCurvature, axes.zCurvature));
  }

  differentiate(out: PointJacobian, point: MaterialPoint): void {
    const { turns } = this.polarAt(point).differentiate();
    shapeFunctions(weights, point.xi, 0, 1);
    writeShifts(out.translation, weights);
    addTurns(out.rotation.fill(0), turns, weights);
  }

  differentiateAlong(out: PointJacobian, { element, xi }: MaterialPoint): void {
    writeShifts(out.slope, shapeFunctions(slopes, xi, 1, this.lengths[element]));
  }

  differentiateTurnAlong(out: PointJacobian, point: MaterialPoint): void {
    this.axesAlong(axes, point);
    polar.set(axes.y, axes.z).differentiate().vary(changes, axes.ySlope, axes.zSlope);
    addTurns(out.rotationSlope.fill(0), polar.turns, shapeFunctions(slopes, point.xi, 1, this.lengths[point.element]));
    addTurns(out.rotationSlope, changes, shapeFunctions(weights, point.xi, 0, 1));
  }

  addWrenchDerivative(out: Float64Array, point: MaterialPoint, _force: Vector, moment: Vector): void {
    if (dot(moment, moment) === 0) return;
    this.polarAt(point).differentiate();
    shapeFunctions(weights, point.xi, 0, 1);
    for (let j = 0; j < 6; j++) {
      set(first, 0, 0, 0);
      set(second, 0, 0, 0);
      (j < 3 ? first : second)[j % 3] = 1;
      polar.vary(changes, first, second);
      transform(first, changes.byY, moment);
      transform(second, changes.byZ, moment);
      for (let m = 0; m < 3; m++) {
        for (let n = 0; n < 3; n++) {
          const at = (NODE_SIZE * m + AXIS_Y) * ELEMENT_SIZE + NODE_SIZE * n + AXIS_Y + j;
          for (let i = 0; i < 6; i++)
            out[at + i * ELEMENT_SIZE] += weights[m] * weights[n] * (i < 3 ? first[i] : second[i - 3]);
        }
      }
    }
  }

  controlPoints(out: Float64Array): void {
    const { coordinates, origin } = this;
    for (let element = 0; element < this.elements; element++) {
      for (let i = 0, from = STRIDE * element, to = 12 * element; i < 3; i++, from++, to++) {
        const start = coordinates[from];
        const middle = coordinates[from + NODE_SIZE];
        const end = coordinates[from + STRIDE];
        out[to] = origin[i] + start;
        out[to + 3] = origin[i] + (4 * middle - end) / 3;
        out[to + 6] = origin[i] + (4 * middle - start) / 3;
        out[to + 9] = origin[i] + end;
      }
    }
  }

  distortion(correction: Float64Array): number {
    const { offset } = this;
    let most = 0;
    for (let at = offset; at < offset + this.size; at += NODE_SIZE) {
      read(first, correction, at + AXIS_Y);
      read(second, correction, at + AXIS_Z);
      most = Math.max(most, dot(first, first), dot(second, second));
    }
    for (let element = 0; element < this.elements; element++) {
      for (let at = offset + STRIDE * element, half = 0; half < 2; half++, at += NODE_SIZE) {
        subtract(first, read(first, correction, at + NODE_SIZE), read(second, correction, at));
        most = Math.max(most, (4 * dot(first, first)) / this.lengths[element] ** 2);
      }
    }
    return Math.sqrt(most);
  }

  /** Puts the nodes where they start. A middle one lies on the cubic that its neighbours' positions and frames give. */
  protected placeNodes(): void {
    const { coordinates, lengths } = this;
    const [before, after, middle] = [quaternion(), quaternion(), quaternion()];
    const place = (at: number, position: Vector, frame: Float64Array): void => {
      write(coordinates, at, position);
      write(coordinates, at + AXIS_Y, rotate(third, frame, set(third, 0, 1, 0)));
      write(coordinates, at + AXIS_Z, rotate(third, frame, set(third, 0, 0, 1)));
    };
    const [start, chord, position] = [vector(), vector(), vector()];
    for (let node = 0; node <= this.elements; node++) {
      readQuaternion(after, this.spec.frames, 4 * node);
      place(STRIDE * node, subtract(position, read(position, this.spec.positions, 3 * node), this.origin), after);
      if (node === 0) continue;
      const length = lengths[node - 1];
      subtract(chord, position, read(start, coordinates, STRIDE * (node - 1)));
      directionOf(first, readQuaternion(before, this.spec.frames, 4 * (node - 1)));
      directionOf(second, after);
      addScaled(position, addScaled(position, start, chord, 0.5), subtract(third, first, second), length / 8);
      addScaled(chord, scale(chord, chord, 6 / length), add(third, first, second), -1);
      align(middle, slerp(middle, before, after, 0.5), normalize(chord, chord));
      place(STRIDE * node - NODE_SIZE, position, middle);
    }
  }

  private read(out: Vector, { element, xi }: MaterialPoint, field: number, order: 0 | 1 | 2): Vector {
    shapeFunctions(weights, xi, order, this.lengths[element]);
    return blend(out, weights, this.coordinates, STRIDE * element + field);
  }

  private polarAt(point: MaterialPoint): PolarFrame {
    return polar.set(this.read(first, point, AXIS_Y, 0), this.read(second, point, AXIS_Z, 0));
  }
}

/** Writes the Jacobian of a weighted sum of the nodes' positions. */
function writeShifts(out: Float64Array, shares: Vector): void {
  out.fill(0);
  for (let node = 0; node < 3; node++) for (let i = 0; i < 3; i++) out[3 * NODE_SIZE * node + 4 * i] = shares[node];
}

function addTurns(out: Float64Array, { byY, byZ }: Turns, shares: Vector): void {
  for (let node = 0; node < 3; node++) {
    for (let i = 0; i < 9; i++) {
      out[3 * (NODE_SIZE * node + AXIS_Y) + i] += shares[node] * byY[i];
      out[3 * (NODE_SIZE * node + AXIS_Z) + i] += shares[node] * byZ[i];
    }
  }
}
