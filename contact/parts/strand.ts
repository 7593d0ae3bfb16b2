import { type Contour, extentOf, isCircle } from '../../beams/contour.ts';
import type { MaterialPoint } from '../../beams/material-point.ts';
import type { BeamModel } from '../../beams/model.ts';
import { type Skin, skinOf } from '../../beams/skin.ts';
import { ZERO } from '../../math/real.ts';
import { cross, norm, read, subtract, type Vector, vector } from '../../math/vector.ts';
import { Cores } from '../geometry/core.ts';
import { Outline } from '../geometry/outline.ts';
import { ConstraintMemory } from '../history/memory.ts';
import type { Bead } from './bead.ts';
import { Body, type BodyShape } from './body.ts';
import { Lineage } from './lineage.ts';
import type { Tie } from './tie.ts';

export interface StrandProperties {
  /** Of the largest circle that fits in the outline: the length against which gaps are judged. */
  readonly radius: number;
  /** That circle itself, if left out. */
  readonly contour?: Contour;
  /** E / (1 − ν²), from which contact stiffness is chosen. */
  readonly modulus: number;
  readonly friction: number;
  readonly selfContact: boolean;
  readonly fixed: boolean;
  /** Given for a rigid body. */
  readonly bodyShape?: BodyShape;
}

/** Gauss points on an element in all-angle contact. More would constrain it more than it can bend. */
export const GAUSS_POINTS = 2;
/** The same on a quadratic element whose sections deform, which could bulge unseen between two. */
const SKIN_GAUSS_POINTS = 3;
/** A body resists a push by inertia alone. Where there is none, this share of its surface's stiffness stands in. */
const BODY_YIELD = 1e-3;
/** Elements whose joining stretch turns by less than this are too far apart to touch. */
export const TURN_TO_TOUCH = 1.6;
/** A body's gaps are judged against this share of its radius. It has no bending to hide an overlap behind. */
export const BODY_GRAIN = 0.2;
/** Searches allow for a section that deforms to reach this many times as far as at rest. */
const MOST_SWELL = 1.5;

const spin = vector();
const axis = vector();

/** A beam or a rigid body, as contact sees it. */
export class Strand implements StrandProperties {
  readonly id: number;
  readonly model: BeamModel;
  readonly radius: number;
  readonly contour: Contour;
  /** Null where the sections keep their shape. */
  readonly skin: Skin | null;
  /** Whether its surface is all that lies within `radius` of its centreline. A cylinder's flat ends are not. */
  readonly round: boolean;
  readonly flatEnds: boolean;
  readonly rigid: boolean;
  readonly body: Body | null;
  /** The length against which its gaps are judged. */
  readonly grain: number;
  /** How far the outline reaches from the centreline: at rest, and at the most. */
  readonly extent: number;
  readonly farthest: number;
  /** What the swept check keeps apart. Null for a round beam, whose core is its centreline. */
  readonly cores: Cores | null;
  readonly modulus: number;
  readonly friction: number;
  readonly selfContact: boolean;
  readonly fixed: boolean;
  readonly length: number;
  readonly gaussPoints: number;
  /** The longest element, and the widest gap between its Gauss points. */
  readonly longest: number;
  readonly spacing: number;
  readonly lineage: Lineage;

  /** The centreline at this iterate. */
  readonly current: Outline;
  /** [elements] each: how far an element went in the last move, and has come in the step. */
  readonly shift: Float64Array;
  readonly travel: Float64Array;
  /** The greatest `travel`. */
  motion = ZERO;
  /** [elements] how far each element may yet move in this step, as far as can be guessed. */
  readonly leeway: Float64Array;

  /** The constraints on this beam at the end of the last step, and at the last iterate. */
  readonly settled: ConstraintMemory;
  readonly latest: ConstraintMemory;
  /** Arc lengths at which supports hold the beam. Overlaps there cannot be undone. */
  readonly held: number[] = [];
  beads: readonly Bead[] = [];
  readonly ties = new Set<Tie>();
  /** The largest normal force at any of its contact points: the scale for force tolerances. */
  peakForce = ZERO;
  /** Writes ρA ẍ − f at the current iterate: the line load that its internal forces and contact have to supply. */
  unbalancedLoad!: (out: Vector, point: MaterialPoint) => void;
  /** Made on first use, since only contact needs them. */
  private startOutline: Outline | null = null;
  private previousOutline: Outline | null = null;
  private foundOutline: Outline | null = null;

