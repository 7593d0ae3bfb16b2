/** From the section's law to the element's force and tangent, by way of the strains' derivative B. */

import { ELEMENT_SIZE } from './shape.ts';
import { STRAINS } from './strains.ts';

const stressed = new Float64Array(ELEMENT_SIZE);

/** out += B correction, for an element whose unknowns start at `at`. */
export function addStrainChange(out: Float64Array, rows: Float64Array, correction: Float64Array, at: number): void {
  for (let i = 0; i < STRAINS; i++) {
    let sum = 0;
    for (let j = 0; j < ELEMENT_SIZE; j++) sum += rows[i * ELEMENT_SIZE + j] * correction[at + j];
    out[i] += sum;
  }
}

/** out += Bᵀ loads · factor */
export function addForce(out: Float64Array, at: number, rows: Float64Array, loads: Float64Array, factor: number): void {
  for (let j = 0; j < ELEMENT_SIZE; j++) {
    let sum = 0;
    for (let i = 0; i < STRAINS; i++) sum += rows[i * ELEMENT_SIZE + j] * loads[i];
    out[at + j] += factor * sum;
  }
}

/** Adds the lower triangle of Bᵀ D B · factor. Half of B and most of D are zeros. */
export function addMaterial(out: Float64Array, rows: Float64Array, stiffness: Float64Array, factor: number): void {
  for (let i = 0; i < STRAINS; i++) {
    stressed.fill(0);
    for (let j = 0; j < STRAINS; j++) {
      const modulus = factor * stiffness[i * STRAINS + j];
      if (modulus === 0) continue;
      for (let k = 0, at = j * ELEMENT_SIZE; k < ELEMENT_SIZE; k++) stressed[k] += modulus * rows[at + k];
    }
    for (let row = 0; row < ELEMENT_SIZE; row++) {
      const entry = rows[i * ELEMENT_SIZE + row];
      if (entry === 0) continue;
      for (let k = 0, at = row * ELEMENT_SIZE; k <= row; k++) out[at + k] += entry * stressed[k];
    }
  }
}

/** Scales the lower triangle, and copies it to the upper. */
export function mirror(matrix: Float64Array, factor: number): void {
  for (let i = 0; i < ELEMENT_SIZE; i++) {
    for (let j = 0; j <= i; j++) matrix[j * ELEMENT_SIZE + i] = matrix[i * ELEMENT_SIZE + j] *= factor;
  }
}
