import { World } from 'hawser';
import { describe } from 'vitest';
import { range } from '../../../bench/lib/geometry.js';
import { barrel } from '../../contact/mesh/meshes.ts';
import type { Shape } from '../../src/engine/scene.ts';
import { atMost, test, withinPercent } from '../support/case.ts';
import { benchmarkElements, benchmarkRope, FRAME, GRAVITY, ROPE } from '../support/rods.ts';
import { bisect } from '../support/theory.ts';

const FRICTION = 0.3;
const POST_RADIUS = 0.1;
const TURN = Math.PI / 22;
const BEND_RADIUS = (POST_RADIUS + ROPE.radius) / Math.cos(TURN / 2);
const CHORD = 2 * BEND_RADIUS * Math.sin(TURN / 2);
const PATH = [
  ...range(21, (i: number) => [-BEND_RADIUS, 0, (i - 21) * CHORD]),
  ...range(23, (i: number) => [-BEND_RADIUS * Math.cos(i * TURN), 0, BEND_RADIUS * Math.sin(i * TURN)]),
  ...range(21, (i: number) => [BEND_RADIUS, 0, -(i + 1) * CHORD]),
];

/** T₂ = T₁ exp(μπ), with the weight of both legs. */
const LEG = 21 * CHORD * ROPE.density * Math.PI * ROPE.radius ** 2;
const SLIP_MASS = (1 + LEG) * Math.exp(FRICTION * Math.PI) - LEG;

/** Hangs `mass` against 1 kg, and returns how far the rope runs in the two seconds after the first, up to 20 mm. */
function travel(shape: Shape, mass: number): number {
  const world = new World();
  world.addObstacle({ shape, friction: FRICTION });
  const elements = benchmarkElements('se3', 64);
  const rope = world.addBeam({ ...benchmarkRope(), model: 'se3', elements, path: PATH, friction: FRICTION });
  world.addMass(rope.start, 1);
  world.addMass(rope.end, mass);
  let [settled, run] = [0, 0];
  for (let frame = 1; frame <= 180 && run < 0.02; frame++) {
    world.gravity = [0, 0, -GRAVITY * Math.min(1, frame / 30)];
    world.step(FRAME);
    const [x, , z] = rope.positionAt(rope.length / 2);
    const place = BEND_RADIUS * Math.atan2(x, z);
    if (frame === 60) settled = place;
    run = Math.abs(place - settled);
  }
  return run;
}

describe('Capstan on a mesh of 64 facets', () => {
  const post = barrel(POST_RADIUS, 1, 64);

  test('slips at the limit of the capstan equation', ({ check }) => {
    const limit = bisect(2.3, 3.1, (mass) => travel(post, mass) >= 0.02, 6);
    check('mass that slips', limit, withinPercent(SLIP_MASS, 3));
  });

  test('does not creep under 2 kg', ({ check }) => {
    check('creep in 2 s, mm', 1000 * travel(post, 2), atMost(0.01));
  });
});
