import { range } from '../../../bench/lib/geometry.js';
import { addCollar, ease, groundAt } from './common.js';

const GROUND = -0.06;
const RADIUS = 0.005;
const LENGTH = 0.36;
const SPACING = 2.08 * RADIUS;
const TURNS = 2;

export const strand = {
  title: 'Strand',
  about: 'Six wires are laid round a core. Colour them by pressure to see how hard they bear on it.',
  friction: 0.1,
  grip: 100,
  view: { target: [0.19, 0, 0], from: [0.44, 0.18, 0.42], ground: GROUND },
  options: { drag: 5 },
  finishes: { wire: 'copper', core: 'steel', collar: 'steel' },
  build(world) {
    world.addObstacle(groundAt(GROUND));
    const wires = range(7, (i) => {
      const position = (time) => {
        const angle = 2 * Math.PI * (i / 6 + TURNS * ease(time, 0, 5));
        return [LENGTH, ...[Math.cos(angle), Math.sin(angle)].map((part) => (i ? SPACING * part : 0))];
      };
      const wire = world.addBeam({
        name: i ? `wire ${i}` : 'core',
        path: [position(0).with(0, 0), position(0)],
        section: { shape: 'circle', radius: RADIUS },
        material: { youngsModulus: 2e8, density: 1100 },
        model: 'cable',
        elements: 14,
        damping: 0.01,
      });
      world.pin(wire.start);
      world.pin(wire.end, { position, free: ['x'] });
      world.addLoad(wire.end, { force: (time) => [100 * ease(time, 0, 0.5), 0, 0] });
      return wire;
    });
    addCollar(world, wires, 0, 0.021, 0.024);
  },
};
