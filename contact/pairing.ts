import { ENFORCEMENTS, type Enforcement } from './enforcement/enforcements.ts';
import type { Formulation } from './formulations/formulation.ts';
import { FORMULATIONS, formulationFor } from './formulations/table.ts';
import type { Solid } from './parts/solid.ts';
import { Strand } from './parts/strand.ts';
import { isTiedNear } from './parts/tie.ts';
import { type ContactSettings, enforcementOf, formulationOf } from './settings.ts';
import { fitsIn, wallOf } from './tube/fit.ts';
import { openEnded } from './tube/open-ended.ts';

export type Part = Strand | Solid;

/** The deepest overlap that a step may pass through: in radii, or in reaches where the user chose a soft law. */
const DEEPEST = 0.5;
const DEEPEST_COMPLIANT = 0.85;
/** However thin a tube's wall, gaps are judged against at least this share of the wire's radius. */
const THINNEST_WALL = 0.1;
/** The share of a wall through which each of its faces pushes back. */
const SHELL = 0.8;
/** The share of the default law's give that a section which deforms keeps. */
const UNMODELLED = 0.1;

/** How two parts touch. Side a is a beam or a body that moves, and remembers the pair's constraints. */
export class Pairing {
  readonly a: Strand;
  readonly b: Part;
  /** b if it is a beam, and b if it is a beam that moves. */
  readonly beamB: Strand | null;
  readonly movingB: Strand | null;
  /** Whether b is a fixed beam that the user made the slave. */
  readonly slaveIsB: boolean;
  /**
   * From each centreline to its surface; 0 for an obstacle. Of a section that is not round, the least. That of a
   * round bore around a round wire is negative, as is the distance between the two.
   */
  readonly radiusA: number;
  readonly radiusB: number;
  /** Their sum: the distance from a's centreline, to b's centreline or surface, at which round sections touch. */
  readonly reach: number;
  /** The distance beyond which no sections touch, however they are turned. */
  readonly farthestReach: number;
  /** The finer grain, or a tube's wall: the length against which all gaps are judged. */
  readonly thickness: number;
  /** The side whose bore the other fits in, so that its ends are open, and whether this is the contact in that bore. */
  readonly tube: Strand | null;
  readonly inside: boolean;
  /** With a tube: the side that fits in it, and from the outside, the contact in the bore. */
  readonly wire: Strand | null;
  readonly bore: Pairing | null;
  /**
   * A box or a cylinder may reach into a mouth with a corner, long before it is lodged. So from the outside it meets
   * both faces of the tube's wall, each only down to this depth. It is 0 for any other pair.
   */
  readonly shell: number;
  /** The overlap at which a centreline meets the other one, the obstacle's surface, or the middle of a tube's wall. */
  readonly barrier: number;
  /** Hertz's E*. */
  readonly modulus: number;
  /** The same for the give that a default law adds. A section that deforms gives by itself, and needs less. */
  readonly surfaceModulus: number;
  readonly friction: number;
  readonly settings: ContactSettings;
  readonly enforcement: Enforcement;
  readonly deepest: number;
  readonly formulation: Formulation;
  /** Of a round beam and a body: the beam and the body's shape, as if that stood still. */
  readonly asObstacle: Pairing | null;

  constructor(a: Strand, b: Part, settings: ContactSettings, slaveIsB = false, inside = false) {
    this.a = a;
    this.b = b;
    this.beamB = b instanceof Strand ? b : null;
    this.movingB = this.beamB?.fixed ? null : this.beamB;
    this.slaveIsB = slaveIsB && this.beamB !== null;
    const tube = this.beamB && tubeOf(a, this.beamB);
    const wire = tube && (tube === a ? this.beamB : a);
    const wall = tube ? wallOf(tube.contour) : 0;
    const radiusOf = (side: Strand): number =>
      inside && side === tube && tube.round && wire?.round ? wall - tube.extent : side.radius;
    this.tube = tube;
    this.wire = wire;
    this.inside = inside;
    this.radiusA = radiusOf(a);
    this.radiusB = this.beamB ? radiusOf(this.beamB) : 0;
    this.reach = this.radiusA + this.radiusB;
    this.farthestReach = a.farthest + (this.beamB?.farthest ?? 0);
    this.thickness = wire
      ? Math.min(wire.grain, Math.max(wall, THINNEST_WALL * wire.radius))
      : Math.min(a.grain, this.beamB?.grain ?? b.radius);
    this.shell = wire?.rigid && !wire.round && !inside ? SHELL * wall : 0;
    this.barrier = wire ? wire.radius + wall / 2 : this.reach;
    this.modulus = 1 / (complianceOf(a, b) + complianceOf(b, a));
    this.surfaceModulus = 1 / (unmodelled(a) * complianceOf(a, b) + unmodelled(b) * complianceOf(b, a));
    this.friction = settings.friction ?? Math.sqrt(a.friction * b.friction);
    this.settings = settings;
    this.enforcement = new ENFORCEMENTS[enforcementOf(settings)](this, settings);
    this.deepest = this.enforcement.compliant ? DEEPEST_COMPLIANT * this.barrier : DEEPEST * this.thickness;
    const body = a.round && !a.rigid && !tube && this.beamB?.body;
    this.asObstacle = body ? new Pairing(a, body, settings) : null;
    this.formulation = tube?.round && wire?.round ? openEnded(formulationFor(this)) : formulationFor(this);
    this.bore = tube && !inside ? new Pairing(a, b, settings, slaveIsB, true) : null;
  }
}

