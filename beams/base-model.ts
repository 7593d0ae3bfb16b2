import type { Kernel } from '../math/traced/kernel.ts';
import { add, addScaled, cross, read, subtract, type Vector, vector, write } from '../math/vector.ts';
import type { Cutout, StrainField } from './cutout.ts';
import { Damping } from './damping.ts';
import { type Alignments, FoldBarrier } from './fold-barrier.ts';
import { applyJacobian, type FrameAlong, type MaterialPoint, PointJacobian } from './material-point.ts';
import type { Assembly, BeamModel, BeamSpec } from './model.ts';
import { Yielding } from './plastic/yielding.ts';
import type { ElementKernels, LawKernels } from './theory.ts';

/** What a beam theory tells the base about itself. */
interface Layout {
  readonly kernels: ElementKernels;
  /** The section's stiffness for each of an element's strains. */
  readonly moduli: readonly number[];
  /** How those strains vary along an element. Each is constant, if left out. */
  readonly fields?: readonly StrainField[];
  /** How much of `state` the theory will `claim`. */
  readonly ownState: number;
  /** Which of [axial, shear y, shear z] are constant along an element. */
  readonly constantForces: readonly number[];
}

/** An element that turns by less than this at rest, in radians, is straight. */
const STRAIGHT = 1e-6;
const RATES = ['increment', 'velocity', 'acceleration', 'filteredAcceleration'] as const;

const scalars = new Float64Array(2);
const neighbours = [0, 1, 2].map(() => new Float64Array(6));
const position = vector();
const momentum = vector();

/** What the beam theories share: the state, and the running of their element kernels on it. */
export abstract class BaseModel implements BeamModel {
  abstract readonly twists: boolean;
  abstract readonly linearCentreline: boolean;
  readonly spec: BeamSpec;
  readonly elements: number;
  readonly nodeSize: number;
  readonly elementSize: number;
  readonly size: number;
  offset = 0;
  block = 0;

  readonly state: Float64Array;
  readonly increment: Float64Array;
  readonly velocity: Float64Array;
  readonly acceleration: Float64Array;
  readonly filteredAcceleration: Float64Array;
  readonly yielding?: Yielding;

  /** Positions count from where the first node started, so that a distant beam keeps all its digits. */
  protected readonly origin: Vector;
  /** [size] the value of each unknown that is updated by addition. */
  readonly coordinates: Float64Array;
  /** [elements] */
  protected readonly lengths: Float64Array;
  /** [elements][strains] the carried section forces σ. */
  protected readonly stresses: Float64Array;
  protected readonly damping: Damping;

  private readonly moduli: Float64Array;
  private readonly fields: readonly StrainField[];
  /** [elements][strains] each: the deformation at rest, and ε. */
  private readonly rest: Float64Array;
  private readonly strains: Float64Array;
  private strainsAreCurrent = false;
  private readonly kernels: ElementKernels;
  private readonly law: LawKernels;
  /** [elements][strains] room for a beam that yields to work in. */
  private readonly scratch: Float64Array;
  private readonly constantForces: readonly number[];
  private barrier!: FoldBarrier;
  private claimed = 0;

  /** A theory's constructor ends by calling `start`. */
  constructor(spec: BeamSpec, layout: Layout) {
    const { knots, positions, plasticity } = spec;
    const { nodeSize, stations } = layout.kernels.theory;
    this.spec = spec;
    this.elements = knots.length - 1;
    this.nodeSize = nodeSize;
    this.elementSize = 2 * nodeSize;
    this.size = knots.length * nodeSize;
    this.lengths = knots.subarray(1).map((knot, element) => knot - knots[element]);
    this.moduli = Float64Array.from(layout.moduli);
    this.fields = layout.fields ?? layout.moduli.map((_, slot) => ({ slots: [slot], stations: [0.5] }));
    this.kernels = layout.kernels;
    this.law = plasticity ? layout.kernels.plastic : layout.kernels.elastic;
    this.constantForces = layout.constantForces;

    const strains = this.elements * layout.moduli.length;
    this.rest = spec.restStrains ?? new Float64Array(strains);
    this.strains = new Float64Array(strains);
    this.scratch = new Float64Array(plasticity ? strains : 0);
    const history = plasticity ? Yielding.stateSize(plasticity, stations, this.elements) : 0;
    this.state = new Float64Array(5 * this.size + strains + Damping.stateSize(strains) + history + layout.ownState);
    this.increment = this.claim(this.size);
    this.velocity = this.claim(this.size);
    this.acceleration = this.claim(this.size);
    this.filteredAcceleration = this.claim(this.size);
    this.coordinates = this.claim(this.size);
    this.stresses = this.claim(strains);
    this.damping = new Damping(spec.damping, this.claim(Damping.stateSize(strains)));
    this.yielding = plasticity && new Yielding(plasticity, stations, this.moduli, this.claim(history));

    this.origin = read(vector(), positions, 0);
    for (let node = 0; node <= this.elements; node++) {
      write(
        this.coordinates,
        node * this.nodeSize,
        subtract(position, read(position, positions, 3 * node), this.origin),
      );
    }
  }

