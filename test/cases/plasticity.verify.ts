import { World } from 'hawser';
import { describe } from 'vitest';
import { atLeast, atMost, exactly, near, test, withinPercent } from './support/case.ts';
import { TWISTING_MODELS } from './support/models.ts';
import {
  AREA,
  bend,
  cantilever,
  curvatureOf,
  E,
  EI,
  G,
  LENGTH,
  LIMIT_MOMENT,
  momentAt,
  RADIUS,
  STEEL,
  YIELD,
  YIELD_CURVATURE,
} from './support/wire.ts';

describe.each(TWISTING_MODELS)('W5 spring crushed past yield, %s', (model) => {
  const [COIL, HEIGHT, TURNS] = [0.01, 0.025, 5];

  const yieldedShare = (wire) =>
    Array.from({ length: 401 }, (_, i) => wire.plasticStrainAt((wire.length * i) / 400)).filter(Boolean).length / 401;

  /** Time is the travel in millimetres. */
  function spring(material) {
    const world = new World({ gravity: [0, 0, 0] });
    const path = (u) => [
      u * HEIGHT,
      COIL * Math.cos(2 * Math.PI * TURNS * u),
      COIL * Math.sin(2 * Math.PI * TURNS * u),
    ];
    const wire = world.addBeam({ path, section: { shape: 'circle', radius: RADIUS }, material, model });
    const foot = world.clamp(wire.start);
    const press = world.clamp(wire.end, { position: (time) => [HEIGHT - time / 1000, COIL, 0] });
    const forceAt = (travel) => {
      world.solveStatic({ duration: travel - world.time });
      return foot.reaction().force[0];
    };
    return { world, wire, foot, press, forceAt };
  }

  test('elastic', ({ check }) => {
    const { forceAt } = spring({ ...STEEL, yieldStress: undefined });
    check('rate, N/mm', forceAt(5) / 5, withinPercent(3.846, 3));
    check('force at 14.8 mm, N', forceAt(14.8), withinPercent(14.8 * 3.846, 3));
    check('force at 15.2 mm, with the coils closed, N', forceAt(15.2), atLeast(10 * 15.2 * 3.846));
  });

  // The formula is for a force along the axis. Pushed by one, a free spring would lean over, so it is pulled by hooks.
  test('first yield under an axial force', ({ check }) => {
    const { world, wire, foot, press } = spring(STEEL);
    const [lower, upper] = [foot, press].map((clamp, i) => {
      world.remove(clamp);
      const hook = world.addBody({
        shape: { type: 'sphere', radius: RADIUS },
        mass: 1e-3,
        position: [i * HEIGHT, 0, 0],
      });
      world.addJoint(wire.at(i * wire.length), hook.at([0, COIL, 0]), { type: 'weld' });
      return hook.at([0, 0, 0]);
    });
    world.pin(lower);
    world.addLoad(upper, { force: (time) => [time, 0, 0] });
    world.solveStatic({ duration: 43.5 });
    check('share that has yielded at 43.5 N', yieldedShare(wire), exactly(0));
    while (world.time < 50 && yieldedShare(wire) === 0) world.solveStatic({ duration: 0.2 });
    check('force, N', world.time, withinPercent(45.3, 3));
  });

  // Clamps add a side force of a tenth, which starts the yield 5% early in some places and as late in others.
  test('crushed between clamps', ({ check }) => {
    const { world, wire, press, forceAt } = spring(STEEL);
    let force = forceAt(11);
    check('share that has yielded at 11 mm', yieldedShare(wire), exactly(0));
    while (world.time < 13 && yieldedShare(wire) < 0.5) force = forceAt(world.time + 0.1);
    check('force at which half the wire has begun to yield, N', force, withinPercent(45.3, 3));
    for (const travel of [13, 14, 15]) forceAt(travel);
    world.remove(press);
    world.solveStatic();
    check('permanent set, mm', 1000 * (HEIGHT - wire.positionAt(wire.length)[0]), withinPercent(1.19, 15));
  });
});

