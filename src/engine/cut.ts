import { cutoutsOf } from '../../beams/split.ts';
import { splitMemory } from '../../contact/history/split.ts';
import type { ContactTracker } from '../../contact/regions/tracker.ts';
import { copy } from '../../math/vector.ts';
import type { Member } from './member.ts';
import type { Simulation } from './simulation.ts';

/**
 * Gives the pieces of a beam its history. Called once they are in the simulation with their attachments and pair
 * settings, and just before the whole beam is removed from it.
 */
export function carryOver(
  whole: Member,
  pieces: readonly [Member, Member],
  simulation: Simulation,
  tracker: ContactTracker,
): void {
  for (const piece of pieces) {
    piece.pace.copy(whole.pace);
    copy(piece.actedGravity, whole.actedGravity);
    piece.strand.peakForce = whole.strand.peakForce;
  }
  const [first, second] = pieces.map(({ strand }) => strand);
  const [before, after] = cutoutsOf(whole.model, first.length);
  const others = simulation.moving.filter((member) => member !== whole && !pieces.includes(member));
  for (const other of others) other.noteChange();
  splitMemory(
    whole.strand,
    [
      { strand: first, cutout: before },
      { strand: second, cutout: after },
    ],
    others.map(({ strand }) => strand),
  );
  tracker.split(whole.strand.id, first.length, first.id, second.id);
}
