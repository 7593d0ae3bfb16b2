// Crushes a steel spring until its coils close, lets it go, and draws it before, under load and after.
import { World } from 'hawser';
import { range } from '../bench/lib/geometry.js';
import { writePng } from './lib/png.js';
import { drawSideView } from './lib/side-view.js';

const PICTURE = 'out/crushed-spring.png';
const [WIRE_RADIUS, COIL_RADIUS, PITCH, TURNS] = [0.001, 0.01, 0.005, 5];
const HEIGHT = TURNS * PITCH;
const TRAVEL = HEIGHT - 2 * WIRE_RADIUS * TURNS;

const world = new World({ gravity: [0, 0, 0] });
const angle = (u) => 2 * Math.PI * TURNS * u;
const spring = world.addBeam({
  path: (u) => [u * HEIGHT, COIL_RADIUS * Math.cos(angle(u)), COIL_RADIUS * Math.sin(angle(u))],
  section: { shape: 'circle', radius: WIRE_RADIUS },
  material: { youngsModulus: 200e9, density: 7850, yieldStress: 500e6 },
  model: 'kirchhoff',
});
const foot = world.clamp(spring.start);
const press = world.clamp(spring.end, { position: (time) => [HEIGHT - TRAVEL * time, COIL_RADIUS, 0] });

const shapes = [];
const draw = () => {
  const shift = [0, 0.033, 0.056][shapes.length];
  const points = range(601, (i) => spring.positionAt((spring.length * i) / 600));
  shapes.push(points.map(([x, y, z]) => [x + shift, y, z]));
};

draw();
console.log('travel (mm)  force (N)  plastic strain (%)');
for (let step = 1; step <= 10; step++) {
  world.solveStatic({ duration: 0.1 });
  const row = [1e3 * TRAVEL * world.time, foot.reaction().force[0], 100 * spring.plasticStrainAt(spring.length / 2)];
  console.log(row.map((value, i) => value.toFixed(i + 1).padStart([11, 11, 20][i])).join(''));
}
draw();
world.remove(press);
world.solveStatic();
draw();

writePng(PICTURE, drawSideView(shapes, WIRE_RADIUS));
console.log(`set      ${(1e3 * (HEIGHT - spring.positionAt(spring.length)[0])).toFixed(2)} mm
picture  ${PICTURE}`);
