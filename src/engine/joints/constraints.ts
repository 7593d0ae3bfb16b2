import type { Assembly } from '../../../beams/model.ts';
import { ZERO } from '../../../math/real.ts';
import {
  add,
  addScaled,
  dot,
  dotAt,
  norm,
  read,
  scale,
  set,
  subtract,
  type Vector,
  vector,
  write,
} from '../../../math/vector.ts';
import type { InertialAssembly } from '../attachments/attachment.ts';
import { pairRows, type SitePair } from './site-pair.ts';

/** The violation that a step may leave, as a share of `grain`. */
const TOLERANCE = 1e-4;
/** A slipping hold has no stiffness along its pull. This share of one stands in, so that the tangent is never singular. */
const CREEP = 1e-3;
/** The angle that a step may leave between a slipping hold's pull and the way to its target. */
const AIM = 0.03;

/** The fields of the state, after the multipliers. */
const SLIP = 3;

/** The force for a unit of violation, and for a unit of its rate. */
interface Spring {
  readonly stiffness: number;
  readonly damping: number;
}

const springRows = pairRows();
const pull = vector();
const aim = vector();
const column = vector();

/**
 * Up to three constraints c = 0 on how a pair of sites moves, or turns. Their reactions are Lagrange multipliers λ,
 * carried as iteration variables beside a stiff spring (an augmented Lagrangian). The constraints are met exactly,
 * the tangent stays positive definite, and redundant ones do no harm.
 *
 * With a limit on |λ| they may slip instead, and then λ = −limit · c / |c|. That law is linearized about the carried
 * direction of λ and the carried |c|, which converges from much further away than about c itself.
 *
 * As a spring they give way, and λ is only the carried force that the tangent is built from, as in a beam.
 */
export abstract class Constraints {
  readonly state = new Float64Array(4);
  readonly multipliers: Vector = this.state.subarray(0, SLIP);
  limit = Number.POSITIVE_INFINITY;
  spring: Spring | null = null;
  stiffness = ZERO;
  /** Whether they are on turns, so that λ makes a moment. */
  readonly turns: boolean;

  protected readonly pair: SitePair;
  protected readonly violation: Vector = vector();
  /** [3][3] δc = directions · (δx or δθ of a against b). One that is switched off is zero, as is its violation. */
  protected readonly directions = new Float64Array(9);
  /** [unknowns][3] δc */
  private readonly rows: Float64Array;
  /** The least and the greatest size of what is held: a radius and a length, or a radian each. */
  private grain = 1;
  private span = 1;
  /** c + δc, for the correction in hand. */
  private readonly missed: Vector = vector();
  /** A spring's force where it was last linearized. */
  private readonly push: Vector = vector();
  private slippedBefore = false;
  private hasSwitched = false;

  constructor(pair: SitePair, turns: boolean) {
    this.pair = pair;
    this.rows = new Float64Array(pair.size);
    this.turns = turns;
  }

  get slipping(): boolean {
    return this.state[SLIP] > 0;
  }

  /** Whether slipping ended in this step, which changes a velocity at a stroke. */
  get caught(): boolean {
    return this.slippedBefore && !this.slipping;
  }

  /** Fills `violation` and `directions` from the pair as last updated. */
  abstract measure(): void;

  scaleTo(grain: number, span: number): this {
    this.grain = this.turns ? 1 : grain;
    this.span = this.turns ? 1 : span;
    return this;
  }

  /** How fast c changes, where the pair was last updated. */
  rate(out: Vector): Vector {
    this.linearize();
    return this.pair.rate(out, this.rows);
  }

  beginStep(): void {
    this.slippedBefore = this.slipping;
    this.hasSwitched = false;
  }

  /** Adds their stiffness to the tangent, and their force or moment on a to `out`. */
  addTo(assembly: InertialAssembly, out: Vector): void {
    const { spring, push } = this;
    this.linearize();
    if (spring) {
      this.stiffness = spring.stiffness + spring.damping * assembly.velocityFactor;
      addScaled(push, scale(push, this.pair.rate(push, this.rows), -spring.damping), this.violation, -spring.stiffness);
    }
    if (!this.slipping) this.addSpring(assembly, this.stiffness, this.stiffness);
    else {
      scale(aim, this.multipliers, 1 / norm(this.multipliers));
      this.addSpring(
        assembly,
        this.limit / this.state[SLIP],
        (CREEP * this.limit) / Math.max(this.span, this.state[SLIP]),
      );
    }
    this.addReaction(out, this.pullAt(pull, this.violation));
  }

