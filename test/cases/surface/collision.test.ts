import { type Section, type Shape, type Vec3, World, type WorldOptions } from 'hawser';
import { describe, expect } from 'vitest';
import { add, dist, scale } from '../../../bench/lib/geometry.js';
import { atLeast, atMost, test } from '../support/case.ts';
import { type Model, TWISTING_MODELS } from '../support/models.ts';
import { FRAME } from '../support/rods.ts';

const LENGTH = 0.4;
/** The inscribed radius of every section. */
const RADIUS = 0.002;
const SECTIONS = {
  ellipse: { shape: 'ellipse', semiAxes: [RADIUS, 3 * RADIUS] },
  square: { shape: 'rectangle', height: 2 * RADIUS, width: 2 * RADIUS },
  ribbon: { shape: 'rectangle', height: 2 * RADIUS, width: 40 * RADIUS },
} satisfies Record<string, Section>;

/** A beam along `direction`, thinnest along `up`, that crosses the z axis at arc length `s`. */
interface Pose {
  direction: Vec3;
  up: Vec3;
  s: number;
}

function level(degrees: number, edgewise = false): Pose {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return { direction: [cos, sin, 0], up: edgewise ? [-sin, cos, 0] : [0, 0, 1], s: LENGTH / 2 };
}

const endFirst = (z: number): Pose => ({ direction: [0, 0, z], up: [0.6, 0.8, 0], s: 0 });

/** Adds a beam, and returns the height of its point on the z axis. */
function launch(world: World, model: Model, section: Section, pose: Pose, height: number, speed: number) {
  const { direction, up, s } = pose;
  const beam = world.addBeam({
    model,
    section,
    up,
    material: { youngsModulus: 1e8, density: 1100 },
    elements: 8,
    path: (u) => add([0, 0, height], scale(direction, u * LENGTH - s)),
    velocity: [0, 0, speed],
  });
  return () => beam.positionAt(s)[2];
}

// Our set-ups. Each is the same after half a turn about z, so the points that meet stay on that axis, and the upper
// can get below the lower only by going through it.
const MEETINGS: { name: string; upper: Pose; lower: Pose; target?: Section }[] = [
  ...[0, 2, 30, 90].map((degrees) => ({ name: `flat at ${degrees}°`, upper: level(degrees), lower: level(0) })),
  { name: 'edge to face', upper: level(60, true), lower: level(0) },
  { name: 'edge across edge', upper: level(90, true), lower: level(0, true) },
  // An end that hits a rounded face is unstable, and slides off it.
  { name: 'end to face', upper: endFirst(1), lower: level(0), target: SECTIONS.ribbon },
  { name: 'end to end', upper: endFirst(1), lower: endFirst(-1) },
];

const OBSTACLES: { name: string; shape: Shape; pose: Pose }[] = [
  { name: 'flat on a blade', shape: { type: 'box', size: [2e-4, 0.2, 2e-4] }, pose: level(20) },
  { name: 'flat on a bead', shape: { type: 'sphere', radius: RADIUS / 2 }, pose: level(0) },
  { name: 'edge on a wire', shape: { type: 'capsule', radius: RADIUS / 4, length: 0.2 }, pose: level(0, true) },
  { name: 'end on a foil', shape: { type: 'box', size: [0.2, 0.2, 2e-4] }, pose: endFirst(1) },
];

/** One frame, late in which the parts meet. After that a slender beam may buckle, and truly get round the other. */
function follow(options: WorldOptions, build: (world: World) => () => number) {
  const world = new World({ gravity: [0, 0, 0], ...options });
  const separation = build(world);
  const momentum = world.momentum().linear;
  const energy = world.energy().total;
  world.step(FRAME);
  return {
    separation: separation(),
    momentumChange: dist(world.momentum().linear, momentum) / Math.hypot(...momentum),
    energyRise: world.energy().total / energy - 1,
  };
}

const RUNS = TWISTING_MODELS.flatMap((model) =>
  Object.entries(SECTIONS).map(([kind, section]) => ({ model, kind, section })),
);

describe.each(RUNS)('R4 true sections meeting at 20 m/s, $kind, $model', ({ model, section }) => {
  test.for(MEETINGS)('$name', ({ upper, lower, target = section }, { check }) => {
    const build = (world: World) => {
      const upperHeight = launch(world, model, section, upper, 0.3, -15);
      const lowerHeight = launch(world, model, target, lower, 0, 5);
      return () => upperHeight() - lowerHeight();
    };
    expect(follow({ contact: false }, build).separation, 'separation without contact').toBeLessThan(-10 * RADIUS);

    const { separation, momentumChange, energyRise } = follow({}, build);
    check('height of the upper over the lower, in radii', separation / RADIUS, atLeast(-0.5));
    check('relative change of momentum', momentumChange, atMost(1e-8));
    check('relative rise of energy', energyRise, atMost(1e-12));
  });

  test.for(OBSTACLES)('$name', ({ shape, pose }, { check }) => {
    const { separation, energyRise } = follow({}, (world) => {
      world.addObstacle({ shape });
      return launch(world, model, section, pose, 0.3, -20);
    });
    check('height over the obstacle, in radii', separation / RADIUS, atLeast(-0.5));
    check('relative rise of energy', energyRise, atMost(1e-12));
  });
});
