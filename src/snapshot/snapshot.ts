/** A scene as recipes and state, and a new scene from those. */
import { type Archive, Loader, type Persistent, Saver } from '../../math/archive.ts';
import type { Contents, Identity, Item, PairSettings } from '../contents.ts';
import type { SimulationSettings } from '../engine/simulation.ts';
import { isAttached, type Recipe } from '../recipes.ts';
import { pack, refusal, unpack } from './container.ts';
import type { Descent, Lineage } from './lineage.ts';

/** Raise it when the caches change. Those of another layout are left out, which changes only round-off. */
const CACHE_LAYOUT = 1;

interface Content {
  readonly settings: SimulationSettings;
  readonly descent: Descent;
  readonly time: number;
  readonly nextId: number;
  readonly counts: [string, number][];
  readonly objects: (Identity & { readonly recipe: Recipe })[];
  readonly pairs: PairSettings[];
  readonly state: Float64Array;
  readonly loop: Float64Array;
  readonly cacheLayout: number;
  readonly caches: Float64Array;
}

/** Parts come before what is attached to them. */
export function inOrder({ items }: Contents): Item[] {
  const rank = ({ recipe }: Item): number => Number(isAttached(recipe));
  return [...items.values()].sort((one, other) => rank(one) - rank(other) || one.id - other.id);
}

function persistState(archive: Archive, scene: Contents): void {
  for (const { part, attachments } of inOrder(scene)) {
    part?.persist(archive);
    for (const attachment of attachments) attachment.persist(archive);
  }
  scene.simulation.persist(archive);
  scene.tracker.persist(archive);
}

function persistCaches(archive: Archive, scene: Contents): void {
  scene.simulation.stepping.persistCaches(archive, (id) => scene.partOf(id));
}

function save(persist: (archive: Archive) => void): Float64Array {
  const saver = new Saver();
  persist(saver);
  return saver.saved;
}

function load(saved: Float64Array, persist: (archive: Archive) => void): void {
  const loader = new Loader(saved);
  persist(loader);
  if (!loader.finished) throw new RangeError('the archive is too long');
}

export function takeSnapshot(scene: Contents, lineage: Lineage, loop: Persistent): Uint8Array {
  const { simulation, nextId, counts, pairs } = scene;
  const content: Content = {
    settings: simulation.settings,
    descent: lineage.descent,
    time: simulation.time,
    nextId,
    counts: [...counts],
    objects: inOrder(scene).map(({ id, name, key, recipe }) => ({ id, name, key, recipe })),
    pairs: [...pairs.values()],
    state: save((archive) => persistState(archive, scene)),
    loop: save((archive) => loop.persist(archive)),
    cacheLayout: CACHE_LAYOUT,
    caches: save((archive) => persistCaches(archive, scene)),
  };
  lineage.witness(scene.items.values());
  return pack(content);
}

/** Builds the scene of a snapshot. Only if that succeeds are `lineage` and `loop` brought back too. */
export function restoreScene(
  bytes: Uint8Array,
  present: Contents,
  lineage: Lineage,
  loop: Persistent,
  emptyScene: (settings: SimulationSettings) => Contents,
): Contents {
  try {
    const content = unpack(bytes) as Content;
    lineage.requireKin(content.descent);
    for (const object of content.objects) lineage.complete(object.recipe, object, present.byKey.get(object.key));
    const scene = build(content, emptyScene(content.settings));
    load(content.loop, (archive) => loop.persist(archive));
    lineage.witness(scene.items.values(), content.descent);
    return scene;
  } catch (error) {
    if (!(error instanceof RangeError || error instanceof TypeError || error instanceof SyntaxError)) throw error;
    throw refusal(`the snapshot is damaged (${error.message}); use an intact copy`);
  }
}

function build(content: Content, scene: Contents): Contents {
  const { simulation } = scene;
  simulation.stepping.time = content.time;
  simulation.checksFit = false;
  for (const object of content.objects) scene.make(object, object.recipe);
  for (const pair of content.pairs) scene.setContact(pair);
  simulation.checksFit = true;
  scene.nextId = content.nextId;
  for (const [noun, count] of content.counts) scene.counts.set(noun, count);
  load(content.state, (archive) => persistState(archive, scene));
  if (content.cacheLayout === CACHE_LAYOUT) load(content.caches, (archive) => persistCaches(archive, scene));
  return scene;
}