  abstract locate(point: MaterialPoint): void;
  abstract differentiate(out: PointJacobian, point: MaterialPoint): void;
  abstract differentiateAlong(out: PointJacobian, point: MaterialPoint): void;
  abstract differentiateTurnAlong(out: PointJacobian, point: MaterialPoint): void;
  abstract frame(out: Float64Array, point: MaterialPoint): void;
  abstract frameAlong(out: FrameAlong, point: MaterialPoint): void;
  abstract addWrenchDerivative(out: Float64Array, point: MaterialPoint, force: Vector, moment: Vector): void;
  abstract forceSlope(out: Vector, point: MaterialPoint): void;
  abstract controlPoints(out: Float64Array): void;
  abstract distortion(correction: Float64Array): number;

  /** What tells that an element is about to fold. */
  protected abstract alignments(): Alignments;
  /** Stage the operands that the theory's `element` reads, and those of its `inertia`. */
  protected abstract stageShape(): void;
  protected abstract stageInertia(): void;
  /** Adds the angular momentum that a node has about itself, from the momenta of its unknowns, which start at `at`. */
  protected abstract addSpin(angular: Vector, momenta: Float64Array, at: number): void;
  /** `sectionForces`, as far as the element alone knows them. */
  protected abstract elementForces(out: Float64Array, element: number, xi: number): void;

  refresh(): void {
    this.strainsAreCurrent = false;
  }

  firstUnknown(element: number): number {
    return element * this.nodeSize;
  }

  beginStep(duration: number, order: 1 | 2): void {
    this.increment.fill(0);
    if (this.yielding) this.yielding.isStatic = duration === Infinity;
    if (this.spec.damping > 0) this.damping.beginStep(this.elasticStrains(), duration, order);
  }

  addInternalForce(assembly: Assembly): void {
    const kernel = this.aimAt(assembly, this.law.linearize);
    this.stageLaw(assembly.convex ? 0 : 1);
    this.assemble(assembly, kernel);
    this.barrier.addTo(assembly, this.offset, this.block);
  }

  addInertia(assembly: Assembly, acceleration: Float64Array, massFactor: number): void {
    const { kernels } = this;
    const kernel = this.aimAt(assembly, kernels.inertia);
    this.stageScalars(massFactor);
    this.stageInertia();
    kernels.values.stagePart(acceleration, this.offset, this.size);
    kernels.velocity.stage(this.velocity);
    this.assemble(assembly, kernel);
  }

  move(correction: Float64Array, fraction: number): void {
    const { coordinates, increment, offset } = this;
    for (let i = 0; i < coordinates.length; i++) {
      const change = fraction * correction[offset + i];
      coordinates[i] += change;
      increment[i] += change;
    }
    this.refresh();
  }

  get lawHolds(): boolean {
    return this.yielding?.holds ?? true;
  }

  updateSectionForces(correction: Float64Array, fraction: number): void {
    const { kernels, yielding, scratch } = this;
    kernels.values.stagePart(correction, this.offset, this.size);
    this.updateStresses(fraction);
    if (!yielding) return;
    kernels.foreseen.fetch(scratch);
    yielding.follow(scratch, fraction);
  }

  endStep(): void {
    this.yielding?.commit(this.currentStrains());
    // An explicit step does not iterate, so its carried forces may be those of the elastic trial.
    if (this.yielding?.holds === false) {
      this.kernels.values.stageZeros(this.size);
      this.updateStresses(1);
    }
    if (this.spec.damping > 0) this.damping.endStep(this.elasticStrains());
  }

  /**
   * A force that is constant along each element takes its slope from the neighbours. The lesser of two
   * slopes follows a line load and ignores the jump at a point load (the minmod limiter).
   */
  sectionForces(out: Float64Array, { element, xi }: MaterialPoint): void {
    const { elements } = this;
    this.elementForces(out, element, xi);
    if (elements < 3) return;
    const first = Math.max(0, Math.min(element - 1, elements - 3));
    for (let k = 0; k < 3; k++) this.elementForces(neighbours[k], first + k, 0.5);
    for (const i of this.constantForces) this.addSlope(out, i, first, element, xi);
  }

