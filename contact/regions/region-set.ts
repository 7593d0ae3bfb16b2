import type { Archive } from '../../math/archive.ts';
import { ZERO } from '../../math/real.ts';
import { dot } from '../../math/vector.ts';
import { boreOf } from '../tube/fit.ts';
import { Region } from './region.ts';
import { NEAR, type Touch, type TouchSide } from './touch.ts';

/** Points this many spacings apart, on both sides, are neighbours. */
const NEIGHBOURS = 1.5;
/**
 * A point joins a region below this gap, in radii, and leaves it only above `NEAR`. With one threshold,
 * a hump that hovered at it would split and merge its two sides over and over.
 */
const JOINING = NEAR / 2;
/** Normals are on opposite walls of a bore from this cosine on. */
const OPPOSITE = -0.5;
/** Points that are nearer along a than this share of a spacing belong to one section. */
export const SAME_SECTION = 1e-6;

/** The fields of a row of `points`. */
export const S_A = 0;
export const S_B = 1;
export const GAP = 2;
export const PRESSURE = 3;
export const FAMILY = 4;
export const ROW = 5;

/** Single points, and the quadrature points of each side. */
export const Family = { single: 0, a: 1, b: 2 } as const;

/** The regions of one pair of parts after one substep, in rising `lowA`. Its storage is reused. */
export class RegionSet {
  /** The first `count` are in use. */
  readonly regions: Region[] = [];
  count = 0;
  /** The number of points. */
  size = 0;
  /** [points][ROW] in rising arc length on a, and [points] the index of the region that each is in. */
  points: Float64Array = new Float64Array(ROW);
  labels: Int32Array = new Int32Array(1);
  /** [regions] the greatest `highA` so far, which makes the regions searchable. */
  frontier: Float64Array = new Float64Array(1);

  /** The thinner radius, and how far apart neighbours may be on a and on b. */
  radius = ZERO;
  reachA = ZERO;
  reachB = ZERO;
  /** The furthest that any point slid. */
  slip = ZERO;

  /** Finds the regions among `touches[0..count)`, all of one pair. It reorders and overwrites that list. */
  build(touches: Touch[], count: number, previous: RegionSet): void {
    this.count = 0;
    this.size = 0;
    this.slip = 0;
    if (count === 0) return;
    const kept = this.#select(touches, count, previous);
    sortAlongA(touches, kept);
    this.resize(kept);
    this.#link(touches, kept);
    this.#sum(touches, kept);
    this.#place(touches, kept);
  }

  /** Makes room for so many points. It may lose those that it has. */
  resize(size: number): void {
    this.size = size;
    if (this.labels.length >= size) return;
    this.points = new Float64Array(2 * ROW * size);
    this.labels = new Int32Array(2 * size);
    this.frontier = new Float64Array(2 * size);
  }

  persist(archive: Archive): void {
    this.count = archive.number(this.count);
    this.resize(archive.number(this.size));
    for (const field of ['radius', 'reachA', 'reachB', 'slip'] as const) this[field] = archive.number(this[field]);
    archive.array(this.points, ROW * this.size);
    archive.array(this.labels, this.size);
    archive.array(this.frontier, this.count);
    for (let i = 0; i < this.count; i++) {
      this.regions[i] ??= new Region();
      this.regions[i].persist(archive);
    }
  }

