import type { Contents, Item, PairSettings } from '../contents.ts';
import { pack } from '../snapshot/container.ts';
import { inOrder } from '../snapshot/snapshot.ts';
import { type Inbox, State } from './line.ts';
import type { Link } from './pool.ts';
import { type Changes, callsUser, Request } from './protocol.ts';

/** A worker keeps the replicas of this many worlds. It keeps more only if they were used within so many ms. */
const KEPT = 4;
const RECENT = 1000;

/** Those whose worker has a replica. */
const housed = new Set<Tenancy>();
let lastId = 0;

/**
 * What one worker knows of one world. It holds on to nothing of the world, so that one which is dropped can be
 * collected. That may be noticed late, so replicas that are not in use also make way for new ones.
 */
export class Tenancy {
  readonly link: Link;
  private readonly id = ++lastId;
  private lastUse = 0;
  /** The scene's count of edits, and the revision of its pairings, that the replica has. */
  private edits = -1;
  private revision = -1;
  private ids: number[] = [];
  private known = new WeakSet<Item | PairSettings>();
  /** By token, the caches of the islands that it had when it made way: for that revision, and for any later one. */
  private parked = new Map<number, readonly [Float64Array, Float64Array]>();
  private parkedAt = -1;

  constructor(link: Link) {
    this.link = link;
  }

  get isAlive(): boolean {
    return this.link.state === State.up;
  }

  get isHoused(): boolean {
    return housed.has(this);
  }

  /** Begins a request, with all that the replica needs to match the scene. */
  begin(kind: number, scene: Contents): Inbox {
    if (!this.isHoused) this.moveIn();
    this.lastUse = performance.now();
    const reply = this.ask(kind);
    const isCurrent = this.edits === scene.edits && this.revision === scene.simulation.around.pairings.revision;
    if (this.link.request.flag(!isCurrent)) this.writeChanges(scene);
    return reply;
  }

  /** The caches of some of its islands, or none if the worker has died. */
  cachesOf(tokens: readonly number[], scene: Contents): (Float64Array | undefined)[] {
    const { link } = this;
    const isStale = scene.simulation.around.pairings.revision !== this.parkedAt;
    if (!this.isHoused) return tokens.map((token) => this.parked.get(token)?.[Number(isStale)]);
    const reply = this.begin(Request.caches, scene);
    link.request.number(tokens.length);
    for (const token of tokens) link.request.number(token);
    link.request.send();
    const caches = reply.wait() ? tokens.map(() => reply.section()) : [];
    link.finish(reply);
    return caches;
  }

  /** Has the worker forget the world. */
  end(): void {
    if (!housed.delete(this)) return;
    const reply = this.ask(Request.forget);
    this.link.request.send();
    this.link.finish(reply);
  }

  private ask(kind: number): Inbox {
    const reply = this.link.begin(kind);
    this.link.request.number(this.id);
    return reply;
  }

  private moveIn(): void {
    const others = [...housed].filter(({ link }) => link === this.link).sort((x, y) => y.lastUse - x.lastUse);
    for (const other of others.slice(KEPT - 1)) if (performance.now() - other.lastUse > RECENT) other.makeWay();
    housed.add(this);
    this.parked.clear();
  }

  private makeWay(): void {
    const { link } = this;
    const reply = this.ask(Request.evict);
    link.request.send();
    for (let left = reply.wait() ? reply.number() : 0; left > 0; left--)
      this.parked.set(reply.number(), [reply.section(), reply.section()]);
    link.finish(reply);
    housed.delete(this);
    this.parkedAt = this.revision;
    this.edits = -1;
    this.ids = [];
    this.known = new WeakSet();
  }

  private writeChanges(scene: Contents): void {
    const { known } = this;
    const { request } = this.link;
    const { settings, around } = scene.simulation;
    // No island that depends on such an object is ever sent.
    const isSent = (id: number): boolean => !callsUser(scene.items.get(id) as Item);
    const items = inOrder(scene).filter(({ id }) => isSent(id));
    const added = items.filter((item) => !known.has(item));
    const changes: Changes = {
      settings,
      removed: this.ids.filter((id) => !known.has(scene.items.get(id) as Item)),
      added: added.map(({ id, name, key, recipe }) => ({ id, name, key, recipe })),
      pairs: [...scene.pairs.values()].filter((pair) => !known.has(pair) && isSent(pair.a) && isSent(pair.b)),
    };
    request.bytes(pack(changes));
    for (const { part } of added) part?.persist(request);
    this.revision = request.number(around.pairings.revision);
    request.flag(around.pairings.oneSided);
    for (const news of [...added, ...changes.pairs]) known.add(news);
    this.ids = items.map(({ id }) => id);
    this.edits = scene.edits;
  }
}
