import { describe, expect, it } from 'vitest';
import { directionOf, twistBetween } from '../../../beams/hermite/frames.ts';
import { World } from '../../../src/index.ts';
import { POSE, WorldView } from '../../../src/view/index.ts';

const FLOOR = { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] };
const line = (y) => [
  [0, y, 0],
  [1, y, 0],
];
const along = (beam, reading) => beam[reading](new Float64Array(beam.stations));
const integral = ({ s }, values) =>
  values.reduce((sum, value, i) => (i ? sum + ((value + values[i - 1]) * (s[i] - s[i - 1])) / 2 : 0), 0);
const close = (values, digits = 9) => [...values].map((value) => expect.closeTo(value, digits));

describe('a view of a world', () => {
  it('follows additions, cuts, removals and restores, and keeps what remains', () => {
    const world = new World();
    const floor = world.addObstacle({ name: 'floor', shape: FLOOR });
    const rope = world.addRope({ name: 'rope', path: line(1), radius: 0.01 });
    const view = new WorldView(world);
    const [first] = view.things;
    const saved = world.snapshot();
    world.pin(rope.start);
    expect(view.update()).toBe(false);
    const pieces = rope.cut(0.4);
    expect(view.update()).toBe(true);
    expect(view.things.map((thing) => thing.handle)).toEqual([floor, ...pieces]);
    world.restore(saved);
    view.update();
    expect(view.things[0]).toBe(first);
    expect(view.things[1].handle).toBe(rope);
    world.remove(floor);
    view.update();
    expect([view.things.map(({ name }) => name), view.revision]).toEqual([['rope'], 4]);
  });

  it('gives the poses that the handles give, also between steps', () => {
    const world = new World();
    const section = { shape: 'rectangle', width: 0.02, height: 0.005 };
    const beam = world.addBeam({ path: line(1), section, material: 'nylon', elements: 5 });
    world.clamp(beam.start);
    world.addLoad(beam.end, { moment: [0.2, 0, 0] });
    const shape = { type: 'box', size: [0.1, 0.3, 0.2] };
    const body = world.addBody({ shape, mass: 1, position: [3, 0, 0], angularVelocity: [1, 2, 3] });
    const blend = world.advance(3.4 / 60);
    const [strip, box] = new WorldView(world).things;
    const poses = strip.poses(new Float64Array(POSE * strip.stations), blend);
    const expected = [...strip.s].flatMap((s) => [...beam.positionAt(s, blend), ...beam.rotationAt(s, blend)]);
    expect([...poses]).toEqual(close(expected));
    const { position, rotation } = body.poseAt(blend);
    expect([...box.poses(new Float64Array(POSE), blend)]).toEqual(close([...position, ...rotation]));
  });

  it('points the sections of a cable along it, and does not twist them', () => {
    const world = new World();
    const rope = world.addRope({ path: (u) => [Math.cos(9 * u), Math.sin(9 * u), 3 * u], radius: 0.02 });
    const [seen] = new WorldView(world).things;
    const poses = seen.poses(new Float64Array(POSE * seen.stations));
    const frames = [...seen.s].map((_, i) => poses.slice(POSE * i + 3, POSE * i + 7));
    const direction = (frame) => [...directionOf(new Float64Array(3), frame)];
    expect(frames.flatMap(direction)).toEqual(close([...seen.s].flatMap((s) => direction(rope.rotationAt(s)))));
    for (let i = 1; i < frames.length; i++) expect(twistBetween(frames[i - 1], frames[i], 0)).toBeCloseTo(0, 9);
  });

  it.each(['cable', 'kirchhoff', 'se3'])('reads the tension in a hanging %s as the weight below', (model) => {
    const world = new World();
    const material = { youngsModulus: 1e9, density: 1000 };
    const rope = world.addRope({ path: (u) => [0, -u, 0], radius: 0.01, material, model });
    world.clamp(rope.start);
    world.solveStatic();
    const [seen] = new WorldView(world).things;
    const weight = 1000 * Math.PI * 1e-4 * 9.81;
    expect([...along(seen, 'tension')]).toEqual(
      close(
        seen.s.map((s) => weight * (1 - s)),
        2,
      ),
    );
  });

  it('reads the pressure under a rope as its weight, and on both sides of a crossing', () => {
    const world = new World();
    world.addObstacle({ shape: FLOOR });
    const material = { youngsModulus: 1e9, density: 1000 };
    world.addRope({ path: line(0.01), radius: 0.01, material, elements: 10 });
    const section = { shape: 'circle', radius: 0.01 };
    world.addBeam({ path: (u) => [u, 1, 2], section, material, fixed: true });
    const draped = world.addRope({ path: (u) => [0.37, 1.02, 1.95 + 0.1 * u], radius: 0.01, material });
    const view = new WorldView(world);
    for (let i = 0; i < 20; i++) world.step(1 / 60);
    view.update();
    const [, lying, bar, across] = view.things;
    const weight = 1000 * Math.PI * 1e-4 * 9.81;
    expect(integral(lying, along(lying, 'pressure')) / weight).toBeCloseTo(1, 2);
    expect(along(lying, 'pressure')[(lying.stations - 1) / 2] / weight).toBeCloseTo(1, 1);
    for (const beam of [bar, across]) expect(integral(beam, along(beam, 'pressure')) / weight).toBeCloseTo(0.1, 2);
    const onBar = along(bar, 'pressure');
    expect(
      integral(
        bar,
        onBar.map((p, i) => p * bar.s[i]),
      ) / integral(bar, onBar),
    ).toBeCloseTo(0.37, 2);

    world.remove(draped);
    view.update();
    expect(Math.max(...along(bar, 'pressure'))).toBe(0);
  });
});