  /** The first region that may reach as far as s on a. */
  firstReaching(s: number): number {
    let low = 0;
    let high = this.count;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.frontier[middle] < s) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Moves the points that belong to some region to the front, and returns their number. */
  #select(touches: Touch[], count: number, previous: RegionSet): number {
    const { a, b } = touches[0];
    this.radius = Math.min(a.part.radius, b.part.radius);
    const joining = JOINING * this.radius;
    let spacing = a.part.spacing;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const touch = touches[i];
      if (touch.span > spacing) spacing = touch.span;
      if (touch.normalForce > 0 || touch.gap < joining || previous.#covers(touch)) touches[kept++] = touch;
    }
    this.reachA = NEIGHBOURS * spacing;
    this.reachB = NEIGHBOURS * Math.max(spacing, b.part.spacing);
    return kept;
  }

  #covers(touch: Touch): boolean {
    // Less than a spacing: room for a point that has shifted, but not for the next one.
    const marginA = this.reachA / 4;
    const marginB = this.reachB / 4;
    const sA = touch.a.s;
    const sB = touch.b.s;
    for (let i = this.firstReaching(sA - marginA); i < this.count && this.regions[i].lowA <= sA + marginA; i++) {
      const { highA, lowB, highB } = this.regions[i];
      if (sA <= highA + marginA && sB >= lowB - marginB && sB <= highB + marginB) return true;
    }
    return false;
  }

  /** Union-find, in which each point's label is an earlier point of its region, or itself if it is the first. */
  #link(touches: readonly Touch[], count: number): void {
    const { points, labels, reachA, reachB } = this;
    const { a, b } = touches[0];
    // From one wall to the opposite one, a wire passes through all of its clearance.
    const hasWalls = Math.max(clearanceOf(a, b), clearanceOf(b, a)) > NEAR * this.radius;
    for (let i = 0; i < count; i++) {
      const touch = touches[i];
      const sA = touch.a.s;
      const sB = touch.b.s;
      points[ROW * i + S_A] = sA;
      points[ROW * i + S_B] = sB;
      points[ROW * i + GAP] = touch.gap;
      points[ROW * i + PRESSURE] = touch.normalForce / touch.span;
      points[ROW * i + FAMILY] = touch.line === 'a' ? Family.a : touch.line === 'b' ? Family.b : Family.single;
      let root = i;
      for (let j = i - 1; j >= 0 && sA - points[ROW * j + S_A] <= reachA; j--) {
        if (Math.abs(sB - points[ROW * j + S_B]) > reachB) continue;
        if (
          hasWalls &&
          sA - points[ROW * j + S_A] > SAME_SECTION * reachA &&
          dot(touch.normal, touches[j].normal) < OPPOSITE
        )
          continue;
        let other = labels[j];
        while (labels[other] !== other) other = labels[other];
        if (other < root) root = labels[root] = other;
        else labels[other] = root;
      }
      labels[i] = root;
    }
  }

  /** Replaces each label by the index of its region, and sums the regions up. */
  #sum(touches: readonly Touch[], count: number): void {
    const { labels, regions, frontier } = this;
    for (let i = 0; i < count; i++) {
      if (labels[i] === i) {
        if (regions.length === this.count) regions.push(new Region());
        regions[this.count].restart(i, touches[i]);
        labels[i] = this.count++;
      } else {
        labels[i] = labels[labels[i]];
      }
      regions[labels[i]].include(i, touches[i]);
    }
    for (let i = 0; i < this.count; i++) {
      frontier[i] = Math.max(regions[i].highA, i > 0 ? frontier[i - 1] : 0);
      this.slip = Math.max(this.slip, regions[i].slip);
    }
  }

  /** Puts each region at its centre of pressure, or at its closest point if it carries no force. */
  #place(touches: readonly Touch[], count: number): void {
    const { labels, regions, points } = this;
    for (let i = 0; i < count; i++) {
      const region = regions[labels[i]];
      if (points[ROW * i + S_A] * region.normalForce <= region.forceMoment) region.before = region.after = i;
      else if (region.after === region.before) region.after = i;
    }
    for (let i = 0; i < this.count; i++) {
      const region = regions[i];
      const { before, after, closest, normalForce, forceMoment } = region;
      if (normalForce > 0) region.placeBetween(touches[before], touches[after], forceMoment / normalForce);
      else region.placeBetween(touches[closest], touches[closest], 0);
    }
  }
}

function clearanceOf(wire: TouchSide, { part: { contour } }: TouchSide): number {
  const bore = contour && boreOf(contour);
  return bore ? Math.max(bore[0], bore[1]) - wire.part.radius : 0;
}

/** Shell's sort, which needs no storage. The search mostly reports a pair's points in order already. */
function sortAlongA(touches: Touch[], count: number): void {
  let ordered = 1;
  while (ordered < count && touches[ordered - 1].a.s <= touches[ordered].a.s) ordered++;
  if (ordered >= count) return;

  let stride = 1;
  while (9 * stride < count) stride = 3 * stride + 1;
  for (; stride > 0; stride = (stride - 1) / 3) {
    for (let i = stride; i < count; i++) {
      const touch = touches[i];
      let j = i;
      for (; j >= stride && touches[j - stride].a.s > touch.a.s; j -= stride) touches[j] = touches[j - stride];
      touches[j] = touch;
    }
  }
}
