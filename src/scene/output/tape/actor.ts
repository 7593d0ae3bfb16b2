/** What a tape shows. Nothing here needs the engine, so the report's viewer uses it too. */
import { unrotate } from '../../../../math/so3.ts';
import { subtract, vector } from '../../../../math/vector.ts';
import type { Vec3 } from '../../../values.ts';
import type { Outline } from '../../../view/outline.ts';
import { type Ball, type Shape, trianglesOf } from '../../../view/shapes.ts';
import { type Floats, POSE, STRETCH, type Triangles } from '../../../view/triangles.ts';

interface Role {
  readonly name: string;
  readonly fixed: boolean;
  /** How many poses it has in each frame. */
  readonly stations: number;
  /** Given for a beam whose sections deform. */
  readonly deforms?: true;
  /** It is in the frames from `first` up to, but not including, `end`. */
  readonly first: number;
  end?: number;
  /** The actor that was the same beam, on another mesh. */
  readonly succeeds?: number;
}

export interface BeamActor extends Role {
  readonly kind: 'beam';
  readonly outline: Outline;
  readonly extent: number;
  readonly twists: boolean;
  /** [stations] */
  readonly s: number[];
}

export interface SolidActor extends Role {
  readonly kind: 'body' | 'obstacle';
  readonly shape: Shape;
}

/** A beam, a body or an obstacle, for as long as it stays in the world. */
export type Actor = BeamActor | SolidActor;

/** Where a tape plays. */
export interface Setting {
  /** Positions count from here, so that single precision serves a scene far from the world's origin. */
  readonly origin: Vec3;
  /** A unit vector against gravity, or along y without it. */
  readonly up: Vec3;
  /** Around the first frame. */
  readonly stage: Ball;
}

/** The numbers of one contact: its position, its normal force, and 1 if it slides. */
export const CONTACT = 5;

/** Colours that stand out on both a light and a dark ground. */
const PALETTE = ['#e2793a', '#3b86d6', '#2fa47c', '#b566c9', '#d4a520', '#dc5470', '#35aec2', '#86a23a'];
const OBSTACLE_COLOUR = '#a3adbc';

export const colourOf = (index: number): string => PALETTE[index % PALETTE.length];

export function coloursOf(actors: readonly Actor[]): string[] {
  let count = 0;
  const colours: string[] = [];
  for (const { kind, succeeds } of actors) {
    if (succeeds !== undefined) colours.push(colours[succeeds]);
    else colours.push(kind === 'obstacle' ? OBSTACLE_COLOUR : colourOf(count++));
  }
  return colours;
}

/** The numbers of the actors of each object. Only a beam that was refined has more than one. */
export function objectsOf(actors: readonly Actor[]): number[][] {
  const objects: number[][] = [];
  for (const [index, { succeeds }] of actors.entries()) {
    objects.push(succeeds === undefined ? [] : objects[succeeds]);
    objects[index].push(index);
  }
  return [...new Set(objects)];
}

export function isIn({ first, end = Infinity }: Actor, frame: number): boolean {
  return first <= frame && frame < end;
}

export function isTube(actor: Actor): boolean {
  return actor.kind === 'beam' && actor.outline.bore !== undefined;
}

/** Its share of a frame: its poses, on a tape with forces a beam's tension and pressure, and last any stretches. */
export function sizeOf(
  { kind, stations, deforms }: Pick<Actor, 'kind' | 'stations' | 'deforms'>,
  withForces: boolean,
): number {
  return stations * ((withForces && kind === 'beam' ? POSE + 2 : POSE) + (deforms ? STRETCH : 0));
}

/** Grows a box, as its least and then its greatest x, y and z, to hold the positions of some poses. */
export function enclose(box: number[], poses: Floats): void {
  for (let at = 0; at < poses.length; at += POSE) {
    for (let axis = 0; axis < 3; axis++) {
      box[axis] = Math.min(box[axis] ?? Infinity, poses[at + axis]);
      box[3 + axis] = Math.max(box[3 + axis] ?? -Infinity, poses[at + axis]);
    }
  }
}

/** The stage, widened to hold the box of all that moved. */
export function widen({ centre, radius }: Ball, box: number[]): Ball {
  return { centre, radius: Math.max(radius, ...box.map((side, i) => 1.5 * Math.abs(side - centre[i % 3]))) };
}

/** In the solid's own axes. A plane is the square under the stage when it is at `pose`. */
export function surfaceOf({ shape }: SolidActor, pose: Floats, stage: Ball): Triangles {
  const [position, rotation] = [pose.slice(0, 3), pose.slice(3)].map((part) => Float64Array.from(part));
  const centre = vector(...stage.centre);
  const [x, y, z] = unrotate(centre, rotation, subtract(centre, centre, position));
  return trianglesOf(shape, { centre: [x, y, z], radius: stage.radius });
}
