/**
 * The two ends that a cut makes overlap, since ends are domes. So the elements that adjoined across the cut pass
 * through each other, as they did before it, until they have once been clear. Meanwhile the domes are drawn back
 * by a radius, so that they butt at the cut, and keep the flanks apart if the pieces fold or slide along each other.
 */
import type { MaterialPoint } from '../../beams/material-point.ts';
import { ZERO } from '../../math/real.ts';
import { cross, dot, norm, normalize, perpendicular, scale, subtract, vector } from '../../math/vector.ts';
import { Kind } from '../constraint.ts';
import type { ConstraintList } from '../constraint-list.ts';
import type { Candidate } from '../formulations/formulation.ts';
import { isWithin } from '../geometry/probe.ts';
import type { SurfaceRule } from '../point.ts';
import type { Strand } from './strand.ts';

/** In radii: how far the faces close in before they bear, so that what the cut sets free raises no contact. */
const PLAY = 0.15;
/** Rounds of projecting each side's point on the other. */
const PROJECTIONS = 8;
/** Tells the faces' constraint from those of any two features. */
const FACES = -1;

/** The part of an element that lies at least `inset` behind a fresh end. */
class Flank {
  /** A radius, or half the length of a stub. */
  inset = ZERO;
  /** The part's bounds in xi: the one towards the cut, and the other. */
  private inner = ZERO;
  private outer = ZERO;
  private hasDome = false;
  private strand!: Strand;

  /** Puts the point at the inner bound. Returns false if there is no such part. */
  open(point: MaterialPoint, strand: Strand, element: number, endsAtCut: boolean): boolean {
    this.strand = strand;
    this.inset = Math.min(strand.radius, strand.length / 2);
    const centre = endsAtCut ? strand.length - this.inset : this.inset;
    const xi = (centre - strand.arcLength(element, 0)) / strand.lengthOf(element);
    if (endsAtCut ? xi <= 0 : xi >= 1) return false;
    this.inner = Math.min(Math.max(xi, 0), 1);
    this.outer = endsAtCut ? 0 : 1;
    this.hasDome = xi === this.inner;
    point.element = element;
    point.xi = this.inner;
    strand.model.locate(point);
    return true;
  }

  /** Slides the point towards the foot of the other. */
  approach(point: MaterialPoint, other: MaterialPoint): void {
    const { strand, inner, outer } = this;
    const { position, tangent, element } = point;
    const along = dot(subtract(apart, other.position, position), tangent) / dot(tangent, tangent);
    const xi = point.xi + along / strand.lengthOf(element);
    point.xi = Math.min(Math.max(xi, Math.min(inner, outer)), Math.max(inner, outer));
    strand.model.locate(point);
  }

  /** Whether the next element towards the cut comes at least as near. */
  leavesToNeighbour(point: MaterialPoint): boolean {
    return point.xi === this.inner && !this.hasDome;
  }
}

const apart = vector();
const flankA = new Flank();
const flankB = new Flank();

/** The normal between the faces lags. */
const BUTTING: SurfaceRule = {
  stationary: true,
  flat: true,
  vary({ slides, armA, armB, normal, span }): void {
    for (const change of [slides.a, slides.b, armA, armB, normal, span]) change.fill(0);
  },
  addCurvatures(out, { pairing }): void {
    out[0] += 1 / pairing.thickness;
    out[2] += 1 / pairing.thickness;
  },
};

/** Whether two elements of pieces of one beam adjoined on it. By default they are the two nearest each other. */
export function adjoined(earlier: Strand, later: Strand, first = earlier.model.elements - 1, second = 0): boolean {
  const between = later.lineage.from + later.arcLength(second, 0) - earlier.lineage.from - earlier.arcLength(first, 1);
  return between < Math.PI * earlier.radius;
}

/** Whether a candidate's elements adjoin across a cut whose ends have not parted yet. */
export function spansFreshCut({ pairing: { a, beamB }, elementA, elementB }: Candidate): boolean {
  if (!beamB || a.lineage.root !== beamB.lineage.root) return false;
  if (a.settled.abutting.includes(beamB.id)) return adjoined(a, beamB, elementA, elementB);
  return beamB.settled.abutting.includes(a.id) && adjoined(beamB, a, elementB, elementA);
}

/** For a candidate that spans a fresh cut. Without this, one piece could be pushed into the other. */
export function collectFaces(list: ConstraintList, { pairing, elementA, elementB }: Candidate): void {
  const point = list.draft;
  const { a, b, normal, first, second } = point;
  const beamB = pairing.beamB as Strand;
  const aIsEarlier = pairing.a.lineage.precedes(beamB.lineage);
  if (!flankA.open(a, pairing.a, elementA, aIsEarlier) || !flankB.open(b, beamB, elementB, !aIsEarlier)) return;
  for (let i = 0; i < PROJECTIONS; i++) {
    flankA.approach(a, b);
    flankB.approach(b, a);
  }
  const distance = norm(subtract(normal, a.position, b.position));
  if (distance === 0 || flankA.leavesToNeighbour(a) || flankB.leavesToNeighbour(b)) return;
  cross(second, normalize(normal, normal), perpendicular(first, normal));
  scale(point.armA, normal, -flankA.inset);
  scale(point.armB, normal, flankB.inset);
  point.settleOnSurfaces(pairing, 0, distance - flankA.inset - flankB.inset + PLAY * pairing.thickness, BUTTING);
  list.add(Kind.closest).cell = FACES;
}

/** After a step: forgets the cuts whose ends are clear of each other. */
export function notePartings(strands: readonly Strand[], candidates: readonly Candidate[]): void {
  for (const strand of strands) {
    const { settled } = strand;
    if (settled.abutting.length === 0) continue;
    const overlapping = candidates.filter(
      (candidate) =>
        (candidate.pairing.a === strand || candidate.pairing.b === strand) &&
        spansFreshCut(candidate) &&
        isWithin(candidate, 0),
    );
    settled.abutting = settled.abutting.filter((id) =>
      overlapping.some(({ pairing }) => pairing.a.id === id || pairing.b.id === id),
    );
  }
}
