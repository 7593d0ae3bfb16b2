import { type Beam, type Support, World } from 'hawser';
import { describe, expect, test } from 'vitest';
import { centreline, greatestDistance } from '../../cases/support/centreline.ts';
import { type Model, ROPE_MODELS } from '../../cases/support/models.ts';
import { addRope, alongX, alongZ, FLOOR, FRAME, RADIUS, run } from './scene.ts';

interface Scene {
  world: World;
  ropes: Beam[];
  pin: Support;
  events: string[];
}

/** A pinned rope that has fallen across another on a floor, and a third that falls far away. */
function build(model: Model, pinnedAt = 0): Scene {
  const world = new World();
  const events: string[] = [];
  world.contacts$.subscribe(({ type, id, time }) => events.push(`${type} ${id} ${time}`));
  world.addObstacle({ shape: FLOOR, name: 'deck' });
  const paths = [alongX(50, 0.3), alongX(4 * RADIUS, 0.3), alongZ(RADIUS, 0.3)];
  const ropes = paths.map((path, i) => addRope(world, model, path, { name: `line ${i}`, elements: 5 }));
  const pin = world.pin(ropes[1].at(pinnedAt));
  run(world, 10);
  return { world, ropes, pin, events };
}

function readings({ world, ropes, pin, events }: Scene) {
  return {
    time: world.time,
    positions: ropes.map((rope) => [...rope.sample(9)]),
    velocities: ropes.map((rope) => rope.velocityAt(0.2)),
    forces: ropes.map((rope) => rope.forcesAt(0.2)),
    contacts: world.contacts().map(({ id, force, position }) => ({ id, force, position })),
    reaction: pin.reaction(),
    energy: world.energy(),
    events: [...events],
  };
}

describe.each(ROPE_MODELS)('%s', (model) => {
  test('gives the same bits for the same inputs, whatever another world does meanwhile', () => {
    const [alone, disturbed, other] = [build(model), build(model), build('kirchhoff')];
    run(alone.world, 10);
    run(disturbed.world, 10, () => run(other.world, 1));
    expect(readings(disturbed)).toEqual(readings(alone));
  });

  test.each([0, 0.12])('a pin at s = %f, dragged through the floor, is named, and the world goes on as before', (s) => {
    const [scene, twin] = [build(model, s), build(model, s)];
    const { world, ropes, pin } = scene;
    const [x, y, z] = ropes[1].positionAt(s);
    pin.moveTo([x, -0.1, z]);
    const message = expect.stringMatching(/line 1, near s = 0\.[01].*deck/);
    expect(() => world.step(FRAME)).toThrow(expect.objectContaining({ code: 'not-converged', message }));
    expect(readings(scene)).toEqual(readings(twin));
    for (const each of [scene, twin]) {
      each.pin.moveTo([x, y + 0.01, z]);
      run(each.world, 5);
    }
    expect(greatestDistance(centreline(ropes[1], 8), centreline(twin.ropes[1], 8))).toBeLessThan(1e-3 * RADIUS);
  });

  test.each([
    ['step', (world: World) => world.step(0.5)],
    ['solveStatic', (world: World) => world.solveStatic({ steps: 4, duration: 0.5 })],
  ])('a function that throws in the middle of %s changes nothing', (_, call) => {
    const [scene, twin] = [build(model), build(model)];
    const fault = new Error('no data');
    for (const { world, ropes } of [scene, twin]) {
      world.clamp(ropes[0].start);
      world.addLoad(ropes[1].end, {
        force(time) {
          if (time > 0.5) throw fault;
          return [time, 0, 0];
        },
      });
    }
    expect(() => call(scene.world)).toThrow(fault);
    expect(readings(scene)).toEqual(readings(twin));
    for (const { world } of [scene, twin]) run(world, 5);
    expect(greatestDistance(centreline(scene.ropes[1], 8), centreline(twin.ropes[1], 8))).toBeLessThan(1e-3 * RADIUS);
  });
});
