/** Plastic wires as a user meets them: what is refused, and what their history outlasts. */

import { World } from 'hawser';
import { estimateError, solveAdaptive } from 'hawser/analysis';
import { describe, expect, test } from 'vitest';
import {
  AREA,
  bend,
  cantilever,
  curvatureOf,
  E,
  EI,
  LENGTH,
  LIMIT_MOMENT,
  momentAt,
  RADIUS,
  STEEL,
  YIELD,
  YIELD_CURVATURE,
} from '../cases/support/wire.ts';
import { load, run } from './scene/support.ts';
import { awaitWorkers, FLOOR, FRAME, watch } from './threads/support.ts';

const LINE = [0, LENGTH].map((x) => [x, 0, 0]);

test.each([
  [{ material: { ...STEEL, yieldStress: 0 } }, /material.yieldStress is 0; use a finite number above 0/],
  [{ material: { ...STEEL, yieldStress: 1e-3 } }, /material.yieldStress is 0.001; use the units of Young's modulus/],
  [{ material: { ...STEEL, youngsModulus: 200e3 } }, /material.yieldStress is 500000000; use the units/],
  [{ material: { ...STEEL, hardening: -1 } }, /material.hardening is -1/],
  [{ material: { ...STEEL, hardening: 1e300 } }, /material.hardening is 1e\+300; use at most/],
  [{ material: { youngsModulus: E, density: 1, hardening: 1 } }, /material.hardening is 1; .* give a yieldStress/],
  [{ model: 'cable' }, /material.yieldStress is 500000000; a 'cable' has no twist, so it cannot keep a bend/],
  [{ model: 'ancf' }, /material.yieldStress is 500000000/],
  [{ elements: 20_001 }, /elements is 20001; use at most 20000/],
])('refuses %j', (options, message) => {
  expect(() => cantilever(options)).toThrow(message);
});

test('a rope yields in stretch, and keeps no bend', () => {
  const world = new World({ gravity: [0, 0, 0] });
  const rope = world.addRope({ path: LINE, radius: RADIUS, material: { ...STEEL, hardening: E / 10 } });
  world.clamp(rope.start);
  for (const options of [{ force: [1.2 * YIELD * AREA, 0, 0] }, { moment: [0, 0, (0.004 * EI * 2) / LENGTH] }]) {
    const load = world.addLoad(rope.end, options);
    world.solveStatic();
    world.remove(load);
    world.solveStatic();
    const [x, y] = rope.positionAt(LENGTH);
    expect(x / LENGTH - 1).toBeCloseTo((2 * YIELD) / E, 8);
    expect(y).toBeCloseTo(0, 9);
  }
});

test('a limp bending stiffness makes the fibres those of thin strands', () => {
  const { world, wire, root } = cantilever({ stiffness: { bending: EI / 4 } });
  bend(world, wire, (time) => 6 * YIELD_CURVATURE * time);
  world.solveStatic({ steps: 3 });
  // Four wires of half the radius.
  expect(-root.reaction().moment[2] / ((4 / 8) * momentAt(3 * YIELD_CURVATURE))).toBeCloseTo(1, 1.7);
});

test('a triangle yields first at its tip, whichever way it is turned', () => {
  const height = 3 * RADIUS;
  for (const [flip, axis] of [
    [1, 0],
    [-1, 0],
    [1, 1],
    [-1, 1],
  ]) {
    const points = [
      [0, -RADIUS],
      [flip * height, 0],
      [0, RADIUS],
    ].map((point) => (axis ? point.reverse() : point));
    const { world, wire } = cantilever({ section: { shape: 'polygon', points }, elements: 2 });
    // This stretches the side of positive y, or z. The tip flows, and so the centroid gains or loses length.
    const moment = (1.6 * YIELD * 2 * RADIUS * height ** 2) / 24;
    const load = world.addLoad(wire.end, { moment: axis ? [0, moment, 0] : [0, 0, -moment] });
    world.solveStatic();
    world.remove(load);
    world.solveStatic();
    const line = wire.sample(201);
    let length = 0;
    for (let i = 3; i < line.length; i += 3)
      length += Math.hypot(...[0, 1, 2].map((k) => line[i + k] - line[i + k - 3]));
    expect(flip * (length / LENGTH - 1)).toBeGreaterThan(1e-5);
  }
});

test('a pull beyond the limit has no equilibrium, and leaves the wire as it was', () => {
  const { world, wire } = cantilever({ elements: 2 });
  world.addLoad(wire.end, { force: [1.1 * YIELD * AREA, 0, 0] });
  expect(() => world.solveStatic()).toThrow(expect.objectContaining({ code: 'not-converged' }));
  expect(wire.plasticStrainAt(0)).toBe(0);
  expect(wire.positionAt(LENGTH)).toEqual([LENGTH, 0, 0]);
});

describe.each(['se3', 'kirchhoff'])('%s', (model) => {
  const CURVATURE = 6 * YIELD_CURVATURE;
  const SET = CURVATURE - momentAt(CURVATURE) / EI;

  function bent() {
    const { world, wire, root } = cantilever({ model });
    const grip = bend(world, wire, (time) => CURVATURE * time);
    world.solveStatic({ steps: 2 });
    world.remove(grip);
    world.solveStatic();
    return { world, wire, root };
  }

  test('a wire that is straight at rest and starts coiled has been bent there', () => {
    const path = (u) =>
      [Math.sin(u * LENGTH * CURVATURE), 1 - Math.cos(u * LENGTH * CURVATURE), 0].map((x) => x / CURVATURE);
    const { world, wire } = cantilever({ model, path, restShape: 'straight' });
    expect(wire.forcesAt(LENGTH / 2).bending[1] / momentAt(CURVATURE)).toBeCloseTo(1, 1.7);
    world.solveStatic();
    expect(curvatureOf(wire) / SET).toBeCloseTo(1, 2);
  });

  test('load steps that are cut leave no trace', () => {
    const turn = (steps) => {
      const { world, wire } = cantilever({ model, material: { ...STEEL, hardening: E / 100 }, elements: 24 });
      world.addLoad(wire.end, { moment: [0, 0, 3 * LIMIT_MOMENT] });
      const { substeps } = world.solveStatic({ steps });
      return { substeps, strain: wire.plasticStrainAt(LENGTH / 2) };
    };
    const [whole, fine] = [turn(1), turn(20)];
    expect(whole.substeps).toBeGreaterThan(1);
    expect(whole.strain / fine.strain).toBeCloseTo(1, 5);
  });

  test('a call that throws takes its plastic flow back', () => {
    const { world, wire } = bent();
    const failing = (time) =>
      time < world.time + 0.7 ? [0, 0, -1.35 * LIMIT_MOMENT * (time - 2)] : [0, 0, Number.NaN];
    world.addLoad(wire.end, { moment: failing });
    const read = () => [wire.plasticStrainAt(LENGTH / 2), curvatureOf(wire), world.energy().elastic];
    const before = read();
    expect(() => world.solveStatic({ steps: 10 })).toThrow(/moment/);
    expect(read()).toEqual(before);
  });

  test.each([0.5, 0.43, 0.51])('the pieces of a cut at %d keep their set and their residual stress', (share) => {
    const bendBack = (world, wire) => {
      const before = curvatureOf(wire);
      world.addLoad(wire.end, { moment: [0, 0, -0.8 * LIMIT_MOMENT] });
      world.solveStatic();
      return before - curvatureOf(wire);
    };
    const [whole, { world, wire }] = [bent(), bent()];
    const [energy, strain] = [world.energy().elastic, wire.plasticStrainAt(0)];
    const pieces = wire.cut(share * LENGTH);
    expect(world.energy().elastic / energy).toBeCloseTo(1, 3);
    world.clamp(pieces[1].start);
    world.solveStatic();
    for (const piece of pieces) {
      expect(curvatureOf(piece) / SET).toBeCloseTo(1, 2);
      for (const s of [0, piece.length]) expect(piece.plasticStrainAt(s) / strain).toBeCloseTo(1, 2);
    }
    // Residual stress makes it yield back sooner than a fresh wire.
    const [expected, fresh] = [whole, cantilever({ model })].map(({ world, wire }) => bendBack(world, wire));
    expect(expected / fresh).toBeGreaterThan(1.2);
    for (const piece of pieces) expect(bendBack(world, piece) / expected).toBeCloseTo(1, 2);
  });

  test('elements that are divided keep their set and their residual stress', () => {
    const { world, wire } = bent();
    const [energy, strain] = [world.energy().elastic, wire.plasticStrainAt(0)];
    // It bends the way of the set, in which the wire is elastic up to the moment that it has borne.
    const load = world.addLoad(wire, { lineForce: [0, LIMIT_MOMENT / LENGTH ** 2, 0] });
    world.solveStatic();
    const { elements } = solveAdaptive(world, { accuracy: estimateError(world).error / 4 });
    expect(elements).toBeGreaterThan(10);
    world.remove(load);
    world.solveStatic();
    expect(curvatureOf(wire) / SET).toBeCloseTo(1, 2);
    expect(world.energy().elastic / energy).toBeCloseTo(1, 2);
    for (const share of [0, 0.3, 1]) expect(wire.plasticStrainAt(share * LENGTH) / strain).toBeCloseTo(1, 2);
  });

  test('a snapshot holds the history, also of pieces, and is foreign to a wire of another strength', () => {
    const { world, wire } = bent();
    wire.cut(0.4 * LENGTH);
    world.gravity = [0, -5000, 0];
    const bytes = world.snapshot();
    const play = (world) => {
      for (let i = 0; i < 5; i++) world.step(1e-3);
      return world.snapshot();
    };
    const expected = Buffer.from(play(world));
    const other = bent().world;
    other.restore(bytes);
    expect(expected.equals(play(other))).toBe(true);
    const fresh = cantilever({ model }).world.snapshot();
    cantilever({ model }).world.restore(fresh);
    for (const yieldStress of [undefined, 2 * YIELD])
      expect(() => cantilever({ model, material: { ...STEEL, yieldStress } }).world.restore(fresh)).toThrow(/restore/);
  });
});

test('a scene takes a yield stress, and probes the plastic strain', () => {
  const scene = load({
    world: { gravity: [0, 0, 0] },
    beams: {
      wire: { path: LINE, section: { shape: 'circle', radius: RADIUS }, material: { ...STEEL, hardening: E / 10 } },
    },
    clamps: { root: { at: 'wire.start' } },
    loads: { pull: { at: 'wire.end', force: [1.2 * YIELD * AREA, 0, 0] } },
    probes: { root: { type: 'plasticStrain', at: 'wire.start' } },
    stages: [{ type: 'static', steps: 2 }],
  });
  expect(run(scene)['root.plasticStrain']).toBeCloseTo((2 * YIELD) / E, 9);
});

test('threads give the same bits', () => {
  awaitWorkers(2);
  const play = (threads) => {
    const world = new World({ threads });
    world.addObstacle(FLOOR);
    const wires = [0, 1, 2, 3].map((z) => {
      const path = [
        [0, 0.02, z],
        [0.1, 0.02, z],
      ];
      const wire = world.addBeam({
        path,
        section: { shape: 'rectangle', height: 0.001, width: 0.002 },
        material: STEEL,
        elements: 6,
      });
      world.clamp(wire.start);
      world.addMass(wire.at(0.05), 0.5);
      return wire;
    });
    const see = watch(world);
    let used = 1;
    const seen = Array.from({ length: 8 }, () => {
      const sight = see(() => world.step(FRAME));
      used = Math.max(used, world.threadsUsed);
      return sight;
    });
    expect(used).toBe(threads);
    for (const wire of wires) expect(wire.plasticStrainAt(0)).toBeGreaterThan(1e-3);
    return seen;
  };
  expect(play(2)).toEqual(play(1));
});
