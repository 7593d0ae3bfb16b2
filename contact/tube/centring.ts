/**
 * A wire that is pressed on a bore rolls back to the bottom of its groove, with the stiffness N / distance. That is
 * convex, unlike its counterpart between solid beams, and it is all that keeps a compressed wire from buckling.
 */
import { MAX_ELEMENT_SIZE, type MaterialPoint, PointJacobian } from '../../beams/material-point.ts';
import type { Assembly, BeamModel } from '../../beams/model.ts';
import { cross, dotAt, normalize, vector } from '../../math/vector.ts';
import type { Constraint } from '../constraint.ts';

const jacobian = new PointJacobian();
const across = vector();
const row = new Float64Array(2 * MAX_ELEMENT_SIZE);
const spring = new Float64Array(2 * MAX_ELEMENT_SIZE);

/** Adds it to a convex tangent, for a linearized constraint of a round bore. An exact tangent has it already. */
export function addCentring(
  { tangent }: Assembly,
  { pairing, lead, force, blocks, blockCount, size }: Constraint,
): void {
  const stiffness = -force[0] * lead.bendSecond;
  if (!(stiffness > 0)) return;
  const { a, movingB, tube } = pairing;
  normalize(across, cross(across, lead.normal, (tube === a ? lead.a : lead.b).tangent));
  writeSide(0, a.model, lead.a, 1);
  if (movingB) writeSide(a.model.elementSize, movingB.model, lead.b, -1);
  for (let i = 0; i < size; i++) spring[i] = stiffness * row[i];
  tangent.addProduct(blocks, blockCount, row, spring, 1);
}

function writeSide(from: number, model: BeamModel, at: MaterialPoint, sign: number): void {
  model.differentiate(jacobian, at);
  for (let i = 0; i < model.elementSize; i++) row[from + i] = sign * dotAt(across, jacobian.translation, 3 * i);
}
