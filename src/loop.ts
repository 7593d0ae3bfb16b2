import type { StepListener } from '../contact/regions/tracker.ts';
import type { Archive } from '../math/archive.ts';
import type { Stepping, Work } from './engine/stepping.ts';
import type { AdvanceOptions } from './options.ts';
import { Rationing } from './rationing.ts';

/**
 * Has the world take one step of length dt, by calling `run`, and then delivers its events. `run` may return null for
 * a step that it has abandoned and rewound. A subscriber may restore a snapshot, which also loads this loop's state.
 */
type TakeStep = (dt: number, run: (stepping: Stepping, listener: StepListener) => Work | null) => void;

const DEFAULT_STEP = 1 / 60;
/** By default a call catches up on this much time, or on this many steps if that is more. */
const CATCH_UP_TIME = 0.1;
const CATCH_UP_STEPS = 2;
/** A step is due this share of itself early, so that round-off in a clock cannot move it to the next frame. */
const SLACK = 1e-6;

/** A fixed-step accumulator. */
export class Loop {
  /** The time that the last call left out. */
  dropped = 0;
  /** Less than a step. It is a little below 0 after a step that was taken early. */
  private owed = 0;
  /** How often its state was loaded. A call in which that happens is over. */
  private loads = 0;
  private readonly rationing = new Rationing();

  /** Returns how far the world's clock is behind, in steps. */
  advance(elapsed: number, options: AdvanceOptions, takeStep: TakeStep): number {
    const { step = DEFAULT_STEP, budget = Number.POSITIVE_INFINITY } = options;
    const { maxSteps = Math.max(CATCH_UP_STEPS, Math.round(CATCH_UP_TIME / step)) } = options;
    const { rationing, loads } = this;
    const total = this.owed + elapsed;
    const rest = total % step;
    const owed = total < 0 ? total : rest > (1 - SLACK) * step ? rest - step : rest;
    const due = Math.round((total - owed) / step);
    const steps = Math.min(due, maxSteps);
    // Settled before any subscriber runs, since one may advance the world or restore it.
    this.owed = owed;
    this.dropped = 0;
    if (options.budget === undefined) rationing.reset();
    let allowance = rationing.allowance(budget);
    let taken = 0;
    let stepped: Stepping | undefined;
    try {
      while (taken < steps && allowance > 0 && this.loads === loads) {
        const toStepEnd = 1 - (taken % 1);
        const piece = Math.min(rationing.piece, toStepEnd);
        takeStep(piece * step, (stepping, listener) => {
          stepped = stepping;
          const portion = { allowance, ofStep: piece / toStepEnd, ofFrame: piece / (steps - taken) };
          const work = stepping.stepWithin(piece * step, portion, listener);
          if (work) {
            rationing.succeed(work.iterations / budget);
            taken += piece;
          } else if (taken === 0) rationing.setBack();
          allowance -= work?.iterations ?? allowance;
          return work;
        });
      }
    } finally {
      // The time of a step that throws is dropped too, or every later call would have more to catch up on.
      if (this.loads === loads) this.dropped = taken === due ? 0 : total - owed - taken * step;
      stepped?.endFrame();
    }
    return Math.max(0, this.owed / step);
  }

  persist(archive: Archive): void {
    if (archive.loading) this.loads++;
    this.owed = archive.number(this.owed);
    this.dropped = archive.number(this.dropped);
    this.rationing.persist(archive);
  }
}
