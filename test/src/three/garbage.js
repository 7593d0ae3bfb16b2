// Prints the bytes that one update of some meshes allocates, once its code is optimised.
import { getHeapStatistics } from 'node:v8';
import { World } from 'hawser';
import { WorldMeshes } from 'hawser/three';

const UPDATES = 200;

const world = new World();
world.addObstacle({ shape: { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] } });
world.addBody({ shape: { type: 'sphere', radius: 0.1 }, mass: 1, position: [0, 1, -1], angularVelocity: [1, 2, 3] });
for (let z = 0; z < 3; z++) world.addRope({ path: (u) => [u / 2, 0.01 + 0.02 * u, z], radius: 0.01, elements: 6 });
const meshes = new WorldMeshes(world, { sides: 4 });
const blend = world.advance(4.5 / 60);

function measure() {
  const before = getHeapStatistics().used_heap_size;
  for (let i = 0; i < UPDATES; i++) meshes.update(blend);
  return (getHeapStatistics().used_heap_size - before) / UPDATES;
}

// Code that is not yet optimised allocates a number for each sum. A round with a collection in it tells nothing.
const worst = ['tension', 'pressure'].map((field) => {
  meshes.colorBy = field;
  const last = Array.from({ length: 30 }, measure).slice(-5);
  return last.sort((a, b) => a - b)[2];
});
console.log(Math.max(...worst.map(Math.abs)));
