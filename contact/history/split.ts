/** Hands what contact remembers of a beam on to the two pieces that it is cut into. */
import { type Cutout, elementAt } from '../../beams/cutout.ts';
import { Kind } from '../constraint.ts';
import { adjoined } from '../parts/fresh-ends.ts';
import type { Strand } from '../parts/strand.ts';
import type { MemoryEntry } from './memory.ts';

interface Piece {
  readonly strand: Strand;
  readonly cutout: Cutout;
}

/** `others` are the beams that move, but for the one that is cut. */
export function splitMemory(whole: Strand, pieces: readonly [Piece, Piece], others: readonly Strand[]): void {
  const [first, second] = pieces;
  const pieceAt = (s: number): Piece => (s < second.cutout.from ? first : second);

  const followB = (entry: MemoryEntry): MemoryEntry => {
    if (entry.other !== whole.id) return entry;
    const piece = pieceAt(entry.sb);
    const { s, element, displaced } = follow(entry, entry.sb, piece);
    return { ...entry, other: piece.strand.id, sb: s, elementB: element, displaced };
  };
  for (const { settled } of others) {
    const entries = settled.entries();
    if (entries.some(({ other }) => other === whole.id)) settled.rewrite(entries.map(followB));
  }
  const own = whole.settled.entries().map(followB);
  for (const piece of pieces) {
    const followA = (entry: MemoryEntry): MemoryEntry => {
      const { s, element, displaced } = follow(entry, entry.sa, piece);
      return { ...entry, sa: s, elementA: element, displaced };
    };
    piece.strand.settled.rewrite(own.filter(({ sa }) => pieceAt(sa) === piece).map(followA));
    piece.strand.lineage.descend(whole.lineage, piece.cutout.from);
  }
  if (!whole.fixed) noteFreshEnds(whole, first.strand, second.strand, others);
}

/** Quadrature points lie elsewhere on a new element, and cells that count along a beam are numbered anew. */
export function follow(
  { kind, displaced }: MemoryEntry,
  place: number,
  { cutout }: Pick<Piece, 'cutout'>,
): { s: number; element: number; displaced: boolean } {
  const s = place - cutout.from;
  const element = elementAt(cutout.knots, s);
  const renumbered = kind === Kind.weighted || kind === Kind.facet;
  return { s, element, displaced: displaced || renumbered || cutout.sourceOf(element) < 0 };
}

/** Across a very short piece, the ends on either side of it overlap too. */
function noteFreshEnds(whole: Strand, first: Strand, second: Strand, others: readonly Strand[]): void {
  const later = others.filter(({ id }) => whole.settled.abutting.includes(id));
  const abutting = (earlier: Strand, strands: readonly Strand[]): number[] =>
    strands.filter((strand) => adjoined(earlier, strand)).map(({ id }) => id);
  first.settled.abutting = abutting(first, [second, ...later]);
  second.settled.abutting = abutting(second, later);
  for (const other of others) {
    other.settled.abutting = other.settled.abutting.flatMap((id) =>
      id === whole.id ? abutting(other, [first, second]) : id,
    );
  }
}