  constructor(id: number, model: BeamModel, properties: StrandProperties) {
    this.id = id;
    this.model = model;
    this.radius = properties.radius;
    this.contour = properties.contour ?? { kind: 'oval', semiAxes: [this.radius, this.radius] };
    const { bodyShape } = properties;
    this.flatEnds = this.contour.kind === 'polygon' || bodyShape?.shape.type === 'cylinder';
    this.skin = properties.fixed ? null : skinOf(model);
    this.round = isCircle(this.contour) && !this.flatEnds && !this.skin;
    this.rigid = bodyShape !== undefined;
    this.grain = bodyShape ? BODY_GRAIN * this.radius : this.radius;
    this.body = bodyShape ? new Body(id, model, bodyShape, this.grain) : null;
    this.extent = extentOf(this.contour);
    this.farthest = this.skin ? MOST_SWELL * this.extent : this.extent;
    this.cores = this.round ? null : new Cores(this.contour, this.radius);
    this.modulus = properties.modulus;
    this.friction = properties.friction;
    this.selfContact = properties.selfContact;
    this.fixed = properties.fixed;
    let longest = 0;
    for (let element = 0; element < model.elements; element++) longest = Math.max(longest, this.lengthOf(element));
    this.length = model.spec.knots[model.elements];
    this.longest = longest;
    this.gaussPoints = this.skin ? SKIN_GAUSS_POINTS : GAUSS_POINTS;
    this.spacing = this.skin
      ? longest * Math.sqrt(0.15)
      : (this.rigid ? Math.max(longest, 2 * this.extent) : longest) / Math.sqrt(3);
    this.lineage = new Lineage(id, this.spacing);
    this.current = new Outline(model.elements, this.contour, this.flatEnds, this.skin);
    this.shift = new Float64Array(model.elements);
    this.travel = new Float64Array(model.elements);
    this.leeway = new Float64Array(model.elements);
    this.settled = new ConstraintMemory(model.elements);
    this.latest = new ConstraintMemory(model.elements);
    this.current.trace(model);
  }

  /** The centreline at the start of the step. */
  get start(): Outline {
    this.startOutline ??= this.copyOutline();
    return this.startOutline;
  }

  /** The centreline at the last iterate. */
  get previous(): Outline {
    this.previousOutline ??= this.copyOutline();
    return this.previousOutline;
  }

  /** The centreline where the constraints were last found. */
  get found(): Outline {
    this.foundOutline ??= this.copyOutline();
    return this.foundOutline;
  }

  lengthOf(element: number): number {
    const { knots } = this.model.spec;
    return knots[element + 1] - knots[element];
  }

  arcLength(element: number, xi: number): number {
    return this.model.spec.knots[element] + xi * this.lengthOf(element);
  }

  /** Finds the point at an arc length that lies in a known element. */
  locate(point: MaterialPoint, element: number, s: number): void {
    point.element = element;
    point.xi = (s - this.model.spec.knots[element]) / this.lengthOf(element);
    this.model.locate(point);
  }

  /** About the most that it takes to move a point of an element by a unit length, within a step. */
  stiffnessOf(element: number, massFactor: number): number {
    const { stiffness, lineDensity } = this.model.spec;
    const length = this.lengthOf(element);
    if (this.rigid) return massFactor * lineDensity * length + BODY_YIELD * this.modulus * this.grain;
    const bending = (12 * Math.max(stiffness.bending[0], stiffness.bending[1])) / length ** 3;
    return stiffness.axial / length + bending + massFactor * lineDensity * length;
  }

  /** How fast a body turns its surface, in radians. A wheel that spins about its axis leaves that as it is. */
  tumbling(): number {
    const { model, current, contour } = this;
    read(spin, model.velocity, 3);
    if (contour.kind === 'polygon') return norm(spin);
    subtract(axis, read(axis, current.points, 9), current.points);
    return norm(cross(spin, spin, axis)) / this.length;
  }

  beginStep(): void {
    this.start.copy(this.current);
    this.previous.copy(this.current);
  }

  /** Whether two elements, first < second, are so near along the beam that they always overlap or adjoin. */
  adjoins(first: number, second: number): boolean {
    const { knots } = this.model.spec;
    return knots[second] - knots[first + 1] < Math.PI * this.radius;
  }

  /** Whether the beam bends enough, at any time in the step, for elements first < second to meet. */
  folds(first: number, second: number): boolean {
    return this.turnOver(first, second) > TURN_TO_TOUCH;
  }

  /** The most that the beam turns, at any time in the step, from the start of one element to the end of a later one. */
  turnOver(first: number, second: number): number {
    const { start, previous, current } = this;
    return Math.max(
      current.turning[second + 1] - current.turning[first],
      previous.turning[second + 1] - previous.turning[first],
      start.turning[second + 1] - start.turning[first],
    );
  }

  private copyOutline(): Outline {
    const outline = new Outline(this.model.elements, this.contour, this.flatEnds, this.skin);
    outline.copy(this.current);
    return outline;
  }
}
