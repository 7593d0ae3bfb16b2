import fc from 'fast-check';
import { type ContactEvent, type ModelName, World, type WorldOptions } from 'hawser';
import { describe, expect, test } from 'vitest';
import { awaitWorkers } from '../src/threads/support.ts';

const MODELS = ['se3', 'kirchhoff', 'cable', 'ancf'] as const;
const G = 9.81;
const BALL = { type: 'sphere', radius: 0.01 } as const;
const FLOOR = { shape: { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] } } as const;

function explicit({ maxStep, ...options }: WorldOptions & { maxStep?: number } = {}): World {
  return new World({ gravity: [0, 0, 0], integrator: { method: 'central-difference', maxStep }, ...options });
}

function addRod(world: World, model: ModelName, options = {}) {
  const path = [
    [0, 0, 0],
    [0.1, 0, 0],
  ];
  return world.addBeam({
    path,
    section: { shape: 'circle', radius: 0.004 },
    material: 'steel',
    elements: 4,
    model,
    ...options,
  });
}

const distance = (a: readonly number[], b: readonly number[]) => Math.hypot(...a.map((x, i) => x - b[i]));

describe('beams', () => {
  test.each(MODELS)('a loaded, damped %s cantilever with a mass moves as in implicit steps', (model) => {
    const implicit = new World({ gravity: [0, 0, 0], integrator: { maxStep: 4e-6, spectralRadius: 1 } });
    const [found, expected] = [explicit(), implicit].map((world) => {
      const rod = addRod(world, model, { damping: 2e-7 });
      world.clamp(rod.start);
      world.addLoad(rod.end, { force: (time) => [0, -1e6 * time, 2e5 * time], follower: model !== 'cable' });
      world.addMass(rod.at(0.053), 0.01);
      world.step(4e-4);
      return {
        tip: rod.positionAt(0.1),
        speed: rod.velocityAt(0.1),
        moment: Math.hypot(...rod.forcesAt(0.01).bending),
      };
    });
    expect(distance(found.tip, expected.tip)).toBeLessThan(1e-3 * distance(expected.tip, [0.1, 0, 0]));
    expect(distance(found.speed, expected.speed)).toBeLessThan(3e-3 * Math.hypot(...expected.speed));
    expect(found.moment / expected.moment).toBeCloseTo(1, 2);
  });

  test.each(MODELS)('a %s beam stays in the equilibrium that statics found', (model) => {
    const world = explicit({ gravity: [0, -G, 0] });
    const rod = addRod(world, model);
    const clamp = world.clamp(rod.start);
    world.addLoad(rod.end, { force: [0, -100, 0] });
    world.solveStatic();
    const [tip, { force }] = [rod.positionAt(0.1), clamp.reaction()];
    world.step(1e-4);
    expect(distance(rod.positionAt(0.1), tip)).toBeLessThan(1e-5 * -tip[1]);
    expect(distance(clamp.reaction().force, force)).toBeLessThan(0.01);
  });

  test.each(['se3', 'kirchhoff'] as const)('a %s shaft that is spun up and let go keeps its energy', (model) => {
    const world = explicit({ contact: false });
    const rod = addRod(world, model, { elements: 2 });
    const load = world.addLoad(rod.end, { moment: [5, 0, 0], force: [0, 20, 0] });
    world.step(2e-4);
    world.remove(load);
    world.step(1e-5);
    const { total } = world.energy();
    world.step(6e-3);
    expect(world.energy().total / total).toBeCloseTo(1, 1.7);
  });

  test.each(MODELS.slice(0, 3))('%s rods that cross rebound with their momentum and no more energy', (model) => {
    const world = explicit();
    addRod(world, model);
    addRod(world, model, {
      path: [
        [0.04, 0.0081, -0.05],
        [0.04, 0.0081, 0.05],
      ],
      velocity: [1, -5, 0],
    });
    const events: ContactEvent[] = [];
    world.contacts$.subscribe((event) => events.push(event));
    const [{ total }, before] = [world.energy(), world.momentum()];
    world.step(1.5e-4);
    expect(events[0].type).toBe('begin');
    expect(events[0].approachSpeed).toBeCloseTo(5, 3);
    expect(distance(world.momentum().linear, before.linear)).toBeLessThan(1e-10);
    expect(world.energy().total / total).toBeGreaterThan(0.95);
    expect(world.energy().total / total).toBeLessThan(1);
  });

  test('a deformable rod rebounds from a floor with its energy', () => {
    const world = explicit();
    addRod(world, 'ancf', { elements: 2, velocity: [0, -5, 0], friction: 0 });
    world.addObstacle({ ...FLOOR, position: [0, -0.00401, 0] });
    const [{ total }, { linear }] = [world.energy(), world.momentum()];
    world.step(3e-5);
    expect(world.momentum().linear[1] / linear[1]).toBeLessThan(-0.8);
    expect(world.energy().total / total).toBeCloseTo(1, 1.5);
  });

  test.each(['se3', 'kirchhoff'] as const)('a %s bar that is stopped at speed takes a set', (model) => {
    const world = explicit();
    const material = { youngsModulus: 200e9, density: 8000, yieldStress: 200e6 };
    const rod = addRod(world, model, { material, elements: 16, velocity: [-8, 0, 0] });
    const pin = world.pin(rod.start);
    const { kinetic } = world.energy();
    // An elastic bar would bear ρ c v = 320 MPa. This one bears its yield stress, while a wave goes there and back.
    const stresses = Array.from({ length: 35 }, () => {
      world.step(1e-6);
      return [pin.reaction().force[0], -rod.forcesAt(0.003).axial].map((force) => force / (Math.PI * 0.004 ** 2));
    }).slice(10);
    const mean = (k: number) => stresses.reduce((sum, pair) => sum + pair[k], 0) / stresses.length;
    expect(mean(0) / 200e6).toBeCloseTo(1, 1);
    expect(mean(1) / 200e6).toBeCloseTo(1, 1);
    // It slows by 5 m/s behind the wave, and the yielding end takes 200 MPa times the other 3 m/s for 40 µs.
    world.step(5e-6);
    const lost = 200e6 * Math.PI * 0.004 ** 2 * 3 * 40e-6;
    expect((kinetic - world.energy().total) / lost).toBeCloseTo(1, 0.7);
  });

  test('the pieces of a cut beam take the shorter steps that they need', () => {
    const world = explicit();
    const rod = addRod(world, 'kirchhoff');
    world.addLoad(rod.end, { force: [100, 10, 0] });
    const whole = world.step(5e-5).substeps;
    rod.cut(0.085);
    expect(world.step(5e-5).substeps).toBeGreaterThan(whole);
    expect(world.energy().total).toBeLessThan(0.01);
  });
});

