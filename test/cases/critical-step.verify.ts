import { describe } from 'vitest';
import { takeStep } from '../../integrators/central-difference.ts';
import { IslandStepper } from '../../src/engine/islands/island-stepper.ts';
import { type Anchor, type BeamOptions, type Vec3, World } from '../../src/index.ts';
import { type Registry, registries } from '../../src/registry.ts';
import { atLeast, atMost, test } from './support/case.ts';

const RADIUS = 0.01;
const DENSITY = 1000;
const ELEMENT = 0.1;
const LINE_DENSITY = DENSITY * Math.PI * RADIUS ** 2;
const TILT_INERTIA = (LINE_DENSITY * RADIUS ** 2) / 4;
/** The mass that an `se3` element has for its nodes moving against each other: 11/16 consistent, and the rest lumped. */
const OPPOSED_MASS = LINE_DENSITY * ELEMENT * (11 / 16 / 3 + 5 / 16);
const STIFF = 1e4;
const SOFT = { axial: 1, shear: 1e-3, torsion: 1e-6, bending: 1e-6 };

/** Each builds a system whose highest mode is known, and returns where to strike it. */
interface Problem {
  frequency: number;
  /** The share of critical damping in that mode. */
  damping?: number;
  build(world: World): Anchor;
}

const rod =
  (elements: number, stiffness: BeamOptions['stiffness'], options: Partial<BeamOptions> = {}) =>
  (world: World) =>
    world.addBeam({
      path: [
        [0, 0, 0],
        [elements * ELEMENT, 0, 0],
      ],
      section: { shape: 'circle', radius: RADIUS },
      material: { youngsModulus: 1e9, density: DENSITY },
      elements,
      stiffness: { ...SOFT, ...stiffness },
      ...options,
    }).end;

/** Unit masses on sliders, in a row from a wall, with a spring before each. */
const chain = (count: number, damping: number) => (world: World) => {
  const anchors = Array.from({ length: count }, (_, i) =>
    world.addBody({ shape: { type: 'sphere', radius: 0.1 }, mass: 1, position: [i, 0, 0] }).at([0, 0, 0]),
  );
  anchors.forEach((anchor, i) => {
    world.addJoint(anchor, null, { type: 'slider', axis: [1, 0, 0] });
    world.addJoint(anchor, anchors[i - 1] ?? null, { type: 'spring', stiffness: STIFF, damping });
  });
  return anchors[count - 1];
};

const AXIAL = Math.sqrt((4 * STIFF) / ELEMENT / OPPOSED_MASS);
const CHAIN = 2 * Math.sqrt(STIFF) * Math.sin((9 * Math.PI) / 22);
const PROBLEMS: Record<string, Problem> = {
  stretch: { frequency: AXIAL, build: rod(6, { axial: STIFF }) },
  'damped stretch': { frequency: AXIAL, damping: 2, build: rod(6, { axial: STIFF }, { damping: 4 / AXIAL }) },
  twist: { frequency: (2 / ELEMENT) * Math.sqrt(1 / (2 * TILT_INERTIA)), build: rod(6, { torsion: 1 }) },
  shear: {
    frequency: Math.sqrt(STIFF * (4 / ELEMENT / OPPOSED_MASS + 1 / TILT_INERTIA)),
    build: rod(1, { shear: STIFF }),
  },
  // The higher of the two bending modes of a free cubic element.
  bending: {
    frequency: Math.sqrt(8400 / LINE_DENSITY) / ELEMENT ** 2,
    build: rod(1, {}, { model: 'cable', stiffness: { axial: 1, bending: 1 } }),
  },
  'springs on sliders': { frequency: CHAIN, build: chain(5, 0) },
  'damped springs on sliders': { frequency: CHAIN, damping: (20 * CHAIN) / (2 * STIFF), build: chain(5, 20) },
};

const newWorld = () => new World({ gravity: [0, 0, 0], contact: false, integrator: { method: 'central-difference' } });

/** How much the energy of a faint blow grows in 400 steps of a fixed length. One that is turned down ends the run. */
function growth({ build }: Problem, h: number): number {
  const world = newWorld();
  const blow =
    (size: number) =>
    (time: number): Vec3 =>
      time < 1.5 * h ? [size, size, 0] : [0, 0, 0];
  world.addLoad(build(world), { force: blow(1e-6), moment: (time) => blow(1e-9)(time) });
  const { moving, around } = (registries.get(world) as Registry).scene.simulation;
  const { island, newton } = new IslandStepper(moving, around);
  const energies: number[] = [];
  Object.assign(around.stage, { start: 0, duration: 400 * h });
  island.beginStage({ accept() {}, rewind() {} });
  for (let i = 0; i < 400 && takeStep(island, newton, i * h, h, i > 0 ? h : 0); i++)
    energies.push(world.energy().total);
  return Math.max(...energies.slice(50)) / Math.max(...energies.slice(0, 50));
}

/** The longest of the substeps that `step` takes, from the times at which it reads a load. */
function longestSubstep(world: World, anchor: Anchor, duration: number): number {
  const times: number[] = [];
  const force = (time: number): Vec3 => {
    times.push(time);
    return [0, 0, 0];
  };
  world.addLoad(anchor, { force });
  world.step(duration);
  return Math.max(...times.slice(1).map((time, i) => time - times[i]));
}

describe('W7 central differences on a linear problem', () => {
  test.for(Object.entries(PROBLEMS))('%s', ([, problem], { check }) => {
    const { frequency, damping = 0, build } = problem;
    const critical = (2 / frequency) * (Math.hypot(1, damping) - damping);
    check('growth of energy at 0.99 of the critical step', growth(problem, 0.99 * critical), atMost(1.1));
    check('growth of energy at 1.01 of it', growth(problem, 1.01 * critical), atLeast(1e3));
    const world = newWorld();
    const longest = longestSubstep(world, build(world), 200 * critical) / critical;
    check('longest substep, by the critical one', longest, atMost(0.93));
    check('the same, from below', longest, atLeast(0.85));
  });

  test('a ball that rests on a linear contact', ({ check }) => {
    const world = new World({ contact: { pointStiffness: STIFF }, integrator: { method: 'central-difference' } });
    const depth = 9.81 / STIFF;
    const ball = world.addBody({ shape: { type: 'sphere', radius: 0.1 }, mass: 1, position: [0, 0.1, 0], friction: 0 });
    world.addObstacle({ shape: { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] } });
    let lowest = 0;
    let longest = 0;
    for (let i = 0; i < 200; i++) {
      longest = Math.max(longest, 0.025 / world.step(0.025).substeps);
      lowest = Math.max(lowest, 0.1 - ball.position[1]);
    }
    check('longest mean substep, by the critical one', longest / (2 / Math.sqrt(STIFF)), atMost(0.93));
    check('greatest depth in 80 periods, by twice that at rest', lowest / (2 * depth), atMost(1.01));
  });
});
