import { ZERO } from '../math/real.ts';
import { slabFloats, slabIntegers } from '../math/slab.ts';
import type { Vector } from '../math/vector.ts';
import { type Law, LINEAR, RIGID } from './enforcement/laws.ts';
import type { Candidate } from './formulations/formulation.ts';
import type { Pairing } from './pairing.ts';
import type { ContactPoint } from './point.ts';

/** What places a constraint. Constraints inherit their history only from their own kind. */
export const Kind = {
  /** A minimum of the distance: it slides along both sides. */
  closest: 0,
  /** A material point of one side, and its projection on the other. */
  onA: 1,
  onB: 2,
  /** A quadrature point of a segment whose ends move, in the pass of side a or b. */
  driftingA: 3,
  driftingB: 4,
  /** The mean gap under one shape function of a multiplier field. */
  weighted: 5,
  /** A quadrature point of the overlap of two facets. */
  facet: 6,
} as const;
export type Kind = (typeof Kind)[keyof typeof Kind];

/** Room for a point between two elements of two nodes each. Others get more when they need it. */
const USUAL_BLOCKS = 4;
const USUAL_SIZE = 32;

const NO_SLOPES: Float64Array = new Float64Array(0);

/**
 * One gap that may not close, with its friction: that of a single contact point, or a weighted mean over many.
 * A formulation gives the geometry, and the enforcement and the active set give the rest.
 */
export class Constraint {
  pairing!: Pairing;
  kind: Kind = Kind.closest;
  /** Which shape function a weighted constraint belongs to, or which features of two surfaces. */
  cell = 0;
  /** Its first point, which says where it is. */
  lead!: ContactPoint;
  /** [count] each: the points, their weights, and d ln(shape function) / ds there. */
  readonly points: ContactPoint[] = [];
  readonly weights: number[] = [ZERO];
  readonly shapeSlopes: number[] = [ZERO];
  count = 0;
  /** The sum of the weights: the length of contact line that it stands for, or 0 in point contact. */
  span = ZERO;

  /**
   * A formulation that blends kinds of points gives each a share of its stiffness, and a recess by which it
   * stands back from the surface. It sets the wanted values, and those in use follow them from step to step.
   */
  wantedShare = ZERO;
  wantedRecess = ZERO;
  share = ZERO;
  recess = ZERO;

  /** The normal force is stiffness · law(depth), with depth = lift − gap − recess − allowance. */
  law: Law = LINEAR;
  stiffness = ZERO;
  lift = ZERO;
  gap = ZERO;
  /** An overlap that was there from the start, and carries no force. */
  allowance = ZERO;
  depth = ZERO;
  /** How much the gap grew in the step's last correction. */
  opening = ZERO;

  /** The blocks that move it, and their `size` unknowns. */
  blocks: Int32Array = slabIntegers(USUAL_BLOCKS);
  blockCount = 0;
  unknowns: Int32Array = slabIntegers(USUAL_SIZE);
  size = 0;
  /** [size][3] the residual's share of a unit force along normal, first and second. */
  rows: Float64Array = slabFloats(3 * USUAL_SIZE);
  /** [size][3] the derivatives of the gap and the slips. In a symmetric tangent they are `rows` itself. */
  slopes: Float64Array = this.rows;
  private ownSlopes = NO_SLOPES;
  /** How a's surface has moved against b's in the step, and will with the correction being solved for. */
  readonly travel: Vector = slabFloats(3);
  readonly shift: Vector = slabFloats(3);
  /** The part of `travel` that is not linear in the increment. */
  readonly swerve: Vector = slabFloats(3);

  /** Whether it is thought to touch. */
  closed = false;
  /** Whether the tangent has been given its blocks since it was linearized. */
  connected = false;
  /** How far it is from touching, while an interior-point method is at work. */
  slack = ZERO;
  /** The force on a along normal, first and second. These are iteration variables, like section forces. */
  readonly force: Vector = slabFloats(3);
  /** The same at the end of the last step. */
  readonly settledForce: Vector = slabFloats(3);
  /** The friction force that the stick spring starts from, the spring, and the limit in use. */
  anchor1 = ZERO;
  anchor2 = ZERO;
  stickStiffness = ZERO;
  limit = ZERO;
  /** The piece in use: force = bias − spring · shift. Friction's part is symmetric but for its pull on the gap. */
  readonly bias: Vector = slabFloats(3);
  normalSpring = ZERO;
  spring10 = ZERO;
  spring20 = ZERO;
  spring11 = ZERO;
  spring12 = ZERO;
  spring22 = ZERO;
  /** What the law and the stick spring store, at the end of a step. */
  energy = ZERO;

  /** Whether it allows neither penetration nor elastic slip. */
  get exact(): boolean {
    return this.law === RIGID;
  }

  /** The area or the length over which its force is spread, or 0 in point contact. */
  get extent(): number {
    return this.lead.area > 0 ? this.lead.area : this.span;
  }

  start(kind: Kind, lead: ContactPoint, cell: number): this {
    this.pairing = lead.pairing;
    this.kind = kind;
    this.lead = lead;
    this.cell = cell;
    this.count = 0;
    this.span = 0;
    this.wantedShare = 1;
    this.wantedRecess = 0;
    return this;
  }

  /** Adds a point at which the constraint's shape function has the given value and slope. */
  include(point: ContactPoint, shape: number, shapeSlope: number): this {
    this.points[this.count] = point;
    this.weights[this.count] = point.span * shape;
    this.shapeSlopes[this.count++] = shapeSlope / shape;
    this.span += point.span * shape;
    return this;
  }

  /** The pair of elements at which it starts. */
  candidate(): Candidate {
    return { pairing: this.pairing, elementA: this.lead.a.element, elementB: this.lead.b.element };
  }

  /** The share of the force that the k-th point takes. */
  shareOf(k: number): number {
    return this.count === 1 ? 1 : this.weights[k] / this.span;
  }

  /** Makes room for so many blocks and unknowns, and keeps those that it has. */
  reserve(blocks: number, size: number): void {
    while (blocks > this.blocks.length) this.blocks = Int32Array.of(...this.blocks, ...this.blocks);
    while (size > this.unknowns.length) {
      this.unknowns = Int32Array.of(...this.unknowns, ...this.unknowns);
      this.rows = Float64Array.of(...this.rows, ...this.rows);
    }
  }

  /** Takes in one more block of unknowns, with rows of zeros. */
  addBlock(block: number, firstUnknown: number, size: number): void {
    this.reserve(this.blockCount + 1, this.size + size);
    this.blocks[this.blockCount++] = block;
    this.rows.fill(0, 3 * this.size, 3 * (this.size + size));
    for (let i = 0; i < size; i++) this.unknowns[this.size++] = firstUnknown + i;
  }

  /** Starts the slopes from the rows: as the same array, or as a copy if they are going to differ. */
  useSlopes(own: boolean): void {
    if (own && this.ownSlopes.length !== this.rows.length) this.ownSlopes = new Float64Array(this.rows.length);
    if (own) this.ownSlopes.set(this.rows);
    this.slopes = own ? this.ownSlopes : this.rows;
  }

  measureGap(): void {
    this.gap = 0;
    for (let k = 0; k < this.count; k++) this.gap += this.shareOf(k) * this.points[k].gap;
  }

  measureEnergy(): void {
    const { force, stiffness } = this;
    this.energy = 0;
    if (this.exact || force[0] === 0) return;
    this.energy =
      stiffness * this.law.energy(force[0] / stiffness) + (force[1] ** 2 + force[2] ** 2) / (2 * this.stickStiffness);
  }
}
