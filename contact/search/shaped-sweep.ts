/**
 * The swept check where a section is not round. Each side loses a layer, the two together a little thicker than the
 * overlap allowed, and the cores that are left must stay apart. A round side's layer is its radius.
 */
import { ZERO } from '../../math/real.ts';
import { dotAt, read, scale, set, type Vector, vector } from '../../math/vector.ts';
import type { Candidate } from '../formulations/formulation.ts';
import { CONTROL } from '../geometry/cubic.ts';
import { betweenChords } from '../geometry/projection.ts';
import type { Pairing } from '../pairing.ts';
import type { Solid } from '../parts/solid.ts';
import type { Strand } from '../parts/strand.ts';
import { BOX, emptyBox, includePoint, padBox } from './box.ts';
import { CENTRE, Hull } from './hull.ts';
import { HullSweep, Still } from './hull-sweep.ts';

/** The thickest layer, as a share of the one that would leave no core. */
const NEARLY_ALL = 0.98;
/** Depths up to this many times a pairing's deepest hold no overlap from the start, and yield to thin walls. */
const USUAL_DEPTH = 1.5;
/** Pairs that already start too near may still close by this share of what is left of their reach. */
const STILL_CLOSER = 0.2;

const CENTRES = [CENTRE];

/** One element's part in a sweep. */
class Side {
  strand!: Strand;
  /** The element's core over one stage of the motion, then any domes on it. Only the first `count` are in use. */
  readonly hulls = [new Hull(), new Hull(), new Hull()];
  count = 0;
  cores: readonly Float64Array[] = CENTRES;
  layer = ZERO;
  private element = 0;
  private readonly whole = new Hull();

  load(strand: Strand, element: number, from: 'start' | 'previous', solid: Solid | null): void {
    this.strand = strand;
    this.element = element;
    this.whole.load(false, strand[from], element, solid ? solid[from] : null);
    this.whole.load(true, strand.current, element, solid ? solid.current : null);
  }

  /** Into how many stages to cut the motion, for the chords to stay within `resolution` of the fibres' arcs. */
  stages(resolution: number): number {
    const { round, extent } = this.strand;
    return round ? 1 : Math.ceil(this.whole.turn() * Math.sqrt(extent / (8 * resolution)));
  }

  /** The thickest layer that leaves a core: of every wall, or else of the thickest part. */
  capacity(everyWall: boolean): number {
    const { cores, radius, length, flatEnds } = this.strand;
    if (!cores) return radius;
    const across = everyWall ? cores.halfWall : radius;
    return NEARLY_ALL * (flatEnds ? Math.min(across, length / 2) : across);
  }

  /** Takes off at least the layer wanted, within the capacity. Layers come in steps, so that cores are used again. */
  peel(wanted: number, capacity: number, step: number): void {
    const { cores } = this.strand;
    this.layer = cores ? Math.min(capacity, step * Math.max(2, Math.ceil(wanted / step))) : capacity;
    this.cores = cores ? cores.under(this.layer) : CENTRES;
  }

  enterStage(from: number, to: number): void {
    const { strand, element, hulls, layer } = this;
    const body = hulls[0];
    if (to - from === 1) body.points.set(this.whole.points);
    else body.during(this.whole, from, to);
    this.count = 1;
    if (strand.round) return;
    if (!strand.flatEnds) {
      if (element === 0) hulls[this.count++].dome(body, layer - strand.radius);
      if (element === strand.model.elements - 1) hulls[this.count++].dome(body, strand.radius - layer);
      return;
    }
    // Flat caps lose the layer too.
    const start = strand.arcLength(element, 0);
    const first = Math.max(0, (layer - start) / strand.lengthOf(element));
    const last = Math.min(1, (strand.length - layer - start) / strand.lengthOf(element));
    if (first >= last) this.count = 0;
    else if (last - first < 1) body.cut(body, first, last);
  }
}

const sideA = new Side();
const sideB = new Side();
const between = vector();
const box = new Float64Array(BOX);
const obstacle = new Still();
const line = new Hull();
const sweep = new HullSweep();

/** How much of an overlap side b can stand for. A half-space has depth without end. */
function capacityOfB({ beamB }: Pairing, everyWall: boolean): number {
  if (beamB) return sideB.capacity(everyWall);
  return obstacle.shape.facing ? Number.POSITIVE_INFINITY : obstacle.shape.rounding;
}

const capacityOf = (pairing: Pairing, everyWall: boolean): number =>
  sideA.capacity(everyWall) + capacityOfB(pairing, everyWall);

/** Shares out a depth, so that sections lose as little of their corners as can be, and sets the cores' distance. */
function peel(pairing: Pairing, depth: number, resolution: number): void {
  const { beamB } = pairing;
  const everyWall = depth <= capacityOf(pairing, true);
  const mostB = capacityOfB(pairing, everyWall);
  const evenShare = beamB && !beamB.round ? depth / 2 : 0;
  sideA.peel(Math.max(evenShare, depth - mostB), sideA.capacity(everyWall), resolution);
  if (beamB) sideB.peel(depth - sideA.layer, mostB, resolution);
  sweep.require(sideA.layer + (beamB ? sideB.layer : obstacle.shape.rounding) - depth, resolution);
}

function sweepAgainst(b: Hull | Still): void {
  for (let i = 0; i < sideA.count; i++) {
    const a = sideA.hulls[i];
    for (const corners of sideA.cores) {
      a.corners = corners;
      sweep.run(a, b, 0, 0);
    }
  }
}

