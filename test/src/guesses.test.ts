/** What people try before they have read the reference. */

import { World } from 'hawser';
import { Quaternion, Vector3 } from 'three';
import { expect, test } from 'vitest';

const path = (u) => [u, 0, 0];
const shape = { type: 'sphere', radius: 0.1 };
const rope = (world, options = {}) => world.addRope({ path, radius: 0.01, ...options });
const beam = (world, options) => world.addBeam({ path, material: 'steel', ...options });
const body = (world, options = {}) => world.addBody({ shape, mass: 1, ...options });

test.for([
  ['give the points as path', (world) => rope(world, { path: undefined, from: [0, 0, 0], to: [1, 0, 0] })],
  ['pin an end at a nearer position', (world) => rope(world, { length: 2 })],
  ['material: { youngsModulus, density }', (world) => rope(world, { mass: 2 })],
  ['half of it as radius', (world) => rope(world, { diameter: 0.02 })],
  ["section: { shape: 'circle', radius }", (world) => beam(world, { radius: 0.01 })],
  ["so use 'radius'", (world) => beam(world, { section: { shape: 'circle', outerRadius: 2, innerRadius: 1 } })],
  ['with an innerRadius', (world) => beam(world, { section: { shape: 'tube', radius: 1 } })],
  ['put it in shape', (world) => body(world, { shape: 'sphere', radius: 1 })],
  ['bodies do not bounce', (world) => body(world, { restitution: 0.5 })],
  ['contact: { friction }', () => new World({ friction: 0.3 })],
  ['an anchor such as beam.end', (world) => world.addLoad(rope(world), { force: [0, 1, 0] })],
  ['lasts for a short time', (world) => world.addLoad(rope(world).end, { impulse: [0, 1, 0] })],
  ["use 'weld'", (world) => world.addJoint(rope(world).end, null, { type: 'fixed' })],
  ['toArray()', (world) => rope(world, { path: [new Vector3(), new Vector3(1, 0, 0)] })],
  ['toArray()', (world) => world.clamp(body(world).at([0, 0, 0])).moveTo([0, 0, 0], new Quaternion())],
  ['performance.now()', (world) => world.advance(-0.004)],
  ['moveTo', (world) => Object.assign(body(world), { position: [1, 0, 0] })],
  ['moveTo', (world) => Object.assign(body(world), { rotation: [1, 0, 0, 0] })],
  ['addLoad', (world) => Object.assign(body(world), { velocity: [1, 0, 0] })],
  ['addLoad', (world) => Object.assign(body(world), { angularVelocity: [1, 0, 0] })],
  ['a function', (world) => Object.assign(world.addObstacle({ shape }), { position: [1, 0, 0] })],
  ['a function', (world) => Object.assign(world.addObstacle({ shape }), { rotation: [1, 0, 0, 0] })],
])('a guess is answered with: %s', ([advice, guess]) => {
  expect(() => guess(new World())).toThrow(
    expect.objectContaining({ code: 'invalid-input', message: expect.stringContaining(advice) }),
  );
});

test('advice is not given where it would be wrong', () => {
  const world = new World();
  expect(() => world.pin(rope(world).end, { length: 1 })).toThrow(/so use one of 'name'/);
  expect(() => world.step(new Vector3())).toThrow(/0 or more\.$/);
});
