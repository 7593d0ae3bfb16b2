// Feeds a straight guidewire through a flexible catheter with three bends, a frame at a time, and draws it.
import { World } from 'hawser';
import { range } from '../bench/lib/geometry.js';
import { writePng } from './lib/png.js';
import { drawSideView } from './lib/side-view.js';

const PICTURE = 'out/guidewire.png';
const FRAME = 1 / 60;
const SPAN = 0.15;
const CATHETER = { shape: 'circle', radius: 0.002, innerRadius: 0.0015 };
const WIRE = { radius: 0.0004, length: 0.2 };
/** The fingers grip the wire this far from the mouth, push it by a stroke, and grip it again. */
const REACH = 0.025;
const STROKE = 0.02;
const STROKES = 9;
const FRAMES_A_STROKE = 20;

const world = new World({ contact: { friction: 0.1 } });
const catheter = world.addBeam({
  path: (u) => [u * SPAN, 0.02 * Math.sin(Math.PI * u) ** 4, 0],
  section: CATHETER,
  material: 'nylon',
  model: 'kirchhoff',
});
world.clamp(catheter.start);
world.clamp(catheter.end);

// The wire starts outside, and finds the bore by itself.
const TIP_START = -0.002;
const wire = world.addBeam({
  path: (u) => [TIP_START + (u - 1) * WIRE.length, 0, 0],
  section: { shape: 'circle', radius: WIRE.radius },
  material: 'nitinol',
  model: 'cable',
  elements: 50,
});

let [push, depth] = [0, 0];
for (let stroke = 0; stroke < STROKES; stroke++) {
  const s = Math.max(0, WIRE.length - REACH - stroke * STROKE);
  const [x] = wire.positionAt(s);
  const fingers = world.clamp(wire.at(s));
  for (let frame = 1; frame <= FRAMES_A_STROKE; frame++) {
    fingers.moveTo([x + (STROKE * frame) / FRAMES_A_STROKE, 0, 0]);
    depth = Math.max(depth, world.step(FRAME).maxPenetration);
  }
  push = fingers.reaction().force[0];
  world.remove(fingers);
}

const centreline = (beam) => range(601, (i) => beam.positionAt((beam.length * i) / 600));
const tube = { centreline: centreline(catheter), radius: CATHETER.radius };
const pressing = world.contacts().filter(({ normalForce }) => normalForce > 0);
const wallForce = pressing.reduce((sum, { normalForce }) => sum + normalForce, 0);
writePng(PICTURE, drawSideView([centreline(wire)], WIRE.radius, tube));
console.log(`tip          ${(1000 * (wire.positionAt(wire.length)[0] - SPAN)).toFixed(1)} mm beyond the far mouth
push         ${push.toFixed(3)} N at the end
wall         ${wallForce.toFixed(3)} N in ${pressing.length} contacts
penetration  ${((100 * depth) / WIRE.radius).toFixed(1)}% of the wire's radius, at worst
picture      ${PICTURE}`);