describe('bodies and joints', () => {
  test('free fall is exact', () => {
    const world = explicit({ gravity: [0, -G, 0] });
    const ball = world.addBody({ shape: BALL, mass: 1, velocity: [1, 2, 0] });
    world.step(0.35);
    expect(distance(ball.position, [0.35, 0.7 - (G * 0.35 ** 2) / 2, 0])).toBeLessThan(1e-12);
    expect(distance(ball.velocity, [1, 2 - G * 0.35, 0])).toBeLessThan(1e-12);
  });

  test('drag slows a body exponentially, however strong', () => {
    const world = explicit({ drag: 500 });
    const ball = world.addBody({ shape: BALL, mass: 1, velocity: [1, 0, 0] });
    world.step(0.01);
    expect(ball.velocity[0] / Math.exp(-5)).toBeCloseTo(1, 2);
  });

  test('a tumbling pendulum converges at second order, and keeps its energy', () => {
    const [coarse, middle, fine] = [1e-3, 5e-4, 2.5e-4].map((maxStep) => {
      const world = explicit({ gravity: [0, -G, 0], maxStep });
      const box = world.addBody({ shape: { type: 'box', size: [0.4, 0.1, 0.2] }, mass: 2 });
      world.pin(box.at([0.2, 0.05, 0.1]));
      world.step(0.3);
      expect(Math.abs(world.energy().total)).toBeLessThan(1e-3 * world.energy().kinetic);
      return box.position;
    });
    expect(distance(coarse, middle) / distance(middle, fine)).toBeCloseTo(4, 0);
  });

  test('a hinge bears three times the weight of a small bob at the bottom of its swing', () => {
    const world = explicit({ gravity: [0, -G, 0] });
    const bob = world.addBody({ shape: BALL, mass: 1, position: [1, 0, 0] });
    const hinge = world.addJoint(bob.at([-1, 0, 0]), null, { type: 'hinge', axis: [0, 0, 1] });
    while (bob.position[0] > 0) world.step(2e-3);
    expect(hinge.reaction().force[1] / G).toBeCloseTo(3, 2);
    expect(Math.hypot(...bob.position)).toBeCloseTo(1, 4);
  });

  test('a motor with a limit speeds a slider up evenly, and then holds its speed', () => {
    const world = explicit({ maxStep: 1e-3 });
    const cart = world.addBody({ shape: BALL, mass: 2 });
    world.addJoint(cart.at([0, 0, 0]), null, { type: 'slider', axis: [1, 0, 0], motor: { speed: 1, maxEffort: 10 } });
    world.step(0.1);
    expect(cart.velocity[0]).toBeCloseTo(0.5, 3);
    world.step(0.2);
    expect(cart.velocity[0]).toBeCloseTo(1, 3);
  });

  test('a support that starts to move sends a wave with the force ρ c A v', () => {
    const world = explicit();
    const rod = addRod(world, 'se3', { elements: 40, damping: 1e-7 });
    const pin = world.pin(rod.start, { position: (time) => [time, 0, 0] });
    world.step(1.5e-5);
    expect(rod.positionAt(0)[0] / 1.5e-5).toBeCloseTo(1, 5);
    expect(pin.reaction().force[0] / (Math.sqrt(210e9 * 7850) * Math.PI * 0.004 ** 2)).toBeCloseTo(1, 2);
  });
});

