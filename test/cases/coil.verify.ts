import { World } from 'hawser';
import { describe } from 'vitest';
import { atLeast, atMost, exactly, test } from './support/case.ts';
import { centreline, greatestDistance } from './support/centreline.ts';
import { ROPE_MODELS } from './support/models.ts';
import { FRAME, ROPE } from './support/rods.ts';

// Our set-up: 3 m of rope, hanging in a slight spiral, is lowered at 0.5 m/s and let go just above the floor.
// It has 10 s to come to rest.
describe.each(ROPE_MODELS)('R5 coil on a floor, %s', (model) => {
  test('comes to rest and stays, in silence', ({ check }) => {
    const world = new World();
    world.addObstacle({ shape: { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] } });
    const rope = world.addRope({
      model,
      radius: ROPE.radius,
      path: (u) => [0.03 * u * Math.cos(20 * u), 3.02 - 3 * u, 0.03 * u * Math.sin(20 * u)],
    });
    const run = (seconds: number) => {
      for (let frame = 0; frame < Math.round(seconds / FRAME); frame++) world.step(FRAME);
    };
    let events = 0;
    world.contacts$.subscribe(() => events++);

    const hand = world.pin(rope.start, { position: (time) => [0, 3.02 - 0.5 * time, 0] });
    run(5.8);
    world.remove(hand);
    run(10);
    const resting = centreline(rope, 300);
    const heights = resting.map(([, y]) => y / ROPE.radius);
    check(
      'reach from where it was lowered / L',
      Math.max(...resting.map(([x, , z]) => Math.hypot(x, z))) / 3,
      atMost(0.25),
    );
    check('lowest point, in radii', Math.min(...heights), atLeast(0.98));
    check('events while coiling', events, atLeast(1));

    events = 0;
    let drift = 0;
    for (let tenth = 0; tenth < 300; tenth++) {
      run(0.1);
      drift = Math.max(drift, greatestDistance(centreline(rope, 300), resting));
    }
    check('movement in 30 s, mm', 1000 * drift, atMost(0.1));
    check('events in 30 s', events, exactly(0));
  });
});
