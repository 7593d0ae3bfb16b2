/** The option objects of the public API. `schemas.ts` checks them. */

import type { Timed } from './timed.ts';
import type { QuatLike, Vec3Like } from './values.ts';

export interface WorldOptions {
  /** Default [0, −9.81, 0]. */
  gravity?: Vec3Like;
  /** Damping of all motion in proportion to mass, in 1/s. Default 0. */
  drag?: number;
  integrator?: IntegratorOptions;
  /** `false` turns contact off, except for pairs given to `setContact`. */
  contact?: ContactOptions | false;
  /** Whether what has come to rest is left alone until something disturbs it. Default true. */
  sleep?: boolean;
  /** How many threads share each step, the caller's included. Results do not depend on it. Default 1, at most 64. */
  threads?: number;
}

export interface IntegratorOptions {
  /** Default 'generalized-alpha'. 'central-difference' is explicit, for short impacts, and finds its own stable step. */
  method?: 'generalized-alpha' | 'backward-euler' | 'central-difference';
  /** How much of an unresolved vibration survives a step of 'generalized-alpha', from 0 to 1. */
  spectralRadius?: number;
  /** The longest substep. */
  maxStep?: number;
  /** The relative accuracy to which each substep is solved. */
  tolerance?: number;
}

/** A combination that makes no sense is refused, with the nearest one that does. */
export interface ContactOptions {
  /** Default: 'all-angle'. */
  formulation?:
    | 'all-angle'
    | 'point'
    | 'gauss-point'
    | 'mortar'
    | 'unbiased'
    | 'two-half-pass'
    | 'surface'
    | 'midplane';
  /** Default: 'penalty', but 'lagrange' for 'mortar' and 'unbiased' unless a law or a stiffness is given. */
  enforcement?: 'penalty' | 'lagrange' | 'nitsche';
  /** Default: a law that hardens, so that no load presses in far; 'linear' for a stiffness that is given. */
  law?: 'linear' | 'regularized' | 'hertz' | 'winkler';
  /** The law's coefficient for the force where beams cross or end. Default: from the materials. */
  pointStiffness?: number;
  /** The law's coefficient for the force on a unit length where beams lie along each other. Default: from the materials. */
  lineStiffness?: number;
  /** The pressure for a unit of overlap in the 'winkler' law. Default: from the materials. */
  surfaceStiffness?: number;
  /** The gap at which the 'regularized' law sets in. Default: a tenth of the thinner radius. */
  regularization?: number;
  /** Coulomb's coefficient, in place of the geometric mean of the two objects' own. */
  friction?: number;
  /** Integration intervals on each element, from 1 to 100. Default: 1. */
  intervals?: number;
  /** Gauss points in each interval or segment, from 1 to 10. Default: from the formulation. */
  gaussPoints?: number;
  /** Constant or linear multipliers, for 'mortar' and 'unbiased'. Default: 1. */
  multiplierOrder?: 0 | 1;
}

export interface Named {
  /** Shown in errors. Default: the kind of object and a number, such as 'beam 3'. */
  name?: string;
}

/**
 * Local x runs along the beam; `height` and `semiAxes[0]` lie along local y. A polygon has up to 256 points
 * [y, z] in either winding, and need not be convex. It is shifted so that its centroid lies on the path.
 */
export type Section =
  | { shape: 'circle'; radius: number; innerRadius?: number }
  | { shape: 'ellipse'; semiAxes: ArrayLike<number>; wall?: number }
  | { shape: 'rectangle'; width: number; height: number }
  | { shape: 'polygon'; points: readonly ArrayLike<number>[] };

/** Typical values, in SI units. */
export type MaterialName =
  'fibre-rope' | 'wire-rope' | 'steel-wire' | 'steel' | 'aluminium' | 'copper' | 'nitinol' | 'nylon' | 'rubber';

export interface Material {
  youngsModulus: number;
  /** Above −1 and at most 0.5. Default 0.3. */
  poissonRatio?: number;
  density: number;
  /** The stress at which it starts to take a set. Without one it stays elastic. */
  yieldStress?: number;
  /** The plastic modulus: how much the yield stress rises for a unit of plastic strain. Default 0. */
  hardening?: number;
}

/**
 * Each replaces the value that the section and the material would give. For a polygon, y and z here stand for the
 * principal axes nearest to them.
 */
export interface Stiffness {
  /** EA */
  axial?: number;
  /** GA, or [along y, along z]. */
  shear?: number | ArrayLike<number>;
  /** GJ */
  torsion?: number;
  /** EI, or [about y, about z]. */
  bending?: number | ArrayLike<number>;
}