  /** `neighbours` holds the forces of three elements from `first` on. */
  private addSlope(out: Float64Array, i: number, first: number, element: number, xi: number): void {
    const { lengths } = this;
    const before = (2 * (neighbours[1][i] - neighbours[0][i])) / (lengths[first] + lengths[first + 1]);
    const after = (2 * (neighbours[2][i] - neighbours[1][i])) / (lengths[first + 1] + lengths[first + 2]);
    if (before * after <= 0) return;
    out[i] += (Math.abs(before) < Math.abs(after) ? before : after) * (xi - 0.5) * lengths[element];
  }

  /** For a model whose first stress is the axial force, constant along an element. */
  axialForce(out: Float64Array, { element, xi }: MaterialPoint): void {
    const first = Math.max(0, Math.min(element - 1, this.elements - 3));
    out[0] = this.stresses[this.moduli.length * element];
    if (this.elements < 3) return;
    for (let k = 0; k < 3; k++) neighbours[k][0] = this.stresses[this.moduli.length * (first + k)];
    this.addSlope(out, 0, first, element, xi);
  }

  elasticEnergy(): number {
    const { moduli, lengths } = this;
    const { overlaps } = this.kernels.theory;
    const strains = this.elasticStrains();
    let twice = 0;
    for (let element = 0, at = 0; element < this.elements; element++, at += moduli.length) {
      for (let i = 0; i < moduli.length; i++) {
        const weight = lengths[element] * moduli[i] * strains[at + i];
        for (let j = 0; j < moduli.length; j++) twice += weight * overlaps[i][j] * strains[at + j];
      }
    }
    return twice / 2 + this.barrier.energy() + (this.yielding?.lockedEnergy(lengths) ?? 0);
  }

  kineticEnergy(): number {
    return this.timesMass(this.velocity).reduce((twice, value, i) => twice + value * this.velocity[i], 0) / 2;
  }

  addMassMoments(firstMoment: Vector, linear: Vector, angular: Vector): void {
    const { origin, coordinates, spec } = this;
    const [moments, momenta] = [coordinates, this.velocity].map((values) => this.timesMass(values));
    addScaled(firstMoment, firstMoment, origin, spec.lineDensity * spec.knots[this.elements]);
    for (let at = 0; at < this.size; at += this.nodeSize) {
      add(firstMoment, firstMoment, read(position, moments, at));
      add(linear, linear, read(momentum, momenta, at));
      add(angular, angular, cross(position, add(position, read(position, coordinates, at), origin), momentum));
      this.addSpin(angular, momenta, at);
    }
  }

  get strainCount(): number {
    return this.moduli.length;
  }

  /** Takes over the state of a beam that was cut. It must be new, with its nodes on that beam and no rest strains. */
  adopt(whole: this, cutout: Cutout): void {
    const { nodeSize, coordinates } = this;
    const carry = (out: Float64Array, values: Float64Array): void =>
      cutout.project(out, values, this.strainCount, this.fields);
    cutout.nodes.forEach((source, node) => {
      if (source < 0) return;
      const from = source * nodeSize;
      for (const array of ['coordinates', ...RATES] as const)
        this[array].set(whole[array].subarray(from, from + nodeSize), node * nodeSize);
      for (let i = 0; i < 3; i++) coordinates[node * nodeSize + i] += whole.origin[i] - this.origin[i];
    });
    this.adoptShape(whole, cutout);
    this.refresh();
    for (const rates of RATES) this.adoptRates(this[rates], whole, whole[rates], cutout);
    carry(this.stresses, whole.stresses);
    this.damping.adopt(whole.damping, carry);

    const elastic = new Float64Array(this.rest.length);
    carry(elastic, whole.currentStrains());
    this.yielding?.adopt(whole.yielding as Yielding, cutout, elastic);
    const deformation = this.currentStrains();
    carry(this.rest, whole.rest);
    for (let element = 0; element < this.elements; element++) {
      if (cutout.sourceOf(element) < 0) this.fitRest(element, deformation, elastic);
    }
    this.strainsAreCurrent = false;
  }

  /** Completes the configuration of a piece, of which the nodes' positions are in place. */
  protected adoptShape(_whole: this, _cutout: Cutout): void {}

  /** Gives a piece's new nodes the rates of the sections that they were. */
  protected adoptRates(out: Float64Array, whole: this, rates: Float64Array, cutout: Cutout): void {
    cutout.nodes.forEach((source, node) => {
      if (source >= 0) return;
      const point = cutout.pointAt(node);
      write(out, node * this.nodeSize, whole.rateAt(point, 'translation', rates));
      write(out, node * this.nodeSize + 3, whole.rateAt(point, this.linearCentreline ? 'slope' : 'rotation', rates));
    });
  }

