/** What a world hands back: its objects and its reports. */

import type { Quat, QuatLike, Vec3, Vec3Like } from './values.ts';

/**
 * `s` is arc length along the unstretched beam, from 0 to `length`. A beam that has been removed or cut can
 * still be read, as it last was. `blend` is what `advance` returned: it gives the pose between the last two steps.
 */
export interface Beam {
  readonly kind: 'beam';
  readonly name: string;
  /** Unstretched. */
  readonly length: number;
  readonly start: Anchor;
  readonly end: Anchor;
  /** Anywhere along the beam, not only at nodes. */
  at(s: number): Anchor;
  positionAt(s: number, blend?: number): Vec3;
  velocityAt(s: number): Vec3;
  /** The section's frame, whose x runs along the beam. */
  rotationAt(s: number, blend?: number): Quat;
  /**
   * Where the section's point (y, z), counted from its centroid, lies: at the position plus y and z times these.
   * They are unit vectors at right angles, unless the model is 'ancf'.
   */
  sectionAxesAt(s: number): { y: Vec3; z: Vec3 };
  forcesAt(s: number): SectionForces;
  /** The largest equivalent plastic strain in the section so far. It is 0 where the beam has not yielded. */
  plasticStrainAt(s: number): number;
  /** The x, y and z of `count` points, evenly spaced in s from start to end. */
  sample(count: number, out?: undefined, blend?: number): Float64Array;
  /** Fills the start of `out`, which needs room for 3 · count numbers, and returns it. */
  sample<Out extends Float32Array | Float64Array | number[]>(count: number, out: Out, blend?: number): Out;
  /** Replaces the beam by two pieces, which take over its motion, its contacts and whatever is attached to it. */
  cut(s: number): [Beam, Beam];
  readonly asleep: boolean;
}

/**
 * A rigid body. Its position is its centre of mass, and its velocities are in world axes. They are copies, to be read:
 * push it with `addLoad`, or carry it with a `pin`.
 */
export interface Body {
  readonly kind: 'body';
  readonly name: string;
  readonly position: Vec3;
  readonly rotation: Quat;
  readonly velocity: Vec3;
  readonly angularVelocity: Vec3;
  /** A point in the body's own axes. */
  at(localPoint: Vec3Like): Anchor;
  /** Between the last two steps, by what `advance` returned. */
  poseAt(blend: number): { position: Vec3; rotation: Quat };
  readonly asleep: boolean;
}

export interface Joint {
  readonly kind: 'joint';
  readonly name: string;
  /** A hinge's angle or a slider's travel since it was made, a spring's length, and otherwise 0. */
  readonly coordinate: number;
  /** What the joint and its motor exert on a. */
  reaction(): { force: Vec3; moment: Vec3 };
}

/** In the section's frame. Tension is positive. */
export interface SectionForces {
  axial: number;
  /** Along y and z. */
  shear: [number, number];
  torsion: number;
  /** About y and z. */
  bending: [number, number];
}

/** A place on an object, for a support, a load, a mass or a joint. */
export interface Anchor {
  readonly kind: 'anchor';
  readonly name: string;
}

/** A pin or a clamp. */
export interface Support {
  readonly kind: 'support';
  readonly name: string;
  /**
   * Reached at the end of the next step. Between calls of `advance`, the move is spread evenly over the steps of the
   * next call that takes any. `rotation` is a clamp's turn, in world axes, since it was made.
   */
  moveTo(position: Vec3Like, rotation?: QuatLike): void;
  /** What the support exerts on the object. */
  reaction(): { force: Vec3; moment: Vec3 };
}

export interface Load {
  readonly kind: 'load';
  readonly name: string;
}

export interface Mass {
  readonly kind: 'mass';
  readonly name: string;
}

export interface Obstacle {
  readonly kind: 'obstacle';
  readonly name: string;
  /** At the world's time. */
  readonly position: Vec3;
  readonly rotation: Quat;
}

export interface StepReport {
  /** The world's time after the step. */
  readonly time: number;
  readonly substeps: number;
  /** Newton iterations, over all substeps. */
  readonly iterations: number;
  readonly maxPenetration: number;
}

export interface Energy {
  kinetic: number;
  elastic: number;
  /** Zero at the origin. */
  gravity: number;
  contact: number;
  total: number;
}

/**
 * One connected touching region, as it was at one time. It begins when it first carries force and ends
 * when the surfaces are a tenth of the thinner radius apart or part fast, so it may briefly carry none.
 */
export interface Contact {
  /** The same from begin to end, however far it slides. Where two contacts merge, the older one's survives. */
  readonly id: number;
  /** `a === b` in self-contact. */
  readonly a: Beam | Body;
  readonly b: Beam | Body | Obstacle;
  /** Between the surfaces, at the centre of pressure along `a`. */
  readonly position: Readonly<Vec3>;
  /** From b to a, at `position`. */
  readonly normal: Readonly<Vec3>;
  /** The resultant on a, friction included. */
  readonly force: Readonly<Vec3>;
  /** The integral of the normal pressure. */
  readonly normalForce: number;
  /** The deepest overlap, or 0. */
  readonly penetration: number;
  readonly sliding: boolean;
  /** The part of a that carries force, as [s0, s1], if it is a beam. */
  readonly rangeA?: readonly [number, number];
  /** The same on b, if it is a beam. */
  readonly rangeB?: readonly [number, number];
  /** The contact points within `rangeA`, in rising s. Pressure is force on a unit length. */
  profile(): { s: number; gap: number; pressure: number }[];
}

/** An 'end' holds the contact as it last was. 'slip' and 'stick' alternate, starting with 'slip'. */
export interface ContactEvent extends Contact {
  readonly type: 'begin' | 'end' | 'slip' | 'stick';
  /** The end of the substep in which it happened. */
  readonly time: number;
  /** How fast the surfaces were closing along the normal at the start of that substep: how hard a 'begin' hit. */
  readonly approachSpeed: number;
}
