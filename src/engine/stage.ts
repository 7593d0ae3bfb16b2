/** The stretch of time that one call of `step` or `solveStatic` covers. */
export class Stage {
  start = 0;
  duration = 0;
  isStatic = false;
  /**
   * Its share of what is left of a fixed step, and of a call of `advance`. A new target is reached at the end of one
   * of those. Outside `advance` both are 1.
   */
  ofStep = 1;
  ofFrame = 1;
  /** Whether a call of `advance` is under way, so that whoever changes the world is a subscriber. */
  inFrame = false;

  /** How far through the stage a time lies, from 0 to 1. */
  share(time: number): number {
    const share = (time - this.start) / this.duration;
    return share > 1 - 1e-12 ? 1 : share;
  }

  /** The share of a constant load that acts: statics ramps those that have not acted before. */
  ramp(time: number, acted: boolean): number {
    return this.isStatic && !acted ? this.share(time) : 1;
  }
}
