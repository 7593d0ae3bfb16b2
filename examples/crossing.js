// Presses a steel wire across another, finds the stress where they touch, and draws the patch.
import { mkdirSync, writeFileSync } from 'node:fs';
import { World } from 'hawser';
import { contactPatch, patchPicture } from 'hawser/analysis';

const PICTURE = 'out/crossing.svg';
const RADIUS = 0.001;
const SPAN = 0.02;
const ANGLE = Math.PI / 6;
const STEEL = { youngsModulus: 210e9, density: 7850, yieldStress: 1.6e9 };

const world = new World({ gravity: [0, 0, 0], contact: { formulation: 'point', law: 'hertz' } });

function addWire(name, height, turn) {
  const path = (u) => [SPAN * (u - 0.5) * Math.cos(turn), height, SPAN * (u - 0.5) * Math.sin(turn)];
  return world.addBeam({ name, path, section: { shape: 'circle', radius: RADIUS }, material: STEEL, elements: 8 });
}

const lower = addWire('lower', 0, 0);
const upper = addWire('upper', 2 * RADIUS, ANGLE);
for (const end of [lower.start, lower.end]) world.clamp(end);
for (const end of [upper.start, upper.end]) {
  world.clamp(end, { free: ['y'] });
  world.addLoad(end, { force: [0, -50, 0] });
}
world.solveStatic();

const patch = contactPatch(world.contacts()[0]);
const [major, minor] = patch.semiAxes;
mkdirSync('out', { recursive: true });
writeFileSync(PICTURE, patchPicture(patch));
console.log(`force      ${patch.force.toFixed(1)} N
length     ${(2e6 * major).toFixed(0)} µm
width      ${(2e6 * minor).toFixed(0)} µm
pressure   ${(patch.peakPressure / 1e6).toFixed(0)} MPa at the centre
von Mises  ${(patch.vonMises.stress / 1e6).toFixed(0)} MPa, ${(1e6 * patch.vonMises.depth).toFixed(0)} µm under it
picture    ${PICTURE}`);
for (const { message } of patch.warnings) console.log(`warning    ${message}`);
