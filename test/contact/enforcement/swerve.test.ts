import { type Body, type Obstacle, type Quat, type Vec3, World } from 'hawser';
import { describe, expect, test } from 'vitest';
import { dist, rotate, scale, sub } from '../../../bench/lib/geometry.js';

const FRAME = 1 / 60;
const GRAVITY = 9.81;

const fromAxis = (point: Vec3): number => Math.hypot(point[0], point[2]);

function run(world: World, frames: number): number {
  let iterations = 0;
  for (let frame = 0; frame < frames; frame++) iterations += world.step(FRAME).iterations;
  return iterations;
}

// It leans within the cone of friction, so the least drift of its foot towards the pivot would wedge it.
describe.each([0.3, 0.6])(
  'a steel bar that hangs from a pivot, %d rad off upright, and rolls round on its foot',
  (tilt) => {
    const [RADIUS, LENGTH, DENSITY] = [0.01, 0.25, 7800];
    const MASS = DENSITY * Math.PI * RADIUS ** 2 * LENGTH;

    function lean(world: World, kind: string, height: number) {
      const foot: Vec3 = [LENGTH * Math.sin(tilt), height, 0];
      const top: Vec3 = [0, height + LENGTH * Math.cos(tilt), 0];
      if (kind === 'se3' || kind === 'kirchhoff') {
        const rod = world.addBeam({
          path: [top, foot],
          model: kind,
          section: { shape: 'circle', radius: RADIUS },
          material: { youngsModulus: 2e11, density: DENSITY },
          friction: 1,
        });
        world.pin(rod.start);
        return { handle: rod.start, foot: () => rod.positionAt(LENGTH) };
      }
      const body = world.addBody({
        shape: { type: kind, radius: RADIUS, length: LENGTH },
        mass: MASS,
        position: [foot[0] / 2, (top[1] + foot[1]) / 2, 0],
        rotation: [0, 0, Math.sin(tilt / 2), Math.cos(tilt / 2)],
        friction: 1,
      });
      world.addJoint(body.at([0, LENGTH / 2, 0]), null, { type: 'ball' });
      return { handle: body.at([0, 0, 0]), foot: () => sub(scale(body.position, 2), top) };
    }

    describe.each(['a plane', 'a heavy slab'])('on %s', (floor) => {
      test.each(['se3', 'kirchhoff', 'capsule', 'cylinder'])('keeps its circle and its energy: %s', (kind) => {
        const world = new World();
        if (floor === 'a plane') {
          world.addObstacle({ shape: { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] }, friction: 1 });
        } else {
          const slab = world.addBody({
            shape: { type: 'box', size: [1, 0.1, 1] },
            mass: 100,
            position: [0, -0.05, 0],
            friction: 1,
          });
          world.addJoint(slab.at([0, 0, 0]), null, { type: 'weld' });
        }
        const { handle, foot } = lean(world, kind, kind === 'cylinder' ? RADIUS * Math.sin(tilt) : RADIUS);
        run(world, 10);
        const push = world.addLoad(handle, { moment: [0, 150 * MASS * RADIUS ** 2, 0] });
        run(world, 10);
        world.remove(push);
        run(world, 1);
        const [before, circle, start] = [world.energy(), fromAxis(foot()), foot()];

        const iterations = run(world, 120);
        expect(dist(foot(), start)).toBeGreaterThan(RADIUS);
        expect(Math.abs(fromAxis(foot()) - circle)).toBeLessThan(0.002 * RADIUS);
        expect(Math.abs(world.energy().total - before.total)).toBeLessThan(0.03 * before.kinetic);
        expect(world.contacts()[0].normalForce).toBeLessThan(MASS * GRAVITY);
        expect(iterations).toBeLessThan(20 * 120);
      });
    });
  },
);

