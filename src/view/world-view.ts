import type { Contents, Item } from '../contents.ts';
import { invalid } from '../errors.ts';
import { Ref, type Registry, registries } from '../registry.ts';
import type { World } from '../world.ts';
import { BeamView, type Detail } from './beam-view.ts';
import { Pressures } from './pressures.ts';
import type { Ball } from './shapes.ts';
import { SolidView } from './solid-view.ts';
import { POSE } from './triangles.ts';

export type Visible = BeamView | SolidView;

/** The stage's radius, in half diagonals of the box around what is on it. */
const MARGIN = 2;

/** What a world looks like, as plain numbers. It changes nothing in the world, and holds no subscription. */
export class WorldView {
  /** Beams, bodies and obstacles in order of id. A change makes a new list, in which those that remain are the same. */
  things: readonly Visible[] = [];
  /** Rises whenever `things` changes. */
  revision = 0;
  readonly #registry: Registry;
  readonly #detail: Detail;
  readonly #pressures = new Pressures();
  #byKey = new Map<string, Visible>();
  #contents: Contents | undefined;
  #edits = 0;

  constructor(world: World, detail: Detail = {}) {
    const registry = registries.get(world);
    if (!registry) throw invalid('view', 'world', world, "use a World from this copy of 'hawser'");
    this.#registry = registry;
    this.#detail = detail;
    this.update();
  }

  /** Call it before reading each frame. Returns whether `things` has changed; if not, it has allocated nothing. */
  update(): boolean {
    const { scene } = this.#registry;
    this.#pressures.expire();
    return (scene !== this.#contents || scene.edits !== this.#edits) && this.#follow(scene);
  }

  /** A generous ball around all but the planes, as they are now. */
  stage(): Ball {
    const [low, high] = [Infinity, -Infinity].map((bound) => [bound, bound, bound]);
    for (const thing of this.things) {
      if (thing.kind !== 'beam' && thing.shape.type === 'plane') continue;
      const poses = thing.poses(new Float64Array(POSE * (thing.kind === 'beam' ? thing.stations : 1)));
      const reach = thing.kind === 'beam' ? thing.extent : reachOf(thing);
      for (let at = 0; at < poses.length; at += POSE) {
        for (let axis = 0; axis < 3; axis++) {
          low[axis] = Math.min(low[axis], poses[at + axis] - reach);
          high[axis] = Math.max(high[axis], poses[at + axis] + reach);
        }
      }
    }
    if (low[0] > high[0]) return { centre: [0, 0, 0], radius: 1 };
    const [x, y, z] = low.map((least, axis) => (least + high[axis]) / 2);
    return { centre: [x, y, z], radius: MARGIN * Math.hypot(x - low[0], y - low[1], z - low[2]) };
  }

  #follow(contents: Contents): boolean {
    this.#contents = contents;
    this.#edits = contents.edits;
    this.#pressures.follow(contents);
    const parts = [...contents.items.values()].filter((item) => item.part).sort((a, b) => a.id - b.id);
    this.#byKey = new Map(parts.map((item) => [item.key, this.#see(item)]));
    const things = [...this.#byKey.values()];
    if (things.length === this.things.length && things.every((thing, i) => thing === this.things[i])) return false;
    this.things = things;
    this.revision++;
    return true;
  }

  #see(item: Item): Visible {
    const known = this.#byKey.get(item.key);
    if (known && !(known.kind === 'beam' && known.isOutdated)) return known;
    const ref = new Ref(this.#registry, item);
    return item.recipe.kind === 'beam' ? new BeamView(ref, this.#pressures, this.#detail) : new SolidView(ref);
  }
}

/** How far a solid reaches from its origin. */
function reachOf({ shape }: SolidView): number {
  switch (shape.type) {
    case 'plane':
      return Infinity;
    case 'sphere':
      return shape.radius;
    case 'box':
      return Math.hypot(...shape.size) / 2;
    case 'mesh':
      return shape.positions.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
    default:
      return shape.radius + shape.length / 2;
  }
}
