import { polygonOf } from './polygon/polygon.ts';
import type { Section } from './sections.ts';

export type Corner = readonly [y: number, z: number];

/** A section's outline about its centroid, in the axes of the beam model's frames. */
export type Contour =
  | {
      readonly kind: 'oval';
      readonly semiAxes: Corner;
      /** The bore's semi-axes are less by this much. Left out for a solid section. */
      readonly wall?: number;
    }
  | {
      readonly kind: 'polygon';
      /** Anticlockwise from y to z, with no three in a line. */
      readonly corners: readonly Corner[];
    };

export function contourOf(section: Section): Contour {
  switch (section.shape) {
    case 'circle': {
      const { radius, innerRadius } = section;
      return { kind: 'oval', semiAxes: [radius, radius], wall: innerRadius ? radius - innerRadius : undefined };
    }
    case 'ellipse':
      return { kind: 'oval', semiAxes: section.semiAxes, wall: section.wall };
    case 'rectangle': {
      const [y, z] = [section.height / 2, section.width / 2];
      const corners: Corner[] = [
        [y, z],
        [-y, z],
        [-y, -z],
        [y, -z],
      ];
      return { kind: 'polygon', corners };
    }
    case 'polygon':
      return { kind: 'polygon', corners: polygonOf(section.points).corners };
  }
}

/** How far the outline reaches from the centroid. */
export function extentOf(contour: Contour): number {
  return Math.max(...(contour.kind === 'oval' ? contour.semiAxes : contour.corners.map(([y, z]) => Math.hypot(y, z))));
}

export function isCircle(contour: Contour): boolean {
  return contour.kind === 'oval' && contour.semiAxes[0] === contour.semiAxes[1];
}
