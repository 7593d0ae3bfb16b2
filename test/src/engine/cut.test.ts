import { type Beam, type Vec3, World } from 'hawser';
import { describe, expect, test } from 'vitest';
import { MODELS } from '../../cases/support/models.ts';
import { addRod, addRope, alongX, alongZ, FLOOR, FRAME, GRAVITY, RADIUS, ROD_DENSITY, run } from './scene.ts';

const distance = (a: Vec3, b: Vec3): number => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
const gapOf = (first: Beam, second: Beam): number => distance(first.positionAt(first.length), second.positionAt(0));
const idsOf = (world: World): number[] => world.contacts().map(({ id }) => id);

function listen(world: World): string[] {
  const events: string[] = [];
  world.contacts$.subscribe(({ type, id }) => events.push(`${type} ${id}`));
  return events;
}

/** Gravity pulls sideways, so that friction has something to hold. Sleep would hide a slip. */
function slope(): World {
  const world = new World({ gravity: [2, -9, 1], sleep: false });
  world.addObstacle({ shape: FLOOR });
  return world;
}

describe.each(MODELS)('a %s', (model) => {
  test('rope that is cut as it swings keeps its motion, and its free piece falls freely', () => {
    const world = new World();
    const rope = addRope(world, model, alongX(0), { stiffness: { axial: 1.5e7 } });
    world.pin(rope.start);
    run(world, 50);
    const [energy, momentum, velocity] = [world.energy().total, world.momentum().linear, rope.velocityAt(0.8)];
    const events = listen(world);
    const [first, second] = rope.cut(0.437);
    expect(distance(second.velocityAt(0.8 - 0.437), velocity)).toBeLessThan(1e-12);
    expect(distance(world.momentum().linear, momentum)).toBeLessThan(1e-14);
    expect(world.energy().total).toBeCloseTo(energy, 4);
    expect(run(world, 10, () => world.energy().total)).toBeLessThan(energy);

    world.remove(first);
    const [x, y] = world.momentum().linear;
    run(world, 6);
    expect(world.momentum().linear[0]).toBeCloseTo(x, 4);
    expect(world.momentum().linear[1]).toBeCloseTo(y - 0.1 * GRAVITY * 1100 * Math.PI * RADIUS ** 2 * second.length, 2);
    expect(events).toEqual([]);
  });

  test('rope that is cut a hair from its pin needs no shorter steps', () => {
    const world = new World();
    const rope = addRope(world, model, alongX(0));
    world.pin(rope.start);
    run(world, 20);
    rope.cut(1e-3 * RADIUS);
    for (let frame = 0; frame < 10; frame++) expect(world.step(FRAME).substeps).toBe(1);
  });

  test('rope that is taut keeps its tension through the cut, and then draws back by its stretch', () => {
    const world = new World({ gravity: [0, 0, 0] });
    const rope = addRope(world, model, alongX(0));
    world.pin(rope.start);
    world.pin(rope.end).moveTo([0.51, 0, 0]);
    world.solveStatic();
    const [energy, tension] = [world.energy().total, rope.forcesAt(0.4).axial];
    const events = listen(world);
    const [first, second] = rope.cut(0.41);
    expect(first.forcesAt(0.4).axial).toBeCloseTo(tension, 6);
    expect(run(world, 15, () => world.energy().total)).toBeLessThan(energy);
    expect(gapOf(first, second)).toBeCloseTo(0.01, 4);
    expect(events).toEqual([]);
  });

  test('rod has fresh ends that leave each other alone, and collide once they have parted', () => {
    const world = new World({ gravity: [0, 0, 0] });
    const rod = addRod(world, model, alongX(0, 0.2));
    world.clamp(rod.start);
    const events = listen(world);
    const [first, second] = rod.cut(0.11);
    run(world, 5);
    expect(gapOf(first, second)).toBeLessThan(1e-12);
    expect(events).toEqual([]);

    const hand = world.clamp(second.end);
    hand.moveTo([0.15, 0, 0]);
    run(world, 2);
    world.remove(hand);
    world.gravity = [-GRAVITY, 0, 0];
    run(world, 14);
    expect(gapOf(first, second) / RADIUS).toBeCloseTo(2, 1);
    expect(events).toEqual(['begin 1']);
  });

  /** A cut rod, whose second piece is turned about the cut and pushed back along the first. */
  function cutToFold(maxForce: number) {
    const world = new World({ gravity: [0, 0, 0] });
    const rod = addRod(world, model, alongX(0, 0.2));
    world.clamp(rod.start);
    const [first, second] = rod.cut(0.1);
    const holds = [0, 0.1].map((s) => ({ s, pin: world.pin(second.at(s), { maxForce }) }));
    const fold = (angle: number, push: number) => {
      for (const { s, pin } of holds) pin.moveTo([s * Math.cos(angle) - push, s * Math.sin(angle), 0]);
      world.step(FRAME);
    };
    return { world, first, second, fold };
  }

  test('rod has fresh ends that stay out of each other when they fold past a right angle', () => {
    const { world, first, second, fold } = cutToFold(50);
    for (let frame = 1; frame <= 20; frame++) fold(0.09 * frame, 0);
    for (let frame = 1; frame <= 20; frame++) fold(1.8, (frame / 10) * RADIUS);
    // The tip of the second piece is not on the first one's side of the plane that halves their angle.
    const [x, y] = second.positionAt(0);
    expect(x * Math.cos(0.9) + y * Math.sin(0.9)).toBeGreaterThan(-0.4 * RADIUS);
    expect(world.contacts().map(({ a, b }) => [a.name, b.name].sort())).toEqual([[first.name, second.name]]);
  });

  test('rod has fresh ends whose flanks stay apart when they are doubled back', () => {
    const { first, second, fold } = cutToFold(20);
    for (let frame = 1; frame <= 40; frame++) {
      fold(0.07 * frame, 0);
      for (const back of [RADIUS, 1.5 * RADIUS, 2 * RADIUS])
        expect(distance(first.positionAt(first.length - back), second.positionAt(back))).toBeGreaterThan(1.7 * RADIUS);
    }
  });

  test('column that is cut stands on its stump', () => {
    const world = new World();
    const column = addRod(
      world,
      model,
      [0, 0.2].map((y): Vec3 => [0, y, 0]),
    );
    world.clamp(column.start);
    const [stump, top] = column.cut(0.11);
    run(world, 20);
    expect(gapOf(stump, top)).toBeLessThan(0.3 * RADIUS);
    expect(world.contacts()[0].normalForce).toBeCloseTo(ROD_DENSITY * top.length * GRAVITY, 3);
  });

  test.each(['wire', 'tube'])('wire rests on in a tube when the %s is cut', (which) => {
    const world = new World({ gravity: [1, -9, 0] });
    const section = { shape: 'circle', radius: RADIUS, innerRadius: 0.008 } as const;
    const tube = addRod(world, model, alongX(0, 0.3), { section, fixed: true });
    let wire = addRope(world, model, alongX(-0.005, 0.2), { radius: 0.003 });
    run(world, 20);
    const [events, place] = [listen(world), wire.positionAt(0.05)];
    if (which === 'wire') [wire] = wire.cut(0.13);
    else tube.cut(0.18);
    run(world, 5);
    expect(distance(wire.positionAt(0.05), place)).toBeLessThan(1e-6);
    expect(events).toEqual(['begin 2']);
  });
});

