import { World } from 'hawser';
import { config } from 'rxjs';
import { expect, onTestFinished, test, vi } from 'vitest';

const FRAME = 1 / 60;
const RADIUS = 0.005;

/** Level ropes, side by side, at the given heights above a floor. */
function drop(heights, options = {}) {
  const world = new World();
  const floor = world.addObstacle({ shape: { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] } });
  const ropes = heights.map((height, z) =>
    world.addRope({ path: [0, 0.5].map((x) => [x, RADIUS + height, z]), radius: RADIUS, ...options }),
  );
  const events = [];
  world.contacts$.subscribe((event) => events.push(event));
  const run = (frames) => {
    for (let frame = 0; frame < frames; frame++) world.step(FRAME);
  };
  return { world, floor, ropes, events, run };
}
const types = (events) => events.map(({ type }) => type);

test('a rope lands as one contact that carries its weight, and is then silent', () => {
  const { world, floor, ropes, events, run } = drop([0.2]);
  run(60);
  const [landing] = events;
  expect(landing).toMatchObject({ type: 'begin', normal: [0, 1, 0].map((x) => expect.closeTo(x, 6)) });
  expect(landing.a).toBe(ropes[0]);
  expect(landing.b).toBe(floor);
  expect(Math.abs(landing.time - Math.sqrt(0.4 / 9.81))).toBeLessThan(FRAME);
  expect(Math.abs(landing.approachSpeed - Math.sqrt(0.4 * 9.81))).toBeLessThan(9.81 * FRAME);
  expect(() => landing.position.fill(0)).toThrow(TypeError);

  events.length = 0;
  run(300);
  expect(events).toEqual([]);
  const [contact, ...others] = world.contacts();
  expect(others).toEqual([]);
  expect(contact.force[1] / (9.81 * 1100 * Math.PI * RADIUS ** 2 * 0.5)).toBeCloseTo(1, 2);
  expect(contact.rangeA).toEqual([expect.closeTo(0, 1.5), expect.closeTo(0.5, 1.5)]);
});

test('a rope that skids to a halt sticks when friction says it should', () => {
  const { events, run } = drop([0], { velocity: [2, 0, 0] });
  run(60);
  expect(types(events)).toEqual(['begin', 'slip', 'stick']);
  expect(Math.abs(events[2].time - 2 / (0.4 * 9.81))).toBeLessThan(3 * FRAME);
});

test('events come after the whole step, in time order, and before its report', () => {
  const { world, ropes } = drop([0.2, 0.05]);
  const log = [];
  world.contacts$.subscribe(({ type, a }) => type === 'begin' && log.push(`${a.name} at ${world.time}`));
  world.steps$.subscribe(({ time }) => log.push(`step to ${time}`));
  world.step(0.25);
  expect([...new Set(log)]).toEqual([`${ropes[1].name} at 0.25`, `${ropes[0].name} at 0.25`, 'step to 0.25']);
});

test.each([
  ['the rope is removed', ({ world, ropes }) => world.remove(ropes[0])],
  ['the floor is removed', ({ world, floor }) => world.remove(floor)],
  ['the pair is switched off', ({ world, ropes, floor }) => world.setContact(floor, ropes[0], false)],
])('a contact ends at once when %s', (_, change) => {
  const scene = drop([0]);
  scene.run(10);
  change(scene);
  expect(scene.events).toMatchObject([
    { type: 'begin' },
    { type: 'end', id: scene.events[0].id, time: scene.world.time },
  ]);
  expect(scene.events[1].b).toBe(scene.floor);
  scene.run(10);
  expect([scene.events.length, scene.world.contacts()]).toEqual([2, []]);
});

test('a subscriber may remove objects and step, and a later one sees the same order', () => {
  const { world, events } = drop([0, 0]);
  world.contacts$.subscribe(({ type, a }) => {
    if (type !== 'begin') return;
    world.remove(a);
    world.step(FRAME);
  });
  const later = [];
  world.contacts$.subscribe((event) => later.push(event));
  world.step(FRAME);
  expect(types(events)).toEqual(['begin', 'begin', 'end', 'end']);
  expect(later).toEqual(events);
  expect(world.time).toBeCloseTo(3 * FRAME, 12);
});

test('a subscriber that throws harms neither the world nor other subscribers', async () => {
  config.onUnhandledError = vi.fn();
  onTestFinished(() => {
    config.onUnhandledError = null;
  });
  const [troubled, calm] = [drop([0, 0]), drop([0, 0])];
  const error = new Error('from a subscriber');
  troubled.world.contacts$.subscribe(() => {
    throw error;
  });
  const later = [];
  troubled.world.contacts$.subscribe((event) => later.push(event));
  for (const { run } of [troubled, calm]) run(5);
  expect(types(later)).toEqual(['begin', 'begin']);
  expect(troubled.ropes[0].sample(9)).toEqual(calm.ropes[0].sample(9));
  await vi.waitFor(() => expect(config.onUnhandledError.mock.calls).toEqual([[error], [error]]));
});

test('a step that throws gives no events, and can be taken again', () => {
  const { world, ropes, events } = drop([0.01]);
  const load = world.addLoad(ropes[0].end, { force: (time) => [0, time > 0.2 ? NaN : 0, 0] });
  expect(() => world.step(0.25)).toThrow(/load 1: force at time/);
  expect([world.time, events, world.contacts()]).toEqual([0, [], []]);
  world.remove(load);
  world.step(0.25);
  expect(events[0]).toMatchObject({ type: 'begin', id: 1 });
});
