import type { Part } from '../../../contact/pairing.ts';
import type { StepListener } from '../../../contact/regions/tracker.ts';
import type { Integrator } from '../../../integrators/dynamics.ts';
import { Newton } from '../../../integrators/newton.ts';
import { Pace } from '../../../integrators/pace.ts';
import { Statics } from '../../../integrators/statics.ts';
import type { Effort } from '../../../integrators/system.ts';
import type { Archive } from '../../../math/archive.ts';
import type { Member } from '../member.ts';
import type { Surroundings } from '../surroundings.ts';
import { Island } from './island.ts';
import type { Stepper } from './team.ts';

/** An island with the integrator's workspace for it. Nothing here outlasts a stage but as a cache. */
export class IslandStepper implements Stepper {
  readonly island: Island;
  readonly effort: Effort = { substeps: 0, iterations: 0 };
  readonly newton: Newton;
  private readonly around: Surroundings;
  private readonly pace = new Pace();

  constructor(members: readonly Member[], around: Surroundings) {
    this.around = around;
    this.island = new Island(members, around);
    this.newton = new Newton(this.island);
  }

  get members(): readonly Member[] {
    return this.island.members;
  }

  get penetration(): number {
    return this.island.penetration;
  }

  get settling(): boolean {
    return this.island.settling;
  }

  fits(members: readonly Member[]): boolean {
    return this.island.fits(members);
  }

  persist(archive: Archive, partOf: (id: number) => Part): void {
    this.island.persist(archive, partOf);
  }

  step(integrator: Integrator, listener: StepListener): void {
    const { start, duration } = this.around.stage;
    this.begin(listener);
    integrator.advance(this.island, this.newton, this.pace, start, duration, this.effort);
    this.end();
  }

  solveStatic(steps: number, tolerance: number | undefined, listener: StepListener): void {
    const { start, duration } = this.around.stage;
    this.begin(listener);
    new Statics(this.island, this.newton, tolerance).advance(this.pace, start, duration, steps, this.effort);
    this.end();
  }

  private begin(listener: StepListener): void {
    const { island, pace, effort } = this;
    effort.substeps = 0;
    effort.iterations = 0;
    island.beginStage(listener);
    // The island goes at the pace of its most careful beam.
    pace.copy(island.members[0].pace);
    for (const member of island.members) pace.heed(member.pace);
  }

  private end(): void {
    for (const member of this.island.members) member.pace.copy(this.pace);
  }
}
