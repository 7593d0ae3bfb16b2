import type { StepListener } from '../../contact/regions/tracker.ts';
import type { Contents } from '../contents.ts';
import type { Task, Team } from '../engine/islands/team.ts';
import type { Member } from '../engine/member.ts';
import { findGiant, place, rebalance } from './balance.ts';
import { Foreman } from './foreman.ts';
import { type Inbox, State } from './line.ts';
import { pool } from './pool.ts';
import { callsUser, persistSurroundings, Request, readFailure } from './protocol.ts';
import { Seat } from './seat.ts';
import { Reader, Writer } from './tape.ts';
import { Tenancy } from './tenancy.ts';
import { Player, Recorder } from './touches.ts';

/** The weight of the last stage in a running cost. */
const RECENCY = 0.25;
/** Stages between looks at the balance. */
const PATIENCE = 4;
/** Against the cost of all islands. More comes only from building a replica, which says nothing of later stages. */
const MOST_OVERHEAD = 0.25;
/** In ms an element, until one has been measured. */
const FIRST_GUESS = 0.005;

/** An island with fewer elements has no batch that is worth sharing. */
const LEAST_HELPED = 200;

const dropped = new FinalizationRegistry(endAll);

function endAll(tenancies: readonly (Tenancy | undefined)[]): void {
  for (const tenancy of tenancies) tenancy?.end();
}

/** Steps a world's islands on the caller's thread and on workers, with the very results of `Solo`. */
export class Crew implements Team<Seat> {
  threadsUsed = 1;
  private readonly foreman: Foreman;
  /** An island that costs more than a thread's share. It is stepped here, and idle workers help with its batches. */
  private giant: Seat | undefined;
  private readonly scene: Contents;
  /** By thread. The caller's, the first, has neither. */
  private readonly tenancies: (Tenancy | undefined)[] = [];
  private readonly replies: (Inbox | undefined)[] = [];
  private readonly loads: number[];
  private seats: readonly Seat[] = [];
  /** The first island that the listener has not heard of. */
  private turn = 0;

  /** The substeps of islands that were stepped here before their turn, and the failure of the last of them. */
  private readonly early = new Writer();
  private readonly earlyReader = new Reader();
  private readonly recorder = new Recorder(this.early);
  private readonly player: Player;
  private failure: { readonly seat: Seat; readonly error: unknown } | null = null;

  /** The members that depend on a user's function, as of some count of the scene's edits. */
  private pinned = new Set<Member>();
  private edits = -1;

  /** In ms: each member's share of a stage, and what this thread spends on the islands of others. */
  private readonly costs = new WeakMap<Member, number>();
  private costOfElement = FIRST_GUESS;
  private overhead = 0;
  private spent = 0;
  private stages = 0;

  constructor(scene: Contents, threads: number) {
    this.scene = scene;
    this.loads = new Array(threads).fill(0);
    this.foreman = new Foreman(threads - 1);
    this.player = new Player((id) => scene.partOf(id));
    dropped.register(this, this.tenancies);
  }

  open(members: readonly Member[]): Seat {
    const seat = new Seat(members, this.scene);
    for (const member of members) seat.cost += this.costs.get(member) ?? this.costOfElement * member.model.elements;
    return seat;
  }

  run(seats: readonly Seat[], task: Task, listener: StepListener): void {
    this.finish();
    this.seats = seats;
    this.turn = this.early.at = this.earlyReader.at = 0;
    this.failure = null;
    try {
      this.assign();
      this.fetchCaches();
      const began = performance.now();
      for (let thread = 1; thread < this.loads.length; thread++) this.send(thread, task);
      this.spent = performance.now() - began;
      for (let i = 0; i < seats.length && !this.failure; i++) if (seats[i].thread === 0) this.runOwn(i, task, listener);
      while (this.turn < seats.length) this.takeTurn(task, listener);
      this.threadsUsed = 1;
      for (let thread = 1; thread < this.loads.length; thread++)
        if (this.foreman.hasHelped(thread - 1) || this.replies[thread]) this.threadsUsed++;
    } catch (error) {
      this.finish();
      throw error;
    }
  }

  endStage(): void {
    let cost = 0;
    let elements = 0;
    for (const seat of this.seats) {
      if (seat.host) seat.endStage(this.replies[seat.thread] as Inbox);
      for (const member of seat.members) this.costs.set(member, (seat.cost * member.model.elements) / seat.elements);
      elements += seat.elements;
      cost += seat.cost;
    }
    if (cost > 0) this.costOfElement = cost / elements;
    this.overhead += RECENCY * (Math.min(this.spent, MOST_OVERHEAD * cost) - this.overhead);
    this.finish();
  }

  disband(): void {
    endAll(this.tenancies);
  }

