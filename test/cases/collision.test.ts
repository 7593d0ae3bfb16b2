import { type Vec3, World, type WorldOptions } from 'hawser';
import { describe, expect } from 'vitest';
import { add, dist, scale } from '../../bench/lib/geometry.js';
import { atLeast, atMost, test } from './support/case.ts';
import { MODELS, type Model } from './support/models.ts';
import { FRAME, ROPE } from './support/rods.ts';

/** A metre of rope along `direction`, which meets the other on the z axis at arc length `s`. */
interface Pose {
  direction: Vec3;
  s: number;
}

const level = (degrees: number): Pose => {
  const angle = (degrees * Math.PI) / 180;
  return { direction: [Math.cos(angle), Math.sin(angle), 0], s: 0.5 };
};

// Our set-ups. Each is the same after half a turn about z, so the two points that meet stay on that axis, and the
// upper can get below the lower only by going through it.
const MEETINGS: { name: string; upper: Pose; lower: Pose }[] = [
  ...[0, 0.5, 1, 2, 5, 10, 15, 20, 30, 45, 60, 75, 90].map((degrees) => ({
    name: `at ${degrees}°`,
    upper: level(degrees),
    lower: level(0),
  })),
  { name: 'end to side', upper: { direction: [0, 0, 1], s: 0 }, lower: level(0) },
  { name: 'end to end', upper: { direction: [0, 0, 1], s: 0 }, lower: { direction: [0, 0, -1], s: 0 } },
];

/** They close at 20 m/s, unequally so that there is momentum to keep, and meet part-way through the first frame. */
function collide(model: Model, meeting: { upper: Pose; lower: Pose }, options: WorldOptions = {}) {
  const world = new World({ gravity: [0, 0, 0], ...options });
  const launch = ({ direction, s }: Pose, height: number, speed: number) => {
    const path = (u: number) => add([0, 0, height], scale(direction, u - s));
    const rope = world.addRope({ model, radius: ROPE.radius, path, velocity: [0, 0, speed] });
    return () => rope.positionAt(s)[2];
  };
  const upperHeight = launch(meeting.upper, 0.2, -15);
  const lowerHeight = launch(meeting.lower, 0, 5);

  const momentum = world.momentum().linear;
  const energy = world.energy().total;
  const worst = { separation: Infinity, momentumChange: 0, energyRise: -Infinity };
  for (let frame = 0; frame < 6; frame++) {
    world.step(FRAME);
    const momentumChange = dist(world.momentum().linear, momentum) / Math.hypot(...momentum);
    worst.separation = Math.min(worst.separation, upperHeight() - lowerHeight());
    worst.momentumChange = Math.max(worst.momentumChange, momentumChange);
    worst.energyRise = Math.max(worst.energyRise, world.energy().total / energy - 1);
  }
  return worst;
}

describe.each(MODELS)('R4 ropes meeting at 20 m/s, %s', (model) => {
  test.for(MEETINGS)('$name', (meeting, { check }) => {
    expect(collide(model, meeting, { contact: false }).separation, 'separation without contact').toBeLessThan(0);

    const { separation, momentumChange, energyRise } = collide(model, meeting);
    check('least height of the upper over the lower, in radii', separation / ROPE.radius, atLeast(1));
    check('relative change of momentum', momentumChange, atMost(1e-8));
    check('relative rise of energy', energyRise, atMost(1e-12));
  });
});
