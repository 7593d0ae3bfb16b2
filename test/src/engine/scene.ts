/** Short ways to build, run and measure a scene through the public API. */

import type { Beam, BeamOptions, Obstacle, ObstacleOptions, RopeOptions, Vec3, World } from 'hawser';
import { conj, rotate, sub } from '../../../bench/lib/geometry.js';
import type { ShapeSpec } from '../../../contact/geometry/shapes.ts';
import { centreline, closestApproach } from '../../cases/support/centreline.ts';
import type { Model } from '../../cases/support/models.ts';
import { signedDistance } from '../../contact/signed-distance.ts';

export type Shape = ObstacleOptions['shape'];

export const RADIUS = 0.01;
export const FRAME = 1 / 60;
export const GRAVITY = 9.81;
export const FLOOR: Shape = { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] };
/** The mass of a unit length of a rope, and of a rod. */
export const ROPE_DENSITY = 1100 * Math.PI * RADIUS ** 2;
export const ROD_DENSITY = 7850 * Math.PI * RADIUS ** 2;

/** A level path along x or z, centred above the origin. */
export const alongX = (y: number, length = 1): Vec3[] => [
  [-length / 2, y, 0],
  [length / 2, y, 0],
];
export const alongZ = (y: number, length = 1): Vec3[] => [
  [0, y, -length / 2],
  [0, y, length / 2],
];

export const addRope = (world: World, model: Model, path: Vec3[], options: Partial<RopeOptions> = {}): Beam =>
  world.addRope({ path, model, radius: RADIUS, ...options });

export const addRod = (world: World, model: Model, path: Vec3[], options: Partial<BeamOptions> = {}): Beam =>
  world.addBeam({ path, model, section: { shape: 'circle', radius: RADIUS }, material: 'steel', ...options });

export function pinEnds(world: World, beam: Beam) {
  return [world.pin(beam.start), world.pin(beam.end)];
}

/** Steps frame by frame, and returns the greatest value that `watch` took. */
export function run(world: World, frames: number, watch: () => number = () => 0): number {
  let greatest = Number.NEGATIVE_INFINITY;
  for (let frame = 0; frame < frames; frame++) {
    world.step(FRAME);
    greatest = Math.max(greatest, watch());
  }
  return greatest;
}

export const middleOf = (beam: Beam): Vec3 => beam.positionAt(beam.length / 2);

export const topSpeed = (beam: Beam): number =>
  Math.max(...Array.from({ length: 17 }, (_, i) => Math.hypot(...beam.velocityAt((beam.length * i) / 16))));

/** The sum of the contact forces along y, each on its side a. */
export const lift = (world: World): number => world.contacts().reduce((sum, { force }) => sum + force[1], 0);

/** How deep a beam is in an obstacle of the given shape, in radii. */
export function depthIn(beam: Beam, shape: Shape, { position, rotation }: Obstacle): number {
  const distanceOf = (point: Vec3) => signedDistance(shape as ShapeSpec, rotate(conj(rotation), sub(point, position)));
  return 1 - Math.min(...centreline(beam, 400).map(distanceOf)) / RADIUS;
}

/** How deep two beams are in each other, in radii. */
export const overlapOf = (a: Beam, b: Beam): number =>
  2 - closestApproach(centreline(a, 200), centreline(b, 200), 4 * RADIUS).distance / RADIUS;

/** The quaternion of a turn about z. */
export const aboutZ = (angle: number): [number, number, number, number] => [
  0,
  0,
  Math.sin(angle / 2),
  Math.cos(angle / 2),
];
