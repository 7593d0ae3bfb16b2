import { World } from 'hawser';
import { describe } from 'vitest';
import { range } from '../../bench/lib/geometry.js';
import { atMost, test, withinPercent } from './support/case.ts';
import { MODELS, type Model } from './support/models.ts';
import { benchmarkElements, benchmarkRope, FRAME, GRAVITY, ROPE } from './support/rods.ts';
import { bisect } from './support/theory.ts';

const FRICTION = 0.3;
const POST_RADIUS = 0.1;
const SLIP_MASS = 2.625;

// The benchmark's rope: 22 chords round half a turn, and 21 hanging on each side.
const TURN = Math.PI / 22;
const BEND_RADIUS = (POST_RADIUS + ROPE.radius) / Math.cos(TURN / 2);
const CHORD = 2 * BEND_RADIUS * Math.sin(TURN / 2);
const PATH = [
  ...range(21, (i: number) => [-BEND_RADIUS, 0, (i - 21) * CHORD]),
  ...range(23, (i: number) => [-BEND_RADIUS * Math.cos(i * TURN), 0, BEND_RADIUS * Math.sin(i * TURN)]),
  ...range(21, (i: number) => [BEND_RADIUS, 0, -(i + 1) * CHORD]),
];

/**
 * Hangs `mass` against 1 kg while gravity rises over half a second. Returns a function that runs on to a frame and
 * gives how far the middle of the rope has gone round the post.
 */
function hang(model: Model, mass: number): (frame: number) => number {
  const world = new World();
  world.addObstacle({ shape: { type: 'cylinder', radius: POST_RADIUS, length: 1 }, friction: FRICTION });
  const elements = benchmarkElements(model, 64);
  const rope = world.addBeam({ ...benchmarkRope(), model, elements, path: PATH, friction: FRICTION });
  world.addMass(rope.start, 1);
  world.addMass(rope.end, mass);
  let frame = 0;
  return (until) => {
    while (frame < until) {
      world.gravity = [0, 0, -GRAVITY * Math.min(1, ++frame / 30)];
      world.step(FRAME);
    }
    const [x, , z] = rope.positionAt(rope.length / 2);
    return BEND_RADIUS * Math.atan2(x, z);
  };
}

/** Whether the rope runs 20 mm in the two seconds after the first, which takes 0.2% more than the limit. */
function slips(model: Model, mass: number): boolean {
  const travelAt = hang(model, mass);
  let settled = 0;
  for (let frame = 1; frame <= 180; frame++) {
    const travel = travelAt(frame);
    if (frame === 60) settled = travel;
    if (Math.abs(travel - settled) > 0.02) return true;
  }
  return false;
}

/** From T₂ = T₁ exp(μπ), with the rope's inertia and the weight of the length that has changed sides. */
function slidingAcceleration(mass: number, travel: number): number {
  const gain = Math.exp(FRICTION * Math.PI);
  const lineDensity = ROPE.density * Math.PI * ROPE.radius ** 2;
  const leg = 21 * CHORD * lineDensity;
  const inertia = mass + leg + gain * (1 + leg) + (lineDensity * BEND_RADIUS * (gain - 1)) / FRICTION;
  return (GRAVITY * (mass - SLIP_MASS + (1 + gain) * lineDensity * travel)) / inertia;
}

describe.each(MODELS)('R2 capstan, %s', (model) => {
  test('slips at the limit of the capstan equation', ({ check }) => {
    const limit = bisect(2.3, 3.1, (mass) => slips(model, mass), 6);
    check('mass that slips', limit, withinPercent(SLIP_MASS, 3));
  });

  test('does not creep under 2 kg', ({ check }) => {
    const travelAt = hang(model, 2);
    const settled = travelAt(60);
    check('creep in 2 s, mm', 1000 * Math.abs(travelAt(180) - settled), atMost(0.01));
  });

  test('accelerates under 3 kg', ({ check }) => {
    const [early, middle, late] = [32, 41, 50].map(hang(model, 3));
    const acceleration = (early - 2 * middle + late) / (9 * FRAME) ** 2;
    check('acceleration', acceleration, withinPercent(slidingAcceleration(3, middle), 10));
  });
});
