/**
 * A round beam on a rigid body. Its points are those that all-angle contact finds against an obstacle of the same
 * shape, so a rope lies on a drum as it does on a post. Each then gets an arm from the body's centre.
 */
import { add, addScaled, cross, dot, read, scale, set, subtract, vector, write } from '../../math/vector.ts';
import type { ConstraintList } from '../constraint-list.ts';
import type { PointKinematics } from '../enforcement/kinematics.ts';
import type { Variation } from '../enforcement/variation.ts';
import { isWithin } from '../geometry/probe.ts';
import type { Pairing } from '../pairing.ts';
import type { Body } from '../parts/body.ts';
import type { Strand } from '../parts/strand.ts';
import type { ContactPoint, SurfaceRule } from '../point.ts';
import { allAngle, revisit } from './all-angle.ts';
import type { Candidate, Formulation, Place } from './formulation.ts';

const lever = vector();
const moved = vector();
const shift = vector();
const turn = vector();
const relative = vector();
const slope = vector();
const tilt = vector();
const scratch = vector();

/** The body's point is the nearest to the beam's centreline. That keeps its place on the beam, or slides to a minimum. */
const RULE: SurfaceRule = {
  stationary: true,
  rolls: true,
  byDistance: true,

  vary(variation: Variation, { jacobianA, jacobianB, sizeA, size }: PointKinematics, point: ContactPoint): void {
    const { a, b, normal, distance, slideAA, pairing } = point;
    subtract(lever, a.position, b.position);
    for (let j = 0; j < size; j++) {
      if (j < sizeA) {
        set(shift, 0, 0, 0);
        set(turn, 0, 0, 0);
        read(moved, jacobianA.translation, 3 * j);
        read(slope, jacobianA.slope, 3 * j);
      } else {
        set(moved, 0, 0, 0);
        set(slope, 0, 0, 0);
        read(shift, jacobianB.translation, 3 * (j - sizeA));
        read(turn, jacobianB.rotation, 3 * (j - sizeA));
      }
      // δn = δθ × n + ∇²D u, for the motion u of the centreline as the body sees it. At a minimum δ(n · x′) = 0.
      subtract(relative, subtract(moved, moved, shift), cross(scratch, turn, lever));
      add(tilt, point.bend(tilt, relative), cross(scratch, turn, normal));
      const slide = -slideAA * (dot(tilt, a.tangent) + dot(normal, slope));
      addScaled(tilt, tilt, point.bend(scratch, a.tangent), slide);
      addScaled(
        moved,
        addScaled(moved, moved, a.tangent, slide),
        normal,
        -dot(normal, relative) - slide * dot(normal, a.tangent),
      );
      write(variation.normal, 3 * j, tilt);
      write(variation.armA, 3 * j, scale(scratch, tilt, -pairing.radiusA));
      write(variation.armB, 3 * j, addScaled(moved, moved, tilt, -distance));
      write(variation.tangentA, 3 * j, addScaled(slope, slope, a.curvature, slide));
      variation.slides.a[j] = slide;
      variation.slides.b[j] = 0;
      variation.span[j] = 0;
    }
  },
};

const asObstacle = { pairing: null as unknown as Pairing, elementA: 0, elementB: 0 };

export const onBody: Formulation = {
  oneSided: false,
  weighted: false,

  collect(list: ConstraintList, candidate: Candidate, margin: number): void {
    const { pairing } = candidate;
    aimAt(candidate);
    if (!isWithin(asObstacle, margin)) return;
    const before = list.count;
    allAngle.collect(list, asObstacle, margin);
    for (let i = before; i < list.count; i++) {
      list.items[i].pairing = pairing;
      carry(list.items[i].lead, pairing);
    }
  },

  revisit(point: ContactPoint, candidate: Candidate, place: Place): void {
    aimAt(candidate);
    revisit(point, asObstacle, place);
    carry(point, candidate.pairing);
  },
};

function aimAt({ pairing, elementA }: Candidate): void {
  asObstacle.pairing = pairing.asObstacle as Pairing;
  asObstacle.elementA = elementA;
  (asObstacle.pairing.b as Body).place();
}

/** Moves a point that was measured against the body's shape onto the body itself. */
function carry(point: ContactPoint, pairing: Pairing): void {
  const { a, b, normal, distance, slideAA } = point;
  b.element = 0;
  b.xi = 0.5;
  (pairing.beamB as Strand).model.locate(b);
  scale(point.armA, normal, -pairing.radiusA);
  subtract(point.armB, addScaled(scratch, a.position, normal, -distance), b.position);
  point.settleOnSurfaces(pairing, point.span, point.gap, RULE);
  point.slideAA = slideAA;
}