/** A body's modulus only stands for its mass, so against a beam it is as hard as an obstacle. */
function complianceOf(part: Part, other: Part): number {
  return isRigid(part) && other instanceof Strand && !other.rigid ? 0 : 1 / part.modulus;
}

function unmodelled(part: Part): number {
  return part instanceof Strand && part.skin ? UNMODELLED : 1;
}

export function isRigid(part: Part): boolean {
  return part instanceof Strand && part.rigid;
}

function tubeOf(a: Strand, b: Strand): Strand | null {
  if (a === b) return null;
  return fitsIn(a.contour, b.contour) ? b : fitsIn(b.contour, a.contour) ? a : null;
}

type Table = Map<Part, Map<Part, Pairing | null>>;

/** The world's contact settings and the exceptions for single pairs. */
export class Pairings {
  /** Rises whenever parts or settings change, so that searches start afresh and new overlaps are eased. */
  revision = 0;
  /** The widest gap across which a law given so far acts, beyond what a search covers anyway. */
  range = 0;
  /** Whether any pair given so far has forces that no symmetric tangent can stand for. */
  oneSided = false;
  private readonly defaults: ContactSettings | false;
  private readonly exceptions: Table = new Map();
  private readonly known: Table = new Map();

  constructor(defaults: ContactSettings | false) {
    this.defaults = defaults;
    if (defaults) this.note(defaults);
  }

  /** Whether any pair can touch. */
  get enabled(): boolean {
    return this.defaults !== false || this.exceptions.size > 0;
  }

  /** How a moving beam touches another part, or null if they pass through each other. */
  between(strand: Strand, other: Part): Pairing | null {
    let pairing = this.exceptions.get(strand)?.get(other);
    if (pairing === undefined) pairing = this.known.get(strand)?.get(other);
    if (pairing === undefined) {
      pairing = this.byDefault(strand, other);
      file(this.known, strand, other, pairing);
    }
    return pairing;
  }

  /** Whether a joint keeps two elements from touching. Two bodies touch all the same if they were told to. */
  areTied(a: Strand, elementA: number, b: Part, elementB: number): boolean {
    if (a.ties.size === 0 || !(b instanceof Strand)) return false;
    if (a.rigid && b.rigid && this.exceptions.get(a)?.has(b)) return false;
    const [sa, sb] = [a.arcLength(elementA, 0.5), b.arcLength(elementB, 0.5)];
    return isTiedNear(a, sa, a.lengthOf(elementA) / 2, b, sb, b.lengthOf(elementB) / 2);
  }

  /** The slave is a, where it is a beam. A beam that moves always is, against a body. */
  set(a: Part, b: Part, settings: ContactSettings | false): void {
    const [first, second] = moves(a) && !(a.rigid && moves(b) && !b.rigid) ? [a, b] : [b, a];
    if (settings) this.note(settings);
    file(
      this.exceptions,
      a,
      b,
      settings && moves(first) ? new Pairing(first, second, settings, first !== a && !isRigid(a)) : null,
    );
    this.revision++;
  }

  forget(part: Part): void {
    for (const table of [this.exceptions, this.known]) {
      for (const other of table.get(part)?.keys() ?? []) table.get(other)?.delete(part);
      table.delete(part);
    }
    this.revision++;
  }

  private note(settings: ContactSettings): void {
    this.range = Math.max(this.range, settings.regularization ?? 0);
    this.oneSided ||= FORMULATIONS[formulationOf(settings)].oneSided;
  }

  private byDefault(strand: Strand, other: Part): Pairing | null {
    if (this.defaults === false || (strand === other && (strand.rigid || !strand.selfContact))) return null;
    const otherLeads =
      moves(other) && (other.rigid === strand.rigid ? other.lineage.leads(strand.lineage) : strand.rigid);
    return otherLeads ? new Pairing(other, strand, this.defaults) : new Pairing(strand, other, this.defaults);
  }
}

function moves(part: Part): part is Strand {
  return part instanceof Strand && !part.fixed;
}

function file(table: Table, a: Part, b: Part, pairing: Pairing | null): void {
  table.set(a, (table.get(a) ?? new Map()).set(b, pairing));
  table.set(b, (table.get(b) ?? new Map()).set(a, pairing));
}
