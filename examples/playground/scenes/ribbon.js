import { ease, groundAt } from './common.js';

const LENGTH = 0.8;
const HEIGHT = 0.36;
const TURNS = 4;

export const ribbon = {
  title: 'Twisted bar',
  about: 'A square rubber bar is twisted and given slack, until it coils round itself. It touches on its true edges.',
  friction: 0.3,
  grip: 10,
  view: { target: [0, 0.27, 0], from: [0.3, 0.48, 0.95] },
  options: { drag: 6 },
  finishes: { chuck: 'steel' },
  build(world) {
    world.addObstacle(groundAt(0));
    const bar = world.addBeam({
      name: 'bar',
      path: (u) => [LENGTH * (u - 0.5), HEIGHT, 0],
      section: { shape: 'rectangle', width: 0.014, height: 0.014 },
      material: 'rubber',
      model: 'kirchhoff',
      elements: 28,
      damping: 0.01,
    });
    for (const side of [-1, 1]) {
      const position = (time) => [side * (LENGTH / 2 - 0.24 * ease(time, 1.5, 6)), HEIGHT, 0];
      const rotation = (time) => {
        const half = side * (Math.PI / 2) * TURNS * ease(time, 0, 4);
        return [Math.sin(half), 0, 0, Math.cos(half)];
      };
      world.clamp(side < 0 ? bar.start : bar.end, { position, rotation });
      const shape = { type: 'box', size: [0.03, 0.036, 0.036] };
      world.setContact(bar, world.addObstacle({ name: 'chuck', shape, position, rotation }), false);
    }
  },
};
