/** The error of each element in the energy norm (Epalle et al., eqs. 9 to 14). */

import type { MaterialPoint } from '../../../beams/material-point.ts';
import type { BeamModel } from '../../../beams/model.ts';
import type { ModelName } from '../../../beams/models.ts';
import { gaussLegendre } from '../../../math/quadrature.ts';
import { quaternion, rotate } from '../../../math/so3.ts';
import type { Contents, Item } from '../../contents.ts';
import type { Member } from '../../engine/member.ts';
import { type BeamRecipe, isAttached } from '../../recipes.ts';
import { FEWEST_POINTS, type Field, FORCES, Recovery } from './recovery.ts';

/** The order at which a model's energy error falls, which is also its number of Gauss points, and whether it shears. */
const ELEMENTS: Record<ModelName, { readonly order: number; readonly shears: boolean }> = {
  se3: { order: 1, shears: true },
  kirchhoff: { order: 2, shears: false },
  cable: { order: 2, shears: false },
  ancf: { order: 2, shears: true },
};

/** Errors are judged against at least the energy of this strain, so that a beam without load has none. */
const LEAST_STRAIN = 1e-9;
/** A round bar that is bent until its outer fibre has some strain stores this share of the energy of as much stretch. */
const OUTER_FIBRE = 1 / 4;

const NOTHING: Field = (out) => out.fill(0);
const one = new Float64Array(FORCES);
const other = new Float64Array(FORCES);

export interface Estimate {
  readonly item: Item;
  readonly knots: Float64Array;
  readonly order: number;
  /** Where single forces act, in rising order. */
  readonly sites: Float64Array;
  /** [elements] ξ² = ∫ (σ* − σ) · C⁻¹ (σ* − σ) ds, and their sum. */
  readonly squares: Float64Array;
  readonly square: number;
  /** ω² = ∫ σ · C⁻¹ σ ds + Σ ξ² */
  readonly scale: number;
}

/** Where a beam's section forces are not smooth: at single forces, and at the ends of line contacts. */
interface Marks {
  readonly sites: number[];
  readonly edges: number[];
}

/** The beams that move, in order of id. */
export function beamsOf({ items }: Contents): Item[] {
  const beams = [...items.values()].filter(({ recipe }) => recipe.kind === 'beam' && !recipe.surface.fixed);
  return beams.sort((one, other) => one.id - other.id);
}

export function estimatesOf(scene: Contents): Estimate[] {
  const beams = beamsOf(scene);
  const marks = new Map(beams.map(({ id }): [number, Marks] => [id, { sites: [], edges: [] }]));
  for (const { recipe } of scene.items.values()) {
    if (!isAttached(recipe) || recipe.kind === 'line load') continue;
    for (const { host, s } of recipe.places) marks.get(host)?.sites.push(s);
  }
  const mark = (id: number, range: readonly number[] | undefined): void => {
    if (range) marks.get(id)?.[range[0] === range[1] ? 'sites' : 'edges'].push(...range);
  };
  for (const { a, b, rangeA, rangeB, normalForce } of scene.tracker.regions()) {
    if (normalForce === 0) continue;
    mark(a, rangeA);
    mark(b, rangeB);
  }
  return beams.map((item) => estimateOf(item, marks.get(item.id) as Marks));
}

export function scaleOf(estimates: readonly Estimate[]): number {
  return estimates.reduce((sum, { scale }) => sum + scale, 0);
}

export function relativeError(estimates: readonly Estimate[]): number {
  const square = estimates.reduce((sum, each) => sum + each.square, 0);
  return square && Math.sqrt(square / scaleOf(estimates));
}

function estimateOf(item: Item, { sites, edges }: Marks): Estimate {
  const { model } = item.part as Member;
  const { knots, stiffness } = model.spec;
  const { order, shears } = ELEMENTS[(item.recipe as BeamRecipe).model];
  const moduli = [
    stiffness.axial,
    ...(shears ? stiffness.shear : [Infinity, Infinity]),
    model.twists ? stiffness.torsion : stiffness.bending[0],
    ...stiffness.bending,
  ];
  const recovery = new Recovery(knots, order, [...sites, ...edges], readerOf(model));
  const { yielding } = model;
  const flow = yielding && new Recovery(knots, order, [], (out, at) => out.fill(yielding.plasticStrain(at), 0, 1));
  // So coarse a mesh has nothing to be checked against, and all of its forces are in doubt.
  const isBlind = order * model.elements < FEWEST_POINTS;
  const squares = new Float64Array(model.elements);
  let energy = 0;
  for (let element = 0; element < model.elements; element++) {
    const whole = { from: knots[element], to: knots[element + 1] };
    const own = recovery.own(element);
    energy += distance(own, NOTHING, whole, moduli);
    for (const part of recovery.recovered(element))
      squares[element] += distance(own, isBlind ? NOTHING : part.field, part, moduli);
    if (!flow) continue;
    // Forces say little of how far a section has flowed. A history from a coarser mesh jumps, so the best patch counts.
    const [strain, compliance] = [flow.own(element), [1 / (OUTER_FIBRE * stiffness.axial)]];
    energy += distance(strain, NOTHING, whole, compliance);
    squares[element] += Math.min(...flow.around(element).map((field) => distance(strain, field, whole, compliance)));
  }
  const square = squares.reduce((sum, each) => sum + each, 0);
  const least = stiffness.axial * knots[model.elements] * LEAST_STRAIN ** 2;
  return {
    item,
    knots,
    order,
    sites: Float64Array.from(sites).sort(),
    squares,
    square,
    scale: Math.max(energy + square, least),
  };
}

/** ∫ Σ (a − b)² / modulus ds, which is exact for parabolas. */
function distance(a: Field, b: Field, { from, to }: { from: number; to: number }, moduli: readonly number[]): number {
  const { points, weights } = gaussLegendre(3);
  let sum = 0;
  points.forEach((point, i) => {
    a(one, from + point * (to - from));
    b(other, from + point * (to - from));
    for (let k = 0; k < moduli.length; k++) sum += (weights[i] * (one[k] - other[k]) ** 2) / moduli[k];
  });
  return sum * (to - from);
}

/** A cable's frames roll as they please, so its moments are smooth only in world axes. */
function readerOf(model: BeamModel): (out: Float64Array, point: MaterialPoint) => void {
  const frame = quaternion();
  return (out, point) => {
    model.sectionForces(out, point);
    if (model.twists) return;
    model.frame(frame, point);
    rotate(out.subarray(3), frame, out.slice(3));
  };
}
