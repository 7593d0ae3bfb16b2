// Works a Bowden cable against a load, in statics: a wire rope in a flexible housing that is bent by half a turn.
import { World } from 'hawser';
import { range } from '../bench/lib/geometry.js';
import { writePng } from './lib/png.js';
import { drawSideView } from './lib/side-view.js';

const PICTURE = 'out/bowden-cable.png';
const BEND_RADIUS = 0.04;
const CABLE_RADIUS = 0.00075;
const HOUSING = { shape: 'circle', radius: 0.0025, innerRadius: 0.0012 };
const FRICTION = 0.15;
const LOAD = 100;
const STROKE = 0.01;

/** Half a circle between two straight legs along x. */
const hairpin = (leg) => (u) => {
  const bend = Math.PI * BEND_RADIUS;
  const s = u * (bend + 2 * leg) - leg;
  const angle = Math.min(bend, Math.max(0, s)) / BEND_RADIUS;
  return [BEND_RADIUS * Math.sin(angle) + Math.min(0, s, bend - s), BEND_RADIUS * Math.cos(angle), 0];
};

const world = new World({ gravity: [0, 0, 0], contact: { friction: FRICTION } });
const housing = world.addBeam({ path: hairpin(0.08), section: HOUSING, material: 'steel', model: 'kirchhoff' });
world.clamp(housing.start);
world.clamp(housing.end);

// A beam that starts in a bore is inside it: there is nothing to set up.
const cable = world.addRope({ path: hairpin(0.11), radius: CABLE_RADIUS, material: 'wire-rope' });
const lever = world.pin(cable.start);
world.pin(cable.end, { free: ['x'] });
world.addLoad(cable.end, { force: [-LOAD, 0, 0] });
world.solveStatic();

const [x, y, z] = cable.positionAt(0);
const [pull, release] = [STROKE, 0].map((travel) => {
  lever.moveTo([x - travel, y, z]);
  world.solveStatic({ steps: 10 });
  return -lever.reaction().force[0];
});

const capstan = Math.exp(FRICTION * Math.PI);
const centreline = (beam) => range(601, (i) => beam.positionAt((beam.length * i) / 600));
const tube = { centreline: centreline(housing), radius: HOUSING.radius };
writePng(PICTURE, drawSideView([centreline(cable)], CABLE_RADIUS, tube));
console.log(`load     ${LOAD} N
pull     ${pull.toFixed(1)} N, where the capstan law gives ${(LOAD * capstan).toFixed(1)}
release  ${release.toFixed(1)} N, where it gives ${(LOAD / capstan).toFixed(1)}
picture  ${PICTURE}`);
