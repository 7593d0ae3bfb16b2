/** What the cases of Bosten et al. (2022) and of Tomec and Jelenić (2024) share. */

import { type Beam, type BeamOptions, type ContactOptions, type Vec3, World } from 'hawser';
import type { Model } from './models.ts';

/** Tomec and Jelenić's names: mortar or unbiased, with two multipliers an element, one, or a penalty. */
export const METHODS = ['M2', 'M1', 'MP', 'U1', 'UP'] as const;
export type Method = (typeof METHODS)[number];

export const EXACT = {
  M2: { formulation: 'mortar', enforcement: 'lagrange', multiplierOrder: 1 },
  M1: { formulation: 'mortar', enforcement: 'lagrange', multiplierOrder: 0 },
  U1: { formulation: 'unbiased', enforcement: 'lagrange', multiplierOrder: 0 },
} as const;

export function optionsOf(method: Method, lineStiffness: number): ContactOptions {
  if (method === 'MP') return { formulation: 'mortar', enforcement: 'penalty', lineStiffness };
  if (method === 'UP') return { formulation: 'unbiased', enforcement: 'penalty', lineStiffness };
  return EXACT[method];
}

export function frictionlessSpace(contact: ContactOptions = {}): World {
  return new World({ gravity: [0, 0, 0], contact: { ...contact, friction: 0 } });
}

export interface Wire {
  radius: number;
  stiffness: { axial: number; shear: number; torsion: number; bending: number };
}

/** Bosten's thin beam. */
export const THIN: Wire = {
  radius: 0.001,
  stiffness: { axial: 0.628e6, shear: 0.242e6, torsion: 0.12, bending: 0.16 },
};

/** The papers give stiffnesses only. The material is the one that has the same EA, for the default contact law. */
export function addWire(
  world: World,
  { radius, stiffness }: Wire,
  options: Pick<BeamOptions, 'path'> & Partial<BeamOptions>,
): Beam {
  const material = { youngsModulus: stiffness.axial / (Math.PI * radius ** 2), density: 7850 };
  return world.addBeam({ section: { shape: 'circle', radius }, material, stiffness, ...options });
}

/** A path along x, at height y. */
export function level(from: number, to: number, y: number): Vec3[] {
  return [from, to].map((x) => [x, y, 0]);
}

/** The points of all contacts, in order along the slave. */
export function profileOf(world: World): { s: number; gap: number; pressure: number }[] {
  const points = world.contacts().flatMap((contact) => contact.profile());
  return points.sort((a, b) => a.s - b.s);
}

/** Falls to zero at the ends of each contact, so that a plot shows no pressure between two of them. */
export function pressureCurve(world: World): [number, number][] {
  const profiles = world.contacts().map((contact) => contact.profile());
  const closed = profiles
    .filter((profile) => profile.length > 0)
    .sort((a, b) => a[0].s - b[0].s)
    .flatMap((profile) => [
      { ...profile[0], pressure: 0 },
      ...profile,
      { ...profile[profile.length - 1], pressure: 0 },
    ]);
  return closed.map(({ s, pressure }) => [s, pressure]);
}

/** NaN when there is nothing to measure, so that no check passes for want of contact. */
export function largest(values: number[]): number {
  return values.length > 0 ? Math.max(...values.map(Math.abs)) : Number.NaN;
}

export const CANTILEVER = { length: 0.3, clearance: 0.0005, load: 10 };

/** Bosten 4.2 and Tomec 4.3. The figures are lost: here the rigid beam overhangs the cantilever at both ends. */
export function cantileverOverRigidBeam(wire: Wire, model: Model, elements: number, contact: ContactOptions) {
  const { length, clearance, load } = CANTILEVER;
  const world = frictionlessSpace();
  const beam = addWire(world, wire, { path: level(0, length, 0), model, elements });
  const below = level(-0.01, length + 0.01, -2 * wire.radius - clearance);
  world.setContact(beam, addWire(world, wire, { path: below, elements: 1, fixed: true }), contact);
  world.clamp(beam.start);
  world.addLoad(beam, { lineForce: [0, -load, 0] });
  return { world, beam };
}

/** Bosten 4.3 and Tomec 4.6: two beams of length 1, clamped 0.5 mm apart, whose pinned ends circle in unit time. */
export function twistedPair(wire: Wire, model: Model, turns: number, contact: ContactOptions) {
  const world = frictionlessSpace();
  const [slave, master] = [1, -1].map((side) => {
    const arm = side * (wire.radius + 0.00025);
    const beam = addWire(world, wire, { path: level(0, 1, arm), model, elements: 32 });
    const angle = (time: number) => 2 * Math.PI * turns * time;
    world.clamp(beam.start);
    world.pin(beam.end, { position: (time) => [1, arm * Math.cos(angle(time)), arm * Math.sin(angle(time))] });
    return beam;
  });
  world.setContact(slave, master, contact);
  return { world, slave, master };
}