  /** Adds to `out` the force or moment on a, in world axes, that goes with some multipliers. */
  addReaction(out: Vector, multipliers = this.multipliers): void {
    for (let k = 0; k < 3; k++) addScaled(out, out, read(column, this.directions, 3 * k), multipliers[k]);
  }

  /** Looks at a correction. Returns whether that shows them to slip or hold after all, so that it is void. */
  reconsider(correction: Float64Array): boolean {
    const { missed, multipliers, state, limit } = this;
    add(missed, this.pair.change(missed, this.rows, correction), this.violation);
    if (limit === Number.POSITIVE_INFINITY) return false;
    if (this.slipping) {
      // Having just failed to hold, they have to move before they try again.
      if (this.hasSwitched || dot(missed, multipliers) <= 0) return false;
      state[SLIP] = 0;
      return true;
    }
    const needed = norm(this.pullAt(pull, missed));
    if (!(needed > limit)) return false;
    scale(multipliers, pull, limit / needed);
    state[SLIP] = Math.max(norm(this.violation), limit / this.stiffness);
    this.hasSwitched = true;
    return true;
  }

  /**
   * Takes a share of the correction last considered. Returns whether all of it would meet the constraints.
   * Against something stiffer than the spring it does not, however small it is.
   */
  update(fraction: number): boolean {
    const { missed, multipliers, limit } = this;
    const tolerance = TOLERANCE * this.grain;
    this.hasSwitched = false;
    addScaled(multipliers, multipliers, subtract(pull, this.pullAt(pull, missed), multipliers), fraction);
    if (!this.slipping) return this.spring !== null || norm(missed) <= tolerance;
    const excess = norm(multipliers) / limit;
    scale(multipliers, multipliers, 1 / excess);
    addScaled(missed, this.violation, subtract(missed, missed, this.violation), fraction);
    const slip = norm(missed);
    this.state[SLIP] = Math.max(slip, limit / this.stiffness);
    return excess <= 1 + AIM ** 2 && norm(addScaled(pull, missed, multipliers, slip / limit)) <= AIM * slip + tolerance;
  }

  /** The multipliers that a violation calls for. */
  private pullAt(out: Vector, violation: Vector): Vector {
    const { multipliers, limit } = this;
    if (this.spring) return addScaled(out, this.push, subtract(out, violation, this.violation), -this.stiffness);
    if (!this.slipping) return addScaled(out, multipliers, violation, -this.stiffness);
    const slip = this.state[SLIP];
    scale(aim, multipliers, 1 / norm(multipliers));
    return addScaled(out, scale(out, aim, limit * (1 + dot(aim, violation) / slip)), violation, -limit / slip);
  }

  private linearize(): void {
    const { pair, directions, rows } = this;
    const relative = this.turns ? pair.rotation : pair.translation;
    this.measure();
    for (let i = 0; i < pair.size; i += 3) {
      read(column, relative, i);
      for (let k = 0; k < 3; k++) rows[i + k] = dotAt(column, directions, 3 * k);
    }
  }

  /** Makes the first constraint the only one. */
  protected setOnly(violation: number, direction: Vector): void {
    set(this.violation, violation, 0, 0);
    write(this.directions, 0, direction);
  }

  /** A spring on c, with one stiffness across `aim` and another along it. */
  private addSpring(assembly: Assembly, across: number, along: number): void {
    const { pair, rows } = this;
    for (let i = 0; i < pair.size; i++) springRows[i] = across * rows[i];
    for (let i = 0; along !== across && i < pair.size; i += 3) {
      write(springRows, i, addScaled(column, read(column, springRows, i), aim, (along - across) * dotAt(aim, rows, i)));
    }
    pair.addProduct(assembly, rows, springRows);
  }
}