  /** How fast a section moves or turns, or its tangent changes, for given rates of the beam's unknowns. */
  protected rateAt(point: MaterialPoint, of: 'translation' | 'rotation' | 'slope', rates: Float64Array): Vector {
    const jacobian = new PointJacobian();
    const first = this.firstUnknown(point.element);
    if (of === 'slope') this.differentiateAlong(jacobian, point);
    else this.differentiate(jacobian, point);
    return applyJacobian(vector(), jacobian[of], rates.subarray(first, first + this.elementSize));
  }

  /** The next `count` numbers of `state`. */
  protected claim(count: number): Float64Array {
    this.claimed += count;
    return this.state.subarray(this.claimed - count, this.claimed);
  }

  /**
   * Takes the rest shape from the starting one. An element's first three strains are of stretch and shear.
   * They start at zero for either rest shape: the little by which an interpolated curve misses its knots
   * would otherwise make a stiff rope jump.
   */
  protected start(curvedAtRest: boolean): void {
    const { moduli, rest, stresses } = this;
    this.refresh();
    this.barrier = new FoldBarrier(this.alignments(), this.spec, this.lengths, this.elementSize);
    if (this.spec.restStrains) return;
    this.currentStrains().forEach((deformation, at) => {
      if (curvedAtRest || at % moduli.length < 3) rest[at] = deformation;
    });
    this.strainsAreCurrent = false;
    // A beam that starts beyond yield is taken to have been bent there in one go.
    this.yielding?.commit(this.currentStrains());
    this.elasticStrains().forEach((strain, at) => {
      stresses[at] = moduli[at % moduli.length] * strain;
    });
    this.strainsAreCurrent = false;
  }

  /**
   * A new element measures the same shape a little differently. As in `start`, its rest strains take that up, so
   * that a stiff rope does not jump. But what is straight at rest stays so.
   */
  private fitRest(element: number, deformation: Float64Array, elastic: Float64Array): void {
    const count = this.strainCount;
    const rest = this.rest.subarray(element * count, (element + 1) * count);
    const curved = rest.some((curvature, i) => i >= 3 && Math.abs(curvature) * this.lengths[element] > STRAIGHT);
    for (let i = 0, at = element * count; i < (curved ? count : 3); i++)
      rest[i] = deformation[at + i] - elastic[at + i];
  }

  private currentStrains(): Float64Array {
    const { strains, kernels } = this;
    if (this.strainsAreCurrent) return strains;
    this.stageShape();
    kernels.lengths.stage(this.lengths);
    kernels.rest.stage(this.rest);
    kernels.stresses.stageRoom(strains.length);
    kernels.measure.run(this.elements);
    kernels.stresses.fetch(strains);
    this.strainsAreCurrent = true;
    return strains;
  }

  /** Between steps: the strains less the plastic ones. */
  private elasticStrains(): Float64Array {
    const strains = this.currentStrains();
    return this.yielding?.elasticPart(this.scratch, strains) ?? strains;
  }

  private timesMass(values: Float64Array): Float64Array {
    const { kernels } = this;
    const product = new Float64Array(this.size);
    this.stageScalars(0);
    this.stageInertia();
    kernels.values.stage(values);
    kernels.force.stageZeros(this.size);
    kernels.weigh.run(this.elements);
    kernels.force.fetch(product);
    return product;
  }

  private stageScalars(setting: number): void {
    scalars[0] = this.damping.gain;
    scalars[1] = setting;
    this.kernels.scalars.stage(scalars);
    this.kernels.lengths.stage(this.lengths);
  }

  /** The mixed update, for the correction that is staged. */
  private updateStresses(fraction: number): void {
    const { kernels } = this;
    this.stageLaw(fraction);
    if (this.yielding) kernels.foreseen.stageRoom(this.scratch.length);
    this.law.update.run(this.elements);
    kernels.stresses.fetch(this.stresses);
  }

  private stageLaw(setting: number): void {
    const { kernels } = this;
    this.stageScalars(setting);
    this.stageShape();
    kernels.moduli.stage(this.moduli);
    kernels.rest.stage(this.rest);
    kernels.memory.stage(this.damping.memory);
    kernels.stresses.stage(this.stresses);
    if (this.yielding) kernels.linearized.stage(this.yielding.linearized);
  }

  /** Chooses the kernel for a tangent, and points it at this beam's blocks. */
  private aimAt({ tangent }: Assembly, forBothTangents: readonly Kernel[]): Kernel {
    const unsymmetric = tangent.symmetric ? 0 : 1;
    this.kernels.diagonal.at = tangent.diagonalAt(this.block);
    this.kernels.links[unsymmetric].at = tangent.linkAt(this.block);
    return forBothTangents[unsymmetric];
  }

  private assemble({ residual }: Assembly, kernel: Kernel): void {
    const { force } = this.kernels;
    force.stageZeros(this.size);
    kernel.run(this.elements);
    force.addTo(residual, this.offset, this.size);
  }
}
