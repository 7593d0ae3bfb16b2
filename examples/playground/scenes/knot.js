import { range } from '../../../bench/lib/geometry.js';
import { overhandTrack } from '../../lib/overhand.js';
import { ease, groundAt } from './common.js';

const GROUND = -0.035;
const RADIUS = 0.005;
const LENGTH = 0.9;
const TENSION = 50;
const THREADED = 3;
const TIGHT = 6;

export const knot = {
  title: 'Overhand knot',
  about: 'A straight rope is threaded through itself and pulled tight. Colour it by pressure to see where it bites.',
  friction: 0.4,
  grip: 30,
  view: { target: [0, -0.01, 0.005], from: [0.07, 0.27, 0.27], ground: GROUND },
  build(world) {
    world.addObstacle(groundAt(GROUND));
    const track = overhandTrack(4 * RADIUS);
    // The track stands upright, and is laid flat here.
    const trackAt = (distance) => {
      const [x, y, z] = track.at(distance);
      return [x, z, -y];
    };
    const rope = world.addRope({ name: 'rope', path: [trackAt(-LENGTH), trackAt(0)], radius: RADIUS, elements: 90 });
    const travel = (LENGTH + track.length) / 2;
    const lead = (s) =>
      world.pin(rope.at(s), { position: (time) => trackAt(s - LENGTH + travel * ease(time, 0, THREADED)) });
    lead(0);
    const fingers = range(10, (i) => lead(LENGTH - 0.075 * i));
    const pull = (time) => TENSION * 100 ** Math.min(0, (time - TIGHT) / (TIGHT - THREADED));
    return () => {
      if (world.time < THREADED || fingers.length === 0) return;
      for (const finger of fingers.splice(0)) world.remove(finger);
      world.pin(rope.end, { free: ['x'] });
      world.addLoad(rope.end, { force: (time) => [pull(time), 0, 0] });
    };
  },
};
