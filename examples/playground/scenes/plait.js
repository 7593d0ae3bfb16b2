import { plaitEnd } from '../../lib/plait.js';
import { addCollar, ease, groundAt } from './common.js';

const GROUND = -0.06;
const RADIUS = 0.005;
const LENGTH = 0.3;
const SPACING = 2.5 * RADIUS;
const CROSSINGS = 10;

export const plait = {
  title: 'Plait',
  about: 'The ends of three taut ropes change places. With less friction the crossings spread further.',
  friction: 0.05,
  grip: 20,
  view: { target: [0.14, 0, 0], from: [0.28, 0.16, 0.4], ground: GROUND },
  options: { drag: 5 },
  finishes: { collar: 'steel' },
  build(world) {
    world.addObstacle(groundAt(GROUND));
    const ropes = [-1, 0, 1].map((slot) => {
      const path = (u) => [u * LENGTH, slot * SPACING, 0];
      const rope = world.addRope({ name: `rope ${slot + 2}`, path, radius: RADIUS, elements: 28 });
      const position = (time) => [LENGTH, ...plaitEnd(slot, CROSSINGS * ease(time, 0, 7)).map((x) => x * SPACING)];
      world.pin(rope.start);
      world.pin(rope.end, { position, free: ['x'] });
      world.addLoad(rope.end, { force: [20, 0, 0] });
      return rope;
    });
    addCollar(world, ropes, -0.004, 0.023, 0.016);
  },
};
