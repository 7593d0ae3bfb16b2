import { ALONG_Z, addBox, groundAt } from './common.js';

const RADIUS = 0.007;
const DRUM = 0.07;
const HEIGHT = 0.55;
const LEG = 0.22;
const WRAP = 3 * Math.PI;
const PITCH = 0.075;

export const capstan = {
  title: 'Capstan',
  about: 'With a turn and a half, 1 kg holds 10 kg. By the capstan law it slips once friction is below 0.24.',
  friction: 0.3,
  grip: 150,
  view: { target: [-0.04, 0.35, 0], from: [1.15, 0.85, 1.1] },
  options: { drag: 1 },
  finishes: { drum: 'steel', mast: 'steel', weight: 'brass' },
  build(world) {
    world.addObstacle(groundAt(0));
    const shape = { type: 'cylinder', radius: DRUM, length: 0.4 };
    world.addObstacle({ name: 'drum', shape, position: [0, HEIGHT, 0], rotation: ALONG_Z });
    world.addObstacle({ name: 'mast', shape: { type: 'box', size: [0.18, 0.66, 0.03] }, position: [0, 0.33, -0.21] });
    const reach = DRUM + RADIUS;
    const arc = WRAP * reach;
    const path = (u) => {
      const s = u * (arc + 2 * LEG) - LEG;
      const angle = Math.min(arc, Math.max(0, s)) / reach;
      const z = PITCH * (0.5 - angle / WRAP);
      return [-reach * Math.cos(angle), HEIGHT + reach * Math.sin(angle) + Math.min(0, s, arc - s), z];
    };
    const rope = world.addRope({ name: 'rope', path, radius: RADIUS, elements: 48 });
    for (const [u, mass] of [
      [0, 1],
      [1, 10],
    ]) {
      const size = Math.cbrt(mass / 8500);
      const [x, y, z] = path(u);
      const weight = addBox(world, `weight of ${mass} kg`, size, mass, [x, y - size / 2, z]);
      world.addJoint(rope.at(u * rope.length), weight.at([0, size / 2, 0]), { type: 'ball' });
    }
  },
};
