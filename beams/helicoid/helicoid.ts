/** The screw motion from an element's first node to its last, as a model keeps it. */

import { Jet } from '../../math/power-series.ts';
import { applyInverseTangent, SINE_DEFECT, VERSINE } from '../../math/tangent-operator.ts';
import { cross, set, type Vector, vector, write } from '../../math/vector.ts';
import type { MaterialPoint } from '../material-point.ts';

/** Where the two nodes' turns, and the last one's displacement, start among an element's unknowns. */
export const START_TURN = 3;
export const END_POSITION = 6;
export const END_TURN = 9;

/** What a model keeps of each element's screw, in world axes: c, ω, u = T⁻¹(ω) c, ω × u, ω × (ω × u), and a jet. */
export const SCREW_SIZE = 18;
export const CHORD = 0;
export const TURN = 3;
export const ADVANCE = 6;
const SWERVE = 9;
const CURL = 12;
/** The coefficient of ω̃² in T⁻¹, and its first two derivatives by |ω|². */
export const COTANGENT = 15;

const cotangent = new Jet();
const value = vector();

/** Writes x − x₀ = ξ T(ξω) u, x′ = exp(ξω) u / L and x″ = ω × x′ / L (Bosten et al. 2022, eq. 11). */
export function locateOnScrew(point: MaterialPoint, screws: Float64Array, at: number, length: number): void {
  const { xi, position, tangent, curvature } = point;
  const t = xi * xi * (screws[at + TURN] ** 2 + screws[at + TURN + 1] ** 2 + screws[at + TURN + 2] ** 2);
  const versine = VERSINE.value(t);
  const defect = SINE_DEFECT.value(t);
  const sine = xi * (1 - t * defect);
  const cosine = 1 - t * versine;
  const inverseLength = 1 / length;
  for (let i = 0; i < 3; i++) {
    const advance = screws[at + ADVANCE + i];
    const swerve = screws[at + SWERVE + i];
    const curl = screws[at + CURL + i];
    position[i] = xi * (advance + xi * (versine * swerve + xi * defect * curl));
    tangent[i] = (advance + sine * swerve + xi * xi * versine * curl) * inverseLength;
    curvature[i] = (cosine * swerve + sine * curl) * inverseLength * inverseLength;
  }
}

export function storeScrew(screws: Float64Array, at: number, chord: Vector, turn: Vector): void {
  write(screws, at + CHORD, chord);
  write(screws, at + TURN, turn);
  write(screws, at + ADVANCE, applyInverseTangent(value, cotangent, turn, chord));
  write(screws, at + SWERVE, cross(value, turn, value));
  write(screws, at + CURL, cross(value, turn, value));
  write(screws, at + COTANGENT, set(value, cotangent.value, cotangent.slope, cotangent.bend));
}
