/**
 * The separating planes of the swept check, for a convex stretch of beam against another or against an obstacle.
 * Flat faces that turn together soon leave any fixed plane, so a plane may also turn with them.
 */
import { ZERO } from '../../math/real.ts';
import { add, copy, type Vector, vector } from '../../math/vector.ts';
import type { Convex } from '../geometry/shapes.ts';
import { Hull } from './hull.ts';
import { type MovingConvex, Separation } from './separation.ts';

const MAX_DEPTH = 32;
const PLANES_BEFORE_HALVING = 3;
const MAX_PLANES = 256;
/** Gaps are found to within this share of the resolution. */
const TOLERANCE = 0.1;

const halves = Array.from({ length: MAX_DEPTH }, () => new Hull());
const later = vector();

/** An obstacle, at rest in its own frame. */
export class Still implements MovingConvex {
  shape!: Convex;

  farthest(start: Vector, end: Vector, u: Vector, v: Vector): void {
    copy(end, this.shape.farthest(start, add(start, u, v)));
  }
}

export class HullSweep {
  /** The earliest time found so far at which the pair is too near. */
  earliest = ZERO;
  /** The last plane's normal, from b to a: the guess for the next. */
  readonly normal = vector(1, 0, 0);
  private resolution = ZERO;
  private readonly separation = new Separation();

  /** Asks that hulls stay `floor` apart. They may be stopped up to twice `resolution` before that. */
  require(floor: number, resolution: number): void {
    this.resolution = resolution;
    this.separation.floor = floor;
    this.separation.tolerance = TOLERANCE * resolution;
  }

  run(a: Hull, b: Hull | Still, start: number, depth: number): void {
    const { separation, normal, resolution } = this;
    const facing = b instanceof Still ? b.shape.facing : undefined;
    separation.a = a;
    separation.b = b;
    if (!facing && this.guessHolds(start)) return;
    let time = start;
    let span = 1;
    for (let planes = 0; time < this.earliest; planes++) {
      const gap = facing ? separation.gapAlong(copy(normal, facing), time) : separation.widestGap(normal, time);
      const spare = gap - separation.floor;
      if (spare < resolution || planes >= PLANES_BEFORE_HALVING) {
        const slackA = a.slack(time);
        const slackB = b instanceof Hull ? b.slack(time) : 0;
        if (slackA + slackB > Math.max(resolution, spare) && depth < MAX_DEPTH) {
          for (let from = 0; from < 1; from += 0.5) {
            if (b instanceof Hull && slackB > slackA)
              this.run(a, halves[depth].cut(b, from, from + 0.5), time, depth + 1);
            else this.run(halves[depth].cut(a, from, from + 0.5), b, time, depth + 1);
          }
          return;
        }
        if (spare < resolution || planes === MAX_PLANES) {
          this.earliest = time;
          return;
        }
      }
      const until = separation.holdsUntil(normal, time, this.earliest);
      const ahead = Math.min(this.earliest, Math.max(time + span, 2 * until - time));
      const turns = !facing && until < ahead && this.turnsTo(time, ahead);
      span = (ahead - time) * (turns ? 2 : 0.5);
      time = turns ? ahead : until;
    }
  }

  /** Whether the last plane, as it is, holds for all the time that is left. */
  private guessHolds(start: number): boolean {
    const { separation, normal, earliest } = this;
    return (
      separation.gapAlong(normal, earliest) > separation.floor && separation.gapAlong(normal, start) > separation.floor
    );
  }

  /** Whether the plane can turn into the best one at a later time, and hold all the way. */
  private turnsTo(time: number, ahead: number): boolean {
    const { separation, normal } = this;
    return (
      separation.widestGap(copy(later, normal), ahead) >= separation.floor &&
      separation.holdsTurning(normal, time, later, ahead)
    );
  }
}
