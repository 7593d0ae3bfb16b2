/**
 * Unbiased line contact (Tomec and Jelenić 2024, section 3.4). Points face each other across the mean of the two
 * tangents, and are counted by the mean of the two arc lengths, so neither beam is a slave.
 *
 * The paper gives each segment a multiplier of its own, and fails in sliding when segments get short. Here the
 * multipliers live on an even grid in the mean arc length, whatever the segments are.
 */
import type { ConstraintList } from '../constraint-list.ts';
import { isWithin } from '../geometry/probe.ts';
import { alignment, Segment } from '../geometry/segment.ts';
import type { Strand } from '../parts/strand.ts';
import type { Candidate, Formulation } from './formulation.ts';
import { endsAndCrossings } from './handover.ts';
import { integrate, setMix, weigh } from './line.ts';
import { GAUSS_POINTS, LEAST_ALIGNMENT, weighOnObstacle } from './mortar.ts';

/** A grid line this near to a segment's end, in cells, is taken to lie on it. */
const ON_THE_END = 1e-9;

const whole = new Segment();
const piece = new Segment();

const meanLength = (strand: Strand): number => strand.length / strand.model.elements;

export const unbiased: Formulation = {
  oneSided: false,
  weighted: true,

  collect(list: ConstraintList, candidate: Candidate, margin: number): void {
    const { pairing } = candidate;
    const { a, beamB, movingB } = pairing;
    if (isWithin(candidate, margin)) endsAndCrossings.collect(list, candidate, margin);
    if (!beamB) {
      weighOnObstacle(list, candidate, margin);
      return;
    }
    const cosine = alignment(candidate);
    if (Math.abs(cosine) < LEAST_ALIGNMENT) return;
    const sense = Math.sign(cosine);
    setMix(whole.normalTo, sense, 1);
    setMix(whole.along, 0.5, 0.5 * sense);
    Object.assign(whole.measure, whole.along);
    if (!whole.clip(candidate, 'a', 0, 1)) return;

    // The grid is centred on the beams' middles, so swapping them or reversing one leaves it as it is.
    const other = movingB ?? a;
    const length = Math.min(meanLength(a), meanLength(other));
    const betweenNodes = a.model.elements % 2 === 1 && other.model.elements % 2 === 1;
    const origin = (a.length + sense * beamB.length) / 4 + (betweenNodes ? length / 2 : 0);
    const { intervals = 1, gaussPoints = GAUSS_POINTS } = pairing.settings;
    const step = length / intervals;
    const first = Math.floor((whole.parameter(whole.start) - origin) / step + ON_THE_END);
    const last = Math.max(first, Math.ceil((whole.parameter(whole.end) - origin) / step - ON_THE_END) - 1);
    for (let i = first; i <= last; i++) {
      piece.copy(whole);
      if (i > first && !piece.cutAt(piece.start, origin + i * step)) continue;
      if (i < last && !piece.cutAt(piece.end, origin + (i + 1) * step)) continue;
      const cell = Math.floor(i / intervals);
      integrate(list, piece, gaussPoints, (_, s) => weigh(list, cell, origin + cell * length, length, s));
    }
  },
};
