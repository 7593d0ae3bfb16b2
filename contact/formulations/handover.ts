/** The single points that complete a line formulation, and stand back wherever it can do the work itself. */

import { dot } from '../../math/vector.ts';
import type { ContactPoint } from '../point.ts';
import { ALL_ANGLE } from './all-angle.ts';
import { FAR_BACK, ramp, sharpnessOf, sineSquared } from './blend.ts';
import { Walk } from './walk.ts';

/** How far a point stands back, in radii. Under a law that the user chose, nearly as far as a step allows. */
const RECESS = 0.15;

function standBack({ pairing }: ContactPoint, share: number): number {
  return (1 - share) * (pairing.enforcement.compliant ? FAR_BACK * pairing.deepest : RECESS * pairing.thickness);
}

/** From 30° to 45°. */
const steep = (point: ContactPoint): number => ramp(sineSquared(point), 0.25, 0.5);

/** An end acts where it digs in at a slope that a line's points would miss. With a point stiffness it always does. */
function endRecess(point: ContactPoint, side: 'a' | 'b'): number {
  const { a, beamB, thickness, settings, enforcement } = point.pairing;
  if (settings.pointStiffness) return 0;
  const strand = side === 'b' && beamB ? beamB : a;
  const rise = Math.abs(dot(point.normal, point[side].tangent)) * strand.lengthOf(point[side].element);
  // Under a soft law it stands far back, so it comes forward at a gentler slope.
  const from = enforcement.compliant ? 0.5 : 2;
  return standBack(point, Math.max(steep(point), ramp(rise / thickness, from, 4 * from)));
}

/** For Gauss-point formulations, as in Meier, Popp and Wall 2016, section 5. */
export const ends = new Walk({ endRecess });

/** For weighted gaps, which miss a contact that is shorter than an element, and have no projection at right angles. */
export const endsAndCrossings = new Walk({
  endRecess,
  lineShare: (point, side) => steep(point) * ALL_ANGLE.lineShare(point, side),
  closestRecess(point) {
    const { a, movingB, thickness } = point.pairing;
    const length = Math.max(a.lengthOf(point.a.element), movingB?.lengthOf(point.b.element) ?? 0);
    const dip = (sharpnessOf(point) * length * length) / 8;
    return standBack(point, Math.max(steep(point), ramp(dip / thickness, 0.25, 1)));
  },
});
