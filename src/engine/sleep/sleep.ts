import type { Part } from '../../../contact/pairing.ts';
import { Strand } from '../../../contact/parts/strand.ts';
import type { Archive } from '../../../math/archive.ts';
import type { Stepper } from '../islands/team.ts';
import type { Member } from '../member.ts';
import type { Obstacle } from '../obstacle.ts';
import type { Surroundings } from '../surroundings.ts';
import { Rest, speedOf } from './rest.ts';
import { isNearSolid, isNearStrand } from './vicinity.ts';

const NO_ISLAND = -1;

/** What is known of one member's rest. */
class Sleeper {
  readonly member: Member;
  readonly rest = new Rest();
  /** The id of the first member of the island that it last moved in, and that island's deepest overlap. */
  island = NO_ISLAND;
  penetration = 0;
  /** Whether anything that acts on it changes in the stage under way. */
  disturbed = false;

  constructor(member: Member) {
    this.member = member;
  }

  persist(archive: Archive): void {
    this.member.asleep = archive.flag(this.member.asleep);
    this.rest.persist(archive);
    this.island = archive.number(this.island);
    this.penetration = archive.number(this.penetration);
  }
}

/**
 * Decides which islands a stage may leave out. One that is grouped with anything awake is stepped with it, so the
 * partition sees to waking by touch. Nothing that lasts is changed until a stage has succeeded.
 */
export class Sleep {
  private readonly around: Surroundings;
  private readonly maxStep: number;
  private readonly sleepers = new Map<Part, Sleeper>();
  /** The sleepers by `island`, listed at the first waking after a stage. */
  private byIsland: Map<number, Sleeper[]> | null = null;

  constructor(around: Surroundings, maxStep: number) {
    this.around = around;
    this.maxStep = maxStep;
  }

  addMember(member: Member): void {
    this.sleepers.set(member.strand, new Sleeper(member));
  }

  addScenery(part: Part): void {
    for (const { member, rest } of this.sleepers.values()) {
      if (rest.begun && this.around.pairings.between(member.strand, part) && this.isNear(member, part))
        this.wake(member.strand);
    }
  }

  /** What a member bears on or is joined to is in its island. What bears on scenery remembers a contact. */
  remove(part: Part): void {
    this.wake(part);
    if (this.sleepers.delete(part)) return;
    for (const { member, rest } of this.sleepers.values()) {
      if (rest.begun && member.strand.settled.count > 0 && this.isNear(member, part)) this.wake(member.strand);
    }
  }

  /** Wakes the whole island of a part, if it is one that moves. */
  wake(part: Part): void {
    const island = this.sleepers.get(part)?.island ?? NO_ISLAND;
    if (island === NO_ISLAND) return;
    this.byIsland ??= this.listIslands();
    for (const sleeper of this.byIsland.get(island) ?? []) {
      sleeper.member.asleep = false;
      sleeper.rest.reset();
      sleeper.island = NO_ISLAND;
    }
  }

  /** Call it once the drives have begun the stage. */
  beginStage(): void {
    for (const sleeper of this.sleepers.values())
      sleeper.disturbed = sleeper.rest.begun && !this.isSteady(sleeper.member);
    for (const obstacle of this.around.solids) {
      if (obstacle.driven && !obstacle.drive.isSteady(this.around.stage)) this.follow(obstacle);
    }
  }

  /** Whether all of some members sleep through the stage. */
  holds(members: readonly Member[]): boolean {
    for (const member of members) if (!member.asleep || this.of(member).disturbed) return false;
    return true;
  }

  /** The deepest overlap among members that sleep. */
  penetration(members: readonly Member[]): number {
    let deepest = 0;
    for (const member of members) deepest = Math.max(deepest, this.of(member).penetration);
    return deepest;
  }

  /** Takes in an island that was stepped through a stage that succeeded, and puts it to sleep if it has rested. */
  watch(island: Stepper): void {
    const { members } = island;
    const { stage } = this.around;
    let hasRested = true;
    this.byIsland = null;
    for (const member of members) {
      const sleeper = this.of(member);
      if (sleeper.disturbed || stage.isStatic || island.settling) sleeper.rest.reset();
      else sleeper.rest.watch(speedOf(member), stage.duration);
      sleeper.island = members[0].strand.id;
      sleeper.penetration = island.penetration;
      hasRested &&= sleeper.rest.complete;
    }
    for (const member of members) {
      member.asleep = hasRested;
      if (!hasRested) continue;
      member.noteChange();
      const { velocity, acceleration, filteredAcceleration } = member.model;
      for (const rates of [velocity, acceleration, filteredAcceleration]) rates.fill(0);
    }
  }

  persist(archive: Archive): void {
    for (const sleeper of this.sleepers.values()) sleeper.persist(archive);
    this.byIsland = null;
  }

  private listIslands(): Map<number, Sleeper[]> {
    const byIsland = new Map<number, Sleeper[]>();
    for (const sleeper of this.sleepers.values()) {
      if (!byIsland.has(sleeper.island)) byIsland.set(sleeper.island, []);
      byIsland.get(sleeper.island)?.push(sleeper);
    }
    return byIsland;
  }

  private of(member: Member): Sleeper {
    return this.sleepers.get(member.strand) as Sleeper;
  }

  private isSteady({ actedGravity, attachments }: Member): boolean {
    const { stage, gravity } = this.around;
    if (stage.isStatic) return false;
    for (let axis = 0; axis < 3; axis++) if (actedGravity[axis] !== gravity[axis]) return false;
    for (const attachment of attachments) if (!attachment.isSteady(stage)) return false;
    return true;
  }

  /** Takes an obstacle through the stage, in steps as an island would, and disturbs what it comes near. */
  private follow(obstacle: Obstacle): void {
    const { stage, pairings } = this.around;
    for (const sleeper of this.sleepers.values()) {
      const { strand } = sleeper.member;
      if (!sleeper.rest.begun || !pairings.between(strand, obstacle)) continue;
      for (let left = stage.duration; left > 0 && !sleeper.disturbed; ) {
        const time = stage.start + (stage.duration - left);
        const step = obstacle.drive.admissibleStep(time, Math.min(left, this.maxStep), strand.radius);
        obstacle.moveThrough(time, time + step);
        sleeper.disturbed = isNearSolid(strand, obstacle, pairings.range);
        left -= step;
      }
    }
  }

  private isNear({ strand }: Member, part: Part): boolean {
    const { range } = this.around.pairings;
    if (part instanceof Strand) return isNearStrand(strand, part, range);
    (part as Obstacle).stand();
    return isNearSolid(strand, part, range);
  }
}
