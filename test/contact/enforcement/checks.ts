/** What the forces of a rig must satisfy. */

import { MaterialPoint, PointJacobian } from '../../../beams/material-point.ts';
import { seeded } from './rig.ts';

const largest = (values) => Math.max(...values.map(Math.abs));

/** Every unknown of a continuum beam is a component of a vector, and the first vector of a node is its position. */
function addContinuum(total, { coordinates, origin }, f) {
  for (let at = 0; at < coordinates.length; at += 3) {
    const isPosition = at % 9 === 0;
    const x = [0, 1, 2].map((i) => coordinates[at + i] + (isPosition ? origin[i] : 0));
    for (let i = 0; i < 3; i++) {
      const [j, k] = [(i + 1) % 3, (i + 2) % 3];
      if (isPosition) total[i] += f[at + i];
      total[3 + i] += x[j] * f[at + k] - x[k] * f[at + j];
    }
  }
}

/** The net force, and the net moment about the origin, of forces on the unknowns: their work in rigid motions. */
function resultant(rig, load) {
  const total = [0, 0, 0, 0, 0, 0];
  const point = new MaterialPoint();
  const jacobian = new PointJacobian();
  for (const { model, rigid, skin } of rig.strands) {
    if (skin) {
      addContinuum(total, model, load.subarray(model.offset));
      continue;
    }
    for (let node = 0; node < model.size / model.nodeSize; node++) {
      point.element = Math.min(node, model.elements - 1);
      point.xi = rigid ? 0.5 : node - point.element;
      model.locate(point);
      model.differentiate(jacobian, point);
      const [x, t] = [point.position, point.tangent];
      const f = load.subarray(model.offset + node * model.nodeSize);
      const isSe3 = rigid || jacobian.rotation[3 * (point.xi * model.nodeSize + 3)] > 0.99;
      for (let i = 0; i < 3; i++) {
        const [j, k] = [(i + 1) % 3, (i + 2) % 3];
        const twist = model.nodeSize > 6 ? (f[6] * t[i]) / Math.hypot(...t) : 0;
        total[i] += f[i];
        total[3 + i] += x[j] * f[k] - x[k] * f[j] + (isSe3 ? f[3 + i] : t[j] * f[3 + k] - t[k] * f[3 + j] + twist);
      }
    }
  }
  return total;
}

export function imbalanceOf(rig) {
  const load = rig.evaluate();
  return largest(resultant(rig, load)) / largest(load);
}

/** The relative difference between the tangent and central differences, in two random directions. */
export function tangentError(rig) {
  const random = seeded(7);
  const h = 1e-7;
  const errors = [0, 1].map(() => {
    const direction = Float64Array.from({ length: rig.size }, random);
    const analytic = new Float64Array(rig.size);
    rig.evaluate();
    rig.assembly.tangent.multiply(analytic, direction);
    const ahead = rig.evaluateAt(direction.map((x) => h * x));
    const behind = rig.evaluateAt(direction.map((x) => -h * x));
    return largest(analytic.map((value, i) => value + (ahead[i] - behind[i]) / (2 * h))) / largest(analytic);
  });
  return Math.max(...errors);
}
