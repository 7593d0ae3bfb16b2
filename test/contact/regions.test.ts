import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ContactTracker } from '../../contact/regions/tracker.ts';
import { transfer } from '../../math/archive.ts';

const RADIUS = 0.005;
const SPACING = 0.01;
const DT = 1 / 60;
const beam = (id) => ({ id, radius: RADIUS, spacing: SPACING });
const [ROPE, OTHER, FLOOR] = [beam(1), beam(2), { id: 3, radius: Infinity, spacing: Infinity }];

function touch(s, { a = ROPE, b = FLOOR, sB = 0, ...rest } = {}) {
  return {
    a: { part: a, s },
    b: { part: b, s: sB },
    position: Float64Array.of(s, 0, 0),
    normal: Float64Array.of(0, 1, 0),
    friction: new Float64Array(3),
    gap: -1e-5,
    normalForce: 1,
    slipping: false,
    slip: 0,
    approachSpeed: 0,
    span: SPACING,
    ...rest,
  };
}
/** The points from index `from` to index `to`. */
const run = (from, to, options) =>
  Array.from({ length: to - from + 1 }, (_, i) => touch((from + i) * SPACING, options));
const near = (radii) => ({ gap: radii * RADIUS, normalForce: 0 });
const sliding = (slip) => ({ slipping: true, slip });
const brief = (events) => events.map(({ type, id }) => `${type} ${id}`);

function setUp() {
  const tracker = new ContactTracker(() => true);
  let time = 0;
  const accept = (touches, duration = DT) => {
    time += duration;
    tracker.accept(time, duration, [1, 2], touches, touches.length);
  };
  const step = (touches, duration) => {
    accept(touches, duration);
    return brief(tracker.commit());
  };
  return { tracker, accept, step };
}

describe('a region', () => {
  test('has one row in its profile for the points of one section', () => {
    const { tracker, step } = setUp();
    step([touch(0.1), touch(0.1, { normalForce: 2, gap: -3e-5 }), touch(0.11)]);
    expect(tracker.regions()[0].profile()).toEqual([
      { s: 0.1, gap: -3e-5, pressure: 3 / SPACING },
      { s: 0.11, gap: -1e-5, pressure: 1 / SPACING },
    ]);
  });

  test.each([
    [1, 2],
    [0.01, 1],
  ])('in a bore with %f radii of clearance makes %i of neighbours on opposite walls', (clearance, count) => {
    const outer = (2 + clearance) * RADIUS;
    const b = { ...OTHER, radius: outer, contour: { kind: 'oval', semiAxes: [outer, outer], wall: RADIUS } };
    const { step } = setUp();
    expect(step([touch(0.1, { b }), touch(0.11, { b, normal: Float64Array.of(0, -1, 0) })])).toHaveLength(count);
  });

  test('sums its points, and its ranges and profile cover those with force', () => {
    const { tracker, accept } = setUp();
    accept([
      touch(0.12, { normalForce: 3, gap: -3e-5, friction: Float64Array.of(0.5, 0, 0), approachSpeed: 2 }),
      touch(0.13, { ...near(0.01), approachSpeed: 9 }),
      touch(0.1),
      touch(0.11, near(0.01)),
    ]);
    const [event] = tracker.commit();
    expect(event).toMatchObject({ type: 'begin', time: DT, a: 1, b: 3, approachSpeed: 2, sliding: false });
    expect(event).toMatchObject({ force: [0.5, 4, 0], normal: [0, 1, 0], normalForce: 4, penetration: 3e-5 });
    expect(event.position[0]).toBeCloseTo(0.115, 12);
    expect(event.rangeA).toEqual([0.1, 0.12]);
    expect(event).not.toHaveProperty('rangeB');
    expect(event.profile()).toEqual([
      { s: 0.1, gap: -1e-5, pressure: 100 },
      { s: 0.11, gap: 0.01 * RADIUS, pressure: 0 },
      { s: 0.12, gap: -3e-5, pressure: 300 },
    ]);
  });

  test('that wraps a drum lies on the drum, with a unit normal', () => {
    const { tracker, step } = setUp();
    const around = (i) => Float64Array.of(Math.cos((Math.PI * i) / 32), Math.sin((Math.PI * i) / 32), 0);
    step(run(0, 63).map((point, i) => ({ ...point, position: around(i), normal: around(i) })));
    const [{ position, normal }] = tracker.regions();
    expect(Math.hypot(...position)).toBeCloseTo(1, 2);
    expect(Math.hypot(...normal)).toBeCloseTo(1, 12);
  });

  test('is a connected set in both arc lengths, as a flood fill finds them', () => {
    const cell = fc.tuple(fc.nat(25), fc.nat(8));
    fc.assert(
      fc.property(fc.array(cell, { maxLength: 120, size: 'max' }), (cells) => {
        const left = new Set(cells.keys());
        const fill = (i) => {
          left.delete(i);
          const adjacent = (j) => cells[i].every((x, side) => Math.abs(x - cells[j][side]) <= 1);
          return [...left].reduce((size, j) => size + (left.has(j) && adjacent(j) ? fill(j) : 0), 1);
        };
        const sizes = [];
        for (const i of left) sizes.push(fill(i));

        const { tracker, step } = setUp();
        step(cells.map(([i, j]) => touch(i * SPACING, { b: OTHER, sB: j * SPACING })));
        expect(
          tracker
            .regions()
            .map(({ normalForce }) => normalForce)
            .sort(),
        ).toEqual(sizes.sort());
      }),
    );
  });

  test('holds together when points are fewer and each stands for more', () => {
    expect(setUp().step([0, 0.03, 0.06].map((s) => touch(s, { span: 0.03 })))).toEqual(['begin 1']);
  });

  test('is reported as a snapshot', () => {
    const { tracker, step } = setUp();
    step(run(0, 2));
    const [report] = tracker.regions();
    const before = structuredClone({ ...report, profile: report.profile() });
    report.profile()[0].s = 99;
    for (let i = 1; i < 5; i++) step(run(i, i + 3, { normalForce: 7 }));
    expect({ ...report, profile: report.profile() }).toEqual(before);
  });
});

