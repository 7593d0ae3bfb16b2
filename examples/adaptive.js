// A clamped wire is pressed down on a floor. The mesh finds by itself where the wire touches down.
import { World } from 'hawser';
import { solveAdaptive } from 'hawser/analysis';

const LENGTH = 0.3;
const RADIUS = 0.001;
const CLEARANCE = 0.0005;
const COLUMNS = 12;

const world = new World({ gravity: [0, 0, 0], contact: { formulation: 'mortar', friction: 0 } });
world.addObstacle({ shape: { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] } });
const wire = world.addBeam({
  path: (u) => [LENGTH * u, RADIUS + CLEARANCE, 0],
  section: { shape: 'circle', radius: RADIUS },
  material: 'steel',
  model: 'kirchhoff',
  elements: 8,
});
const clamp = world.clamp(wire.start);
world.addLoad(wire, { lineForce: [0, -10, 0] });

const { passes, beams } = solveAdaptive(world, { accuracy: 0.001, steps: 10 });

for (const [i, { elements, error }] of passes.entries())
  console.log(`pass ${i + 1}   ${elements} elements, error ${(100 * error).toFixed(3)}%`);
const [contact] = world.contacts();
console.log(`floor    ${contact.normalForce.toFixed(4)} N, from ${(1000 * contact.rangeA[0]).toFixed(0)} mm on`);
console.log(`moment   ${(1000 * clamp.reaction().moment[2]).toFixed(2)} N·mm at the clamp\n\nnodes`);
for (let column = 0; column < COLUMNS; column++) {
  const here = beams[0].nodes.filter((s) => Math.min(Math.floor((COLUMNS * s) / LENGTH), COLUMNS - 1) === column);
  console.log(`${((1000 * LENGTH * column) / COLUMNS).toFixed(0).padStart(4)} mm  ${'|'.repeat(here.length)}`);
}
