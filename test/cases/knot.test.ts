import { type Vec3, World } from 'hawser';
import { describe } from 'vitest';
import { add, knotDeterminant, lerp, range, resample, scale } from '../../bench/lib/geometry.js';
import { atMost, exactly, test, withinPercent } from './support/case.ts';
import { centreline, penetrationPercent } from './support/centreline.ts';
import { MODELS } from './support/models.ts';
import { benchmarkRope, FRAME, ROPE } from './support/rods.ts';

const OVERHAND_DETERMINANT = 3;

/** The benchmark's metre of rope: a trefoil cut open at an outer lobe, with straight tails. */
function looseOverhand(): Vec3[] {
  const loop = range(8001, (i: number) => {
    const t = Math.PI + 0.3 + (i / 8000) * (2 * Math.PI - 0.6);
    return scale([Math.sin(t) + 2 * Math.sin(2 * t), Math.cos(t) - 2 * Math.cos(2 * t), -Math.sin(3 * t)], 0.015);
  });
  const line = (from: Vec3, to: Vec3, chords: number) => range(chords + 1, (i: number) => lerp(from, to, i / chords));
  const lead = line(add(loop[0], [-0.3, 0, 0]), loop[0], 6000);
  const tail = line(loop[8000], add(loop[8000], [0.5, 0, 0]), 10000);
  return resample([...lead, ...loop, ...tail], 100, 0.01);
}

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
