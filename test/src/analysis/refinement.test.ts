import { World } from 'hawser';
import { estimateError, solveAdaptive } from 'hawser/analysis';
import { describe, expect, test } from 'vitest';
import { errorOf } from '../scene/support.ts';
import { awaitWorkers, watch } from '../threads/support.ts';
import { BENDING, cantilever, RADIUS, ROD, supported } from './rods.ts';

test('a node goes where a moment acts, so that its jump costs no more elements', () => {
  const { world, beam } = supported('kirchhoff', 16);
  world.addLoad(beam.at(Math.SQRT1_2), { moment: [0, 0, 1e-3] });
  const { elements, beams } = solveAdaptive(world, { accuracy: 1e-4 });
  expect(beams[0].nodes).toContain(Math.SQRT1_2);
  expect(elements).toBeLessThan(24);
});

describe.each(['se3', 'kirchhoff'])('a wire that yields, %s', (model) => {
  function bend(elements, solve) {
    const world = new World({ gravity: [0, 0, 0] });
    const material = { youngsModulus: 2e11, density: 7800, yieldStress: 3e8, hardening: 2e9 };
    const wire = world.addBeam({ ...ROD, material, model, elements, path: (u) => [0.2 * u, 0, 0] });
    world.clamp(wire.start);
    const firstYield = (3e8 * (Math.PI / 4) * RADIUS ** 3) / 0.2;
    const load = world.addLoad(wire.end, { force: [0, -2 * firstYield, 0] });
    solve(world);
    world.remove(load);
    world.solveStatic({ steps: 4 });
    return { world, wire, set: wire.positionAt(0.2)[1] };
  }
  const plainly = (world) => world.solveStatic({ steps: 8 });

  test('takes the set of a fine mesh', () => {
    const refined = bend(4, (world) => solveAdaptive(world, { accuracy: 0.02, steps: 8 }));
    const [coarse, reference] = [4, 120].map((elements) => bend(elements, plainly).set);
    expect(Math.abs(coarse / reference - 1)).toBeGreaterThan(0.01);
    expect(Math.abs(refined.set / reference - 1)).toBeLessThan(0.002);
  });

  test('keeps its set when it is refined later', () => {
    const { world, wire, set } = bend(8, plainly);
    const load = world.addLoad(wire, { lineForce: [0, 0, 300] });
    expect(solveAdaptive(world, { accuracy: 0.005 }).elements).toBeGreaterThan(10);
    world.remove(load);
    world.solveStatic();
    expect(wire.positionAt(0.2)[1] / set).toBeCloseTo(1, 2);
  });
});

