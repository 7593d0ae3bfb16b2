import { FrameAlong, MaterialPoint, PointJacobian } from '../../beams/material-point.ts';
import { MODELS } from '../../beams/models.ts';
import { BlockMatrix } from '../../math/block-matrix.ts';
import * as so3 from '../../math/so3.ts';
import { cross, normalize, vector } from '../../math/vector.ts';
import { inner, plus, randomArrays, slopeOf, times } from '../math/numerics.ts';

/** Those with rigid sections and two nodes an element. */
export const NAMES = ['se3', 'kirchhoff', 'cable'];

/** Unknowns of something else come first in the system, so that a forgotten offset shows. */
const LEAD = 5;

/** A helix of unit speed on uneven knots, with frames carried along it. Zero curvature gives a line along x. */
export function helixSpec({
  knots = [0, 0.5, 1.3, 1.9],
  curvature = 0.9,
  torsion = 0.4,
  origin = [1, -2, 3],
  ...rest
}) {
  const darboux = vector(torsion, 0, curvature);
  const rate = Math.hypot(curvature, torsion) || 1;
  const swerve = cross(vector(), darboux, vector(1, 0, 0));
  const curl = cross(vector(), darboux, swerve);
  const positionAt = (s) => {
    const bent = plus(plus(origin, [s, 0, 0]), swerve, (1 - Math.cos(rate * s)) / rate ** 2);
    return [...plus(bent, curl, (rate * s - Math.sin(rate * s)) / rate ** 3)];
  };
  const turn = (rotationVector) => so3.exp(so3.quaternion(), rotationVector);
  const frameAt = (s) => [...so3.compose(so3.quaternion(), turn(times(darboux, s)), turn(vector(-torsion * s)))];
  return {
    knots: Float64Array.from(knots),
    positions: Float64Array.from(knots.flatMap(positionAt)),
    frames: Float64Array.from(knots.flatMap(frameAt)),
    principalAngle: 0,
    restShape: 'as-given',
    stiffness: { axial: 30, shear: [11, 14], torsion: 1.5, bending: [2, 3] },
    lineDensity: 1.7,
    rotaryInertia: [0.05, 0.02, 0.03],
    damping: 0,
    ...rest,
  };
}

/** One beam, with arrays counted within it. */
export class Rig {
  constructor(name, options = {}) {
    this.model = new MODELS[name](helixSpec(options));
    this.model.offset = LEAD;
    this.model.block = 1;
    this.size = this.model.size;
    /** A Kirchhoff beam's last unknown is a placeholder. */
    this.used = this.size - (name === 'kirchhoff' ? 1 : 0);
    this.hermite = name !== 'se3';
    this.random = randomArrays(7);
    this.model.beginStep(Infinity, 1);
  }

  /** Indexed like the system. */
  padded(values) {
    return Float64Array.of(...new Array(LEAD).fill(9), ...values);
  }

  randomCorrection(size = 1) {
    return this.random(this.size, size).fill(0, this.used);
  }

  move(correction, fraction = 1) {
    this.model.move(this.padded(correction), fraction);
    return this;
  }

  /** Moves at random, and brings the carried section forces up to the true ones. */
  deform(size = 0.15) {
    this.move(this.randomCorrection(size)).internal();
    this.model.updateSectionForces(this.padded(new Float64Array(this.size)), 1);
    return this;
  }

  assemble(add, { convex = false, symmetric = true } = {}) {
    const { nodeSize } = this.model;
    const nodes = this.size / nodeSize;
    const tangent = new BlockMatrix([LEAD, ...new Array(nodes).fill(nodeSize)], symmetric, [1, nodes]);
    const residual = new Float64Array(LEAD + this.size);
    add({ residual, tangent, convex });
    const indices = Array.from({ length: this.size }, (_, i) => LEAD + i);
    const rows = indices.map((row) => indices.map((column) => tangent.get(row, column)));
    return { force: residual.slice(LEAD), rows, apply: (x) => Float64Array.from(rows, (row) => inner(row, x)) };
  }

  internal(options) {
    return this.assemble((assembly) => this.model.addInternalForce(assembly), options);
  }

  inertia(acceleration, massFactor = 1, options = {}) {
    return this.assemble((assembly) => this.model.addInertia(assembly, this.padded(acceleration), massFactor), options);
  }