describe('contact', () => {
  test('a ball without friction rebounds as fast as it came, under any law', () => {
    const laws = fc.constantFrom(undefined, 'linear', 'regularized', 'hertz', 'winkler' as const);
    const speeds = fc.double({ min: 0.5, max: 10, noNaN: true });
    const property = fc.property(laws, speeds, (law, speed) => {
      const world = explicit({ contact: { law } });
      const ball = world.addBody({
        shape: BALL,
        mass: 0.03,
        position: [0, 0.0123, 0],
        velocity: [0, -speed, 0],
        friction: 0,
      });
      world.addObstacle(FLOOR);
      world.step(0.02);
      expect(Math.abs(ball.velocity[1] / speed - 1)).toBeLessThan(0.02);
    });
    fc.assert(property, { seed: 1, numRuns: 15 });
  });

  test('a glancing ball slides throughout, and loses μ times the normal impulse', () => {
    const world = explicit({ contact: { law: 'hertz' } });
    const ball = world.addBody({
      shape: BALL,
      mass: 0.03,
      position: [0, 0.011, 0],
      velocity: [5, -1, 0],
      friction: 0.2,
    });
    world.addObstacle({ ...FLOOR, friction: 0.2 });
    world.step(0.01);
    const lost = 0.2 * (ball.velocity[1] + 1);
    expect((5 - ball.velocity[0]) / lost).toBeCloseTo(1, 2);
    expect((-0.01 * ball.angularVelocity[2]) / (2.5 * lost)).toBeCloseTo(1, 1);
  });

  test('a moving obstacle throws a ball off at twice its speed', () => {
    const world = explicit();
    const ball = world.addBody({ shape: BALL, mass: 0.03, position: [0, 0.015, 0] });
    world.addObstacle({ ...FLOOR, position: (time) => [0, time, 0] });
    world.step(0.02);
    expect(ball.velocity[1]).toBeCloseTo(2, 1);
  });

  test('an overlap at the start is eased, not shot apart', () => {
    const world = explicit();
    const ball = world.addBody({ shape: BALL, mass: 0.03, position: [0, 0.008, 0] });
    world.addObstacle(FLOOR);
    world.step(0.01);
    expect(ball.velocity[1]).toBeGreaterThan(0);
    expect(ball.velocity[1]).toBeLessThan(0.1);
  });
});

