/** Michell's instability of a twisted ring. */

import { type Vec3, World } from 'hawser';
import { test, withinPercent } from '../support/case.ts';
import { run, WEIGHTLESS } from './scenes.ts';

const RADIUS = 0.2;
const POISSON = 0.3;
/** 2π √3 EI / GJ */
const CRITICAL = 2 * Math.PI * Math.sqrt(3) * (1 + POISSON);

const circle = (u: number): Vec3 => [RADIUS * Math.cos(2 * Math.PI * u), RADIUS * Math.sin(2 * Math.PI * u), 0];

/** Twists a ring that is held flat, welds it, nudges it and lets it go. */
function writhes(model: 'se3' | 'kirchhoff', twist: number): boolean {
  const world = new World({ ...WEIGHTLESS, drag: 2 });
  const material = { youngsModulus: 1e9, poissonRatio: POISSON, density: 1100 };
  const section = { shape: 'circle', radius: 0.002 } as const;
  const ring = world.addBeam({ path: circle, section, material, restShape: 'straight', elements: 40, model });
  const at = (eighth: number) => ring.at((eighth * ring.length) / 8);
  const jig = [
    world.clamp(ring.start),
    world.addJoint(ring.end, ring.start, { type: 'hinge', axis: [0, 1, 0], motor: { speed: twist } }),
    ...[1, 2, 3, 4, 5, 6, 7].map((eighth) => world.pin(at(eighth), { free: ['x', 'y'] })),
  ];
  world.solveStatic();
  for (const part of jig) world.remove(part);
  world.addJoint(ring.end, ring.start, { type: 'weld' });
  const nudges = [0, 2, 4, 6].map((eighth) => world.addLoad(at(eighth), { force: [0, 0, eighth % 4 ? 1e-3 : -1e-3] }));
  run(world, 0.05);
  for (const nudge of nudges) world.remove(nudge);
  for (let tenth = 0; tenth < 30; tenth++) {
    run(world, 0.1);
    const heights = ring.sample(40).filter((_, i) => i % 3 === 2);
    if (Math.max(...heights) - Math.min(...heights) > RADIUS / 4) return true;
  }
  return false;
}

test.for(['se3', 'kirchhoff'] as const)(
  'M5: a welded %s ring writhes at the twist that Michell found',
  (model, { check }) => {
    let [flat, writhed] = [0.7 * CRITICAL, 1.4 * CRITICAL];
    for (let halving = 0; halving < 7; halving++) {
      const twist = (flat + writhed) / 2;
      if (writhes(model, twist)) writhed = twist;
      else flat = twist;
    }
    check('critical twist', (flat + writhed) / 2, withinPercent(CRITICAL, 5));
  },
);
