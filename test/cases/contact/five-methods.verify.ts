/** Tomec and Jelenić (2024), 4.3 to 4.6. Each of their quadratic elements is two `se3` elements here. */

import type { Beam, ContactOptions, Vec3, World } from 'hawser';
import { describe } from 'vitest';
import { dist, sub } from '../../../bench/lib/geometry.js';
import { atMost, test } from '../support/case.ts';
import { centreline, penetrationPercent } from '../support/centreline.ts';
import {
  addWire,
  cantileverOverRigidBeam,
  frictionlessSpace,
  level,
  METHODS,
  type Method,
  optionsOf,
  pressureCurve,
  THIN,
  twistedPair,
} from '../support/line-contact.ts';
import { recordPlot } from '../support/record.ts';

const WIRE = { ...THIN, stiffness: { ...THIN.stiffness, axial: 6.28e6 } };
/** As printed: the paper's penalties and penetrations fit only these values. */
const LIMP = { ...THIN, stiffness: { ...THIN.stiffness, axial: 0.628, shear: 0.242 } };

interface Outcome {
  world: World;
  /** The displacement of the point that is compared. */
  moved: Vec3;
}

/** How far the point at s moves while `load` runs. */
function follow(world: World, beam: Beam, s: number, load: () => void): Outcome {
  const before = beam.positionAt(s);
  load();
  return { world, moved: sub(beam.positionAt(s), before) };
}

function cantilever(contact: ContactOptions): Outcome {
  const { world, beam } = cantileverOverRigidBeam(WIRE, 'se3', 16, contact);
  return follow(world, beam, beam.length, () => world.solveStatic({ steps: 30 }));
}

/** The figures are lost: the beams are as long as the cantilever, and the lower one slides toward the tips. */
function coupledBending(contact: ContactOptions, elements: number, slide = 0): Outcome {
  const world = frictionlessSpace();
  const [upper, lower] = [1, -1].map((side) => {
    const beam = addWire(world, WIRE, { path: level(0, 0.3, side * WIRE.radius), elements });
    world.addLoad(beam, { lineForce: [0, -1000 * side, 0], follower: true });
    return beam;
  });
  world.setContact(upper, lower, contact);
  world.clamp(upper.start);
  world.clamp(lower.start, { position: (time) => [slide * Math.max(0, time - 2), -WIRE.radius, 0] });
  return follow(world, upper, upper.length, () => {
    world.solveStatic();
    world.addLoad(lower.end, { moment: [0, 0, 1] });
    world.solveStatic();
    if (slide > 0) world.solveStatic({ steps: Math.round(slide / 0.0002) });
  });
}

/** The tips are driven, so the middle is compared. */
function twisting(contact: ContactOptions): Outcome {
  const { world, slave } = twistedPair(LIMP, 'se3', 1, contact);
  return follow(world, slave, 0.5, () => world.solveStatic({ steps: 40 }));
}

// The meshes of bending and sliding are those of the paper's figures 11 and 15.
describe.each<[string, number, (contact: ContactOptions) => Outcome]>([
  ['cantilever', 1e7, cantilever],
  ['bending', 1e7, (contact) => coupledBending(contact, 32)],
  ['sliding', 1e7, (contact) => coupledBending(contact, 16, 0.04)],
  ['twisting', 400, twisting],
])('C9 five methods, %s', (name, penalty, run) => {
  const outcomes = new Map<Method, Outcome>();

  function outcomeOf(method: Method): Outcome {
    const outcome = outcomes.get(method) ?? run(optionsOf(method, penalty));
    outcomes.set(method, outcome);
    return outcome;
  }

  test.for(METHODS)('%s completes', (method, { check }) => {
    const [{ a, b }] = outcomeOf(method).world.contacts();
    const centrelines = [a, b as Beam].map((beam) => centreline(beam, 512));
    // The deepest is a penalty k under the end moment: q / k + M / √(2 k EI), or 66%, on a Winkler foundation.
    check('penetration, % of r', penetrationPercent(centrelines, THIN.radius), atMost(70));
  });

  // Against the displacement, since positions would agree to 2% of the length with no contact at all.
  test('all agree', ({ check, task }) => {
    const moves = METHODS.map((method) => outcomeOf(method).moved);
    const spread = Math.max(...moves.flatMap((one) => moves.map((other) => dist(one, other))));
    check('spread, % of the displacement', (100 * spread) / Math.hypot(...moves[0]), atMost(2));
    recordPlot(task, {
      name: `c9-pressure-${name}`,
      title: `C9: pressure by five methods, ${name}`,
      x: { label: 's (m)' },
      y: { label: 'pressure (N/m)' },
      series: METHODS.map((method) => ({
        label: method,
        points: pressureCurve(outcomeOf(method).world),
        dashed: method.startsWith('U'),
      })),
    });
  });
});
