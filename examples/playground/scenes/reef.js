import { ease, groundAt } from './common.js';

const RADIUS = 0.005;
const GROUND = -4 * RADIUS;
const TENSION = 10;
/** One side of a bight, in radii: under the other rope's bight, over its side, and under its legs. */
const SIDE = [
  [-18, -1.5, 1.5],
  [-11, -1.9, 1.7],
  [-5, 0, 2.6],
  [0, 1.7, 4.4],
  [5, 0.3, 5.8],
  [9.3, -1.5, 4.2],
];
const BIGHT = [
  [-50, -1, 1.5],
  [-32, -1.2, 1.5],
  ...SIDE,
  [11, -1.9, 0],
  ...SIDE.map(([x, y, z]) => [x, y, -z]).reverse(),
  [-27, -1.2, -2],
];

export const reef = {
  title: 'Reef knot',
  about: 'Only friction joins these two ropes. Lower it, and they slip apart. Drag them, or cut them.',
  friction: 0.6,
  grip: 30,
  view: { target: [0, -0.003, 0], from: [0.07, 0.18, 0.18], ground: GROUND },
  options: { drag: 10 },
  build(world) {
    world.addObstacle(groundAt(GROUND));
    for (const side of [1, -1]) {
      const path = BIGHT.map(([x, y, z]) => [side * x * RADIUS, side * y * RADIUS, z * RADIUS]);
      const name = side > 0 ? 'orange' : 'blue';
      const rope = world.addRope({ name, path, radius: RADIUS, elements: 50, stiffness: { bending: 1e-4 } });
      // Each end is drawn away by a hand, whose pull has a limit. The left one is the stronger, and comes to rest.
      const [x, y, z] = path[0];
      const reach = (time) => (side > 0 ? 0.06 * ease(time, 0, 4) : 0.3 * ease(time, 0, 9));
      const maxForce = side > 0 ? 5 * TENSION : TENSION;
      world.pin(rope.start, { position: (time) => [x - side * reach(time), y, z], maxForce });
    }
  },
};
