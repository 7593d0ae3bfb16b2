// A net of knotted ropes catches a box. Then a hand pulls at the net, and it is cut loose on three sides.
import { World } from 'hawser';

const SPAN = 1;
const LINES = [-0.15, -0.05, 0.05, 0.15];
const RADIUS = 0.004;
const MASS = 3;

const world = new World({ drag: 1 });
const ropeAlong = (path) => world.addRope({ path, radius: RADIUS, elements: 16 });
const warp = LINES.map((z) => ropeAlong((u) => [SPAN * (u - 0.5), 1, z]));
const weft = LINES.map((x) => ropeAlong((u) => [x, 1 + 2 * RADIUS, SPAN * (u - 0.5)]));
const pins = [...warp, ...weft].flatMap((rope) => [world.pin(rope.start), world.pin(rope.end)]);
for (const [i, across] of warp.entries()) {
  for (const [j, along] of weft.entries()) {
    world.addJoint(across.at(SPAN / 2 + LINES[j]), along.at(SPAN / 2 + LINES[i]), { type: 'ball' });
    world.setContact(across, along, false);
  }
}
const box = world.addBody({ shape: { type: 'box', size: [0.25, 0.2, 0.25] }, mass: MASS, position: [0, 1.5, 0] });

function play(seconds) {
  for (let frame = 0; frame < 60 * seconds; frame++) world.step(1 / 60);
}

play(2);
const held = pins.reduce((sum, pin) => sum + pin.reaction().force[1], 0);
console.log(`caught   ${box.position[1].toFixed(3)} m up`);
console.log(`held     ${held.toFixed(1)} N, of which the box weighs ${(9.81 * MASS).toFixed(1)}`);

// The hand cannot get where it wants to, so it pulls as hard as it may.
const hand = world.pin(warp[0].at(0.2), { maxForce: 50 });
hand.moveTo([0, -5, 0]);
play(0.25);
console.log(`pulled   ${Math.hypot(...hand.reaction().force).toFixed(1)} N`);
world.remove(hand);

for (const rope of weft) rope.cut(0.9)[0].cut(0.1);
for (const rope of warp) rope.cut(0.8);
play(1);
console.log(`dropped  ${box.position[1].toFixed(3)} m up`);
