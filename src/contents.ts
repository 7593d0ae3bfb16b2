import type { BeamModel } from '../beams/model.ts';
import { MODELS } from '../beams/models.ts';
import type { Part } from '../contact/pairing.ts';
import { ContactTracker } from '../contact/regions/tracker.ts';
import type { ContactSettings } from '../contact/settings.ts';
import type { Attachment, Site } from './engine/attachments/attachment.ts';
import { Load } from './engine/attachments/load.ts';
import { PointMass } from './engine/attachments/point-mass.ts';
import { Support } from './engine/attachments/support.ts';
import { Joint } from './engine/joints/joint.ts';
import { Member } from './engine/member.ts';
import type { Obstacle } from './engine/obstacle.ts';
import { Simulation, type SimulationSettings } from './engine/simulation.ts';
import { type AttachmentRecipe, isAttached, type PartRecipe, type Place, type Recipe } from './recipes.ts';
import { AXES } from './schemas.ts';
import { type BuiltBody, buildBody } from './specs/body.ts';
import { type ParsedTimed, type Signal, toSignal } from './timed.ts';
import { type Quantity, ROTATION, SCALAR, VECTOR } from './values.ts';

type Movable = Exclude<PartRecipe, { kind: 'obstacle' }>;

export interface Identity {
  /** In order of creation. A part has the same id in the engine. */
  readonly id: number;
  readonly name: string;
  /** The same in any world that the same script built. */
  readonly key: string;
}

/** One of a world's objects: its recipe, and what the engine made of it. */
export interface Item extends Identity {
  readonly recipe: Recipe;
  readonly part?: Member | Obstacle;
  readonly body?: BuiltBody;
  readonly attachments: readonly Attachment[];
  /** A copy of its model from before the last step of `advance`, when that step ended, and whether it began asleep. */
  before?: { readonly model: BeamModel; until: number; asleep: boolean };
}

/** The settings that a pair was given, already completed from the world's. */
export interface PairSettings {
  readonly a: number;
  readonly b: number;
  readonly settings: ContactSettings | false;
}

/** All that a world is at one moment. A snapshot is taken of these, and restored as new ones. */
export class Contents {
  readonly simulation: Simulation;
  readonly tracker: ContactTracker;
  readonly items = new Map<number, Item>();
  readonly byKey = new Map<string, Item>();
  readonly pairs = new Map<string, PairSettings>();
  /** How many objects have been named after each noun. */
  readonly counts = new Map<string, number>();
  /** What is attached to each part, in the order of `items`. */
  readonly #attached = new Map<number, Set<Item>>();
  nextId = 0;
  /** Rises whenever `items` or `pairs` change. */
  edits = 0;

  constructor(settings: SimulationSettings, isHeard: () => boolean) {
    this.simulation = new Simulation(settings);
    this.tracker = new ContactTracker(isHeard);
  }

