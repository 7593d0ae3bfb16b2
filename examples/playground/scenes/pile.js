import { groundAt } from './common.js';

const ROPES = 9;
const LENGTH = 1.1;

export const pile = {
  title: 'Pile',
  about: 'Nine ropes fall across a ball and each other. Pull one out from underneath.',
  friction: 0.6,
  grip: 30,
  view: { target: [0, 0.11, 0], from: [0.55, 0.62, 1.15] },
  finishes: { ball: 'porcelain' },
  build(world) {
    world.addObstacle(groundAt(0));
    world.addObstacle({ name: 'ball', shape: { type: 'sphere', radius: 0.14 }, position: [0, 0.1, 0] });
    for (let i = 0; i < ROPES; i++) {
      const [cos, sin] = [Math.cos(1.95 * i), Math.sin(1.95 * i)];
      const path = (u) => {
        const [along, aside] = [LENGTH * (u - 0.5), 0.025 + 0.04 * Math.sin(9 * u + i) * (2 * u - 1) ** 2];
        return [along * cos - aside * sin, 0.28 + 0.035 * i, along * sin + aside * cos];
      };
      world.addRope({ name: `rope ${i + 1}`, path, radius: 0.008, elements: 28, stiffness: { bending: 1e-3 } });
    }
  },
};
