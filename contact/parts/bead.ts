/**
 * A point mass bears on what its beam touches through a bead: a contact point of its own, as stiff as its mass calls
 * for. Gauss points alone would hand its blows to the beam's bending, and it would sink between them.
 */
export interface Bead {
  readonly element: number;
  readonly xi: number;
  readonly mass: number;
}

/** Beads nearer than this share of an element are one. */
const SAME_PLACE = 1e-3;

/** One bead for each place. A node belongs to the element after it, if there is one. */
export function mergeBeads(beads: readonly Bead[], elements: number): Bead[] {
  const merged: Bead[] = [];
  for (const bead of beads) {
    const rounded = Math.round(bead.xi);
    const along = bead.element + (Math.abs(bead.xi - rounded) < SAME_PLACE ? rounded : bead.xi);
    const element = Math.min(Math.floor(along), elements - 1);
    const xi = along - element;
    const twin = merged.findIndex((other) => isAt(other, element, xi));
    if (twin >= 0) merged[twin] = { ...merged[twin], mass: merged[twin].mass + bead.mass };
    else if (bead.mass > 0) merged.push({ element, xi, mass: bead.mass });
  }
  return merged;
}

/** The mass of the bead at a place, or 0. */
export function massAt(beads: readonly Bead[], { element, xi }: Omit<Bead, 'mass'>): number {
  for (const bead of beads) if (isAt(bead, element, xi)) return bead.mass;
  return 0;
}

function isAt(bead: Bead, element: number, xi: number): boolean {
  return Math.abs(bead.element + bead.xi - element - xi) < SAME_PLACE;
}
