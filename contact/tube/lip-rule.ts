import type { MaterialPoint } from '../../beams/material-point.ts';
import { quaternion, rotate } from '../../math/so3.ts';
import {
  add,
  addScaled,
  cross,
  dot,
  dotAt,
  read,
  scale,
  set,
  subtract,
  type Vector,
  vector,
  write,
} from '../../math/vector.ts';
import type { PointKinematics } from '../enforcement/kinematics.ts';
import type { Variation } from '../enforcement/variation.ts';
import type { Strand } from '../parts/strand.ts';
import type { ContactPoint, SurfaceRule } from '../point.ts';
import { wallOf } from './fit.ts';

/** A normal that is off square to the wire by more than this angle is on its tip, or in a kink. */
const OFF_SQUARE = 1e-5;
/** A distance flatter than this, in the ring's squared radius, would let the point slide without bound. */
const FLATTEST = 1e-6;

const frame = quaternion();
/** The unit vector from the ring to the wire, and the whole way. */
const away = vector();
const apart = vector();
/** From the ring's centre to its point, and the derivative of that by the angle. */
const spoke = vector();
const around = vector();
const turn = vector();
const swing = vector();
const change = vector();
const scratch = vector();

/** The second derivative along the wire of half the squared distance to a point. It vanishes in a tight wrap. */
export function stiffnessAlong({ tangent, curvature }: MaterialPoint, fromPoint: Vector): number {
  return Math.max(0.2, dot(tangent, tangent) + dot(fromPoint, curvature));
}

/** Fills the vectors above. Returns the wire's point. */
function restore(point: ContactPoint): MaterialPoint {
  const { pairing, a, b } = point;
  const tube = pairing.tube as Strand;
  const tubeIsA = tube === pairing.a;
  scale(away, point.normal, tubeIsA ? -1 : 1);
  scale(apart, away, point.gap + pairing.barrier);
  addScaled(spoke, tubeIsA ? point.armA : point.armB, away, -wallOf(tube.contour) / 2);
  tube.model.frame(frame, tubeIsA ? a : b);
  cross(around, rotate(scratch, frame, set(scratch, 1, 0, 0)), spoke);
  return tubeIsA ? b : a;
}

function slidesOn({ xi, tangent }: MaterialPoint): boolean {
  return (xi > 0 && xi < 1) || Math.abs(dot(away, tangent)) < OFF_SQUARE;
}

/**
 * A closest point of a wire's centreline and a ring. With d from the ring to the wire, d · around = 0 and
 * d · x′ = 0 hold as both move, which gives the slides δφ round the ring and δs along the wire.
 */
export const LIP_RULE: SurfaceRule = {
  stationary: true,

  vary(variation: Variation, { jacobianA, jacobianB, sizeA, size }: PointKinematics, point: ContactPoint): void {
    const { pairing } = point;
    const onWire = restore(point);
    const { tangent } = onWire;
    const wireIsA = onWire === point.a;
    const distance = point.gap + pairing.barrier;
    const rounding = wallOf((pairing.tube as Strand).contour) / 2;
    const alongWire = slidesOn(onWire) ? 1 / stiffnessAlong(onWire, apart) : 0;
    const mixed = dot(around, tangent);
    const squared = dot(spoke, spoke);
    const alongRing = 1 / Math.max(squared + dot(apart, spoke) - mixed * mixed * alongWire, FLATTEST * squared);
    for (let j = 0; j < size; j++) {
      const { translation, rotation, slope } = j < sizeA ? jacobianA : jacobianB;
      const at = 3 * (j < sizeA ? j : j - sizeA);
      const movesWire = j < sizeA === wireIsA;
      if (movesWire) set(turn, 0, 0, 0);
      else read(turn, rotation, at);
      cross(swing, turn, spoke);
      subtract(change, scale(change, read(change, translation, at), movesWire ? 1 : -1), swing);
      const pullWire = dot(tangent, change) + (movesWire ? dotAt(apart, slope, at) : 0);
      const pullRing = dot(around, change) + dot(apart, cross(scratch, turn, around));
      const angle = alongRing * (pullRing - mixed * alongWire * pullWire);
      const slide = alongWire * (mixed * angle - pullWire);
      addScaled(change, addScaled(change, change, tangent, slide), around, -angle);
      scale(change, addScaled(change, change, away, -dot(away, change)), 1 / distance);

      variation.slides.a[j] = wireIsA ? slide : 0;
      variation.slides.b[j] = wireIsA ? 0 : slide;
      variation.span[j] = 0;
      write(variation.normal, 3 * j, scale(scratch, change, wireIsA ? 1 : -1));
      write(wireIsA ? variation.armA : variation.armB, 3 * j, scale(scratch, change, -(pairing.wire as Strand).radius));
      addScaled(scratch, scale(scratch, change, rounding), around, angle);
      write(wireIsA ? variation.armB : variation.armA, 3 * j, add(scratch, scratch, swing));
    }
  },

  addCurvatures(out: Float64Array, point: ContactPoint, sharpest: number): void {
    const { pairing, first, second } = point;
    const onWire = restore(point);
    const addAlong = (direction: Vector, curvature: number): void => {
      const [x, y] = [dot(direction, first), dot(direction, second)];
      const weight = curvature / (x * x + y * y);
      out[0] += weight * x * x;
      out[1] += weight * x * y;
      out[2] += weight * y * y;
    };
    const { radius } = pairing.wire as Strand;
    const rounding = wallOf((pairing.tube as Strand).contour) / 2;
    out[0] += 1 / radius;
    out[2] += 1 / radius;
    if (slidesOn(onWire)) addAlong(onWire.tangent, -1 / radius);
    addAlong(cross(scratch, away, around), 1 / Math.max(rounding, sharpest));
    addAlong(around, dot(away, spoke) / (dot(spoke, spoke) + rounding * dot(away, spoke)));
  },
};
