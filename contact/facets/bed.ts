import { copy, dot } from '../../math/vector.ts';
import { Kind } from '../constraint.ts';
import type { ConstraintList } from '../constraint-list.ts';
import type { Candidate } from '../formulations/formulation.ts';
import type { Pairing } from '../pairing.ts';
import type { Solid } from '../parts/solid.ts';
import type { Strand } from '../parts/strand.ts';
import type { ContactPoint } from '../point.ts';
import { facesOf } from './faces.ts';
import { Facet } from './facet.ts';
import { areTurnedAway, isGhost } from './ghosts.ts';
import { LEAST_FACING, Overlap, type Part } from './overlap.ts';
import { Piece } from './piece.ts';
import { POINTS } from './quadrature.ts';
import { type PatchName, seatOf } from './seat.ts';
import { Spring } from './spring.ts';

/** A piece of a beam with all its facets. */
class Row extends Piece {
  readonly facets: Facet[] = [];
  count = 0;

  lay(strand: Strand, index: number, intervals: number): void {
    this.place(strand, index, intervals);
    this.count = 0;
    for (const face of facesOf(strand)) {
      if (!this.has(face)) continue;
      this.facets[this.count] ??= new Facet();
      this.facets[this.count++].place(this, face);
    }
  }
}

const rowA = new Row();
const rowB = new Row();
const overlap = new Overlap();
const springs = Array.from({ length: POINTS }, () => new Spring());

/** Adds the springs whose gap is below the margin. Side a has a polygonal section, and b has one or is a plane. */
export function layBed(list: ConstraintList, { pairing, elementA, elementB }: Candidate, margin: number): void {
  const { intervals = 1 } = pairing.settings;
  for (let i = 0; i < intervals; i++) {
    rowA.lay(pairing.a, elementA * intervals + i, intervals);
    if (!pairing.beamB) {
      for (let a = 0; a < rowA.count; a++)
        if (overlap.projectOnPlane(rowA.facets[a], pairing.b as Solid)) layOverlap(list, pairing, margin);
      continue;
    }
    for (let j = 0; j < intervals; j++) {
      rowB.lay(pairing.beamB, elementB * intervals + j, intervals);
      for (let a = 0; a < rowA.count; a++) {
        for (let b = 0; b < rowB.count; b++) layBetween(list, pairing, rowA.facets[a], rowB.facets[b], margin);
      }
    }
  }
}

function layBetween(list: ConstraintList, pairing: Pairing, a: Facet, b: Facet, margin: number): void {
  if (-dot(a.normal, b.normal) <= LEAST_FACING) return;
  const within = margin + a.warp + b.warp;
  if (a.clearance(b) > within || b.clearance(a) > within) return;
  if (areTurnedAway(a, b, pairing) || !overlap.project(a, b)) return;
  layOverlap(list, pairing, margin);
}

function layOverlap(list: ConstraintList, pairing: Pairing, margin: number): void {
  layPatch(list, pairing, 'pressed', margin);
  layPatch(list, pairing, 'clear', margin);
}

/** The clear part has springs too: they catch an approach, and act where a bent surface rises above its plane. */
function layPatch(list: ConstraintList, pairing: Pairing, part: Part, margin: number): void {
  const { enforcement, reach } = pairing;
  const { a, b, rule, gap } = overlap;
  // Unless the user chose how they give, faces rest so nearly flush that a cut would wander all over them.
  const level = enforcement.compliant ? enforcement.range : Number.POSITIVE_INFINITY;
  const warp = (a.warp + (b?.warp ?? 0)) / -dot(a.normal, overlap.normal);
  if (!overlap.select(part, level) || overlap.leastGap() > margin + warp) return;
  // Beyond the reach, the way out is on the far side.
  if (b && gap.at(rule.u, rule.v) < -reach - warp) return;
  for (let k = 0; k < POINTS; k++) if (!springs[k].start(overlap).moveTo(rule.pointU(k), rule.pointV(k))) return;
  let name: PatchName | undefined;
  for (let k = 0; k < POINTS; k++) {
    if (springs[k].gap() >= margin || isGhost(springs[k], overlap)) continue;
    name ??= seatOf(list.draft).ownName.write(overlap, part, level);
    addSpring(list, pairing, name, k);
  }
}

function addSpring(list: ConstraintList, pairing: Pairing, name: PatchName, k: number): void {
  const spring = springs[k];
  const point = list.draft;
  const seat = seatOf(point);
  seat.patch = name;
  seat.k = k;
  point.a.copy(spring.a.at);
  copy(point.armA, spring.a.arm);
  if (overlap.b) {
    point.b.copy(spring.b.at);
    copy(point.armB, spring.b.arm);
  } else point.b.element = 0;
  copy(point.normal, overlap.normal);
  copy(point.first, overlap.u);
  copy(point.second, overlap.v);
  point.settleOnSurfaces(pairing, 0, spring.gap(), seat);
  point.area = (overlap.fade * overlap.rule.area) / POINTS;
  if (overlap.b) point.sb = spring.b.arcLength();
  placeOnLine(point, k);
  list.add(Kind.facet).cell = name.cellOf(k, pairing);
}

/** As a line load on a, a patch is two stations of two springs each. Each stands for half of the patch's length. */
function placeOnLine(point: ContactPoint, k: number): void {
  const alongU = Math.abs(arcOf(2) + arcOf(3) - arcOf(0) - arcOf(1)) / 4;
  const alongV = Math.abs(arcOf(1) + arcOf(3) - arcOf(0) - arcOf(2)) / 4;
  point.sa = (arcOf(k) + arcOf(k ^ (alongU >= alongV ? 1 : 2))) / 2;
  point.span = Math.sqrt(3 * (alongU * alongU + alongV * alongV));
}

const arcOf = (k: number): number => springs[k].a.arcLength();
