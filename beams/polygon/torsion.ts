/**
 * Saint-Venant's J = 2 ∫ φ dA, from Prandtl's stress function: ∇²φ = −2, with φ = 0 on the outline. Quadratic
 * triangles hold a thin wall's parabola exactly, so the mesh needs refining only around ends and corners.
 */

import { BlockMatrix } from '../../math/block-matrix.ts';
import { SparseSolver } from '../../math/sparse-solver.ts';
import type { Corner } from '../contour.ts';
import { alignment, orientation, squaredDistance } from './plane.ts';
import { edgeKey, type Triangle, Triangulation, turnsOf } from './triangulation.ts';

/** Refinement ends when the error estimates add up to this share of J, or the mesh has this many triangles. */
const TOLERANCE = 0.02;
const MOST_TRIANGLES = 4000;
/** Each round splits this share of the triangles, the worst first. */
const REFINED = 1 / 3;
const TURNS = turnsOf([0, 1, 2]);

/** Its six shapes are the barycentric λₖ, then λᵢ λⱼ for the edge that faces each corner k. */
interface Element {
  readonly triangle: Triangle;
  readonly area: number;
  /** The cotangent of the angle at each corner. */
  readonly cotangents: number[];
  /** The unknown of each shape, or none on the outline. */
  readonly unknowns: (number | undefined)[];
}

/** For a simple, anticlockwise polygon. The result is never too high. */
export function polygonTorsion(corners: readonly Corner[]): number {
  return solveAdaptively(new Triangulation(corners)).torsion;
}

/** About so many small triangles, each as its area, its shear |∇φ| for a unit rate of twist, and its centre. */
export function shearSamples(corners: readonly Corner[], count: number): [number, number, number, number][] {
  const mesh = new Triangulation(corners);
  const { elements, heights } = solveAdaptively(mesh);
  const total = elements.reduce((sum, { area }) => sum + area, 0);
  return elements.flatMap(({ triangle, area, unknowns }) => {
    const points = triangle.map((i) => mesh.points[i]);
    const phi = unknowns.map((unknown) => (unknown === undefined ? 0 : heights[unknown]));
    const cuts = Math.ceil(Math.sqrt((count * area) / total));
    const samples: [number, number, number, number][] = [];
    for (let u = 0; u < cuts; u++) {
      for (let v = 0; u + v < cuts; v++) {
        for (const third of u + v + 1 < cuts ? [1 / 3, 2 / 3] : [1 / 3]) {
          const lambda = [u + third, v + third, cuts - u - v - 2 * third].map((x) => x / cuts);
          let [y, z, flowY, flowZ] = [0, 0, 0, 0];
          for (const [k, i, j] of TURNS) {
            // ∇λₖ is the edge that faces k, turned by a right angle, over twice the area.
            const slope = (phi[k] + phi[3 + j] * lambda[i] + phi[3 + i] * lambda[j]) / (2 * area);
            flowY += slope * (points[j][0] - points[i][0]);
            flowZ += slope * (points[j][1] - points[i][1]);
            y += lambda[k] * points[k][0];
            z += lambda[k] * points[k][1];
          }
          samples.push([area / cuts ** 2, Math.hypot(flowY, flowZ), y, z]);
        }
      }
    }
    return samples;
  });
}

function solveAdaptively(mesh: Triangulation): { elements: Element[]; heights: Float64Array; torsion: number } {
  for (;;) {
    const { elements, size } = discretize(mesh);
    const { heights, torsion } = solve(elements, size);
    const errors = estimateErrors(elements, heights).map((error, i) => ({ error, triangle: elements[i].triangle }));
    const total = errors.reduce((sum, { error }) => sum + error, 0);
    if (total <= TOLERANCE * torsion || elements.length >= MOST_TRIANGLES) return { elements, heights, torsion };
    errors.sort((a, b) => b.error - a.error);
    for (const { triangle } of errors.slice(0, Math.ceil(REFINED * errors.length))) {
      const length = ([a, b]: number[]): number => squaredDistance(mesh.points[a], mesh.points[b]);
      const [a, b] = turnsOf(triangle).reduce((longest, edge) => (length(edge) > length(longest) ? edge : longest));
      mesh.split(a, b);
    }
  }
}

