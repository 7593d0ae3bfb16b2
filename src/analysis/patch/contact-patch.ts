import * as z from 'zod/mini';
import { invalid } from '../../errors.ts';
import type { Contact } from '../../handles.ts';
import { fields, parse } from '../../parse.ts';
import * as api from '../../schemas.ts';
import { peakVonMises } from './half-space.ts';
import { problemOfContact } from './live.ts';
import { solvePressure, type Tree } from './pressure.ts';
import { hertzAxes, hertzPressure, jointModulus, type Pair, type Problem } from './problem.ts';
import type { ContactPatch, CrossedWires, PatchCell, PatchOptions } from './types.ts';
import { meshWarnings, sizeWarnings, yieldWarnings } from './warnings.ts';
import { problemOfWires } from './wires.ts';

/** Each level takes some twenty times as long as the last. */
const FINEST_LEVEL = 7;
/** The default root cell, and the largest, over Hertz's ellipse. */
const MARGIN = 1.25;
const WIDEST_ROOT = 1000;

const treeOptions = z.lazy(() => {
  const level = api.count(FINEST_LEVEL).check(z.refine((n) => n >= 2, 'use 2 or more'));
  const sides = 'use a number above 0, or two of them';
  return fields({
    rootSize: z.optional(z.union([api.positive, z.tuple([api.positive, api.positive], sides)], sides)),
    levels: z._default(
      z
        .tuple([level, level], 'use two whole numbers, the coarsest level and the finest')
        .check(z.refine(([coarsest, finest]) => coarsest <= finest, 'put the lower level first')),
      [3, 5],
    ),
    threshold: z._default(api.nonNegative.check(z.refine((share) => share < 1, 'use a number below 1')), 0),
  });
});

/**
 * The pressure where two wires cross, or in a contact of a world, and the stress beneath it. The bodies are taken as
 * elastic half-spaces without friction, and `warnings` says when that does not hold.
 */
export function contactPatch(source: CrossedWires | Contact, options: PatchOptions = {}): ContactPatch {
  const isContact = typeof source === 'object' && source !== null && 'a' in source;
  return patchOf(isContact ? problemOfContact(source) : problemOfWires(source), options);
}

export function patchOf(problem: Problem, options: PatchOptions = {}): ContactPatch {
  const { rootSize, ...refinement } = parse(treeOptions, options, 'contactPatch');
  const { kind, force, gap, majorAxis, bodies } = problem;
  if (force === 0) {
    const nothing = { peakPressure: 0, approach: 0, vonMises: { stress: 0, depth: 0 }, cells: [], warnings: [] };
    return { kind, force, majorAxis, semiAxes: [0, 0], ...nothing };
  }

  const modulus = jointModulus(bodies);
  const estimate = hertzAxes(gap, force, modulus);
  if (![...estimate, hertzPressure(estimate, force)].every((value) => value > 1e-50 && value < 1e50))
    throw invalid('contactPatch', 'force', force, 'with these wires the patch is out of range, so use other units');
  const tree: Tree = { ...refinement, rootSize: rootAround(estimate, rootSize) };
  const { quarter, approach } = solvePressure(gap, force, modulus, tree);
  const semiAxes = semiAxesOf(quarter, force);
  const ratios = new Set(bodies.map(({ poissonRatio }) => poissonRatio));
  const stresses = new Map([...ratios].map((ratio) => [ratio, peakVonMises(quarter, semiAxes[1], ratio)]));
  const cellsOnAxes = estimate.map((semiAxis, i) => (semiAxis / tree.rootSize[i]) * 2 ** tree.levels[1]);
  const distinct = bodies.filter((body, i) => i === 0 || body.name !== bodies[0].name);
  return {
    kind,
    force,
    semiAxes,
    majorAxis,
    peakPressure: Math.max(...quarter.map(({ pressure }) => pressure)),
    approach,
    vonMises: [...stresses.values()].reduce((one, other) => (other.stress > one.stress ? other : one)),
    cells: quarter.flatMap(mirrored),
    warnings: [
      ...sizeWarnings(problem, semiAxes),
      ...distinct.flatMap((body) => yieldWarnings(body, stresses.get(body.poissonRatio)?.stress ?? 0)),
      ...meshWarnings(Math.min(...cellsOnAxes)),
    ],
  };
}

function rootAround([major, minor]: Pair, given: number | Pair | undefined): Pair {
  if (given === undefined) return [2 * MARGIN * major, 2 * MARGIN * minor];
  const sides: Pair = typeof given === 'number' ? [given, given] : given;
  if ([major, minor].every((semiAxis, i) => sides[i] >= 2 * semiAxis && sides[i] <= 2 * WIDEST_ROOT * semiAxis))
    return sides;
  const [length, width] = [major, minor].map((semiAxis) => (2 * semiAxis).toPrecision(3));
  const remedy = `the patch is about ${length} by ${width}, so use a little more than that, or leave it out`;
  throw invalid('contactPatch', 'rootSize', given, remedy);
}

/** From the pressure's second moments, F a² / 5 and F b² / 5, which are far finer than the stepped outline. */
function semiAxesOf(quarter: readonly PatchCell[], force: number): Pair {
  const along = (axis: 'x' | 'y'): number => {
    const moment = quarter.reduce((sum, cell) => sum + cell.pressure * cell.width * cell.height * cell[axis] ** 2, 0);
    return Math.sqrt((20 * moment) / force);
  };
  return [along('x'), along('y')];
}

function mirrored(cell: PatchCell): PatchCell[] {
  return [cell.x, -cell.x].flatMap((x) => [cell.y, -cell.y].map((y) => ({ ...cell, x, y })));
}
