import { World } from 'hawser';
import { describe, expect, test } from 'vitest';
import { angle } from '../../beams/polygons.ts';
import { expectClose, largest } from '../../math/numerics.ts';
import { errorOf, LINE, load, run } from '../scene/support.ts';

const SECTION = { shape: 'rectangle', height: 0.02, width: 0.03 };
const add = (world, options = {}) =>
  world.addBeam({ path: LINE, section: SECTION, material: 'nylon', model: 'ancf', elements: 6, ...options });
const advance = (world, steps, dt = 1 / 120) => {
  for (let i = 0; i < steps; i++) world.step(dt);
};

test('it falls freely from the velocity that it was given, without strain', () => {
  const world = new World();
  const beam = add(world, { velocity: [1, 2, 0] });
  advance(world, 30);
  expectClose(beam.velocityAt(0.4), [1, 2 - 9.81 / 4, 0], 1e-9);
  expect(world.energy().elastic).toBeLessThan(1e-12);
});

test('with a mass, a follower load, a hinge and a body, it moves as a kirchhoff beam does', () => {
  const [ancf, kirchhoff] = ['ancf', 'kirchhoff'].map((model) => {
    const world = new World({ contact: false });
    const beam = add(world, { model, section: { shape: 'polygon', points: angle(0.02, 0.015, 0.006) }, damping: 2e-3 });
    const body = world.addBody({ shape: { type: 'sphere', radius: 0.05 }, mass: 0.1, position: [1, -0.1, 0] });
    const root = world.clamp(beam.start);
    world.addMass(beam.at(0.58), 0.1);
    world.addLoad(beam.at(0.5), { force: [0, 0, 2], follower: true });
    world.addJoint(beam.end, body.at([0, 0.1, 0]), { type: 'hinge', axis: [0, 0, 1] });
    advance(world, 30);
    return { tip: [...beam.positionAt(1), ...beam.rotationAt(1), ...body.position], root: root.reaction().moment };
  });
  expect(ancf.tip[1]).toBeLessThan(-0.05);
  expectClose(ancf.tip, kirchhoff.tip, 1e-3);
  expectClose(ancf.root, kirchhoff.root, 0.01 * largest(kirchhoff.root));
});

test('a rope of it hangs and swings with the stiffness of a rope', () => {
  const [ancf, cable] = ['ancf', 'cable'].map((model) => {
    const world = new World({ contact: false });
    const rope = world.addRope({ path: LINE, radius: 0.005, model, elements: 12 });
    world.pin(rope.start);
    advance(world, 50);
    return rope.positionAt(1);
  });
  expectClose(ancf, cable, 5e-3);
});

test('a St Venant-Kirchhoff bar keeps a section when it is pulled past where that law leaves none', () => {
  const world = new World({ gravity: [0, 0, 0] });
  const beam = add(world, { material: 'rubber', elasticity: 'st-venant-kirchhoff', elements: 2 });
  world.clamp(beam.start);
  const grip = world.clamp(beam.end, { position: [2.5, 0, 0] });
  world.solveStatic();
  expect(beam.sectionAxesAt(0.5).y[1]).toBeGreaterThan(0.1);
  expect(beam.forcesAt(0.5).axial / grip.reaction().force[0]).toBeCloseTo(1, 6);
});

test('a beam that spins about itself keeps its angular momentum', () => {
  const world = new World({ gravity: [0, 0, 0] });
  const beam = add(world, { elements: 1 });
  const drive = world.clamp(beam.start, { rotation: (t) => [Math.sin(1.5 * t * t), 0, 0, Math.cos(1.5 * t * t)] });
  advance(world, 30, 1 / 60);
  world.remove(drive);
  const [spin] = world.momentum().angular;
  advance(world, 60, 1 / 60);
  expect(world.momentum().angular[0] / spin).toBeGreaterThan(0.97);
});

test('a world that is restored goes on with the same bits', () => {
  const world = new World();
  const beam = add(world, { material: 'rubber', damping: 0.01 });
  world.clamp(beam.start);
  advance(world, 5);
  const [piece] = beam.cut(0.55);
  advance(world, 2);
  const snapshot = world.snapshot();
  const outcome = () => {
    advance(world, 5);
    return [piece.sample(9), piece.sectionAxesAt(0.1), piece.forcesAt(0.1)];
  };
  const first = outcome();
  world.restore(snapshot);
  expect(outcome()).toEqual(first);
});

