import type { Assembly } from '../../../beams/model.ts';
import {
  compose,
  conjugate,
  type Quaternion,
  quaternion,
  rotate,
  smallestRotation,
  unrotate,
} from '../../../math/so3.ts';
import {
  add,
  addScaled,
  cross,
  dot,
  norm,
  normalize,
  read,
  scale,
  set,
  type Vector,
  vector,
  write,
} from '../../../math/vector.ts';
import { Constraints } from './constraints.ts';
import { pairRows, type SitePair } from './site-pair.ts';

export const X_AXIS = vector(1, 0, 0);

const turn = quaternion();
const unturn = quaternion();
const tangent = vector();
const direction = vector();
const axis = vector();
const across = vector();
const rows = pairRows();
const scratch = vector();

/**
 * Keeps a turned as it belongs, in the pair's axes: c = 2 vec(misfit) about the held ones. One free axis then makes a
 * hinge that has no singularity however far it turns. A torsion-free beam has only its tangent to hold.
 */
export class Orientation extends Constraints {
  /** 1 for each held axis and 0 for each free one. */
  readonly held: Vector;
  /** From a's section to the axes that should match the pair's. */
  readonly mount: Quaternion = quaternion();
  /** Where a torsion-free a's tangent belongs, in the pair's axes. */
  readonly heading: Vector = vector(1, 0, 0);
  /** Whether such a tangent keeps only its angle to the x axis, and may circle it. */
  circles = false;
  /** a's turn away from where it belongs. The multipliers go with its sign, so that is kept from one look to the next. */
  readonly misfit: Quaternion = quaternion();

  constructor(pair: SitePair, held: Vector) {
    super(pair, true);
    this.held = held;
  }

  measure(): void {
    if (this.circles) {
      this.measureCone();
      return;
    }
    const { pair, held, misfit, heading } = this;
    const mayRoll = pair.b !== null && !pair.a.model.twists;
    this.findMisfit(turn);
    const sign = dot(turn, misfit) + turn[3] * misfit[3] < 0 ? -1 : 1;
    for (let k = 0; k < 4; k++) misfit[k] = sign * turn[k];
    for (let k = 0; k < 3; k++) {
      set(direction, 0, 0, 0)[k] = held[k];
      if (mayRoll) addScaled(direction, direction, heading, -dot(direction, heading));
      this.violation[k] = 2 * dot(direction, misfit);
      // δc = w δθ + δθ × v, for misfit = (v, w).
      addScaled(direction, cross(scratch, misfit, direction), direction, misfit[3]);
      if (mayRoll) addScaled(direction, direction, tangent, -dot(direction, tangent));
      write(this.directions, 3 * k, rotate(direction, pair.axes, direction));
    }
  }

  /** The misfit as of the pair's last update, with either sign. */
  findMisfit(out: Quaternion): Quaternion {
    const { a, axes } = this.pair;
    if (!a.model.twists) return smallestRotation(out, this.heading, this.findTangent());
    a.model.frame(out, a);
    return compose(out, conjugate(unturn, axes), compose(out, out, this.mount));
  }

  /** How far a has turned about the x axis, but for whole turns, as last measured. Writes its gradient by δθ. */
  angle(gradient: Vector): number {
    const { pair, misfit, heading } = this;
    if (pair.a.model.twists) {
      add(gradient, X_AXIS, rotate(gradient, misfit, X_AXIS));
      rotate(gradient, pair.axes, scale(gradient, gradient, 1 / gradient[0]));
      return 2 * Math.atan2(misfit[0], misfit[3]);
    }
    if (!this.circles) return set(gradient, 0, 0, 0)[0];
    const t = this.findTangent();
    rotate(gradient, pair.axes, scale(gradient, addScaled(gradient, X_AXIS, t, -t[0]), 1 / (1 - t[0] ** 2)));
    return Math.atan2(cross(scratch, heading, t)[0], heading[1] * t[1] + heading[2] * t[2]);
  }

  /**
   * Adds how the moments on a tangent that circles change as it moves: that which keeps its angle to the axis n, about
   * u = n × t / sine, and a motor's torque, about g = (n − cosine · t) / sine².
   */
  addConeStiffness(assembly: Assembly, torque: number): void {
    const { pair } = this;
    const t = normalize(tangent, pair.a.tangent);
    const n = rotate(axis, pair.axes, X_AXIS);
    const cosine = dot(n, t);
    const sine = norm(cross(across, n, t));
    if (sine === 0) return;
    const u = scale(across, across, 1 / sine);
    for (let i = 0; i < pair.size; i += 3) {
      const change = cross(direction, read(direction, pair.rotation, i), t);
      const rise = dot(n, change);
      cross(scratch, n, change);
      scale(scratch, addScaled(scratch, scratch, u, -dot(u, scratch)), this.multipliers[0] / sine);
      addScaled(scratch, scratch, change, (-torque * cosine) / sine ** 2);
      addScaled(scratch, scratch, n, (2 * torque * cosine * rise) / sine ** 4);
      addScaled(scratch, scratch, t, (-torque * (1 + cosine ** 2) * rise) / sine ** 4);
      write(rows, i, scale(scratch, scratch, -0.5));
    }
    pair.addProduct(assembly, pair.rotation, rows);
    pair.addProduct(assembly, rows, pair.rotation);
  }

  private measureCone(): void {
    const t = this.findTangent();
    const sine = norm(cross(direction, X_AXIS, t));
    rotate(direction, this.pair.axes, scale(direction, direction, sine > 0 ? 1 / sine : 0));
    this.setOnly(Math.atan2(sine, t[0]) - Math.acos(this.heading[0]), direction);
  }

  /** In the pair's axes. */
  private findTangent(): Vector {
    const { a, axes } = this.pair;
    return unrotate(tangent, axes, normalize(tangent, a.tangent));
  }
}
