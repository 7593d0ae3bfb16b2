import type { Strand } from '../parts/strand.ts';
import { Station } from '../surface/station.ts';
import type { Face } from './faces.ts';

/** The stretch of an element that one row of facets covers, with its two end sections. */
export class Piece {
  strand!: Strand;
  element = 0;
  /** Its number along the whole beam, and how many of its kind make up an element. */
  index = 0;
  intervals = 1;
  readonly sections = [new Station(), new Station()];
  readonly ends = this.sections.map(({ at }) => at);

  place(strand: Strand, index: number, intervals: number): this {
    this.strand = strand;
    this.element = Math.floor(index / intervals);
    this.index = index;
    this.intervals = intervals;
    for (let k = 0; k < 2; k++) this.sections[k].onBeam(strand, this.element, ((index % intervals) + k) / intervals);
    return this;
  }

  /** A cap belongs only to the first or the last piece. */
  has({ end }: Face): boolean {
    return end === 0 || this.index === (end < 0 ? 0 : this.strand.model.elements * this.intervals - 1);
  }

  /** Which of the two end sections a face's corner is on. */
  endOf({ end }: Face, corner: number): number {
    return (end === 0 ? corner >= 2 : end > 0) ? 1 : 0;
  }
}
