/** Finds a world's objects, and places on them, by the names that a scene writes. */

import type { Contents } from '../contents.ts';
import type { Beam, Body, Obstacle } from '../handles.ts';
import { suggest } from '../parse.ts';
import { type Registry, registries } from '../registry.ts';
import type { Vec3 } from '../values.ts';
import type { World } from '../world.ts';
import type { Place } from './format.ts';
import type { Source } from './read/source.ts';
import type { Path } from './read/tree.ts';
import type { SceneObject } from './types.ts';

type Kind = SceneObject['kind'];
export type Spot = { of: Beam; s: number } | { of: Body | Obstacle; point: Vec3 };

export const PARTS = ['beam', 'body', 'obstacle'] as const;
const END = /^(.*)\.(start|end)$/is;
const MOST_SUGGESTED = 20;

export class Names {
  /** Where each beam was cut, so that a place on it is still found on its pieces. */
  readonly cuts = new Map<string, number>();
  readonly registry: Registry;
  readonly #source: Source;
  #objects = new Map<string, SceneObject>();
  #seen: { contents?: Contents; edits?: number } = {};

  constructor(world: World, source: Source) {
    this.registry = registries.get(world) as Registry;
    this.#source = source;
  }

  /** It follows the world, whoever changes that. */
  get objects(): ReadonlyMap<string, SceneObject> {
    const { scene: contents } = this.registry;
    if (this.#seen.contents !== contents || this.#seen.edits !== contents.edits) {
      const items = [...contents.items.values()].sort((one, other) => one.id - other.id);
      this.#objects = new Map(items.map((item) => [item.name, this.registry.handleOf(item)]));
      this.#seen = { contents, edits: contents.edits };
    }
    return this.#objects;
  }

  /** Makes one object, without listing all the others anew. */
  add(name: string, field: Path, make: () => SceneObject): SceneObject {
    const taken = this.objects.get(name);
    if (taken) throw this.#source.fault(field, `a ${taken.kind} is already called '${name}', so use another name`);
    const object = make();
    this.#objects.set(name, object);
    this.#seen.edits = this.registry.scene.edits;
    return object;
  }

  /** The object of that name. Letter case counts only where it tells two apart. */
  find<K extends Kind>(name: string, kinds: readonly K[], field: Path): Extract<SceneObject, { kind: K }> | undefined {
    const object = this.objects.get(spelling(name, this.objects));
    if (object && !(kinds as readonly Kind[]).includes(object.kind))
      throw this.#source.fault(field, `its kind is ${object.kind}, so use the name of one of: ${kinds.join(', ')}`);
    return object as Extract<SceneObject, { kind: K }> | undefined;
  }

  require<K extends Kind>(name: string, kinds: readonly K[], field: Path): Extract<SceneObject, { kind: K }> {
    return this.find(name, kinds, field) ?? this.missing(name, field);
  }

  /** The part of that name, or what is left of a beam that has been cut. */
  piecesOf(name: string, field: Path): (Beam | Body | Obstacle)[] {
    const part = this.find(name, PARTS, field);
    if (part) return [part];
    return this.#cutOf(name) ? [1, 2].flatMap((i) => this.piecesOf(`${name}.${i}`, field)) : [];
  }

  locate(place: Place, field: Path): Spot | undefined {
    const { of, s, point } = typeof place === 'string' ? this.#read(place) : place;
    const part = this.find(of, PARTS, field);
    if (part?.kind === 'beam') {
      if (s === undefined || point)
        throw this.#source.fault(field, `say where on the beam: '${of}.start', '${of}.end' or { of: ${of}, s }`);
      if (s === Infinity) return { of: part, s: part.length };
      this.#source.within(field, () => part.at(s));
      return { of: part, s };
    }
    if (part) {
      if (s !== undefined) throw this.#source.fault(field, `that is no beam, so use '${of}' or { of: ${of}, point }`);
      return { of: part, point: point ?? [0, 0, 0] };
    }
    const cut = this.#cutOf(of);
    if (!cut || s === undefined) return undefined;
    return this.locate(s <= cut ? { of: `${of}.1`, s } : { of: `${of}.2`, s: s - cut }, field);
  }

  missing(place: Place, field: Path, known: Iterable<string> = this.objects.keys()): never {
    const { of } = typeof place === 'string' ? this.#read(place) : place;
    const alike = (name: string): number => Number(name[0] === of[0]) - Math.abs(name.length - of.length);
    const names = [...known].sort((one, other) => alike(other) - alike(one)).slice(0, MOST_SUGGESTED);
    const remedy = names.length > 0 ? suggest(of, names) : 'add it first';
    throw this.#source.fault(field, `nothing in the world is called '${of}' then, so ${remedy}`);
  }

  #read(place: string): Exclude<Place, string> {
    const [, of, end] = (!this.objects.has(place) && END.exec(place)) || [];
    return of === undefined ? { of: place } : { of, s: end.toLowerCase() === 'end' ? Infinity : 0 };
  }

  /** The first piece knows, also of a cut that the file did not make. */
  #cutOf(name: string): number | undefined {
    const first = this.objects.get(`${name}.1`);
    return first?.kind === 'beam' ? first.length : this.cuts.get(name.toLowerCase());
  }
}

function spelling(name: string, objects: ReadonlyMap<string, unknown>): string {
  if (objects.has(name)) return name;
  const lower = name.toLowerCase();
  const alike = [...objects.keys()].filter((other) => other.toLowerCase() === lower);
  return alike.length === 1 ? alike[0] : name;
}
