import { ease, groundAt } from './common.js';

const GROUND = -0.025;
const SPAN = 0.15;
const WIRE = 0.22;
/** The fingers grip the wire this far from the mouth, push it by a stroke, and grip it again. */
const REACH = 0.025;
const STROKE = 0.02;
const STROKES = 9;
const SECONDS = 0.6;

export const guidewire = {
  title: 'Guidewire',
  about: 'A straight nitinol wire finds the mouth of a soft catheter, and is fed through three bends.',
  friction: 0.1,
  grip: 2,
  view: { target: [0.08, 0.006, 0], from: [0.13, 0.07, 0.25], ground: GROUND },
  finishes: { wire: 'brass' },
  build(world) {
    world.addObstacle(groundAt(GROUND));
    const catheter = world.addBeam({
      name: 'catheter',
      path: (u) => [u * SPAN, 0.02 * Math.sin(Math.PI * u) ** 4, 0],
      section: { shape: 'circle', radius: 0.0026, innerRadius: 0.002 },
      material: 'nylon',
      model: 'kirchhoff',
    });
    world.clamp(catheter.start);
    world.clamp(catheter.end);
    const wire = world.addBeam({
      name: 'wire',
      path: (u) => [(u - 1) * WIRE - 0.002, 0, 0],
      section: { shape: 'circle', radius: 0.0005 },
      material: 'nitinol',
      model: 'cable',
      elements: 50,
    });

    let stroke = 0;
    const grip = () => {
      const s = WIRE - REACH - stroke * STROKE;
      const [from, [x]] = [stroke++ * SECONDS, wire.positionAt(s)];
      return world.clamp(wire.at(s), { position: (time) => [x + STROKE * ease(time, from, from + SECONDS), 0, 0] });
    };
    let fingers = grip();
    return () => {
      if (stroke === STROKES || world.time < stroke * SECONDS) return;
      world.remove(fingers);
      fingers = grip();
    };
  },
};
