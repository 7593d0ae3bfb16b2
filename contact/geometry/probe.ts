import { ZERO } from '../../math/real.ts';
import { copy, dot, norm, read, subtract, vector } from '../../math/vector.ts';
import type { Candidate } from '../formulations/formulation.ts';
import type { Solid } from '../parts/solid.ts';
import { CONTROL, leastAlong } from './cubic.ts';
import { betweenChords, project } from './projection.ts';
import { Proximity } from './proximity.ts';
import type { Field } from './shapes.ts';

const MAX_ITERATIONS = 40;
const NEGLIGIBLE_DIP = 1e-3;

/**
 * A dip between two samples `width` apart is not looked into if it is shallower than this. Between close samples even a
 * crossing is shallow, so the bound is then on the curvature.
 */
export function negligibleDip(width: number, radius: number): number {
  return NEGLIGIBLE_DIP * Math.min(radius, (width * width) / radius);
}

/** A slope that passes for falling until it is looked at. */
const UNMEASURED = Number.NEGATIVE_INFINITY;

const fromBody = new Proximity();
const apart = vector();
const control = vector();

/** One sample of the distance along an element. */
class Sample {
  xi = ZERO;
  distance = ZERO;
  slope = ZERO;
}

/** Walks along a candidate's element a, measures its distance to side b, and finds the minima it passes. */
export class Probe {
  /** Of the last measurement: what `project` returned for a beam, and `Field.measure` for an obstacle. */
  overshoot = ZERO;
  onEdge = false;
  private candidate!: Candidate;
  private field: Field | null = null;
  private flatness = ZERO;
  private behind = new Sample();
  private here = new Sample();

  /**
   * `field` is the obstacle's shape or one of its edges, and null for a beam. Minima are passed over where the distance
   * curves by less than `flatness`.
   */
  aim(candidate: Candidate, field: Field | null, flatness = 0): void {
    this.flatness = flatness;
    this.candidate = candidate;
    this.field = field;
  }

  /** The greater distance of the last two visits. */
  get shoulder(): number {
    return Math.max(this.behind.distance, this.here.distance);
  }

  /** Whether the distance fell at the last visit, so that a minimum may follow. */
  get isFalling(): boolean {
    return this.here.slope < 0;
  }

  restart(): void {
    this.here.slope = 0;
  }

  /** Starts from the element's first node, which is measured only if a minimum may lie just after it. */
  startAtNode(): void {
    this.here.xi = 0;
    this.here.slope = UNMEASURED;
  }

  /**
   * Measures at xi, further along than the last visit. Unless `own` is set, an element's last node is
   * measured as the next element's first: both then see the same slope, and a minimum has one owner.
   */
  visit(out: Proximity, xi: number, own: boolean): void {
    const { pairing, elementA } = this.candidate;
    const shared = xi === 1 && !own && elementA + 1 < pairing.a.model.elements;
    this.measure(out, shared ? elementA + 1 : elementA, shared ? 0 : xi);
    const here = this.behind;
    this.behind = this.here;
    this.here = here;
    here.xi = xi;
    here.distance = out.distance;
    here.slope = out.slope;
  }

  /** Measures at the minimum between the last two visits, if there is one that could lie within the margin. */
  findMinimum(out: Proximity, margin: number): boolean {
    const { behind, here } = this;
    if (!(behind.slope < 0 && here.slope >= 0)) return false;
    const { pairing, elementA } = this.candidate;
    if (behind.slope === UNMEASURED) {
      this.measure(out, elementA, 0);
      behind.distance = out.distance;
      behind.slope = out.slope;
      if (!(behind.slope < 0)) return false;
    }
    const length = pairing.a.lengthOf(elementA);
    const width = (here.xi - behind.xi) * length;
    const dip = (here.slope - behind.slope) * width;
    if (dip < negligibleDip(width, pairing.thickness) || dip < this.flatness * width * width) return false;
    if (Math.min(behind.distance, here.distance) - dip > pairing.reach + margin) return false;

    // Newton on the squared distance, which is exact for straight beams, kept inside the bracket.
    let low = behind.xi;
    let high = here.xi;
    let triedEnd = false;
    const pullBehind = -behind.slope * Math.max(behind.distance, pairing.thickness);
    const pullHere = here.slope * Math.max(here.distance, pairing.thickness);
    let xi = low + ((high - low) * pullBehind) / (pullBehind + pullHere);
    this.measure(out, elementA, xi);
    for (let i = 0; i < MAX_ITERATIONS && Math.abs(out.slope) > 1e-12; i++) {
      if (out.slope < 0) low = xi;
      else high = xi;
      const sharpness = out.b.xi > 0 && out.b.xi < 1 ? out.sharpnessA() : out.aa;
      const curvature = sharpness + (out.distance > 0 ? out.slope ** 2 / out.distance : 0);
      const next = xi - out.slope / (length * curvature);
      // Where shear kinks the centreline, the minimum may be the last node itself.
      const step =
        (next >= low && next <= high ? next : next > 1 && high === 1 && !triedEnd ? 1 : (low + high) / 2) - xi;
      triedEnd ||= next > 1;
      xi += step;
      this.measure(out, elementA, xi);
      if (Math.abs(step) * length < 1e-5 * pairing.thickness) break;
    }
    this.onEdge &&= this.field === (pairing.b as Solid).shape;
    return true;
  }

  /** Whether a point measured against an edge lies outside the obstacle, where the edge pushes the right way. */
  isOutside(point: Proximity): boolean {
    const solid = this.candidate.pairing.b as Solid;
    copy(fromBody.a.position, point.a.position);
    fromBody.toSolid(solid, solid.shape);
    return fromBody.distance > 0;
  }

  private measure(out: Proximity, element: number, xi: number): void {
    const { pairing, elementB } = this.candidate;
    out.a.element = element;
    out.a.xi = xi;
    pairing.a.model.locate(out.a);
    if (pairing.beamB) {
      this.overshoot = project(out.b, pairing.beamB, elementB, out.a.position);
      this.onEdge = false;
      out.betweenBeams(pairing.reach);
    } else {
      out.b.element = 0;
      this.overshoot = 0;
      this.onEdge = out.toSolid(pairing.b as Solid, this.field as Field);
    }
  }
}

/** Whether a candidate's gap may be below the margin anywhere: a quick test that errs only towards yes. */
export function isWithin({ pairing, elementA, elementB }: Candidate, margin: number): boolean {
  if (pairing.inside) return true;
  const { a, beamB, farthestReach: reach } = pairing;
  const { points, bulge, error } = a.current;
  const at = CONTROL * elementA;
  if (beamB) {
    const chords = betweenChords(apart, points, at, beamB.current.points, CONTROL * elementB);
    return chords - bulge[elementA] - beamB.current.bulge[elementB] <= reach + margin;
  }
  const solid = pairing.b as Solid;
  if (solid.mesh) {
    read(apart, points, at + 3);
    let spread = 0;
    for (let i = at; i < at + CONTROL; i += 3)
      spread = Math.max(spread, norm(subtract(control, read(control, points, i), apart)));
    return solid.mesh.isNear(solid.current.toLocal(apart, apart), spread + error[elementA] + reach + margin);
  }
  // A convex obstacle lies behind any of its tangent planes.
  solid.measure(fromBody, solid.shape, read(apart, points, at + 3));
  const { normal, distance } = fromBody;
  return distance + leastAlong(normal, points, at) - dot(normal, apart) - error[elementA] <= reach + margin;
}
