import { World } from 'hawser';
import { solveAdaptive } from 'hawser/analysis';
import { expect, test } from 'vitest';

const RADIUS = 0.001;
const ROUND = { shape: 'circle', radius: RADIUS } as const;
const ACROSS = [1, 0, 0, 1] as const;

/** A wire is clamped at both ends, and lowered by `depth` onto something whose top is at y = RADIUS. */
function lower(world: World, length: number, depth: number, options) {
  const wire = world.addBeam({ ...options, path: (u) => [(u - 0.45) * length, 2 * RADIUS, 0] });
  for (const s of [0, wire.length]) {
    const [x, y, z] = wire.positionAt(s);
    world.clamp(wire.at(s), { position: [x, y - depth, z] });
  }
}

function addCrossing(world: World, length: number, options) {
  const wire = world.addBeam({ ...options, path: (u) => [0, 0, (u - 0.52) * length] });
  world.clamp(wire.start);
  world.clamp(wire.end);
}

const BENEATH = {
  wire: (world, options) => addCrossing(world, 6 * RADIUS, options),
  cylinder: (world) => world.addObstacle({ shape: { type: 'cylinder', radius: RADIUS, length: 1 }, rotation: ACROSS }),
  sphere: (world) => world.addObstacle({ shape: { type: 'sphere', radius: RADIUS } }),
};

test.for(Object.keys(BENEATH))('elements far shorter than the radius feel a %s as long ones do', (name) => {
  const [coarse, fine] = [8, 70].map((elements) => {
    const world = new World({ gravity: [0, 0, 0] });
    const options = { section: ROUND, material: 'steel', model: 'kirchhoff', elements };
    lower(world, 6 * RADIUS, RADIUS / 20, options);
    BENEATH[name](world, options);
    world.solveStatic();
    return world.contacts()[0]?.normalForce;
  });
  expect(fine / coarse).toBeCloseTo(1, 2);
});

test('refining the hinges at a crossing keeps the contact', () => {
  const material = { youngsModulus: 200e9, density: 7850, yieldStress: 400e6, hardening: 2e9 };
  const [adaptive, uniform] = [6, 80].map((elements) => {
    const world = new World({ gravity: [0, 0, 0] });
    lower(world, 40 * RADIUS, 0.6 * RADIUS, { section: ROUND, material, elements });
    addCrossing(world, 40 * RADIUS, { section: ROUND, material, elements });
    if (elements === 6) solveAdaptive(world, { accuracy: 0.05, steps: 3 });
    else world.solveStatic({ steps: 3 });
    return world.contacts()[0]?.normalForce;
  });
  expect(Math.abs(adaptive / uniform - 1)).toBeLessThan(0.01);
});
