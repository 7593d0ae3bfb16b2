import { ALONG_Z, addBox, groundAt } from './common.js';

const RADIUS = 0.008;
const WHEEL = 0.1;
const REACH = WHEEL + RADIUS;
const HEIGHT = 1.1;
const CRATE = 0.25;

export const crane = {
  title: 'Crane',
  about: 'A motor winds a rope over a free pulley, and lifts 20 kg. Swing the crate, or cut it loose.',
  friction: 0.4,
  grip: 300,
  view: { target: [-0.18, 0.56, 0], from: [1.1, 1.2, 2.45] },
  options: { drag: 0.3 },
  finishes: { crate: 'wood', drum: 'brass', pulley: 'brass', mast: 'steel' },
  build(world) {
    world.addObstacle(groundAt(0));
    const addWheel = (name, [x, y], motor) => {
      const mast = { type: 'box', size: [0.05, y + 0.04, 0.03] };
      world.addObstacle({ name: 'mast', shape: mast, position: [x, y / 2 + 0.02, -0.2] });
      const axle = { type: 'cylinder', radius: 0.014, length: 0.28 };
      const shaft = world.addObstacle({ name: 'mast axle', shape: axle, position: [x, y, -0.06], rotation: ALONG_Z });
      const shape = { type: 'cylinder', radius: WHEEL, length: 0.12 };
      const wheel = world.addBody({ name, shape, mass: 2, position: [x, y, 0], rotation: ALONG_Z });
      world.setContact(wheel, shaft, false);
      world.addJoint(wheel.at([0, 0, 0]), null, { type: 'hinge', axis: [0, 0, 1], motor });
      return wheel;
    };
    const drum = addWheel('drum', [-2 * REACH, CRATE], {
      speed: (time) => -1.8 * Math.sin(0.8 * time),
      maxEffort: 100,
    });
    addWheel('pulley', [0, HEIGHT]);
    const crate = addBox(world, 'crate', CRATE, 20, [REACH, CRATE / 2, 0]);

    const [rise, arc] = [HEIGHT - CRATE, Math.PI * REACH];
    const path = (u) => {
      const s = u * (2 * rise + arc) - rise;
      const angle = Math.min(arc, Math.max(0, s)) / REACH;
      return [-REACH * Math.cos(angle), HEIGHT + REACH * Math.sin(angle) + Math.min(0, s, arc - s), 0];
    };
    const rope = world.addRope({ name: 'rope', path, radius: RADIUS });
    world.addJoint(rope.start, drum.at([0, 0, 0]), { type: 'ball' });
    world.addJoint(rope.end, crate.at([0, CRATE / 2, 0]), { type: 'ball' });
  },
};
