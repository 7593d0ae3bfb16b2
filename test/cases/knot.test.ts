import { World } from 'hawser';
import { describe } from 'vitest';
import { knotDeterminant } from '../../bench/lib/geometry.js';
import { atMost, exactly, test, withinPercent } from './support/case.ts';
import { centreline, penetrationPercent } from './support/centreline.ts';
import { MODELS } from './support/models.ts';
import { looseOverhand, OVERHAND_DETERMINANT } from './support/overhand.ts';
import { benchmarkRope, FRAME, ROPE } from './support/rods.ts';

describe.each(MODELS)('R3 overhand knot, %s', (model) => {
  test('holds at 50 N', ({ check }) => {
    const world = new World({ gravity: [0, 0, 0], drag: 20 });
    const rope = world.addBeam({ ...benchmarkRope(), model, elements: 100, path: looseOverhand(), friction: 0.4 });
    const pin = world.pin(rope.start);
    world.addLoad(rope.end, { force: (time) => [50 * Math.min(1, time / 2) ** 3, 0, 0] });

    let unknotted = 0;
    let deepest = 0;
    for (let frame = 0; frame < 180; frame++) {
      world.step(FRAME);
      if (knotDeterminant(centreline(rope, 300)) !== OVERHAND_DETERMINANT) unknotted++;
      deepest = Math.max(deepest, penetrationPercent([centreline(rope, 1000)], ROPE.radius));
    }
    check('tension at the pin', -pin.reaction().force[0], withinPercent(50, 2));
    check('frames without the knot', unknotted, exactly(0));
    check('greatest penetration, % of the radius', deepest, atMost(20));
  });
});
