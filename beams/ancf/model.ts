import { quaternion, unrotate } from '../../math/so3.ts';
import { addScaled, scale, subtract, type Vector, vector, write } from '../../math/vector.ts';
import type { Cutout } from '../cutout.ts';
import { Damping } from '../damping.ts';
import type { MaterialPoint } from '../material-point.ts';
import type { Assembly, BeamModel, BeamSpec, Continuum } from '../model.ts';
import { addForce, addMaterial, addStrainChange, mirror } from './element.ts';
import { AncfGeometry } from './geometry.ts';
import { Mass } from './mass.ts';
import { SectionLaw } from './section-law.ts';
import { blend, ELEMENT_SIZE, NODE_SIZE, STRIDE, shapeFunctions } from './shape.ts';
import { ElementStrains, GAUSS_POINTS, isStiff, NODES, STRAINS, shareOf, strainFields } from './strains.ts';

/** An element that turns by less than this at rest, in radians, is straight. */
const STRAIGHT = 1e-6;
/** The material's error is about the square of the overshoot that it is linearized without. */
const SMALL_OVERSHOOT = 1e-3;
const GAUSS_SPAN = GAUSS_POINTS[1] - GAUSS_POINTS[0];

let element: ElementStrains;
const strain = new Float64Array(STRAINS);
const change = new Float64Array(STRAINS);
const loads = new Float64Array(STRAINS);
const local = new Float64Array(ELEMENT_SIZE * ELEMENT_SIZE);
const forces = [vector(), vector()];
const moments = [vector(), vector()];
const value = vector();
const frame = quaternion();

/**
 * The three-node continuum beam in absolute nodal coordinates (Bozorgmehri et al. 2023). Its sections stay plane,
 * and stretch and shear within that plane.
 */
export class Ancf extends AncfGeometry implements BeamModel {
  readonly strainCount: number = STRAINS;
  readonly state: Float64Array;
  readonly increment: Float64Array;
  readonly velocity: Float64Array;
  readonly acceleration: Float64Array;
  readonly filteredAcceleration: Float64Array;
  readonly coordinates: Float64Array;

  /** [elements][STRAINS] each: the products at rest, the carried loads, and the elastic loads for damping. */
  private readonly rest: Float64Array;
  private readonly carried: Float64Array;
  private readonly elastic: Float64Array;
  /**
   * The part of the strains that is quadratic in the last move. A move that turns a section also stretches it, until
   * the next takes that back, so the material is linearized without that part. It vanishes as Newton converges.
   */
  private readonly overshoot: Float64Array;
  /** It follows the elastic loads instead of the strains, since those are not proportional. */
  private readonly damping: Damping;
  private readonly law: SectionLaw;
  private readonly mass: Mass;

  constructor(spec: BeamSpec) {
    super(spec);
    element ??= new ElementStrains();
    const { size } = this;
    const strains = this.elements * STRAINS;
    this.state = new Float64Array(5 * size + 2 * strains + Damping.stateSize(strains));
    let claimed = 0;
    const claim = (count: number): Float64Array => {
      claimed += count;
      return this.state.subarray(claimed - count, claimed);
    };
    this.increment = claim(size);
    this.velocity = claim(size);
    this.acceleration = claim(size);
    this.filteredAcceleration = claim(size);
    this.coordinates = claim(size);
    this.carried = claim(strains);
    this.overshoot = claim(strains);
    this.damping = new Damping(spec.damping, claim(Damping.stateSize(strains)));
    this.elastic = new Float64Array(spec.damping > 0 ? strains : 0);
    this.law = new SectionLaw(spec.stiffness, spec.continuum as Continuum);
    this.mass = new Mass(this);
    this.rest = spec.restStrains ?? new Float64Array(strains);
    this.placeNodes();
    if (spec.restStrains) return;
    // Stretch and shear start at zero for either rest shape, as in the other models.
    this.strains().forEach((product, at) => {
      if (spec.restShape === 'as-given' || isStiff(at % STRAINS)) this.rest[at] = product;
    });
    if (spec.restShape === 'straight') this.writeElasticLoads(this.carried);
  }