  /** Evaluates after a move, then takes the move back. */
  after(correction, fraction, evaluate) {
    const checkpoint = this.model.state.slice();
    this.move(correction, fraction);
    const result = evaluate();
    this.model.state.set(checkpoint);
    this.model.refresh();
    return result;
  }

  rateAlong(correction, evaluate) {
    return slopeOf((h) => this.after(correction, h, () => evaluate(h)));
  }

  /** Turns a force on the beam moved by `correction` into the force conjugate to that correction. */
  pulledBack(force, correction) {
    const { size, model } = this;
    const result = Float64Array.from(force);
    for (let at = 3; at < size; at += model.nodeSize) {
      const change = correction.slice(at, at + 3);
      // To first order, which is all that a derivative at zero needs.
      if (!this.hermite) result.set(plus(force.slice(at, at + 3), cross(vector(), change, force.slice(at)), -0.5), at);
      else if (model.twists) {
        const { tangent } = this.node((at - 3) / model.nodeSize);
        const area = times(cross(vector(), tangent, change), -0.5 / inner(tangent, tangent) ** 1.5);
        result.set(plus(force.slice(at, at + 3), area, force[at + 3]), at);
      }
    }
    return result;
  }

  point(element, xi) {
    const point = Object.assign(new MaterialPoint(), { element, xi });
    this.model.locate(point);
    return point;
  }

  node(index) {
    return index === 0 ? this.point(0, 0) : this.point(index - 1, 1);
  }

  frame(element, xi) {
    const frame = so3.quaternion();
    this.model.frame(frame, this.point(element, xi));
    return frame;
  }

  frameAlong(element, xi) {
    const out = new FrameAlong();
    out.spinSlope.fill(Number.NaN);
    this.model.frameAlong(out, Object.assign(new MaterialPoint(), { element, xi }));
    return out;
  }

  forces(element, xi) {
    const out = new Float64Array(6);
    this.model.sectionForces(out, this.point(element, xi));
    return out;
  }

  forceSlope(element, xi) {
    const out = vector(Number.NaN, Number.NaN, Number.NaN);
    this.model.forceSlope(out, Object.assign(new MaterialPoint(), { element, xi }));
    return out;
  }

  /** The Jacobians as functions of a correction, and the generalized force of a wrench. */
  jacobian(element, xi) {
    const { model } = this;
    const jacobian = new PointJacobian();
    for (const columns of Object.values(jacobian)) columns.fill(Number.NaN);
    for (const method of ['differentiate', 'differentiateAlong', 'differentiateTurnAlong']) {
      // A call elsewhere comes between, so that leaning on an earlier call shows.
      model.differentiate(new PointJacobian(), this.point(0, 0.77));
      model[method](jacobian, Object.assign(new MaterialPoint(), { element, xi }));
    }
    const first = model.firstUnknown(element);
    const unknowns = Array.from({ length: model.elementSize }, (_, i) => i);
    const applied = (columns) => (correction) =>
      unknowns.reduce((sum, i) => plus(sum, columns.slice(3 * i), correction[first + i]), vector());
    const { translation, rotation, slope, rotationSlope } = jacobian;
    const wrench = (force, moment) => {
      const result = new Float64Array(this.size);
      for (const i of unknowns) {
        result[first + i] = inner(force, translation.slice(3 * i)) + inner(moment, rotation.slice(3 * i));
      }
      return result;
    };
    return {
      translation: applied(translation),
      rotation: applied(rotation),
      slope: applied(slope),
      rotationSlope: applied(rotationSlope),
      wrench,
    };
  }

  /** The correction that turns the beam rigidly about the world's origin. */
  rigidTurn(rotationVector) {
    const { model } = this;
    const turn = so3.exp(so3.quaternion(), rotationVector);
    const change = (v) => plus(so3.rotate(vector(), turn, v), v, -1);
    const correction = new Float64Array(this.size);
    for (let node = 0, at = 0; node <= model.elements; node++, at += model.nodeSize) {
      const { position, tangent } = this.node(node);
      correction.set([...change(position), ...(this.hermite ? change(tangent) : rotationVector)], at);
      if (this.hermite && model.twists) {
        correction[at + 6] = 2 * Math.atan2(inner(normalize(vector(), tangent), turn), turn[3]);
      }
    }
    return correction;
  }

  momenta() {
    const [firstMoment, linear, angular] = [vector(), vector(), vector()];
    this.model.addMassMoments(firstMoment, linear, angular);
    return { firstMoment, linear, angular };
  }
}