describe.each([0.5, 0.42, 0.35, 0.01])('a cut at %d', (s) => {
  test.each(['steel', 'rubber'])('keeps the shape, the forces, the energy and the momentum of %s', (material) => {
    const world = new World({ contact: false });
    const section = material === 'steel' ? { shape: 'circle', radius: 0.001 } : SECTION;
    const beam = add(world, { material, section, elements: 12, damping: 0.02 });
    world.clamp(beam.start);
    advance(world, 25);
    const [energy, momentum] = [world.energy(), world.momentum()];
    const [before, after] = beam.cut(s);
    expectClose(before.positionAt(s), beam.positionAt(s), 1e-12);
    expectClose(after.sectionAxesAt(0).y, beam.sectionAxesAt(s).y, 1e-12);
    expectClose(after.positionAt(0.03), beam.positionAt(s + 0.03), 2e-4);
    expect(before.forcesAt(0).bending[1] / beam.forcesAt(0).bending[1]).toBeCloseTo(1, 1);
    expect(world.energy().elastic / energy.elastic).toBeCloseTo(1, 1);
    expectClose(world.momentum().linear, momentum.linear, 1e-12);
    advance(world, 5);
    expect(world.energy().total).toBeLessThan(energy.total);
  });
});

test('a rigid section has unit axes, as given, and so has an unloaded one that deforms', () => {
  for (const model of ['se3', 'ancf']) {
    const beam = add(new World(), { model, section: { shape: 'polygon', points: angle(0.02, 0.015, 0.006) } });
    const { y, z } = beam.sectionAxesAt(0.3);
    expectClose([...y, ...z], [0, 1, 0, 0, 0, 1], 1e-14);
  }
});

test('a scene file can make one and read its section', () => {
  const scene = load({
    world: { gravity: [0, 0, 0] },
    beams: {
      bar: { path: LINE, section: SECTION, material: 'nylon', model: 'ancf', elasticity: 'st-venant-kirchhoff' },
    },
    clamps: { root: { at: 'bar.start' }, grip: { at: 'bar.end', position: [1.1, 0, 0] } },
    probes: { neck: { type: 'sectionAxes', at: 'bar.end' } },
    stages: [{ type: 'static' }],
  });
  const lateral = Math.sqrt(1 - 0.39 * (1.1 ** 2 - 1));
  expectClose(Object.values(run(scene)), [0, lateral, 0, 0, 0, lateral], 1e-8);
});

test.each([
  [{ model: 'se3', elasticity: 'neo-hookean' }, /elasticity.*only model 'ancf'/],
  [{ elasticity: 'hooke' }, /elasticity.*neo-hookean/],
  [{ material: { youngsModulus: 1, density: 1, poissonRatio: 0.5 } }, /poissonRatio.*at most 0.4999/],
  [{ material: { youngsModulus: 1, density: 1, poissonRatio: -0.2 }, elasticity: 'neo-hookean' }, /st-venant/],
  [{ material: { youngsModulus: 1, density: 1, yieldStress: 0.01 } }, /yieldStress.*stays elastic/],
])('%j is refused', (options, message) => {
  expect(errorOf(() => add(new World(), options)).message).toMatch(message);
});

test('a steel bar that spins too fast for the step is not left strained', () => {
  const world = new World({ gravity: [0, 0, 0] });
  const section = { shape: 'circle', radius: 0.005 } as const;
  const bar = world.addBeam({ path: (u) => [0.2 * u, 0, 0], section, material: 'steel', model: 'ancf', elements: 4 });
  const spinUp = world.addLoad(bar.at(0.1), { moment: [3.7e-4, 0, 0] });
  for (let i = 0; i < 100; i++) world.step(0.001);
  world.remove(spinUp);
  for (let i = 0; i < 10; i++) world.step(0.001);
  const { kinetic } = world.energy();
  for (let frame = 0; frame < 120; frame++) {
    world.step(1 / 60);
    expect(world.energy().total).toBeLessThan(1.1 * kinetic);
  }
});
