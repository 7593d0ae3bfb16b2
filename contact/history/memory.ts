import { elementAt } from '../../beams/cutout.ts';
import type { Archive } from '../../math/archive.ts';
import { dotAt, set, vector, write } from '../../math/vector.ts';
import { type Constraint, Kind } from '../constraint.ts';
import { POINTS } from '../facets/quadrature.ts';
import type { Candidate, Place } from '../formulations/formulation.ts';
import type { Strand } from '../parts/strand.ts';

/** The fields of a record. */
const OTHER = 0;
/** A displaced record has its kind's complement. */
const KIND = 1;
const CELL = 2;
const SA = 3;
const SB = 4;
const ELEMENT_B = 5;
const ALLOWANCE = 6;
const SHARE = 7;
const RECESS = 8;
const EXTENT = 9;
const ENERGY = 10;
const NORMAL_FORCE = 11;
/** In world axes, or along first and second for a weighted constraint, whose frame follows the beams. */
const FRICTION = 12;
const RECORD = 15;

/** A constraint is recognised after sliding this many spacings, and a weighted one within as many elements. */
const RECOGNISED_WITHIN = 3;
/** In spacings: how far a cut may round a material point's place, and how far it may move a quadrature point. */
const ROUNDING = 1e-9;
const DISPLACED_WITHIN = 0.6;

const friction = vector();

/** A record, opened up for a cut to move it. */
export interface MemoryEntry {
  readonly other: number;
  readonly kind: Kind;
  readonly sa: number;
  readonly sb: number;
  readonly elementA: number;
  readonly elementB: number;
  /** Whether a point of a line or a face will not be found again as it was, so that the nearest must take its place. */
  readonly displaced: boolean;
  readonly record: Float64Array;
}

/** The constraints that one beam carries, kept as plain numbers so that the next ones can inherit. */
export class ConstraintMemory {
  count = 0;
  /** Whether any record has an allowance. */
  easing = false;
  /** The later pieces of a cut beam whose ends have not yet parted from this one's. It is replaced, never changed. */
  abutting: readonly number[] = [];
  private hasDisplaced = false;
  /** [count][RECORD], by element. */
  private records = new Float64Array(0);
  /** [elements + 1] each element's first record; valid up to `filled`. */
  private readonly starts: Int32Array;
  private filled = 0;
  /** [count] whether the search in hand has found each record's constraint again. */
  private found = new Uint8Array(0);

  constructor(elements: number) {
    this.starts = new Int32Array(elements + 1);
  }

  clear(): void {
    this.count = 0;
    this.filled = 0;
    this.easing = false;
    this.hasDisplaced = false;
  }

  copy(other: ConstraintMemory): void {
    this.count = other.count;
    this.filled = other.filled;
    this.easing = other.easing;
    this.abutting = other.abutting;
    this.hasDisplaced = other.hasDisplaced;
    if (other.count === 0) return;
    if (this.records.length < other.records.length) this.records = new Float64Array(other.records.length);
    this.records.set(other.records);
    this.starts.set(other.starts);
  }

  persist(archive: Archive): void {
    this.count = archive.number(this.count);
    this.filled = archive.number(this.filled);
    this.easing = archive.flag(this.easing);
    this.hasDisplaced = archive.flag(this.hasDisplaced);
    const { abutting } = this;
    this.abutting = Array.from({ length: archive.number(abutting.length) }, (_, i) => archive.number(abutting[i]));
    if (this.records.length < RECORD * this.count) this.records = new Float64Array(RECORD * this.count);
    archive.array(this.records, RECORD * this.count);
    archive.array(this.starts, this.filled + 1);
  }

  entries(): MemoryEntry[] {
    let elementA = 0;
    return Array.from({ length: this.count }, (_, i) => {
      while (this.startOf(elementA + 1) <= RECORD * i) elementA++;
      const record = this.records.slice(RECORD * i, RECORD * (i + 1));
      const [other, stored, sa, sb, elementB] = [OTHER, KIND, SA, SB, ELEMENT_B].map((field) => record[field]);
      const displaced = stored < 0;
      return { other, kind: (displaced ? ~stored : stored) as Kind, sa, sb, elementA, elementB, displaced, record };
    });
  }

