import { rotate } from '../../../math/so3.ts';
import { dot, set, type Vector, vector, write } from '../../../math/vector.ts';
import { Constraints } from './constraints.ts';
import type { SitePair } from './site-pair.ts';

const direction = vector();

/** Keeps a where it belongs: along the world's axes, or along those of the rail that it slides on. */
export class Position extends Constraints {
  /** 1 for each held axis and 0 for each free one. */
  readonly held: Vector;

  constructor(pair: SitePair, held: Vector) {
    super(pair, false);
    this.held = held;
  }

  measure(): void {
    const { pair, held } = this;
    for (let k = 0; k < 3; k++) {
      set(direction, 0, 0, 0)[k] = held[k];
      if (pair.slides) rotate(direction, pair.axes, direction);
      write(this.directions, 3 * k, direction);
      this.violation[k] = dot(direction, pair.separation);
    }
  }
}
