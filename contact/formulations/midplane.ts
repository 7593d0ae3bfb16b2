/**
 * Midplane contact (Sahu, section 3): a bed of springs between each two facets that face each other, along the
 * normal of the plane that is equally inclined to both. Edges and corners (Litewka 2005) stand back behind the bed,
 * and come forward only where it would let them cut too deep.
 */

import { Kind } from '../constraint.ts';
import type { ConstraintList } from '../constraint-list.ts';
import { layBed } from '../facets/bed.ts';
import type { Pairing } from '../pairing.ts';
import { NEAR } from '../regions/touch.ts';
import { enforcementOf } from '../settings.ts';
import { FAR_BACK } from './blend.ts';
import type { Candidate, Formulation } from './formulation.ts';
import { Surface } from './surface.ts';

/** In radii: half the default law's nap. From further back, edges and bed would take turns, and Newton's method cycle. */
const RECESS = 0.005;
/** Multipliers give nothing, so edges need only leave flush faces to the bed. */
const EXACT_RECESS = 1e-4;

/** Under a law that the user chose, edges stand back nearly as far as a step allows. With a point stiffness, not at all. */
function standBack({ settings, enforcement, deepest, thickness }: Pairing): number {
  if (settings.pointStiffness) return 0;
  if (enforcement.compliant) return FAR_BACK * deepest;
  return (enforcementOf(settings) === 'lagrange' ? EXACT_RECESS : RECESS) * thickness;
}

const edges = new Surface(standBack);

function addEdges(list: ConstraintList, candidate: Candidate, margin: number): void {
  const { pairing, elementA } = candidate;
  const { thickness, deepest, barrier, reach, farthestReach } = pairing;
  // The bed tells of near misses, so an edge is wanted only once it may be halfway to where it acts.
  edges.collect(list, candidate, margin - NEAR * thickness - standBack(pairing) / 2);
  if (!pairing.beamB) return;
  // No iterate presses an edge in this far. What is deeper was there from the start, and the bed eases it alone.
  const limit = ((deepest + Math.min(deepest, barrier - deepest) / 2) * farthestReach) / reach;
  for (let i = list.count - 1; i >= 0; i--) {
    const { kind, lead } = list.items[i];
    if (kind === Kind.facet || lead.pairing !== pairing || lead.a.element !== elementA) break;
    if (lead.gap < -limit) list.remove(i);
  }
}

/** For a beam with a polygonal section, against another or a plane. */
export const midplane: Formulation = {
  oneSided: false,
  weighted: false,

  collect(list, candidate, margin): void {
    addEdges(list, candidate, margin);
    layBed(list, candidate, margin);
  },
};
