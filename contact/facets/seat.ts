/** The rule by which a quadrature point of a patch follows the motion. */
import type { PointJacobian } from '../../beams/material-point.ts';
import { ZERO } from '../../math/real.ts';
import { add, cross, read, set, subtract, type Vector, vector, write } from '../../math/vector.ts';
import type { PointKinematics } from '../enforcement/kinematics.ts';
import type { Variation } from '../enforcement/variation.ts';
import type { Pairing } from '../pairing.ts';
import type { Solid } from '../parts/solid.ts';
import type { Strand } from '../parts/strand.ts';
import type { ContactPoint, SurfaceRule } from '../point.ts';
import type { SkinKinematics } from '../skin/kinematics.ts';
import { type Face, facesOf } from './faces.ts';
import { Facet } from './facet.ts';
import type { Foot } from './foot.ts';
import { Overlap, type Part } from './overlap.ts';
import { OverlapVariation } from './overlap-variation.ts';
import { Piece } from './piece.ts';
import { POINTS } from './quadrature.ts';
import { Spring } from './spring.ts';

/** Pieces this many apart are too far from each other to be taken for one. */
const PIECES_TOLD_APART = 16;

const pieceA = new Piece();
const pieceB = new Piece();
const facetA = new Facet();
const facetB = new Facet();
const overlap = new Overlap();
const varied = new OverlapVariation();
const spring = new Spring();
const target = vector();
const lag = vector();
const armChange = vector();
const scratch = vector();

/** A patch is kept only by name. Few iterates need its variation, and those build it again, once for its points. */
export class PatchName {
  pieceA = 0;
  pieceB = 0;
  faceA!: Face;
  /** Null for a plane. */
  faceB: Face | null = null;
  part: Part = 'pressed';
  level = ZERO;

  write({ a, b }: Overlap, part: Part, level: number): this {
    this.pieceA = a.piece.index;
    this.pieceB = b?.piece.index ?? 0;
    this.faceA = a.face;
    this.faceB = b?.face ?? null;
    this.part = part;
    this.level = level;
    if (built === this) built = null;
    return this;
  }

  /** A number for the k-th point, which no other point nearby has. */
  cellOf(k: number, { beamB }: Pairing): number {
    const faces = this.faceA.index * (beamB ? facesOf(beamB).length : 1) + (this.faceB?.index ?? 0);
    const pieces = (this.pieceA % PIECES_TOLD_APART) * PIECES_TOLD_APART + (this.pieceB % PIECES_TOLD_APART);
    return (2 * (faces * PIECES_TOLD_APART ** 2 + pieces) + (this.part === 'pressed' ? 0 : 1)) * POINTS + k;
  }
}

let built: PatchName | null = null;

class Seat implements SurfaceRule {
  readonly stationary = false;
  /** For the points of a patch that this one is the first of. */
  readonly ownName = new PatchName();
  patch = this.ownName;
  /** Which of the patch's points it is. */
  k = 0;

  vary(variation: Variation, kinematics: PointKinematics, point: ContactPoint): void {
    const { jacobianA, jacobianB, skinA, skinB, sizeA, size } = kinematics;
    const { k } = this;
    if (built !== this.patch) build(this.patch, point, kinematics);
    spring.moveTo(overlap.rule.pointU(k), overlap.rule.pointV(k));
    for (let j = 0; j < size; j++) {
      const { turn, rule, growth } = varied.changes[j];
      variation.span[j] = growth;
      write(variation.normal, 3 * j, cross(scratch, turn, overlap.normal));
      overlap.pointAt(target, rule.pointU(k), rule.pointV(k));
      variation.slides.a[j] = follow(spring.a, turn, jacobianA, skinA, j < sizeA ? j : -1);
      write(variation.armA, 3 * j, armChange);
      if (!overlap.b) continue;
      variation.slides.b[j] = follow(spring.b, turn, jacobianB, skinB, j - sizeA);
      write(variation.armB, 3 * j, armChange);
    }
  }
}

function build(name: PatchName, { pairing }: ContactPoint, { sizeA, size }: PointKinematics): void {
  const { intervals = 1 } = pairing.settings;
  facetA.place(pieceA.place(pairing.a, name.pieceA, intervals), name.faceA);
  if (name.faceB)
    overlap.project(facetA, facetB.place(pieceB.place(pairing.b as Strand, name.pieceB, intervals), name.faceB));
  else overlap.projectOnPlane(facetA, pairing.b as Solid);
  overlap.select(name.part, name.level);
  varied.measure(overlap, sizeA, size);
  spring.start(overlap);
  built = name;
}

/** Keeps a foot on its line as one unknown moves its beam, if it is not negative. Fills `armChange`, and returns δs. */
function follow(
  foot: Foot,
  turn: Vector,
  { translation, rotation }: PointJacobian,
  skin: SkinKinematics,
  unknown: number,
): number {
  add(lag, target, cross(lag, turn, foot.offset(lag)));
  if (unknown < 0) set(armChange, 0, 0, 0);
  else {
    if (foot.section.deformed) skin.carry(armChange, unknown, foot.arm);
    else cross(armChange, read(armChange, rotation, 3 * unknown), foot.arm);
    subtract(lag, subtract(lag, lag, armChange), read(scratch, translation, 3 * unknown));
  }
  return foot.slide(armChange, lag);
}

const seats = new WeakMap<ContactPoint, Seat>();

/** Points are used again and again, and each keeps its seat. */
export function seatOf(point: ContactPoint): Seat {
  let seat = seats.get(point);
  if (!seat) {
    seat = new Seat();
    seats.set(point, seat);
  }
  return seat;
}