function sweepStages(pairing: Pairing, depth: number, resolution: number, limit: number): number {
  peel(pairing, depth, resolution);
  const stages = Math.max(1, sideA.stages(resolution), pairing.beamB ? sideB.stages(resolution) : 1);
  for (let stage = 0; stage < limit * stages; stage++) {
    const end = Math.min(1, limit * stages - stage);
    sweep.earliest = end;
    sideA.enterStage(stage / stages, (stage + 1) / stages);
    if (pairing.beamB) {
      sideB.enterStage(stage / stages, (stage + 1) / stages);
      for (let i = 0; i < sideB.count; i++) {
        for (const corners of sideB.cores) {
          sideB.hulls[i].corners = corners;
          sweepAgainst(sideB.hulls[i]);
        }
      }
    } else sweepAgainst(obstacle);
    if (sweep.earliest < end) return (stage + sweep.earliest) / stages;
  }
  return limit;
}

/**
 * Writes a first guess of the plane between two elements: the one between their chords. Returns whether it keeps
 * them apart all the way, however their sections turn, as it does for most candidates.
 */
function guessPlane(normal: Vector, { pairing, elementA, elementB }: Candidate, from: 'start' | 'previous'): boolean {
  const { a, beamB, farthestReach } = pairing;
  set(normal, 1, 0, 0);
  if (!beamB) return false;
  const distance = betweenChords(between, a[from].points, CONTROL * elementA, beamB[from].points, CONTROL * elementB);
  if (distance > 0) scale(normal, between, 1 / distance);
  for (let end = 0; end < 2; end++) {
    const state = end ? 'current' : from;
    let least = Number.POSITIVE_INFINITY;
    let greatest = Number.NEGATIVE_INFINITY;
    for (let i = 0; i < CONTROL; i += 3) {
      least = Math.min(least, dotAt(normal, a[state].points, CONTROL * elementA + i));
      greatest = Math.max(greatest, dotAt(normal, beamB[state].points, CONTROL * elementB + i));
    }
    if (least - greatest < farthestReach) return false;
  }
  return true;
}

/** As `safeShare`, telling distances apart to within `resolution`. */
export function safeShareOfShapes(
  candidate: Candidate,
  from: 'start' | 'previous',
  allowed: number,
  resolution: number,
  limit: number,
): number {
  if (guessPlane(sweep.normal, candidate, from)) return limit;
  const { pairing, elementA, elementB } = candidate;
  const { a, beamB, deepest } = pairing;
  const solid = beamB ? null : (pairing.b as Solid);
  sideA.load(a, elementA, from, solid);
  if (beamB) sideB.load(beamB, elementB, from, null);
  if (solid) obstacle.shape = solid.shape;
  if (!solid?.mesh) return sweepLoaded(pairing, allowed, resolution, limit);
  // A beam that crossed a mesh would never be pushed back, so only an overlap that is being eased may.
  const depth = a.settled.easing ? allowed : Math.min(allowed, USUAL_DEPTH * deepest);
  let share = limit;
  solid.mesh.within(sweptBox(candidate, from), (triangle) => {
    obstacle.shape = triangle;
    if (share > 0) share = sweepLoaded(pairing, depth, resolution, share);
  });
  return share;
}

/**
 * The share of a move, up to `limit`, over which a body overlaps a padded cubic by less than `depth`. The cubic is
 * [2][4][3]: its control points at the start, then at the end. One that starts too near stops nothing.
 */
export function safeShareOfBody(
  body: Strand,
  from: 'start' | 'previous',
  cubic: Float64Array,
  padding: number,
  depth: number,
  resolution: number,
  limit: number,
): number {
  sideA.load(body, 0, from, null);
  sideA.peel(depth - padding, sideA.capacity(false), resolution);
  if (sideA.layer + padding < depth) return limit;
  sweep.require(sideA.layer + padding - depth, resolution);
  const stages = Math.max(1, sideA.stages(resolution));
  for (let stage = 0; stage < limit * stages; stage++) {
    const end = Math.min(1, limit * stages - stage);
    sweep.earliest = end;
    sideA.enterStage(stage / stages, (stage + 1) / stages);
    line.trace(cubic, stage / stages, (stage + 1) / stages);
    sweepAgainst(line);
    if (sweep.earliest < end) return stage + sweep.earliest > 0 ? (stage + sweep.earliest) / stages : limit;
  }
  return limit;
}

/** A box around all that side a passes through, in the frame of its obstacle. */
function sweptBox({ pairing, elementA }: Candidate, from: 'start' | 'previous'): Float64Array {
  const { a } = pairing;
  const solid = pairing.b as Solid;
  emptyBox(box, 0);
  for (let i = 0; i < CONTROL; i += 3) {
    includePoint(box, 0, solid[from].toLocal(between, read(between, a[from].points, CONTROL * elementA + i)), 0);
    includePoint(box, 0, solid.current.toLocal(between, read(between, a.current.points, CONTROL * elementA + i)), 0);
  }
  padBox(box, 0, a.farthest);
  return box;
}

/** Sweeps the sides as they are loaded. */
function sweepLoaded(pairing: Pairing, allowed: number, resolution: number, limit: number): number {
  const most = capacityOf(pairing, false);
  let depth = allowed <= USUAL_DEPTH * pairing.deepest ? Math.min(allowed, capacityOf(pairing, true)) : allowed;
  for (let eased = false; depth <= most; eased = true) {
    const share = sweepStages(pairing, depth, resolution, limit);
    if (share === limit || (share > 0 && !eased)) return share;
    // A start that has been made clear may be only just so, and needs room to move in.
    if (share > 0) return sweepStages(pairing, Math.min(most, depth + 2 * resolution), resolution, limit);
    depth += Math.max(STILL_CLOSER * Math.abs(pairing.reach - depth), 2 * resolution);
  }
  return limit;
}
