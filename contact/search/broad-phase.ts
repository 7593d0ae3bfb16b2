import type { Archive } from '../../math/archive.ts';
import { norm, set, vector } from '../../math/vector.ts';
import type { Candidate } from '../formulations/formulation.ts';
import { Proximity } from '../geometry/proximity.ts';
import type { Pairing, Pairings, Part } from '../pairing.ts';
import type { Solid } from '../parts/solid.ts';
import { type Strand, TURN_TO_TOUCH } from '../parts/strand.ts';
import { NEAR } from '../regions/touch.ts';
import { BOX, boxesOverlap, emptyBox } from './box.ts';
import { BoxTree } from './box-tree.ts';
import { CandidateList } from './candidate-list.ts';

/** What moving beams can touch besides each other. */
export interface Scenery {
  readonly solids: readonly Solid[];
  readonly fixed: readonly Strand[];
}

/** Boxes get this much room to spare, in radii and in leeways, so that one search serves many iterates. */
const SPARE = 0.5;
/** Boxes from a fast moment are too large for a slow one, so they are renewed after this many steps. */
const MAX_AGE = 16;
/** A stretch that turns by less than this is not searched for contact with itself, until it turns enough to touch. */
const STRAIGHT = TURN_TO_TOUCH / 2;

const box = new Float64Array(BOX);
const overlapsBox = (boxes: Float64Array, at: number): boolean => boxesOverlap(boxes, at, box, 0);
const diagonal = vector();
const measured = new Proximity();

/** Finds the pairs of elements, and of elements and obstacles, that may touch on the way through a step. */
export class BroadPhase {
  /** Rises whenever the candidates change. */
  edition = 0;
  /** In the order of their ids. Their elements, one after the other, are the tree's items. */
  private readonly strands: readonly Strand[];
  private readonly scenery: Scenery;
  private readonly pairings: Pairings;
  private readonly tree: BoxTree;
  private readonly list: CandidateList;
  /** [items] each: its beam, its element, and the last item along the beam that is too near to meet it. */
  private readonly owners: Strand[] = [];
  private readonly elements: Int32Array;
  private readonly horizons: Int32Array;
  private revision = -1;
  private age = 0;
  /** The two parts that were last looked up. A search mostly asks for the same ones again. */
  private lastStrand: Strand | null = null;
  private lastOther: Part | null = null;
  private lastPairing: Pairing | null = null;
  /** What the tree is being queried for. */
  private sought!: Part;
  private soughtElement = 0;
  private readonly addSought = (item: number): void => this.add(item, this.sought, this.soughtElement, -1);
  private readonly addPair = (i: number, j: number): void => this.add(i, this.owners[j], this.elements[j], j);
  private readonly reachesSought = (boxes: Float64Array, at: number): boolean =>
    mayReach(this.sought as Solid, boxes, at);

  constructor(strands: readonly Strand[], scenery: Scenery, pairings: Pairings) {
    this.strands = [...strands].sort((one, other) => one.id - other.id);
    this.scenery = scenery;
    this.pairings = pairings;
    const items = strands.reduce((sum, { model }) => sum + model.elements, 0);
    this.elements = new Int32Array(items);
    this.horizons = new Int32Array(items);
    for (const strand of this.strands) {
      for (let element = 0; element < strand.model.elements; element++)
        this.elements[this.owners.push(strand) - 1] = element;
    }
    this.tree = new BoxTree(items);
    this.list = new CandidateList(items);
  }

  /** Every pair that may touch, and some more, sorted by side a's beam and element. The next search overwrites them. */
  get candidates(): readonly Candidate[] {
    return this.list.sorted;
  }

  beginStep(): void {
    if (++this.age > MAX_AGE || this.scenery.solids.some(isDriven)) this.revision = -1;
  }

