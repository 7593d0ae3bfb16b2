import type { Vec3 } from '../../../values.ts';
import { POSE, STRETCH, type Visible, WorldView } from '../../../view/index.ts';
import type { World } from '../../../world.ts';
import type { Sink } from '../sink.ts';
import { type Actor, type Setting, sizeOf } from './actor.ts';
import { bytesOf, type CastLine, filesOf, type TapeKind } from './reel.ts';

export interface TapeState {
  readonly origin: Vec3;
  readonly frames: number;
  readonly actors: number;
  /** The id and the actor's number of each thing in the last frame. */
  readonly present: readonly (readonly [id: number, actor: number])[];
  /** The world's time at the last frame, and when that frame is due in a replay. */
  readonly time: number;
  readonly clock: number;
}

/** How long a replay takes over a frame in which the world's time stood still or went back. */
const BEAT = 1 / 60;
/** A scene within so many of its own radii from the world's origin keeps its coordinates. */
const NEAR = 64;

/** Spools what a world looks like, for formats that are made in one piece. A `Reel` reads it back. */
export class Tape {
  readonly #kind: TapeKind;
  readonly #world: World;
  readonly #view: WorldView;
  readonly #sink: Sink;
  /** By the actor's number, in rising order. */
  readonly #present = new Map<number, Visible | undefined>();
  #state: TapeState | undefined;

  constructor(kind: TapeKind, world: World, sink: Sink, saved?: TapeState) {
    this.#kind = kind;
    this.#world = world;
    this.#view = new WorldView(world);
    this.#sink = sink;
    this.#state = saved;
    const byId = new Map(this.#view.things.map((thing) => [thing.id, thing]));
    for (const [id, actor] of saved?.present ?? []) this.#present.set(actor, byId.get(id));
  }

  record(): void {
    this.#view.update();
    const files = filesOf(this.#kind);
    const { time } = this.#world;
    const last = this.#state ?? this.#begin();
    const actors = this.#recast(last);
    const things = [...this.#present] as [number, Visible][];
    const values = this.#valuesOf(
      things.map(([, thing]) => thing),
      last.origin,
    );
    const clock = last.frames === 0 ? 0 : last.clock + (time > last.time ? time - last.time : BEAT);
    this.#sink.append(files.index, bytesOf(Float64Array.of(clock, this.#sink.size(files.frames), values.byteLength)));
    this.#sink.append(files.frames, bytesOf(values));
    const present = things.map(([actor, { id }]) => [id, actor] as const);
    this.#state = { origin: last.origin, frames: last.frames + 1, actors, present, time, clock };
  }

  save(): TapeState {
    return this.#state as TapeState;
  }

  #begin(): TapeState {
    const { centre, radius } = this.#view.stage();
    const spacing = 2 ** Math.ceil(Math.log2(2 * NEAR * radius));
    const origin = centre.map((x) => spacing * Math.round(x / spacing) || 0) as Vec3;
    const { gravity } = this.#world;
    const weight = Math.hypot(...gravity);
    const setting: Setting = {
      origin,
      up: weight > 0 ? (gravity.map((part) => -part / weight) as Vec3) : [0, 1, 0],
      stage: { centre: centre.map((x, axis) => x - origin[axis]) as Vec3, radius },
    };
    this.#note({ setting });
    return { origin, frames: 0, actors: 0, present: [], time: 0, clock: 0 };
  }

  /** Notes who has left and who has come, and returns how many actors there have been. */
  #recast({ frames, actors }: TapeState): number {
    const newcomers = new Set(this.#view.things);
    const leavers = new Map<Visible['handle'] | undefined, number>();
    for (const [actor, thing] of this.#present) {
      if (thing && newcomers.delete(thing)) continue;
      leavers.set(thing?.handle, actor);
      this.#note({ leaves: actor, frame: frames });
      this.#present.delete(actor);
    }
    for (const thing of newcomers) {
      this.#note({ enters: { ...actorOf(thing, frames), succeeds: leavers.get(thing.handle) } });
      this.#present.set(actors++, thing);
    }
    return actors;
  }

  #note(line: CastLine): void {
    const text = JSON.stringify(line, (_, value) => (ArrayBuffer.isView(value) ? [...(value as Float64Array)] : value));
    this.#sink.append(filesOf(this.#kind).cast, `${text}\n`);
  }

  #valuesOf(things: Visible[], origin: Vec3): Float32Array {
    const { withForces } = this.#kind;
    const sizes = things.map((thing) => sizeOf({ kind: thing.kind, ...layoutOf(thing) }, withForces));
    const contacts = (withForces ? this.#world.contacts() : []).flatMap(({ position, normalForce, sliding }) => [
      ...position.map((x, axis) => x - origin[axis]),
      normalForce,
      Number(sliding),
    ]);
    const values = new Float64Array(sizes.reduce((sum, size) => sum + size, contacts.length));
    let start = 0;
    for (const [i, thing] of things.entries()) {
      const { stations } = layoutOf(thing);
      const poses = thing.poses(values.subarray(start, start + POSE * stations));
      for (let at = 0; at < poses.length; at += POSE) for (let k = 0; k < 3; k++) poses[at + k] -= origin[k];
      if (withForces && thing.kind === 'beam') {
        thing.tension(values.subarray(start + poses.length));
        thing.pressure(values.subarray(start + poses.length + stations));
      }
      start += sizes[i];
      if (thing.kind === 'beam' && thing.deforms) thing.stretches(values.subarray(start - STRETCH * stations));
    }
    values.set(contacts, start);
    return new Float32Array(values);
  }
}

function layoutOf(thing: Visible): Pick<Actor, 'stations' | 'deforms'> {
  return thing.kind === 'beam' ? { stations: thing.stations, deforms: thing.deforms || undefined } : { stations: 1 };
}

function actorOf(thing: Visible, first: number): Actor {
  const role = { name: thing.name, fixed: thing.fixed, ...layoutOf(thing), first };
  if (thing.kind !== 'beam') return { ...role, kind: thing.kind, shape: thing.shape };
  const { kind, outline, extent, twists, s } = thing;
  return { ...role, kind, outline, extent, twists, s: [...s] };
}
