import { PRESSURE, type RegionSet, ROW, S_A, S_B } from '../../contact/regions/region-set.ts';
import type { NearPair } from '../../contact/regions/tracker.ts';
import type { Contents, Item } from '../contents.ts';
import type { BeamRecipe } from '../recipes.ts';

interface Load {
  readonly knots: Float64Array;
  /** [nodes] */
  readonly pressure: Float64Array;
}

const clear = ({ pressure }: Load): void => void pressure.fill(0);

/**
 * Contact pressure along all beams, found in one pass when it is first asked for. Each contact point's force is shared
 * between the two nodes beside it, so that the pressure integrates to the beam's whole normal force.
 */
export class Pressures {
  /** By id. */
  readonly #loads = new Map<number, Load>();
  #tour = (): void => {};
  #isStale = true;

  /** Call it whenever the world has gained or lost objects. */
  follow({ items, tracker }: Contents): void {
    this.#loads.clear();
    for (const { id, recipe } of items.values()) if (recipe.kind === 'beam') this.#loads.set(id, loadOn(recipe));
    this.#tour = tracker.tour(({ a, b, committed }: NearPair) => {
      spread(this.#loads.get(a), committed, S_A);
      spread(this.#loads.get(b), committed, S_B);
    });
  }

  expire(): void {
    this.#isStale = true;
  }

  atNodes({ id, recipe }: Item): Float64Array {
    if (this.#isStale) {
      this.#loads.forEach(clear);
      this.#tour();
      this.#isStale = false;
    }
    return (this.#loads.get(id) ?? loadOn(recipe as BeamRecipe)).pressure;
  }
}

function loadOn({ spec: { knots } }: BeamRecipe): Load {
  return { knots, pressure: new Float64Array(knots.length) };
}

/** `side` is the field of the points that holds their arc length on this beam. */
function spread(load: Load | undefined, { regions, count, points, labels }: RegionSet, side: number): void {
  if (!load) return;
  const { knots, pressure } = load;
  const last = knots.length - 1;
  let node = 0;
  for (let region = 0; region < count; region++) {
    const { first, last: final, normalForce } = regions[region];
    // Points keep their pressure but not their span, so they share the region's force by pressure.
    let sum = 0;
    for (let i = first; i <= final; i++) if (labels[i] === region) sum += points[ROW * i + PRESSURE];
    for (let i = first; i <= final && sum > 0; i++) {
      if (labels[i] !== region) continue;
      const s = points[ROW * i + side];
      while (node > 0 && knots[node] > s) node--;
      while (node < last - 1 && knots[node + 1] < s) node++;
      const force = (normalForce * points[ROW * i + PRESSURE]) / sum;
      const xi = Math.min(Math.max((s - knots[node]) / (knots[node + 1] - knots[node]), 0), 1);
      pressure[node] += (2 * (1 - xi) * force) / (knots[node + 1] - knots[Math.max(node - 1, 0)]);
      pressure[node + 1] += (2 * xi * force) / (knots[Math.min(node + 2, last)] - knots[node]);
    }
  }
}
