import type { Part } from '../../contact/pairing.ts';
import type { StepListener } from '../../contact/regions/tracker.ts';
import { DEFAULT_MAX_STEP, type DynamicsSettings } from '../../integrators/dynamics.ts';
import { OutOfSolves } from '../../integrators/system.ts';
import type { Archive } from '../../math/archive.ts';
import { copy } from '../../math/vector.ts';
import { HawserError } from '../errors.ts';
import { Partition } from './islands/partition.ts';
import { Solo, type Stepper, type Task, type Team } from './islands/team.ts';
import type { Member } from './member.ts';
import { Sleep } from './sleep/sleep.ts';
import type { Surroundings } from './surroundings.ts';

export interface SteppingSettings extends DynamicsSettings {
  readonly sleep: boolean;
}

export interface Work {
  /** Of the island that took the most. */
  substeps: number;
  iterations: number;
  maxPenetration: number;
}

/** What `advance` asks of a stage: the most iterations for any island, and its shares as `Stage` has them. */
interface Portion {
  readonly allowance: number;
  readonly ofStep: number;
  readonly ofFrame: number;
}

const WHOLE: Portion = { allowance: Number.POSITIVE_INFINITY, ofStep: 1, ofFrame: 1 };

/** The most substeps of `maxStep` that one call may ask for. */
const MAX_SUBSTEPS = 1e7;

/** Takes a simulation through one call of `step` or `solveStatic`, island by island. One that throws changes nothing. */
export class Stepping {
  time = 0;
  readonly solo: Solo;
  /** Replace it only before the first stage. */
  team: Team;
  private readonly settings: SteppingSettings;
  private readonly around: Surroundings;
  private readonly moving: readonly Member[];
  private readonly sleep: Sleep | null;
  private partition: Partition | null = null;
  /** The last stage's islands, by their first beam. */
  private steppers = new Map<Member, Stepper>();

  constructor(
    settings: SteppingSettings,
    around: Surroundings,
    moving: readonly Member[],
    names: ReadonlyMap<number, string>,
  ) {
    this.settings = settings;
    this.team = this.solo = new Solo(settings, around, names);
    this.around = around;
    this.moving = moving;
    this.sleep = settings.sleep ? new Sleep(around, settings.maxStep ?? DEFAULT_MAX_STEP) : null;
  }

  /** A part has come into the world, or has left it. */
  partChanged(part: Part, removed: boolean): void {
    const newest = this.moving.at(-1);
    this.partition = null;
    if (removed) {
      this.steppers.clear();
      this.sleep?.remove(part);
    } else if (newest?.strand === part) this.sleep?.addMember(newest);
    else this.sleep?.addScenery(part);
  }

  /** How two parts touch has changed. */
  pairChanged(a: Part, b: Part): void {
    this.sleep?.wake(a);
    this.sleep?.wake(b);
  }

  /** Something was attached to a member, or taken off it. */
  attachmentsChanged(member: Member): void {
    this.sleep?.wake(member.strand);
    this.partition = null;
  }

  /** Call it once all objects have their state. */
  persist(archive: Archive): void {
    this.time = archive.number(this.time);
    this.sleep?.persist(archive);
  }

  /** The islands of the last stage, with their caches. */
  persistCaches(archive: Archive, partOf: (id: number) => Part): void {
    const places = new Map(this.moving.map((member, i) => [member, i]));
    const saved = [...this.steppers.values()].filter((stepper) => stepper.fits(stepper.members));
    const count = archive.number(saved.length);
    for (let i = 0; i < count; i++) {
      const known = saved[i]?.members ?? [];
      const length = archive.number(known.length);
      const members = Array.from({ length }, (_, k) => this.moving[archive.number(places.get(known[k]) ?? 0)]);
      const stepper = saved[i] ?? this.team.open(members);
      stepper.persist(archive, partOf);
      this.steppers.set(members[0], stepper);
    }
  }

