import type { Part } from '../../contact/pairing.ts';
import { emptyBox } from '../../contact/search/box.ts';
import { Contents } from '../contents.ts';
import type { IslandStepper } from '../engine/islands/island-stepper.ts';
import type { Task } from '../engine/islands/team.ts';
import type { Member } from '../engine/member.ts';
import type { SimulationSettings } from '../engine/simulation.ts';
import type { Inbox, Outbox } from './line.ts';
import {
  type Changes,
  persistAttachments,
  persistMembers,
  persistSurroundings,
  persistTurnover,
  writeFailure,
} from './protocol.ts';
import { Recorder } from './touches.ts';

/** A worker's copy of one world. Only the islands that it is asked to step are ever up to date. */
export class Replica {
  private readonly scene: Contents;
  private readonly request: Inbox;
  private readonly reply: Outbox;
  private readonly recorder: Recorder;
  /** The islands of its last stage, by their tokens. */
  private steppers = new Map<number, IslandStepper>();
  private readonly partOf = (id: number): Part => this.scene.partOf(id);

  constructor(settings: SimulationSettings, request: Inbox, reply: Outbox) {
    this.scene = new Contents({ ...settings, sleep: false }, () => false);
    this.scene.simulation.checksFit = false;
    this.request = request;
    this.reply = reply;
    this.recorder = new Recorder(reply);
  }

  /** Makes the changes, and reads the state of the new parts. */
  update({ removed, added, pairs }: Changes): void {
    const { scene, request } = this;
    const { pairings } = scene.simulation.around;
    for (const id of removed) {
      const item = scene.items.get(id);
      if (item) scene.remove(item);
    }
    for (const object of added) scene.make(object, object.recipe).part?.persist(request);
    for (const pair of pairs) scene.setContact(pair);
    pairings.revision = request.number();
    pairings.oneSided = request.flag();
  }

  /** Steps the islands as they come, until one fails. */
  runStage(isWanted: () => boolean): void {
    const { request, reply } = this;
    const { around } = this.scene.simulation;
    const task: Task = { allowance: request.number(), loadSteps: request.number() };
    persistSurroundings(request, around);
    for (const { driven, drive } of around.solids) if (driven) drive.beginStage(around.stage, 1);
    const known = this.steppers;
    this.steppers = new Map();
    for (let left = request.number(); left > 0 && request.wait() && isWanted(); left--) {
      const succeeded = this.runIsland(known, task);
      reply.send();
      if (!succeeded) return;
    }
  }

  giveCaches(): void {
    const { request, reply } = this;
    for (let left = request.number(); left > 0; left--)
      this.writeCaches(this.steppers.get(request.number()) as IslandStepper);
    reply.send();
  }

  /** Gives each island's caches twice: as they are, and as they will be if the pairings change before their next use. */
  vacate(): void {
    const { reply, steppers } = this;
    const { pairings } = this.scene.simulation.around;
    reply.number(steppers.size);
    for (const [token, stepper] of steppers) {
      reply.number(token);
      this.writeCaches(stepper);
      pairings.revision++;
      this.writeCaches(stepper);
      pairings.revision--;
    }
    reply.send();
  }

  private writeCaches(stepper: IslandStepper): void {
    this.reply.section(() => stepper.persist(this.reply, this.partOf));
  }

  private runIsland(known: ReadonlyMap<number, IslandStepper>, task: Task): boolean {
    const { reply, recorder } = this;
    const began = performance.now();
    const stepper = this.readIsland(known);
    const { members, effort } = stepper;
    const start = reply.at;
    try {
      reply.flag(true);
      this.scene.simulation.stepping.solo.runOne(stepper, task, recorder);
    } catch (error) {
      reply.at = start;
      reply.flag(false);
      writeFailure(reply, error);
      return false;
    }
    recorder.end();
    persistMembers(reply, members);
    for (const { visited, attachments } of members) {
      reply.array(visited);
      for (const attachment of attachments) attachment.endStage();
    }
    reply.section(() => persistAttachments(reply, members));
    reply.number(effort.substeps);
    reply.number(effort.iterations);
    reply.number(stepper.penetration);
    reply.flag(stepper.settling);
    reply.number(performance.now() - began);
    return true;
  }

  private readIsland(known: ReadonlyMap<number, IslandStepper>): IslandStepper {
    const { request, scene } = this;
    const { stepping, around } = scene.simulation;
    const token = request.number();
    const newcomers = request.number();
    const memberOf = (): Member => scene.items.get(request.number())?.part as Member;
    const stepper =
      newcomers > 0
        ? stepping.solo.open(Array.from({ length: newcomers }, memberOf))
        : (known.get(token) as IslandStepper);
    this.steppers.set(token, stepper);
    if (request.flag()) persistTurnover(request, stepper.members);
    else persistMembers(request, stepper.members);
    persistAttachments(request, stepper.members);
    if (request.flag()) stepper.persist(request, this.partOf);
    for (const { supports, strand, visited } of stepper.members) {
      emptyBox(visited, 0);
      for (const { drive } of supports) drive.beginStage(around.stage, strand.length);
    }
    return stepper;
  }
}
