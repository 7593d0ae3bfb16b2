/** Small scenes whose answers follow from equilibrium alone, whatever the formulation. */

import { type Beam, type BeamOptions, type ContactOptions, type Vec3, World } from 'hawser';
import type { Model } from '../../cases/support/models.ts';

export const RADIUS = 0.01;
/** Of a unit length. */
export const WEIGHT = 9.81 * 1000 * Math.PI * RADIUS ** 2;

export function addRod(
  world: World,
  model: Model,
  path: BeamOptions['path'],
  elements: number,
  youngsModulus = 1e8,
): Beam {
  const section = { shape: 'circle', radius: RADIUS } as const;
  return world.addBeam({
    model,
    path,
    elements,
    section,
    material: { youngsModulus, density: 1000 },
    restShape: 'straight',
  });
}

export function addClamped(
  world: World,
  model: Model,
  from: Vec3,
  to: Vec3,
  elements: number,
  youngsModulus = 1e8,
): Beam {
  const beam = addRod(world, model, [from, to], elements, youngsModulus);
  world.clamp(beam.start);
  world.clamp(beam.end);
  return beam;
}

/** A rod of length 0.6 lies along a stiff rail, in guides that carry none of its weight. After time 1 it is pushed along. */
export function rodOnRail(model: Model, contact: ContactOptions) {
  const world = new World({ contact });
  const rod = addRod(world, model, (u) => [0.6 * u, 2 * RADIUS, 0], 7);
  addClamped(world, model, [-0.1, 0, 0], [1, 0, 0], 9, 1e11);
  world.pin(rod.end, { free: ['x', 'y'] });
  const position = (time: number): Vec3 => [0.2 * Math.max(0, time - 1), 2 * RADIUS, 0];
  return { world, pusher: world.clamp(rod.start, { position, free: ['y', 'rz'] }) };
}

/** Two equal rods cross at their middles, at 60°, and the upper is pressed down there. */
export function crossedRods(model: Model, contact: ContactOptions, force: number): World {
  const world = new World({ gravity: [0, 0, 0], drag: 30, contact });
  const upper = addClamped(world, model, [-0.5, 2 * RADIUS, 0], [0.5, 2 * RADIUS, 0], 9, 1e9);
  addClamped(world, model, [-0.25, 0, -Math.sqrt(3) / 4], [0.25, 0, Math.sqrt(3) / 4], 9, 1e9);
  world.addLoad(upper.at(0.5), { force: [0, -force, 0] });
  return world;
}

/** A limp coil is pressed along its axis, between guides. `lap` is how far its second turn lies over its first. */
export function pressedCoil(model: Model, contact: ContactOptions, lineForce: number) {
  const world = new World({ gravity: [0, 0, 0], contact });
  const path = (u: number): Vec3 => [
    0.2 * Math.cos(4 * Math.PI * u),
    0.2 * Math.sin(4 * Math.PI * u),
    4.2 * RADIUS * u,
  ];
  const coil = addRod(world, model, path, 32, 1e6);
  // The first turn is held, and the second may move along the axis.
  for (let node = 0; node <= 32; node++) {
    world[node % 32 ? 'pin' : 'clamp'](coil.at((coil.length * node) / 32), { free: node > 16 ? ['z'] : [] });
  }
  world.addLoad(coil, { lineForce: [0, 0, -lineForce] });
  return { world, coil };
}

/** A rod makes a loop and crosses over itself at right angles, and its last leg is pressed down on its first. */
export function pressedLoop(model: Model, contact: ContactOptions, force: number) {
  const world = new World({ gravity: [0, 0, 0], contact });
  const path = (u: number): Vec3 => {
    const t = 1.3 * (2 * u - 1);
    return [0.5 * (t * t - 1), 0.5 * t * (t * t - 1), 1.02 * RADIUS * t];
  };
  const loop = addRod(world, model, path, 24, 1e6);
  for (let node = 0; node <= 24; node++) {
    world[node % 24 ? 'pin' : 'clamp'](loop.at((loop.length * node) / 24), { free: node > 12 ? ['z'] : [] });
  }
  world.addLoad(loop.at(0.84 * loop.length), { force: [0, 0, -force] });
  return { world, loop };
}

export function totalNormalForce(world: World): number {
  return world.contacts().reduce((sum, { normalForce }) => sum + normalForce, 0);
}
