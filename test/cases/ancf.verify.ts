import { World } from 'hawser';
import { describe } from 'vitest';
import { dist } from '../../bench/lib/geometry.js';
import { channel } from '../beams/polygons.ts';
import { atLeast, atMost, near, test, withinPercent } from './support/case.ts';
import { addUnitRod } from './support/rods.ts';
import { elasticaTip } from './support/theory.ts';

const LAWS = ['neo-hookean', 'st-venant-kirchhoff'] as const;
const emptySpace = () => new World({ gravity: [0, 0, 0], contact: false });
const ALONG_X = [0, 1].map((x) => [x, 0, 0]);
const E = 1e6;

/** Of length 1, and clamped at its start. */
function cantilever(section, poissonRatio, options = {}) {
  const world = emptySpace();
  const material = { youngsModulus: E, poissonRatio, density: 1000 };
  const bar = world.addBeam({ path: ALONG_X, section, material, model: 'ancf', elements: 4, ...options });
  return { world, bar, root: world.clamp(bar.start) };
}

describe.each(LAWS)('W8 ANCF, %s', (elasticity) => {
  /** The lateral stretch, and the force on a unit of the first area, of a bar stretched by l. */
  function uniaxial(l, nu) {
    if (elasticity === 'st-venant-kirchhoff')
      return { lateral: Math.sqrt(1 - nu * (l * l - 1)), stress: (E * l * (l * l - 1)) / 2 };
    const mu = E / (2 + 2 * nu);
    const lambda = (2 * mu * nu) / (1 - 2 * nu);
    const piola = (own, volume) => mu * (own - 1 / own) + (lambda * (volume - 1) * volume) / own;
    let [low, high] = [0.1, 2];
    for (let i = 0; i < 60; i++) {
      const middle = (low + high) / 2;
      if (piola(middle, l * middle ** 2) > 0) high = middle;
      else low = middle;
    }
    return { lateral: low, stress: piola(l, l * low ** 2) };
  }

  test.for([
    { name: 'an ellipse', section: { shape: 'ellipse', semiAxes: [0.02, 0.01] }, area: Math.PI * 2e-4 },
    { name: 'a C', section: { shape: 'polygon', points: channel(0.04, 0.02, 0.005) }, area: 3.5e-4 },
  ])('tension of $name', ({ section, area }, { check }) => {
    for (const [stretch, nu] of [
      [1.0001, 0.3],
      [1.5, 0.3],
      [1.5, 0.499],
    ]) {
      const { lateral, stress } = uniaxial(stretch, nu);
      const { world, bar } = cantilever(section, nu, { elasticity });
      world.addLoad(bar.end, { force: [stress * area, 0, 0] });
      world.solveStatic();
      const { y, z } = bar.sectionAxesAt(0.37);
      const at = `at stretch ${stretch} and ν = ${nu}`;
      check(`extension ${at}`, bar.positionAt(1)[0] - 1, withinPercent(stretch - 1, 1e-4));
      for (const [name, axis] of Object.entries({ y, z }))
        check(`contraction along ${name} ${at}`, 1 - Math.hypot(...axis), withinPercent(1 - lateral, 1e-4));
    }
  });

  test.for([0, 0.3, 0.499])('no Poisson locking at ν = %d', (nu, { check }) => {
    const [height, width, force] = [0.1, 0.05, 1e-4];
    const { world, bar } = cantilever({ shape: 'rectangle', height, width }, nu, { elasticity, elements: 1 });
    world.addLoad(bar.end, { force: [0, force, 0] });
    world.solveStatic();
    const shear = ((10 * (1 + nu)) / (12 + 11 * nu)) * (E / (2 + 2 * nu)) * height * width;
    const timoshenko = (4 * force) / (E * width * height ** 3) + force / shear;
    check('deflection on one element', bar.positionAt(1)[1], withinPercent(timoshenko, 1e-4));
  });

  describe.each([
    { load: 2, deflection: 0.493457, shortening: 0.160642 },
    { load: 10, deflection: 0.810609, shortening: 0.554996 },
  ])('B1 with PL²/EI = $load', ({ load, deflection, shortening }) => {
    function tip(elements) {
      const world = emptySpace();
      const rod = addUnitRod(world, { model: 'ancf', elasticity, elements, slenderness: 10_000 });
      world.clamp(rod.start);
      world.addLoad(rod.end, { force: [0, load, 0] });
      world.solveStatic();
      return rod.positionAt(1);
    }

    test('reaches the elastica at L/r = 10,000', ({ check }) => {
      const exact = elasticaTip(load);
      const [coarse, fine] = [4, 8].map((elements) => dist(tip(elements), [exact.x, exact.y, 0]));
      const [x, y] = tip(32);
      check('deflection / L', y, near(deflection, 1e-6));
      check('shortening / L', 1 - x, near(shortening, 1e-6));
      check('tip error / L on 8 elements', fine, atMost(1e-4));
      check('order, from 4 to 8 elements', Math.log2(coarse / fine), atLeast(3.8));
    });
  });
});