test.each(['kirchhoff', 'se3'] as const)('the pieces of a curved %s rod keep their shape', (model) => {
  const world = new World({ gravity: [0, 0, 0] });
  const path = (u: number): Vec3 => [0.1 * Math.cos(5 * u), 0.1 * Math.sin(5 * u), 0.1 * u];
  const rod = world.addBeam({ path, model, section: { shape: 'circle', radius: 0.002 }, material: 'steel' });
  const place = rod.positionAt(0.2);
  const [first, second] = rod.cut(0.2);
  run(world, 5);
  for (const end of [first.positionAt(0.2), second.positionAt(0)]) expect(distance(end, place)).toBeLessThan(1e-12);
});

test('a contact that spans the cut keeps its id on the larger part', () => {
  const world = slope();
  const rope = addRope(world, 'cable', alongX(RADIUS));
  run(world, 20);
  const events = listen(world);
  const [, second] = rope.cut(0.33);
  expect(world.contacts()).toMatchObject([{ id: 1, a: second }]);
  run(world, 3);
  expect(world.contacts()[0].a).toBe(second);
  expect(events).toEqual(['begin 2']);
});

describe('two ropes that cross on a slope', () => {
  function crossed() {
    const world = slope();
    const ropes = [alongX(RADIUS, 1.6), alongZ(3.05 * RADIUS, 1.6)].map((path) =>
      addRope(world, 'cable', path, { elements: 25 }),
    );
    run(world, 60);
    const crossing = () => world.contacts().find(({ rangeB }) => rangeB) as ReturnType<World['contacts']>[number];
    return { world, ropes, crossing, before: crossing() };
  }

  test.each([0, 1])('hold as they did when rope %i is cut elsewhere', (index) => {
    const { world, ropes, crossing, before } = crossed();
    const [stored, events] = [world.energy().contact, listen(world)];
    const place = ropes[1].positionAt(0.8);
    [ropes[index]] = ropes[index].cut(1.5);
    expect(world.energy().contact / stored).toBeCloseTo(1, 12);
    run(world, 5);
    expect(crossing().id).toBe(before.id);
    expect(crossing().a).toBe(ropes[0]);
    expect(distance(crossing().force, before.force)).toBeLessThan(2e-3 * before.normalForce);
    expect(distance(ropes[1].positionAt(0.8), place)).toBeLessThan(1e-6);
    expect(events.map((event) => event.split(' ')[0])).toEqual(['begin']);
  });

  test('take no notice of a beam that comes and goes', () => {
    const [left, visited] = [crossed(), crossed()];
    const events = listen(visited.world);
    const visitor = addRod(visited.world, 'se3', alongX(1));
    run(visited.world, 2);
    visited.world.remove(visitor);
    run(visited.world, 2);
    run(left.world, 4);
    expect(idsOf(visited.world)).toEqual(idsOf(left.world));
    // Contact points are found anew, where they would else have been followed.
    expect(distance(visited.crossing().force, left.crossing().force)).toBeLessThan(3e-4 * left.before.normalForce);
    expect(distance(visited.ropes[1].velocityAt(0.8), left.ropes[1].velocityAt(0.8))).toBeLessThan(1e-7);
    expect(events).toEqual([]);
  });
});

