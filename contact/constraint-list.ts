import { Constraint, Kind } from './constraint.ts';
import { Segment } from './geometry/segment.ts';
import { ContactPoint } from './point.ts';

/** Points of one shape function lie within this many of its cells of each other. Further ones are another contact. */
const CELLS_APART = 5;

const byElement = (x: Constraint, y: Constraint): number =>
  x.pairing.a.id - y.pairing.a.id || x.lead.a.element - y.lead.a.element;

/** The constraints of one iterate, with their points and segments, in objects that are used again and again. */
export class ConstraintList {
  readonly items: Constraint[] = [];
  count = 0;
  /** The point that a formulation measures with. It stays only if it is passed to `add` or `keep`. */
  draft = new ContactPoint();
  private readonly points: ContactPoint[] = [this.draft];
  private pointCount = 0;
  private readonly segments: Segment[] = [];
  private segmentCount = 0;

  clear(): void {
    this.count = 0;
    this.pointCount = 0;
    this.segmentCount = 0;
    this.draft = this.points[0];
  }

  /** Makes the draft a constraint of its own. */
  add(kind: Kind): Constraint {
    const point = this.keep();
    return this.next().start(kind, point, 0).include(point, 1, 0);
  }

  /** Keeps the draft, for weighted constraints to include. */
  keep(): ContactPoint {
    const point = this.draft;
    if (++this.pointCount === this.points.length) this.points.push(new ContactPoint());
    this.draft = this.points[this.pointCount];
    return point;
  }

  /** The weighted constraint of a shape function that covers a kept point, in cells of the given length. */
  weighted(point: ContactPoint, cell: number, length: number): Constraint {
    const { pairing, sa, sb } = point;
    const within = CELLS_APART * length;
    for (let i = this.count - 1; i >= 0; i--) {
      const known = this.items[i];
      if (known.pairing.a !== pairing.a || known.lead.sa < sa - within - 2 * pairing.a.longest) break;
      if (known.kind !== Kind.weighted || known.pairing !== pairing || known.cell !== cell) continue;
      if (Math.abs(known.lead.sa - sa) < within && Math.abs(known.lead.sb - sb) < within) return known;
    }
    return this.next().start(Kind.weighted, point, cell);
  }

  forEachPoint(visit: (point: ContactPoint) => void): void {
    for (let i = 0; i < this.pointCount; i++) visit(this.points[i]);
  }

  newSegment(): Segment {
    if (this.segmentCount === this.segments.length) this.segments.push(new Segment());
    return this.segments[this.segmentCount++];
  }

  /** Takes out the constraints that have no stiffness. */
  dropWeightless(): void {
    const { items } = this;
    let kept = 0;
    for (let i = 0; i < this.count; i++) {
      const constraint = items[i];
      if (constraint.stiffness === 0) continue;
      items[i] = items[kept];
      items[kept++] = constraint;
    }
    this.count = kept;
  }

  /** Puts the constraints in the order of side a's beams and elements, in which they are remembered. */
  sort(): void {
    const { items, count } = this;
    let ordered = 1;
    while (ordered < count && byElement(items[ordered - 1], items[ordered]) <= 0) ordered++;
    if (ordered >= count) return;
    const sorted = items.slice(0, count).sort(byElement);
    for (let i = 0; i < count; i++) items[i] = sorted[i];
  }

  remove(index: number): void {
    const { items } = this;
    const constraint = items[index];
    items.copyWithin(index, index + 1, this.count);
    items[--this.count] = constraint;
  }

  private next(): Constraint {
    if (this.count === this.items.length) this.items.push(new Constraint());
    return this.items[this.count++];
  }
}