  /** Makes `candidates` hold for all the motion from the start of the step to the current iterate. */
  update(): void {
    if (this.revision === this.pairings.revision && this.stillHolds()) return;
    this.revision = this.pairings.revision;
    this.age = 0;
    this.lastStrand = null;
    const { tree, list } = this;
    let first = 0;
    for (const strand of this.strands) {
      this.fitBoxes(strand, first);
      this.findHorizons(strand, first);
      first += strand.model.elements;
    }
    tree.update();
    list.clear();
    tree.pairs(this.addPair, this.horizons);
    for (const strand of this.scenery.fixed) this.searchFixed(strand);
    for (const solid of this.scenery.solids) this.query(solid, 0, this.reachesSought);
    for (let i = 0, found = list.count; i < found; i++) {
      const candidate = list.gathered[i];
      if (candidate.pairing.formulation.weighted) this.addNeighbours(candidate, candidate.item - candidate.elementA);
    }
    list.finish();
    this.edition++;
  }

  /** A search that is due to be renewed is not saved. Load it once the pairings are complete. */
  persist(archive: Archive, partOf: (id: number) => Part): void {
    const { pairings, list, owners } = this;
    this.tree.persistShape(archive);
    this.revision = archive.flag(this.revision === pairings.revision) ? pairings.revision : -1;
    if (this.revision < 0) return;
    this.age = archive.number(this.age);
    archive.array(this.tree.boxes);
    archive.array(this.horizons);
    const count = archive.number(list.sorted.length);
    const rows = archive.loading
      ? new Int32Array(3 * count)
      : Int32Array.from(list.sorted.flatMap((x) => [x.item, x.pairing.b.id, x.elementB]));
    archive.array(rows);
    if (!archive.loading) return;
    list.clear();
    for (let i = 0; i < count; i++) {
      const [item, b, elementB] = rows.subarray(3 * i, 3 * i + 3);
      list.add(item, pairings.between(owners[item], partOf(b)) as Pairing, this.elements[item], elementB);
    }
    list.finish();
    this.edition++;
  }

  private fitBoxes(strand: Strand, first: number): void {
    const { boxes } = this.tree;
    for (let element = 0; element < strand.model.elements; element++)
      sweptBox(boxes, BOX * (first + element), strand, element, this.pairings.range, SPARE);
  }

  private findHorizons(strand: Strand, first: number): void {
    const { elements } = strand.model;
    for (let element = 0, last = 0; element < elements; element++) {
      if (last < element) last = element;
      while (
        last + 1 < elements &&
        (strand.turnOver(element, last + 1) < STRAIGHT || strand.adjoins(element, last + 1))
      )
        last++;
      this.horizons[first + element] = first + last;
    }
  }

  /** A weighted gap near a contact takes in all that faces the slave's elements there, however far it is. */
  private addNeighbours({ pairing, elementA, elementB }: Candidate, first: number): void {
    const { a, beamB, slaveIsB } = pairing;
    const cell = slaveIsB && beamB ? longestAround(beamB, elementB) : longestAround(a, elementA);
    const cellA = slaveIsB ? cell : 0;
    const cellB = cell - cellA;
    const lastA = farthest(a, elementA, 1, cellA);
    const firstB = beamB ? farthest(beamB, elementB, -1, cellB) : 0;
    const lastB = beamB ? farthest(beamB, elementB, 1, cellB) : 0;
    for (let i = farthest(a, elementA, -1, cellA); i <= lastA; i++) {
      for (let j = firstB; j <= lastB; j++) {
        if (a !== beamB || (i < j && !a.adjoins(i, j))) this.list.add(first + i, pairing, i, j);
      }
    }
  }

  /** Earlier outlines of the step have passed this check, or were taken in by the search. */
  private stillHolds(): boolean {
    const { horizons, tree, pairings } = this;
    let first = 0;
    for (const strand of this.strands) {
      const { current, leeway } = strand;
      const { turning, error } = current;
      const room = roomOf(strand, pairings.range);
      for (let element = 0; element < leeway.length; element++) {
        if (!current.liesIn(tree.boxes, BOX * (first + element), element, room + error[element] + leeway[element]))
          return false;
        const last = horizons[first + element] - first;
        if (turning[last + 1] - turning[element] > TURN_TO_TOUCH && !strand.adjoins(element, last)) return false;
      }
      first += leeway.length;
    }
    return true;
  }

