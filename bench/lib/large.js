// Scenes that come in any size, for Hawser alone. Each fills a world, and returns its ropes' number of elements.
import { range } from './geometry.js';

const RADIUS = 0.005;
const FLOOR = { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] };

/** Released level between two pins. */
function longRope(world, elements, model = 'cable') {
  const rope = world.addRope({ path: (u) => [0.06 * elements * u, 0, 0], radius: RADIUS, elements, model });
  world.pin(rope.start);
  world.pin(rope.end);
  return elements;
}

/** Piles of sixteen ropes in four crossed layers, which start a tenth of a radius apart and settle. */
function piles(world, elements) {
  const count = Math.ceil(elements / 250);
  const side = Math.ceil(Math.sqrt(count));
  world.addObstacle({ shape: FLOOR });
  for (let i = 0; i < 16 * count; i++) {
    const [pile, layer, across] = [i >> 4, (i >> 2) % 4, 0.1 * ((i % 4) - 1.5)];
    const [x, y, z] = [1.5 * (pile % side), RADIUS * (1.1 + 2.1 * layer), 1.5 * Math.floor(pile / side)];
    const path = [-0.5, 0.5].map((along) => (layer % 2 ? [x + across, y, z + along] : [x + along, y, z + across]));
    world.addRope({ path, radius: RADIUS, elements: 16 });
  }
  return 256 * count;
}

/** A plain weave of `count` ropes each way, pinned all round, which sags. */
function sheet(world, count) {
  const pitch = 10 * RADIUS;
  for (let i = 0; i < 2 * count; i++) {
    const [line, isWeft] = [i >> 1, i % 2];
    const path = (u) => {
      const along = (count + 1) * u - 1;
      const y = RADIUS * Math.cos(Math.PI * (along + line + isWeft));
      return isWeft ? [pitch * line, y, pitch * along] : [pitch * along, y, pitch * line];
    };
    const rope = world.addRope({ path, radius: RADIUS, elements: count + 1 });
    world.pin(rope.start);
    world.pin(rope.end);
  }
  return 2 * count * (count + 1);
}

/** Seven strands of seven fibres, laid with small gaps, which a growing pull closes. */
function wireRope(world, elements) {
  const [spacing, lay, length] = [2.1 * RADIUS, 200 * RADIUS, 16 * RADIUS * elements];
  const corner = (place, radius, turns) =>
    [Math.cos, Math.sin].map((f) => (place === 0 ? 0 : radius * f(2 * Math.PI * (place / 6 + turns))));
  for (let i = 0; i < 49; i++) {
    const path = (u) => {
      const turns = (length * u) / lay;
      const [core, fibre] = [corner(Math.floor(i / 7), 3 * spacing, turns), corner(i % 7, spacing, 2 * turns)];
      return [length * u, core[0] + fibre[0], core[1] + fibre[1]];
    };
    const fibre = world.addRope({ path, radius: RADIUS, elements });
    world.pin(fibre.start);
    world.pin(fibre.end, { free: ['x'] });
    world.addLoad(fibre.end, { force: (time) => [100 * time, 0, 0] });
  }
  return 49 * elements;
}

/** A cube of wavy ropes, threaded through each other along all three axes, which slumps on a floor. */
function tangle(world, side) {
  const [pitch, elements] = [6 * RADIUS, side + 1];
  world.addObstacle({ shape: FLOOR });
  for (let i = 0; i < 3 * side ** 2; i++) {
    const [axis, row, column] = [i % 3, Math.floor(i / 3) % side, Math.floor(i / 3 / side)];
    const path = (u) => {
      const [along, phase] = [elements * u, 1.5 * elements * u + 2.4 * i];
      const point = [along, row + 0.5 + 0.08 * Math.sin(phase), column + 1 + 0.08 * Math.cos(phase)];
      return range(3, (k) => RADIUS + pitch * point[(k + axis) % 3]);
    };
    world.addRope({ path, radius: RADIUS, elements });
  }
  return 3 * side ** 2 * elements;
}

const SIZES = [1000, 10_000, 100_000];

/** `warm` is the size that warms the process up. After `skip` frames, `frames` are timed. */
export const large = {
  'long rope, no contact': { fill: longRope, options: { contact: false }, sizes: SIZES, warm: 100, skip: 2, frames: 6 },
  'long rope': { fill: longRope, sizes: SIZES, warm: 100, skip: 2, frames: 6 },
  'many piles': { fill: piles, sizes: SIZES, warm: 1, skip: 1, frames: 3 },
  'woven sheet': { fill: sheet, dense: true, sizes: [8, 16, 32], warm: 5, skip: 4, frames: 6 },
  '7×7 rope': { fill: wireRope, dense: true, sizes: [3, 6, 12], warm: 2, skip: 4, frames: 4 },
  tangle: { fill: tangle, dense: true, sizes: [3, 5, 7], warm: 2, skip: 2, frames: 6 },
};