  private assign(): void {
    const { seats, loads, tenancies } = this;
    if (this.edits !== this.scene.edits) this.findPinned();
    for (const seat of seats) seat.isPinned = this.pinned.size > 0 && seat.members.some((one) => this.pinned.has(one));
    this.giant = findGiant(seats, loads.length);
    if (this.giant) this.giant.isPinned = true;
    let isDue = ++this.stages % PATIENCE === 0;
    loads[0] = this.overhead;
    for (let thread = 1; thread < loads.length; thread++) {
      const link = pool[thread - 1];
      if (link.state === State.up && tenancies[thread]?.link !== link) {
        tenancies[thread] = new Tenancy(link);
        isDue = true;
      }
      loads[thread] = tenancies[thread]?.isAlive ? 0 : Number.POSITIVE_INFINITY;
    }
    place(seats, loads);
    if (isDue) rebalance(seats, loads);
  }

  private findPinned(): void {
    const { items, simulation, edits } = this.scene;
    const callers = [...items.values()].filter(callsUser);
    // Every island times its substeps by every obstacle that moves.
    const members = callers.some(({ part }) => part)
      ? simulation.moving
      : callers.flatMap(({ attachments }) => attachments.map(({ member }) => member));
    this.pinned = new Set(members);
    this.edits = edits;
  }

  /** Collects the caches of the islands that leave a worker, or whose worker has put them aside. */
  private fetchCaches(): void {
    this.tenancies.forEach((tenancy, thread) => {
      if (!tenancy) return;
      const { isHoused } = tenancy;
      const leaving = this.seats.filter((seat) => seat.host === tenancy && (seat.thread !== thread || !isHoused));
      if (leaving.length === 0) return;
      const tokens = leaving.map(({ token }) => token);
      const caches = tenancy.cachesOf(tokens, this.scene);
      leaving.forEach((seat, i) => {
        seat.luggage = caches[i];
        seat.host = null;
      });
    });
  }

  /** Writes what `Replica.runStage` reads. The worker starts on each island as soon as it has it. */
  private send(thread: number, { allowance, loadSteps }: Task): void {
    let count = 0;
    for (const seat of this.seats) if (seat.thread === thread) count++;
    if (count === 0) return;
    const tenancy = this.tenancies[thread] as Tenancy;
    const { request } = tenancy.link;
    this.replies[thread] = tenancy.begin(Request.stage, this.scene);
    request.number(allowance);
    request.number(loadSteps);
    persistSurroundings(request, this.scene.simulation.around);
    request.number(count);
    for (const seat of this.seats) {
      if (seat.thread !== thread) continue;
      seat.sendTo(tenancy, request);
      request.send();
    }
  }

  private runOwn(index: number, task: Task, listener: StepListener): void {
    const { seats } = this;
    while (this.turn < index && (this.replies[seats[this.turn].thread]?.poll() ?? true)) this.takeTurn(task, listener);
    if (this.turn === index) {
      this.runHere(seats[this.turn++], task, listener);
      return;
    }
    try {
      this.runHere(seats[index], task, this.recorder);
      this.recorder.end();
    } catch (error) {
      this.failure = { seat: seats[index], error };
    }
  }

  private runHere(seat: Seat, task: Task, listener: StepListener): void {
    const stepper = seat.stepHere();
    const began = performance.now();
    const { solo } = this.scene.simulation.stepping;
    if (seat === this.giant && seat.elements >= LEAST_HELPED)
      this.foreman.assist(() => solo.runOne(stepper, task, listener));
    else solo.runOne(stepper, task, listener);
    seat.takeOutcome(stepper);
    seat.cost += RECENCY * (performance.now() - began - seat.cost);
  }

  /** Takes in the next island, which has been stepped here or is a worker's. */
  private takeTurn(task: Task, listener: StepListener): void {
    const seat = this.seats[this.turn++];
    const reply = this.replies[seat.thread];
    if (this.failure?.seat === seat) throw this.failure.error;
    if (!reply) {
      this.earlyReader.numbers = this.early.numbers;
      this.player.play(this.earlyReader, seat.ids, listener);
    } else if (reply.wait()) {
      const began = performance.now();
      if (!reply.flag()) throw readFailure(reply);
      this.player.play(reply, seat.ids, listener);
      seat.cost += RECENCY * (seat.receive(reply) - seat.cost);
      this.spent += performance.now() - began;
    } else {
      // The worker has died, and only caches are lost with it.
      this.runHere(seat, task, listener);
    }
  }

  private finish(): void {
    this.replies.forEach((reply, thread) => {
      if (reply) this.tenancies[thread]?.link.finish(reply);
    });
    this.replies.fill(undefined);
  }
}