  private searchFixed(strand: Strand): void {
    for (let element = 0; element < strand.model.elements; element++) {
      sweptBox(box, 0, strand, element, this.pairings.range, 0);
      this.query(strand, element, overlapsBox);
    }
  }

  private query(part: Part, element: number, test: (boxes: Float64Array, at: number) => boolean): void {
    this.sought = part;
    this.soughtElement = element;
    this.tree.query(test, this.addSought);
  }

  /** The scenery has no items, and is never side a. */
  private add(item: number, other: Part, otherElement: number, otherItem: number): void {
    const strand = this.owners[item];
    const element = this.elements[item];
    if (strand !== this.lastStrand || other !== this.lastOther) {
      this.lastStrand = strand;
      this.lastOther = other;
      this.lastPairing = this.pairings.between(strand, other);
    }
    const pairing = this.lastPairing;
    if (!pairing || this.pairings.areTied(strand, element, other, otherElement)) return;
    if (pairing.a === strand) this.list.add(item, pairing, element, otherElement);
    else this.list.add(otherItem, pairing, otherElement, element);
  }
}

export const isDriven = ({ driven }: Solid): boolean => driven;

function longestAround(strand: Strand, element: number): number {
  const before = Math.max(element - 1, 0);
  const after = Math.min(element + 1, strand.model.elements - 1);
  return Math.max(strand.lengthOf(before), strand.lengthOf(element), strand.lengthOf(after));
}

/** The next element in one direction, or the one two of the slave's cells away where those are the longer. */
function farthest(strand: Strand, element: number, direction: 1 | -1, cell: number): number {
  const end = direction > 0 ? strand.model.elements - 1 : 0;
  let reached = element;
  for (let covered = 0; reached !== end && covered <= 2 * cell; ) {
    reached += direction;
    covered += strand.lengthOf(reached);
    if (cell <= 1.01 * strand.lengthOf(reached)) break;
  }
  return reached;
}

function roomOf(strand: Strand, range: number): number {
  return strand.farthest + NEAR * strand.radius + range;
}

function sweptBox(
  boxes: Float64Array,
  at: number,
  strand: Strand,
  element: number,
  range: number,
  spare: number,
): void {
  const leeway = strand.leeway[element];
  const room = roomOf(strand, range) + strand.current.error[element] + spare * (strand.radius + leeway);
  emptyBox(boxes, at);
  strand.start.enclose(boxes, at, element, room);
  strand.previous.enclose(boxes, at, element, room);
  strand.current.enclose(boxes, at, element, room + leeway);
}

function mayReach(solid: Solid, boxes: Float64Array, at: number): boolean {
  const centre = set(
    measured.a.position,
    (boxes[at] + boxes[at + 3]) / 2,
    (boxes[at + 1] + boxes[at + 4]) / 2,
    (boxes[at + 2] + boxes[at + 5]) / 2,
  );
  const range = norm(set(diagonal, boxes[at + 3] - centre[0], boxes[at + 4] - centre[1], boxes[at + 5] - centre[2]));
  const travel = solid.travel(centre, range);
  if (solid.mesh) return solid.mesh.isNear(solid.current.toLocal(centre, centre), range + 2 * travel);
  solid.measure(measured, solid.shape, centre);
  // A convex solid lies behind its tangent plane, which is the tighter bound for a flat box.
  const { normal, distance } = measured;
  const depth =
    Math.abs(normal[0]) * diagonal[0] + Math.abs(normal[1]) * diagonal[1] + Math.abs(normal[2]) * diagonal[2];
  return distance <= depth + 2 * travel;
}
