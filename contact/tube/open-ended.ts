/** The outside of a round tube, towards a round beam that fits in it. */
import { Kind } from '../constraint.ts';
import type { ConstraintList } from '../constraint-list.ts';
import type { Candidate, Formulation } from '../formulations/formulation.ts';
import { CONTROL } from '../geometry/cubic.ts';
import { ahead } from '../geometry/projection.ts';
import type { Strand } from '../parts/strand.ts';
import type { ContactPoint } from '../point.ts';

/** Whether the wire's point is in front of a mouth, and the tube's is so near it that its sphere would reach out. */
function isInFront({ pairing, a, b, sa, sb }: ContactPoint): boolean {
  const tube = pairing.tube as Strand;
  const { points } = tube.current;
  const s = tube === pairing.a ? sa : sb;
  const { position } = tube === pairing.a ? b : a;
  const end = CONTROL * tube.model.elements - 3;
  return (
    (s < pairing.reach && ahead(position, points, 0, 0) < 0) ||
    (tube.length - s < pairing.reach && ahead(position, points, end, end - 3) > 0)
  );
}

function isNearMouth({ pairing, elementA, elementB }: Candidate): boolean {
  const tube = pairing.tube as Strand;
  const element = tube === pairing.a ? elementA : elementB;
  return tube.arcLength(element, 0) < pairing.reach || tube.length - tube.arcLength(element, 1) < pairing.reach;
}

/** What `solid` finds, less the domes on the tube's ends. */
export function openEnded(solid: Formulation): Formulation {
  return {
    ...solid,
    // The pair's records are those of the bore as well.
    revisit: undefined,
    collect(list: ConstraintList, candidate: Candidate, margin: number): void {
      const before = list.count;
      solid.collect(list, candidate, margin);
      if (!isNearMouth(candidate)) return;
      for (let i = list.count - 1; i >= before; i--) {
        if (list.items[i].kind !== Kind.weighted && isInFront(list.items[i].lead)) list.remove(i);
      }
    },
    blindSpot:
      solid.blindSpot &&
      ((list, candidate) => (isNearMouth(candidate) ? undefined : solid.blindSpot?.(list, candidate))),
  };
}
