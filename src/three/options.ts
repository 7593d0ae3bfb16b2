import type { Material, Vector3 } from 'three';
import type { Anchor, Beam, Body, Obstacle } from '../handles.ts';

/** What has a mesh. */
export type Drawn = Beam | Body | Obstacle;

/** The axial force, or the normal force of all contacts on a unit length. */
export type Field = 'tension' | 'pressure';

export interface Appearance {
  readonly object: Drawn;
  /** The kind of a beam's section, or the `type` of a body's or an obstacle's shape. */
  readonly form: 'oval' | 'tube' | 'polygon' | 'plane' | 'sphere' | 'box' | 'capsule' | 'cylinder' | 'mesh';
}

export interface MeshOptions {
  /** Called once for each new mesh. Return nothing for the default. What it returns stays yours to dispose of. */
  material?: (appearance: Appearance) => Material | undefined;
  /** Default null: beams show their own materials. */
  colorBy?: Field | null;
  /** The values at the two ends of the colour scale. Default null: from the least to the greatest, and taking in 0. */
  colorRange?: readonly [number, number] | null;
  /** How many flat sides stand for a circle or an ellipse. Default 16. */
  sides?: number;
  /** Rings of vertices on each element. By default they are about a thickness apart. */
  subdivisions?: number;
  /** The side of the square that stands for a plane. By default it reaches well beyond all else, as that is at first. */
  planeSize?: number;
}

export interface Picked {
  readonly object: Drawn;
  /** Where to attach a support or a load. An obstacle has none. */
  readonly anchor?: Anchor;
  /** Only on a beam. */
  readonly s?: number;
  /** Where the anchor is drawn, or where an obstacle was hit, in the axes of the simulation. */
  readonly point: Vector3;
}
