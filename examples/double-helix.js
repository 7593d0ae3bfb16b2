// Twists two taut beams into a double helix, in statics, and compares their contact with the closed form
// (Meier, Popp and Wall 2016). The helix is steeper than the paper's, so that it shows in a picture.
import { World } from 'hawser';
import { range } from '../bench/lib/geometry.js';
import { writePng } from './lib/png.js';
import { drawSideView } from './lib/side-view.js';

const PICTURE = 'out/double-helix.png';
const RADIUS = 0.01;
const LENGTH = 1;
const TURNS = 3;
const TENSION = 3000;
const MODULUS = 1e9;

const world = new World({
  gravity: [0, 0, 0],
  contact: { formulation: 'gauss-point', lineStiffness: 1e8, friction: 0 },
});
const beams = [1, -1].map((side) => {
  const beam = world.addBeam({
    path: (u) => [u * LENGTH, side * RADIUS, 0],
    section: { shape: 'circle', radius: RADIUS },
    material: { youngsModulus: MODULUS, density: 1000 },
    model: 'cable',
    elements: 48,
  });
  // The clock counts turns from time 1, when the tension is on.
  const circling = (angle) => [LENGTH, side * RADIUS * Math.cos(angle), side * RADIUS * Math.sin(angle)];
  world.pin(beam.start);
  world.pin(beam.end, { position: (time) => circling(2 * Math.PI * Math.max(0, time - 1)), free: ['x'] });
  world.addLoad(beam.end, { force: [TENSION, 0, 0] });
  return beam;
});

world.solveStatic();
const { substeps, iterations } = world.solveStatic({ duration: TURNS, steps: 8 * TURNS });

// Away from its ends each beam is a helix. Its radius and its turning on a unit length give the force between the two.
const [[x0, y0, z0], [x1, y1, z1]] = [0.45, 0.55].map((u) => beams[0].positionAt(u * LENGTH));
const radius = Math.hypot(y0, z0);
const angle = Math.atan2(y0 * z1 - z0 * y1, y0 * y1 + z0 * z1);
const lean = Math.atan((radius * angle) / (x1 - x0));
const turning = angle / (0.1 * LENGTH);
const bending = (MODULUS * Math.PI * RADIUS ** 4) / 4;
const stretch = Math.hypot(radius * angle, x1 - x0) / (0.1 * LENGTH);
const theory = turning * (TENSION * Math.tan(lean) + (bending * turning ** 2 * Math.sin(lean)) / stretch);
const profile = world.contacts().flatMap((contact) => contact.profile());
const middle = profile.filter(({ s }) => Math.abs(s / LENGTH - 0.5) < 0.05);
const lineForce = middle.reduce((sum, { pressure }) => sum + pressure, 0) / middle.length;

const centrelines = beams.map((beam) => range(301, (i) => beam.positionAt((LENGTH * i) / 300)));
writePng(PICTURE, drawSideView(centrelines, RADIUS));
console.log(`helix radius  ${(1000 * radius).toFixed(3)} mm
lay angle     ${((180 * lean) / Math.PI).toFixed(1)}°
line force    ${lineForce.toFixed(0)} N/m
closed form   ${theory.toFixed(0)} N/m
effort        ${substeps} load steps, ${iterations} iterations
picture       ${PICTURE}`);
