import type { Archive } from '../../math/archive.ts';

/** Where a beam comes from. The sides of a pair are chosen by this, so that no cut can swap them. */
export class Lineage {
  /** The id and the spacing of the beam that was added to the world. */
  root: number;
  spacing: number;
  /** Where this piece starts on that beam. */
  from = 0;

  constructor(root: number, spacing: number) {
    this.root = root;
    this.spacing = spacing;
  }

  /** Becomes that of the piece that starts at s. */
  descend(parent: Lineage, s: number): void {
    this.root = parent.root;
    this.spacing = parent.spacing;
    this.from = parent.from + s;
  }

  /** The more finely meshed beam is the slave. Near-equal ones go by age, so that round-off has no say. */
  leads(other: Lineage): boolean {
    const ratio = this.spacing / other.spacing;
    return Math.abs(ratio - 1) > 1e-3 ? ratio < 1 : this.precedes(other);
  }

  precedes(other: Lineage): boolean {
    return this.root === other.root ? this.from < other.from : this.root < other.root;
  }

  persist(archive: Archive): void {
    for (const field of ['root', 'spacing', 'from'] as const) this[field] = archive.number(this[field]);
  }
}
