import { type BeamOptions, type Vec3, World } from 'hawser';
import { describe, expect, test } from 'vitest';
import { centreline } from '../../cases/support/centreline.ts';
import {
  addRod,
  addRope,
  alongX,
  alongZ,
  FLOOR,
  GRAVITY,
  lift,
  middleOf,
  RADIUS,
  ROPE_DENSITY,
  run,
  type Shape,
  topSpeed,
} from '../../src/engine/scene.ts';
import { bowl, box, distanceToMesh, type MeshShape, terrain } from './meshes.ts';

const FLAT = terrain(2.5, 50, () => 0);
const SQUARE: Partial<BeamOptions> = { section: { shape: 'rectangle', width: 2 * RADIUS, height: 2 * RADIUS } };
const OVAL: Partial<BeamOptions> = { section: { shape: 'ellipse', semiAxes: [RADIUS, 2 * RADIUS] } };
const SECTIONS = Object.entries({ round: {}, square: SQUARE, oval: OVAL });
const FORMULATIONS = ['all-angle', 'gauss-point', 'mortar', 'unbiased', 'two-half-pass', 'surface'] as const;

function eventsOf(world: World): string[] {
  const events: string[] = [];
  world.contacts$.subscribe(({ type }) => events.push(type));
  return events;
}

describe('a flat mesh', () => {
  test.each(SECTIONS)('holds a %s rod as a plane does, and lets it slide at μ N as one contact', (_, section) => {
    const [onPlane, onMesh] = [FLOOR, FLAT].map((shape) => {
      const world = new World({ gravity: [0.4 * GRAVITY, -GRAVITY, 0] });
      const events = eventsOf(world);
      world.addObstacle({ shape, friction: 0.3 });
      const rod = addRod(world, 'se3', alongX(RADIUS, 0.3), { ...section, friction: 0.3, velocity: [1, 0, 0] });
      run(world, 30);
      return { speed: rod.velocityAt(0)[0], height: middleOf(rod)[1] / RADIUS, events };
    });
    expect(onMesh.speed).toBeCloseTo(1 + 0.05 * GRAVITY, 2);
    expect(onMesh.height).toBeCloseTo(onPlane.height, 4);
    expect(onMesh.events).toEqual(['begin', 'slip']);
  });

  test('lets a rod roll down it at ⅔ g sin θ', () => {
    const world = new World({ gravity: [2, -GRAVITY, 0] });
    world.addObstacle({ shape: FLAT });
    const rod = addRod(world, 'se3', alongZ(RADIUS, 0.3));
    run(world, 30);
    expect(rod.velocityAt(0)[0]).toBeCloseTo(2 / 3, 2);
  });

  test('stops the sharp edge of a soft bar at 20 m/s in no more substeps than a plane does', () => {
    const points: [number, number][] = [
      [-0.02, 0],
      [0.01, -0.0173],
      [0.01, 0.0173],
    ];
    const [onPlane, onMesh] = [FLOOR, FLAT].map((shape) => {
      const world = new World();
      world.addObstacle({ shape });
      const material = { youngsModulus: 1e6, density: 1100 };
      const section = { shape: 'polygon', points } as const;
      const bar = addRod(world, 'se3', alongX(0.1, 0.2), {
        section,
        material,
        elements: 4,
        velocity: [0, -20, 0],
      });
      const { substeps } = world.step(1 / 60);
      expect(middleOf(bar)[1]).toBeGreaterThan(1.5 * RADIUS);
      return substeps;
    });
    expect(onMesh).toBeLessThanOrEqual(onPlane);
  });

  test('lifts a rope, and carries it along by friction', () => {
    const world = new World();
    world.addObstacle({ shape: FLAT, position: (t) => [(t * t) / 2, t * t, 0], friction: 0.5 });
    const rope = addRope(world, 'cable', alongX(RADIUS), { friction: 0.5 });
    run(world, 30);
    expect(middleOf(rope)).toEqual([0.125, 0.25 + RADIUS, 0].map((x) => expect.closeTo(x, 3)));
    expect(lift(world) / (ROPE_DENSITY * (GRAVITY + 2))).toBeCloseTo(1, 2);
  });
});

