import type { Part } from '../../../contact/pairing.ts';
import type { StepListener } from '../../../contact/regions/tracker.ts';
import { CentralDifference } from '../../../integrators/central-difference.ts';
import { Dynamics, type DynamicsSettings, type Integrator } from '../../../integrators/dynamics.ts';
import type { Effort } from '../../../integrators/system.ts';
import type { Archive } from '../../../math/archive.ts';
import { explain } from '../failure.ts';
import type { Member } from '../member.ts';
import type { Surroundings } from '../surroundings.ts';
import { IslandStepper } from './island-stepper.ts';

/** What each island is to do in the stage under way. */
export interface Task {
  /** The most iterations that it may take. */
  readonly allowance: number;
  /** 0 in dynamics. */
  readonly loadSteps: number;
}

/** An island and what its last stage came to, on whichever thread it is stepped. */
export interface Stepper {
  readonly members: readonly Member[];
  readonly effort: Effort;
  readonly penetration: number;
  readonly settling: boolean;
  /** Whether it can go on serving for these members. */
  fits(members: readonly Member[]): boolean;
  /** Its caches. */
  persist(archive: Archive, partOf: (id: number) => Part): void;
}

/** Who steps the islands. The listener hears of them in their order, and the first that fails is the one to throw. */
export interface Team<Own extends Stepper = Stepper> {
  readonly threadsUsed: number;
  open(members: readonly Member[]): Own;
  run(steppers: readonly Own[], task: Task, listener: StepListener): void;
  /** The last `run` stands, and the attachments have ended the stage. */
  endStage(): void;
  /** Its world will not be stepped again. */
  disband(): void;
}

/** The calling thread alone. */
export class Solo implements Team<IslandStepper> {
  readonly threadsUsed = 1;
  private readonly integrator: Integrator;
  private readonly tolerance: number | undefined;
  private readonly around: Surroundings;
  private readonly names: ReadonlyMap<number, string>;

  constructor(settings: DynamicsSettings, around: Surroundings, names: ReadonlyMap<number, string>) {
    this.integrator = new (settings.method === 'central-difference' ? CentralDifference : Dynamics)(settings);
    this.tolerance = settings.tolerance;
    this.around = around;
    this.names = names;
  }

  open(members: readonly Member[]): IslandStepper {
    return new IslandStepper(members, this.around);
  }

  run(steppers: readonly IslandStepper[], task: Task, listener: StepListener): void {
    for (const stepper of steppers) this.runOne(stepper, task, listener);
  }

  runOne(stepper: IslandStepper, { allowance, loadSteps }: Task, listener: StepListener): void {
    stepper.newton.lastSolve = stepper.newton.solves + allowance;
    try {
      if (loadSteps > 0) stepper.solveStatic(loadSteps, this.tolerance, listener);
      else stepper.step(this.integrator, listener);
    } catch (error) {
      throw explain(error, stepper, this.nameOf);
    }
  }

  endStage(): void {}

  disband(): void {}

  private readonly nameOf = (id: number): string => this.names.get(id) ?? '';
}
