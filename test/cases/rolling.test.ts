import { World } from 'hawser';
import { describe } from 'vitest';
import { dot, scale } from '../../bench/lib/geometry.js';
import { test, withinPercent } from './support/case.ts';
import { TWISTING_MODELS } from './support/models.ts';
import { FRAME, GRAVITY } from './support/rods.ts';

// Our set-up: a nylon rod, 1 m by 10 cm, on a slope of 10°, where it needs μ > 0.059 to roll.
describe.each(TWISTING_MODELS)('R6 rod on a slope, %s', (model) => {
  const RADIUS = 0.05;
  const SLOPE = Math.PI / 18;
  const normal = [Math.sin(SLOPE), Math.cos(SLOPE), 0];
  const downhill = [Math.cos(SLOPE), -Math.sin(SLOPE), 0];

  test.for([0.4, 0.08])('rolls without slipping at μ = %d', (friction, { check }) => {
    const world = new World();
    world.addObstacle({ shape: { type: 'plane', normal, point: scale(normal, -RADIUS) }, friction });
    const rod = world.addBeam({
      model,
      path: (u) => [0, 0, u],
      section: { shape: 'circle', radius: RADIUS },
      material: 'nylon',
      friction,
    });
    const travelAfter = (frames: number) => {
      for (let frame = 0; frame < frames; frame++) world.step(FRAME);
      return dot(rod.positionAt(0.5), downhill);
    };
    const [early, middle, late] = [20, 20, 20].map(travelAfter);
    const acceleration = (early - 2 * middle + late) / (20 * FRAME) ** 2;
    check('acceleration', acceleration, withinPercent((2 / 3) * GRAVITY * Math.sin(SLOPE), 1));
  });
});
