import { type ContactOptions, World } from 'hawser';
import { describe } from 'vitest';
import { atLeast, atMost, exactly, test, withinPercent } from '../support/case.ts';
import { TWISTING_MODELS } from '../support/models.ts';
import { addBar, type BarOptions, forceOn, rectangle } from './midplane-scenes.ts';

const SIDE = 0.01;
const EPSILON = 1e9;
const OVERLAP = 2e-4;

const largest = (values: readonly number[]): number => Math.max(...values.map(Math.abs));

function space(contact: ContactOptions = { surfaceStiffness: EPSILON }): World {
  return new World({ gravity: [0, 0, 0], contact: { formulation: 'midplane', friction: 0, ...contact } });
}

describe.each(TWISTING_MODELS)('S8 midplane contact, %s', (model) => {
  /** The force between two bars that are held at every node, and far too stiff to give in between. */
  function pressed(upper: BarOptions, lower: BarOptions, contact?: ContactOptions): number[] {
    const world = space(contact);
    const [bar] = [upper, lower].map((options, i) => {
      const elements = options.elements ?? 3 + i;
      const beam = addBar(world, { model, elements, material: { youngsModulus: 1e22, density: 1 }, ...options });
      if (!options.fixed)
        for (let node = 0; node <= elements; node++) world.clamp(beam.at((node / elements) * beam.length));
      return beam;
    });
    world.solveStatic();
    return forceOn(world, bar);
  }

  test.for([90, 60, 30, 135])('strips that cross at %i°', (degrees, { check }) => {
    const heading = (degrees * Math.PI) / 180;
    const strip = { length: 0.1, section: rectangle(SIDE, 0.001) };
    const force = pressed({ ...strip, at: [0.003, 0.001 - OVERLAP, 0] }, { ...strip, at: [0, 0, 0], heading });
    const expected = (EPSILON * OVERLAP * SIDE ** 2) / Math.sin(heading);
    check(
      'relative error in εδb² / sin α',
      largest([force[0], force[1] - expected, force[2]]) / expected,
      atMost(1e-10),
    );
  });

  test.for([
    ['within elements', 3, 5, false],
    ['at nodes', 4, 2, false],
    ['on a fixed bar', 3, 4, true],
  ] as const)('square bars edge to edge, %s', ([, above, below, fixed], { check }) => {
    const bar = { length: 0.1, roll: Math.PI / 4 };
    const force = pressed(
      { ...bar, at: [0, Math.SQRT2 * SIDE - OVERLAP, 0], elements: above },
      { ...bar, at: [0, 0, 0], heading: Math.PI / 2, elements: below, fixed },
    );
    const expected = Math.sqrt(1.5) * EPSILON * OVERLAP ** 3;
    check('relative error in √1.5 εδ³', largest([force[0], force[1] - expected, force[2]]) / expected, atMost(1e-10));
  });

  test('an edge that is brought from afar onto another sinks to where √1.5 εδ³ carries it', ({ check }) => {
    const world = space();
    const bar = { model, length: 0.03, roll: Math.PI / 4, material: { youngsModulus: 1e13, density: 1 }, elements: 3 };
    addBar(world, { ...bar, at: [0, 0, 0], heading: Math.PI / 2, fixed: true });
    const upper = addBar(world, { ...bar, at: [0, 2 * SIDE, 0] });
    world.clamp(upper.start, { free: ['y'] });
    world.addLoad(upper.at(0.015), { force: [0, -Math.sqrt(1.5) * EPSILON * OVERLAP ** 3, 0] });
    world.solveStatic();
    check('overlap', Math.SQRT2 * SIDE - upper.positionAt(0.015)[1], withinPercent(OVERLAP, 1e-3));
  });

  test('a tilted bar presses with the volume of its wedge', ({ check }) => {
    const roll = 0.05;
    const lowest = (SIDE / 2) * (Math.cos(roll) + Math.sin(roll));
    const force = pressed(
      { at: [0, SIDE / 2 + lowest - OVERLAP, 0], length: 0.06, roll },
      { at: [0, 0, 0], length: 0.1, section: rectangle(3 * SIDE, SIDE) },
    );
    // The wedge between the two faces is a triangle with equal sides, whose base lies along the midplane's normal.
    const wedge = ((OVERLAP / Math.sin(roll)) ** 2 * Math.sin(roll)) / 2;
    check('force', Math.hypot(...force), withinPercent(EPSILON * wedge * 0.06, 1e-8));
  });

  test.for([0, 0.3, 0.8])('stacked bars of one width, %f of it apart, push only upwards', (shift, { check }) => {
    const force = pressed({ at: [0, SIDE - OVERLAP, shift * SIDE], length: 0.1 }, { at: [0, 0, 0], length: 0.1 });
    const expected = EPSILON * OVERLAP * (1 - shift) * SIDE * 0.1;
    check('relative error in εδA', largest([force[0], force[1] - expected, force[2]]) / expected, atMost(1e-10));
  });

  test('caps that are not convex press with their whole area', ({ check }) => {
    const points = [
      [0, 0],
      [3, 0],
      [3, 3],
      [2, 3],
      [2, 1],
      [1, 1],
      [1, 3],
      [0, 3],
    ].map((point) => point.map((x) => x * SIDE));
    const channel = { length: 0.1, section: { shape: 'polygon', points } } as const;
    const force = pressed({ ...channel, at: [0.1 - OVERLAP, 0, 0] }, { ...channel, at: [0, 0, 0] });
    const expected = EPSILON * OVERLAP * 7 * SIDE ** 2;
    check('relative error in εδA', largest([force[0] - expected, force[1], force[2]]) / expected, atMost(1e-10));
  });

  test.for([
    ['a penalty', { surfaceStiffness: EPSILON }],
    ['multipliers', { enforcement: 'lagrange' }],
  ] as const)('patch test on 5 and 3 elements, with %s', ([name, contact], { check }) => {
    const LOAD = 100;
    const world = space(contact);
    const upper = addBar(world, { model, at: [0, SIDE, 0], length: 0.2, elements: 5 });
    const lower = addBar(world, { model, at: [0, 0, 0], length: 0.2, elements: 3, section: rectangle(2 * SIDE, SIDE) });
    world.clamp(upper.start, { free: ['y'] });
    world.clamp(lower.end);
    world.addLoad(upper, { lineForce: [0, -LOAD, 0] });
    world.addLoad(lower, { lineForce: [0, LOAD, 0] });
    world.solveStatic();

    const profile = world.contacts()[0].profile();
    const depth = LOAD / (EPSILON * SIDE);
    check('contacts', world.contacts().length, exactly(1));
    check('length under pressure', profile[profile.length - 1].s - profile[0].s, atLeast(0.18));
    check('relative error in 100 N/m', largest(profile.map(({ pressure }) => pressure / LOAD - 1)), atMost(1e-10));
    const expected = name === 'a penalty' ? -depth : 0;
    check('error in the gap, by q / εb', largest(profile.map(({ gap }) => gap - expected)) / depth, atMost(1e-10));
  });

  test.for([
    ['flat', 0, (depth: number) => depth * SIDE],
    ['on its edge', Math.PI / 4, (depth: number) => depth ** 2],
  ] as const)(
    'a bar that lies %s on a plane is carried by ε times the volume beneath it',
    ([, roll, areaAt], { check }) => {
      const world = space();
      world.addObstacle({ shape: { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] } });
      const touching = (SIDE / 2) * (Math.cos(roll) + Math.sin(roll));
      const bar = addBar(world, { model, at: [0, touching + OVERLAP, 0], length: 0.2, elements: 5, roll });
      const load = EPSILON * areaAt(OVERLAP);
      world.clamp(bar.start, { free: ['y'] });
      world.addLoad(bar, { lineForce: [0, -load, 0] });
      world.solveStatic();
      const profile = world.contacts()[0].profile();
      check('overlap', touching - bar.positionAt(bar.length)[1], withinPercent(OVERLAP, 1e-6));
      check(
        'relative error in the line load',
        largest(profile.map(({ pressure }) => pressure / load - 1)),
        atMost(1e-6),
      );
    },
  );

  /** A twisted cantilever bent onto another, obliquely. */
  function bent(friction: number, swapped: boolean) {
    const world = space({ friction });
    const soft = { model, material: { youngsModulus: 1e9, density: 1 }, length: 0.2 };
    const upper = addBar(world, { ...soft, at: [0, 1.1 * SIDE, 0], elements: 7, roll: 0.1 });
    const lower = addBar(world, {
      ...soft,
      at: [0.03, 0, 0],
      elements: 5,
      heading: 0.4,
      section: rectangle(2 * SIDE, SIDE),
    });
    const [a, b] = swapped ? [lower, upper] : [upper, lower];
    world.setContact(a, b, { surfaceStiffness: EPSILON });
    const ends = [upper.start, lower.end];
    const places = [upper.positionAt(0), lower.positionAt(lower.length)];
    const supports = ends.map((end) => world.clamp(end));
    const load = [0, -4, 0];
    world.addLoad(upper.end, { force: load });
    world.solveStatic({ steps: 4 });
    const wrenches = supports.map((support, i) => ({ ...support.reaction(), at: places[i] }));
    wrenches.push({ force: load, moment: [0, 0, 0], at: upper.positionAt(upper.length) });
    return { wrenches, force: forceOn(world, upper), shape: [...upper.sample(8), ...lower.sample(8)] };
  }

  test.for([0, 0.3])('bent bars with friction %f balance, whichever is first', (friction, { check }) => {
    const [one, other] = [bent(friction, false), bent(friction, true)];
    const net = [0, 0, 0, 0, 0, 0];
    for (const { force, moment, at } of one.wrenches) {
      for (let i = 0; i < 3; i++) {
        const [j, k] = [(i + 1) % 3, (i + 2) % 3];
        net[i] += force[i];
        net[3 + i] += (moment[i] + at[j] * force[k] - at[k] * force[j]) / 0.2;
      }
    }
    const size = Math.hypot(...one.force);
    check('contact force', size, atLeast(1));
    check('net force and moment, by the contact force', largest(net) / size, atMost(1e-10));
    check('change of the force in a swap', largest(one.force.map((x, i) => x - other.force[i])) / size, atMost(1e-10));
    check('change of the shape in a swap', largest(one.shape.map((x, i) => x - other.shape[i])) / SIDE, atMost(1e-10));
  });
});