describe('a contact', () => {
  test('begins with force, and ends only when nothing is near', () => {
    const { step } = setUp();
    const history = [near(0.01), {}, near(0.09), {}, near(0.09)].map((state) => step(run(0, 3, state)));
    expect([...history, step([])]).toEqual([[], ['begin 1'], [], [], [], ['end 1']]);
  });

  test('that never carried force never ends', () => {
    const { tracker, step } = setUp();
    step(run(0, 3, near(0.01)));
    expect(tracker.regions()).toEqual([]);
    expect(step([])).toEqual([]);
  });

  test('does not flicker when a hump in it hovers at either threshold', () => {
    const { step } = setUp();
    const withHump = (gap) => step([...run(0, 4), ...(gap < 0.1 ? run(5, 5, near(gap)) : []), ...run(6, 7)]);
    const gaps = [0, 0.099, 0.101, 0.099, 0.101, 0.051, 0.049, 0.051, 0.049, 0.099];
    expect(gaps.map(withHump)).toEqual([['begin 1'], [], ['begin 2'], [], [], [], ['end 2'], [], [], []]);
  });

  test('that merges keeps the older id, however small it was', () => {
    const { tracker, step } = setUp();
    step(run(0, 0));
    step([...run(0, 0), ...run(5, 50)]);
    expect(step(run(0, 50))).toEqual(['end 2']);
    expect(tracker.regions()).toMatchObject([{ id: 1, rangeA: [0, 0.5] }]);
  });

  test('that splits stays with a piece that carries force', () => {
    const { tracker, step } = setUp();
    step(run(0, 50));
    expect(step([...run(0, 1), ...run(5, 50, near(0.01))])).toEqual([]);
    expect(tracker.regions()).toMatchObject([{ id: 1, normalForce: 2 }]);
  });

  test('is not confused with a new one elsewhere on the same pair', () => {
    const { step } = setUp();
    step(run(0, 1));
    expect(step(run(30, 31))).toEqual(['end 1', 'begin 2']);
  });

  test('keeps its id when it slides by more than the distance to its neighbour', () => {
    const { tracker, step } = setUp();
    const edges = [0, 0.05, 0.1];
    for (let i = 0; i < 10; i++) {
      const events = step(
        edges.map((x) => touch(x + 0.1 * i, { ...sliding(0.1), position: Float64Array.of(x, 0, 0) })),
      );
      if (i > 0) expect(events).toEqual([]);
      expect(tracker.regions().map(({ position }) => position[0])).toEqual(edges);
    }
  });

  test('keeps its id when it rolls ever faster, without slip', () => {
    const { step } = setUp();
    const events = Array.from({ length: 50 }, (_, i) => step([touch(0.5, { b: OTHER, sB: 0.002 * i * i })]));
    expect(events.flat()).toEqual(['begin 1']);
  });
});

