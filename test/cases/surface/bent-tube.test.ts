import { World } from 'hawser';
import { describe } from 'vitest';
import { atMost, test, withinPercent } from '../support/case.ts';
import { MODELS, type Model } from '../support/models.ts';
import { FRAME } from '../support/rods.ts';

const FRICTION = 0.2;
const BEND = 0.1;
const LEG = 0.05;
const RADIUS = 0.001;
const BORE = 0.002;
const BACK_TENSION = 5;

/** Half a turn of the given radius between two straight legs. */
function hairpin(radius: number, leg: number): (u: number) => number[] {
  return (u) => {
    const s = u * (Math.PI * radius + 2 * leg) - leg;
    const angle = Math.min(Math.max(s / radius, 0), Math.PI);
    return [-radius * Math.cos(angle), radius * Math.sin(angle) - Math.abs(s - angle * radius), 0];
  };
}

function setUp(model: Model) {
  const world = new World({ gravity: [0, 0, 0], contact: { friction: FRICTION } });
  const section = { shape: 'circle', radius: 1.5 * BORE, innerRadius: BORE } as const;
  world.addBeam({ path: hairpin(BEND, LEG), section, material: 'steel', elements: 40, fixed: true });
  const radius = BEND - (BORE - RADIUS);
  const wire = world.addRope({ path: hairpin(radius, 2 * LEG), radius: RADIUS, model, elements: 50 });
  world.addLoad(wire.start, { force: [0, -BACK_TENSION, 0] });
  const hand = world.pin(wire.end, { position: (time) => [radius, -2 * LEG - 0.02 * time, 0] });
  return { world, ratio: (): number => -hand.reaction().force[1] / BACK_TENSION };
}

describe.each(MODELS)('S6 limp wire pulled through a tube bent by π, %s', (model) => {
  test('obeys the capstan law', ({ check }) => {
    const atRest = setUp(model);
    const { maxPenetration } = atRest.world.solveStatic({ steps: 5 });
    check('tension ratio, in statics', atRest.ratio(), withinPercent(Math.exp(FRICTION * Math.PI), 3));
    check('penetration, in radii', maxPenetration / RADIUS, atMost(0.05));

    const moving = setUp(model);
    for (let frame = 0; frame < 40; frame++) moving.world.step(FRAME);
    check('tension ratio, in motion', moving.ratio(), withinPercent(Math.exp(FRICTION * Math.PI), 3));
  });
});
