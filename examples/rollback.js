// Rollback, as in a networked game: a player's input arrives late, so the world is rewound and played again with it.
import { World } from 'hawser';

const FRAME = 1 / 60;
const FRAMES = 60;
const INPUT_FRAME = 20;
const DELAY = 12;

function build() {
  const world = new World();
  world.addObstacle({ shape: { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] } });
  const rope = world.addRope({ path: (u) => [u, 1.2, 0], radius: 0.005 });
  const ball = world.addBody({ shape: { type: 'sphere', radius: 0.05 }, mass: 0.5, position: [1.05, 1.2, 0] });
  world.pin(rope.start, { maxForce: 1000 });
  world.addJoint(rope.end, ball.at([-0.05, 0, 0]), { type: 'ball' });

  /** The input, where it is known, is a cut through the rope. */
  const play = (frame, isKnown) => {
    if (frame === INPUT_FRAME && isKnown) rope.cut(0.5);
    world.step(FRAME);
  };
  return { world, ball, play };
}

const server = build();
for (let frame = 0; frame < FRAMES; frame++) server.play(frame, true);

const client = build();
const snapshots = [];
for (let frame = 0; frame < FRAMES; frame++) {
  if (frame === INPUT_FRAME + DELAY) {
    client.world.restore(snapshots[INPUT_FRAME]);
    for (let past = INPUT_FRAME; past < frame; past++) client.play(past, true);
  }
  snapshots[frame] = client.world.snapshot();
  client.play(frame, false);
}

console.log(`server    ${server.ball.position.join(', ')}
client    ${client.ball.position.join(', ')}
snapshot  ${snapshots[0].length} bytes`);