describe('W8 ANCF', () => {
  test("an ellipse has Saint-Venant's stiffness in torsion", ({ check }) => {
    const [a, b, torque] = [0.03, 0.01, 1e-5];
    const { world, bar } = cantilever({ shape: 'ellipse', semiAxes: [a, b] }, 0.25);
    world.addLoad(bar.end, { moment: [torque, 0, 0] });
    world.solveStatic();
    const stiffness = (0.4 * E * Math.PI * (a * b) ** 3) / (a * a + b * b);
    check('twist', 2 * Math.asin(bar.rotationAt(1)[0]), withinPercent(torque / stiffness, 1e-3));
  });

  test("a stretched and twisted rubber rod has Rivlin's force and torque", ({ check }) => {
    const [radius, stretch, twist, nu] = [0.05, 1.5, Math.PI, 0.4999];
    const { world, bar } = cantilever({ shape: 'circle', radius }, nu, { elements: 8 });
    const end = world.clamp(bar.end, {
      position: (t) => [1 + (stretch - 1) * t, 0, 0],
      rotation: (t) => [Math.sin((twist * t) / 2), 0, 0, Math.cos((twist * t) / 2)],
    });
    world.solveStatic({ steps: 4 });
    const [mu, area, polar] = [E / 3, Math.PI * radius ** 2, (Math.PI * radius ** 4) / 2];
    const force = mu * area * (stretch - stretch ** -2) - (mu * polar * twist ** 2) / (2 * stretch ** 2);
    check('force', end.reaction().force[0], withinPercent(force, 0.03));
    check('torque', end.reaction().moment[0], withinPercent((mu * polar * twist) / stretch, 1));
  });

  test('an end moment rolls it into a circle', ({ check }) => {
    const world = emptySpace();
    const rod = addUnitRod(world, { model: 'ancf', elements: 16, slenderness: 1000 });
    world.clamp(rod.start);
    world.addLoad(rod.end, { moment: [0, 0, 2 * Math.PI] });
    world.solveStatic();
    check('gap between the ends / L', dist(rod.positionAt(1), rod.positionAt(0)), atMost(1e-3));
  });

  test('a quarter ring that is curved at rest deflects as Castigliano has it', ({ check }) => {
    const world = emptySpace();
    const path = (u) => [Math.sin((Math.PI * u) / 2), 1 - Math.cos((Math.PI * u) / 2), 0];
    const ring = addUnitRod(world, { model: 'ancf', elements: 8, slenderness: 200, path });
    world.clamp(ring.start);
    world.addLoad(ring.end, { force: [0, 0, 1e-4] });
    world.solveStatic();
    const compliance = Math.PI / 4 + 1.3 * ((3 * Math.PI) / 4 - 2);
    check('deflection out of its plane', ring.positionAt(ring.length)[2], withinPercent(1e-4 * compliance, 0.05));
  });

  test('a cantilever swings at its first frequency', ({ check }) => {
    const world = emptySpace();
    const rod = addUnitRod(world, { model: 'ancf', elements: 6, slenderness: 1000 });
    world.clamp(rod.start);
    const load = world.addLoad(rod, { lineForce: [0, 0.01, 0] });
    world.solveStatic();
    world.remove(load);
    const crossings: number[] = [];
    for (let before = rod.positionAt(1)[1]; crossings.length < 7 && world.time < 10; ) {
      world.step(0.01);
      const now = rod.positionAt(1)[1];
      if (now * before < 0) crossings.push(world.time - (0.01 * now) / (now - before));
      before = now;
    }
    check('angular frequency', (6 * Math.PI) / (crossings[6] - crossings[0]), withinPercent(3.516015, 0.2));
  });
});
