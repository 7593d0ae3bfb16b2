import type { Identity, Item } from '../contents.ts';
import type { SimulationSettings } from '../engine/simulation.ts';
import { type Recipe, signatureOf } from '../recipes.ts';
import { checksumOfText } from './checksum.ts';
import { FUNCTION, refusal } from './container.ts';

/** Checksums of what a script has made: before the first step, and in all. */
export interface Descent {
  setup: number;
  history: number;
  hasStepped: boolean;
}

type Options = Record<string, unknown>;

const optionsOf = (recipe: Recipe): Options => ('options' in recipe ? recipe.options : {});

/** Tells a world's own snapshots from foreign ones, and keeps what a snapshot cannot hold: the user's functions. */
export class Lineage {
  descent: Descent;
  /** The setups of the snapshots that it has taken or restored. */
  readonly #setups = new Set<number>();
  /** The objects with ids below this were part of the setup. */
  #knownBelow = 0;
  /** The keys of those in the scene that are in one. */
  readonly #inSnapshot = new Set<string>();
  readonly #functions = new Map<string, Options>();

  constructor({ drag, method, contact }: SimulationSettings) {
    const start = checksumOfText(JSON.stringify([drag, method, contact && Object.entries(contact).sort()]));
    this.descent = { setup: start, history: start, hasStepped: false };
  }

  /** `chosen` is whatever else the user chose that the recipe does not show. */
  identify(id: number, name: string, recipe: Recipe, chosen = 0): Identity {
    return {
      id,
      name,
      key: `${id}-${checksumOfText(JSON.stringify([name, recipe.kind, signatureOf(recipe), chosen]))}`,
    };
  }

  record({ id, key }: Item): void {
    const { descent } = this;
    descent.history = checksumOfText(key, descent.history);
    if (descent.hasStepped) return;
    descent.setup = descent.history;
    this.#knownBelow = id + 1;
  }

  /** Notes a snapshot that was taken or restored. */
  witness(items: Iterable<Item>, descent = this.descent): void {
    this.#setups.add(this.descent.setup).add(descent.setup);
    this.descent = descent;
    for (const { key } of items) this.#inSnapshot.add(key);
  }

  /** Notes that an object is leaving, and returns whether a snapshot may bring it back. */
  release(item: Item): boolean {
    if (!this.#inSnapshot.delete(item.key) && item.id >= this.#knownBelow) return false;
    const options = optionsOf(item.recipe);
    if (Object.values(options).some((value) => typeof value === 'function')) this.#functions.set(item.key, options);
    return true;
  }

  requireKin(other: Descent): void {
    const { setup, history } = this.descent;
    const isKin = [other.setup, other.history].some((sum) => sum === setup || sum === history || this.#setups.has(sum));
    if (!isKin)
      throw refusal(
        'the snapshot is of a world with other objects or options; restore it into the world that took it, or one that the same script built',
      );
  }

  /** Puts the user's functions back into a recipe, from the same object if it is still there. */
  complete(recipe: Recipe, { key, name }: Identity, live: Item | undefined): void {
    const options = optionsOf(recipe);
    const source = live ? optionsOf(live.recipe) : this.#functions.get(key);
    for (const [field, value] of Object.entries(options)) {
      if (value !== FUNCTION || field === 'name') continue;
      options[field] = source?.[field];
      if (typeof options[field] !== 'function')
        throw refusal(
          `the ${field} of ${name} is a function that this world was never given; run the script up to where it adds ${name}`,
        );
    }
  }
}