  step(dt: number, listener: StepListener, portion = WHOLE): Work {
    const longest = MAX_SUBSTEPS * (this.settings.maxStep ?? DEFAULT_MAX_STEP);
    if (dt > longest) {
      throw new HawserError(
        'limit-exceeded',
        `step: dt is ${dt}, but one call covers at most ${longest}; take several.`,
      );
    }
    return this.run(dt, 0, portion, listener);
  }

  /** A step for `advance`. Returns null, with nothing changed, if the allowance is too little. */
  stepWithin(dt: number, portion: Portion, listener: StepListener): Work | null {
    this.around.stage.inFrame = true;
    try {
      return this.step(dt, listener, portion);
    } catch (error) {
      if (error instanceof OutOfSolves) return null;
      throw error;
    }
  }

  endFrame(): void {
    this.around.stage.inFrame = false;
  }

  solveStatic(steps: number, duration: number, listener: StepListener): Work {
    return this.run(duration, steps, WHOLE, listener);
  }

  private run(
    duration: number,
    loadSteps: number,
    { allowance, ofStep, ofFrame }: Portion,
    listener: StepListener,
  ): Work {
    const { stage } = this.around;
    stage.start = this.time;
    stage.duration = duration;
    stage.isStatic = loadSteps > 0;
    stage.ofStep = ofStep;
    stage.ofFrame = ofFrame;
    this.partition ??= new Partition(this.moving, this.around);
    for (const member of this.moving) member.saveStage();
    try {
      this.beginStage();
      this.sleep?.beginStage();
      const allSleep = this.sleep?.holds(this.moving);
      if (!allSleep) this.partition.guess();
      let work = this.runIslands(allSleep ? [this.moving] : this.partition.groups, { allowance, loadSteps }, listener);
      while (!allSleep && this.partition.outgrown()) {
        const wasted = work.iterations;
        this.rewind(listener);
        this.beginStage();
        work = this.runIslands(this.partition.groups, { allowance: allowance - wasted, loadSteps }, listener);
        work.iterations += wasted;
      }
      this.endStage();
      return work;
    } catch (error) {
      this.rewind(listener);
      throw error;
    }
  }

  private beginStage(): void {
    const { stage, solids, pairings } = this.around;
    for (const { driven, drive } of solids) if (driven) drive.beginStage(stage, 1);
    for (const member of this.moving) {
      // Outlines are not kept up while nothing can touch.
      if (member.revision !== pairings.revision) member.strand.current.trace(member.model);
      for (const { drive } of member.supports)
        if (drive.beginStage(stage, member.strand.length)) member.pace.expectImpact();
    }
  }

  private runIslands(groups: readonly (readonly Member[])[], task: Task, listener: StepListener): Work {
    const work: Work = { substeps: 0, iterations: 0, maxPenetration: 0 };
    const known = this.steppers;
    const awake: Stepper[] = [];
    this.steppers = new Map();
    for (const members of groups) {
      if (this.sleep?.holds(members)) {
        work.maxPenetration = Math.max(work.maxPenetration, this.sleep.penetration(members));
        continue;
      }
      const last = known.get(members[0]);
      const stepper = last?.fits(members) ? last : this.team.open(members);
      this.steppers.set(members[0], stepper);
      awake.push(stepper);
    }
    this.team.run(awake, task, listener);
    for (const { effort, penetration } of awake) {
      work.substeps = Math.max(work.substeps, effort.substeps);
      work.iterations = Math.max(work.iterations, effort.iterations);
      work.maxPenetration = Math.max(work.maxPenetration, penetration);
    }
    return work;
  }

  private endStage(): void {
    const { stage, solids, pairings } = this.around;
    this.time = stage.start + stage.duration;
    for (const { driven, drive } of solids) if (driven) drive.endStage();
    for (const member of this.moving) {
      member.revision = pairings.revision;
      copy(member.actedGravity, this.around.gravity);
      for (const attachment of member.attachments) attachment.endStage();
    }
    this.team.endStage();
    for (const stepper of this.steppers.values()) this.sleep?.watch(stepper);
  }

  private rewind(listener: StepListener): void {
    for (const member of this.moving) member.restoreStage();
    // Islands keep contact points from the steps that are being undone.
    this.steppers.clear();
    listener.rewind();
  }
}
