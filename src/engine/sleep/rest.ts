import type { Archive } from '../../../math/archive.ts';
import type { Member } from '../member.ts';

/** In radii, or radians, a unit of time: about three radii a year. What truly rests comes down to round-off. */
const STILL = 1e-7;
/** How long a member must be still, and in at least how many steps. */
const PATIENCE = 0.5;
const LEAST_STEPS = 8;
const SECOND_HALF = 0.5;
const LAST_QUARTER = 0.75;

let rates = new Float64Array(0);

/** The fastest that a member moves, in radii, or turns or strains. Once that is clearly not still, it may say less. */
export function speedOf({ model, strand }: Member): number {
  const { velocity, size, nodeSize, offset } = model;
  let speed = 0;
  for (let i = 0; i < size && speed <= STILL; i += nodeSize) {
    const along = Math.abs(velocity[i]) + Math.abs(velocity[i + 1]) + Math.abs(velocity[i + 2]);
    speed = Math.max(speed, along / strand.radius);
  }
  if (speed > STILL) return speed;
  if (rates.length < offset + size) rates = new Float64Array(2 * (offset + size));
  rates.set(velocity, offset);
  return Math.max(speed, model.distortion(rates));
}

/**
 * Watches one member's speed for whether it has come to rest. It has if it stays all but still for a while, and is
 * no faster in the last quarter of that than in the third, as it would be at the start of a topple. The first half
 * lets whatever might hide that die down.
 */
export class Rest {
  /** How much of the while has passed, from 0 to 1. */
  private share = 0;
  private earlierSpeed = 0;

  get begun(): boolean {
    return this.share > 0;
  }

  get complete(): boolean {
    return this.share >= 1;
  }

  /** Takes in the speed at the end of a step. */
  watch(speed: number, duration: number): void {
    if (!(speed <= STILL)) this.reset();
    else if (this.share < LAST_QUARTER || this.complete || speed <= this.earlierSpeed) {
      if (this.share >= SECOND_HALF) this.earlierSpeed = Math.max(this.earlierSpeed, speed);
      this.share = Math.min(1, this.share + Math.min(duration / PATIENCE, 1 / LEAST_STEPS));
    } else {
      this.share = SECOND_HALF;
      this.earlierSpeed = 0;
    }
  }

  reset(): void {
    this.share = 0;
    this.earlierSpeed = 0;
  }

  persist(archive: Archive): void {
    this.share = archive.number(this.share);
    this.earlierSpeed = archive.number(this.earlierSpeed);
  }
}
