import type { Contents } from '../../contents.ts';
import { overLimit } from '../../errors.ts';
import type { BeamRecipe } from '../../recipes.ts';
import { beamsOf, type Estimate } from './estimate.ts';
import { countElements, leastError, plan } from './plan.ts';
import { Sizing } from './sizing.ts';

export const CALL = 'solveAdaptive';

/** The share of the accuracy that is aimed at. It is taken again whenever a mesh that should have been enough is not. */
const MARGIN = 0.95;
const MAX_PASSES = 25;

/** Chooses the meshes of one pass after another, and gives up where a limit is met. */
export class Refiner {
  /** The knots of each beam that has more than it started with, by its id. */
  readonly meshes = new Map<number, Float64Array>();
  private readonly kept = new Map<number, Float64Array>();
  private readonly accuracy: number;
  private readonly maxElements: number;
  private aim: number;
  private passes = 0;
  private isLimited = false;

  constructor(scene: Contents, accuracy: number, maxElements: number) {
    this.accuracy = accuracy;
    this.maxElements = maxElements;
    this.aim = MARGIN * accuracy;
    for (const { id, recipe } of beamsOf(scene)) {
      const { knots } = (recipe as BeamRecipe).spec;
      const kept = withNeighbours(knots);
      this.kept.set(id, kept);
      if (kept !== knots) this.meshes.set(id, kept);
    }
    const elements = countElements([...this.kept.values()]);
    if (elements > maxElements)
      throw overLimit(
        CALL,
        'maxElements',
        maxElements,
        `the beams start with ${elements}, so allow at least that many`,
      );
  }

  /** Moves on from a solved scene whose error is too large. */
  refine({ tracker }: Contents, estimates: readonly Estimate[], elements: number, error: number): void {
    const { accuracy, maxElements } = this;
    const reached = `${elements} elements leave an error of ${error.toPrecision(3)}`;
    const tooFew = (): Error =>
      overLimit(CALL, 'maxElements', maxElements, `${reached}, so allow more or ask for less accuracy`);
    if (this.isLimited) throw tooFew();
    const sizings = estimates.map((estimate) => new Sizing(estimate, this.kept.get(estimate.item.id) as Float64Array));
    if (++this.passes === MAX_PASSES || leastError(sizings) > accuracy)
      throw overLimit(CALL, 'accuracy', accuracy, `${reached}, and no mesh will bring it that low, so ask for less`);

    const { meshes, foreseen, isLimited } = plan(sizings, tracker, this.aim, maxElements);
    if (countElements(meshes) > maxElements) throw tooFew();
    if (foreseen <= accuracy) this.aim *= MARGIN;
    this.isLimited = isLimited;
    estimates.forEach(({ item: { id } }, i) => {
      if (meshes[i].length > (this.kept.get(id) as Float64Array).length || this.meshes.has(id))
        this.meshes.set(id, meshes[i]);
    });
  }
}

/** The estimate compares neighbours, so a beam of one or two elements starts with four. */
function withNeighbours(knots: Float64Array): Float64Array {
  if (knots.length > 3) return knots;
  const halved = Array.from({ length: 2 * knots.length - 1 }, (_, i) => (knots[i >> 1] + knots[(i + 1) >> 1]) / 2);
  return withNeighbours(Float64Array.from(halved));
}
