import { Foot } from './foot.ts';
import type { Overlap } from './overlap.ts';

/** One spring of the pressure bed: a line along the midplane's normal, from one true surface to the other. */
export class Spring {
  readonly a = new Foot();
  /** Unused against a plane. */
  readonly b = new Foot();
  private onPlane = false;

  start(overlap: Overlap): this {
    this.a.start(overlap, overlap.a);
    this.onPlane = overlap.b === null;
    if (overlap.b) this.b.start(overlap, overlap.b);
    return this;
  }

  /** Returns whether the line through that point of the midplane meets both surfaces. */
  moveTo(u: number, v: number): boolean {
    return this.a.moveTo(u, v) && (this.onPlane || this.b.moveTo(u, v));
  }

  gap(): number {
    return this.a.height() - (this.onPlane ? 0 : this.b.height());
  }
}
