import type { Contour } from '../../beams/contour.ts';
import type { Vector } from '../../math/vector.ts';

/** What a solved step says of one contact point: all that regions and events are made from. */
export interface Touch {
  /** `a` is on a beam that moves. For one pair of parts the sides never swap; in self-contact a.s < b.s. */
  readonly a: TouchSide;
  readonly b: TouchSide;
  /** Between the two surfaces. */
  readonly position: Vector;
  /** From b to a. */
  readonly normal: Vector;
  /** Negative where the surfaces overlap. */
  readonly gap: number;
  /** Zero for a point that is near but carries no load. */
  readonly normalForce: number;
  /** The friction force on a. */
  readonly friction: Vector;
  /** Whether friction is at its limit. Always true without friction. */
  readonly slipping: boolean;
  /** How far the surfaces moved along each other in the step, leaving out elastic stick. */
  readonly slip: number;
  /** How fast the surfaces closed along the normal at the start of the step; 0 where they touched already. */
  readonly approachSpeed: number;
  /** The length of beam that the point stands for: pressure is normalForce / span. */
  readonly span: number;
  /** Whose quadrature point it is, if any. Where both sides have such points, each bears a part of the pressure. */
  readonly line?: 'a' | 'b' | undefined;
}

export interface TouchSide {
  readonly part: {
    readonly id: number;
    /** Infinity for an obstacle. */
    readonly radius: number;
    /** The widest gap between neighbouring contact points along the beam; Infinity for an obstacle. */
    readonly spacing: number;
    /** Left out for an obstacle. */
    readonly contour?: Contour;
  };
  /** Unstretched arc length; 0 on an obstacle. */
  readonly s: number;
}

/** A step reports every point whose gap is below this share of the thinner radius. */
export const NEAR = 0.1;
