import type { ContactSet } from '../../../contact/contact-set.ts';
import { isCrushed } from '../../../contact/diagnosis.ts';
import { DEFAULT_MAX_STEP } from '../../../integrators/dynamics.ts';
import { type Step, StepFailure } from '../../../integrators/system.ts';
import type { Member } from '../member.ts';
import type { Stage } from '../stage.ts';

/** A step is short below this share of a frame, or of a static stage. */
const SHORT = 1e-2;
const SHORT_STATIC = 1e-4;
/** Short steps that may fail, within one frame or static stage. */
const MAX_FAILURES = 12;

/**
 * Tells when a support without a limit is forcing one part through another. The integrators would creep on in ever
 * shorter steps, and fail only after thousands.
 */
export class Deadlock {
  private failures = 0;
  private since = 0;

  beginStage({ start }: Stage): void {
    this.failures = 0;
    this.since = start;
  }

  /** Takes in a step that has failed, and throws if there is no hope. */
  noteFailure({ time, duration }: Step, stage: Stage, members: readonly Member[], contact: ContactSet): void {
    const frame = stage.isStatic ? stage.duration : Math.min(stage.duration, DEFAULT_MAX_STEP);
    if (duration === 0 || duration >= (stage.isStatic ? SHORT_STATIC : SHORT) * frame) return;
    if (!isCrushed(contact) || !draggedAmong(members)) return;
    if (time - this.since > frame) {
      this.failures = 0;
      this.since = time;
    }
    if (++this.failures > MAX_FAILURES)
      throw new StepFailure(time, `steps as short as ${duration.toPrecision(2)} keep failing`);
  }
}

/** A member that a support moves in this stage, whatever that takes. */
export function draggedAmong(members: readonly Member[]): Member | undefined {
  return members.find(({ supports }) => supports.some(({ drags }) => drags));
}