function discretize(mesh: Triangulation): { elements: Element[]; size: number } {
  const triangles = mesh.triangles();
  // A point's key is that of the edge from it to itself.
  const fixed = new Set<number>();
  const numbers = new Map<number, number>();
  const keyOf = (a: number, b: number): number => edgeKey(Math.min(a, b), Math.max(a, b));
  for (const triangle of triangles) {
    for (const [a, b] of turnsOf(triangle)) if (mesh.apex(b, a) === undefined) fixed.add(keyOf(a, a)).add(keyOf(a, b));
  }
  const elements = triangles.map((triangle) => {
    const [a, b, c] = triangle;
    const keys = [keyOf(a, a), keyOf(b, b), keyOf(c, c), keyOf(b, c), keyOf(c, a), keyOf(a, b)];
    for (const key of keys) if (!fixed.has(key) && !numbers.has(key)) numbers.set(key, numbers.size);
    const turns = turnsOf(triangle.map((i) => mesh.points[i]));
    const area = orientation(...turns[0]) / 2;
    const cotangents = turns.map((turn) => alignment(...turn) / (2 * area));
    return { triangle, area, cotangents, unknowns: keys.map((key) => numbers.get(key)) };
  });
  return { elements, size: numbers.size };
}

function solve(elements: readonly Element[], size: number): { heights: Float64Array; torsion: number } {
  const matrix = new BlockMatrix(new Int32Array(size).fill(1), true);
  const load = new Float64Array(size);
  const blocks = new Int32Array(6);
  const local = new Float64Array(36);
  for (const { area, cotangents, unknowns } of elements) {
    const free: number[] = [];
    unknowns.forEach((unknown, shape) => {
      if (unknown === undefined) return;
      blocks[free.push(shape) - 1] = unknown;
      load[unknown] += (2 * area) / (shape < 3 ? 3 : 12);
    });
    let at = 0;
    for (const row of free) for (const column of free) local[at++] = stiffness(cotangents, row, column);
    matrix.addScattered(blocks, free.length, local);
  }
  const heights = load.slice();
  const solver = new SparseSolver(matrix);
  solver.factor();
  solver.solve(heights);
  return { heights, torsion: load.reduce((sum, share, i) => sum + share * heights[i], 0) };
}

/** ∫ ∇a · ∇b dA for two shapes. */
function stiffness(cotangents: number[], a: number, b: number): number {
  const [i, j] = [a % 3, b % 3];
  const sum = cotangents[0] + cotangents[1] + cotangents[2];
  const linear = (i === j ? sum - cotangents[i] : -cotangents[3 - i - j]) / 2;
  if (a < 3 && b < 3) return linear;
  if (a < 3 || b < 3) return -linear / 3;
  return (i === j ? sum : -cotangents[3 - i - j]) / 12;
}

/**
 * For each element, the squares of ∫ (∇²φ + 2) dA and of the jumps in the flux across its edges. Either alone can
 * vanish on a coarse mesh (Babuška and Rheinboldt 1978).
 */
function estimateErrors(elements: readonly Element[], heights: Float64Array): number[] {
  /** [unknowns][2] at the two ends of each inner edge. */
  const jumps = new Float64Array(2 * heights.length);
  const residuals = elements.map(({ triangle, area, cotangents, unknowns }) => {
    const phi = unknowns.map((unknown) => (unknown === undefined ? 0 : heights[unknown]));
    let residual = 2 * area;
    for (const [k, i, j] of TURNS) {
      const edge = unknowns[3 + k];
      if (edge === undefined) continue;
      residual -= cotangents[k] * phi[3 + k];
      const flux = (i: number, j: number): number =>
        (phi[k] + phi[3 + j] - phi[i]) * cotangents[j] + (phi[k] + phi[3 + j] - phi[j] - phi[3 + k]) * cotangents[i];
      jumps[2 * edge + Number(triangle[i] < triangle[j])] += flux(i, j);
      jumps[2 * edge + Number(triangle[j] < triangle[i])] += flux(j, i);
    }
    return residual;
  });
  return elements.map(({ unknowns }, at) =>
    unknowns
      .slice(3)
      .reduce<number>(
        (sum, edge) => (edge === undefined ? sum : sum + (jumps[2 * edge] ** 2 + jumps[2 * edge + 1] ** 2) / 8),
        residuals[at] ** 2,
      ),
  );
}
