import { addScaled, cross, normalize, scale, vector } from '../../math/vector.ts';
import type { ConstraintList } from '../constraint-list.ts';
import type { ContactPoint } from '../point.ts';

/** The cosine and sine of each one's angle round the bore. */
const TURNS = [
  [0, 1],
  [-1, 0],
  [0, -1],
] as const;

const across = vector();

/** For the point of the list's last constraint. They stand back from it by `recess`, in thicknesses. */
export function addBackstops(list: ConstraintList, point: ContactPoint, margin: number, recess: number): void {
  const { pairing, normal } = point;
  const { kind, wantedRecess } = list.items[list.count - 1];
  normalize(across, cross(across, normal, (pairing.tube === pairing.a ? point.a : point.b).tangent));
  for (let k = 0; k < TURNS.length; k++) {
    const [cosine, sine] = TURNS[k];
    const stop = list.draft;
    stop.distance = cosine * point.distance;
    if (stop.distance - pairing.reach >= margin) continue;
    stop.a.copy(point.a);
    stop.b.copy(point.b);
    addScaled(stop.normal, scale(stop.normal, normal, cosine), across, sine);
    cross(stop.second, stop.normal, cross(stop.first, across, normal));
    stop.bendFirst = stop.bendSecond = stop.bendMixed = 0;
    stop.slideAA = stop.slideAB = stop.slideBB = 0;
    stop.settle(pairing, point.span);
    const constraint = list.add(kind);
    constraint.cell = k + 1;
    constraint.wantedRecess = wantedRecess + recess * pairing.thickness;
  }
}