describe.each(SECTIONS)('a %s rod', (_, section) => {
  test.each([1, -1])('does not pass through a single triangle at 20 m/s, from side %i', (side) => {
    const world = new World({ gravity: [0, 0, 0] });
    world.addObstacle({ shape: { type: 'mesh', positions: [-0.03, 0, -1, 0.03, 0, -1, 0, 0, 1], indices: [0, 1, 2] } });
    const rod = addRod(world, 'se3', alongX(0.1 * side, 0.3), {
      ...section,
      elements: 3,
      velocity: [0, -20 * side, 0],
    });
    run(world, 3);
    expect(side * middleOf(rod)[1]).toBeGreaterThan(0.9 * RADIUS);
  });

  test('lands on its end', () => {
    const world = new World();
    world.addObstacle({ shape: FLAT });
    const path: Vec3[] = [
      [0.01, 0.03, 0.02],
      [0.012, 0.2, 0.02],
    ];
    const rod = addRod(world, 'se3', path, section);
    run(world, 10);
    expect(rod.positionAt(0)[1]).toBeGreaterThan(-0.05 * RADIUS);
  });

  test('rests across a box that is narrower than its elements, as on the analytic one', () => {
    const size: Vec3 = [0.03, 0.2, 1];
    const [analytic, meshed] = [{ type: 'box', size } as const, box(size, 3)].map((shape: Shape) => {
      const world = new World();
      world.addObstacle({ shape, position: [0.004, -0.1, 0] });
      const rod = addRod(world, 'se3', alongX(RADIUS), { ...section, elements: 5 });
      run(world, 30);
      return [middleOf(rod)[1] / RADIUS, lift(world) / GRAVITY, world.contacts().length];
    });
    expect(meshed).toEqual(analytic.map((x) => expect.closeTo(x, 2)));
  });
});

test.each(FORMULATIONS)('%s: a groove holds a rod with both walls, and its friction does not creep', (formulation) => {
  // With walls at 45°, the friction limit is √2 μ W.
  const world = new World({ contact: { formulation }, gravity: [0, -GRAVITY, 0] });
  world.addObstacle({ shape: terrain(2, 4, (_, z) => Math.abs(z)), friction: 0.3 });
  const rod = addRod(world, 'se3', alongX(Math.SQRT2 * RADIUS, 0.3), { friction: 0.3 });
  run(world, 10);
  world.gravity = [0.4 * GRAVITY, -GRAVITY, 0];
  run(world, 20);
  const [held] = middleOf(rod);
  run(world, 20);
  expect(middleOf(rod)).toEqual([
    expect.closeTo(held, 7),
    expect.closeTo(Math.SQRT2 * RADIUS, 3),
    expect.closeTo(0, 6),
  ]);
  world.gravity = [0.6 * GRAVITY, -GRAVITY, 0];
  run(world, 12);
  expect(rod.velocityAt(0)[0] / (0.2 * GRAVITY * (0.6 - 0.3 * Math.SQRT2))).toBeCloseTo(1, 1);
});

const GROUNDS: [string, MeshShape][] = [
  ['in a bowl', bowl(0.3, 6)],
  ['on rough terrain', terrain(1, 16, (x, z) => 0.01 * Math.sin(91 * x + 47 * z * z) * Math.cos(77 * z))],
];

describe.each(GROUNDS)('%s', (_, shape) => {
  test.each(['rope', 'square bar'])('a %s comes to rest, and then has no events', (kind) => {
    const world = new World({ drag: 2 });
    world.addObstacle({ shape });
    const path: Vec3[] = [
      [-0.12, 0.07, 0.01],
      [0.15, 0.08, 0.04],
    ];
    const beam = kind === 'rope' ? addRope(world, 'se3', path) : addRod(world, 'se3', path, SQUARE);
    // A rope may roll on for long, as slowly as its own damping lets it.
    for (let second = 0; second < 30 && (second === 0 || topSpeed(beam) > 1e-6); second++) run(world, 60);
    const events = eventsOf(world);
    run(world, 30);
    expect(events).toEqual([]);
    expect(topSpeed(beam)).toBeLessThan(1e-6);
    // A flat end may be nearer than that.
    const inner = centreline(beam, 30).slice(2, -2);
    expect(Math.min(...inner.map((x) => distanceToMesh(shape, x)))).toBeGreaterThan(0.95 * RADIUS);
    expect(world.contacts().length).toBeGreaterThan(0);
  });
});

test.each([
  ['shape.positions.length is 8', [0, 0, 0, 1, 0, 0, 0, 1], [0, 1, 2]],
  ['shape.indices.length is 4', [0, 0, 0, 1, 0, 0, 0, 1, 0], [0, 1, 2, 0]],
  ['shape.indices[2] is 3; use a number below 3', [0, 0, 0, 1, 0, 0, 0, 1, 0], [0, 1, 3]],
  ['at least one triangle that has an area', [0, 0, 0, 1, 0, 0, 2, 0, 0], [0, 1, 2]],
  ['at least one triangle that has an area', [], []],
  ['use finite numbers', [0, 0, 0, 1, 0, 0, 0, Number.NaN, 0], [0, 1, 2]],
  ['at most 1000000 triangles', [0, 0, 0], new Uint32Array(3_000_003)],
])('a bad mesh is refused: %s', (message, positions, indices) => {
  expect(() => new World().addObstacle({ shape: { type: 'mesh', positions, indices } })).toThrow(message);
});
