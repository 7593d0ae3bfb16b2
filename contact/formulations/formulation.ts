import type { Constraint } from '../constraint.ts';
import type { ConstraintList } from '../constraint-list.ts';
import type { Pairing } from '../pairing.ts';
import type { ContactPoint } from '../point.ts';

/** An element of side a and an element of side b, or an obstacle, that may touch in this step. */
export interface Candidate {
  readonly pairing: Pairing;
  readonly elementA: number;
  /** 0 for an obstacle. */
  readonly elementB: number;
}

/** Where a point was, in arc lengths, and the length of contact line that it stood for. */
export interface Place {
  readonly sa: number;
  readonly sb: number;
  readonly span: number;
}

/** A formulation is geometry alone: it says where two parts touch, and leaves forces to the enforcement. */
export interface Formulation {
  /** Whether some of its points push one side only. */
  readonly oneSided: boolean;
  /** Whether its gaps are means over several elements, so that it needs those next to a contact as well. */
  readonly weighted: boolean;
  /** Adds the candidate's constraints, or at least all those whose gap is below `margin`. */
  collect(list: ConstraintList, candidate: Candidate, margin: number): void;
  /** Measures between the material points of a loaded point that `collect` no longer finds, so that it can be retained. */
  revisit?(point: ContactPoint, candidate: Candidate, place: Place): void;
  /** Looks at a solved step. If the candidate touches in a way that the formulation cannot see, says how. */
  blindSpot?(list: ConstraintList, candidate: Candidate): string | undefined;
  /** Looks at a constraint of a step that failed. If the formulation is to blame, says how. */
  blame?(constraint: Constraint): string | undefined;
}