// Its face is askew to its upright axis. To stay put takes about half of the friction that there is.
describe.each(['a box', 'a disc', 'an obstacle'])('on %s that turns', (table) => {
  const SPEED = 2;
  const UP: Vec3 = [0, Math.cos(0.3), Math.sin(0.3)];
  const place = { position: [0, -0.05, 0], friction: 1 };
  const disc = { type: 'cylinder', radius: 1, length: 0.1 };

  function rotation(time: number): Quat {
    const angle = SPEED * (time < 1 ? time ** 2 / 2 : time - 0.5);
    return [...scale(UP, Math.sin(angle / 2)), Math.cos(angle / 2)];
  }

  function lay(world: World, kind: string): () => Vec3 {
    if (kind === 'box' || kind === 'cylinder') {
      const shape = kind === 'box' ? { type: kind, size: [0.2, 0.1, 0.2] } : { type: kind, radius: 0.1, length: 0.1 };
      const body = world.addBody({ shape, mass: 1, position: [0.5, 0.05, 0], friction: 1 });
      return () => body.position;
    }
    // A rod would roll away if it were straight, and a cable would straighten if it were not.
    const bow = kind === 'cable' ? 0 : 0.1;
    const beam = world.addBeam({
      path: (u) => [0.5 + bow * (2 * u - 1) ** 2, 0.01, 0.2 * (u - 0.5)],
      model: kind,
      section: { shape: 'circle', radius: 0.01 },
      material: { youngsModulus: 1e9, density: 1000 },
      restShape: bow ? 'as-given' : 'straight',
      friction: 1,
    });
    return () => beam.positionAt(beam.length / 2);
  }

  function mount(world: World): Body | Obstacle {
    if (table === 'an obstacle') return world.addObstacle({ shape: disc, ...place, rotation });
    const body = world.addBody({
      shape: table === 'a box' ? { type: 'box', size: [2, 0.1, 2] } : disc,
      mass: 100,
      ...place,
    });
    world.addJoint(body.at([0, 0, 0]), null, { type: 'hinge', axis: UP, motor: { speed: SPEED, maxEffort: 120 } });
    return body;
  }

  test.each(['box', 'cylinder', 'cable', 'se3', 'kirchhoff'])('a %s does not creep', (kind) => {
    const world = new World({ gravity: scale(UP, -GRAVITY) });
    const turntable = mount(world);
    const position = lay(world, kind);
    const onTable = (): Vec3 => {
      const [x, y, z, w] = turntable.rotation;
      return rotate([-x, -y, -z, w], sub(position(), turntable.position));
    };
    run(world, 120);
    const [start, spot] = [position(), onTable()];
    run(world, 120);
    expect(dist(position(), start)).toBeGreaterThan(0.5);
    expect(dist(onTable(), spot)).toBeLessThan(1e-4);
  });
});

// Whatever its start, its centre goes round a circle at 2/7 of the table's rate, and so keeps its speed.
test.each(['a body', 'an obstacle'])('a ball on %s that turns comes back to where it began', (table) => {
  const [RADIUS, RATE, START, SPEED] = [0.1, (7 * Math.PI) / 4, 0.3, 0.2];
  const world = new World();
  const disc = { shape: { type: 'cylinder', radius: 2, length: 0.1 }, position: [0, -0.05, 0], friction: 1 };
  if (table === 'an obstacle') {
    world.addObstacle({
      ...disc,
      rotation: (time) => [0, Math.sin((RATE * time) / 2), 0, Math.cos((RATE * time) / 2)],
    });
  } else {
    const body = world.addBody({ ...disc, mass: 1000, angularVelocity: [0, RATE, 0] });
    world.addJoint(body.at([0, 0, 0]), null, {
      type: 'hinge',
      axis: [0, 1, 0],
      motor: { speed: RATE, maxEffort: 1e5 },
    });
  }
  const ball = world.addBody({
    shape: { type: 'sphere', radius: RADIUS },
    mass: 1,
    position: [START, RADIUS, 0],
    velocity: [0, 0, -SPEED],
    angularVelocity: [(RATE * START - SPEED) / RADIUS, 0, 0],
    friction: 1,
  });
  run(world, 120);
  expect(ball.position[0]).toBeCloseTo(START - (2 * SPEED) / ((2 / 7) * RATE), 2);
  run(world, 120);
  expect(dist(ball.position, [START, RADIUS, 0])).toBeLessThan(0.005);
  expect(Math.hypot(...ball.velocity) / SPEED).toBeCloseTo(1, 2);
});