  /** Makes an object. A beam's `model` may be given, if it is already in some state. */
  make(identity: Identity, recipe: Recipe, model?: BeamModel): Item {
    const { id, name, key } = identity;
    const item: Item = isAttached(recipe)
      ? { id, name, key, recipe, attachments: this.#attach(identity, recipe) }
      : { id, name, key, recipe, attachments: [], ...this.#makePart(identity, recipe, model) };
    this.edits++;
    this.items.set(id, item);
    this.byKey.set(key, item);
    for (const { host } of placesOf(item)) this.#attached.set(host, (this.#attached.get(host) ?? new Set()).add(item));
    this.nextId = Math.max(this.nextId, id + 1);
    return item;
  }

  /** A part takes what is attached to it along. */
  remove(item: Item): void {
    for (const attached of this.attachedTo(item)) this.remove(attached);
    for (const attachment of item.attachments) this.simulation.detach(attachment);
    if (item.part) this.simulation.remove(item.part);
    for (const [key, { a, b }] of item.part ? this.pairs : [])
      if (a === item.id || b === item.id) this.pairs.delete(key);
    this.edits++;
    this.items.delete(item.id);
    this.byKey.delete(item.key);
    this.#attached.delete(item.id);
    for (const { host } of placesOf(item)) this.#attached.get(host)?.delete(item);
  }

  attachedTo({ id }: Item): Item[] {
    return [...(this.#attached.get(id) ?? [])];
  }

  setContact(pair: PairSettings): void {
    const { a, b, settings } = pair;
    this.simulation.setContact(this.partOf(a), this.partOf(b), settings);
    this.edits++;
    this.pairs.set(`${Math.min(a, b)} ${Math.max(a, b)}`, pair);
  }

  partOf(id: number): Part {
    const part = this.items.get(id)?.part as Member | Obstacle;
    return part instanceof Member ? part.strand : part;
  }

  /** Keeps the poses from which a step to the given time starts, for blending. */
  keepPoses(until: number): void {
    for (const item of this.items.values()) {
      const { part, recipe, name } = item;
      if (!(part instanceof Member) || part.strand.fixed) continue;
      item.before ??= { model: modelOf(recipe as Movable, name), until, asleep: false };
      const { before } = item;
      // A sleeper may wake in this step, so it needs a pose too. One that slept through the last still has it.
      if (!(part.asleep && before.asleep && before.until === this.simulation.time)) {
        before.model.state.set(part.model.state);
        before.model.refresh();
      }
      before.until = until;
      before.asleep = part.asleep;
    }
  }

  #makePart({ id, name }: Identity, recipe: PartRecipe, model?: BeamModel): Pick<Item, 'part' | 'body'> {
    const { simulation } = this;
    if (recipe.kind === 'beam')
      return { part: simulation.addMember(id, name, model ?? modelOf(recipe, name), recipe.surface) };
    if (recipe.kind === 'body') {
      const body = buildBody(recipe.options, name);
      const surface = { ...body.surface, friction: recipe.options.friction, selfContact: false, fixed: false };
      return { body, part: simulation.addMember(id, name, body.model, surface) };
    }
    const { shape, friction } = recipe.options;
    const position = this.#signal(recipe.options.position, VECTOR, name, 'position');
    const rotation = this.#signal(recipe.options.rotation, ROTATION, name, 'rotation');
    return { part: simulation.addObstacle(id, { name, shape, position, rotation, friction }) };
  }

  #attach({ id, name }: Identity, recipe: AttachmentRecipe): Attachment[] {
    const attachments = this.#makeAttachments(recipe, name);
    for (const attachment of attachments) this.simulation.attach(id, attachment);
    return attachments;
  }

  #makeAttachments(recipe: AttachmentRecipe, name: string): Attachment[] {
    const sites = recipe.places.map((place) => this.#siteOf(place));
    const signal = (timed: ParsedTimed | undefined, field: string, quantity = VECTOR): Signal | undefined =>
      timed && this.#signal(timed, quantity, name, field);
    switch (recipe.kind) {
      case 'pin':
      case 'clamp': {
        const { position, rotation, free = [], maxForce, maxMoment } = recipe.options;
        const held = AXES.map((axis, i) => !free.includes(axis) && (i < 3 || recipe.kind === 'clamp'));
        const targets = { position: signal(position, 'position'), rotation: signal(rotation, 'rotation', ROTATION) };
        return [new Support(sites[0], { ...targets, held, maxForce, maxMoment })];
      }
      case 'load': {
        const { force, moment, follower } = recipe.options;
        return [Load.at(sites[0], signal(force, 'force'), signal(moment, 'moment'), follower)];
      }
      case 'line load': {
        const lineForce = this.#signal(recipe.options.lineForce, VECTOR, name, 'lineForce');
        return sites.map(({ member }) => Load.along(member, lineForce, recipe.options.follower));
      }
      case 'mass':
        return [new PointMass(sites[0], recipe.options.mass)];
      case 'joint': {
        const { speed, maxEffort, ...spec } = recipe.options;
        const motor = speed && { speed: this.#signal(speed, SCALAR, name, 'motor.speed'), maxEffort };
        return [new Joint(sites[0], sites[1] ?? null, { ...spec, motor })];
      }
    }
  }

  #siteOf({ host, s, arm }: Place): Site {
    return { member: this.items.get(host)?.part as Member, s, arm };
  }

  /** Reads the signal once, so that a faulty function fails where it is given and not in a later step. */
  #signal(timed: ParsedTimed, quantity: Quantity, object: string, field: string): Signal {
    const signal = toSignal(timed, quantity, object, field);
    signal.at(new Float64Array(quantity.size), this.simulation.time);
    return signal;
  }
}

function placesOf({ recipe }: Item): readonly Place[] {
  return isAttached(recipe) ? recipe.places : [];
}

function modelOf(recipe: Movable, name: string): BeamModel {
  return recipe.kind === 'beam' ? new MODELS[recipe.model](recipe.spec) : buildBody(recipe.options, name).model;
}
