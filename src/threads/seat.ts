import type { Part } from '../../contact/pairing.ts';
import { BOX, growBox } from '../../contact/search/box.ts';
import type { Effort } from '../../integrators/system.ts';
import type { Archive } from '../../math/archive.ts';
import type { Contents } from '../contents.ts';
import { isSymmetric } from '../engine/islands/island.ts';
import type { IslandStepper } from '../engine/islands/island-stepper.ts';
import type { Stepper } from '../engine/islands/team.ts';
import type { Member } from '../engine/member.ts';
import type { Job } from './balance.ts';
import { persistAttachments, persistMembers, persistTurnover } from './protocol.ts';
import { Reader, type Writer } from './tape.ts';
import type { Tenancy } from './tenancy.ts';

let lastToken = 0;

/**
 * An island of a world that has threads. The state of its members is the world's, and comes back from every stage.
 * Its caches stay where it was last stepped: in `local`, with its `host`, or in `luggage` on the way between those.
 */
export class Seat implements Stepper, Job {
  readonly members: readonly Member[];
  readonly ids: readonly number[];
  readonly elements: number;
  readonly token = ++lastToken;
  readonly effort: Effort = { substeps: 0, iterations: 0 };
  penetration = 0;
  settling = false;
  thread = -1;
  cost = 0;
  isPinned = false;
  host: Tenancy | null = null;
  luggage: Float64Array | undefined;
  /** Where its host's reply has the state of its attachments. */
  private attachmentsAt = 0;
  /** What `countChanges` gave when its members were last as its host has them. */
  private changes = -1;
  private local: IslandStepper | null = null;
  private readonly scene: Contents;
  private readonly symmetric: boolean;

  constructor(members: readonly Member[], scene: Contents) {
    this.members = members;
    this.ids = members.map(({ strand }) => strand.id);
    this.elements = members.reduce((sum, { model }) => sum + model.elements, 0);
    this.scene = scene;
    this.symmetric = isSymmetric(members, scene.simulation.around);
  }

  fits(members: readonly Member[]): boolean {
    if (members.length !== this.members.length || this.host?.isAlive === false) return false;
    for (let i = 0; i < members.length; i++) if (members[i] !== this.members[i]) return false;
    return isSymmetric(members, this.scene.simulation.around) === this.symmetric;
  }

  persist(archive: Archive, partOf: (id: number) => Part): void {
    const [caches] = this.host?.cachesOf([this.token], this.scene) ?? [];
    if (caches) archive.array(caches);
    else this.stepHere().persist(archive, partOf);
  }

  /** Its stepper on this thread. Any caches that a host still has are given up. */
  stepHere(): IslandStepper {
    const { scene, luggage } = this;
    this.host = null;
    this.luggage = undefined;
    this.local ??= scene.simulation.stepping.solo.open(this.members);
    if (luggage) this.local.persist(new Reader(luggage), (id) => scene.partOf(id));
    return this.local;
  }

  takeOutcome({ effort, penetration, settling }: Stepper): void {
    this.effort.substeps = effort.substeps;
    this.effort.iterations = effort.iterations;
    this.penetration = penetration;
    this.settling = settling;
  }

  /** Writes what `Replica.readIsland` reads. */
  sendTo(host: Tenancy, out: Writer): void {
    const { members, local, luggage, scene } = this;
    out.number(this.token);
    for (let i = 0, count = out.number(this.host ? 0 : members.length); i < count; i++) out.number(this.ids[i]);
    if (out.flag(this.host !== null && this.changes === this.countChanges())) persistTurnover(out, members);
    else persistMembers(out, members);
    persistAttachments(out, members);
    out.flag(local !== null || luggage !== undefined);
    if (luggage) out.array(luggage);
    else local?.persist(out, (id) => scene.partOf(id));
    this.host = host;
    this.local = null;
    this.luggage = undefined;
  }

  /** Reads what follows the touches in its host's reply, and returns how long the host took. */
  receive(reply: Reader): number {
    persistMembers(reply, this.members);
    this.changes = this.countChanges();
    for (const { visited } of this.members) growBox(visited, 0, reply.numbers, reply.skip(BOX));
    this.attachmentsAt = reply.skip(reply.number());
    this.effort.substeps = reply.number();
    this.effort.iterations = reply.number();
    this.penetration = reply.number();
    this.settling = reply.flag();
    return reply.number();
  }

  /** A rewind cannot undo the end of an attachment's stage, so their state is read only once the stage stands. */
  endStage(reply: Reader): void {
    reply.at = this.attachmentsAt;
    persistAttachments(reply, this.members);
  }

  /** New pairings count too: they call for fresh outlines. */
  private countChanges(): number {
    let sum = this.scene.simulation.around.pairings.revision;
    for (const { changes } of this.members) sum += changes;
    return sum;
  }
}