describe('the world', () => {
  function busy(options = {}): World {
    const world = explicit(options);
    for (const z of [0, 1]) {
      const rod = addRod(world, z ? 'se3' : 'kirchhoff', {
        path: [
          [0, 0, z],
          [0.1, 0, z],
        ],
        damping: 1e-8,
      });
      world.clamp(rod.start);
      world.addBody({ shape: BALL, mass: 0.03, position: [0.07, 0.01402, z], velocity: [1, -5, 0] });
    }
    return world;
  }

  test('a snapshot in the middle of a blow carries on to the same bits', () => {
    const world = busy();
    world.step(2e-5);
    expect(world.contacts().filter(({ force }) => force[1] !== 0)).toHaveLength(2);
    const copy = busy();
    copy.restore(world.snapshot());
    for (const each of [world, copy]) each.step(2e-5);
    expect(copy.energy()).toEqual(world.energy());
  });

  test('threads change no bit', () => {
    awaitWorkers(2);
    const [alone, shared] = [1, 2].map((threads) => {
      const world = busy({ threads });
      const used = Array.from({ length: 4 }, () => {
        world.step(1e-5);
        return world.threadsUsed;
      });
      expect(Math.max(...used)).toBe(threads);
      const energy = world.energy();
      expect(() => world.step(10)).toThrow(expect.objectContaining({ code: 'limit-exceeded' }));
      return energy;
    });
    expect(shared).toEqual(alone);
  });

  test('advance keeps to its budget, and gets on', () => {
    const world = busy();
    world.steps$.subscribe(({ iterations }) => expect(iterations).toBeLessThanOrEqual(20));
    for (let i = 0; i < 10; i++) world.advance(1e-4, { step: 1e-4, budget: 20 });
    expect(world.time).toBeGreaterThan(0);
    expect(world.time).toBeLessThan(2e-4);
  });

  test('a call of too many steps is refused, and loses nothing', () => {
    const world = explicit({ gravity: [0, -G, 0] });
    const rope = world.addRope({
      name: 'line',
      path: [
        [0, 0, 0],
        [1, 0, 0],
      ],
      radius: 0.005,
    });
    const message = expect.stringMatching(/substeps of .* for line.*less damping in line.*'generalized-alpha'/);
    expect(() => world.step(1 / 60)).toThrow(expect.objectContaining({ code: 'limit-exceeded', message }));
    expect([world.time, rope.positionAt(1)]).toEqual([0, [1, 0, 0]]);
    expect(world.step(1e-8).substeps).toBeGreaterThan(1);
  });

  test.each([
    [{ enforcement: 'lagrange' }, 'enforcement'],
    [{ enforcement: 'nitsche', formulation: 'gauss-point' }, 'enforcement'],
    [{ formulation: 'mortar' }, 'formulation'],
  ] as const)('contact %j is refused', (contact, field) => {
    const reason = new RegExp(`${field} is .*'central-difference'.*use enforcement 'penalty'`);
    expect(() => explicit({ contact })).toThrow(reason);
    const world = explicit();
    const rod = addRod(world, 'se3');
    expect(() => world.setContact(rod, rod, contact)).toThrow(reason);
  });
});
