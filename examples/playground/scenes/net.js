import { addBox, groundAt } from './common.js';

const SPAN = 1;
const HEIGHT = 0.32;
const LINES = [-0.24, -0.08, 0.08, 0.24];
const RADIUS = 0.006;

export const net = {
  title: 'Net',
  about: 'Knotted ropes catch a crate. How many can you cut before it falls?',
  friction: 0.5,
  grip: 120,
  view: { target: [0, 0.2, 0], from: [1.15, 1.2, 1.65] },
  options: { drag: 1 },
  finishes: { crate: 'wood', post: 'steel' },
  build(world) {
    world.addObstacle(groundAt(0));
    const sag = (u) => HEIGHT - 0.03 * Math.sin(Math.PI * u);
    const stretch = (name, path) => {
      const rope = world.addRope({ name, path, radius: RADIUS, elements: 16 });
      for (const u of [0, 1]) {
        const [x, y, z] = path(u);
        const shape = { type: 'capsule', radius: 0.011, length: y };
        world.pin(rope.at(u * rope.length));
        world.setContact(rope, world.addObstacle({ name: 'post', shape, position: [x, y / 2 + RADIUS, z] }), false);
      }
      return rope;
    };
    const warp = LINES.map((z, i) => stretch(`warp ${i + 1}`, (u) => [SPAN * (u - 0.5), sag(u), z]));
    const weft = LINES.map((x, i) => stretch(`weft ${i + 1}`, (u) => [x, sag(u) + RADIUS, SPAN * (u - 0.5)]));
    for (const [i, across] of warp.entries()) {
      for (const [j, along] of weft.entries()) {
        world.addJoint(across.at(across.length / 2 + LINES[j]), along.at(along.length / 2 + LINES[i]), {
          type: 'ball',
        });
        world.setContact(across, along, false);
      }
    }
    addBox(world, 'crate', 0.24, 3, [0.01, 0.85, 0]);
  },
};