test('where a rope lies on itself, the contact goes on between its pieces', () => {
  const world = new World();
  world.addObstacle({ shape: FLOOR });
  // A loop, whose second half comes down across the first.
  const path = (u: number): Vec3 => {
    const t = 3.6 * (u - 0.5);
    return [0.15 * (t ** 3 - t), RADIUS * (1 + 3 * u), 0.25 * t * t];
  };
  const rope = world.addRope({ path, radius: RADIUS, elements: 40, friction: 1 });
  run(world, 60);
  const [before] = world.contacts().filter(({ rangeB }) => rangeB);
  const [first, second] = rope.cut(rope.length / 2);
  run(world, 2);
  const after = world.contacts().find(({ id }) => id === before.id);
  expect(after?.a).toBe(first);
  expect(after?.b).toBe(second);
  expect(after?.rangeB?.[0]).toBeCloseTo((before.rangeB?.[0] as number) - first.length, 2);
});

test('a flat face on a beam has the profile that it has on a floor', () => {
  const section = { shape: 'rectangle', height: 0.004, width: 0.01 } as const;
  const [onFloor, onBeam] = [false, true].map((beam) => {
    const world = new World();
    if (beam) addRod(world, 'se3', alongX(-0.002, 0.12), { section, fixed: true });
    else world.addObstacle({ shape: FLOOR });
    addRod(world, 'se3', alongX(0.002, 0.1), { section });
    world.solveStatic();
    const rows = world.contacts()[0].profile();
    return rows[rows.length >> 1].pressure;
  });
  expect(onBeam / onFloor).toBeCloseTo(1, 2);
});
