// A winch lifts a crate by a rope that runs over a pulley. The drum, the pulley and the crate are rigid bodies.
import { World } from 'hawser';

const ROPE_RADIUS = 0.006;
const WHEEL_RADIUS = 0.1;
/** From an axle to the rope's centreline. */
const PITCH_RADIUS = WHEEL_RADIUS + ROPE_RADIUS;
const HEIGHT = 1.2;
const CRATE = { mass: 20, size: 0.3 };
const SPEED = 2;

const world = new World();
world.addObstacle({ name: 'ground', shape: { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] } });

/** A wheel whose axle runs along z. */
function addWheel(name, position, motor) {
  const shape = { type: 'cylinder', radius: WHEEL_RADIUS, length: 0.1 };
  const wheel = world.addBody({ name, shape, mass: 2, position, rotation: [1, 0, 0, 1] });
  return { wheel, axle: world.addJoint(wheel.at([0, 0, 0]), null, { type: 'hinge', axis: [0, 0, 1], motor }) };
}
const drumAt = [-2 * PITCH_RADIUS, CRATE.size, 0];
const winch = addWheel('drum', drumAt, { speed: (time) => -SPEED * Math.min(1, 2 * time), maxEffort: 100 });
const pulley = addWheel('pulley', [0, HEIGHT, 0]);

const shape = { type: 'box', size: [CRATE.size, CRATE.size, CRATE.size] };
const crate = world.addBody({ name: 'crate', shape, mass: CRATE.mass, position: [PITCH_RADIUS, CRATE.size / 2, 0] });

// The rope goes up from the drum, over the pulley and down to the crate.
const rise = HEIGHT - CRATE.size;
const arc = Math.PI * PITCH_RADIUS;
const rope = world.addRope({
  radius: ROPE_RADIUS,
  path(u) {
    const s = u * (2 * rise + arc) - rise;
    const angle = Math.min(arc, Math.max(0, s)) / PITCH_RADIUS;
    return [-PITCH_RADIUS * Math.cos(angle), HEIGHT + PITCH_RADIUS * Math.sin(angle) + Math.min(0, s, arc - s), 0];
  },
});
world.addJoint(rope.start, winch.wheel.at([0, 0, 0]), { type: 'ball' });
world.addJoint(rope.end, crate.at([0, CRATE.size / 2, 0]), { type: 'ball' });

for (let frame = 0; frame < 120; frame++) world.step(1 / 60);

console.log(`wound    ${(-winch.axle.coordinate * PITCH_RADIUS).toFixed(3)} m
lifted   ${(crate.position[1] - CRATE.size / 2).toFixed(3)} m
pulley   ${(pulley.axle.coordinate * PITCH_RADIUS).toFixed(3)} m
torque   ${(-winch.axle.reaction().moment[2]).toFixed(1)} N·m, where m g R is ${(CRATE.mass * 9.81 * PITCH_RADIUS).toFixed(1)}`);
