import type { Archive } from '../math/archive.ts';

/** What step control remembers from one call to the next. */
export class Pace {
  /** The length of the last step; 0 before the first. */
  lastStep = 0;
  /** The longest step to try next. */
  nextStep = Number.POSITIVE_INFINITY;
  /** First-order steps still to take before the acceleration is free of the last impact. */
  roughSteps = 0;
  /** Whether the acceleration changes slowly enough to predict with. */
  steady = false;
  /** The length of the last load step if the next may be expected to carry on from it, and otherwise 0. */
  loadStep = 0;

  copy(other: Pace): void {
    this.lastStep = other.lastStep;
    this.nextStep = other.nextStep;
    this.roughSteps = other.roughSteps;
    this.steady = other.steady;
    this.loadStep = other.loadStep;
  }

  persist(archive: Archive): void {
    this.lastStep = archive.number(this.lastStep);
    this.nextStep = archive.number(this.nextStep);
    this.roughSteps = archive.number(this.roughSteps);
    this.steady = archive.flag(this.steady);
    this.loadStep = archive.number(this.loadStep);
  }

  /** Becomes the more careful of itself and another. */
  heed(other: Pace): void {
    this.lastStep = Math.min(this.lastStep, other.lastStep);
    this.nextStep = Math.min(this.nextStep, other.nextStep);
    this.roughSteps = Math.max(this.roughSteps, other.roughSteps);
    this.steady &&= other.steady;
    this.loadStep = Math.min(this.loadStep, other.loadStep);
  }

  /** An impact spills into the step after it, and only the next one has a clean acceleration to hand on. */
  expectImpact(): void {
    this.roughSteps = 2;
  }
}
