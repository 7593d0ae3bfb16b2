// A hand carries a lantern on a rope: one step a frame, with the rope's points ready for a vertex buffer.
import { World } from 'hawser';

const POINTS = 32;

const world = new World();
const rope = world.addRope({
  path: [
    [0, 2, 0],
    [0, 1, 0],
  ],
  radius: 0.005,
});
const hand = world.pin(rope.start);
world.addMass(rope.end, 0.5);

const vertices = new Float32Array(3 * POINTS);

for (let frame = 1; frame <= 180; frame++) {
  hand.moveTo(readInput(frame / 60));
  world.step(1 / 60);
  rope.sample(POINTS, vertices);
  if (frame % 20 === 0) draw();
}

/** Stands in for a player, who walks a metre in two seconds and stops. */
function readInput(time) {
  return [Math.sin((Math.PI / 4) * Math.min(time, 2)) ** 2, 2, 0];
}

/** Stands in for a renderer. */
function draw() {
  const point = (i) => `${vertices[3 * i].toFixed(3)}, ${vertices[3 * i + 1].toFixed(3)}`;
  console.log(`${world.time.toFixed(2)} s  hand ${point(0)}  lantern ${point(POINTS - 1)}`);
}