describe('sliding', () => {
  test.each([DT, DT / 50])('gives one slip and one stick at a substep of %f', (dt) => {
    const { step } = setUp();
    const events = [];
    for (let time = 0; time < 2; time += dt) {
      const speed = Math.max(0, 0.1 * Math.sin(Math.PI * (time - 0.5)));
      events.push(...step(run(0, 3, speed > 0 ? sliding(speed * dt) : {}), dt));
    }
    expect(events).toEqual(['begin 1', 'slip 1', 'stick 1']);
  });

  test('is not set off by the jitter of a frictionless contact at rest', () => {
    const { step } = setUp();
    const events = Array.from({ length: 5000 }, (_, i) => step(run(0, 3, sliding(i % 10 ? 0 : 1e-3 * RADIUS))));
    expect(events.flat()).toEqual(['begin 1']);
  });

  test('carries on through a moment without force, but not for ever', () => {
    const { step } = setUp();
    expect(step(run(0, 3, sliding(0.01)))).toEqual(['begin 1', 'slip 1']);
    expect([step(run(0, 3, near(0.01))), step(run(0, 3, sliding(0.01)))]).toEqual([[], []]);
    expect(Array.from({ length: 60 }, () => step(run(0, 3, near(0.01)))).flat()).toEqual(['stick 1']);
  });
});

describe('a step', () => {
  test('gives the events of all islands in time order, brief touches included', () => {
    const tracker = new ContactTracker(() => true);
    tracker.accept(1, 1, [1], [touch(0)], 1);
    tracker.accept(4, 3, [1], [touch(0)], 0);
    tracker.accept(2, 2, [2], [touch(0, { a: OTHER })], 1);
    tracker.accept(4, 2, [2], [touch(0, { a: OTHER })], 1);
    const events = tracker.commit();
    expect(events.map(({ type, a, time }) => `${type} ${a} ${time}`)).toEqual(['begin 1 1', 'begin 2 2', 'end 1 4']);
  });

  test('leaves alone the contacts of an island that it does not advance', () => {
    const { tracker, step } = setUp();
    step(run(0, 3));
    tracker.accept(1, DT, [2], [], 0);
    expect(tracker.commit()).toEqual([]);
    expect(tracker.regions()).toHaveLength(1);
  });

  test('that is rewound leaves no trace', () => {
    const { tracker, accept, step } = setUp();
    step(run(0, 3));
    for (let i = 0; i < 4; i++) accept([...run(10 * i, 10 * i + 1, sliding(0.01)), touch(0, { b: OTHER })]);
    tracker.rewind();
    expect(tracker.regions()).toMatchObject([{ id: 1, rangeA: [0, 0.03], sliding: false }]);
    expect(step([...run(0, 3), ...run(9, 9)])).toEqual(['begin 2']);
  });

  test('records no events while nobody listens, but still follows contacts', () => {
    const tracker = new ContactTracker(() => false);
    tracker.accept(1, 1, [1], [touch(0)], 1);
    expect(tracker.commit()).toEqual([]);
    expect(tracker.regions()).toHaveLength(1);
  });
});

test('contacts can be ended for one pair, or for all of one part', () => {
  const { tracker, step } = setUp();
  step([touch(0), touch(0, { b: OTHER }), touch(0, { b: ROPE, sB: 1 }), touch(0, { a: OTHER })]);
  expect(brief(tracker.end(1, 2, 1))).toEqual(['end 2']);
  expect(brief(tracker.end(1, 1, 1))).toEqual(['end 3']);
  expect(brief(tracker.end(1, 3))).toEqual(['end 1', 'end 4']);
  expect(tracker.regions()).toEqual([]);
});

test('a tracker that is loaded goes on as the one that was saved', () => {
  const [saved, loaded] = [setUp(), setUp()];
  const crossing = touch(0.5, { b: OTHER, sB: 0.2, ...sliding(0.012 * RADIUS) });
  saved.step([crossing, ...run(0, 5), ...run(20, 25, sliding(RADIUS))]);
  loaded.step([touch(0.9)]);
  transfer(loaded.tracker, saved.tracker);
  const stateOf = ({ tracker }) => tracker.regions().map((region) => ({ ...region, profile: region.profile() }));
  expect(stateOf(loaded)).toEqual(stateOf(saved));

  const next = [touch(0.9), touch(0.9, { b: OTHER }), crossing, ...run(0, 5, near(0.07))];
  const events = saved.step(next);
  expect(events).toHaveLength(4);
  expect(loaded.step(next)).toEqual(events);
  expect(stateOf(loaded)).toEqual(stateOf(saved));
});
