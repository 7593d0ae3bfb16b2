// Lays a 7×7 rope from 49 taut fibres, in statics: first each strand is twisted, then the whole rope. This is the
// rope of Meier, Popp and Wall (2016), made shorter, with fewer turns and a coarser mesh, so that it runs sooner.
import { World } from 'hawser';
import { range } from '../bench/lib/geometry.js';
import { writePng } from './lib/png.js';
import { drawSideView } from './lib/side-view.js';

const PICTURE = 'out/wire-rope.png';
const RADIUS = 0.01;
const LENGTH = 1.5;
const SPACING = 2.1 * RADIUS;
const TENSION = 1000;
const STRAND_TURNS = 1;
const ROPE_TURNS = 0.5;

/** Place 0 is the centre of a hexagon, and 1 to 6 are its corners. */
function hexagon(place, radius, turns) {
  const angle = 2 * Math.PI * (place / 6 + turns);
  return place === 0 ? [0, 0] : [radius * Math.cos(angle), radius * Math.sin(angle)];
}

/** The clock counts turns. */
function drivenEnd(strand, fibre, time) {
  const [coreY, coreZ] = hexagon(strand, 3 * SPACING, Math.max(0, time - STRAND_TURNS));
  const [y, z] = hexagon(fibre, SPACING, time);
  return [LENGTH, coreY + y, coreZ + z];
}

const world = new World({
  gravity: [0, 0, 0],
  contact: {
    formulation: 'gauss-point',
    lineStiffness: 5e5,
    regularization: 0.1 * RADIUS,
    gaussPoints: 3,
    friction: 0,
  },
});
const fibres = range(49, (i) => {
  const position = (time) => drivenEnd(Math.floor(i / 7), i % 7, time);
  const beam = world.addBeam({
    path: [position(0).with(0, 0), position(0)],
    section: { shape: 'circle', radius: RADIUS },
    material: { youngsModulus: 1e9, density: 1000 },
    model: 'cable',
    elements: 4,
  });
  world.pin(beam.start, { free: ['x'] });
  world.addLoad(beam.start, { force: () => [-TENSION, 0, 0] });
  return { beam, drive: world.pin(beam.end, { position }) };
});

function torqueOf({ beam, drive }) {
  const [[, y, z], { force }] = [beam.positionAt(beam.length), drive.reaction()];
  return y * force[2] - z * force[1];
}

for (const [stage, turns] of Object.entries({ strands: STRAND_TURNS, rope: ROPE_TURNS })) {
  const { iterations } = world.solveStatic({ duration: turns, steps: 8 * turns });
  const torque = fibres.reduce((sum, fibre) => sum + torqueOf(fibre), 0);
  console.log(
    `${stage.padEnd(8)} ${torque.toFixed(1)} N m, ${world.contacts().length} contacts, ${iterations} iterations`,
  );
}

const centrelines = fibres.map(({ beam }) => range(201, (i) => beam.positionAt((beam.length * i) / 200)));
// The renderer has three colours, one a line, so the fibres of every third strand are joined, there and back.
const thereAndBack = (lines) => lines.flatMap((points, i) => (i % 2 ? points.toReversed() : points));
const lines = range(3, (colour) => thereAndBack(centrelines.filter((_, i) => Math.floor(i / 7) % 3 === colour)));
writePng(PICTURE, drawSideView(lines, RADIUS));
console.log(`picture  ${PICTURE}`);
