import type { RegionEvent } from '../contact/regions/tracker.ts';
import type { Contents, Item } from './contents.ts';
import type { Work } from './engine/stepping.ts';
import { HawserError, invalid } from './errors.ts';
import type { Beam, Body, Joint, Load, Mass, Obstacle, StepReport, Support } from './handles.ts';

export type Handle = Beam | Body | Obstacle | Support | Load | Mass | Joint;

/** How a handle finds its object. It goes by key, so that it outlives a `restore`, which makes every object anew. */
export class Ref {
  readonly registry: Registry;
  #last: Item;

  constructor(registry: Registry, item: Item) {
    this.registry = registry;
    this.#last = item;
  }

  get isLive(): boolean {
    return this.registry.scene.byKey.has(this.#last.key);
  }

  /** From now on it shows this, while no object has its key. */
  leave(item: Item): void {
    this.#last = item;
  }

  /** Of an object that has been removed, as it last was. */
  get item(): Item {
    this.#last = this.registry.scene.byKey.get(this.#last.key) ?? this.#last;
    return this.#last;
  }
}

/** By handle. */
export const refs = new WeakMap<object, Ref>();

/** By world: the one way in for the package's other entry points, which draw and record it. */
export const registries = new WeakMap<object, Registry>();

/** What it takes to solve on copies of a world's scene, and to keep one of them. */
export interface Backstage {
  emptyScene(): Contents;
  /** Makes a scene the world's own, and delivers the events and the report of the stage that it has been through. */
  adopt(scene: Contents, work: Work, events: readonly RegionEvent[]): StepReport;
}

export const backstages = new WeakMap<object, Backstage>();

/** The handles of one world's objects, and whether the world may be changed right now. */
export class Registry {
  scene: Contents;
  /** Set while the caller's own functions may be running inside a call to the world. */
  busy = false;
  readonly #create: (ref: Ref) => Handle;
  /** By key: those of the scene's objects, and those that have left it but that a snapshot may bring back. */
  readonly #handles = new Map<string, Handle>();
  readonly #departed = new Map<string, WeakRef<Handle>>();
  readonly #forget = new FinalizationRegistry<string>((key) => {
    if (!this.#departed.get(key)?.deref()) this.#departed.delete(key);
  });

  constructor(scene: Contents, create: (ref: Ref) => Handle) {
    this.scene = scene;
    this.#create = create;
  }

  requireIdle(call: string): void {
    if (!this.busy) return;
    const remedy = 'call it between steps, or from a subscriber';
    throw new HawserError('invalid-input', `${call}: a function of time or a path cannot change the world; ${remedy}.`);
  }

  /** Runs work that may call the user's functions, which must not change the world from within it. */
  exclusively<T>(call: string, work: () => T): T {
    this.requireIdle(call);
    this.busy = true;
    try {
      return work();
    } finally {
      this.busy = false;
    }
  }

  handleOf(item: Item): Handle {
    let handle = this.#handles.get(item.key) ?? this.#departed.get(item.key)?.deref();
    if (!handle) {
      const ref = new Ref(this, item);
      handle = this.#create(ref);
      refs.set(handle, ref);
    }
    this.#handles.set(item.key, handle);
    return handle;
  }

  /** Lets go of the handle of an object that leaves the scene. */
  release(item: Item, mayReturn: boolean): void {
    const handle = this.#handles.get(item.key);
    if (!handle) return;
    this.#handles.delete(item.key);
    refs.get(handle)?.leave(item);
    if (!mayReturn || this.#departed.has(item.key)) return;
    this.#departed.set(item.key, new WeakRef(handle));
    this.#forget.register(handle, item.key);
  }

  /** `object` and `field` name the handle's place in errors. */
  find(handle: Handle, object: string, field: string): Item {
    const ref = refs.get(handle);
    if (!ref) throw invalid(object, field, handle, 'use an object that this world returned');
    if (ref.registry !== this)
      throw invalid(object, field, handle, 'it belongs to another world, so use an object of this one');
    if (ref.isLive) return ref.item;
    const remedy =
      handle.kind === 'beam'
        ? 'it has been removed or cut, so add a new one or use a piece'
        : 'it has been removed, so add a new one';
    throw invalid(object, field, handle, remedy);
  }
}
