/** The geometric stiffness of a normal force. It is exact for frictionless closest points, and symmetric. */
import { MAX_ELEMENT_SIZE, type MaterialPoint } from '../../beams/material-point.ts';
import type { Assembly } from '../../beams/model.ts';
import { dot, dotAt, scale, vector } from '../../math/vector.ts';
import type { Strand } from '../parts/strand.ts';
import type { ContactPoint } from '../point.ts';
import { MAX_POINT_SIZE, type PointKinematics } from './kinematics.ts';

/** Stiffness below this share of what an element has in bending is left out of a dynamic step. */
const NEGLIGIBLE = 0.1;

const NO_MOMENT = vector();
const onSide = vector();
const left = new Float64Array(4 * MAX_POINT_SIZE);
const right = new Float64Array(4 * MAX_POINT_SIZE);
const local = new Float64Array(MAX_ELEMENT_SIZE * MAX_ELEMENT_SIZE);

/** Whether a force is too light, beside the beams' own bending, to matter at a point that friction holds. */
export function isLight(point: ContactPoint, force: number): boolean {
  const { a, movingB } = point.pairing;
  return isLightOn(a, point.a, point.slideAA, force) && (!movingB || isLightOn(movingB, point.b, point.slideBB, force));
}

function isLightOn(strand: Strand, at: MaterialPoint, slide: number, force: number): boolean {
  const length = strand.lengthOf(at.element);
  return force * length * (slide + length / 12) < NEGLIGIBLE * strand.model.spec.stiffness.bending[0];
}

/**
 * Adds −N δδD. With u = δxa − δxb,
 *
 *   δδD = u · ∇²D u − pᵀ H⁻¹ p + n · δδu,   p = ∂(δD)/∂(sa, sb),
 *
 * where H is the Hessian of D by the arc lengths that slide. The first term lets a beam roll off a round
 * one, and the second rocks it back. The convex form keeps only the rocking. `rows` are the point's own.
 */
export function addSymmetricStiffness(
  assembly: Assembly,
  kinematics: PointKinematics,
  point: ContactPoint,
  force: number,
): void {
  const { pairing, normal, first, second, slideAA, slideAB, slideBB } = point;
  const { jacobianA, jacobianB, sizeA, size } = kinematics;
  const curved = assembly.convex ? 0 : 1;
  const bend11 = curved * point.bendFirst;
  const bend12 = curved * point.bendMixed;
  const bend22 = curved * point.bendSecond;
  if (bend11 !== 0 || bend22 !== 0 || slideAA !== 0 || slideBB !== 0) {
    if (slideAA !== 0) pairing.a.model.differentiateAlong(jacobianA, point.a);
    if (slideBB !== 0) pairing.movingB?.model.differentiateAlong(jacobianB, point.b);
    const a1 = dot(point.a.tangent, first);
    const a2 = dot(point.a.tangent, second);
    const b1 = dot(point.b.tangent, first);
    const b2 = dot(point.b.tangent, second);
    for (let i = 0; i < size; i++) {
      const onA = i < sizeA;
      const { translation, slope } = onA ? jacobianA : jacobianB;
      const at = 3 * (onA ? i : i - sizeA);
      const u1 = (onA ? 1 : -1) * dotAt(first, translation, at);
      const u2 = (onA ? 1 : -1) * dotAt(second, translation, at);
      const turn1 = bend11 * u1 + bend12 * u2;
      const turn2 = bend12 * u1 + bend22 * u2;
      const tilt = (onA ? slideAA : slideBB) !== 0 ? dotAt(normal, slope, at) : 0;
      const pa = a1 * turn1 + a2 * turn2 + (onA ? tilt : 0);
      const pb = -(b1 * turn1 + b2 * turn2 + (onA ? 0 : tilt));
      const pushed = point.actsOn === (onA ? 'b' : 'a') ? 0 : force;
      left[4 * i] = -pushed * u1;
      left[4 * i + 1] = -pushed * u2;
      left[4 * i + 2] = pushed * pa;
      left[4 * i + 3] = pushed * pb;
      right[4 * i] = turn1;
      right[4 * i + 1] = turn2;
      right[4 * i + 2] = slideAA * pa + slideAB * pb;
      right[4 * i + 3] = slideAB * pa + slideBB * pb;
    }
    assembly.tangent.addProduct(kinematics.blocks, kinematics.blockCount, left, right, 4);
  }
  if (assembly.convex) return;
  if (point.actsOn !== 'b') addForceDerivative(assembly, pairing.a, point.a, point, -force);
  if (point.actsOn !== 'a' && pairing.movingB) addForceDerivative(assembly, pairing.movingB, point.b, point, force);
}

function addForceDerivative(
  assembly: Assembly,
  { model }: Strand,
  at: MaterialPoint,
  point: ContactPoint,
  force: number,
): void {
  const { elementSize, nodeSize } = model;
  if (model.linearCentreline) return;
  local.fill(0, 0, elementSize * elementSize);
  model.addWrenchDerivative(local, at, scale(onSide, point.normal, force), NO_MOMENT);
  assembly.tangent.addDense(model.block + model.firstUnknown(at.element) / nodeSize, elementSize / nodeSize, local);
}
