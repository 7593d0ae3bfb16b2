// Stretches one pitch of a 1+6 steel strand, in statics, and draws it. It is the strand of Magliulo et al. (2021).
import { World } from 'hawser';
import { range } from '../bench/lib/geometry.js';
import { writePng } from './lib/png.js';
import { drawSideView } from './lib/side-view.js';

const PICTURE = 'out/strand.png';
const CORE_RADIUS = 0.00197;
const WIRE_RADIUS = 0.001865;
const LAY_RADIUS = CORE_RADIUS + WIRE_RADIUS;
const PITCH = 0.115;
const STEEL = { youngsModulus: 188e9, density: 7850 };
/** In each unit of time. */
const STRAIN = 0.005;

const world = new World({ gravity: [0, 0, 0], contact: { friction: 0.115 } });

function addWire(radius, arm, phase) {
  const angle = (u) => 2 * Math.PI * (u + phase);
  const path = (u) => [u * PITCH, arm * Math.cos(angle(u)), arm * Math.sin(angle(u))];
  const beam = world.addBeam({ path, section: { shape: 'circle', radius }, material: STEEL, elements: 20 });
  world.clamp(beam.start);
  return { beam, grip: world.clamp(beam.end, { position: (time) => path(1).with(0, PITCH * (1 + STRAIN * time)) }) };
}

const wires = [addWire(CORE_RADIUS, 0, 0), ...range(6, (i) => addWire(WIRE_RADIUS, LAY_RADIUS, i / 6))];
const [first, second] = range(2, () => {
  world.solveStatic({ steps: 4 });
  return wires.reduce((sum, { grip }) => sum + grip.reaction().force[0], 0);
});

const lay = Math.atan((2 * Math.PI * LAY_RADIUS) / PITCH);
const theory = STEEL.youngsModulus * Math.PI * (CORE_RADIUS ** 2 + 6 * WIRE_RADIUS ** 2 * Math.cos(lay) ** 3);
const profile = world.contacts()[0].profile();
const centrelines = wires.map(({ beam }) => range(301, (i) => beam.positionAt((beam.length * i) / 300)));
writePng(PICTURE, drawSideView(centrelines, WIRE_RADIUS));
console.log(`tension    ${(second / 1e3).toFixed(1)} kN at a strain of ${200 * STRAIN}%
stiffness  ${((second - first) / STRAIN / 1e6).toFixed(2)} MN
theory     ${(theory / 1e6).toFixed(2)} MN, for wires that do not flatten
pressure   ${(profile[profile.length >> 1].pressure / 1e3).toFixed(0)} N/mm between a wire and the core
picture    ${PICTURE}`);
