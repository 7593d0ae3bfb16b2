import { World } from 'hawser';
import { describe, expect, test } from 'vitest';
import { errorOf, LINE, load, loadFixture, ROPE, readings, run } from './support.ts';

const HANGING = { ropes: { rope: ROPE }, pins: { hook: { at: 'rope.start' } } };
const BALL = { shape: { type: 'sphere', radius: 0.1 }, mass: 2 };
const brief = (changes = {}) => ({ type: 'dynamic', duration: 0.02, step: 0.01, ...changes });

test('a dynamic stage is the steps of a script, bit for bit', () => {
  const scene = load({ ...HANGING, stages: [{ type: 'dynamic', duration: 0.1 }] });
  const world = new World();
  const rope = world.addRope(ROPE);
  world.pin(rope.start);
  for (let frame = 0; frame < 6; frame++) expect(scene.step()).toEqual(world.step(1 / 60));
  expect(scene.objects.get('rope').sample(9)).toEqual(rope.sample(9));
  expect(() => scene.step()).toThrow('all 6 frames have been computed');
});

test('a step that does not go into the duration is shortened', () => {
  const scene = load({ stages: [{ type: 'dynamic', duration: 1, step: 0.3 }] });
  expect([scene.frames, scene.step().time]).toEqual([4, 0.25]);
});

describe('a static stage', () => {
  const bar = { path: LINE, section: { shape: 'circle', radius: 0.01 }, material: 'steel', elements: 4 };
  const base = {
    beams: { bar },
    clamps: { wall: { at: 'bar.start' } },
    probes: { wall: { type: 'reaction', of: 'wall' }, tip: { type: 'position', at: 'bar.end' } },
  };
  const trace = (scene, column) => Array.from({ length: scene.frames }, (_, i) => run(scene, i + 1)[column]);
  const near = (values, unit) => values.map((value) => expect.closeTo(value * unit, 5));

  test('ramps gravity, and then a change of it', () => {
    const stages = [
      { type: 'static', steps: 4 },
      { type: 'static', steps: 2, gravity: [0, 0, 0] },
    ];
    const weight = 7850 * Math.PI * 1e-4 * 9.81;
    expect(trace(load({ ...base, stages }), 'wall.force.y')).toEqual(near([1, 2, 3, 4, 2, 0], weight / 4));
  });

  test('ramps the constant loads that are new, and leaves keyframes alone', () => {
    const force = [
      { time: 1, value: [0, 0, 0] },
      { time: 1.5, value: [0, 0, 100] },
    ];
    const scene = load({
      ...base,
      loads: { first: { at: 'bar.end', force: [0, 0, 2] } },
      stages: [
        { type: 'static', steps: 2 },
        {
          type: 'static',
          steps: 2,
          lineLoads: { next: { along: 'bar', lineForce: [0, 0, 20] } },
          loads: { timed: { at: 'bar.end', force } },
        },
      ],
    });
    expect(trace(scene, 'wall.force.z')).toEqual(near([1, 2, 112, 122], -1));
  });

  test('moves a support evenly', () => {
    const pins = { prop: { at: 'bar.end', position: [1, 0.003, 0], free: ['x'] } };
    expect(trace(load({ ...base, pins, stages: [{ type: 'static', steps: 3 }] }), 'tip.y')).toEqual(
      near([1, 2, 3], 1e-3),
    );
  });
});

