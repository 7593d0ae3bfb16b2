import type { Quat, Vec3 } from 'hawser';

/** A seeded source of choices: Lehmer's generator, with the seed scrambled so that neighbours share nothing. */
export class Random {
  #state: number;

  constructor(seed: number) {
    const mixed = Math.imul(seed + 1, 0x9e3779b1);
    this.#state = 1 + ((Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 0) % 2147483646);
  }

  between(least: number, most: number): number {
    this.#state = (this.#state * 48271) % 2147483647;
    return least + ((most - least) * this.#state) / 2147483647;
  }

  /** Every decade is as likely as any other. */
  decades(least: number, most: number): number {
    return least * (most / least) ** this.between(0, 1);
  }

  chance(probability: number): boolean {
    return this.between(0, 1) < probability;
  }

  pick<const T>(choices: readonly T[]): T {
    return choices[Math.floor(this.between(0, choices.length))];
  }

  vector(size: number): Vec3 {
    return [this.between(-size, size), this.between(-size, size), this.between(-size, size)];
  }

  rotation(): Quat {
    const [x, y, z] = this.vector(1);
    const w = this.between(-1, 1);
    const size = Math.hypot(x, y, z, w);
    return [x / size, y / size, z / size, w / size];
  }
}