  /** Replaces all records. */
  rewrite(entries: readonly MemoryEntry[]): void {
    const records = new Float64Array(RECORD * entries.length);
    this.clear();
    this.records = records;
    for (const entry of [...entries].sort((one, other) => one.elementA - other.elementA)) {
      const at = RECORD * this.count;
      const displaced = entry.displaced && entry.record[EXTENT] > 0;
      while (this.filled < entry.elementA) this.starts[++this.filled] = this.count;
      records.set(entry.record, at);
      records[at + OTHER] = entry.other;
      records[at + KIND] = displaced ? ~entry.kind : entry.kind;
      records[at + SA] = entry.sa;
      records[at + SB] = entry.sb;
      records[at + ELEMENT_B] = entry.elementB;
      this.easing ||= records[at + ALLOWANCE] > 0;
      this.hasDisplaced ||= displaced;
      this.count++;
    }
  }

  /** Constraints must come in the order of their elements. Only a step's last ones need their energy. */
  add(constraint: Constraint): void {
    const { lead, force } = constraint;
    const at = RECORD * this.count;
    if (at === this.records.length) {
      const grown = new Float64Array(2 * at + 8 * RECORD);
      grown.set(this.records);
      this.records = grown;
    }
    while (this.filled < lead.a.element) this.starts[++this.filled] = this.count;
    const { records } = this;
    records[at + OTHER] = constraint.pairing.b.id;
    records[at + KIND] = constraint.kind;
    records[at + CELL] = constraint.cell;
    records[at + SA] = lead.sa;
    records[at + SB] = lead.sb;
    records[at + ELEMENT_B] = lead.b.element;
    records[at + ALLOWANCE] = constraint.allowance;
    records[at + SHARE] = constraint.share;
    records[at + RECESS] = constraint.recess;
    records[at + EXTENT] = constraint.extent;
    records[at + ENERGY] = constraint.energy;
    records[at + NORMAL_FORCE] = force[0];
    if (constraint.kind === Kind.weighted) set(friction, force[1], force[2], 0);
    else lead.tangential(friction, force[1], force[2]);
    write(records, at + FRICTION, friction);
    this.easing ||= constraint.allowance > 0;
    this.count++;
  }

  /** The record of the same constraint, which may have slid into another element, or −1. */
  find(constraint: Constraint): number {
    const { records } = this;
    const { pairing, kind, cell, lead } = constraint;
    const { sa, sb } = lead;
    const { a, beamB } = pairing;
    const weighted = kind === Kind.weighted;
    // An unloaded quadrature point must not take a loaded neighbour for itself.
    const drifting = kind === Kind.driftingA || kind === Kind.driftingB;
    const scale = weighted ? a.longest + (beamB?.longest ?? 0) : a.spacing + (beamB?.spacing ?? 0);
    let nearest = drifting ? constraint.span / 2 : RECOGNISED_WITHIN * scale;
    const around = kind === Kind.onA ? 0 : weighted ? Math.ceil(nearest / a.longest) : 1;
    let found = -1;
    const end = this.startOf(lead.a.element + around + 1);
    for (let at = this.startOf(lead.a.element - around); at < end; at += RECORD) {
      if (records[at + OTHER] !== pairing.b.id || records[at + KIND] !== kind || records[at + CELL] !== cell) continue;
      const offA = Math.abs(records[at + SA] - sa);
      const offB = Math.abs(records[at + SB] - sb);
      if ((kind === Kind.onA ? offA : kind === Kind.onB ? offB : 0) > ROUNDING * scale || offA + offB >= nearest)
        continue;
      nearest = offA + offB;
      found = at;
    }
    return found < 0 && this.hasDisplaced && constraint.extent > 0 ? this.findDisplaced(constraint) : found;
  }

  /** Whether a record was made nearer to one constraint than to another. */
  isNearer(record: number, { lead: one }: Constraint, { lead: other }: Constraint): boolean {
    const sa = this.records[record + SA];
    const sb = this.records[record + SB];
    return Math.abs(one.sa - sa) + Math.abs(one.sb - sb) < Math.abs(other.sa - sa) + Math.abs(other.sb - sb);
  }

  /** Starts a search, after which `nextLost` gives the records that were not marked. */
  beginSearch(): void {
    if (RECORD * this.found.length < this.records.length) this.found = new Uint8Array(this.records.length / RECORD);
    this.found.fill(0, 0, this.count);
  }

  /** Marks the records of a constraint's kind that lie within these arc lengths of it. */
  markFound({ pairing, kind, lead }: Constraint, withinA: number, withinB: number): void {
    const { records, found } = this;
    const end = this.startOf(lead.a.element + 2);
    for (let at = this.startOf(lead.a.element - 1); at < end; at += RECORD) {
      if (records[at + OTHER] !== pairing.b.id || records[at + KIND] !== kind) continue;
      if (Math.abs(records[at + SA] - lead.sa) < withinA && Math.abs(records[at + SB] - lead.sb) < withinB)
        found[at / RECORD] = 1;
    }
  }