describe('probes', () => {
  test('are null while their object is not in the world', () => {
    const probes = { hook: { type: 'reaction', of: 'hook' }, ball: { type: 'position', at: 'ball' } };
    const bodies = { ball: { ...BALL, position: [5, 0, 0] } };
    const scene = load({ ...HANGING, probes, stages: [brief(), brief({ bodies, remove: ['rope', 'hook'] })] });
    const present = () => [readings(scene)['hook.force.y'], readings(scene)['ball.x']].map((value) => value !== null);
    run(scene, 2);
    expect(present()).toEqual([true, false]);
    run(scene);
    expect(present()).toEqual([false, true]);
    expect([...scene.objects.keys()]).toEqual(['ball']);
  });

  test('follow a point onto the pieces of a beam, also once the pieces before it are gone', () => {
    const data = {
      ropes: { rope: { ...ROPE, elements: 8 } },
      probes: { p: { type: 'position', at: { of: 'rope', s: 0.9 } } },
      stages: [
        brief({ cut: [{ of: 'rope', s: 0.5 }] }),
        brief({ remove: ['rope.1'], cut: [{ of: 'rope.2', s: 0.25 }] }),
      ],
    };
    const [scene, other] = [load(data), load(data)];
    expect(run(scene)['p.x']).toBeCloseTo(0.9, 9);
    other.restore(scene.frame, scene.world.snapshot());
    expect(readings(other)).toEqual(readings(scene));
  });

  test('follow a cut that a script makes', () => {
    const scene = load({ ...HANGING, probes: { p: { type: 'position', at: { of: 'rope', s: 0.75 } } } });
    scene.objects.get('rope').cut(0.5);
    expect(readings(scene)['p.x']).toBeCloseTo(0.75, 9);
  });

  test("read a body's point as a rigid motion gives it", () => {
    const at = { of: 'ball', point: [1, 0, 0] };
    const ball = {
      ...BALL,
      position: [0, 0, 5],
      rotation: [0, 0, 1, 1],
      velocity: [0, 0, 3],
      angularVelocity: [0, 0, 2],
    };
    const scene = load({ bodies: { ball }, probes: { p: { type: 'position', at }, v: { type: 'velocity', at } } });
    expect(scene.readProbes()).toEqual([0, 1, 5, -2, 0, 3].map((x) => expect.closeTo(x, 12)));
  });

  test('read the weight of what rests, from either side', () => {
    const result = run(
      load({
        obstacles: { floor: { shape: { type: 'plane', normal: [0, 1, 0], point: [0, -0.1, 0] } } },
        bodies: { ball: BALL, other: { ...BALL, position: [1, 0, 0] } },
        probes: { up: { type: 'contact', a: 'ball', b: 'floor' }, down: { type: 'contact', a: 'floor' } },
        stages: [{ type: 'dynamic', duration: 1 }],
      }),
    );
    expect([result['up.count'], result['down.count']]).toEqual([1, 2]);
    expect(result['up.force.y']).toBeCloseTo(2 * 9.81, 1);
    expect(result['down.force.y']).toBeCloseTo(-4 * 9.81, 1);
  });
});

test.for([
  ['changes between stages', loadFixture],
  [
    'changes in its first stage',
    () => load({ bodies: { b: { ...BALL, position: [5, 0, 0] } }, stages: [brief(HANGING)] }),
  ],
  ['nothing in it at first', () => load({ stages: [brief(), brief(HANGING)] })],
  [
    'a ramp',
    () =>
      load({
        bodies: { b: BALL },
        clamps: { c: { at: 'b', position: [1, 0, 0] } },
        stages: [{ type: 'static', steps: 3 }],
      }),
  ],
])('a scene with %s resumes at any frame, and goes back to it, bit for bit', ([, make]) => {
  const scene = make();
  const snapshots = [scene.world.snapshot()];
  while (scene.frame < scene.frames) snapshots.push(scene.step() && scene.world.snapshot());
  const ending = (one) => [run(one), one.world.energy(), one.world.time, [...one.objects.keys()]];
  const expected = ending(scene);
  for (const [frame, snapshot] of snapshots.entries()) {
    for (const other of [make(), scene]) {
      other.restore(frame, snapshot);
      expect(ending(other)).toEqual(expected);
    }
  }
});

test('a frame that fails undoes the changes that were due', () => {
  const falling = {
    type: 'static',
    remove: ['hook'],
    gravity: [0, -20, 0],
    bodies: { ball: { ...BALL, position: [5, 0, 0] } },
  };
  const scene = load({ ...HANGING, stages: [brief(), falling] });
  run(scene, 2);
  for (let attempt = 0; attempt < 2; attempt++) expect(errorOf(() => scene.step()).code).toBe('not-converged');
  expect([scene.frame, scene.world.gravity, [...scene.objects.keys()]]).toEqual([2, [0, -9.81, 0], ['rope', 'hook']]);
});

test('a restore that is refused changes nothing', () => {
  const scene = load({ stages: [brief(HANGING)] });
  expect(() => scene.restore(3, scene.world.snapshot())).toThrow('from 0 to 2');
  expect(() => scene.restore(1, loadFixture().world.snapshot())).toThrow('other objects');
  expect([scene.frame, scene.objects.size]).toEqual([0, 0]);
});

test('a name is free again once its object is removed, and any text is a name', () => {
  const pins = Object.fromEntries(['__proto__', '2', '1', '<b>../x'].map((name) => [name, { at: 'rope.end' }]));
  const scene = load({
    ...HANGING,
    stages: [brief(), brief({ remove: ['hook'], pins: { hook: { at: 'rope.end' } } })],
  });
  run(scene);
  expect([...scene.objects.keys()]).toEqual(['rope', 'hook']);
  expect([...load({ ...HANGING, pins }).objects.keys()]).toEqual(['rope', ...Object.keys(pins)]);
});
