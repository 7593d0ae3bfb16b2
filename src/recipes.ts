/** Each of a world's objects as plain data, from which it can be made again. Snapshots hold these. */

import type { Material } from '../beams/materials.ts';
import type { BeamSpec } from '../beams/model.ts';
import type { ModelName } from '../beams/models.ts';
import type { StrandProperties } from '../contact/parts/strand.ts';
import type { Vector } from '../math/vector.ts';
import type * as schemas from './schemas.ts';

/** A section of the beam or body with the id `host`, and on a body an offset from it. */
export interface Place {
  readonly host: number;
  readonly s: number;
  readonly arm: Vector | null;
}

export interface BeamRecipe {
  readonly kind: 'beam';
  readonly model: ModelName;
  readonly spec: BeamSpec;
  readonly surface: StrandProperties;
  /** For analysis alone. Early snapshots lack it. */
  readonly material?: Material;
}

export type PartRecipe =
  | BeamRecipe
  | { readonly kind: 'body'; readonly options: schemas.ParsedBody }
  | { readonly kind: 'obstacle'; readonly options: schemas.ParsedObstacle };

/** A joint to the ground has one place. A line load has one on each piece of its beam. */
export type AttachmentRecipe = { readonly places: readonly Place[] } & (
  | { readonly kind: 'pin' | 'clamp'; readonly options: schemas.ParsedSupport }
  | { readonly kind: 'load'; readonly options: schemas.ParsedLoad }
  | { readonly kind: 'line load'; readonly options: schemas.ParsedLineLoad }
  | { readonly kind: 'mass'; readonly options: { readonly mass: number } }
  | { readonly kind: 'joint'; readonly options: schemas.ParsedJoint }
);

export type Recipe = PartRecipe | AttachmentRecipe;

export function isAttached(recipe: Recipe): recipe is AttachmentRecipe {
  return 'places' in recipe;
}

/** The options that a signature takes in. Adding one would make earlier snapshots foreign. */
const SIGNED = [
  'shape',
  'type',
  'mass',
  'position',
  'rotation',
  'axis',
  'force',
  'moment',
  'lineForce',
  'speed',
  'stiffness',
];
const LEADING = 64;

const rounded = (value: number): number => Number(value.toPrecision(6));

/**
 * What tells an object from another that a different script made. It holds only what the user chose, and that
 * coarsely, so that it stays the same in later releases and on other JavaScript engines.
 */
export function signatureOf(recipe: Recipe): (number | string)[] {
  switch (recipe.kind) {
    case 'beam': {
      const { knots, positions, stiffness, lineDensity, plasticity } = recipe.spec;
      const length = knots[knots.length - 1];
      const ends = [...positions.subarray(0, 3), ...positions.subarray(-3)].map((x) => Math.round((1e4 * x) / length));
      const strength = plasticity ? [plasticity.yieldStress, plasticity.hardening] : [];
      return [recipe.model, ...ends, ...[length, stiffness.axial, lineDensity, ...strength].map(rounded)];
    }
    default: {
      const places = isAttached(recipe) ? recipe.places : [];
      const options: Record<string, unknown> = recipe.options;
      return numbersIn([places, ...SIGNED.map((field) => options[field])]);
    }
  }
}

/** The leading numbers and words in a value. A function has none. */
function numbersIn(value: unknown): (number | string)[] {
  if (typeof value === 'number') return [rounded(value)];
  if (typeof value === 'string') return [value];
  if (typeof value !== 'object' || value === null) return [];
  const parts =
    value instanceof Float64Array || value instanceof Uint32Array
      ? [...value.subarray(0, LEADING)]
      : Object.values(value);
  return parts.flatMap(numbersIn);
}
