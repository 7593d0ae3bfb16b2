import type { Constraint } from '../constraint.ts';
import type { ConstraintList } from '../constraint-list.ts';
import type { Pairing } from '../pairing.ts';

/** An element of side a and an element of side b, or an obstacle, that may touch in this step. */
export interface Candidate {
  readonly pairing: Pairing;
  readonly elementA: number;
  /** 0 for an obstacle. */
  readonly elementB: number;
}

/** A formulation is geometry alone: it says where two parts touch, and leaves forces to the enforcement. */
export interface Formulation {
  /** Whether some of its points push one side only. */
  readonly oneSided: boolean;
  /** Whether its gaps are means over several elements, so that it needs those next to a contact as well. */
  readonly weighted: boolean;
  /** Whether a loaded point that it no longer finds is retained. Its points must all be between centrelines. */
  readonly retains?: boolean;
  /** Adds the candidate's constraints, or at least all those whose gap is below `margin`. */
  collect(list: ConstraintList, candidate: Candidate, margin: number): void;
  /** Looks at a solved step. If the candidate touches in a way that the formulation cannot see, says how. */
  blindSpot?(list: ConstraintList, candidate: Candidate): string | undefined;
  /** Looks at a constraint of a step that failed. If the formulation is to blame, says how. */
  blame?(constraint: Constraint): string | undefined;
}
