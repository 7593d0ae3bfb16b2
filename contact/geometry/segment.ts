import { MaterialPoint } from '../../beams/material-point.ts';
import { addScaled, dot, scale, subtract, type Vector, vector } from '../../math/vector.ts';
import type { Candidate } from '../formulations/formulation.ts';
import type { Strand } from '../parts/strand.ts';
import { CONTROL } from './cubic.ts';

const MAX_ITERATIONS = 40;
/** Segments shorter than this share of an element carry nothing but round-off. */
const SLIVER = 1e-9;

const apart = vector();
const guide = vector();

/** Weights for sides a and b. */
export interface Mix {
  a: number;
  b: number;
}

/** A material point on each beam. */
export interface Facing {
  readonly a: MaterialPoint;
  readonly b: MaterialPoint;
}

/** An end of a segment. As the beams move it keeps held.a · sa + held.b · sb constant. */
class SegmentEnd implements Facing {
  readonly a = new MaterialPoint();
  readonly b = new MaterialPoint();
  readonly held: Mix = { a: 1, b: 0 };
  sa = 0;
  sb = 0;

  hold(a: number, b: number): void {
    this.held.a = a;
    this.held.b = b;
  }

  copy(other: SegmentEnd, { pairing }: Candidate): void {
    this.hold(other.held.a, other.held.b);
    this.sa = other.sa;
    this.sb = other.sb;
    place(this.a, pairing.a, other.a.element, other.a.xi);
    place(this.b, pairing.beamB as Strand, other.b.element, other.b.xi);
  }
}

function place(point: MaterialPoint, strand: Strand, element: number, xi: number): void {
  point.element = element;
  point.xi = xi;
  strand.model.locate(point);
}

/** +1 if a candidate's elements run the same way and −1 if not, times the cosine between their chords. */
export function alignment({ pairing, elementA, elementB }: Candidate): number {
  const chord = (out: Vector, { current }: Strand, element: number): Vector => {
    for (let i = 0; i < 3; i++)
      out[i] = current.points[CONTROL * element + 9 + i] - current.points[CONTROL * element + i];
    return out;
  };
  chord(apart, pairing.a, elementA);
  chord(guide, pairing.beamB as Strand, elementB);
  return dot(apart, guide) / Math.sqrt(dot(apart, apart) * dot(guide, guide));
}

/**
 * A stretch over which an element of each beam face each other. Facing points satisfy
 *
 *   P = (xa − xb) · (normalTo.a xa′ + normalTo.b xb′) = 0,
 *
 * and are counted by s = along.a sa + along.b sb. Those two mixes are all that sets the line formulations apart.
 */
export class Segment {
  readonly normalTo: Mix = { a: 0, b: 1 };
  readonly along: Mix = { a: 1, b: 0 };
  /** The length of contact line is the change in measure.a sa + measure.b sb. */
  readonly measure: Mix = { a: 1, b: 0 };
  readonly start = new SegmentEnd();
  readonly end = new SegmentEnd();
  candidate!: Candidate;

  /** The signed length of the segment in some mix of arc lengths. */
  extent(mix: Mix): number {
    return mix.a * (this.end.sa - this.start.sa) + mix.b * (this.end.sb - this.start.sb);
  }

  parameter({ sa, sb }: SegmentEnd): number {
    return this.along.a * sa + this.along.b * sb;
  }

  copy(other: Segment): this {
    this.candidate = other.candidate;
    Object.assign(this.normalTo, other.normalTo);
    Object.assign(this.along, other.along);
    Object.assign(this.measure, other.measure);
    this.start.copy(other.start, other.candidate);
    this.end.copy(other.end, other.candidate);
    return this;
  }

  /**
   * Finds the part of one side's element, between two values of ξ, that faces the other element. Its ends are
   * those values, or the points that face the other element's nodes. Returns whether there is such a part.
   */
  clip(candidate: Candidate, side: 'a' | 'b', from: number, to: number): boolean {
    this.candidate = candidate;
    const { start, end } = this;
    const onA = side === 'a';
    let low = from;
    let high = to;
    let lowNode = -1;
    let highNode = -1;
    // Between the other element's nodes P changes sign. Each node cuts off one end, all, or nothing.
    for (let node = 0; node <= 1; node++) {
      const inward = (node === 0 ? 1 : -1) * (onA ? 1 : -1);
      const atLow = inward * this.misfitAt(start, onA, low, node);
      const atHigh = inward * this.misfitAt(start, onA, high, node);
      if (atLow < 0 && atHigh < 0) return false;
      if (atLow >= 0 && atHigh >= 0) continue;
      const root = this.facingNode(start, onA, node, low, high, inward * atLow, inward * atHigh);
      if (atLow < 0) [low, lowNode] = [root, node];
      else [high, highNode] = [root, node];
    }
    return high - low > SLIVER && this.pin(start, onA, low, lowNode) && this.pin(end, onA, high, highNode);
  }