  /** The first unmarked record after `last` of a single, loaded point between two elements, or −1. Start from −1. */
  nextLost({ pairing, elementA, elementB }: Candidate, last: number): number {
    const { records, found } = this;
    const end = this.startOf(elementA + 1);
    for (let at = last < 0 ? this.startOf(elementA) : last + RECORD; at < end; at += RECORD) {
      if (found[at / RECORD] || records[at + OTHER] !== pairing.b.id || records[at + ELEMENT_B] !== elementB) continue;
      const kind = records[at + KIND];
      if (records[at + NORMAL_FORCE] > 0 && (kind === Kind.closest || kind === Kind.onA || kind === Kind.onB))
        return at;
    }
    return -1;
  }

  placeOf(record: number): Place & { readonly kind: Kind } {
    const { records } = this;
    const kind = records[record + KIND] as Kind;
    return { kind, sa: records[record + SA], sb: records[record + SB], span: records[record + EXTENT] };
  }

  /** Writes a record's force in the constraint's frame, or zero for no record. A pressure carries over as such. */
  recall(out: Float64Array, record: number, { kind, lead, extent }: Constraint): void {
    if (record < 0) {
      set(out, 0, 0, 0);
      return;
    }
    const { records } = this;
    const at = record + FRICTION;
    const growth = extent > 0 && records[record + EXTENT] > 0 ? extent / records[record + EXTENT] : 1;
    out[0] = growth * records[record + NORMAL_FORCE];
    out[1] = growth * (kind === Kind.weighted ? records[at] : dotAt(lead.first, records, at));
    out[2] = growth * (kind === Kind.weighted ? records[at + 1] : dotAt(lead.second, records, at));
  }

  /** A record's friction force along the constraint's present normal, which `recall` leaves out. */
  normalFriction(record: number, { kind, lead }: Constraint): number {
    return record < 0 || kind === Kind.weighted ? 0 : dotAt(lead.normal, this.records, record + FRICTION);
  }

  recallBlend(constraint: Constraint, record: number): void {
    constraint.share = this.records[record + SHARE];
    constraint.recess = this.records[record + RECESS];
  }

  /** What the constraints store elastically. */
  energy(): number {
    let energy = 0;
    for (let at = 0; at < RECORD * this.count; at += RECORD) energy += this.records[at + ENERGY];
    return energy;
  }

  allowanceOf(record: number): number {
    return this.records[record + ALLOWANCE];
  }

  /** The largest allowance on and next to a pair of elements. */
  allowanceNear(element: number, other: number, otherElement: number): number {
    return this.easing ? this.largestNear(ALLOWANCE, element, other, otherElement) : 0;
  }

  /** The same for the normal force. */
  forceNear(element: number, other: number, otherElement: number): number {
    return this.largestNear(NORMAL_FORCE, element, other, otherElement);
  }

  private largestNear(field: number, element: number, other: number, otherElement: number): number {
    const { records } = this;
    let largest = 0;
    for (let at = this.startOf(element - 1); at < this.startOf(element + 2); at += RECORD) {
      if (records[at + OTHER] === other && Math.abs(records[at + ELEMENT_B] - otherElement) <= 1) {
        largest = Math.max(largest, records[at + field]);
      }
    }
    return largest;
  }

  private findDisplaced({ pairing, kind, cell, lead }: Constraint): number {
    const { records } = this;
    const { a, b, beamB } = pairing;
    const { spacing } = (kind === Kind.onB || kind === Kind.driftingB ? (beamB as Strand) : a).lineage;
    // The cells of facets still tell which point of a patch it is, and those of surfaces which features meet.
    const cells = kind === Kind.weighted ? 1 : kind === Kind.facet ? POINTS : Infinity;
    let nearest = (kind === Kind.weighted ? RECOGNISED_WITHIN : DISPLACED_WITHIN) * spacing;
    let found = -1;
    const { knots } = a.model.spec;
    const end = this.startOf(elementAt(knots, lead.sa + nearest) + 2);
    for (let at = this.startOf(elementAt(knots, lead.sa - nearest) - 1); at < end; at += RECORD) {
      if (records[at + OTHER] !== b.id || records[at + KIND] !== ~kind || (records[at + CELL] - cell) % cells !== 0)
        continue;
      const off = Math.max(Math.abs(records[at + SA] - lead.sa), Math.abs(records[at + SB] - lead.sb));
      if (off >= nearest) continue;
      nearest = off;
      found = at;
    }
    return found;
  }

  private startOf(element: number): number {
    return element <= 0 ? 0 : RECORD * (element > this.filled ? this.count : this.starts[element]);
  }
}
