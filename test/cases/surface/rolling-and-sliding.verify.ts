import { type ContactOptions, type Vec3, World } from 'hawser';
import { describe } from 'vitest';
import { conj, cross, dot, qmul } from '../../../bench/lib/geometry.js';
import { atMost, exactly, test, withinPercent } from '../support/case.ts';
import type { Model } from '../support/models.ts';
import { aboutZ, CIRCLE_RUNS, sum } from '../support/surfaces.ts';

const RADIUS = 1;
const FRICTION = 0.5;
const STEPS = 40;
/** The paper gives no lengths, and its gap is about zero. This overlap gives friction a normal force to act on. */
const LENGTH = 4;
const OVERLAP = 1e-4;

/** In unit time a beam's axis circles the z axis by `orbit` and moves `along` it, and the beam turns by `spin`. */
interface Motion {
  orbit?: number;
  spin?: number;
  along?: number;
  /** Leaves the spin to friction. */
  idles?: boolean;
}

interface Scene {
  outer: Motion;
  inner: Motion;
  /** 0 for the outer beam. */
  slave?: 0 | 1;
}

/** A beam parallel to z, so stiff that its clamps prescribe all of its motion. */
function addDriven(world: World, model: Model, arm: number, length: number, motion: Motion) {
  const { orbit = 0, spin = 0, along = 0, idles } = motion;
  const placeAt = (z: number, time: number): Vec3 => [
    arm * Math.cos(orbit * time),
    arm * Math.sin(orbit * time),
    z + along * time,
  ];
  const beam = world.addBeam({
    path: (u) => placeAt((u - 0.5) * length, 0),
    section: { shape: 'circle', radius: RADIUS },
    material: 'steel',
    stiffness: { axial: 1e15, shear: 1e15, torsion: 1e15, bending: 1e15 },
    model,
    elements: 3,
  });
  const clamps = [0, 1].map((u) =>
    world.clamp(beam.at(u * beam.length), {
      position: (time) => placeAt((u - 0.5) * length, time),
      ...(idles ? { free: ['rz'] } : { rotation: (time) => aboutZ(spin * time) }),
    }),
  );
  const power = (): number => {
    const velocity = cross([0, 0, orbit], placeAt(0, world.time)).with(2, along);
    return sum(
      clamps.map((clamp) => clamp.reaction()).map(({ force, moment }) => dot(force, velocity) + moment[2] * spin),
    );
  };
  return { beam, power };
}

/** The outer beam starts beside the inner one, which lies on the z axis and overhangs it. */
function drive(model: Model, contact: ContactOptions, { outer, inner, slave = 0 }: Scene, steps = STEPS) {
  const world = new World({ gravity: [0, 0, 0] });
  const pair = [
    addDriven(world, model, 2 * RADIUS - OVERLAP, LENGTH, outer),
    addDriven(world, model, 0, 1.5 * LENGTH, inner),
  ];
  world.setContact(pair[slave].beam, pair[1 - slave].beam, { ...contact, friction: FRICTION });
  const result = { spin: 0, slip: 0, axialShare: 0, slidingSteps: 0 };
  for (let step = 0; step < steps; step++) {
    const before = pair[0].beam.rotationAt(0);
    world.solveStatic({ duration: 1 / steps });
    const [, , sine, cosine] = qmul(pair[0].beam.rotationAt(0), conj(before));
    const contacts = world.contacts();
    const limit = FRICTION * sum(contacts.map(({ normalForce }) => normalForce));
    result.spin += 2 * Math.atan(sine / cosine);
    // Nothing stores energy, so friction takes all the power of the clamps.
    result.slip += sum(pair.map(({ power }) => power())) / limit / steps;
    result.axialShare = sum(contacts.map(({ force }) => force[2])) / limit;
    if (contacts.some(({ sliding }) => sliding)) result.slidingSteps++;
  }
  return result;
}

const { PI } = Math;
const ROLLING: (Scene & { label: string; spin: number })[] = [
  { label: 'slave round master', outer: { orbit: PI, idles: true }, inner: {}, spin: 2 * PI },
  { label: 'master round slave', outer: { orbit: PI, idles: true }, inner: {}, slave: 1, spin: 2 * PI },
  { label: 'like gears', outer: { idles: true }, inner: { spin: -PI / 2 }, spin: PI / 2 },
];

// The five tests of Magliulo's appendix.
describe.each(CIRCLE_RUNS)('S2 two cylinders, $model, $name', ({ model, contact }) => {
  // The paper prescribes the spin and reads the slip, which does no work here. So we let friction turn the outer beam:
  // any false slip then shows as a spin that differs from that of rolling.
  test.for(ROLLING)('roll, $label', (scene, { check }) => {
    const [coarse, fine] = [STEPS / 2, 2 * STEPS].map((steps) => drive(model, contact, scene, steps));
    const [coarseSlip, fineSlip] = [coarse, fine].map(({ spin }) => RADIUS * Math.abs(spin - scene.spin));
    check(`false slip in ${2 * STEPS} steps`, fineSlip, atMost(0.002));
    check(`the same, against a tenth of that in ${STEPS / 2}`, fineSlip, atMost(coarseSlip / 10 + 1e-6));
    check('steps that slide', coarse.slidingSteps + fine.slidingSteps, exactly(0));
  });

  test('slide by 2 r α when both turn the same way', ({ check }) => {
    const { slip, slidingSteps } = drive(model, contact, { outer: { spin: PI / 2 }, inner: { spin: PI / 2 } });
    check('friction work / μN', slip, withinPercent(2 * RADIUS * (PI / 2), 0.1));
    check('steps that slide', slidingSteps, exactly(STEPS));
  });

  test('slide along a helix', ({ check }) => {
    const along = 0.1;
    const helix = Math.hypot(2 * PI * RADIUS, along);
    const { slip, axialShare } = drive(model, contact, { outer: { orbit: 2 * PI, spin: 2 * PI, along }, inner: {} });
    check('friction work / μN', slip, withinPercent(helix, 0.1));
    check('axial friction / μN', axialShare, withinPercent(-along / helix, 2));
  });
});
