// Plaits three taut ropes by moving their ends round each other, in statics, and draws the braid.
import { World } from 'hawser';
import { penetration, range, segmentsOfNodes } from '../bench/lib/geometry.js';
import { braidWord, plaitEnd } from './lib/plait.js';
import { writePng } from './lib/png.js';
import { drawSideView } from './lib/side-view.js';

const PICTURE = 'out/braid.png';
const RADIUS = 0.005;
const LENGTH = 0.3;
const SPACING = 2.5 * RADIUS;
const TENSION = 20;
const CROSSINGS = 8;

// Without friction the crossings spread evenly along the braid.
const world = new World({ gravity: [0, 0, 0], contact: { friction: 0 } });
const strands = [-1, 0, 1].map((slot) => {
  const rope = world.addRope({ path: (u) => [u * LENGTH, slot * SPACING, 0], radius: RADIUS, elements: 24 });
  // The end waits until time 1, while the tension comes on, and is free to draw in as the braid takes up rope.
  const position = (time) => [LENGTH, ...plaitEnd(slot, time - 1).map((x) => x * SPACING)];
  world.pin(rope.end, { position, free: ['x'] });
  world.addLoad(rope.end, { force: [TENSION, 0, 0] });
  return { rope, anchor: world.pin(rope.start) };
});

world.solveStatic();
const { substeps, iterations } = world.solveStatic({ duration: CROSSINGS, steps: 10 * CROSSINGS });

const centrelines = strands.map(({ rope }) => range(301, (i) => rope.positionAt((rope.length * i) / 300)));
const braidLength = centrelines.reduce((sum, points) => sum + points.at(-1)[0], 0) / 3;
const pull = strands.reduce((sum, { anchor }) => sum - anchor.reaction().force[0], 0);
const forces = world.contacts().map((contact) => contact.normalForce);
writePng(PICTURE, drawSideView(centrelines, RADIUS));
console.log(`crossings    ${braidWord(centrelines)}, where a plait repeats aB
take-up      ${(100 * (1 - braidLength / LENGTH)).toFixed(1)}% of the length
pull         ${pull.toFixed(1)} N on the three anchors
contacts     ${forces.length}, pressing with up to ${Math.max(...forces).toFixed(1)} N
penetration  ${penetration(centrelines.map(segmentsOfNodes), RADIUS).toFixed(1)}% of the radius
effort       ${substeps} load steps, ${iterations} iterations
picture      ${PICTURE}`);
