// Twists two rubber beams of elliptical section together. Their sections deform, so each flattens the other.
import { World } from 'hawser';
import { add, scale, sub } from '../bench/lib/geometry.js';
import { writePng } from './lib/png.js';
import { drawSurfaces } from './lib/side-view.js';

const PICTURE = 'out/soft-twist.png';
const [THIN, WIDE] = [0.01, 0.015];
const LENGTH = 0.3;
const TURNS = 1.5;
const STRETCH = 0.15;

const world = new World({ gravity: [0, 0, 0] });
const beams = [1, -1].map((side) => {
  const beam = world.addBeam({
    path: (u) => [u * LENGTH, side * THIN, 0],
    section: { shape: 'ellipse', semiAxes: [THIN, WIDE] },
    material: 'rubber',
    model: 'ancf',
    elements: 12,
  });
  const angle = (time) => 2 * Math.PI * TURNS * time;
  world.clamp(beam.start);
  world.clamp(beam.end, {
    position: (t) => [LENGTH * (1 + STRETCH * t), side * THIN * Math.cos(angle(t)), side * THIN * Math.sin(angle(t))],
    rotation: (t) => [Math.sin(angle(t) / 2), 0, 0, Math.cos(angle(t) / 2)],
  });
  return beam;
});

const { substeps, iterations, maxPenetration } = world.solveStatic();

const surfaceOf = (beam) => (u, v) => {
  const { y, z } = beam.sectionAxesAt(u * LENGTH);
  const [cosine, sine] = [Math.cos(2 * Math.PI * v), Math.sin(2 * Math.PI * v)];
  return add(beam.positionAt(u * LENGTH), add(scale(y, THIN * cosine), scale(z, WIDE * sine)));
};
writePng(PICTURE, drawSurfaces(beams.map(surfaceOf), { along: 600, around: 120, grain: 0.0006 }));

const [beam] = beams;
const { y, z } = beam.sectionAxesAt(LENGTH / 2);
const tangent = scale(sub(beam.positionAt(0.51 * LENGTH), beam.positionAt(0.49 * LENGTH)), 50 / LENGTH);
const percent = (axis) => `${(100 * Math.hypot(...axis)).toFixed(1)}%`;
console.log(`length     ${percent(tangent)} of what it was, in the middle
thickness  ${percent(y)}
width      ${percent(z)}
pressed    ${world
  .contacts()
  .reduce((sum, { normalForce }) => sum + normalForce, 0)
  .toFixed(0)} N
overlap    ${((100 * maxPenetration) / THIN).toFixed(1)}% of the lesser semi-axis
effort     ${substeps} load steps, ${iterations} iterations
picture    ${PICTURE}`);
