/** The part of a material's law that depends on the volume ratio J alone. Strains are ordered as in elasticity.ts. */

/** The row and the column of each of the six components, and the component at each row and column. */
const ROWS = [0, 1, 2, 1, 0, 0];
const COLUMNS = [0, 1, 2, 2, 2, 1];
const COMPONENTS = [0, 5, 4, 5, 1, 3, 4, 3, 2];

const inverse = new Float64Array(6);
const inverseAt = (row: number, column: number): number => inverse[COMPONENTS[3 * row + column]];

/** Returns J² − 1, summed so that a small strain keeps its digits, and keeps C⁻¹ for `addVolumetric`. */
export function growthOf(strain: Float64Array): number {
  const x = 2 * strain[0];
  const y = 2 * strain[1];
  const z = 2 * strain[2];
  const yz = strain[3];
  const xz = strain[4];
  const xy = strain[5];
  const stretched = x + y + z + x * y + y * z + x * z + x * y * z;
  const growth = stretched + 2 * yz * xz * xy - (1 + x) * yz * yz - (1 + y) * xz * xz - (1 + z) * xy * xy;
  inverse[0] = (1 + y) * (1 + z) - yz * yz;
  inverse[1] = (1 + x) * (1 + z) - xz * xz;
  inverse[2] = (1 + x) * (1 + y) - xy * xy;
  inverse[3] = xz * xy - (1 + x) * yz;
  inverse[4] = yz * xy - (1 + y) * xz;
  inverse[5] = yz * xz - (1 + z) * xy;
  for (let i = 0; i < 6; i++) inverse[i] /= 1 + growth;
  return growth;
}

/** Adds the stress and the tangent of an energy U(J), given the pressure −J U′ and the modulus J (J U′)′. */
export function addVolumetric(stress: Float64Array, tangent: Float64Array, pressure: number, bulk: number): void {
  for (let m = 0; m < 6; m++) {
    stress[m] -= pressure * inverse[m];
    for (let n = 0; n <= m; n++) {
      const crossed =
        inverseAt(ROWS[m], ROWS[n]) * inverseAt(COLUMNS[m], COLUMNS[n]) +
        inverseAt(ROWS[m], COLUMNS[n]) * inverseAt(COLUMNS[m], ROWS[n]);
      tangent[6 * n + m] = tangent[6 * m + n] += bulk * inverse[m] * inverse[n] + pressure * crossed;
    }
  }
}