  /** Places two facing points at a share of the way along. Returns whether they were found. */
  locate(out: Facing, share: number): boolean {
    const { start, end, candidate } = this;
    const { a, beamB } = candidate.pairing;
    place(out.a, a, candidate.elementA, start.a.xi + share * (end.a.xi - start.a.xi));
    place(out.b, beamB as Strand, candidate.elementB, start.b.xi + share * (end.b.xi - start.b.xi));
    return this.converge(out, this.along);
  }

  /** Moves one of its ends to where s has the given value, and holds it there. */
  cutAt(end: SegmentEnd, s: number): boolean {
    const share = (s - this.parameter(this.start)) / this.extent(this.along);
    const found = this.locate(cut, share);
    cut.hold(this.along.a, this.along.b);
    this.measureArcs(cut);
    end.copy(cut, this.candidate);
    return found;
  }

  /** normalTo.a xa′ + normalTo.b xb′ */
  guide(out: Vector, { a, b }: Facing): Vector {
    return addScaled(out, scale(out, a.tangent, this.normalTo.a), b.tangent, this.normalTo.b);
  }

  /** Returns P, and writes ∂P/∂sa and ∂P/∂sb. */
  misfit(slopes: Mix, facing: Facing): number {
    const { a, b } = facing;
    subtract(apart, a.position, b.position);
    this.guide(guide, facing);
    slopes.a = dot(a.tangent, guide) + this.normalTo.a * dot(apart, a.curvature);
    slopes.b = -dot(b.tangent, guide) + this.normalTo.b * dot(apart, b.curvature);
    return dot(apart, guide);
  }

  private misfitAt(out: Facing, onA: boolean, xi: number, otherXi: number): number {
    const { pairing, elementA, elementB } = this.candidate;
    place(out.a, pairing.a, elementA, onA ? xi : otherXi);
    place(out.b, pairing.beamB as Strand, elementB, onA ? otherXi : xi);
    return this.misfit(slopes, out);
  }

  /** The ξ between low and high that faces one of the other element's nodes: Newton, kept inside the bracket. */
  private facingNode(
    out: Facing,
    onA: boolean,
    node: number,
    from: number,
    to: number,
    atLow: number,
    atHigh: number,
  ): number {
    const { pairing, elementA, elementB } = this.candidate;
    const length = onA ? pairing.a.lengthOf(elementA) : (pairing.beamB as Strand).lengthOf(elementB);
    let [low, high] = [from, to];
    let xi = low + ((high - low) * atLow) / (atLow - atHigh);
    for (let i = 0; i < MAX_ITERATIONS; i++) {
      const misfit = this.misfitAt(out, onA, xi, node);
      if (misfit === 0) break;
      if (misfit < 0 === atLow < 0) low = xi;
      else high = xi;
      const next = xi - misfit / (length * (onA ? slopes.a : slopes.b));
      const step = (next >= low && next <= high ? next : (low + high) / 2) - xi;
      xi += step;
      if (Math.abs(step) < 1e-9) break;
    }
    return xi;
  }

  /** Makes an end at ξ on the clipped side. It faces a node of the other side, or else wherever it projects. */
  private pin(end: SegmentEnd, onA: boolean, xi: number, node: number): boolean {
    if (node >= 0) this.misfitAt(end, onA, xi, node);
    else {
      const atFirst = this.misfitAt(end, onA, xi, 0);
      const guess = atFirst / (atFirst - this.misfitAt(end, onA, xi, 1));
      this.misfitAt(end, onA, xi, guess >= 0 && guess <= 1 ? guess : 0.5);
    }
    const holdsA = onA === node < 0;
    end.hold(holdsA ? 1 : 0, holdsA ? 0 : 1);
    const found = node >= 0 || this.converge(end, end.held);
    this.measureArcs(end);
    return found;
  }

  private measureArcs(end: SegmentEnd): void {
    const { a, beamB } = this.candidate.pairing;
    end.sa = a.arcLength(end.a.element, end.a.xi);
    end.sb = (beamB as Strand).arcLength(end.b.element, end.b.xi);
  }

  /** Newton on P = 0, along the line on which held.a · sa + held.b · sb stays as it is. */
  private converge(facing: Facing, held: Mix): boolean {
    const { a, b } = facing;
    const { pairing } = this.candidate;
    const beamB = pairing.beamB as Strand;
    for (let i = 0; i < MAX_ITERATIONS; i++) {
      const move = -this.misfit(slopes, facing) / (slopes.a * held.b - slopes.b * held.a);
      const stepA = (move * held.b) / pairing.a.lengthOf(a.element);
      const stepB = (-move * held.a) / beamB.lengthOf(b.element);
      if (!(Math.abs(a.xi + stepA - 0.5) < 1 && Math.abs(b.xi + stepB - 0.5) < 1)) return false;
      place(a, pairing.a, a.element, a.xi + stepA);
      place(b, beamB, b.element, b.xi + stepB);
      if (Math.abs(stepA) + Math.abs(stepB) < 1e-8) return true;
    }
    return false;
  }
}

const slopes: Mix = { a: 0, b: 0 };
const cut = new SegmentEnd();