  refresh(): void {
    // Nothing is kept that follows from the state.
  }

  beginStep(duration: number, order: 1 | 2): void {
    this.increment.fill(0);
    if (this.spec.damping > 0) this.damping.beginStep(this.writeElasticLoads(this.elastic), duration, order);
  }

  endStep(): void {
    if (this.spec.damping > 0) this.damping.endStep(this.writeElasticLoads(this.elastic));
  }

  addInternalForce({ residual, tangent, convex }: Assembly): void {
    for (let e = 0; e < this.elements; e++) {
      const rows = this.open(e).differentiate();
      change.fill(0);
      addForce(residual, this.offset + STRIDE * e, rows, this.loadsAfter(e, change), this.lengths[e]);
      element.addGeometry(local.fill(0), this.carried, STRAINS * e, convex);
      addMaterial(local, rows, this.law.stiffness, 1 + this.damping.gain);
      mirror(local, this.lengths[e]);
      tangent.addDense(this.block + 2 * e, 3, local);
    }
  }

  addInertia(assembly: Assembly, acceleration: Float64Array, massFactor: number): void {
    this.mass.addProduct(assembly.residual, acceleration, this.offset);
    if (massFactor !== 0) this.mass.addTo(assembly, massFactor);
  }

  move(correction: Float64Array, fraction: number): void {
    const { coordinates, increment, offset } = this;
    for (let i = 0; i < coordinates.length; i++) {
      coordinates[i] += fraction * correction[offset + i];
      increment[i] += fraction * correction[offset + i];
    }
    for (let e = 0; e < this.elements; e++)
      element
        .open(correction, offset + STRIDE * e, this.lengths[e])
        .measure(this.overshoot, STRAINS * e, fraction ** 2);
  }

  get lawHolds(): boolean {
    return !this.overshoot.some((strain, at) => Math.abs(strain) > SMALL_OVERSHOOT && isStiff(at % STRAINS));
  }

  updateSectionForces(correction: Float64Array, fraction: number): void {
    const { carried } = this;
    for (let e = 0; e < this.elements; e++) {
      addStrainChange(change.fill(0), this.open(e).differentiate(), correction, this.offset + STRIDE * e);
      this.loadsAfter(e, change);
      for (let i = 0, at = STRAINS * e; i < STRAINS; i++, at++) carried[at] += fraction * (loads[i] - carried[at]);
    }
  }

  sectionForces(out: Float64Array, point: MaterialPoint): void {
    const share = (point.xi - GAUSS_POINTS[0]) / GAUSS_SPAN;
    this.findResultants(point.element);
    this.frame(frame, point);
    for (let i = 0; i < 2; i++) {
      const [first, second] = i === 0 ? forces : moments;
      write(out, 3 * i, unrotate(value, frame, addScaled(value, first, subtract(value, second, first), share)));
    }
  }

  axialForce(out: Float64Array, point: MaterialPoint): void {
    this.sectionForces(loads, point);
    out[0] = loads[0];
  }

  forceSlope(out: Vector, point: MaterialPoint): void {
    this.findResultants(point.element);
    scale(out, subtract(out, forces[1], forces[0]), 1 / (GAUSS_SPAN * this.lengths[point.element]));
  }

  elasticEnergy(): number {
    let energy = 0;
    for (let e = 0; e < this.elements; e++) energy += this.lengths[e] * this.law.evaluate(this.strainOf(e));
    return energy;
  }

  kineticEnergy(): number {
    return this.mass.kineticEnergy(this.velocity);
  }

  addMassMoments(firstMoment: Vector, linear: Vector, angular: Vector): void {
    this.mass.addMoments(firstMoment, linear, angular, this.velocity);
  }