export interface BeamOptions extends Named {
  /** Two points give a line, and more a smooth curve through them. A function is called with u in [0, 1]. */
  path: readonly Vec3Like[] | ((u: number) => Vec3Like);
  section: Section;
  material: MaterialName | Material;
  /**
   * 'se3' (the default) shears and twists, and 'kirchhoff' twists. 'cable' does neither, and must be
   * round and straight at rest. 'ancf' is as 'se3', with a section that deforms.
   */
  model?: 'se3' | 'kirchhoff' | 'cable' | 'ancf';
  /** The material law of an 'ancf' beam. Default 'neo-hookean', or the other if the Poisson ratio is negative. */
  elasticity?: 'neo-hookean' | 'st-venant-kirchhoff';
  /** At most 200,000. Default: from the length, curvature and radius. */
  elements?: number;
  stiffness?: Stiffness;
  /** The shape in which the beam is free of stress. Default 'as-given'. */
  restShape?: 'as-given' | 'straight';
  /** Local y is the part of this normal to the start of the path. Default y, or ∓x for a path that starts along ±y. */
  up?: Vec3Like;
  velocity?: Vec3Like;
  /** Damping of the strain rate, in seconds. Rigid motion is undamped. Default 0. */
  damping?: number;
  /** A pair in contact uses the geometric mean of the two. Default 0.4. */
  friction?: number;
  /** Default true. */
  selfContact?: boolean;
  /** Rigid and immovable. Default false. */
  fixed?: boolean;
}

/**
 * The defaults are a 'cable' of 'fibre-rope', straight at rest, with a damping of 0.01 s. In any
 * material a rope has 0.4% of a solid rod's stiffness in bending and torsion, because its strands slide.
 */
export interface RopeOptions extends Partial<BeamOptions> {
  path: BeamOptions['path'];
  /** Of a solid, round rope. It may be left out when `section` is given. */
  radius?: number;
}

/** A translation along a world axis, or a rotation about one. */
export type Axis = 'x' | 'y' | 'z' | 'rx' | 'ry' | 'rz';

export interface PinOptions extends Named {
  /** Absolute. Default: where the anchor is. */
  position?: Timed<Vec3Like>;
  /** The axes that are not held. */
  free?: readonly Axis[];
  /** The most that it pulls with. It then lags behind a position that it cannot reach. Default: no limit. */
  maxForce?: number;
}

export interface ClampOptions extends PinOptions {
  /** The turn, in world axes, since the clamp was made. */
  rotation?: Timed<QuatLike>;
  /** Default: no limit. */
  maxMoment?: number;
}

export interface LoadOptions extends Named {
  force?: Timed<Vec3Like>;
  moment?: Timed<Vec3Like>;
  /** The load is in world axes as of when it is added, and turns with the section from then on. */
  follower?: boolean;
}

export interface LineLoadOptions extends Named {
  /** Force on a unit of unstretched length. */
  lineForce: Timed<Vec3Like>;
  /** The load is in world axes as of when it is added, and turns with each section from then on. */
  follower?: boolean;
}

/** Centred on the object's position. `size` is a box's full size, and `length` that of the straight part, along local y. */
export type BodyShape =
  | { type: 'sphere'; radius: number }
  | { type: 'box'; size: Vec3Like }
  | { type: 'capsule' | 'cylinder'; radius: number; length: number };

/** A plane is solid behind its normal. A mesh has two-sided triangles, given as flat lists or as lists of triples. */
export type Shape =
  | BodyShape
  | { type: 'plane'; normal: Vec3Like; point: Vec3Like }
  | {
      type: 'mesh';
      positions: ArrayLike<number> | readonly Vec3Like[];
      indices: ArrayLike<number> | readonly Vec3Like[];
    };

export interface BodyOptions extends Named {
  shape: BodyShape;
  mass: number;
  /** The moments of inertia about its own x, y and z, or one for all three. Default: those of the uniform solid. */
  inertia?: number | Vec3Like;
  position?: Vec3Like;
  rotation?: QuatLike;
  velocity?: Vec3Like;
  /** In world axes. */
  angularVelocity?: Vec3Like;
  /** A pair in contact uses the geometric mean of the two. Default 0.4. */
  friction?: number;
}

export interface JointOptions extends Named {
  type: 'ball' | 'weld' | 'hinge' | 'slider' | 'spring';
  /** Of a hinge or a slider, in world axes as of when it is made. */
  axis?: Vec3Like;
  /** Drives a hinge or a slider: a along the axis against b. `maxEffort` limits its moment or force. */
  motor?: { speed: Timed<number>; maxEffort?: number };
  /** Of a spring: the force for a unit of stretch, and for a unit of its rate. */
  stiffness?: number;
  damping?: number;
  /** Of a spring. Default: the distance between the anchors when it is made. */
  restLength?: number;
}

export interface ObstacleOptions extends Named {
  shape: Shape;
  position?: Timed<Vec3Like>;
  rotation?: Timed<QuatLike>;
  /** A pair in contact uses the geometric mean of the two. Default 0.4. */
  friction?: number;
}

export interface StaticOptions {
  /** The least number of load steps; they are cut where they must be. Default 1. */
  steps?: number;
  /** How far the clock advances, for loads and supports that follow it. Default 1. */
  duration?: number;
}

export interface AdvanceOptions {
  /** The fixed step. Default 1/60. */
  step?: number;
  /** The most steps that one call takes to catch up. Time beyond that is dropped. */
  maxSteps?: number;
  /** The most solver iterations that one call spends. Time that they do not cover is dropped. Default: no limit. */
  budget?: number;
}