describe('contact', () => {
  /** The lower beam is so stiff that its own error calls for nothing. */
  function crossing(contact = {}) {
    const world = new World({ gravity: [0, 0, 0], contact: { ...contact, friction: 0.5 } });
    const rod = { ...ROD, model: 'kirchhoff', elements: 8 } as const;
    const upper = world.addBeam({ ...rod, path: (u) => [u - 0.57, 2 * RADIUS + 1e-4, 0] });
    const stiffness = { bending: 1e6 * BENDING, torsion: 1e6 * BENDING };
    const lower = world.addBeam({ ...rod, stiffness, path: (u) => [0, 0, u - 0.3] });
    world.clamp(upper.start);
    world.clamp(lower.start);
    world.addLoad(upper.end, { force: [0, -10, 0] });
    return { world, upper, lower };
  }

  test('partners are refined together', () => {
    const { world } = crossing();
    const [, { nodes, errors }] = solveAdaptive(world, { accuracy: 1e-3 }).beams;
    const after = nodes.findIndex((s) => s > 0.3);
    expect(Math.hypot(...errors)).toBeLessThan(1e-5);
    expect(nodes[after] - nodes[after - 1]).toBeLessThan(1 / 16);
    expect(nodes.at(-1) - nodes.at(-2)).toBe(1 / 8);
  });

  test('a beam that touches itself keeps its contact', () => {
    const world = new World({ gravity: [0, 0, 0] });
    const path = (u) => [0.1 * Math.cos(7 * u), 0.02 * u, 0.1 * Math.sin(7 * u)];
    const coil = world.addBeam({ ...ROD, model: 'kirchhoff', elements: 10, path });
    world.clamp(coil.start);
    world.addLoad(coil.end, { force: [0, -500, 0] });
    world.solveStatic({ steps: 4 });
    const before = world.contacts();
    expect(before).toMatchObject([{ a: coil, b: coil }]);
    expect(solveAdaptive(world, { accuracy: 0.003 }).elements).toBeGreaterThan(15);
    expect(world.contacts()).toMatchObject([{ id: before[0].id }]);
    expect(world.contacts()[0].normalForce / before[0].normalForce).toBeCloseTo(1, 1);
  });

  test('subscribers hear of the last pass alone', () => {
    const { world, upper, lower } = crossing();
    const heard = [];
    world.contacts$.subscribe(({ type, id, a, b }) => type === 'begin' && heard.push([id, a === upper, b === lower]));
    world.steps$.subscribe(({ time }) => heard.push(time));
    expect(solveAdaptive(world, { accuracy: 1e-3, duration: 2 }).passes.length).toBeGreaterThan(1);
    expect(heard).toEqual([[1, true, true], 2]);
  });

  test('a crossing that sticks keeps its id and its sideways force', () => {
    // So soft that it would give way again if its friction spring were forgotten.
    const { world, upper } = crossing({ pointStiffness: 2e4 });
    world.solveStatic();
    world.addLoad(upper.end, { force: [0, 0, 1] });
    world.solveStatic();
    const [before] = world.contacts();
    expect(solveAdaptive(world, { accuracy: 1e-3 }).elements).toBeGreaterThan(16);
    const [after] = world.contacts();
    expect(after).toMatchObject({ id: before.id, sliding: false });
    expect(after.force[2]).toBeLessThan(-1);
    expect(after.force[2] / before.force[2]).toBeCloseTo(1, 2);
  });

  test('snapshots bring back either mesh, in this world or its twin, and it goes on bit for bit', () => {
    const [{ world }, twin] = [crossing(), crossing()];
    const coarse = world.snapshot();
    const { elements } = solveAdaptive(world, { accuracy: 1e-3 });
    twin.world.restore(world.snapshot());
    expect(estimateError(twin.world).elements).toBe(elements);
    const [first, second] = [world, twin.world].map((each) => watch(each)(() => each.step(0.01)));
    expect(second).toBe(first);
    world.restore(coarse);
    expect(estimateError(world).elements).toBe(16);
  });
});

test('threads change nothing', () => {
  awaitWorkers(2);
  const [alone, shared] = [1, 2].map((threads) => {
    const world = new World({ threads });
    for (const z of [0, 5, 10, 15]) cantilever('se3', 4, world, z);
    const see = watch(world);
    const seen = [
      () => world.step(0.01),
      () => solveAdaptive(world, { accuracy: 0.03 }).passes,
      () => world.step(0.01),
    ].map(see);
    expect(world.threadsUsed).toBe(threads);
    return seen;
  });
  expect(shared).toEqual(alone);
});

describe('a refusal leaves the world as it was', () => {
  test.for([
    [{}, 'invalid-input', /accuracy is missing; use a number between 0 and 1/],
    [{ accuracy: 1 }, 'invalid-input', /accuracy is 1/],
    [{ accuracy: 0.1, step: 2 }, 'invalid-input', /steps/],
    [{ accuracy: 0.1, maxElements: 1e6 }, 'limit-exceeded', /at most 200000/],
    [{ accuracy: 0.1, maxElements: 3 }, 'limit-exceeded', /start with 4/],
    [
      { accuracy: 1e-3, maxElements: 50 },
      'limit-exceeded',
      /maxElements is 50; (49|50) elements leave an error of 0\.01/,
    ],
  ])('%o', ([options, code, message]) => {
    const { world } = cantilever('se3', 4, new World());
    const before = world.snapshot();
    const error = errorOf(() => solveAdaptive(world, options));
    expect(error.code).toBe(code);
    expect(error.message).toMatch(message);
    expect(world.snapshot()).toEqual(before);
  });

  test('an accuracy that no mesh reaches', () => {
    const { world } = cantilever('se3', 16, new World());
    expect(() => solveAdaptive(world, { accuracy: 1e-6 })).toThrow(/accuracy is 0.000001; 16 elements .* no mesh will/);
    expect(estimateError(world).elements).toBe(16);
  });

  test('a function that throws in a later pass', () => {
    const { world, beam } = cantilever('se3');
    let ends = 0;
    const force = (time) => {
      if (time === 1 && ++ends === 2) throw new Error('mine');
      return [0, -time, 0];
    };
    world.addLoad(beam.end, { force });
    const before = world.snapshot();
    expect(() => solveAdaptive(world, { accuracy: 0.01 })).toThrow('mine');
    expect(world.snapshot()).toEqual(before);
  });

  test('what is no world', () => {
    expect(() => estimateError({})).toThrow(/estimateError: world is/);
  });
});