  /** Takes over the state of a beam that was cut. It must be new, with its nodes on that beam and no rest strains. */
  adopt(whole: this, cutout: Cutout): void {
    const { rest, coordinates } = this;
    for (const array of ['coordinates', 'increment', 'velocity', 'acceleration', 'filteredAcceleration'] as const)
      resample(this[array], whole[array], cutout);
    for (let at = 0; at < this.size; at += NODE_SIZE)
      for (let i = 0; i < 3; i++) coordinates[at + i] += whole.origin[i] - this.origin[i];

    const fields = strainFields();
    const carryLoads = (out: Float64Array, values: Float64Array): void => {
      const stresses = values.map((load, at) => load / shareOf(at % STRAINS));
      cutout.project(out, stresses, STRAINS, fields);
      for (let at = 0; at < out.length; at++) out[at] *= shareOf(at % STRAINS);
    };
    carryLoads(this.carried, whole.carried);
    this.damping.adopt(whole.damping, carryLoads);

    // A new element measures the same shape a little differently. Its rest strains take that up, if not straight.
    const products = this.strains();
    const strains = new Float64Array(rest.length);
    cutout.project(strains, whole.strains(), STRAINS, fields);
    cutout.project(rest, whole.rest, STRAINS, fields);
    for (let e = 0, at = 0; e < this.elements; e++, at += STRAINS) {
      if (cutout.sourceOf(e) >= 0) continue;
      const own = rest.subarray(at, at + STRAINS);
      const curved = own.some((product, i) => !isStiff(i) && Math.abs(product) * this.lengths[e] > STRAIGHT);
      for (let i = 0; i < STRAINS; i++) if (curved || isStiff(i)) own[i] = products[at + i] - strains[at + i];
    }
  }

  private open(e: number): ElementStrains {
    return element.open(this.coordinates, STRIDE * e, this.lengths[e]);
  }

  private strainOf(e: number): Float64Array {
    this.open(e).measure(strain, 0, 1);
    for (let i = 0; i < STRAINS; i++) strain[i] -= this.rest[STRAINS * e + i];
    return strain;
  }

  private strains(): Float64Array {
    const all = new Float64Array(this.rest.length);
    for (let e = 0; e < this.elements; e++) all.set(this.strainOf(e), STRAINS * e);
    return all;
  }

  /** The loads, viscous ones included, to first order in a further change of the strains. It spoils `further`. */
  private loadsAfter(e: number, further: Float64Array): Float64Array {
    const { law, overshoot } = this;
    const { gain, memory } = this.damping;
    const at = STRAINS * e;
    this.strainOf(e);
    for (let i = 0; i < STRAINS; i++) {
      strain[i] -= overshoot[at + i];
      further[i] += overshoot[at + i];
    }
    law.evaluate(strain);
    for (let i = 0; i < STRAINS; i++) {
      let load = law.loads[i];
      for (let j = 0; j < STRAINS; j++) load += law.stiffness[STRAINS * i + j] * further[j];
      loads[i] = load + gain * (load - memory[at + i]);
    }
    return loads;
  }

  private writeElasticLoads(out: Float64Array): Float64Array {
    for (let e = 0; e < this.elements; e++) {
      this.law.evaluate(this.strainOf(e));
      out.set(this.law.loads, STRAINS * e);
    }
    return out;
  }

  private findResultants(e: number): void {
    this.open(e);
    for (let point = 0; point < 2; point++)
      element.resultants(forces[point], moments[point], point, this.carried, STRAINS * e);
  }
}

/** Gives each node of a piece the values that the whole beam has there. */
function resample(out: Float64Array, values: Float64Array, cutout: Cutout): void {
  const weights = vector();
  for (let node = 0; node <= 2 * cutout.elements; node++) {
    const { element: source, xi } = cutout.pointAt(node >> 1, NODES[node % 2]);
    shapeFunctions(weights, xi, 0, 1);
    for (let field = 0; field < NODE_SIZE; field += 3)
      write(out, NODE_SIZE * node + field, blend(value, weights, values, STRIDE * source + field));
  }
}
