import { type ContactOptions, type Section, type Vec3, World } from 'hawser';
import { describe } from 'vitest';
import { range } from '../../../bench/lib/geometry.js';
import { atLeast, atMost, exactly, test, withinPercent } from '../support/case.ts';
import { largest } from '../support/line-contact.ts';
import { type Model, TWISTING_MODELS } from '../support/models.ts';
import { aboutZ, sum } from '../support/surfaces.ts';

type SemiAxes = [number, number];

const LOWER: SemiAxes = [0.005, 0.012];
const UPPER: SemiAxes = [0.004, 0.008];
const THINNEST = 0.004;
const MARGIN = 0.002 * THINNEST;
const LENGTH = 0.1;
const DEGREE = Math.PI / 180;
/** Of the lower and the upper beam about their own axes, in degrees. */
const TURNS = [
  [0, 0],
  [90, 0],
  [30, 70],
  [-50, 20],
];

/** How far an ellipse reaches in the direction at `angle` from its first axis. */
const reach = ([a, b]: SemiAxes, angle: number): number => Math.hypot(a * Math.cos(angle), b * Math.sin(angle));

/** Crossed beams touch across their common perpendicular. Parallel ones touch across the first plane that parts them. */
function touchingAt(crossing: number, lowerTurn: number, upperTurn: number): { height: number; tilt: number } {
  const tilts: number[] = crossing === 0 ? range(16_001, (i: number) => (i / 100 - 80) * DEGREE) : [0];
  return tilts
    .map((tilt) => ({
      tilt,
      height: (reach(LOWER, tilt - lowerTurn) + reach(UPPER, tilt - upperTurn)) / Math.cos(tilt),
    }))
    .reduce((least, next) => (next.height < least.height ? next : least));
}

/** A level beam at `heading` from the z axis. Its first semi-axis is upright, and then turned about the beam. */
function addLevel(
  world: World,
  model: Model,
  section: Section,
  { height = 0, heading = 0, turn = 0, length = LENGTH },
) {
  const [sine, cosine] = [Math.sin(heading), Math.cos(heading)];
  const path = (u: number): Vec3 => [(u - 0.5) * length * sine, height, (u - 0.5) * length * cosine];
  const up: Vec3 = [-Math.sin(turn) * cosine, Math.cos(turn), Math.sin(turn) * sine];
  const beam = world.addBeam({ path, up, section, material: 'steel', model, elements: 7 });
  return { beam, ends: [beam.start, beam.end] };
}

const ellipse = (semiAxes: SemiAxes): Section => ({ shape: 'ellipse', semiAxes });
const normalForce = (world: World): number => sum(world.contacts().map((contact) => contact.normalForce));

/** Holds the upper beam just above where it should touch, and then moves it to `overlap` below. */
function touch(model: Model, degrees: number, turns: number[], overlap: number) {
  const [lowerTurn, upperTurn] = turns.map((turn) => turn * DEGREE);
  const { height, tilt } = touchingAt(degrees, lowerTurn, upperTurn);
  const world = new World({ gravity: [0, 0, 0], contact: { friction: 0 } });
  const lower = addLevel(world, model, ellipse(LOWER), { turn: lowerTurn, length: 1.3 * LENGTH });
  const pose = { height: height + MARGIN, heading: degrees * DEGREE, turn: upperTurn };
  const upper = addLevel(world, model, ellipse(UPPER), pose);
  for (const end of lower.ends) world.clamp(end);
  const grips = upper.ends.map((end) => world.clamp(end));
  world.solveStatic();
  const forceAbove = normalForce(world);
  for (const [i, grip] of grips.entries()) grip.moveTo(upper.beam.positionAt(i * LENGTH).with(1, height - overlap));
  world.solveStatic();
  const [x, y] = [0, 1].map((axis) => -sum(grips.map((grip) => grip.reaction().force[axis])));
  const depth = largest(world.contacts().map(({ penetration }) => penetration));
  return { forceAbove, lift: y, heightMiss: depth / Math.cos(tilt) - overlap, tiltMiss: Math.atan2(-x, y) - tilt };
}

// Our set-up: short steel beams, clamped at both ends.
describe.each(TWISTING_MODELS)('S1 elliptical beams, %s', (model) => {
  test.for([90, 45, 0])('at %d° touch at the support distance', (degrees, { check }) => {
    const results = TURNS.map((turns) => touch(model, degrees, turns, MARGIN));
    check('force at 0.2% of the semi-axis above it', largest(results.map((one) => one.forceAbove)), exactly(0));
    check('miss of the distance / semi-axis', largest(results.map((one) => one.heightMiss)) / THINNEST, atMost(1e-4));
    check("miss of the force's direction, in radians", largest(results.map((one) => one.tiltMiss)), atMost(1e-3));
  });

  // Between point and line contact the closest point stands back by up to 3%, as it does for circles.
  test.for([30, 15])('at %d° touch within 3.5% of the semi-axis', (degrees, { check }) => {
    const results = TURNS.map((turns) => touch(model, degrees, turns, 0.035 * THINNEST));
    check('force at 0.2% of the semi-axis above it', largest(results.map((one) => one.forceAbove)), exactly(0));
    check('least force at 3.5% below it', Math.min(...results.map((one) => one.lift)), atLeast(0.1));
  });

  test.for([90, 0])('at %d° ride on each other like a cam and its follower', (degrees, { check }) => {
    const steps = 18;
    const world = new World({ gravity: [0, 0, 0] });
    const cam = addLevel(world, model, ellipse(LOWER), { length: 1.3 * LENGTH });
    const pose = { height: touchingAt(degrees, 0, 0).height, heading: degrees * DEGREE };
    const follower = addLevel(world, model, ellipse(UPPER), pose);
    for (const end of cam.ends) world.clamp(end, { rotation: (time) => aboutZ(Math.PI * time) });
    for (const end of follower.ends) world.clamp(end, { free: ['y'] });
    world.addLoad(follower.beam, { lineForce: [0, -100, 0] });
    const misses = range(steps, () => {
      const { time } = world.solveStatic({ duration: 1 / steps });
      return follower.beam.positionAt(LENGTH / 2)[1] - touchingAt(degrees, Math.PI * time, 0).height;
    });
    check('worst miss of the height / semi-axis', largest(misses) / THINNEST, atMost(0.02));
  });

  test.for([90, 30, 0])('that are circles, at %d°, agree with the centreline formulation', (degrees, { check }) => {
    const press = (section: Section, contact: ContactOptions) => {
      const world = new World({ gravity: [0, 0, 0], contact });
      const [length, heading] = [5 * LENGTH, degrees * DEGREE];
      const lower = addLevel(world, model, section, { length });
      const upper = addLevel(world, model, section, { length, heading, height: 2.1 * THINNEST, turn: 1 });
      for (const end of [...lower.ends, ...upper.ends]) world.clamp(end);
      world.addLoad(upper.beam, { lineForce: [0, -1000, 0] });
      world.solveStatic({ steps: 4 });
      return { force: normalForce(world), sag: lower.beam.positionAt(length / 2)[1] };
    };
    const circle: Section = { shape: 'circle', radius: THINNEST };
    const centrelines = press(circle, {});
    const others = {
      surface: press(circle, { formulation: 'surface' }),
      'nearly round': press(ellipse([THINNEST, 1.0001 * THINNEST]), {}),
    };
    for (const [name, { force, sag }] of Object.entries(others)) {
      check(`${name}: normal force`, force, withinPercent(centrelines.force, 1));
      check(`${name}: sag of the lower beam`, sag, withinPercent(centrelines.sag, 1));
    }
  });
});