describe.each(TWISTING_MODELS)('W6 round bar past yield, %s', (model) => {
  test('bent and let go', ({ check }) => {
    const { world, wire, root } = cantilever({ model, elements: 16 });
    const grip = bend(world, wire, (time) => time * YIELD_CURVATURE);
    const moment = () => -root.reaction().moment[2];
    let worst = 0;
    for (const time of [0.9, 1.2, 1.5, 2, 3, 5, 8, 12, 16]) {
      world.solveStatic({ duration: time - world.time });
      worst = Math.max(worst, Math.abs(moment() / momentAt(time * YIELD_CURVATURE) - 1));
    }
    check('largest error of the moment against curvature', worst, atMost(0.01));
    check('limit moment over 4r³σ/3', moment() / LIMIT_MOMENT, withinPercent(1, 1));
    check(
      'plastic strain over the yield strain',
      (wire.plasticStrainAt(LENGTH / 2) * E) / YIELD,
      withinPercent(15, 0.5),
    );
    const [bent, loaded] = [curvatureOf(wire), world.energy().elastic];
    world.remove(grip);
    world.solveStatic();
    check('spring-back over M/EI', ((bent - curvatureOf(wire)) * EI) / momentAt(bent), withinPercent(1, 1));
    const released = (momentAt(bent) ** 2 * LENGTH) / (2 * EI);
    check('energy released, J', loaded - world.energy().elastic, withinPercent(released, 2));
    // All but the core, of half-depth r/16, is at the yield stress.
    const stored = ((YIELD ** 2 * AREA * LENGTH) / (2 * E)) * (1 - 8 / (3 * 16 * Math.PI));
    check('elastic energy under load, J', loaded, withinPercent(stored, 3));
  });

  test('twisted', ({ check }) => {
    const { world, wire, root } = cantilever({ model });
    const shear = YIELD / Math.sqrt(3);
    const half = (time) => (time * shear * LENGTH) / (2 * G * RADIUS);
    world.clamp(wire.end, { rotation: (time) => [Math.sin(half(time)), 0, 0, Math.cos(half(time))] });
    for (const time of [1.5, 10]) {
      world.solveStatic({ duration: time - world.time });
      const torque = (2 / 3) * AREA * RADIUS * shear * (1 - 1 / (4 * time ** 3));
      check(`torque at ${time} times the yield twist, N·m`, -root.reaction().moment[0], withinPercent(torque, 1));
    }
  });

  test('pulled and pushed back, with hardening', ({ check }) => {
    const [H, PEAK] = [E / 20, 0.01];
    const { world, wire, root } = cantilever({
      model,
      material: { ...STEEL, hardening: H },
      section: { shape: 'circle', radius: 10 * RADIUS },
    });
    world.clamp(wire.end, { position: (time) => [LENGTH * (1 + PEAK * (1 - Math.abs(time - 1))), 0, 0] });
    const stress = () => {
      world.solveStatic();
      return -root.reaction().force[0] / (100 * AREA);
    };
    const slope = (E * H) / (E + H);
    const top = YIELD + slope * (PEAK - YIELD / E);
    check('stress at 1% strain, Pa', stress(), withinPercent(top, 1e-4));
    check('stress back at no strain, Pa', stress(), withinPercent(-top - slope * (PEAK - (2 * top) / E), 1e-4));
  });

  test('a thin tube pulled and twisted meets von Mises', ({ check }) => {
    const section = { shape: 'circle', radius: 1.01 * RADIUS, innerRadius: 0.99 * RADIUS };
    const { world, wire } = cantilever({ model, section });
    const [strain, shear] = [0.03, 0.04];
    const half = (time) => (time * shear * LENGTH) / (2 * RADIUS);
    world.clamp(wire.end, {
      position: (time) => [LENGTH * (1 + strain * time), 0, 0],
      rotation: (time) => [Math.sin(half(time)), 0, 0, Math.cos(half(time))],
    });
    world.solveStatic({ steps: 10 });
    const { axial, torsion } = wire.forcesAt(LENGTH / 2);
    const [sigma, tau] = [axial, torsion / RADIUS].map((force) => force / (0.04 * AREA));
    check('von Mises stress, Pa', Math.hypot(sigma, Math.sqrt(3) * tau), withinPercent(YIELD, 0.1));
    check('τ/σ, by the flow rule', tau / sigma, withinPercent(shear / (3 * strain), 0.5));
  });

  test('a rectangle under tension bends at a lower moment', ({ check }) => {
    const [height, width] = [0.002, 0.003];
    const section = { shape: 'rectangle', height, width };
    const length = height / 10;
    const path = [0, length].map((x) => [x, 0, 0]);
    const { world, wire } = cantilever({ model, section, path, elements: 1 });
    // The neutral axis is a quarter of the height off centre, so N is half its limit.
    const angle = (30 * YIELD * length) / (E * height);
    const radius = length / angle + height / 4;
    world.clamp(wire.end, {
      position: [radius * Math.sin(angle), radius * (1 - Math.cos(angle)), 0],
      rotation: [0, 0, Math.sin(angle / 2), Math.cos(angle / 2)],
    });
    world.solveStatic();
    const { axial, bending } = wire.forcesAt(length / 2);
    const [n, m] = [axial, (4 * bending[1]) / height].map((force) => force / (YIELD * height * width));
    check('N over its limit', n, near(0.5, 0.03));
    check('M/Mp + (N/Np)²', m + n * n, withinPercent(1, 2));
  });

  test('a wire that is flung against its clamp bends alike with either integrator', ({ check }) => {
    const [implicit, explicit] = ['generalized-alpha', 'central-difference'].map((method) => {
      const { world, wire } = cantilever({ model, velocity: [0, 40, 0] }, { integrator: { method } });
      for (let i = 0; i < 50; i++) world.step(1e-5);
      return wire;
    });
    check('deflection, m', explicit.positionAt(LENGTH / 2)[1], withinPercent(implicit.positionAt(LENGTH / 2)[1], 2));
    check('plastic strain at the root', explicit.plasticStrainAt(0), atLeast(0.05));
  });

  test('a weight that is dropped on a wire spends its energy in stretching it', ({ check }) => {
    const [mass, speed] = [5, 1];
    const { world, wire } = cantilever({ model, elements: 2, material: { ...STEEL, density: 1 } });
    const body = world.addBody({
      shape: { type: 'sphere', radius: 0.01 },
      mass,
      position: [LENGTH, 0, 0],
      velocity: [speed, 0, 0],
    });
    world.addJoint(wire.end, body.at([0, 0, 0]), { type: 'ball' });
    let most = 0;
    for (let i = 0; i < 1000 && body.velocity[0] > 0; i++) {
      world.step(1e-5);
      most = Math.max(most, wire.forcesAt(LENGTH / 2).axial);
    }
    const force = YIELD * AREA;
    check('greatest force, N', most, withinPercent(force, 0.2));
    const stretch = (mass * speed ** 2) / (2 * force) + (YIELD * LENGTH) / (2 * E);
    check('greatest stretch, m', body.position[0] - LENGTH, withinPercent(stretch, 1));
    check('plastic strain', wire.plasticStrainAt(0), atLeast(0.02));
  });
});
