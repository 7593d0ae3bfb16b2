/** A ball on a rope from the top of a pole. This half needs no browser. */

import { World } from 'hawser';
import { filter, first } from 'rxjs';

const STEP = 1 / 60;
const MASS = 0.4;
/** What a stroke adds to the ball's speed. */
const STROKE = 3;
/** A rope that winds round the pole begins many contacts, all slower than this. */
const AUDIBLE = 0.1;

export function tetherball() {
  const world = new World({ drag: 0.05 });
  world.addObstacle({ name: 'ground', shape: { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] } });
  world.addObstacle({ name: 'pole', shape: { type: 'cylinder', radius: 0.05, length: 3 }, position: [0, 1.5, 0] });

  const rope = world.addRope({ name: 'rope', path: (u) => [0.06 + 1.2 * u, 2.9 - 1.6 * u, 0], radius: 0.008 });
  world.pin(rope.start);
  const ball = world.addBody({
    name: 'ball',
    shape: { type: 'sphere', radius: 0.1 },
    mass: MASS,
    position: [1.32, 1.22, 0],
    velocity: [0, 0, -3],
  });
  world.addJoint(rope.end, ball.at([-0.06, 0.08, 0]), { type: 'ball' });

  /** Pushes the ball round the pole for one step. `sense` is 1 for anticlockwise from above, or −1. */
  function strike(sense) {
    const [x, , z] = ball.position;
    const scale = (sense * MASS * STROKE) / STEP / Math.hypot(x, z);
    const blow = world.addLoad(ball.at([0, 0, 0]), { force: [scale * z, 0, -scale * x] });
    world.steps$.pipe(first()).subscribe(() => world.remove(blow));
  }

  const hits$ = world.contacts$.pipe(filter(({ type, approachSpeed }) => type === 'begin' && approachSpeed > AUDIBLE));
  return { world, ball, strike, hits$ };
}
